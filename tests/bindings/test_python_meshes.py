"""Meshes as arrays, and those of meshio and VTK, passed as they are."""
import importlib.util
import unittest
from pathlib import Path

import meshio
import numpy as np

import mfquad
from cli.grids import grid, simplices

CHANNEL = Path(__file__).resolve().parents[2] / "docs/data/channel.msh"


class MeshArrays(unittest.TestCase):
    def setUp(self):
        vertices, self.cells = grid(12, 12)
        self.vertices = vertices[:, :2]

    def test_any_layout_and_type_of_cells(self):
        expected = mfquad.mesh_weights(self.vertices, self.cells.copy("C")).w
        for cells in self.cells.copy("F"), self.cells.astype(np.uint8), self.cells * 1.0:
            np.testing.assert_array_equal(mfquad.mesh_weights(self.vertices, cells).w, expected)

    def test_the_shape_of_cells_of_two_kinds(self):
        shape = mfquad.mesh_shape(self.vertices, self.cells[:36], simplices(self.cells[36:72]))
        np.testing.assert_allclose([shape.volume, shape.boundary_measure], [0.5, 3])

    def test_singular_weights(self):
        rule = mfquad.mesh_weights(self.vertices, self.cells).on_nodes
        nodes = mfquad.mesh_nodes(self.vertices, self.cells)
        w, _ = mfquad.singular_weights(*nodes, rule, [0.5, 0.5], -1)
        self.assertAlmostEqual(w.sum(), 4 * np.arcsinh(1), delta=1e-3)

    def test_what_is_no_mesh_is_refused(self):
        for message, cells, options in [
                ("whole numbers", [self.cells + 0.5], {}), ("array of cells", [], {}),
                ("3 coordinates", [self.cells], {"surface": True}),
                ("either", [self.cells], {"surface": True, "curve": True})]:
            with self.assertRaisesRegex(ValueError, message):
                mfquad.mesh_weights(self.vertices, *cells, **options)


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
