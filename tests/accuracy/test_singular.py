"""Rules with a singular weight, against integrals that reduce to one dimension."""
import unittest
import warnings

import numpy as np

import mfquad
from cli.support import ProgramTest, as_text, ball, cells_of, disk, numbers_of, sphere
from cut.pairs import line_rule


def kernel(power):
    return np.log if power == "log" else lambda r: r**float(power)


def over_ball(dim, offset, power, slope):
    """Of exp(slope t) times the kernel, where t runs outward from a point at this offset."""
    r, w = line_rule(0, abs(1 - offset), 1 + offset)
    cosine = np.clip((r * r + (offset - 1) * (offset + 1)) / (2 * r * offset), -1, 1)
    t, g = np.polynomial.legendre.leggauss(30)
    angle = np.outer(np.arccos(cosine), (1 + t) / 2)
    ring = np.pi * r[:, None] * np.sin(angle) if dim == 3 else 1
    inner = (ring * np.exp(-slope * r[:, None] * np.cos(angle))) @ g * r * np.arccos(cosine)
    return w @ (inner * kernel(power)(r))


def errors_on_ball(rows, spacing, power, slope):
    """For a point inside, just inside, on the boundary and just outside."""
    dim = rows.shape[1] // 2
    y, on = rows[:, :dim], rows[:, dim:].any(axis=1)
    nodes = y, y[on], rows[on, dim:]
    rule, outward = mfquad.weights(*nodes), np.array([0.48, 0.6, 0.64] if dim == 3 else [0.6, 0.8])
    return np.array([mfquad.singular_weights(*nodes, rule, offset * outward, power).w
                     @ np.exp(slope * (y @ outward - offset)) / over_ball(dim, offset, power, slope)
                     for offset in (0.3, 1 - spacing / 10, 1, 1 + spacing / 10)]) - 1


def square(count):
    line = np.linspace(0, 1, count)
    y = np.stack(np.meshgrid(line, line**1.3), axis=-1).reshape(-1, 2)
    faces = [(y[y[:, k] == end], np.eye(2)[k] * (2 * end - 1)) for k in (0, 1) for end in (0, 1)]
    return y, np.vstack([z for z, _ in faces]), np.vstack([n + 0 * z for z, n in faces])


def over_square(point):
    """Of exp((x - point) . (1, -2)) / r. Triangles from the point to each side are smooth in the
    angle."""
    total, (r, radial) = 0, line_rule(0, 1)
    for k, end in (0, 0), (0, 1), (1, 0), (1, 1):
        t, along = line_rule(0, np.clip(point[1 - k], 0, 1), 1)
        chord = np.roll(np.c_[end + 0 * t, t], k, axis=1) - point
        height = (end - point[k]) * (2 * end - 1)
        if height:
            values = np.exp(np.outer(chord @ [1, -2], r)) @ radial
            total += height * along @ (values / np.linalg.norm(chord, axis=1))
    return total


