# Node sets: to and from arrays, and their faults.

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
    in_y, in_z = faults(y, z, normals)

Every node that would make `weights` refuse the set, where its message names the first. The two
dictionaries map an index in `y` or `z` to a status, such as `:MFQ_INWARD_NORMALS`.
"""
function faults(y, z, normals)
    named(codes) = Dict{Int, Symbol}(i => status_name(codes[i]) for i in findall(!iszero, codes))
    return with_nodes(y, z, normals) do nodes
        in_y, in_z = zeros(Cint, ABI.mfq_nodes_ny(nodes)), zeros(Cint, ABI.mfq_nodes_nz(nodes))
        call(() -> ABI.mfq_nodes_faults(nodes, in_y, in_z))
        (y=named(in_y), z=named(in_z))
    end
end
