"""Sides without nodes, and periods."""
import itertools
import unittest
import warnings

import numpy as np

import mfquad
from cli.support import ProgramTest, as_text, disk, numbers_of

I0 = 1.2660658777520084  # Bessel's function at 1


def lattice(dim, count, seed=0):
    centres = (np.indices([count] * dim).reshape(dim, -1).T + 0.5) / count
    return centres + np.random.default_rng(seed).uniform(-0.3, 0.3, centres.shape) / count


def walled(y, count, *walls):
    """With nodes on these (axis, end) of the unit square."""
    line = (np.arange(count) + 0.5) / count
    z = np.vstack([np.roll(np.c_[end + 0 * line, line], axis, axis=1) for axis, end in walls])
    normals = np.repeat([np.eye(2)[axis] * (2 * end - 1) for axis, end in walls], count, axis=0)
    return np.r_[z, y], z, normals


def disk_where(keep):
    rows = disk(4000)
    rows = rows[keep(*rows[:, :2].T)]
    on = rows[:, 2:].any(axis=1)
    return rows[:, :2], rows[on, :2], rows[on, 2:]


class Sides(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error", mfquad.RuleWarning)

    def test_two_sides_of_a_jittered_lattice(self):
        y, z, normals = walled(lattice(2, 48), 48, (0, 1), (1, 1))
        rule = mfquad.weights(y, z, normals, sides=[[1, 0, 0], [0, 1, 0]], estimate=True)
        value, error = rule.integrate(np.exp(y.sum(axis=1)))
        self.assertTrue(abs(value - (np.e - 1)**2) < error < 1e-6)
        self.assertAlmostEqual(rule.integrate_boundary(z.sum(axis=1)).value, 3, delta=1e-5)
        self.assertAlmostEqual(rule.report["boundary_measure"], 2, delta=1e-5)

    def test_a_period_wherever_the_nodes_lie(self):
        y, z, normals = walled(lattice(2, 48), 48, (1, 0), (1, 1))
        scattered = y + np.c_[np.arange(len(y)) % 3 - 1, np.zeros(len(y))]
        for nodes in y, scattered:
            w, _ = mfquad.weights(nodes, nodes[:len(z)], normals, period=[1, 0])
            values = np.exp(np.sin(2 * np.pi * nodes[:, 0]) + nodes[:, 1])
            self.assertAlmostEqual(w @ values / ((np.e - 1) * I0), 1, delta=1e-6)

    def test_a_box_without_walls(self):
        for dim, count, bound in (2, 48, 1e-6), (3, 20, 1e-3):
            y = lattice(dim, count)
            w, v = mfquad.weights(y, period=[1] * dim)
            self.assertEqual(len(v), 0)
            self.assertAlmostEqual(w @ np.exp(np.sin(2 * np.pi * y).sum(axis=1)) / I0**dim, 1,
                                   delta=bound)

    def test_a_pore_wherever_it_lies_in_the_box(self):
        outward = np.c_[np.cos(angle := np.arange(94) * np.pi / 47), np.sin(angle)]
        for centre in (0.5, 0.299), (0.5, 0.301), (0.95, 0.3), (0.135, 0.721), (0.04, 0.02):
            y = lattice(2, 50)
            y = y[np.linalg.norm((y - centre + 0.5) % 1 - 0.5, axis=1) > 0.304]
            w, v = mfquad.weights(y, (centre + 0.3 * outward) % 1, -outward, period=[1, 1])
            np.testing.assert_allclose([w.sum(), v.sum()], [1 - 0.09 * np.pi, 0.6 * np.pi],
                                       rtol=1e-5, err_msg=centre)

    def test_a_grid_gets_the_rule_of_its_whole_boundary(self):
        y = np.indices([21, 21]).reshape(2, -1).T / 20
        faces = [(y[y[:, k] == end], np.eye(2)[k] * (2 * end - 1))
                 for k, end in itertools.product((0, 1), (0, 1))]
        z, normals = np.vstack([z for z, _ in faces]), np.vstack([n + 0 * z for z, n in faces])
        whole = mfquad.weights(y, z, normals)
        part = mfquad.weights(y, z[42:], normals[42:], period=[1, 0])
        np.testing.assert_allclose(part.w, whole.w, rtol=1e-9)

    def test_oblique_sides_and_an_inner_corner(self):
        for keep, sides, area in [
                (lambda x, y: (x > y) & (y > 0), [[1, -1, 0], [0, 1, 0]], np.pi / 8),
                (lambda x, y: 3 * x + 4 * y < 2.5, [3, 4, 2.5], 2 * np.pi / 3 + np.sqrt(3) / 4),
                (lambda x, y: (x < 0) | (y > 0), [[1, 0, 0], [0, 1, 0]], 3 * np.pi / 4)]:
            w, _ = mfquad.weights(*disk_where(keep), sides=sides)
            self.assertAlmostEqual(w.sum(), area, delta=1e-6)

    def test_turned_sides_with_nodes_on_them(self):
        """The nodes are off those planes by rounding. The L's sides are an inner and an outer one,
        and the level set's nodes lie only nearly in its corners."""
        for angle in np.arange(1, 13) / 2:
            axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])

            def level(x):
                u, v = axes @ x
                return max(abs(u) - 1, abs(v) - 1, min(u, -v))
            shape = mfquad.Shape.level_set(level, [-1.5, -1.5], [1.5, 1.5])
            y, z, normals = mfquad.nodes(shape, 0.05, kind="halton")
            keep = (normals @ axes[1] > -0.5) & ((normals @ axes[0] < 0.5) | (z @ axes[0] > 0.5))
            sides = [[*axes[1], 0], [*axes[1], -1], [*axes[0], 0]]
            for kept, count in (normals @ axes[1] > -0.5, 2), (keep, 3):
                w, _ = mfquad.weights(y, z[kept], normals[kept], sides=sides[:count])
                self.assertAlmostEqual(w @ np.exp(y @ axes[0]), np.e + 1 - 2 / np.e, delta=1e-6)

    def test_only_a_flat_opening_is_told_of_the_options(self):
        for keep in (lambda x, y: x > 0.2), (lambda x, y: x + y > 0):
            with self.assertRaisesRegex(mfquad.Error, "--side or --period"):
                mfquad.weights(*disk_where(keep))
        y, z, normals = disk_where(lambda x, y: x < 2)
        with self.assertRaisesRegex(mfquad.Error, "add boundary nodes there$"):
            mfquad.weights(y, z[z[:, 0] < 0.5], normals[z[:, 0] < 0.5])

    def test_refusals(self):
        whole, half = disk_where(lambda x, y: x < 2), disk_where(lambda x, y: (x > 0) & (y > 0))
        for nodes, options, message in [
                (whole, {"sides": [1, 0, 0]}, "runs through"),
                (whole, {"sides": [1, 0, 1]}, "boundary nodes close it"),
                (whole, {"sides": [0, 0, 1]}, "no plane"),
                (whole, {"period": [-1, 0]}, "period in x is -1"),
                (half, {"sides": [1, 0, 0]}, "missing beside")]:
            with self.assertRaisesRegex(mfquad.Error, message):
                mfquad.weights(*nodes, **options)
        with self.assertRaisesRegex(mfquad.Error, "nodes of a domain"):
            mfquad.surface_weights(*whole[1:], sides=[1, 0, 0])


