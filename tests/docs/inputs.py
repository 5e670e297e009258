"""Makes the files in docs/data that the guides start from. All have integrals in closed form."""
import re

import gmsh
import meshio
import numpy as np

from accuracy.gmsh_parts import session


def channel(path):
    """A 2 by 1 channel round a cylinder, with markers and the pressure exp(-x)."""
    with session(0.07) as occ:
        occ.cut([(2, occ.addRectangle(0, 0, 0, 2, 1))], [(2, occ.addDisk(0.6, 0.5, 0, 0.25, 0.25))])
        occ.synchronize()
        model, curves = gmsh.model, {"inlet": [], "outlet": [], "walls": [], "cylinder": []}
        for _, curve in model.getEntities(1):
            x, _, _ = occ.getCenterOfMass(1, curve)
            name = {0: "inlet", 2: "outlet", 1: "walls", 0.6: "cylinder"}[round(x, 3)]
            curves[name].append(curve)
        for name, tags in curves.items():
            model.setPhysicalName(1, model.addPhysicalGroup(1, tags), name)
        model.addPhysicalGroup(2, [tag for _, tag in model.getEntities(2)])
        model.mesh.generate(2)
        tags, coordinates, _ = model.mesh.getNodes()
        gmsh.write(str(path))
    rows = "".join(f"{tag} {np.exp(-x):.12g}\n" for tag, x in zip(tags, coordinates[::3]))
    text = re.sub(r" +$", "", path.read_text(), flags=re.M)
    path.write_text(f'{text}$NodeData\n1\n"pressure"\n1\n0\n3\n0\n1\n{len(tags)}\n{rows}'
                    "$EndNodeData\n")


def flow(mesh, path):
    """The channel with five steps of a flow that starts up. It only looks like a solution."""
    given = meshio.read(mesh)
    text = mesh.read_text().split("$NodeData")[0]
    x, y, _ = given.points.T
    u = 6 * y * (1 - y) * (1 - np.exp(-30 * ((x - 0.6) ** 2 + (y - 0.5) ** 2 - 0.25 ** 2)))
    sections = [("Element", "rho", 0, np.full((sum(map(len, given.cells)), 1), 1.2))]
    for step in range(5):
        sections += [("Node", "p", step, np.exp(-x - step / 4)[:, None]),
                     ("Node", "U", step, np.outer(u * np.tanh(step / 2), [1, 0, 0]))]
    for kind, name, step, values in sections:
        text += f'${kind}Data\n1\n"{name}"\n1\n{step / 2}\n3\n{step}\n{values.shape[1]}\n'
        text += f"{len(values)}\n" + "".join(
            f"{i + 1} {' '.join(f'{v:.8g}' for v in row)}\n" for i, row in enumerate(values))
        text += f"$End{kind}Data\n"
    path.write_text(text)


def flange(path):
    """A disk of radius 30 and height 8 under a hub of radius 16, 20 high in all, with a bore of
    radius 9."""
    with session(1) as occ:
        body, _ = occ.fuse([(3, occ.addCylinder(0, 0, 0, 0, 0, 8, 30))],
                           [(3, occ.addCylinder(0, 0, 8, 0, 0, 12, 16))])
        occ.cut(body, [(3, occ.addCylinder(0, 0, -1, 0, 0, 22, 9))])
        occ.synchronize()
        gmsh.write(str(path))
    path.write_text(re.sub(r"FILE_NAME\(.*?\);", "FILE_NAME('flange','',(''),(''),'','Gmsh','');",
                           path.read_text(), flags=re.S))


def particles(path, spacing=0.06):
    """A shaken lattice in the unit disk, with the density exp(-r^2)."""
    lattice = np.mgrid[-1:1:spacing, -1:1:spacing].reshape(2, -1).T
    points = (lattice + spacing * np.random.default_rng(0).uniform(-0.3, 0.3, lattice.shape))
    points = points[np.hypot(*points.T) < 1 - 0.3 * spacing].round(4)
    np.savetxt(path, np.c_[points, np.exp(-(points ** 2).sum(axis=1))], fmt="%.10g", delimiter=",",
               header="x,y,density", comments="")


def make_inputs(folder):
    channel(folder / "channel.msh")
    flow(folder / "channel.msh", folder / "flow.msh")
    flange(folder / "flange.step")
    particles(folder / "particles.csv")
