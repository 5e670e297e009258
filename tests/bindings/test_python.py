"""The Python package, against closed forms."""
import copy
import os
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import mfquad
from cli.support import (EXP_OVER_CIRCLE, EXP_OVER_DISK, ProgramTest, cube_stl, disk, hemisphere,
                         sphere)

ROWS = disk(1000)
Y, Z = ROWS[:, :2], ROWS[ROWS[:, 2:].any(axis=1), :2]


class Weights(ProgramTest):
    def test_a_rule_is_a_pair_with_a_report(self):
        w, v = rule = mfquad.weights(Y, Z, Z, order=6, method="mfd", solver="qr")
        self.assertAlmostEqual(w @ np.exp(Y[:, 0]), EXP_OVER_DISK, delta=1e-5)
        self.assertAlmostEqual(v @ np.exp(Z[:, 0]), EXP_OVER_CIRCLE, delta=1e-5)
        self.assertEqual([rule.report[key] for key in ("order", "method", "solver")],
                         [6, "mfd", "qr"])
        self.assertEqual(pickle.loads(pickle.dumps(rule)).report, rule.report)

    def test_any_layout_of_an_array_will_do(self):
        w = mfquad.weights(np.asfortranarray(Y), Z.tolist(), np.repeat(Z, 2, axis=0)[::2]).w
        np.testing.assert_array_equal(w, mfquad.weights(Y.copy(), Z, Z).w)

    def test_the_estimate_covers_the_error(self):
        rule = mfquad.weights(Y, Z, Z, estimate=True)
        exact = np.pi * (1 - np.exp(-5)) / 5
        value, error = rule.integrate(np.exp(-5 * (Y ** 2).sum(axis=1)))
        self.assertTrue(abs(value - exact) < error < 0.01 * exact)
        self.assertAlmostEqual(rule.integrate_boundary(np.exp(Z[:, 0])).value, EXP_OVER_CIRCLE, 3)
        self.assertEqual(mfquad.integrate([1e16, 1, -1e16], [1, 1, 1]).value, 1)

    def test_failures_are_exceptions(self):
        with self.assertRaisesRegex(mfquad.Error, "^boundary node 0: its normal is zero") as caught:
            mfquad.weights(Y, Z, 0 * Z)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).status, "MFQ_INVALID_NODES")
        for kind, message, call in [
                (ValueError, r"y has the shape \(2, 1110\)", lambda: mfquad.weights(Y.T, Z, Z)),
                (ValueError, "110 nodes but 109", lambda: mfquad.weights(Y, Z, Z[1:])),
                (ValueError, "'auto', 'mfd'", lambda: mfquad.weights(Y, Z, Z, method="fem")),
                (ValueError, "out of range", lambda: mfquad.weights(Y, Z, Z, order=2 ** 32 + 5)),
                (TypeError, "no option 'ordre'", lambda: mfquad.weights(Y, Z, Z, ordre=5)),
                (TypeError, "real numbers", lambda: mfquad.weights(Y * 1j, Z, Z)),
                (ValueError, "one value", lambda: mfquad.integrate([1, 2], [1]))]:
            self.assertRaisesRegex(kind, message, call)

    def test_arrays_with_a_column_for_each_point_are_named(self):
        with self.assertRaisesRegex(ValueError, "transpose"):
            mfquad.weights(Y.T, Z.T, Z.T)

    def test_the_number_of_companions(self):
        for estimate, count in (True, 4), (1, 1), (7, 7):
            self.assertEqual(len(mfquad.weights(Y, Z, Z, estimate=estimate).companion_w), count)
        self.assertRaisesRegex(ValueError, "up to 64", mfquad.weights, Y, Z, Z, estimate=2**32 + 1)

    def test_the_trace(self):
        lines = []
        mfquad.weights(Y, Z, Z, trace=lines.append)
        self.assertRegex("\n".join(lines), "order 5")

    def test_faults_name_every_node(self):
        self.assertEqual(mfquad.faults(Y, Z, Z), ({}, {}))
        found = mfquad.faults(np.r_[Y, [[1.2, 0], [0, -1.3]]], Z, Z)
        self.assertEqual(found.y, dict.fromkeys([len(Y), len(Y) + 1], "MFQ_NODES_OUTSIDE"))
        self.assertEqual(mfquad.faults(Y, Z, -Z).z, dict.fromkeys(range(110), "MFQ_INWARD_NORMALS"))

    def test_warnings_are_warnings(self):
        with self.assertWarnsRegex(mfquad.RuleWarning, "order") as caught:
            mfquad.weights(*mfquad.nodes("ellipse", 0.4))
        self.assertEqual(caught.filename, __file__)

    def test_an_exception_in_the_callback_cancels(self):
        fractions = []
        mfquad.weights(Y, Z, Z, progress=lambda phase, fraction: fractions.append(fraction))
        self.assertTrue(0 <= fractions[0] < fractions[-1] <= 1)
        with self.assertRaises(ZeroDivisionError):
            mfquad.weights(Y, Z, Z, progress=lambda phase, fraction: 1 / 0)

    def test_ctrl_c_while_the_library_runs(self):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        nodes, started, fractions = mfquad.nodes("torus", 0.04), threading.Event(), []
        sender = threading.Thread(
            target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT))
        sender.start()
        with self.assertRaises(KeyboardInterrupt):
            mfquad.weights(*nodes, progress=lambda _, done: (fractions.append(done), started.set()))
        sender.join()
        self.assertLess(max(fractions), 1)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_calls_from_several_threads(self):
        with ThreadPoolExecutor(2) as pool:
            rules = list(pool.map(lambda _: mfquad.weights(Y, Z, Z, threads=1), range(2)))
        np.testing.assert_array_equal(rules[0].w, rules[1].w)


