"""The meshes of meshio and VTK, passed as they are."""
import importlib.util
import unittest
from pathlib import Path

import meshio
import numpy as np

import mfquad

CHANNEL = Path(__file__).resolve().parents[2] / "docs/data/channel.msh"


class MeshObjects(unittest.TestCase):
    def test_a_plane_mesh_with_markers(self):
        mesh = meshio.read(CHANNEL)
        rule = mfquad.mesh_weights(mesh)
        self.assertAlmostEqual(rule.w.sum(), 2 - np.pi / 16, 7)
        x = mesh.points[:, 0]
        at, normals, v = rule.faces
        self.assertAlmostEqual(v @ (x[at] * normals[:, 0]), 2 - np.pi / 16, 6)
        for name, true in ("cylinder", -np.pi / 16), ("outlet", 2), ("inlet", 0):
            at, normals, v = mfquad.mesh_weights(mesh, group=name).faces
            self.assertAlmostEqual(v @ (x[at] * normals[:, 0]), true, 6)
        with self.assertRaisesRegex(ValueError, "no group 'roof'"):
            mfquad.mesh_weights(mesh, group="roof")

    @unittest.skipUnless(importlib.util.find_spec("vtkmodules"), "this Python lacks VTK")
    def test_a_region_of_an_image(self):
        from vtkmodules.util.numpy_support import numpy_to_vtk
        from vtkmodules.vtkCommonDataModel import vtkImageData
        image = vtkImageData()
        image.SetDimensions(9, 3, 2)
        zones = numpy_to_vtk(np.tile(np.arange(8) // 5, 2), deep=True)
        zones.SetName("zone")
        image.GetCellData().AddArray(zones)
        x = np.arange(54) % 9
        self.assertAlmostEqual(mfquad.mesh_weights(image).w @ x ** 2, 2 * 8 ** 3 / 3)
        self.assertAlmostEqual(mfquad.mesh_weights(image, group=("zone", 0)).w @ x, 25)
