function varargout = call(varargin)
% Calls the gateway. Its errors lose the name that Octave puts before them, and gain row numbers.
    try
        [varargout{1:nargout}] = mfquad.internal.gateway(varargin{:});
    catch failure
        if ~strncmp(failure.identifier, 'mfquad:', 7)
            rethrow(failure);
        end
        message = regexprep(failure.message, '^gateway: ', '');
        error(failure.identifier, '%s', mfquad.internal.with_rows(message));
    end
end
