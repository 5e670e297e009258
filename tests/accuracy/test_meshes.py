"""The vertices of Gmsh meshes get a rule that is far better than the mesh's own lumped weights.

For the comparison as a Markdown table, run in the folder tests:

    PYTHONPATH=../bindings/python MFQUAD_LIBRARY=../build/src/libmfquad.so \\
        python3 -m accuracy.test_meshes
"""
import importlib.util
import subprocess
import unittest
import warnings

import mfquad
import numpy as np

from cli.support import PROGRAM, as_text, numbers_of

HAS_GMSH = importlib.util.find_spec("gmsh") is not None
NO_GMSH = "skipped: this Python has no gmsh; install python3-gmsh"


def made(name):
    """A part, and its volume in closed form."""
    from accuracy import gmsh_parts
    return getattr(gmsh_parts, name)()


def error(part, points, weights):
    """The relative error for a function that is as smooth as the part is large."""
    dim = points.shape[1]
    centre, size = (part.y.min(0) + part.y.max(0)) / 2, np.ptp(part.y, axis=0).max()

    def integral(x, w):
        u = (x - centre) / size
        return w @ (np.exp(u @ [1, 0.7, -0.5][:dim]) * (1.5 + np.sin(u @ [2, -3, 2.5][:dim])))
    return abs(integral(points, weights) / integral(*part.rule) - 1)


def by_mfd(part):
    """The error, and the text of any warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        w, _ = mfquad.weights(part.y, part.z, part.normals, method="mfd")
    return error(part, part.y, w), [str(warning.message) for warning in caught]


def by_program(part):
    """The same from `mfquad weights`."""
    axes = "xyz"[:part.y.shape[1]]
    on_boundary = set(map(tuple, part.z))
    inner = part.y[[tuple(x) not in on_boundary for x in part.y]]
    table = as_text(np.r_[np.c_[part.z, part.normals], np.c_[inner, np.zeros_like(inner)]],
                    ",".join([*axes, *("n" + axis for axis in axes)]))
    done = subprocess.run([PROGRAM, "weights", "-"], input=table, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)
    result = numbers_of(done.stdout)
    return (error(part, np.transpose([result[axis] for axis in axes]), result["w"]),
            [line for line in done.stderr.splitlines() if line.startswith("warning:")])


@unittest.skipUnless(HAS_GMSH, NO_GMSH)
class Meshes(unittest.TestCase):
    def check(self, part, volume):
        self.assertAlmostEqual(part.rule[1].sum() / volume, 1, delta=1e-7)
        for way in by_mfd, by_program:
            with self.subTest(way.__name__):
                found, warned = way(part)
                self.assertEqual(warned, [])
                self.assertLessEqual(10 * found, error(part, part.y, part.lumped))

    def test_a_bracket(self):
        self.check(*made("bracket"))

    def test_a_flow_domain(self):
        part, area = made("flow")
        height = np.hypot(part.y[:, 0], 2 * part.y[:, 1]) - 0.5
        self.assertGreater((height < 1e-3).sum(), 4 * (height < 1e-9).sum(), "no wall layer")
        self.check(part, area)


def cell(way, part):
    try:
        found, warned = way(part)
    except (mfquad.Error, RuntimeError):
        return "refused"
    return f"{found:.1e}" + ", warned" * bool(warned)


def print_table():
    print("| Mesh | Vertices | Lumped weights | MFD | `mfquad weights` |\n|---|---|---|---|---|")
    for part, _ in map(made, ("bracket", "flow")):
        print(f"| {part.name} | {len(part.y):,} | {error(part, part.y, part.lumped):.1e} "
              f"| {cell(by_mfd, part)} | {cell(by_program, part)} |")


if not HAS_GMSH:
    print(NO_GMSH)
elif __name__ == "__main__":
    print_table()
