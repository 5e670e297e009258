function rules = cut_boxes(shape, lower, upper, boxes, varargin)
%CUT_BOXES Small positive rules for the boxes of a grid that a shape cuts.
%   rules = mfquad.cut_boxes(shape, lower, upper, boxes) is for the equal boxes between two corners.
%   boxes is their number along each axis, or along all. The shape is an mfquad.shape, or the name
%   of a built-in one, and may reach beyond the grid.
%
%   Boxes and rows are counted from 1. The box (i, j, k) has the number sub2ind(boxes, i, j, k),
%   where i runs along the first axis. The result has these fields:
%     box                     the rising numbers of the boxes that hold a part of the boundary
%     y_start, y, w           the rule for the domain in the box box(c) has the rows
%                             y_start(c):y_start(c + 1) - 1 of the nodes y and the weights w
%     z_start, z, normals, v  likewise for the boundary, with its outward unit normals
%     whole                   the numbers of the other boxes in the domain, for a Gauss rule
%     whole_count             how many those are
%
%   mfquad.cut_boxes(shape, lower, upper, boxes, name, value, ...) takes these options:
%     'order'             polynomials of a lower degree are integrated; 5 by default
%     'compress'          true makes the boundary's rules as small as the domain's. In a box that
%                         holds an edge they then lose their order for integrands that jump there.
%     'count_whole_only'  true leaves whole empty, to save memory
%   and 'threads', 'memory_limit', 'progress' and 'trace', as for mfquad.weights.
%
%   See also mfquad.shape.
    narginchk(4, Inf);
    used = {'order', 'threads', 'memory_limit', 'progress', 'trace'};
    [options, own] = mfquad.internal.read_options(varargin, {'compress', 'count_whole_only'}, used);
    rules = mfquad.internal.call('cut_boxes', mfquad.internal.description_of(shape), lower, ...
                                 upper, boxes, own.compress, own.count_whole_only, options);
end