class Singular(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error", mfquad.RuleWarning)

    def test_errors_fall_at_the_order_of_the_rule(self):
        for power in -1, "log", -1.5:
            coarse, fine = (abs(errors_on_ball(disk(count), np.sqrt(np.pi / count), power, 1.5))
                            for count in (1000, 16000))
            self.assertLess(coarse.max(), 1e-5, power)
            self.assertLess(fine.max(), coarse.max() / 4**4, power)

    def test_the_potential_of_a_ball(self):
        rows = ball(18)
        self.assertLess(len(rows), 30000)
        self.assertLess(abs(errors_on_ball(rows, 1 / 18, -1, 0)).max(), 1e-6)

    def test_at_and_beside_a_corner(self):
        nodes = square(60)
        rule = mfquad.weights(*nodes)
        for point in (0, 0), (0.003, 0.001), (-0.002, 0.004), (0.5, 1), (1.001, 1.001):
            w = mfquad.singular_weights(*nodes, rule, point, -1).w
            self.assertAlmostEqual(w @ np.exp((nodes[0] - point) @ [1, -2]) / over_square(point), 1,
                                   delta=2e-7)

    def test_sides_near_and_far_from_the_point(self):
        """A quarter of a plate, with no boundary nodes on its planes of symmetry."""
        y, z, normals = square(60)
        outer = normals.sum(axis=1) > 0
        nodes, sides = (y, z[outer], normals[outer]), [[1, 0, 0], [0, 1, 0]]
        rule = mfquad.weights(*nodes, sides=sides)
        for point in (0, 0), (0.4, 0), (0.3, 0.002), (0.5, 0.6):
            w = mfquad.singular_weights(*nodes, rule, point, -1, sides=sides).w
            self.assertAlmostEqual(w @ np.exp((y - point) @ [1, -2]) / over_square(point), 1,
                                   delta=2e-7)
        with self.assertWarnsRegex(mfquad.RuleWarning, "name them here too"):
            mfquad.singular_weights(*nodes, rule, [0, 0.001], -1)
        with self.assertRaisesRegex(mfquad.Error, "sides must be named here too"):
            mfquad.singular_weights(*nodes, rule, [0.5, 0.5], -1)
        with self.assertRaisesRegex(mfquad.Error, "has no period"):
            mfquad.singular_weights(*nodes, rule, [0.5, 0.5], -1, period=[1, 0])

    def test_sides_are_solved_for_once_and_have_an_estimate(self):
        y, z, normals = square(50)
        outer = normals.sum(axis=1) > 0
        nodes, sides, lines = (y, z[outer], normals[outer]), [[1, 0, 0], [0, 1, 0]], []
        rule = mfquad.weights(*nodes, sides=sides, estimate=True)
        for point in (0.4, 0), (0.5, 0.6), (0.99, 0.01):
            value, estimate = mfquad.singular_weights(
                *nodes, rule, point, -1, sides=sides,
                trace=lines.append).integrate(np.exp((y - point) @ [1, -2]))
            self.assertLess(abs(value - over_square(point)), estimate)
            self.assertLess(estimate, 1e-4)
        self.assertEqual(sum(line.startswith("choice") for line in lines), 1)
        mfquad.singular_weights(*nodes, rule, point, -1, sides=sides, order=4, trace=lines.append)
        self.assertIn("choice: the rule of order 4", "".join(lines))

    def test_at_the_tip_of_a_crack(self):
        rows, cut = disk(4000), np.c_[np.linspace(-0.99, -0.01, 36), np.zeros(36)]
        rows = rows[(rows[:, 0] > 0) | (abs(rows[:, 1]) > 0.008)]
        on = rows[:, 2:].any(axis=1)
        nodes = (rows[:, :2], np.r_[rows[on, :2], cut, cut],
                 np.r_[rows[on, 2:], [[0, 1]] * 36, [[0, -1]] * 36])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            rule = mfquad.weights(*nodes)
        w = mfquad.singular_weights(*nodes, rule, [0, 0], -0.5).w
        self.assertAlmostEqual(w @ (1 + rows[:, 0]**2), 4 * np.pi / 3 + 2 * np.pi / 7, delta=1e-4)

    def test_a_slit_does_not_run_on_beyond_its_tip(self):
        """The square's integral and the slit's share of it are known in closed form."""
        low, high = 0.5 - 1e-5, 0.5 + 1e-5
        nodes = mfquad.nodes(mfquad.Shape.polygon(
            [[0, 0], [1, 0], [1, low], [0.5, low], [0.5, high], [1, high], [1, 1], [0, 1]]), 0.025)
        w = mfquad.singular_weights(*nodes, mfquad.weights(*nodes), [0.4, 0.5], -1).w
        whole = sum(2 * (a * np.arcsinh(0.5 / a) + 0.5 * np.arcsinh(a / 0.5)) for a in (0.4, 0.6))
        self.assertAlmostEqual(w.sum(), whole - 2e-5 * np.log(6), delta=1e-6)

    def test_a_vertex_of_too_many_sides_is_warned_of(self):
        angle = np.arange(8) * np.pi / 4
        shape = mfquad.Shape.mesh(
            np.r_[np.c_[np.cos(angle), np.sin(angle), 0 * angle], [[0, 0, 1], [0, 0, -1]]],
            [(i, (i + 1) % 8, tip) for i in range(8) for tip in (8, 9)])
        nodes = mfquad.nodes(shape, 0.1)
        rule = mfquad.weights(*nodes, shape=shape)
        with self.assertWarnsRegex(mfquad.RuleWarning, "too rough or coarse"):
            mfquad.singular_weights(*nodes, rule, [0, 0, 0.95], -2)

    def test_a_strong_singularity_beside_a_coarse_boundary_is_right_or_warned_of(self):
        """The sides fit there, but only in a ball of a few spacings."""
        shape = mfquad.Shape.level_set(lambda x: np.linalg.norm(x) - 1, [-1.1] * 3, [1.1] * 3)
        nodes = mfquad.nodes(shape, 0.15, kind="random")
        rule = mfquad.weights(*nodes)
        for outward in np.r_[np.eye(3), -np.eye(3)]:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                found = mfquad.singular_weights(*nodes, rule, 1.2 * outward, -2.7)
            error = abs(found.w.sum() / over_ball(3, 1.2, -2.7, 0) - 1)
            self.assertTrue(error < 3e-4 or "too rough" in "".join(found.report["warning_text"]))

    def test_refusals(self):
        nodes = square(20)
        rule = mfquad.weights(*nodes)
        with self.assertRaisesRegex(mfquad.Error, "above -2"):
            mfquad.singular_weights(*nodes, rule, [0, 0], -2)


class Program(ProgramTest):
    def test_weights_and_integrals(self):
        rows = disk(2000)
        self.write("nodes.csv", as_text(np.c_[rows, np.exp(rows[:, 0] - 1)], "x,y,nx,ny,f"))
        options = ["nodes.csv", "--singular", "1,0", "--power"]
        table = numbers_of(self.mfquad("weights", *options, "-1").stdout)
        self.assertAlmostEqual(table["w"].sum(), 4, delta=1e-6)
        result = cells_of(self.mfquad("integrate", *options, "log", "--column", "f").stdout)
        self.assertAlmostEqual(float(result["integral"][0]), over_ball(2, 1, "log", 1),
                               delta=min(1e-6, 10 * float(result["error_estimate"][0])))
        self.write("half.csv", as_text(rows[rows[:, 0] > 0], "x,y,nx,ny"))
        half = self.mfquad("weights", "half.csv", "--side", "x=0", "--singular", "0.5,0", "--power",
                           "2").stdout
        self.assertAlmostEqual(numbers_of(half)["w"].sum(), 3 * np.pi / 8 - 2 / 3, delta=1e-5)
        self.assert_refused(["weights", *options, "-2"], "above -2", status=2)
        self.assert_refused(["weights", *options[:3]], "go together", status=2)
        self.write("sphere.csv", as_text(sphere(), "x,y,z,nx,ny,nz"))
        self.assert_refused(["weights", "sphere.csv", "--singular", "0,0,1", "--power", "-1"],
                            "nodes in a domain")
