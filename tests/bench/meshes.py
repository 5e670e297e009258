"""Times `mfquad integrate` on .vtu files, beside VTK and beside another build of the program.

    python3 tests/bench/meshes.py build/mfquad [--beside OTHER/mfquad] [--keep FOLDER]

It needs python3-gmsh, python3-meshio, python3-vtk9 and GNU time. VTK's time is that of reading and
integrating, without its start.
"""
import argparse
import os
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, NamedTuple, Optional

import gmsh
import meshio
import numpy as np
import vtk

KINDS = {2: "triangle", 3: "quad", 4: "tetra", 5: "hexahedron", 6: "wedge"}
Model = Callable[[Any], tuple[int, float]]  # builds a part; returns its dimension and mesh size


def ball(occ: Any, dim: int = 3, size: float = 0.038) -> tuple[int, float]:
    occ.addSphere(0, 0, 0, 1)
    return dim, size


def bored_block(occ: Any) -> tuple[int, float]:
    occ.cut([(3, occ.addBox(0, 0, 0, 2, 1, 1))],
            [(3, occ.addCylinder(0.6, 0.5, -1, 0, 0, 3, 0.25)), (3, occ.addSphere(2, 1, 1, 0.6))])
    return 3, 0.028


def disk(occ: Any, size: float = 0.0065) -> tuple[int, float]:
    occ.addDisk(0, 0, 0, 1, 1)
    return 2, size


def plate_with_holes(occ: Any, columns: int) -> tuple[int, float]:
    holes = [(2, occ.addDisk(i + 0.5, j + 0.5, 0, 0.25, 0.25))
             for i in range(columns) for j in range(20)]
    occ.cut([(2, occ.addRectangle(0, 0, 0, columns, 20))], holes)
    return 2, 0.08


def column(occ: Any, of_hexahedra: bool) -> tuple[int, float]:
    occ.extrude([(2, occ.addDisk(0, 0, 0, 1, 0.7))], 0, 0, 1, [40], recombine=True)
    gmsh.option.setNumber("Mesh.RecombineAll", of_hexahedra)
    return 3, 0.035


MODELS: dict[str, Model] = {
    "ball, tetrahedra": ball, "bored block, tetrahedra": bored_block,
    "column, hexahedra": partial(column, of_hexahedra=True),
    "column, prisms": partial(column, of_hexahedra=False),
    "disk, triangles": disk, "sphere, a shell": partial(ball, dim=2, size=0.015)}
GROWING: dict[str, tuple[Model, Model]] = {
    "ball": (ball, partial(ball, size=0.0172)),
    "disk": (disk, partial(disk, size=0.00205)),
    "plate with 200 and 2,000 holes": (partial(plate_with_holes, columns=10),
                                       partial(plate_with_holes, columns=100))}


def saved(model: Model, path: Path) -> Path:
    if path.exists():
        return path
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.Algorithm3D", 10)
    dim, size = model(gmsh.model.occ)
    gmsh.model.occ.synchronize()
    for bound in "Min", "Max":
        gmsh.option.setNumber("Mesh.MeshSize" + bound, size)
    gmsh.model.mesh.generate(dim)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    row = np.zeros(int(tags.max()) + 1, int)
    row[tags] = np.arange(len(tags))
    cells = [(KINDS[kind], row[nodes].reshape(len(numbers), -1))
             for kind, numbers, nodes in zip(*gmsh.model.mesh.getElements(dim))]
    gmsh.finalize()
    x = coordinates.reshape(-1, 3)
    meshio.write_points_cells(path, x, cells, point_data={"f": np.cos(x.sum(1))})
    return path


class Cost(NamedTuple):
    processor: float
    clock: float
    memory: float


def cost_of(program: str, path: Path, threads: int = 1, runs: int = 5) -> Cost:
    """The least of several runs. GNU time keeps this process's memory out of the figure."""
    def once() -> Cost:
        command = ["time", "-f%M", program, "integrate", str(path), "--column", "f"]
        start, before = time.perf_counter(), sum(os.times()[2:4])
        done = subprocess.run(command, capture_output=True, text=True, check=True,
                              env={**os.environ, "OMP_NUM_THREADS": str(threads)})
        return Cost(sum(os.times()[2:4]) - before, time.perf_counter() - start,
                    float(done.stderr.split()[-1]))
    return Cost(*np.min([once() for _ in range(runs)], axis=0))


def by_vtk(path: Path) -> tuple[float, int]:
    """The processor time, and the number of vertices."""
    start = time.process_time()
    reader, integral = vtk.vtkXMLUnstructuredGridReader(), vtk.vtkIntegrateAttributes()
    reader.SetFileName(str(path))
    integral.SetInputConnection(reader.GetOutputPort())
    integral.Update()
    return time.process_time() - start, reader.GetOutput().GetNumberOfPoints()


def print_times(program: str, other: Optional[str], folder: Path) -> None:
    print("| Mesh | Vertices | Time | Times VTK's | The other's, times ours |\n" + "|---" * 5 + "|")
    for number, (name, model) in enumerate(MODELS.items()):
        path = saved(model, folder / f"{number}.vtu")
        own, (peer, vertices) = cost_of(program, path), min(by_vtk(path) for _ in range(5))
        gain = f"{cost_of(other, path, runs=2).processor / own.processor:.0f}" if other else ""
        print(f"| {name} | {vertices:,} | {own.processor:.2f} s | {own.processor / peer:.1f} "
              f"| {gain} |", flush=True)


def print_growth(program: str, folder: Path) -> None:
    print("\n| Mesh | Vertices | Time | Memory | Gain from two threads |\n" + "|---" * 5 + "|")
    for number, (name, models) in enumerate(GROWING.items()):
        paths = [saved(model, folder / f"{number}_{k}.vtu") for k, model in enumerate(models)]
        small, large = (cost_of(program, path, runs=3) for path in paths)
        print(f"| {name} | × {by_vtk(paths[1])[1] / by_vtk(paths[0])[1]:.1f} "
              f"| × {large.clock / small.clock:.1f} | × {large.memory / small.memory:.1f} "
              f"| {large.clock / cost_of(program, paths[1], 2, 3).clock:.2f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--beside")
    parser.add_argument("--keep", help="a folder in which the meshes stay for the next run")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        print_times(given.program, given.beside, Path(given.keep or scratch))
        print_growth(given.program, Path(given.keep or scratch))
