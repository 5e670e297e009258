"""High-order quadrature weights on scattered nodes: a thin NumPy layer over libmfquad.

    w, v = mfquad.weights(y, z, normals)

gives `w @ f(y)` for the integral over a domain and `v @ g(z)` for that over its boundary.
"""
from mfquad._faults import Faults, faults
from mfquad._geometry import Nodes, Shape, add_boundary, nodes
from mfquad._library import Error, RuleWarning, library
from mfquad._meshes import MeshNodes, mesh_nodes, mesh_shape, mesh_weights
from mfquad._normals import normals, normals_with_errors, orient_normals
from mfquad._on_rules import locate_error, singular_weights
from mfquad._on_shapes import CutRules, Estimate, cut_boxes, integrate_shape
from mfquad._rules import Integral, Rule, integrate, surface_weights, weights

__all__ = ["CutRules", "Error", "Estimate", "Faults", "Integral", "MeshNodes", "Nodes", "Rule",
           "RuleWarning", "Shape", "add_boundary", "cut_boxes", "faults", "integrate",
           "integrate_shape", "locate_error", "mesh_nodes", "mesh_shape", "mesh_weights", "nodes",
           "normals", "normals_with_errors", "orient_normals", "singular_weights",
           "surface_weights", "weights"]
__version__: str = library.mfq_version().decode()
