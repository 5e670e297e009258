function outward = orient_normals(Z, normals, Y, varargin)
%ORIENT_NORMALS Turn the normals of closed curves or surfaces outward.
%   outward = mfquad.orient_normals(Z, normals) changes only their signs.
%
%   mfquad.orient_normals(Z, normals, Y, ...) takes Y and options as mfquad.normals does.
%
%   See also mfquad.normals.
    narginchk(2, Inf);
    if nargin < 3
        Y = [];
    end
    options = mfquad.internal.read_options(varargin, {});
    outward = mfquad.internal.call('orient_normals', Z, Y, options, normals);
end
