function names = builtin_names()
%BUILTIN_NAMES The names of the built-in shapes, as a cell array.
%   See also mfquad.shape.
    names = mfquad.internal.call('builtin_names');
end
