"""mfquad integrate on shapes, its column of errors, and mfquad cut."""
import importlib.util

import numpy as np

from cli.support import BUILD, PROGRAM, SOURCE, ProgramTest, as_text, cells_of, disk, numbers_of
from cut.pairs import dim_of, pairs, run, write_shapes

CACHE = (BUILD / "CMakeCache.txt").read_text()
HAS_STEP = "MFQ_WITH_STEP:BOOL=ON" in CACHE and bool(importlib.util.find_spec("gmsh"))


class Tolerance(ProgramTest):
    def test_the_tolerance_is_met(self):
        write_shapes(self.folder, HAS_STEP)
        shares = []
        for index, pair in enumerate(pairs(0, HAS_STEP)):
            if dim_of(pair.shape) == 3 and index % 9:
                continue
            tolerance = 1e-4 if dim_of(pair.shape) == 3 else [1e-4, 1e-6, 1e-8][index % 3]
            found = run(PROGRAM, self.folder, pair, tolerance)
            self.assertTrue(found.claims_success and found.error < 10 * tolerance, (pair, found))
            self.assertLess(found.nodes, 120000, pair)
            shares.append(found.error / tolerance)
        self.assertGreaterEqual(np.mean(np.array(shares) < 1), 0.95)

    def integral(self, shape, function, *options):
        done = self.mfquad("integrate", shape, "--function", function, *options)
        return float(cells_of(done.stdout)["integral"][0])

    def test_a_peak_needs_few_values(self):
        peak = next(pair for pair in pairs(0, False) if pair.name == "Runge peak")
        found = run(PROGRAM, self.folder, peak, 1e-6)
        self.assertLess(found.error, 1e-6)
        self.assertLess(found.nodes, 9000)

    def test_cusps_keep_their_length(self):
        for shape, length in [("x^2+y^2<1 && (x-0.5)^2+y^2>0.25", 3 * np.pi),
                              ("(x-1)^2+y^2<1 || (x+1)^2+y^2<1", 4 * np.pi)]:
            self.assertAlmostEqual(self.integral(shape, 1, "--surface") / length, 1, delta=1e-6)

    def test_unions_of_touching_rectangles(self):
        """Their measures are counts of pixels. Without a turn, they lie in the grid's lines."""
        random = np.random.default_rng(0)
        for trial in range(30):
            angle, pixels, parts = trial % 2 * random.uniform(), np.zeros((6, 6), bool), []
            c, s = np.cos(angle), np.sin(angle)
            for low in random.integers(0, 4, (3, 2)):
                high = np.minimum(4, low + random.integers(1, 4, 2))
                pixels[low[0] + 1:high[0] + 1, low[1] + 1:high[1] + 1] = True
                parts.append(f"{low[0]}<{c}*x+{s}*y<{high[0]} && {low[1]}<{c}*y-{s}*x<{high[1]}")
            table = numbers_of(self.mfquad("cut", "||".join(parts), "--grid", "10,6", "--order", 2,
                                           "--region", "-4,6,0,6", "--whole").stdout)
            length = sum(np.diff(pixels, axis=axis).sum() for axis in (0, 1))
            self.assertAlmostEqual(table["w"].sum(), pixels.sum(), delta=1e-6, msg=parts)
            self.assertAlmostEqual(table["v"].sum(), length, delta=1e-6, msg=parts)

    def test_small_bodies_are_found(self):
        random = np.random.default_rng(1)
        centres = np.indices((6, 6)).reshape(2, -1).T + random.uniform(-0.2, 0.2, (36, 2))
        radii = np.geomspace(0.01, 0.25, 36)
        shape = "||".join(f"(x-({x:.3f}))^2+(y-({y:.3f}))^2<{r}^2"
                          for (x, y), r in zip(centres, random.permutation(radii)))
        self.assertAlmostEqual(self.integral(shape, 1, "--box", "-1,6,-1,6"),
                               np.pi * radii @ radii, delta=1e-6)

    def test_peaks_that_the_first_nodes_hardly_see(self):
        square = "((x-0.31)^2+(y-0.17)^2)"
        for function, exact in [(f"1+2500*exp(-2500*{square})", 2 * np.pi),
                                (f"1e6*exp(-1e6*{square})", np.pi)]:
            self.assertAlmostEqual(self.integral("x^2+y^2<1", function) / exact, 1, delta=2e-6)

    def test_a_needle_needs_the_least_nodes(self):
        needle = "1+1e5*exp(-1e5*((x-0.31)^2+(y-0.17)^2))"
        self.assertAlmostEqual(self.integral("x^2+y^2<1", needle, "--min-nodes", 50000), 2 * np.pi,
                               delta=1e-5)

    def test_the_rounding_of_a_far_shape_ends_the_search(self):
        done = self.mfquad("integrate", "(x-1e6)^2+y^2<1", "--box", "999998,1000002,-2,2",
                           "--function", 1, "--tolerance", 1e-10, status=1)
        self.assertRegex(done.stderr, r"nodes +\d{3} in(.|\n)*move it to the origin")

    def test_the_boundary(self):
        done = self.mfquad("integrate", "x^2+y^2<4", "--function", "x^2", "--surface")
        result = cells_of(done.stdout)
        self.assertEqual(result["over"], ["boundary"])
        self.assertAlmostEqual(float(result["integral"][0]), 8 * np.pi, delta=1e-5)

    def test_a_missed_tolerance_is_a_failure_with_a_result(self):
        done = self.mfquad("integrate", "ellipse", "--function", "x^2+y^2<0.25", "--max-nodes",
                           20000, status=1)
        self.assertIn("allow more than 20000 nodes", done.stderr)
        self.assertAlmostEqual(float(cells_of(done.stdout)["integral"][0]), np.pi / 4, delta=0.01)

    def test_refusals(self):
        self.write("nodes.csv", as_text(disk()[:, :3], "x,y,f"))
        self.assert_refused(["integrate", "nodes.csv", "--function", "x"], "in a --column")
        for options, message in [(["--function", "z"], "uses z"),
                                 (["--function", "x", "--positive"], "goes only with"),
                                 (["--function", "x", "--column", "x"], "for tables"),
                                 (["--column", "x", "--tolerance", "1e-3"], "nodes are fixed")]:
            self.assert_refused(["integrate", "ellipse", *options], message, status=2)


