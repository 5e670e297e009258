function is_inside = contains(shape, points)
%CONTAINS Whether points lie in a shape.
%   mfquad.contains(shape, points) gives a logical value for each row. On the boundary it may be
%   either. The shape is an mfquad.shape, or the name of a built-in one.
%
%   See also mfquad.shape.
    narginchk(2, 2);
    is_inside = mfquad.internal.call('contains', mfquad.internal.description_of(shape), points);
end
