function result = shape(kind, varargin)
%SHAPE A domain that is given by its geometry, for mfquad.nodes and mfquad.weights.
%   mfquad.shape('builtin', name) is a test domain, such as 'ellipse' or 'torus'.
%
%   mfquad.shape('polygon', ring, ...) is the plane domain that closed rings of vertices bound. A
%   ring in another is a hole.
%
%   mfquad.shape('mesh', vertices, triangles) is the solid that closed triangles bound. Each is a
%   row of three vertex numbers, counted from 1.
%
%   mfquad.shape('file', path) is the same from an STL, OBJ, OFF or PLY file, which is read again
%   whenever the shape is used.
%
%   mfquad.shape('level_set', phi, lower, upper) is the domain phi(x) < 0, which lies in the box
%   from lower to upper. phi gets one point at a time, as a row.
%
%   mfquad.shape('patches', point, dim, count) is the domain that count smooth curves (dim 2) or
%   patches (dim 3) bound, in any order and sense. point(patch, u) gives the point of a patch,
%   counted from 1, at the row u of dim - 1 parameters, each from 0 to 1.
%
%   The result has the fields dim, volume, boundary_measure and bounds. The measures are exact for a
%   polygon or a mesh, and else 0. The two rows of bounds are corners of a box around the shape.
%
%   See also mfquad.nodes, mfquad.contains, mfquad.builtin_names, mfquad.mesh_shape.
    narginchk(1, Inf);
    result.description = [{kind}, varargin];
    [result.dim, result.volume, result.boundary_measure, result.bounds, mended] = ...
        mfquad.internal.call('shape', mfquad.internal.description_of(result));
    mfquad.internal.warn_of(mended);
end
