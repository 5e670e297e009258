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
%   The result has the fields dim, volume and boundary_measure. The measures are exact for a polygon
%   or a mesh, and else 0.
%
%   See also mfquad.nodes.
    narginchk(1, Inf);
    result.description = [{kind}, varargin];
    [result.dim, result.volume, result.boundary_measure, mended] = ...
        mfquad.internal.call('shape', mfquad.internal.description_of(result));
    mfquad.internal.warn_of(mended);
end
