"""Every valid mesh gets a rule: thin, open, branching, of high order, or of several blocks."""
import contextlib
import io
import unittest
from math import e, pi

import meshio
import numpy as np
from scipy.special import i1

from cli.grids import BOXES, grid, joined, simplices
from cli.support import SOURCE, ProgramTest, cells_of

try:
    import gmsh

    from accuracy.gmsh_parts import session
    from cli import gmsh_models as models
except ImportError:
    raise unittest.SkipTest("this Python has no gmsh")


def one(x, y, z):
    return 1 + 0 * x


def growing(x, y, z):
    return np.exp(x)


class AnyMesh(ProgramTest):
    def save(self, kind, x, cells, f=growing):
        with contextlib.redirect_stderr(io.StringIO()):
            meshio.write_points_cells(self.folder / "mesh.vtu", x, [(kind, cells)], {"f": f(*x.T)})
        return "mesh.vtu", "--column", "f"

    def check(self, arguments, tolerance, **true):
        """Each integral is within the tolerance and its own estimate. Returns the messages."""
        done = self.mfquad("integrate", *arguments)
        rows = cells_of(done.stdout)
        for over, value in true.items():
            row = rows["over"].index(over)
            error = abs(float(rows["integral"][row]) - value)
            self.assertLess(error, tolerance * value, over)
            self.assertLessEqual(error, float(rows["error_estimate"][row]) + 1e-14, over)
        return done.stderr

    def test_one_element_a_strip_a_beam_and_a_sheet(self):
        for steps, tolerance in [((1, 1), 0.09), ((1, 1, 1), 0.09), ((20, 1), 1e-8),
                                 ((8, 1, 1), 1e-6), ((20, 12, 1), 1e-8)]:
            x, cells = grid(*steps)
            with self.subTest(steps):
                self.check(self.save(BOXES[len(steps)], x * [1, 0.5, 0.1], cells), tolerance,
                           domain=(e - 1) * (0.5 if len(steps) == 2 else 0.05))

    def test_a_slice_in_space_and_a_curved_shell(self):
        x, cells = grid(16, 16)
        self.check(self.save("quad", x[:, [0, 2, 1]] + [0, 1, 0] + np.outer(x[:, 1], [0, 0.75, 0]),
                             cells), 1e-8, boundary=1.25 * (e - 1))
        bent = np.c_[x[:, 0], np.cos(pi * x[:, 1]), np.sin(pi * x[:, 1])]
        self.check(self.save("triangle", bent, simplices(cells)), 5e-5, boundary=pi * (e - 1))

    def test_a_shell_whose_rim_has_corners(self):
        x, cells = grid(24, 24)
        s, t = pi / 2 * x[:, 0], x[:, 1]
        shells = {"cylinder": (np.c_[np.cos(s), np.sin(s), t], pi / 2),
                  "helix": (np.c_[np.cos(s), np.sin(s), t * (1 + s)], pi / 2 + pi ** 2 / 8),
                  "sphere": (np.c_[np.cos(s) * np.cos(t), np.sin(s) * np.cos(t), np.sin(t)],
                             pi / 2 * np.sin(1))}
        for name, (shell, area) in shells.items():
            for kind, elements in ("quad", cells), ("triangle", simplices(cells)):
                with self.subTest(f"{name} of {kind}s"):
                    self.check(self.save(kind, shell, elements, one), 1e-8, boundary=area)

    def test_planes_whose_vertices_are_rounded(self):
        turn = np.linalg.qr([[3, 1, 2], [-1, 4, 1], [2, -2, 5]])[0]
        sheet, squares = grid(40, 40)
        cube, cubes = grid(10, 10, 10)
        steps = sheet + np.outer(np.arange(len(sheet)) % 7 % 2, [0, 0, 1e-7])
        self.check(self.save("quad", steps, squares, one), 1e-9, boundary=1)
        for digits in 5, 7, 10:
            for kind, x, cells, area in ("quad", sheet, squares, 1), ("hexahedron", cube, cubes, 6):
                with self.subTest(f"{kind} of {digits} digits"):
                    mesh = self.save(kind, (x @ turn).round(digits), cells, one)
                    rows = cells_of(self.mfquad("integrate", *mesh).stdout)
                    self.assertAlmostEqual(float(rows["integral"][-1]), area, digits - 2)

    def test_a_shell_that_branches(self):
        x, cells = grid(12, 6)
        x, cells = joined((x, cells), (x * [1, -1, 1], cells), (x[:, [0, 2, 1]], cells))
        x, number = np.unique(x, axis=0, return_inverse=True)
        self.check(self.save("quad", x, number.ravel()[cells]), 1e-7, boundary=3 * (e - 1))

    def test_lines(self):
        x, cells = grid(24)
        self.check(self.save("line", x, cells), 1e-9, boundary=e - 1)
        helix = np.c_[x[:, 0], np.cos(3 * x[:, 0]), np.sin(3 * x[:, 0])]
        self.check(self.save("line", helix, cells), 1e-5, boundary=10 ** 0.5 * (e - 1))

    def test_partly_merged_vertices(self):
        x, cells = grid(6, 12)
        x, cells = joined((x * [0.5, 1, 1], cells), (x * [0.5, 1, 1] + [0.5, 0, 0], cells))
        seam = np.flatnonzero(x[:, 0] == 0.5).reshape(2, -1)
        number = np.arange(len(x))
        number[seam[1, ::2]] = seam[0, ::2]
        self.check(self.save("quad", x, number[cells]), 1e-7, domain=e - 1, boundary=3 * e - 1)

    def test_blocks_that_meet_on_a_curve_without_sharing_vertices(self):
        def ring(inner, around):
            x, cells = grid(4, around)
            turn = (inner + x[:, 0]) * np.exp(2j * pi * (x[:, 1] % 1 + 0.013 * inner))
            cells = np.where(x[cells, 1] == 1, cells - around, cells)
            return np.c_[turn.real, turn.imag, x[:, 2]], cells
        said = self.check(self.save("quad", *joined(ring(1, 48), ring(2, 61)), one), 1e-5,
                          domain=8 * pi, boundary=8 * pi)
        self.assertRegex(said, "joined|touch|interface")

    def test_blocks_that_overlap_are_named(self):
        x, cells = grid(9, 9)
        both = joined((x, cells), (x + [0.45, 0.3, 0], cells))
        self.assertIn("overlap", self.mfquad("integrate", *self.save("quad", *both)).stderr)

    def test_the_estimate_covers_a_low_ridge(self):
        x, cells = grid(20, 10)
        roof = np.c_[2 * x[:, 0], x[:, 1] * (1.001 - 0.002 * abs(x[:, 0] - 0.5)), x[:, 2]]
        self.check(self.save("triangle", roof, simplices(cells), one), 3e-4, domain=2.001)

    def test_the_estimate_is_near_the_error_around_a_circle(self):
        done = self.mfquad("integrate", SOURCE / "docs/data/channel.msh", "--column", "pressure")
        value, estimate = (float(cells_of(done.stdout)[key][0])
                           for key in ("integral", "error_estimate"))
        error = abs(value - (1 - np.exp(-2) - np.exp(-0.6) * pi / 2 * i1(0.25)))
        self.assertLess(error, estimate)
        self.assertLess(estimate, 300 * error)

    def test_a_formula_is_integrated_over_the_smooth_shape_or_the_facets(self):
        with session(0.25) as occ:
            occ.addSphere(0, 0, 0, 1)
            occ.synchronize()
            gmsh.model.mesh.generate(3)
            models.save(self.folder / "ball.msh")
            flat = models.gauss_rule(3)[1].sum()
        for more, true, tolerance in ([], 4 * pi / 3, 2e-3), (["--facets"], flat, 1e-9):
            rows = cells_of(self.mfquad("integrate", "ball.msh", "--function", 1, *more).stdout)
            self.assertAlmostEqual(float(rows["integral"][0]), true, delta=tolerance)

    def test_lagrange_elements_of_each_order_from_gmsh_and_as_vtk_has_them(self):
        for order, (dim, is_square, is_drawn) in [
                (order, kind) for order in range(2, 9)
                for kind in [(2, 0, 0), (2, 1, 0), (3, 0, 0), (3, 0, 1), (3, 1, 1)]]:
            with session(1) as occ, self.subTest((order, dim, is_square, is_drawn)):
                face = occ.addRectangle(0, 0, 0, 1, 1)
                if dim == 3:
                    occ.extrude([(2, face)], 0, 0, 1, [2] * is_drawn, recombine=is_drawn)
                occ.synchronize()
                gmsh.option.setNumber("Mesh.RecombineAll", is_square)
                gmsh.option.setNumber("Mesh.MeshSizeMin", 0.5)
                gmsh.model.mesh.generate(dim)
                gmsh.model.mesh.setOrder(order)
                tags, x, _ = gmsh.model.mesh.getNodes()
                with open(models.save(self.folder / "in.msh"), "a") as file:
                    print('$NodeData\n1\n"f"\n0\n3\n0\n1', len(tags), sep="\n", file=file)
                    np.savetxt(file, np.c_[tags, np.exp(x[::3])], "%d %.17g")
                    print("$EndNodeData", file=file)
                self.mfquad("weights", "in.msh", "-o", "out.vtu")
                for name in "in.msh", "out.vtu":
                    self.check([name, "--column", "f"], 1e-4 if order < 4 else 1e-6, domain=e - 1,
                               boundary=(e - 1) * 2 * (dim - 1) + e + 1)

    def test_unequal_orders_in_a_cell_are_refused(self):
        x = grid(7, 1)[0]
        meshio.write_points_cells(self.folder / "cell.vtu", x,
                                  [("VTK_LAGRANGE_QUADRILATERAL", [np.arange(16)])],
                                  cell_data={"HigherOrderDegrees": [[[7., 1, 0]]]})
        self.assert_refused(["weights", "cell.vtu"], "different orders")

    def test_open_and_positive_rules(self):
        x, cells = grid(14, 14)
        x[:, 1] = (1.4 ** (14 * x[:, 1]) - 1) / (1.4 ** 14 - 1)
        name = self.save("triangle", x, simplices(cells))[0]
        on_wall = ((x[:, :2] == 0) | (x[:, :2] > 1 - 1e-12)).any(1)
        for option in "--open", "--positive":
            w = np.array(cells_of(self.mfquad("weights", name, option).stdout)["w"], dtype=float)
            self.assertAlmostEqual(w @ np.exp(x[:, 0]), e - 1, delta=1e-4)
            self.assertTrue((w[on_wall] == 0).all() if option == "--open" else (w >= 0).all())
