function [Y, Z, normals] = add_boundary(shape, particles, spacing, varargin)
%ADD_BOUNDARY Generate nodes on a shape's boundary, around particles in it.
%   [Y, Z, normals] = mfquad.add_boundary(shape, particles) gives the first arguments of
%   mfquad.weights. The particles are the last rows of Y, and the boundary follows their density.
%
%   mfquad.add_boundary(shape, particles, spacing, name, value, ...) takes a spacing or [], and
%   options, as mfquad.nodes does.
%
%   See also mfquad.nodes, mfquad.shape.
    narginchk(2, Inf);
    if nargin < 3
        spacing = [];
    end
    [Y, Z, normals] = mfquad.internal.call('add_boundary', ...
                                           mfquad.internal.description_of(shape), ...
                                           mfquad.internal.guarded(spacing), ...
                                           mfquad.internal.read_options(varargin, {}), particles);
end
