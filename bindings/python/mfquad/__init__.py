"""High-order quadrature weights on scattered nodes: a thin NumPy layer over libmfquad.

    w, v = mfquad.weights(y, z, normals)

gives `w @ f(y)` for the integral over a domain and `v @ g(z)` for that over its boundary.
"""
from mfquad._faults import Faults, faults
from mfquad._geometry import Nodes, Shape, add_boundary, nodes
from mfquad._library import Error, RuleWarning, library
from mfquad._meshes import MeshNodes, mesh_nodes, mesh_weights
from mfquad._normals import normals, normals_with_errors, orient_normals
from mfquad._rules import Integral, Rule, integrate, surface_weights, weights

__all__ = ["Error", "Faults", "Integral", "MeshNodes", "Nodes", "Rule", "RuleWarning", "Shape",
           "add_boundary", "faults", "integrate", "mesh_nodes", "mesh_weights", "nodes", "normals",
           "normals_with_errors", "orient_normals", "surface_weights", "weights"]
__version__: str = library.mfq_version().decode()
