# Nodes that are generated on a shape.

# Has `create(options, out)` make a set, and returns its arrays.
function generated(@nospecialize(create), shape::Shape, spacing; progress=nothing, keywords...)
    haskey(keywords, :spacing) && throw(ArgumentError("the spacing is an argument, not a keyword"))
    options = make_options(ABI.mfq_node_options, keywords)
    watcher, local_spacing = Callback(progress, 0), Callback(spacing, shape.dim)
    set_progress!(options, watcher)
    if spacing isa Real
        options.spacing = spacing
    elseif spacing !== nothing
        applicable(spacing, zeros(shape.dim)) ||
            throw(ArgumentError("the spacing must be a length, or a function of the point"))
        options.spacing_function = ABI.@mfq_function(on_point)
        options.spacing_context = context(local_spacing)
    end
    return GC.@preserve watcher local_spacing with_nodes(copy_nodes, out -> create(options, out))
end

"""
    y, z, normals = nodes(shape, spacing; kind=:front, cover=:closed, seed=0)

Nodes in a `Shape`, or in the built-in one of this name, and on its boundary, as columns.

`spacing` is a length, or a function of the point. `kind` may also be `:grid`, `:halton` or
`:random`. By `cover`, `y` holds `z` and the interior nodes (`:closed`), the interior nodes
(`:open`) or nothing (`:boundary`).
"""
function nodes(shape::Shape, spacing; keywords...)
    create(options, out) = ABI.mfq_nodes_generate(shape, options, out)
    return generated(create, shape, spacing; keywords...)
end

nodes(name::Union{AbstractString, Symbol}, spacing; keywords...) =
    nodes(builtin(name), spacing; keywords...)

"""
    y, z, normals = add_boundary(shape, particles, spacing=nothing; ...)

Nodes on the boundary of a `Shape`, or of the built-in one of this name, around the `particles`,
which are the last columns of `y`. Without a `spacing` the boundary follows their density. Keywords
are as for `nodes`.
"""
function add_boundary(shape::Shape, particles, spacing=nothing; keywords...)
    y = points("particles", particles, shape.dim)
    create(options, out) = ABI.mfq_nodes_add_boundary(shape, size(y, 2), y, options, out)
    return generated(create, shape, spacing; keywords...)
end

add_boundary(name::Union{AbstractString, Symbol}, particles, spacing=nothing; keywords...) =
    add_boundary(builtin(name), particles, spacing; keywords...)
