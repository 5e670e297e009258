function [Y, Z, normals, y_vertices, z_vertices] = mesh_nodes(vertices, cells, varargin)
%MESH_NODES The nodes of the smooth shape through a mesh's vertices, with fitted normals.
%   [Y, Z, normals, y_vertices, z_vertices] = mfquad.mesh_nodes(vertices, cells) also gives the row
%   of each node's vertex. One on a crease stands in Z once for each face.
%
%   The mesh and the options 'surface' and 'curve' are as for mfquad.mesh_weights, which makes
%   better rules than mfquad.weights does on these nodes.
%
%   See also mfquad.mesh_weights.
    narginchk(2, Inf);
    [~, own] = mfquad.internal.read_options(varargin, {'surface', 'curve'}, {});
    [Y, Z, normals, y_vertices, z_vertices, mended] = ...
        mfquad.internal.call('mesh_nodes', {vertices, cells, own.surface, own.curve});
    mfquad.internal.warn_of(mended);
end
