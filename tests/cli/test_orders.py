"""Every order runs with each method on each kind of input, which matters under the sanitizers."""
import subprocess
from itertools import product
from math import e

import meshio
import numpy as np

from cli.grids import grid, simplices
from cli.support import (EXP_OVER_DISK, PROGRAM, ProgramTest, as_text, ball, cube_stl, disk,
                         numbers_of, sphere)

ALL = "cells", "mfd", "bsp"


class Orders(ProgramTest):
    def check(self, arguments, methods, column, true):
        """MFD and BSP may want more nodes in space than a quick test has."""
        for method, order in product(methods, range(2, 11)):
            with self.subTest(method=method, order=order):
                done = subprocess.run([PROGRAM, "weights", *map(str, arguments), "--method", method,
                                       "--order", str(order)],
                                      cwd=self.folder, capture_output=True, text=True)
                if method != "cells" and order > 6 and done.returncode == 1:
                    self.assertRegex(done.stderr, "too few nodes|nodes resolve the shape")
                    continue
                self.assertEqual(done.returncode, 0, done.stderr)
                table = numbers_of(done.stdout)
                self.assertAlmostEqual(table[column] @ np.exp(table["x"]) / true, 1,
                                       delta=3e-2 if order < 4 else 2e-3)

    def mesh(self, kind, x, cells):
        meshio.write_points_cells(self.folder / "mesh.vtu", x, [(kind, cells)])
        return ["mesh.vtu"]

    def test_nodes_in_the_plane(self):
        self.check([self.write("n.csv", as_text(disk(500), "x,y,nx,ny"))], ALL, "w", EXP_OVER_DISK)

    def test_nodes_in_space(self):
        self.check([self.write("n.csv", as_text(ball(7), "x,y,z,nx,ny,nz"))], ALL, "w",
                   4 * np.pi / e)

    def test_a_surface(self):
        self.check([self.write("n.csv", as_text(sphere(1700), "x,y,z,nx,ny,nz"))], ALL, "v",
                   4 * np.pi * np.sinh(1))

    def test_known_facets(self):
        self.check([self.write("cube.stl", cube_stl()), "--spacing", 0.055], ["cells"], "w", e - 1)

    def test_a_plane_mesh(self):
        self.check(self.mesh("quad", *grid(20, 20)), ALL, "w", e - 1)

    def test_a_solid_mesh(self):
        x, cells = grid(9, 9, 9)
        self.check(self.mesh("tetra", x, simplices(cells)), ALL, "w", e - 1)

    def test_a_shell(self):
        x, cells = grid(14, 14)
        self.check(self.mesh("quad", np.c_[x[:, 0], np.cos(x[:, 1]), np.sin(x[:, 1])], cells),
                   ["cells"], "v", e - 1)

    def test_a_curve(self):
        self.check(self.mesh("line", *grid(20)), ["cells"], "v", e - 1)
