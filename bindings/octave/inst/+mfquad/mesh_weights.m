function [w, v, report, faces, companion_w, companion_v] = mesh_weights(vertices, cells, varargin)
%MESH_WEIGHTS Quadrature weights on the vertices of a simulation's mesh.
%   [w, v] = mfquad.mesh_weights(vertices, cells) gives each vertex a weight w for the domain, and v
%   for its boundary. The rule is for the smooth shape through the vertices. A plane mesh has two
%   coordinates. cells has a row for each cell, which lists rows of vertices in the order of VTK or
%   Gmsh. Cells of several kinds are a cell array of such matrices.
%
%   [w, v, report, faces] = mfquad.mesh_weights(...) also gives the fields of mfq_report, and what a
%   force or a flux needs: faces.vertices, faces.normals, faces.v and faces.companion_v have a row
%   for each smooth face at each vertex of the boundary, as Z of mfquad.mesh_nodes has.
%
%   [w, v, report, faces, companion_w, companion_v] = mfquad.mesh_weights(...) also computes
%   companion rules, with which mfquad.integrate estimates errors.
%
%   mfquad.mesh_weights(vertices, cells, name, value, ...) takes the options of mfquad.weights, and:
%     'facets'   true for a rule on the boundary's facets as they are
%     'surface'  true if the cells are those of a shell in space, which has v alone
%     'curve'    likewise if they are lines
%
%   See also mfquad.weights, mfquad.mesh_nodes, mfquad.mesh_shape.
    narginchk(2, Inf);
    own_names = {'facets', 'surface', 'curve', 'companions'};
    [options, own] = mfquad.internal.read_options(varargin, own_names);
    count = mfquad.internal.companion_count(own.companions, nargout > 4);
    [w, v, report, companion_w, companion_v, faces] = ...
        mfquad.internal.call('mesh_weights', {vertices, cells, own.surface, own.curve}, ...
                             own.facets, options, count);
    report.warning_text = mfquad.internal.warn_of(report.warning_text);
end
