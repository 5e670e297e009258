function [Y, Z, normals] = nodes(shape, spacing, varargin)
%NODES Generate nodes in a shape and on its boundary.
%   [Y, Z, normals] = mfquad.nodes(shape, spacing) gives the first arguments of mfquad.weights. The
%   shape is an mfquad.shape, or the name of a built-in one. The spacing is a length, or a function
%   of one point, which is a row.
%
%   mfquad.nodes(shape, spacing, name, value, ...) takes these options:
%     'kind'       'front' (the default), 'grid', 'halton' or 'random'
%     'cover'      Y holds Z and the interior nodes ('closed', the default), the interior nodes
%                  ('open') or nothing ('boundary')
%     'seed'       the same seed gives the same nodes
%     'max_nodes'  more are refused
%     'progress'   as for mfquad.weights
%
%   See also mfquad.shape, mfquad.add_boundary, mfquad.weights.
    narginchk(2, Inf);
    options = mfquad.internal.read_options(varargin, {});
    [Y, Z, normals] = mfquad.internal.call('nodes', mfquad.internal.description_of(shape), ...
                                           mfquad.internal.guarded(spacing), options);
end
