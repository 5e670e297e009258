function given = guarded(given, values_of)
% Makes a function one that returns its error, which could not pass through the library. Anything
% else is left as it is. values_of(f, x) must give as many numbers as the gateway reads.
    if nargin < 2
        values_of = @one_value;
    end
    if isa(given, 'function_handle')
        attempt = @evaluate;
        given = @(x) attempt(values_of, given, x);
    end
end

function value = one_value(f, x)
    value = f(x);
    if ~(isnumeric(value) && isreal(value) && isscalar(value))
        mfquad.internal.refuse('%s must give one real number', func2str(f));
    end
end

function [values, failure] = evaluate(values_of, f, x)
    failure = [];
    try
        values = full(double(values_of(f, x)));
    catch caught
        values = NaN;
        failure = struct('message', caught.message, 'identifier', caught.identifier);
    end
end
