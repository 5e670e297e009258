"""Curves and surfaces alone, closed and with a rim."""
import numpy as np

from cli.support import (EXP_OVER_CIRCLE, ProgramTest, as_text, cells_of, disk, hemisphere,
                         numbers_of, sphere)


class Surfaces(ProgramTest):
    def test_a_table_without_interior_rows(self):
        self.write("sphere.xyz", as_text(sphere(), separator=" "))
        done = self.mfquad("weights", "sphere.xyz")
        result = numbers_of(done.stdout)
        self.assertFalse(result["w"].any())
        self.assertAlmostEqual(result["v"] @ np.exp(result["z"]), 4 * np.pi * np.sinh(1), 3)
        self.assertRegex(done.stderr, r"volume +4\.188\d* +enclosed")
        self.assertRegex(done.stderr, "warning: every row has a normal.*--surface")
        self.assertNotIn("warning", self.mfquad("weights", "sphere.xyz", "--surface").stderr)
        sums = cells_of(self.mfquad("integrate", "sphere.xyz", "--column", "z").stdout)
        self.assertEqual(sums["over"], ["boundary"])
        self.assertAlmostEqual(float(sums["integral"][0]), 0, 3)

    def test_the_option_passes_over_interior_rows(self):
        result = numbers_of(self.mfquad("weights", "-", "--surface", input=as_text(disk())).stdout)
        self.assertFalse(result["w"].any())
        self.assertAlmostEqual(result["v"] @ np.exp(result["x"]), EXP_OVER_CIRCLE, 3)

    def test_a_rim(self):
        z, rim, tangents = hemisphere()
        rows = [[*point, *point, *(tangents[i].tolist() if i < len(rim) else [""] * 3)]
                for i, point in enumerate(z.tolist())]
        self.write("cap.csv", as_text(rows, "x,y,z,nx,ny,nz,tx,ty,tz"))
        self.assert_refused(["weights", "cap.csv"], "rim")
        result = numbers_of(self.mfquad("weights", "cap.csv", "--rim-length", 2 * np.pi).stdout)
        self.assertAlmostEqual(result["v"] @ np.exp(result["z"]), 2 * np.pi * (np.e - 1), 3)
        self.assertAlmostEqual(result["u"] @ result["x"] ** 2, np.pi, 3)

        for option, most in ("--rim", 1e-3), ("--find-rim", 1):
            sums = cells_of(self.mfquad("integrate", "cap.csv", "--function", "exp(z)",
                                        option).stdout)
            estimate = float(*sums["error_estimate"])
            self.assertLess(abs(float(*sums["integral"]) - 2 * np.pi * (np.e - 1)), estimate)
            self.assertLess(estimate, most)

        self.write("cap.csv", as_text(np.c_[z, z]))
        self.assert_refused(["weights", "cap.csv", "--rim"], "no column tx")