class Program(ProgramTest):
    def test_equations_of_sides(self):
        rows = disk(4000)
        rows = rows[(rows[:, 1] > 0) & (rows[:, 0] > rows[:, 1])] + [1, 0, 0, 0]
        self.write("wedge.csv", as_text(rows, "x,y,nx,ny"))
        for side in "x-y=1", "2*y + 2 = 2x", "-1e-1*x+.1*y=-0.1":
            done = self.mfquad("weights", "wedge.csv", "--side", side, "--side", "y=0")
            table = numbers_of(done.stdout)
            self.assertAlmostEqual(table["w"].sum(), np.pi / 8, delta=1e-6)
            self.assertAlmostEqual(table["v"].sum(), np.pi / 4, delta=1e-5)
        for side in "x", "z=0", "x*y=1", "x=x", "x=", "x==1", "x<1", "2*=1":
            self.assert_refused(["weights", "wedge.csv", "--side", side], "linear", status=2)

    def test_a_table_without_normals(self):
        self.write("box.csv", as_text(lattice(2, 30) * [2, 3], "x,y"))
        self.assert_refused(["weights", "box.csv"], "--period")
        self.assert_refused(["weights", "box.csv", "--period", "2"], "2 lengths", status=2)
        table = numbers_of(self.mfquad("weights", "box.csv", "--period", "2,3").stdout)
        self.assertAlmostEqual(table["w"].sum(), 6, delta=1e-7)
        for name in "box.svg", "box.vtu", "box.ply":
            self.mfquad("weights", "box.csv", "--period", "2,3", "-o", name)
