function given = guarded(given)
% Makes a function of the point one that returns its error, which could not pass through the
% library. Anything else is left as it is.
    if isa(given, 'function_handle')
        attempt = @evaluate;
        given = @(x) attempt(given, x);
    end
end

function [value, failure] = evaluate(f, x)
    failure = [];
    try
        value = f(x);
        if ~(isnumeric(value) && isreal(value) && isscalar(value))
            mfquad.internal.refuse('%s must give one real number', func2str(f));
        end
        value = full(double(value));
    catch caught
        value = NaN;
        failure = struct('message', caught.message, 'identifier', caught.identifier);
    end
end
