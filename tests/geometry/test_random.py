"""Seeded solids, spoilt as meshes and sampled as clouds. MFQUAD_CASES sets how many of each."""
import os
import unittest
import warnings

import numpy as np

import mfquad
from cli.support import sphere
from geometry import solids

CASES = int(os.environ.get("MFQUAD_CASES", 30))
K = np.array([0.6, -0.5, 0.4])


def solid_of(seed):
    random = np.random.default_rng(seed)
    kinds = list(solids.KINDS.values())
    return solids.turned(kinds[seed % len(kinds)](random), random), random


def with_t_junction(triangles, random):
    a, b, c = triangles[0]
    on_side = a + np.sort(random.uniform(0.1, 0.9, 2))[:, None] * (b - a)
    row = [a, *on_side, b]
    return np.r_[[(p, q, c) for p, q in zip(row, row[1:])], triangles[1:]]


def with_no_area(triangles, random):
    a, b, c = triangles[0]
    m = a + random.uniform(0.1, 0.9) * (b - a)
    return np.r_[[(a, m, c), (m, b, c), (a, b, m), (a, a, c)], triangles[1:]]


def with_pinhole(triangles, random):
    outer = triangles[0]
    inner = outer.mean(0) + 10 ** random.uniform(-3, -1) * (outer - outer.mean(0))
    return np.r_[solids.band(outer, inner), triangles[1:]]


def with_copy_inside(triangles, random):
    """A body that stands on a facet from within, and so adds nothing."""
    base = triangles[0].mean(0) + 0.3 * (triangles[0] - triangles[0].mean(0))
    normal = solids.vector_areas(triangles[:1])[0] / solids.areas_of(triangles[:1])
    apex = np.tile(base.mean(0) - random.uniform(0.002, 0.004) * normal, (3, 1))
    return np.r_[triangles, [base], solids.loft(apex, base)]


def with_fold(triangles, random):
    """A vertex within a facet has slid over its side, so the mesh crosses itself."""
    outer = triangles[0]
    inner = outer.mean(0) + 0.5 * (outer - outer.mean(0))
    slid = inner[0] + random.uniform(1.1, 1.3) * (inner[1:].mean(0) - inner[0])
    return np.r_[solids.band(outer, inner), solids.loft(inner, np.tile(slid, (3, 1))),
                 triangles[1:]]


def halves(triangles, overlap, random):
    """The solid's two sides of a plane, as two bodies that are left open there."""
    normal = random.normal(size=3)
    heights = (triangles - triangles.mean((0, 1))) @ normal
    bodies = []
    for side in heights + overlap, overlap - heights:
        pieces = []
        for corners, h in zip(triangles, side):
            polygon = []
            for i, j in (0, 1), (1, 2), (2, 0):
                polygon += [corners[i]] * int(h[i] > 0)
                if (h[i] > 0) != (h[j] > 0):
                    polygon.append(corners[i] + h[i] / (h[i] - h[j]) * (corners[j] - corners[i]))
            pieces += [(polygon[0], p, q) for p, q in zip(polygon[1:], polygon[2:])]
        bodies.append(pieces)
    return np.vstack(bodies)


SPOILERS = [with_t_junction, with_no_area, with_pinhole, with_copy_inside, with_fold]


def shape_of(triangles):
    return mfquad.Shape.mesh(triangles.reshape(-1, 3),
                             np.arange(triangles.size // 3).reshape(-1, 3))


class Random(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("ignore", mfquad.RuleWarning)

    def assert_solid(self, triangles, clean, tolerance, with_rule):
        shape = shape_of(triangles)
        volume = np.sum(clean[:, 0] * solids.vector_areas(clean)) / 3
        self.assertAlmostEqual(shape.volume / volume, 1, delta=tolerance)
        self.assertAlmostEqual(shape.boundary_measure / solids.areas_of(clean).sum(), 1,
                               delta=tolerance)
        if with_rule:
            y, z, normals = mfquad.nodes(shape, (shape.boundary_measure / 1000) ** 0.5)
            w, v = mfquad.weights(y, z, normals, shape=shape)
            np.testing.assert_allclose([w @ np.exp(y @ K), v @ np.exp(z @ K)],
                                       solids.integrals(clean, K), rtol=max(tolerance, 1e-4))

    def test_spoilt_meshes_have_the_clean_integrals(self):
        for seed in range(CASES):
            clean, random = solid_of(seed)
            for i, spoil in enumerate(SPOILERS):
                with self.subTest(seed=seed, how=spoil.__name__):
                    spoilt = spoil(random.permutation(clean), random)
                    is_single = random.random() < 0.5 and spoil is not with_fold
                    self.assert_solid(spoilt.astype(np.float32 if is_single else float), clean,
                                      2e-5 if is_single else 1e-9, (seed + i) % 15 == 0)

    def test_parts_that_overlap_give_the_whole(self):
        for seed in range(CASES):
            clean, random = solid_of(seed)
            if seed % len(solids.KINDS) != list(solids.KINDS).index("tube"):  # a lid would close it
                with self.subTest(seed):
                    self.assert_solid(halves(clean, 0.02, random), clean, 1e-8, seed % 10 == 0)

    def test_blocks_that_touch_and_overlap_give_their_union(self):
        for seed in range(CASES):
            random = np.random.default_rng(seed)
            lows = random.integers(0, 3, (random.integers(2, 6), 3))
            blocks = [(low, low + random.integers(2, 4, 3)) for low in lows]
            axes = solids.turned(np.eye(3), random) / 3
            triangles = np.vstack([solids.block(*block) for block in blocks]) @ axes
            with self.subTest(seed):
                self.assert_solid(triangles.astype(np.float32 if seed % 2 else float),
                                  solids.union_of_blocks(*blocks) @ axes, 2e-5, seed % 10 == 0)

    def test_clouds_with_edges_are_right_or_warned_of(self):
        for seed in range(CASES):
            triangles, random = solid_of(seed)
            z, normals = solids.sample(triangles, random.integers(1500, 6000), random)
            with self.subTest(seed):
                rule = mfquad.surface_weights(z, normals)
                error = abs(rule.v @ np.exp(z @ K) / solids.integrals(triangles, K)[1] - 1)
                self.assertLess(error, 10 * rule.report["self_check"])
                self.assertLess(error, 3e-2 if rule.report["warnings"] else 3e-3)

    def test_the_check_and_the_estimate_see_noise(self):
        random = np.random.default_rng(0)
        points = sphere(2000)[:, :3]
        for in_normals, in_points in (1e-3, 0), (1e-2, 0), (0.1, 0), (0, 1e-4), (0, 3e-3):
            z = points + in_points * random.normal(size=points.shape)
            normals = points + in_normals * random.normal(size=points.shape)
            rule = mfquad.surface_weights(z, normals, estimate=True)
            value, estimate = rule.integrate_boundary(np.exp(z[:, 2]))
            error = abs(value - 4 * np.pi * np.sinh(1))
            self.assertTrue(error / 3 < estimate < 1000 * error)
            self.assertGreater(rule.report["self_check"], error / value / 3)