class Surfaces(ProgramTest):
    def test_a_sphere_from_points_alone(self):
        z = sphere(800)[:, :3]
        normals = mfquad.normals(z)
        np.testing.assert_allclose(normals, z, atol=1e-4)
        signs = np.random.default_rng(1).choice([-1, 1], (len(z), 1))
        np.testing.assert_array_equal(mfquad.orient_normals(z, signs * z), z)
        rule = mfquad.surface_weights(z, normals, estimate=True)
        value, error = rule.integrate_boundary(np.exp(z[:, 0]))
        self.assertAlmostEqual(value, 4 * np.pi * np.sinh(1), delta=1e-3)
        self.assertLess(error, 1e-2)

    def test_a_stray_point_has_the_largest_error(self):
        _, errors = mfquad.normals_with_errors(np.r_[sphere(800)[:, :3], [[0, 0, 1.7]]])
        self.assertAlmostEqual(errors[-1], np.pi)
        self.assertLess(errors[:-1].max(), 0.01)

    def test_a_hemisphere(self):
        z, rim, tangents = hemisphere()
        rule = mfquad.surface_weights(z, z, rim=rim, tangents=tangents, rim_length=2 * np.pi)
        self.assertAlmostEqual(rule.v @ np.exp(z[:, 2]), 2 * np.pi * (np.e - 1), delta=1e-3)
        self.assertAlmostEqual(rule.u @ rim[:, 0] ** 2, np.pi, delta=1e-3)
        with self.assertWarns(mfquad.RuleWarning):
            found = mfquad.surface_weights(z, z, find_rim=True)
        self.assertAlmostEqual(found.v @ z[:, 2], np.pi, delta=1e-2)

    def test_open_surfaces_have_estimates(self):
        z, rim, tangents = hemisphere()
        rule = mfquad.surface_weights(z, z, rim=rim, tangents=tangents, estimate=True)
        with self.assertWarns(mfquad.RuleWarning):
            found = mfquad.surface_weights(z, z, find_rim=True, estimate=True)
        for (value, estimate), true, most in (
                (rule.integrate_boundary(np.exp(z[:, 2])), 2 * np.pi * (np.e - 1), 1e-3),
                (mfquad.integrate(rim[:, 0] ** 2, rule.u, rule.companion_u), np.pi, 1e-3),
                # The rim, of length 2 pi, is known to within half a spacing of 0.08.
                (found.integrate_boundary(np.exp(-9 * z[:, 2])), 2 * np.pi / 9, 6 * np.pi * 0.04),
                (found.integrate_boundary(z[:, 2] ** 2), 2 * np.pi / 3, 1e-2)):
            self.assertLess(abs(value - true), estimate)
            self.assertLess(estimate, most)


class Meshes(ProgramTest):
    """A quarter of the ring between the radii 1 and 2, in quadrilaterals and triangles."""

    def setUp(self):
        super().setUp()
        r, angle = np.meshgrid(np.linspace(1, 2, 13), np.linspace(0, np.pi / 2, 25))
        self.vertices = np.c_[(r * np.cos(angle)).ravel(), (r * np.sin(angle)).ravel()]
        first = np.arange(r.size).reshape(r.shape)[:-1, :-1].reshape(-1, 1)
        self.cells = first[:100] + [0, 1, 14, 13], *(
            first[100:] + corners for corners in ([0, 1, 14], [0, 13, 14]))

    def test_the_smooth_shape_and_the_facets(self):
        x, y = self.vertices.T
        rule = mfquad.mesh_weights(self.vertices, *self.cells, estimate=True)
        value, error = rule.integrate(x * y**2)
        self.assertLess(abs(value - 31 / 15), min(error, 1e-6))
        self.assertAlmostEqual(rule.integrate_boundary(x).value, 6.5, delta=1e-6)
        flat = mfquad.mesh_weights(self.vertices, *self.cells, facets=True)
        self.assertAlmostEqual(flat.w.sum(), 36 * np.sin(np.pi / 48), delta=1e-10)

    def test_a_corner_has_a_node_for_each_side(self):
        nodes = mfquad.mesh_nodes(self.vertices, *self.cells)
        np.testing.assert_array_equal(self.vertices[nodes.z_vertices], nodes.z)
        at_corner = nodes.normals[nodes.z_vertices == 0]
        np.testing.assert_allclose(at_corner[np.argsort(at_corner[:, 0])], -np.eye(2), atol=1e-6)

    def test_a_warning_of_mending_comes_once(self):
        apart = np.r_[self.vertices, self.vertices]
        with self.assertWarns(mfquad.RuleWarning) as caught:
            rule = mfquad.mesh_weights(apart, self.cells[0] + len(self.vertices), *self.cells[1:])
        self.assertEqual(len(caught.warnings), 1)
        self.assertAlmostEqual(rule.w.sum(), 0.75 * np.pi, delta=1e-5)


