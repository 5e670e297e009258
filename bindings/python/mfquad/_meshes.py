"""The vertices of a simulation's mesh as nodes."""
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mfquad import _abi
from mfquad._callbacks import Progress, call
from mfquad._geometry import Nodes, Shape, copy_nodes, copy_of, warn_of_mending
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
    on_nodes: Rule  # on those of mesh_nodes(), as singular_weights() takes it


class _Mesh(NamedTuple):
    struct: Any
    arrays: tuple[Any, ...]  # which must live as long


def _block(cells: ArrayLike) -> Indices:
    given = np.asanyarray(cells)
    is_whole = given.dtype.kind in "iu" and not isinstance(given, np.ma.MaskedArray)
    block = given if is_whole else real_array("cells", given)
    if block.ndim != 2 or not is_whole and np.any(block != np.rint(block)):
        raise ValueError("cells must be arrays of whole numbers, with a row for each cell")
    return np.ascontiguousarray(block, dtype=np.int64)


def mesh_struct(vertices: ArrayLike, cells: tuple[ArrayLike, ...], surface: bool, curve: bool,
                facets: bool = False) -> _Mesh:
    positions = points("vertices", vertices)
    if surface and curve:
        raise ValueError("a mesh is either a surface or a curve")
    if surface and positions.shape[1] != 3:
        raise ValueError("the vertices of a surface need 3 coordinates")
    blocks = [_block(block) for block in cells]
    if not blocks:
        raise ValueError("there must be an array of cells after the vertices")
    sizes = np.repeat(np.array([b.shape[1] for b in blocks], np.int64), list(map(len, blocks)))
    numbers = np.concatenate([b.ravel() for b in blocks]) if blocks[1:] else blocks[0]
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


def mesh_shape(vertices: ArrayLike, *cells: ArrayLike, surface: bool = False,
               curve: bool = False) -> Shape:
    """The polygon or polyhedron that a mesh's facets bound. It is given as for mesh_nodes()."""
    mesh = mesh_struct(vertices, cells, surface, curve)
    return Shape(library.mfq_shape_from_mesh, mesh.struct)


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
        faces = Faces(z, copy_of(library.mfq_nodes_normals(made), len(z), mesh.struct.dim), found.v)
    count = mesh.struct.vertex_count
    rule = MeshRule(_on_vertices(found.w, y, count), _on_vertices(found.v, z, count))
    rule.report, rule.faces, rule.on_nodes = found.report, faces, found
    if found.companion_w is not None and found.companion_v is not None:
        rule.companion_w = _on_vertices(found.companion_w, y, count)
        rule.companion_v = _on_vertices(found.companion_v, z, count)
    return rule
