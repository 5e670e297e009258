"""Bare nodes as simulation codes have them: wall layers, jumps and voids."""
import unittest
import warnings

import numpy as np
from scipy.special import i1

import mfquad


def channel(across, slope=0.0, along=61):
    """Columns of nodes over the wall y = slope sin(pi x), with each corner once for each side."""
    u, t = np.meshgrid(np.linspace(0, 2, along), across, indexing="ij")
    x = np.c_[u.ravel(), (t + slope * np.sin(np.pi * u)).ravel()]
    rise = np.c_[-slope * np.pi * np.cos(np.pi * x[:, 0]), np.ones(len(x))]
    sides = [(t == 0, -rise), (t == 1, rise), (u == 0, 0 * x - [1, 0]), (u == 2, 0 * x + [1, 0])]
    return (x, np.vstack([x[on.ravel()] for on, _ in sides]),
            np.vstack([normal[on.ravel()] for on, normal in sides]), t.ravel())


class BareNodes(unittest.TestCase):
    def test_a_layer_on_a_wavy_wall_beats_the_trapezoid_rule(self):
        steps = np.minimum(1e-4 * 1.25 ** np.arange(52), 0.035)
        across = np.r_[0, np.cumsum(steps)] / np.cumsum(steps)[-1]
        x, z, normals, height = channel(across, slope=0.1)
        for method in "auto", "mfd":
            w = mfquad.weights(x, z, normals, method=method).w
            self.assertAlmostEqual(w @ np.exp(x[:, 0]) / np.expm1(2), 1, delta=1e-6)
            for width in 1e-3, 1e-2:
                profile = np.exp(-across / width) / width
                lumped = np.diff(across) @ (profile[1:] + profile[:-1]) / 2
                found = w @ np.exp(-height / width) / width / 2
                self.assertLess(abs(found - 1), abs(lumped - 1), (method, width))

    def test_a_jump_costs_nothing_if_its_interface_has_two_faces(self):
        y, z, normals = mfquad.nodes(mfquad.Shape.level_set(lambda x: x @ x - 1, [-2, -2], [2, 2]),
                                     0.03)
        y = y[abs(np.hypot(*y.T) - 0.5) > 0.015]
        turn = np.linspace(0, 2 * np.pi, 104, endpoint=False)
        ring = np.c_[np.cos(turn), np.sin(turn)]
        w, _ = mfquad.weights(y, np.r_[z, ring / 2, ring / 2], np.r_[normals, ring, -ring])
        f = np.exp(y[:, 0]) * np.where(np.hypot(*y.T) < 0.5, 3, 1)
        self.assertAlmostEqual(w @ f / (2 * np.pi * (i1(1) + i1(0.5))), 1, delta=1e-9)

    def test_a_tank_that_is_not_full_is_named(self):
        _, z, normals, _ = channel(np.linspace(0, 1, 41), along=81)
        x = np.indices((80, 40)).reshape(2, -1).T / 40 + 1 / 80
        x += np.random.default_rng(0).uniform(-0.004, 0.004, x.shape)
        for level, is_named in (1, False), (0.95, True):
            with warnings.catch_warnings(record=True) as said:
                warnings.simplefilter("always")
                mfquad.weights(x[x[:, 1] < level], z, normals)
            self.assertEqual(any("void" in str(each.message) for each in said), is_named)
