"""Rules on Gmsh's meshes of the torus: Gauss rules on curved cells, and weights on vertices."""
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

import gmsh
import numpy as np
from numpy.typing import NDArray

from records import Row
from runner import Runner, over_seeds

Array = NDArray[np.float64]


@contextmanager
def torus_mesh(order: int, size: float) -> Iterator[float]:
    """Meshes the torus, and gives the processor time at the start. As in the paper, all other
    options keep their defaults."""
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("General.NumThreads", 1)
    gmsh.option.setNumber("Mesh.MeshSizeMax", size)
    gmsh.option.setNumber("Mesh.ElementOrder", order)
    start = time.process_time()
    gmsh.model.occ.addTorus(0, 0, 0, 1, 0.32)
    gmsh.model.occ.synchronize()
    gmsh.model.mesh.generate(3)
    yield start
    gmsh.finalize()


def mesh_rule(order: int, size: float) -> tuple[Array, Array, float]:
    """Points, weights and processor seconds. The rule's degree is the elements' order."""
    with torus_mesh(order, size) as start:
        (element,) = gmsh.model.mesh.getElementTypes(3)
        places, gauss_weights = gmsh.model.mesh.getIntegrationPoints(element, f"Gauss{order}")
        _, determinants, points = gmsh.model.mesh.getJacobians(element, places)
        weights = np.reshape(determinants, (-1, len(gauss_weights))) * gauss_weights
        seconds = time.process_time() - start
    return np.reshape(points, (-1, 3)), weights.ravel(), seconds


def score(runner: Runner, points: Array, weights: Array) -> Row:
    return runner.call(["domain=torus", f"peer={len(weights)}"],
                       points.tobytes() + weights.tobytes())


def score_gauss_rule(runner: Runner, order: int, size: float) -> Row:
    mesh_rule(order, 0.5)  # Gmsh tabulates a basis on first use, which is not counted against it
    points, weights, seconds = mesh_rule(order, size)
    return {**score(runner, points, weights), "h": size, "rule_seconds": seconds}


def gmsh_row(runner: Runner, order: int, size: float) -> Row:
    result = runner.remember(f"gmsh={gmsh.__version__} order={order} size={size}",
                             lambda: score_gauss_rule(runner, order, size))
    row = over_seeds([result])
    row.update({name: result[name] for name in ("unturned_f1", "unturned_f2")})
    boundary_figures = ("g1", "g2", "k_v", "worst_k_v")  # it has no boundary rule
    return {name: value for name, value in row.items() if name not in boundary_figures}


def score_vertices(runner: Runner, size: float) -> Row:
    """The errors of the lumped weights of linear cells, and of the program on the same file."""
    with torus_mesh(1, size), tempfile.TemporaryDirectory() as folder:
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        points = np.reshape(coordinates, (-1, 3))[np.argsort(tags)]
        cells = np.reshape(gmsh.model.mesh.getElements(3)[2][0], (-1, 4)).astype(int) - 1
        path = Path(folder) / "torus.msh"
        gmsh.write(str(path))
        table = subprocess.run([runner.build / "mfquad", "weights", path], check=True, text=True,
                               stdout=subprocess.PIPE).stdout
    quarters = abs(np.linalg.det(points[cells[:, 1:]] - points[cells[:, :1]])) / 24
    lumped = score(runner, points, np.bincount(cells.ravel(), np.repeat(quarters, 4)))
    rows = np.genfromtxt(table.splitlines(), delimiter=",", names=True)
    ours = score(runner, np.c_[rows["x"], rows["y"], rows["z"]], rows["w"])
    return {"h": size, "ny": len(points), "lumped_f1": lumped["f1"], "lumped_f2": lumped["f2"],
            "f1": ours["f1"], "f2": ours["f2"]}


def vertices_row(runner: Runner, size: float) -> Row:
    return runner.remember(f"gmsh={gmsh.__version__} vertices size={size}",
                           lambda: score_vertices(runner, size))
