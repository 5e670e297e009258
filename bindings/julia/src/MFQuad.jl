"""
High-order quadrature weights on scattered nodes: a thin layer over libmfquad.

    w, v = MFQuad.weights(y, z, normals)

gives weights `w` for integrals over a domain, and `v` for those over its boundary. Points are the
columns of a matrix, or a vector of vectors or tuples.

No name is exported, since other packages use the same words. These are public:

- Rules: `weights`, `mesh_weights`, `surface_weights`, `singular_weights`, `cut_boxes`, `Rule`,
  `MeshRule`.
- Integrals: `integrate`, `integrate_boundary`, `integrate_shape`, `locate_error`.
- Nodes: `nodes`, `add_boundary`, `mesh_nodes`, `faults`, `normals`, `normals_with_errors`,
  `orient_normals`.
- Shapes: `Shape`, `builtin`, `builtin_names`, `read_shape`, `polygon`, `mesh`, `mesh_shape`,
  `level_set`, `patches`.
- The library: `Error`, `version`.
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
include("generate.jl")
include("normals.jl")
include("options.jl")
include("variants.jl")
include("rules.jl")
include("meshes.jl")
include("singular.jl")
include("integrals.jl")
include("cut.jl")

end
