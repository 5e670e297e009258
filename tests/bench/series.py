"""Five fields in 10 and 100 steps on 205,379 vertices, against reading them and making one rule.

Run as `python3 -m bench.series` in tests/.
"""
import os
import subprocess
import tempfile
from pathlib import Path

import meshio
import numpy as np

from cli.grids import grid
from cli.support import PROGRAM

FIELDS = "abcde"


def cost(*arguments):
    """Processor seconds on one thread, and the peak in MiB."""
    child = subprocess.Popen([PROGRAM, "integrate", *arguments, "--threads", "1"],
                             stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                             env={**os.environ, "OMP_NUM_THREADS": "1"})
    used = os.wait4(child.pid, 0)[2]
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def main(folder):
    x, cells = grid(58, 58, 58)
    data = {name: np.exp(k * x[:, 0] / 5) for k, name in enumerate(FIELDS)}
    meshio.write(folder / "step.vtu", meshio.Mesh(x, [("hexahedron", cells)], data))
    rule, _ = cost(folder / "step.vtu", "--column", "a")
    print("steps\tseconds\tratio\tMiB")
    for steps in 10, 100:
        series = folder / "run.pvd"
        series.write_text('<VTKFile type="Collection">' + "".join(
            f'<DataSet timestep="{k}" file="step.vtu"/>' for k in range(steps)) + "</VTKFile>")
        reading, _ = cost(series, "--column", "absent")  # which is looked for in each step
        seconds, peak = cost(series, *(f"--column={name}" for name in FIELDS))
        ratio = seconds / (rule + reading * (1 - 1 / steps))
        print(f"{steps}\t{seconds:.1f}\t{ratio:.2f}\t{peak:.0f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