class Geometry(ProgramTest):
    def assert_volume(self, nodes, volume, delta):
        self.assertAlmostEqual(mfquad.weights(*nodes).w.sum(), volume, delta=delta)

    def test_shapes(self):
        self.assert_volume(mfquad.nodes("ellipse", 0.05, kind="halton"), 0.75 * np.pi, 1e-4)
        circle = mfquad.Shape.level_set(lambda x: x @ x - 1, [-1, -1], [1, 1])
        self.assert_volume(mfquad.nodes(circle, lambda x: 0.07 + 0.02 * x[0]), np.pi, 1e-3)
        square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        self.assert_volume(mfquad.nodes(mfquad.Shape.polygon(square, square / 2), 0.03), 3, 1e-3)
        corner = mfquad.Shape.mesh(np.eye(4)[:, :3], [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]])
        self.assertAlmostEqual(corner.volume, 1 / 6)
        self.assertAlmostEqual(mfquad.Shape.read(self.write("a.stl", cube_stl())).volume, 1)

    def test_patches(self):
        def arc(patch, u):
            angle = np.pi * (patch + u[0])
            return 2 * np.cos(angle), np.sin(angle)
        self.assert_volume(mfquad.nodes(mfquad.Shape.patches(2, 2, arc), 0.08), 2 * np.pi, 1e-3)
        with self.assertRaisesRegex(ValueError, "gave 1 coordinates"):
            mfquad.Shape.patches(2, 1, lambda _, u: u)

    def test_what_a_shape_tells(self):
        self.assertEqual([mfquad.Shape.builtin(name).dim for name in mfquad.Shape.builtin_names()],
                         [2] * 3 + [3] * 4)
        triangle = mfquad.Shape.polygon([[1, 2], [4, 2], [1, 3]])
        np.testing.assert_allclose(triangle.bounds, [[1, 2], [4, 3]], atol=0.1)
        self.assertEqual(triangle.contains([[3, 2.1], [3, 2.9]]).tolist(), [True, False])
        self.assertRaises(ValueError, triangle.contains, [[3, 2, 0]])

    def test_a_boundary_around_given_nodes(self):
        inside = mfquad.nodes("ellipse", 0.05, cover="open").y
        for spacing in None, 0.04:
            nodes = mfquad.add_boundary("ellipse", inside, spacing)
            np.testing.assert_array_equal(nodes.y, np.r_[nodes.z, inside])
            self.assertAlmostEqual(len(nodes.z), 5.526 / (spacing or 0.05), delta=12)
            self.assert_volume(nodes, 0.75 * np.pi, 1e-4)

    def test_the_facets_of_a_shape_are_used(self):
        """Without them the errors are above these bounds."""
        cube = mfquad.Shape.read(self.write("a.stl", cube_stl()))
        y, z, normals = mfquad.nodes(cube, 0.07)
        for estimate in False, True:
            rule = mfquad.weights(y, z, normals, shape=cube, estimate=estimate)
            value, error = rule.integrate(y[:, 0] ** 2 * y[:, 1])
            self.assertAlmostEqual(value, 1 / 6, delta=2e-6)
            self.assertEqual(np.isfinite(error), estimate)
            rule = mfquad.surface_weights(z, normals, shape=cube, estimate=estimate)
            self.assertAlmostEqual(rule.v @ z[:, 0] ** 2, 7 / 3, delta=2e-5)
        with self.assertRaises(mfquad.Error):
            mfquad.weights(2 * y, 2 * z, normals, shape=cube)
        with self.assertRaises(TypeError):
            mfquad.weights(y, z, normals, shape="torus")

    def test_a_copy_of_a_shape_outlives_the_original(self):
        for duplicate in copy.copy, copy.deepcopy:
            shape = duplicate(mfquad.Shape.builtin("ellipse"))
            self.assert_volume(mfquad.nodes(shape, 0.05), 0.75 * np.pi, 1e-4)

    def test_an_exception_in_a_level_set_comes_through(self):
        with self.assertRaises(IndexError):
            mfquad.nodes(mfquad.Shape.level_set(lambda x: x[2], [-1, -1], [1, 1]), 0.1)
