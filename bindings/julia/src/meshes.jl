# The vertices of a simulation's mesh as nodes.

"""
A rule with a weight in `w` and in `v` for each vertex of a mesh, and else like a `Rule`.

A force or a flux needs the `faces`: the `vertices`, `normals` and weights `v`, with one entry for
each smooth face at each vertex of the boundary. `on_nodes` is the `Rule` on the nodes of
`mesh_nodes`, as `singular_weights` takes it.
"""
struct MeshRule <: AbstractRule
    w::Vector{Float64}
    v::Vector{Float64}
    report::NamedTuple
    companion_w::Matrix{Float64}
    companion_v::Matrix{Float64}
    faces::@NamedTuple{vertices::Vector{Int64}, normals::Matrix{Float64}, v::Vector{Float64}}
    on_nodes::Rule
end

function Base.show(io::IO, rule::MeshRule)
    print(io, "MFQuad.MeshRule of order $(rule.report.order), on $(length(rule.w)) vertices")
end

function append_cells!(sizes, numbers, block::AbstractMatrix, vertex_count::Int)
    append!(sizes, Iterators.repeated(size(block, 1), size(block, 2)))
    append_from_zero!(numbers, "cells", block, vertex_count)
end

function append_cells!(sizes, numbers, block, vertex_count::Int)
    is_list_of_lists(block) ||
        throw(ArgumentError("cells must be a matrix with a column for each cell, " *
                            "or a vector of cells"))
    for cell in block
        push!(sizes, length(cell))
        append_from_zero!(numbers, "cells", cell, vertex_count)
    end
end

function cell_dim_of(dim::Int, surface::Bool, curve::Bool)
    surface && curve && throw(ArgumentError("a mesh is either a surface or a curve"))
    surface && dim != 3 && throw(ArgumentError("the vertices of a surface need 3 coordinates"))
    return curve ? 1 : surface ? 2 : dim
end

# Returns `use(mesh)`, while the arrays of that mfq_mesh live.
function with_mesh(@nospecialize(use), vertices, @nospecialize(cells::Tuple); surface::Bool=false,
                   curve::Bool=false, facets::Bool=false)
    positions, sizes, numbers = points("vertices", vertices), Int64[], Int64[]
    given = ABI.mfq_mesh()
    given.dim, given.vertex_count = size(positions)
    given.cell_dim, given.facets = cell_dim_of(size(positions, 1), surface, curve), facets
    foreach(block -> append_cells!(sizes, numbers, block, size(positions, 2)), cells)
    given.cell_count = length(sizes)
    given.vertices, given.cell_sizes, given.cells = map(pointer, (positions, sizes, numbers))
    return GC.@preserve positions sizes numbers use(given)
end

function vertices_of(nodes::Ptr{ABI.mfq_nodes})
    return (y_vertices=from_one(ABI.mfq_nodes_y_vertices(nodes), ABI.mfq_nodes_ny(nodes)),
            z_vertices=from_one(ABI.mfq_nodes_z_vertices(nodes), ABI.mfq_nodes_nz(nodes)))
end

function on_vertices(weights::Array{Float64}, vertices::Vector{Int64}, count::Int)
    sums = zeros(count, size(weights)[2:end]...)
    for rule in axes(weights, 2), (node, vertex) in enumerate(vertices)
        sums[vertex, rule] += weights[node, rule]
    end
    return sums
end

function mesh_rule(nodes::Ptr{ABI.mfq_nodes}, count::Int; keywords...)
    rule = solve(job -> closed_rule(job, nothing, isempty(job.w)), nodes; keywords...)
    y, z = vertices_of(nodes)
    normals = copied(ABI.mfq_nodes_normals(nodes), Int(ABI.mfq_nodes_dim(nodes)), length(z))
    return MeshRule(on_vertices(rule.w, y, count), on_vertices(rule.v, z, count), rule.report,
                    on_vertices(rule.companion_w, y, count),
                    on_vertices(rule.companion_v, z, count), (vertices=z, normals, rule.v), rule)
end

"""
    w, v, report = rule = mesh_weights(vertices, cells...; facets=false, ...)

A `MeshRule`, with weights `w` for the domain and `v` for its boundary at each vertex of a mesh.

Each of `cells` is a matrix with a column for each cell, or a vector of cells of any kinds. A cell
lists the indices of its vertices, counted from 1, in the order of VTK or Gmsh. A plane mesh has two
coordinates. With `surface=true` the cells are those of a shell in space, and with `curve=true` they
are lines; both have `v` alone.

The rule is for the smooth shape through the vertices, or with `facets=true` for the boundary's
facets as they are. Further keywords are as for `weights`.
"""
function mesh_weights(vertices, cells...; surface::Bool=false, curve::Bool=false,
                      facets::Bool=false, keywords...)
    return with_mesh(vertices, cells; surface, curve, facets) do given
        with_nodes(nodes -> mesh_rule(nodes, given.vertex_count; keywords...),
                   out -> ABI.mfq_nodes_from_mesh(given, out))
    end
end

"""
    y, z, normals, y_vertices, z_vertices = mesh_nodes(vertices, cells...; ...)

The nodes of the smooth shape through a mesh's vertices, with fitted normals, and the index of each
node's vertex. One on a crease stands in `z` once for each face. The mesh is given as for
`mesh_weights`, which makes better rules than `weights` does on these nodes.
"""
function mesh_nodes(vertices, cells...; surface::Bool=false, curve::Bool=false)
    return with_mesh(vertices, cells; surface, curve) do given
        with_nodes(out -> ABI.mfq_nodes_from_mesh(given, out)) do nodes
            warn_of(sentences(unsafe_string(ABI.mfq_nodes_warning(nodes))))
            merge(copy_nodes(nodes), vertices_of(nodes))
        end
    end
end

"""
    mesh_shape(vertices, cells...; ...)

The `Shape` that a mesh's facets bound. The mesh is given as for `mesh_weights`.
"""
function mesh_shape(vertices, cells...; surface::Bool=false, curve::Bool=false)
    return with_mesh(vertices, cells; surface, curve) do given
        make_shape(out -> ABI.mfq_shape_from_mesh(given, out))
    end
end
