# Node sets: from arrays, on shapes, and their normals.

# Has `create(out)` make a set, and returns `use(handle)`.
function with_nodes(@nospecialize(use), @nospecialize(create))
    out = Ref(Ptr{ABI.mfq_nodes}(C_NULL))
    try
        call(() -> create(out))
        return use(out[])
    finally
        ABI.mfq_nodes_destroy(out[])
    end
end

function with_nodes(@nospecialize(use), y, z, normals)
    has_only_y = y !== nothing && (z === nothing || z isa AbstractArray && isempty(z))
    boundary = points("z", z, has_only_y ? size(points("y", y), 1) : 0)
    dim, nz = size(boundary)
    inside, outward = points("y", y, dim), vectors("normals", normals, boundary)
    create(out) = ABI.mfq_nodes_create(dim, size(inside, 2), inside, nz, boundary, outward, out)
    return with_nodes(use, create)
end

function copy_nodes(handle::Ptr{ABI.mfq_nodes})
    dim, ny, nz = Int(ABI.mfq_nodes_dim(handle)), ABI.mfq_nodes_ny(handle), ABI.mfq_nodes_nz(handle)
    return (y=copied(ABI.mfq_nodes_y(handle), dim, ny), z=copied(ABI.mfq_nodes_z(handle), dim, nz),
            normals=copied(ABI.mfq_nodes_normals(handle), dim, nz))
end

"""
    y, z, normals = nodes(shape, spacing; kind=:front, cover=:closed, seed=0)

Nodes in a `Shape`, or in the built-in one of this name, and on its boundary, as columns.

`spacing` is a length, or a function of the point. `kind` may also be `:grid`, `:halton` or
`:random`. By `cover`, `y` holds `z` and the interior nodes (`:closed`), the interior nodes
(`:open`) or nothing (`:boundary`).
"""
function nodes(shape::Shape, spacing; progress=nothing, keywords...)
    haskey(keywords, :spacing) && throw(ArgumentError("the spacing is the second argument"))
    options = make_options(ABI.mfq_node_options, keywords)
    watcher, local_spacing = Callback(progress, 0), Callback(spacing, shape.dim)
    set_progress!(options, watcher)
    if spacing isa Real
        options.spacing = spacing
    else
        options.spacing_function = ABI.@mfq_function(on_point)
        options.spacing_context = context(local_spacing)
    end
    GC.@preserve watcher local_spacing begin
        return with_nodes(copy_nodes, out -> ABI.mfq_nodes_generate(shape, options, out))
    end
end

nodes(name::Union{AbstractString, Symbol}, spacing; keywords...) =
    nodes(builtin(name), spacing; keywords...)

"""
    normals(z, y=nothing)

Estimates outward unit normals at `z`, as columns. The nodes `y` show where the inside is.
"""
function normals(z, y=nothing; progress=nothing, keywords...)
    boundary = points("z", z)
    dim, nz = size(boundary)
    inside, result = points("y", y, dim), zeros(dim, nz)
    options, watcher = make_options(ABI.mfq_normal_options, keywords), Callback(progress, 0)
    set_progress!(options, watcher)
    GC.@preserve watcher call() do
        ABI.mfq_normals_estimate(dim, size(inside, 2), inside, nz, boundary, options, result,
                                 C_NULL)
    end
    return result
end
