# Rules for the boxes of a grid that a shape cuts.

function make_grid(lower, upper, boxes, compress::Bool, dim::Int)
    counts = per_axis("boxes", boxes isa Real ? fill(boxes, dim) : boxes, dim)
    all(count -> isinteger(count) && 1 <= count <= typemax(Cint), counts[1:dim]) ||
        throw(ArgumentError("boxes must hold whole numbers from 1 to $(typemax(Cint))"))
    grid = ABI.mfq_grid()
    grid.lower, grid.upper = per_axis("lower", lower, dim), per_axis("upper", upper, dim)
    grid.boxes, grid.compress = counts, compress
    return grid
end

function copy_cut_rules(rules::ABI.mfq_cut_rules)
    y_start = from_one(rules.y_start, rules.count + 1)
    z_start = from_one(rules.z_start, rules.count + 1)
    dim, ny, nz = Int(rules.dim), y_start[end] - 1, z_start[end] - 1
    return (; box=from_one(rules.box, rules.count), y_start, y=copied(rules.y, dim, ny),
            w=copied(rules.w, ny), z_start, z=copied(rules.z, dim, nz),
            normals=copied(rules.normals, dim, nz), v=copied(rules.v, nz),
            whole=from_one(rules.whole, rules.whole == C_NULL ? 0 : rules.whole_count),
            rules.whole_count)
end

"""
    cut_boxes(shape, lower, upper, boxes; order=5, compress=false, ...)

Small positive rules for the boxes that a `Shape`, or the built-in one of this name, cuts in the
grid between two corners. `boxes` is their number along each axis, or along all. The rules integrate
the polynomials of a degree below the `order`.

Boxes and nodes are counted from 1. With `boxes` as a tuple, the box `(i, j, k)` has the number
`LinearIndices(boxes)[i, j, k]`. The result is a named tuple:

- `box`: the rising numbers of the boxes that hold a part of the boundary.
- `y_start`, `y`, `w`: the rule for the domain in the box `box[c]` has the range
  `y_start[c]:y_start[c + 1] - 1` of the columns of `y`, and of the weights `w`.
- `z_start`, `z`, `normals`, `v`: likewise for the boundary, with its outward unit normals.
- `whole`: the numbers of the other boxes in the domain, which need only a Gauss rule.
- `whole_count`: how many those are. `count_whole_only=true` leaves `whole` empty, to save memory.

`compress=true` makes the boundary's rules as small as the domain's. In a box that holds an edge
they then lose their order for integrands that jump there. `threads`, `memory_limit`, `progress` and
`trace` are as for `weights`.
"""
function cut_boxes(shape::Shape, lower, upper, boxes; compress::Bool=false,
                   count_whole_only::Bool=false, keywords...)
    allow_only(keywords, :order, :threads, :memory_limit, :progress, :trace)
    grid = make_grid(lower, upper, boxes, compress, shape.dim)
    grid.count_whole_only = count_whole_only
    out = Ref(Ptr{ABI.mfq_cut_rules}(C_NULL))
    try
        call_with_options(options -> ABI.mfq_cut_boxes(shape, grid, options, out), shape.dim;
                          keywords...)
        return copy_cut_rules(unsafe_load(out[]))
    finally
        ABI.mfq_cut_rules_destroy(out[])
    end
end

cut_boxes(name::Union{AbstractString, Symbol}, lower, upper, boxes; keywords...) =
    cut_boxes(builtin(name), lower, upper, boxes; keywords...)
