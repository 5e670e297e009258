function result = mesh_shape(vertices, cells, varargin)
%MESH_SHAPE The polygon or polyhedron that a mesh's facets bound.
%   mfquad.mesh_shape(vertices, cells) gives a shape, as mfquad.shape does. The mesh and the options
%   'surface' and 'curve' are as for mfquad.mesh_weights.
%
%   See also mfquad.shape, mfquad.mesh_weights.
    narginchk(2, Inf);
    [~, own] = mfquad.internal.read_options(varargin, {'surface', 'curve'}, {});
    result = mfquad.shape('cells', {vertices, cells, own.surface, own.curve});
end
