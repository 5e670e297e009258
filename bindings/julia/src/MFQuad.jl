"""
High-order quadrature weights on scattered nodes: a thin layer over libmfquad.

    w, v = MFQuad.weights(y, z, normals)

gives weights `w` for integrals over a domain, and `v` for those over its boundary. Points are the
columns of a matrix, or a vector of vectors or tuples.

The public names are `weights`, `surface_weights`, `singular_weights`, `Rule`, `integrate`,
`integrate_boundary`, `integrate_shape`, `locate_error`, `cut_boxes`, `normals`, `nodes`, `Shape`,
`builtin`, `read_shape`, `polygon`, `mesh`, `level_set` and `Error`.
None is exported, since other packages use the same words.
"""
module MFQuad

using Libdl: dlopen

include("abi.jl")
include("library.jl")
include("callbacks.jl")
include("arrays.jl")
include("fields.jl")
include("shapes.jl")
include("nodes.jl")
include("options.jl")
include("rules.jl")
include("singular.jl")
include("integrals.jl")
include("cut.jl")

end
