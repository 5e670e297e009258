"""Processor time of a rule on one thread through each binding, beside C's.

Run as `python3 -m bench.bindings` in tests/, with the environment of the bindings' tests:
MFQUAD_LIBRARY, PYTHONPATH=../bindings/python, and MFQUAD_JULIA if `julia` is not on the path.

Each language has a program rule_time.*, which reads a case's arrays once, and then times
one call for each line that it gets. They take turns, so that all meet the same load.
"""
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import numpy as np

import mfquad
from bindings.support import LINK
from cli.grids import grid, simplices
from cli.support import BUILD, SOURCE

PROGRAMS = Path(__file__).resolve().with_name("rule_time")
ROUNDS = 11


def bent_cube(steps):
    x, boxes = grid(steps, steps, steps)
    return np.c_[(1 + x[:, 0]) * np.cos(x[:, 1]), (1 + x[:, 0]) * np.sin(x[:, 1]), x[:, 2]], boxes


def cases():
    """A name, and the arguments of weights() or of mesh_weights()."""
    yield "ellipse, small", mfquad.nodes("ellipse", 0.06)
    yield "ellipse, large", mfquad.nodes("ellipse", 0.002)
    yield "torus, large", mfquad.nodes("torus", 0.016)
    yield "hexahedra, small", bent_cube(7)
    vertices, boxes = bent_cube(46)
    yield "hexahedra, large", (vertices, boxes)
    yield "tetrahedra, large", (vertices, simplices(boxes))


def commands(folder):
    """Builds what needs it in the folder, and says how each language's program starts."""
    found = {"C": [BUILD / "tests/bench/mfquad_bench_rule_time"],
             "Python": [sys.executable, "-B", f"{PROGRAMS}.py"]}
    if julia := shutil.which(os.environ.get("MFQUAD_JULIA", "julia")):
        package = shutil.copytree(SOURCE / "bindings/julia", folder / "julia")
        found["Julia"] = [julia, "--startup-file=no", f"--project={package}", f"{PROGRAMS}.jl"]
    if shutil.which("mkoctfile"):
        package = shutil.copytree(SOURCE / "bindings/octave", folder / "octave")
        subprocess.run(["mkoctfile", "--mex", "-o", package / "inst/+mfquad/+internal/gateway.mex",
                        f"-I{SOURCE}/include", *package.glob("src/*.c*"), *LINK], check=True)
        found["Octave"] = ["octave-cli", "--norc", "-p", package / "inst", f"{PROGRAMS}.m"]
    return found


def seconds_of(program):
    print(file=program.stdin, flush=True)
    return float(program.stdout.readline())


def measure(starts, folder, arrays):
    """The seconds of each round after the first, by language."""
    for k, array in enumerate(arrays):
        np.r_[array.shape, array.ravel()].astype(float).tofile(folder / f"{k + 1}.in")
    settings = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1",
                "PYTHONPATH": Path(mfquad.__file__).parents[1],
                "JULIA_DEPOT_PATH": f"{folder / 'depot'}:"}
    with ExitStack() as running:
        programs = [running.enter_context(subprocess.Popen(
            [*start, "mesh" if len(arrays) == 2 else "nodes"], cwd=folder, env=settings, text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE)) for start in starts.values()]
        rounds = [list(map(seconds_of, programs)) for _ in range(1 + ROUNDS)]
    return dict(zip(starts, np.transpose(rounds[1:])))


def main(folder):
    starts = commands(folder)
    print("case", "points", "C, ms", *(f"{name} / C" for name in list(starts)[1:]), sep="\t")
    for name, arrays in cases():
        seconds = measure(starts, folder, arrays)
        in_c = seconds.pop("C")
        print(name, len(arrays[0]), f"{1e3 * statistics.median(in_c):.1f}",
              *(f"{statistics.median(own / in_c):.2f}" for own in seconds.values()),
              sep="\t", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
