function refuse(varargin)
% Raises the error of a wrong argument, from a format and its values.
    error('mfquad:MFQ_INVALID_ARGUMENT', varargin{:});
end