class ErrorColumn(ProgramTest):
    def test_it_sums_to_the_estimate_and_lies_at_the_peak(self):
        rows = disk(4000)
        distance = np.hypot(rows[:, 0] - 0.4, rows[:, 1] + 0.3)
        values = 100 * np.exp(rows[:, 0]) + np.exp(-400 * distance**2)
        self.write("nodes.csv", as_text(np.c_[rows, values], "x,y,nx,ny,f"))
        done = self.mfquad("integrate", "nodes.csv", "--column", "f", "-o", "out.csv")
        estimate = float(cells_of(done.stdout)["error_estimate"][0])
        table = numbers_of((self.folder / "out.csv").read_text())
        self.assertEqual(list(table), ["x", "y", "nx", "ny", "f", "w", "v", "error"])
        self.assertAlmostEqual(table["error"].sum() / estimate, 1, delta=0.06)
        self.assertGreater(table["error"][distance < 0.25].sum() / estimate, 0.8)
        self.mfquad("integrate", "nodes.csv", "--column", "f", "-o", "out.svg")
        self.assertIn("error, of the domain", (self.folder / "out.svg").read_text())


class Cut(ProgramTest):
    def test_the_rows_of_a_part_meet_the_divergence_theorem(self):
        parts = [SOURCE / "examples/bracket.stl"] + [SOURCE / "docs/data/flange.step"] * HAS_STEP
        for part in parts:
            table = numbers_of(self.mfquad("cut", part, "--grid", "7,6,5", "--order", 3,
                                           "--whole").stdout)
            self.assertTrue(np.all(table["w"] + table["v"] > 0))
            self.assertLess(table["box"].max(), 7 * 6 * 5)
            x = table["x"] - table["x"].min()
            self.assertAlmostEqual(table["v"] @ (x * x * table["nx"]) / (2 * table["w"] @ x), 1,
                                   delta=1e-7)

    def test_a_region(self):
        table = numbers_of(self.mfquad("cut", "sector", "--grid", 5, "--region", "0,1,0,1",
                                       "--whole", "--compress").stdout)
        self.assertAlmostEqual(table["w"] @ (table["x"] * table["y"]), 1 / 8, delta=1e-9)
        self.assertAlmostEqual(table["v"].sum(), np.pi / 2 + 1, delta=1e-8)

    def test_refusals(self):
        self.assert_refused(["cut", "torus"], "--grid N is missing", status=2)
        self.assert_refused(["cut", "torus", "--grid", "4,4"], "1 or 3 whole numbers", status=2)
        self.assert_refused(["cut", "ellipse", "--grid", 4, "--region", "1,0,0,1"], "lower end")
