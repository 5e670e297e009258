"""Parts that Gmsh builds with OpenCASCADE, meshes, and saves as users would."""
import gmsh
import numpy as np


def junction(occ):
    occ.fuse([(3, occ.addCylinder(-1, 0, 0, 2, 0, 0, 0.5))],
             [(3, occ.addCylinder(0, 0, 0, 0, 0, 1, 0.3))])


def plate(occ):
    holes = (0.5, 0.5, 0.25), (1.2, 0.3, 0.12), (1.6, 0.65, 0.17)
    occ.cut([(3, occ.addBox(0, 0, 0, 2, 1, 0.2))],
            [(3, occ.addCylinder(x, y, -1, 0, 0, 3, r)) for x, y, r in holes])


def gasket(occ):
    occ.cut([(2, occ.addRectangle(0, 0, 0, 2, 1, roundedRadius=0.2))],
            [(2, occ.addDisk(0.6, 0.5, 0, 0.3, 0.2)), (2, occ.addDisk(1.4, 0.5, 0, 0.15, 0.15))])


def block(occ):
    """All its edges are rounded, and it has a bore."""
    box = occ.addBox(0, 0, 0, 1, 0.8, 0.6)
    rounded = occ.fillet([box], [edge for _, edge in occ.getEntities(1)], [0.12])
    occ.cut(rounded, [(3, occ.addCylinder(0.4, 0.35, -1, 0.1, 0, 3, 0.15))])


def vase(occ):
    """Its side is a spline face, and a bore crosses it."""
    sections = [occ.addCurveLoop([occ.addEllipse(x, 0, z, a, b)])
                for x, z, a, b in [(0, 0, 0.5, 0.4), (0.1, 0.4, 0.4, 0.25), (0, 0.8, 0.55, 0.35),
                                   (-0.1, 1.1, 0.4, 0.3)]]
    occ.cut(occ.addThruSections(sections), [(3, occ.addCylinder(0, -1, 0.6, 0, 2, 0, 0.12))])


def assembly(occ):
    """Three solids, of which two overlap and two touch."""
    occ.addBox(0, 0, 0, 1, 1, 0.4)
    occ.addSphere(0.5, 0.5, 0.5, 0.3)
    occ.addCylinder(1, 0.5, 0.2, 0.5, 0, 0, 0.15)


def moments_of(points, weights):
    """The volume, the centroid, and the matrix of inertia about it."""
    centroid = weights @ points / weights.sum()
    second = (points - centroid).T * weights @ (points - centroid)
    return weights.sum(), centroid, np.trace(second) * np.eye(3) - second


def exact_moments(occ):
    """Those of the model's one solid, as OpenCASCADE computes them."""
    ((_, tag),) = occ.getEntities(3)
    return (occ.getMass(3, tag), np.array(occ.getCenterOfMass(3, tag)),
            np.reshape(occ.getMatrixOfInertia(3, tag), (3, 3)))


def save(path, **options):
    for name, value in options.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.write(str(path))
    return path


def gauss_rule(dim, tag=-1):
    """The points and weights of Gmsh's own rule on its elements."""
    mesh, points, weights = gmsh.model.mesh, [], []
    for kind in mesh.getElementTypes(dim, tag):
        places, shares = mesh.getIntegrationPoints(kind, "Gauss8")
        _, sizes, x = mesh.getJacobians(kind, places, tag)
        points.append(np.reshape(x, (-1, 3)))
        weights.append(abs(sizes) * np.resize(shares, len(sizes)))
    return np.vstack(points), np.hstack(weights)
