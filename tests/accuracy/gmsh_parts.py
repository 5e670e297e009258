"""Gmsh meshes as users have them: vertices, exact normals, lumped weights and true integrals."""
from contextlib import contextmanager
from dataclasses import dataclass
from math import factorial

import gmsh
import numpy as np


@dataclass
class Part:
    name: str
    y: np.ndarray
    z: np.ndarray  # a vertex stands once for each of its faces
    normals: np.ndarray
    lumped: np.ndarray
    rule: tuple  # points and weights of a rule that is exact by comparison
    cells: np.ndarray


@contextmanager
def session(size):
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("General.NumThreads", 1)
    gmsh.option.setNumber("Mesh.MeshSizeMax", size)
    try:
        yield gmsh.model.occ
    finally:
        gmsh.finalize()


def simplices(dim, tag=-1):
    """Rows of node tags."""
    _, (elements,), (nodes,) = gmsh.model.mesh.getElements(dim, tag)
    return nodes.reshape(len(elements), -1).astype(int)


def facet_normal(corners):
    edges = corners[1:] - corners[0]
    return np.cross(*edges) if len(edges) == 2 else edges[0, ::-1] * [1, -1]


def cad_normals(dim, face, points):
    """Of unit length, but of either sign."""
    in_space = np.pad(points, [(0, 0), (0, 3 - dim)])
    places = gmsh.model.getParametrization(dim - 1, face, in_space.ravel())
    if dim == 3:
        return np.reshape(gmsh.model.getNormal(face, places), (-1, 3))
    normals = np.reshape(gmsh.model.getDerivative(1, face, places), (-1, 3))[:, 1::-1] * [1, -1]
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def true_rule(dim, signs):
    """Cones from the centre over Gauss rules on a new boundary mesh of order 5."""
    mesh = gmsh.model.mesh
    mesh.clear()
    mesh.generate(dim - 1)
    mesh.setOrder(5)
    points, flux = [], []
    for face, sign in signs.items():
        (kind,) = mesh.getElementTypes(dim - 1, face)
        places, weights = mesh.getIntegrationPoints(kind, "Gauss10")
        jacobians, _, x = mesh.getJacobians(kind, places, face)
        j = np.reshape(jacobians, (-1, 3, 3))
        normals = np.cross(j[:, 0], j[:, 1]) if dim == 3 else j[:, 0, 1::-1] * [1, -1]
        points.append(np.reshape(x, (-1, 3))[:, :dim])
        flux.append(sign * normals * np.resize(weights, len(normals))[:, None])
    points, flux = np.vstack(points), np.vstack(flux)
    apex = (points.min(0) + points.max(0)) / 2
    t, weights = np.polynomial.legendre.leggauss(12)
    t = (t + 1) / 2
    return ((apex + t[:, None, None] * (points - apex)).reshape(-1, dim),
            np.outer(weights / 2 * t ** (dim - 1), ((points - apex) * flux).sum(1)).ravel())


def lumped_weights(x, cells):
    corners = cells.shape[1]
    share = abs(np.linalg.det(x[cells[:, 1:]] - x[cells[:, :1]])) / factorial(corners)
    return np.bincount(cells.ravel(), np.repeat(share, corners), len(x))


def meshed(name, dim):
    gmsh.model.mesh.generate(dim)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    x = np.zeros((int(tags.max()) + 1, dim))
    x[tags] = coordinates.reshape(-1, 3)[:, :dim]
    cells = simplices(dim)
    lumped = lumped_weights(x, cells)

    z, normals, signs = [], [], {}
    for _, face in gmsh.model.getEntities(dim - 1):
        facets = simplices(dim - 1, face)
        corners = x[facets[0]]
        (cell,) = cells[np.isin(cells, facets[0]).sum(1) == dim]
        signs[face] = np.sign(facet_normal(corners) @ (corners.mean(0) - x[cell].mean(0)))
        sense = np.sign(cad_normals(dim, face, corners[:1])[0] @ facet_normal(corners))
        z.append(x[np.unique(facets)])
        normals.append(signs[face] * sense * cad_normals(dim, face, z[-1]))
    used = np.unique(cells)
    return Part(name, x[used], np.vstack(z), np.vstack(normals), lumped[used],
                true_rule(dim, signs), np.searchsorted(used, cells))


def bracket():
    """An angle bracket with a fillet in its corner and a bore in each leg, and its volume."""
    with session(0.04) as occ:
        body, _ = occ.cut([(3, occ.addBox(0, 0, 0, 1, 0.6, 1))],
                          [(3, occ.addBox(0.2, -1, 0.2, 2, 3, 2))])
        occ.synchronize()
        ((_, edge),) = occ.getEntitiesInBoundingBox(0.19, -0.1, 0.19, 0.21, 0.7, 0.21, 1)
        body = occ.fillet([body[0][1]], [edge], [0.12])
        occ.cut(body, [(3, occ.addCylinder(0.7, 0.3, -1, 0, 0, 3, 0.1)),
                       (3, occ.addCylinder(-1, 0.3, 0.7, 3, 0, 0, 0.1))])
        occ.synchronize()
        volume = 0.6 * (0.36 + 0.12 ** 2 * (1 - np.pi / 4)) - 0.4 * np.pi * 0.1 ** 2
        return meshed("bracket with a fillet and two bores", 3), volume


def flow():
    """A channel round an ellipse, whose first cells are 200 times as long as high, and its area."""
    with session(0.25) as occ:
        occ.cut([(2, occ.addRectangle(-3, -2.5, 0, 9, 5))], [(2, occ.addDisk(0, 0, 0, 0.5, 0.25))])
        occ.synchronize()
        ((_, wall),) = gmsh.model.getEntitiesInBoundingBox(-1, -1, -1, 1, 1, 1, 1)
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        field = gmsh.model.mesh.field
        size = field.add("MathEval")
        field.setString(size, "F", "0.02 + 0.05 * Abs(Sqrt(x * x + 4 * y * y) - 0.5)")
        field.setAsBackgroundMesh(size)
        layer = field.add("BoundaryLayer")
        field.setNumbers(layer, "CurvesList", [wall])
        for option, value in {"Size": 1e-4, "Ratio": 1.25, "Thickness": 0.08}.items():
            field.setNumber(layer, option, value)
        field.setAsBoundaryLayer(layer)
        return meshed("flow round a body, with a wall layer", 2), 45 - np.pi / 8
