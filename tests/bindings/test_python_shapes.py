"""The Python calls that need a shape but no nodes, and the place of an error."""
import unittest

import numpy as np

import mfquad

TRIANGLE = mfquad.Shape.polygon([[0, 0], [1, 0], [0, 1]])


class OnShapes(unittest.TestCase):
    def test_an_integral_to_a_tolerance(self):
        found = mfquad.integrate_shape(TRIANGLE, lambda x: np.sqrt(x[:, 0]), 1e-7)
        self.assertTrue(found.converged)
        self.assertAlmostEqual(found.value * 15 / 4, 1, delta=1e-7)

    def test_a_missed_tolerance_warns(self):
        with self.assertWarnsRegex(mfquad.RuleWarning, "allow more"):
            found = mfquad.integrate_shape(TRIANGLE, lambda x: x[:, 0] > x[:, 1], max_nodes=20000)
        self.assertFalse(found.converged)
        self.assertAlmostEqual(found.value, 0.25, delta=found.error)

    def test_the_function_may_fail(self):
        with self.assertRaises(ZeroDivisionError):
            mfquad.integrate_shape("ellipse", lambda x: 1 / 0)
        with self.assertRaisesRegex(ValueError, "one value for each row"):
            mfquad.integrate_shape("ellipse", lambda x: x[0])

    def test_cut_boxes(self):
        rules = mfquad.cut_boxes(TRIANGLE, [-0.5, -0.5], [1.5, 1.5], [2, 4], order=3)
        self.assertEqual(list(rules.box), [2, 3, 4])
        np.testing.assert_allclose(8 * np.add.reduceat(rules.w, rules.y_start[:-1]), [2, 1, 1])
        self.assertAlmostEqual(rules.v @ (rules.z * rules.normals).sum(axis=1), 1)
        self.assertEqual(len(mfquad.cut_boxes(TRIANGLE, [5, 5], [6, 6], 3).y), 0)
        inside = mfquad.cut_boxes(TRIANGLE, [0.1, 0.1], [0.3, 0.3], 2, count_whole_only=True)
        self.assertEqual((len(inside.whole), inside.whole_count), (0, 4))
        with self.assertRaisesRegex(ValueError, "2 coordinates"):
            mfquad.cut_boxes(TRIANGLE, [0, 0, 0], [1, 1, 1], 3)

    def test_an_error_lies_at_a_kink(self):
        y, z, normals = mfquad.nodes("ellipse", 0.02)
        shares = mfquad.locate_error(y, abs(y[:, 0] - 0.3), mfquad.weights(y, z, normals).w)
        self.assertGreater(shares[abs(y[:, 0] - 0.3) < 0.2].sum(), 0.99)
