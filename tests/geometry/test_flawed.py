"""Small meshes, polygons and clouds with the flaws that real ones have, through the program."""
import re
from pathlib import Path

import numpy as np

from cli.support import ProgramTest, as_text, numbers_of, sphere
from geometry import solids

FILES = Path(__file__).parent / "flawed"
K = np.array([0.6, -0.5, 0.4])
BASE = (0, 0, 0), (2, 2, 1)


def triangles_of(name):
    words = re.findall(r"vertex\s+(\S+)\s+(\S+)\s+(\S+)", (FILES / name).read_text())
    return np.array(words, dtype=float).reshape(-1, 3, 3)


def over_sphere(top=-1):
    """The integral of exp(z) over the unit sphere above this height."""
    return 2 * np.pi * (np.e - np.exp(top))


class Flawed(ProgramTest):
    def assert_sums(self, done, k, true, tolerance):
        """`true` has the sums of w and v, and those with exp(k . x); None where it is not known."""
        table = numbers_of(done.stdout)
        f = np.exp(sum(c * table[name] for c, name in zip(k, "xyz")))
        sums = [table[w] @ g for g in (f ** 0, f) for w in "wv"]
        for found, wanted, allowed in zip(sums, true, [tolerance] * 2 + [max(tolerance, 1e-5)] * 2):
            if wanted is not None:
                self.assertAlmostEqual(found / wanted, 1, delta=allowed)
        return table

    def test_meshes_are_mended(self):
        for name, volume, area, truth, warning in [
                ("zero_area", 2.25, 9.5 + 2 ** 0.5, triangles_of("zero_area.stl"), None),
                ("contact", 5, 20, [BASE, [(0.5, 0.5, 1), (1.5, 1.5, 2)]], "hides an area of 2,"),
                ("contact_silent", 4.25, 18, [BASE, [(0.3, 0.9, 1), (0.8, 1.4, 2)]], "of 0.5,"),
                ("overlap", 4.25, 18, [BASE, [(0.3, 0.9, 0.999), (0.8, 1.4, 2)]], "of 0.502,"),
                ("pinhole", 4, 16, [BASE], "1 hole was closed"),
                ("t_junction", 4, 16, [BASE], "1 T-junction was stitched")]:
            with self.subTest(name):
                truth = solids.union_of_blocks(*truth) if isinstance(truth, list) else truth
                done = self.mfquad("weights", FILES / f"{name}.stl", "--spacing", 0.14)
                self.assert_sums(done, K, (volume, area, *solids.integrals(truth, K)), 1e-6)
                if warning:
                    self.assertRegex(done.stderr, f"warning: .*{warning}")

    def test_narrow_features_survive_as_bare_nodes(self):
        for name, volume, area in ("engraved.stl", 7958, 2448), ("narrow_gap.stl", 4116.1, 1662):
            with self.subTest(name):
                nodes = self.mfquad("nodes", FILES / name, "--spacing", 1.3).stdout
                true = volume, area, *solids.integrals(triangles_of(name), K / 20)
                self.assert_sums(self.mfquad("weights", "-", input=nodes), K / 20, true, 1e-3)

    def test_thin_walls_get_positive_weights(self):
        done = self.mfquad("weights", FILES / "thin_walls.stl", "--spacing", 0.9, "--positive")
        true = 4030, 8282, *solids.integrals(triangles_of("thin_walls.stl"), K / 20)
        table = self.assert_sums(done, K / 20, true, 1e-6)
        self.assertGreaterEqual(min(*table["w"], *table["v"]), 0)

    def test_polygons_are_mended(self):
        def moments(*corners):
            """Of exp(x / 5) over a polygon and along it."""
            a = np.array(corners, dtype=float)
            side = np.roll(a, -1, 0) - a
            t, weights = np.polynomial.legendre.leggauss(10)
            means = np.exp((a[:, :1] + side[:, :1] * (t + 1) / 2) / 5) @ weights / 2
            return np.array([5 * means @ side[:, 1], means @ np.hypot(*side.T)])
        square, hole = [(0, 0), (10, 0), (10, 10), (0, 10)], [(4, 4), (6, 4), (6, 6), (4, 6)]
        done = self.mfquad("weights", FILES / "closed_twice.csv", "--spacing", 0.2)
        true = moments(*square) + moments(*hole) * [-1, 1]
        self.assert_sums(done, [0.2], (96, 48, *true), 1e-6)
        done = self.mfquad("weights", FILES / "small_loop.csv", "--spacing", 0.2)
        true = moments(*square[:3], (5.01, 10), (5.01, 9.99), square[3])
        self.assert_sums(done, [0.2], (100 - 0.02505, None, *true), 1e-6)
        self.assertIn("inside out was cut off", done.stderr)

    def test_samples_of_rough_thin_and_sharp_solids(self):
        random = np.random.default_rng(1)
        rough = solids.geodesic_ball(5)
        bumps = np.sin(1e4 * rough @ K)[..., None]
        for name, triangles, count in [("rough", rough * (1 + 0.004 * bumps), 3000),
                                       ("slab", solids.box(5, 2.5, 0.25), 2500),
                                       ("wedge", solids.wedge(np.radians(20), 1.5), 3000)]:
            with self.subTest(name):
                self.write("cloud.xyz", as_text(np.hstack(solids.sample(triangles, count, random))))
                true = None, solids.areas_of(triangles).sum(), None, \
                    solids.integrals(triangles, K)[1]
                self.assert_sums(self.mfquad("weights", "cloud.xyz", "--surface"), K, true, 1e-3)

    def test_strays_are_named_and_spoil_nothing(self):
        strays = [(0.04, 1.35, -1.07), (0.983, -0.272, 0.149), (-0.51, 0.87, -0.59), (0, 0.1, 0.6)]
        self.write("cloud.xyz", as_text(np.r_[sphere(3000)[:, :3], strays]))
        normals = self.mfquad("normals", "cloud.xyz")
        self.assertIn("rows 3001, 3002, 3003, 3004", normals.stderr)
        done = self.mfquad("weights", "-", "--surface", input=normals.stdout)
        table = self.assert_sums(done, [0, 0, 1], (None, 4 * np.pi, None, over_sphere()), 1e-6)
        self.assertEqual(list(np.flatnonzero(table["v"] == 0)), [3000, 3001, 3002, 3003])
        self.assertRegex(done.stderr, r"4 stray points.*node 3003 \(row 3005\)")

    def test_the_rim_of_a_scan_is_found(self):
        random = np.random.default_rng(2).normal(size=(4000, 3))
        for points in sphere(3000)[:, :3], random / np.linalg.norm(random, axis=1, keepdims=True):
            self.write("scan.xyz", as_text(np.tile(points[points[:, 2] > -0.5], 2)))
            self.assert_refused(["weights", "scan.xyz", "--surface"], "is open.*--find-rim")
            done = self.mfquad("weights", "scan.xyz", "--find-rim")
            self.assert_sums(done, [0, 0, 1], (None, 3 * np.pi, None, over_sphere(-0.5)), 1e-2)
            length, share = re.search(r"length (\S+) was found.* by (\S+) of", done.stderr).groups()
            self.assertAlmostEqual(float(length), np.pi * 3 ** 0.5, delta=0.3)
            self.assertTrue(5e-3 < float(share) < 5e-2)

    def assert_open_area(self, shape, spacing, keeps, area, share=0.5):
        self.mfquad("nodes", shape, "--surface", "--spacing", spacing, "-o", "whole.csv")
        rows = np.loadtxt(self.folder / "whole.csv", delimiter=",", skiprows=1)
        self.write("scan.xyz", as_text(rows[keeps(*rows.T[:3])]))
        table = numbers_of(self.mfquad("weights", "scan.xyz", "--find-rim").stdout)
        self.assertAlmostEqual(table["v"].sum() / area, 1, delta=share * spacing)

    def test_a_rim_is_followed_round_saddles_and_over_edges(self):
        """Each cut halves the surface, by its symmetry."""
        half_torus = 2 * np.pi**2 * 0.32
        self.assert_open_area("torus", 0.07, lambda x, y, z: z > 0, half_torus)
        self.assert_open_area("torus", 0.07, lambda x, y, z: 0.3 * x + 0.2 * y + z > 0, half_torus)
        self.assert_open_area("lshape", 0.08, lambda x, y, z: z > 0, 3 + 8 / 3)

    def test_the_ragged_rim_of_a_cut_lies_beyond_its_last_points(self):
        self.assert_open_area("torus", 0.07, lambda x, y, z: x > 0, 2 * np.pi**2 * 0.32, share=0.05)

    def test_no_rim_is_found_between_the_lines_of_a_scan(self):
        circle = np.exp(np.arange(40) * 1j * np.pi / 20)
        height, turn = np.meshgrid(np.linspace(0, 0.5, 100), circle)
        x, y, z = turn.real.ravel(), turn.imag.ravel(), height.ravel()
        self.write("scan.xyz", as_text(np.c_[x, y, z, x, y, 0 * z]))
        table = numbers_of(self.mfquad("weights", "scan.xyz", "--find-rim").stdout)
        self.assertAlmostEqual(table["v"].sum(), np.pi, delta=0.06)

    def test_the_ends_of_a_curve_are_found(self):
        arc = np.exp(1j * np.linspace(0, 2, 200))
        self.write("arc.csv", as_text(np.tile(np.c_[arc.real, arc.imag], 2), "x,y,nx,ny"))
        table = numbers_of(self.mfquad("weights", "arc.csv", "--find-rim").stdout)
        self.assertAlmostEqual(table["v"] @ table["x"], np.sin(2), delta=1e-6)

    def test_the_gaps_between_random_points_are_no_ends(self):
        for seed in range(5):
            arc = np.exp(4j * np.random.default_rng(seed).random(400))
            self.write("arc.csv", as_text(np.tile(np.c_[arc.real, arc.imag], 2), "x,y,nx,ny"))
            done = self.mfquad("weights", "arc.csv", "--find-rim")
            self.assertIn(" 2 ends were found", done.stderr)
            self.assertAlmostEqual(numbers_of(done.stdout)["v"].sum(), 4, delta=0.1)
