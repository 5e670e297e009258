"""High-order quadrature weights on scattered nodes: a thin NumPy layer over libmfquad.

    w, v = mfquad.weights(y, z, normals)

gives `w @ f(y)` for the integral over a domain and `v @ g(z)` for that over its boundary.
"""
from mfquad._geometry import Nodes, Shape, nodes
from mfquad._library import Error, RuleWarning, library
from mfquad._meshes import MeshNodes, mesh_nodes, mesh_weights
from mfquad._normals import normals, orient_normals
from mfquad._rules import Integral, Rule, integrate, surface_weights, weights

__all__ = ["Error", "Integral", "MeshNodes", "Nodes", "Rule", "RuleWarning", "Shape", "integrate",
           "mesh_nodes", "mesh_weights", "nodes", "normals", "orient_normals", "surface_weights",
           "weights"]
__version__: str = library.mfq_version().decode()
