"""mfquad nodes, mfquad normals, and mfquad weights on a shape."""
import numpy as np

from cli.support import ProgramTest, as_text, cells_of, cube_stl, disk, numbers_of, sphere


def vectors(table, prefix=""):
    return np.stack([table[prefix + axis] for axis in "xyz" if axis in table], 1)


class Nodes(ProgramTest):
    def nodes(self, *arguments):
        table = numbers_of(self.mfquad("nodes", *arguments).stdout)
        points, normals = vectors(table), vectors(table, "n")
        boundary = normals.any(1)
        return points[~boundary], points[boundary], normals[boundary]

    def test_a_built_in_shape_goes_through_weights(self):
        nodes = self.mfquad("nodes", "ellipse", "--spacing", 0.05).stdout
        self.assertNotEqual(nodes, self.mfquad("nodes", "ellipse", "--spacing", 0.05,
                                               "--seed", 1).stdout)
        weights = self.mfquad("weights", "-", input=nodes).stdout
        self.assertAlmostEqual(numbers_of(weights)["w"].sum(), 0.75 * np.pi, 4)
        self.assertEqual(weights, self.mfquad("weights", "ellipse", "--spacing", 0.05).stdout)

    def test_a_mesh_gets_a_grid_or_its_surface_alone(self):
        self.write("cube.dump", cube_stl())
        inside, _, _ = self.nodes("cube.dump", "--spacing", 0.1, "--kind", "grid")
        self.assertEqual((len(inside), len(np.unique(inside[:, 0]))), (9 ** 3, 9))
        inside, z, normals = self.nodes("cube.dump", "--spacing", 0.1, "--surface")
        self.assertEqual(len(inside), 0)
        np.testing.assert_allclose(((z - 0.5) * normals).sum(1), 0.5)

    def test_a_polygon_is_a_table_of_rings(self):
        square, hole = "0,0\n4,0\n4,4\n0,4\n", "1,1\n2,1\n1,2\n"
        self.write("frame.csv", "x,y\n" + square + "0,0\n" + hole)
        rule = numbers_of(self.mfquad("weights", "frame.csv", "--spacing", 0.1).stdout)
        self.assertAlmostEqual(rule["w"] @ rule["x"], 32 - 2 / 3, 3)
        self.write("open.csv", square + "\n" + hole)
        self.assert_refused(["nodes", "open.csv", "--spacing", 1], "row 6 follows a break")

    def test_a_boundary_is_added_after_the_given_rows(self):
        rows = disk()
        inside = rows[~rows[:, 2:].any(1), :2] * [1, 0.75]
        self.write("inside.csv", as_text(inside))
        table = numbers_of(self.mfquad("nodes", "ellipse", "--interior", "inside.csv").stdout)
        np.testing.assert_array_equal(vectors(table)[:300], inside)
        self.assertAlmostEqual(len(table["x"]) - 300, 60, delta=12)
        self.assert_refused(["nodes", "sector", "--interior", "inside.csv"], r"\(row \d+\) .* outs")

    def test_a_comparison_without_one_meaning_is_refused(self):
        for sign in "=>", "=<", "<>", "<<", "!=", "<==":
            self.assert_refused(["nodes", f"x^2+y^2{sign}0.5", "--spacing", 0.1], "inequalities", 2)

    def test_the_search_for_a_box_finds_a_small_second_part(self):
        _, z, _ = self.nodes("min(x^2+y^2-1,(x-3)^2+y^2-.01)", "--spacing", "pi/100")
        self.assertEqual((z[:, 0] > 2).sum(), 20)
        _, z, _ = self.nodes("min(x^2+y^2+z^2-1,(x-3)^2+y^2+z^2-.01)", "--spacing",
                             "0.02+0.05*abs(x-3)", "--surface")
        self.assertGreater((z[:, 0] > 2).sum(), 100)

    def test_formulas_give_shapes_and_spacings(self):
        for formula in "(x-3)^2+y^2-4", "hypot(x-3,y) <= 2", "4>(x-3)^2+y^2", "(x-3)^2+y^2=4":
            _, z, normals = self.nodes(formula, "--spacing", "pi/10")
            self.assertEqual(len(z), 40)
            np.testing.assert_allclose(normals, (z - [3, 0]) / 2, atol=1e-11)
        inside, z, _ = self.nodes("x^2+y^2+z^2<1 && z>0", "--spacing", "0.05+0.2*z")
        self.assertGreater(inside[:, 2].min(), 0)
        self.assertLess(np.median(inside[:, 2]), 0.2)
        _, z, _ = self.nodes("hypot(x-1000,y)<1", "--spacing", 0.1)
        self.assertEqual(len(z), 63)
        for formula, message, status in [("1-x^2-y^2", "unbounded", 1),
                                         ("hypot(x,y)<-1", "empty", 1),
                                         ("x**2+y**2-1", r"x\^2", 2), ("x^2+t", '"t"', 2),
                                         ("x<1 & y<1", "joined by &&", 2),
                                         ("x<1 && y", "joined", 2),
                                         ("(x<1)+(y<1)", "joined", 2), ("x!=1", "joined", 2)]:
            self.assert_refused(["nodes", formula, "--spacing", 0.1], message, status)
        self.assert_refused(["nodes", "torus", "--spacing", "0,05"], "with a point", 2)

    def test_inequalities_are_chained_bracketed_and_united(self):
        for formula, area in [("0<x<2 && 1>=y>=0", 2), ("((x^2+y^2<1) && (x>0))", np.pi / 2),
                              ("0<x<2 && 0<y<1 || 0<x<1 && 0<y<2", 3),
                              ("(x<1 || (y)<(1)) && 0<x<2 && 0<y<2", 3)]:
            rule = numbers_of(self.mfquad("weights", formula, "--spacing", 0.04).stdout)
            self.assertAlmostEqual(rule["w"].sum(), area, 3)

    def test_a_mesh_gives_a_rule_for_its_solid_or_its_surface(self):
        self.write("cube.stl", cube_stl())
        for options, volume in ([], np.e - 1), (["--surface"], 0):
            done = self.mfquad("weights", "cube.stl", "--spacing", 0.07, *options)
            rule = numbers_of(done.stdout)
            self.assertAlmostEqual(rule["w"] @ np.exp(rule["x"]), volume, 4)
            self.assertAlmostEqual(rule["v"] @ np.exp(rule["x"]), 5 * np.e - 3, 4)

    def test_mistakes_are_named(self):
        self.write("cube.stl", cube_stl())
        self.write("cut.stl", cube_stl()[:500])
        self.assert_refused(["weights", "cube.stl"], "--spacing 0.037 gives", 2)
        self.assert_refused(["weights", "cut.stl", "--spacing", 0.1], "cut.stl: line .* truncated")
        self.assert_refused(["nodes", "cube.stl", "--spacing", 1e-4], r"1.0e\+12 nodes")
        self.assert_refused(["nodes", "cube.stl", "--spacing", -1], "must be positive", 2)
        self.assert_refused(["nodes", "teapot", "--spacing", 1], "built in are ellipse")
        for command in "nodes", "weights":
            self.assert_refused([command, "cube.stl", "--spacing", 0.1, "-o", "cube.stl"],
                                "would replace", 2)


