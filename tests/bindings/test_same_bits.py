"""Python and Fortran, outside the checkout, against C."""
import os
import sys
import zipfile

import wheel_backend
from bindings.support import HERE, LINK, BindingTest

IN_PYTHON = """
import numpy as np, mfquad
y, z, normals = (np.fromfile(f"{name}.in").reshape(-1, 3) for name in ("y", "z", "normals"))
rule = mfquad.weights(y, z, normals, order=4, threads=1, estimate=True)
rule.w.tofile("w.out")
rule.v.tofile("v.out")
np.array(rule.integrate(np.fromfile("f.in"))).tofile("integral.out")
mfquad.surface_weights(z, normals, order=4, threads=1).v.tofile("surface.out")
vertices, cells = np.fromfile("vertices.in").reshape(-1, 3), np.fromfile("cells.in").reshape(-1, 8)
rule = mfquad.mesh_weights(vertices, cells.astype(int), order=4, threads=1)
rule.w.tofile("mesh_w.out")
rule.v.tofile("mesh_v.out")
rule.faces.v.tofile("faces.out")
print(mfquad.__file__)
"""


class SameBits(BindingTest):
    def test_python_from_its_wheel(self):
        site = self.folder / "site"
        with zipfile.ZipFile(self.folder / wheel_backend.build_wheel(self.folder)) as wheel:
            wheel.extractall(site)
        done = self.run_command(sys.executable, "-B", "-c", IN_PYTHON,
                                env={**os.environ, "PYTHONPATH": site, "MFQUAD_LIBRARY": ""})
        self.assertIn(str(site), done.stdout)
        self.assert_same_bits()

    def test_fortran(self):
        self.run_command("gfortran", self.copy_binding("fortran") / "mfquad.f90",
                         HERE / "same_bits.f90", *LINK)
        self.run_command("./a.out")
        self.assert_same_bits()
