"""Files that other projects wrote."""
import unittest

import numpy as np

from cli.support import SOURCE, ProgramTest, numbers_of

DATA = SOURCE.parent / "shared" / "data"
if not DATA.is_dir():
    raise unittest.SkipTest(f"the public data are absent: there is no folder {DATA}")


class PublicData(ProgramTest):
    def test_medusa_channel_with_a_cylinder(self):
        done = self.mfquad("weights", DATA / "medusa_cyl_0_05.txt", "--columns", "x,y,nx,ny,_")
        result = numbers_of(done.stdout)
        self.assertLess(abs(result["w"].sum() / (6 - 0.04 * np.pi) - 1), 5e-4)
        self.assertLess(abs(result["v"].sum() / (10 + 0.4 * np.pi) - 1), 1e-3)
