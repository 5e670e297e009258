"""Formulas lose nothing: tails, far parts, slits, roots, and faces in the planes of a grid."""
from math import asin, exp, log, pi, sqrt

from cli.support import ProgramTest, cells_of, numbers_of
from cut.formulas import faults

SQUARE = "0<x<1 && 0<y<1"


class Formulas(ProgramTest):
    def test_random_formulas(self):
        self.assertEqual(faults(600), [])

    def test_integrals_are_within_their_tolerance_and_estimate(self):
        for shape, function, true in [
                ("1<x<100 && 0<y<1/x", 1, log(100)),
                ("0.11<y<4.9 && 0<x<1/y^2", 1, 1 / 0.11 - 1 / 4.9),
                ("x^2+y^2<4 && y<log(x)", 1, 2.63846201),
                ("x^2+y^2<1 || (x-100)^2+y^2<1", 1, 2 * pi),
                ("0<x<1 && 0<y<sqrt(1-x^2)", 1, pi / 4),
                ("0<y<0.14 && 0<x<(y/0.14)^(1/3)", 1, 0.105),
                ("0<x<1 && 0<y<1-0.5*exp(-(x-0.37)^2/1e-10)", 1, 1 - 0.5e-5 * sqrt(pi)),
                ("x^2+y^2<1 && !(x>0 && y>0)", 1, 3 * pi / 4),
                ("abs(x)+abs(y)+abs(z)<1", 1, 4 / 3),
                (SQUARE, "0<x<0.5", 0.5),
                (SQUARE, "1+100*((x-0.37)^2+(y-0.61)^2<0.03^2)", 1 + 0.09 * pi)]:
            with self.subTest(shape=shape, function=function):
                row = cells_of(self.mfquad("integrate", shape, "--function", function).stdout)
                error = abs(float(row["integral"][0]) - true)
                self.assertLess(error, min(1e-6 * true, float(row["error_estimate"][0]) + 1e-8))

    def test_the_syntax(self):
        for function, true in [("-2^2+2^3^2", 508), ("1<2 ? e : pi", exp(1)), ("log2(8)+ln(e)", 4),
                               ("avg(1,2,6)*sum(1,1)", 6), ("rint(2.6)+floor(-0.5)+sign(-3)", 1),
                               ("max(1,5,2)-min(3,4)+hypot(2,3,6)+pow(2,3)", 17)]:
            row = cells_of(self.mfquad("integrate", SQUARE, "--function", f"({function})").stdout)
            self.assertAlmostEqual(float(row["integral"][0]), true, delta=1e-9, msg=function)

    def test_nodes_find_a_slit_that_is_narrower_than_their_spacing(self):
        done = self.mfquad("weights", "x^2+y^2<1 && abs(y-0.013)>0.01", "--spacing", 0.1)
        low, high = (t * sqrt(1 - t * t) + asin(t) for t in (0.003, 0.023))
        self.assertAlmostEqual(numbers_of(done.stdout)["w"].sum(), pi - high + low, delta=1e-4)

    def test_each_plane_of_a_grid_keeps_its_face(self):
        for tenths in range(1, 10):
            for sign in "<>":
                table = numbers_of(self.mfquad("cut", f"x{sign}0.{tenths}", "--grid", 10,
                                               "--region", "0,1,0,1").stdout)
                self.assertAlmostEqual(table["v"].sum(), 1, delta=1e-9, msg=(sign, tenths))

    def test_what_cannot_be_done_is_said(self):
        self.assert_refused(["integrate", "x>1 && 0<y<1/x", "--function", 1], "unbounded")
        self.assert_refused(["integrate", "1<x<100 && 0<y<1/x", "--function", 1, "--box",
                             "0,50,-1,2"], "leaves its box")
        self.assert_refused(["cut", "x^2+y^2+z^2<1", "--grid", 90000], "coarser grid")
        done = self.mfquad("integrate", SQUARE, "--function", "exp(x)", "--tolerance", 1e-15,
                           status=1)
        self.assertIn("tolerance", done.stderr)
        self.assertAlmostEqual(float(cells_of(done.stdout)["integral"][0]), exp(1) - 1, delta=1e-11)

    def test_whole_boxes_need_no_memory(self):
        done = self.mfquad("cut", "x<0.5", "--grid", "1000000,1000", "--region", "0,1,0,1",
                           "--order", 2)
        self.assertIn("1000 cut, 499999000 whole", done.stderr)
