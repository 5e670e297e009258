"""The vertices of Gmsh meshes get a rule that is far better than the mesh's own lumped weights.

For the comparison as a Markdown table, run in the folder tests:

    PYTHONPATH=../bindings/python MFQUAD_LIBRARY=../build/src/libmfquad.so \\
        python3 -m accuracy.test_meshes
"""
import importlib.util
import subprocess
import tempfile
import timeit
import unittest
import warnings

import meshio
import mfquad
import numpy as np

from cli.support import PROGRAM, as_text, cells_of, numbers_of

HAS_GMSH = importlib.util.find_spec("gmsh") is not None
NO_GMSH = "skipped: this Python has no gmsh; install python3-gmsh"


def made(name):
    """A part, and its volume in closed form."""
    from accuracy import gmsh_parts
    return getattr(gmsh_parts, name)()


def smooth(part, x):
    """A function that is as smooth as the part is large."""
    dim = x.shape[1]
    u = (x - (part.y.min(0) + part.y.max(0)) / 2) / np.ptp(part.y, axis=0).max()
    return np.exp(u @ [1, 0.7, -0.5][:dim]) * (1.5 + np.sin(u @ [2, -3, 2.5][:dim]))


def error(part, points, weights):
    return abs(weights @ smooth(part, points) / (part.rule[1] @ smooth(part, part.rule[0])) - 1)


def on_the_flow_mesh(part):
    """For each field, the errors of the lumped weights, mfq_weights() and `mfquad integrate`."""
    height = np.hypot(part.y[:, 0], 2 * part.y[:, 1]) - 0.5
    fields = {"smooth": (smooth(part, part.y), part.rule[1] @ smooth(part, part.rule[0])),
              **{f"layer {thickness}": (np.exp(-height / thickness),
                                        np.pi * thickness * (thickness + 0.5))
                 for thickness in (0.001, 0.01)}}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        w = mfquad.mesh_weights(part.y, part.cells).w
    with tempfile.NamedTemporaryFile(suffix=".vtu") as file:
        for name, (values, true) in fields.items():
            meshio.write_points_cells(file.name, np.pad(part.y, [(0, 0), (0, 1)]),
                                      [("triangle", part.cells)], {"f": values})
            done = subprocess.run([PROGRAM, "integrate", file.name, "--column", "f"], check=True,
                                  capture_output=True, text=True)
            assert "warning" not in done.stderr, done.stderr
            found = part.lumped @ values, w @ values, float(cells_of(done.stdout)["integral"][0])
            yield name, abs(np.array(found) / true - 1)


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
        for name, (lumped, *own) in on_the_flow_mesh(part):
            self.assertLess(10 * max(own), lumped, name)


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
    print("\n| Field | Lumped weights | `mfq_weights()` | `mfquad integrate` |\n|---|---|---|---|")
    for name, errors in on_the_flow_mesh(part):
        print(f"| {name} |", *(f"{value:.1e} |" for value in errors))
    from accuracy.gmsh_parts import lumped_weights
    times = (min(timeit.repeat(lambda: way(part.y, part.cells), number=1, repeat=9))
             for way in (lumped_weights, mfquad.mesh_weights))
    print("| milliseconds |", *(f"{1e3 * seconds:.2g} |" for seconds in times))


if not HAS_GMSH:
    print(NO_GMSH)
elif __name__ == "__main__":
    print_table()
