function [outward, errors] = normals(Z, Y, varargin)
%NORMALS Estimate outward unit normals at points on closed curves or surfaces.
%   outward = mfquad.normals(Z) has a row for each row of Z.
%
%   mfquad.normals(Z, Y) takes nodes Y of the domain, which show where its inside is, or [].
%   The options 'threads' and 'progress' may follow.
%
%   [outward, errors] = mfquad.normals(...) also gives a rough estimate of each normal's error in
%   radians, which is pi for a stray point.
%
%   See also mfquad.orient_normals, mfquad.surface_weights.
    narginchk(1, Inf);
    if nargin < 2
        Y = [];
    end
    options = mfquad.internal.read_options(varargin, {});
    [outward, errors] = mfquad.internal.call('normals', Z, Y, options);
end