class Normals(ProgramTest):
    def test_a_cloud_gets_normals_and_keeps_its_columns(self):
        points = sphere(300)[:, :3]
        self.write("cloud.csv", as_text([[*p, "a b"] for p in points.tolist()], "x,y,z,label"))
        cells = cells_of(self.mfquad("normals", "cloud.csv").stdout)
        self.assertEqual(cells["label"], ["a b"] * 300)
        np.testing.assert_allclose(vectors(cells, "n").astype(float), points, atol=1e-12)

    def test_given_normals_are_replaced_or_turned(self):
        rows = disk()
        self.write("marked.csv", as_text(np.c_[rows[:, :2], rows[:, 2:].any(1), 0 * rows[:, 0]]))
        table = numbers_of(self.mfquad("normals", "marked.csv").stdout)
        np.testing.assert_allclose(vectors(table, "n"), rows[:, 2:], atol=1e-12)
        rows[:, 2:] *= 3
        mixed = rows.copy()
        mixed[::3, 2:] *= -1
        self.write("mixed.csv", as_text(mixed))
        table = numbers_of(self.mfquad("normals", "mixed.csv", "--orient").stdout)
        np.testing.assert_array_equal(vectors(table, "n"), rows[:, 2:])

    def test_interior_nodes_may_come_from_another_table(self):
        rim = disk()[:60, :2]
        self.write("rim.csv", as_text(rim))
        self.write("around.csv", as_text(2 * rim))
        table = numbers_of(self.mfquad("normals", "rim.csv", "--interior", "around.csv").stdout)
        np.testing.assert_allclose(vectors(table, "n"), -rim, atol=1e-12)
        self.assert_refused(["normals", "rim.csv", "--orient"], "no row has a normal")
