"""The vertices of a simulation's mesh as nodes."""
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mfquad import _abi
from mfquad._callbacks import Progress, call
from mfquad._geometry import Nodes, copy_nodes, warn_of_mending
from mfquad._library import Array, library, make_struct, owned_nodes, pointer, points, real_array
from mfquad._mesh_objects import Group, is_mesh_object, unpack
from mfquad._rules import Rule, closed_rule, solve_on

Indices = NDArray[np.int64]


class MeshNodes(Nodes):
    """The first three arguments of weights(), and the vertex of each node."""

    y_vertices: Indices
    z_vertices: Indices


class Faces(NamedTuple):
    """A row for each smooth face at each vertex of the boundary."""

    vertices: Indices
    normals: Array
    v: Array


class MeshRule(Rule):
    """The weights of the vertices. A force or a flux needs those of the `faces`."""

    faces: Faces


class _Mesh(NamedTuple):
    struct: Any
    arrays: tuple[Any, ...]  # which must live as long


def mesh_struct(vertices: ArrayLike, cells: tuple[ArrayLike, ...], surface: bool, curve: bool,
                facets: bool = False) -> _Mesh:
    positions = points("vertices", vertices)
    blocks = [real_array("cells", block) for block in cells]
    if not blocks or any(block.ndim != 2 or np.any(block != np.rint(block)) for block in blocks):
        raise ValueError("cells must be arrays of whole numbers, with a row for each cell")
    sizes = np.concatenate([np.full(len(b), b.shape[1], dtype=np.int64) for b in blocks])
    numbers = np.concatenate([block.ravel() for block in blocks]).astype(np.int64)
    mesh = make_struct(_abi.mfq_mesh, {"dim": positions.shape[1], "facets": facets,
                                       "cell_dim": 1 if curve else 2 * surface,
                                       "vertex_count": len(positions), "cell_count": len(sizes)})
    mesh.vertices, mesh.cell_sizes, mesh.cells = map(pointer, (positions, sizes, numbers))
    return _Mesh(mesh, (positions, sizes, numbers))


def _indices(data: Any, count: int) -> Indices:
    return np.ctypeslib.as_array(data, (count,)).copy() if count else np.zeros(0, dtype=np.int64)


def mesh_nodes(vertices: ArrayLike, *cells: ArrayLike, surface: bool = False,
               curve: bool = False) -> MeshNodes:
    """The nodes of the smooth shape through a mesh's vertices, with fitted normals.

    Each array of `cells` has a row for each cell of one kind, with its vertices counted from 0 and
    in the order of VTK or Gmsh. A plane mesh has two coordinates. With `surface`, the cells are the
    triangles or quadrilaterals of a shell in space, and with `curve` they are lines.
    """
    mesh = mesh_struct(vertices, cells, surface, curve)
    with owned_nodes() as made:
        call(library.mfq_nodes_from_mesh, mesh.struct, made)
        warn_of_mending(library.mfq_nodes_warning(made))
        found = MeshNodes(*copy_nodes(made))
        found.y_vertices = _indices(library.mfq_nodes_y_vertices(made), len(found.y))
        found.z_vertices = _indices(library.mfq_nodes_z_vertices(made), len(found.z))
        return found


def _on_vertices(weights: Array, vertices: Indices, count: int) -> Array:
    sums = [np.bincount(vertices, row, count) for row in np.atleast_2d(weights)]
    return np.array(sums, dtype=float).reshape(*weights.shape[:-1], count)


def _turn_outward(faces: Faces, solid: MeshNodes) -> None:
    """Each normal gets the side of the solid's that is most nearly parallel at its vertex."""
    first, end = (np.searchsorted(solid.z_vertices, faces.vertices + k) for k in (0, 1))
    best = np.zeros(len(first))
    for offset in range(max(end - first)):
        normals = solid.normals[np.minimum(first + offset, len(solid.normals) - 1)]
        cosine = np.where(first + offset < end, np.sum(faces.normals * normals, 1), 0)
        best = np.where(abs(cosine) > abs(best), cosine, best)
    if np.all(end > first):  # an interface has no outside
        faces.normals[best < 0] *= -1


def _weights_of_object(mesh: Any, group: Optional[Group], **options: Any) -> MeshRule:
    vertices, whole, chosen = unpack(mesh, group)
    is_thin = chosen.dim < vertices.shape[1]
    rule = mesh_weights(vertices, *chosen.blocks, surface=is_thin and chosen.dim == 2,
                        curve=chosen.dim == 1, **options)
    if is_thin and whole.dim == vertices.shape[1]:
        _turn_outward(rule.faces, mesh_nodes(vertices, *whole.blocks))
    return rule


def mesh_weights(vertices: Any, *cells: ArrayLike, surface: bool = False, curve: bool = False,
                 facets: bool = False, group: Optional[Group] = None, estimate: int = False,
                 progress: Optional[Progress] = None, **options: Any) -> MeshRule:
    """Weights w and v for each vertex of a mesh, which is given as for mesh_nodes().

    It may also be one object of meshio, PyVista or VTK. Then `group` chooses a region or a marker:
    by its name, or by the name and the value of data on the cells.

    The rule is for the smooth shape through the vertices, or with `facets` for the boundary's
    facets as they are. A shell or a curve has v alone. The other options are those of weights().
    """
    def compute(nodes: Any, chosen: Any, rule: Rule, report: Any) -> None:
        if surface or curve:
            call(library.mfq_weights_surface, nodes, chosen, pointer(rule.v), report)
        else:
            call(library.mfq_weights, nodes, chosen, *map(pointer, rule), report)

    if is_mesh_object(vertices):
        return _weights_of_object(vertices, group, facets=facets, estimate=estimate,
                                  progress=progress, **options)
    if group is not None:
        raise ValueError("group is for a mesh of meshio, PyVista or VTK; pass the group's cells")
    mesh = mesh_struct(vertices, cells, surface, curve, facets)
    with owned_nodes() as made:
        call(library.mfq_nodes_from_mesh, mesh.struct, made)
        found = solve_on(made, options, progress, closed_rule(compute, None, estimate))
        y = _indices(library.mfq_nodes_y_vertices(made), len(found.w))
        z = _indices(library.mfq_nodes_z_vertices(made), len(found.v))
        faces = Faces(z, copy_nodes(made)[2], found.v)
    count = mesh.struct.vertex_count
    rule = MeshRule(_on_vertices(found.w, y, count), _on_vertices(found.v, z, count))
    rule.report, rule.faces = found.report, faces
    if found.companion_w is not None and found.companion_v is not None:
        rule.companion_w = _on_vertices(found.companion_w, y, count)
        rule.companion_v = _on_vertices(found.companion_v, z, count)
    return rule
