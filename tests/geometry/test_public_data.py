"""Clouds and STL parts that other projects made. Prints the errors that it finds."""
import json

import numpy as np

from cli.support import ProgramTest, as_text, numbers_of
from cli.test_public_data import DATA

KNOT_AREA, KNOT_VOLUME = 217.3202989051539, 76.06210461680385


def points_of(result, names="x y z"):
    return np.column_stack([result[name] for name in names.split()])


def triangles_of(path):
    record = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    return np.fromfile(path, record, offset=84)["corners"].astype(float)


def exact_integrals(triangles, k):
    """The volume, and the integrals of exp(k . x) inside and on the triangles, by Gauss's rule."""
    points, weights = np.polynomial.legendre.leggauss(12)
    s, t = (grid.ravel() for grid in np.meshgrid((points + 1) / 2, (points + 1) / 2))
    a, b, c = (triangles @ k).T[:, :, None]
    means = np.exp(a + s * (b - a) + s * t * (c - b)) @ (np.outer(weights, weights).ravel() * s / 2)
    areas = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    return ((triangles[:, 0] * areas).sum() / 3, means @ areas @ k / (k @ k),
            means @ np.linalg.norm(areas, axis=1))


class PublicGeometry(ProgramTest):
    def assert_within(self, what, error, bound):
        print(f"{self._testMethodName}: {what} {abs(error):.3g}")
        self.assertLess(abs(error), bound, what)

    def weights(self, *arguments):
        result = numbers_of(self.mfquad("weights", *arguments, "--report", "report.json").stdout)
        return result, json.loads((self.folder / "report.json").read_text())

    def test_womersley(self):
        z = np.loadtxt(DATA / "womersley_md01600.txt")[:, :3]
        result, _ = self.weights(self.write("sphere.csv", as_text(np.c_[z, z])))
        exact = 4 * np.pi * np.sinh(3) / 3
        self.assert_within("exp", result["v"] @ np.exp(z @ [1, 2, 2]) / exact - 1, 1e-8)

    def test_jacobson(self):
        result, _ = self.weights(DATA / "jacobson_sphere.pwn")
        self.assert_within("area", result["v"].sum() / (4 * np.pi) - 1, 1e-4)

    def test_knot(self):
        result, report = self.weights(DATA / "cfpu_knot_6144.xyz")
        self.assert_within("area", result["v"].sum() / KNOT_AREA - 1, 2e-5)
        self.assert_within("volume", report["volume"] / KNOT_VOLUME - 1, 2e-5)

    def test_knot_without_normals(self):
        z, true = np.hsplit(np.loadtxt(DATA / "cfpu_knot_6144.xyz"), 2)
        self.mfquad("normals", self.write("cloud.csv", as_text(z)), "-o", "oriented.csv")
        result, _ = self.weights("oriented.csv")
        found = points_of(result, "nx ny nz")
        angles = np.arctan2(np.linalg.norm(np.cross(found, true), axis=1), (found * true).sum(1))
        self.assert_within("largest angle", angles.max(), np.pi / 2)
        self.assert_within("median angle", np.median(angles), 2e-3)
        self.assert_within("area", result["v"].sum() / KNOT_AREA - 1, 1e-3)

    def check_part(self, name, spacing):
        result, report = self.weights(DATA / name, "--spacing", spacing)
        triangles = triangles_of(DATA / name)
        k = np.array([1.5, 3, 3]) / np.ptp(triangles, axis=(0, 1)).max()
        volume, inside, on_boundary = exact_integrals(triangles, k)
        values = np.exp(points_of(result) @ k)
        print(f"{self._testMethodName}: {len(values)} nodes")
        self.assertLessEqual(len(values), 60000)
        decay = exact_integrals(triangles, -k)[1]
        self.assert_within("1 / exp", result["w"] @ (1 / values) / decay - 1, 1e-5)
        self.assert_within("exp", result["w"] @ values / inside - 1, 1e-5)
        self.assert_within("exp on the boundary", result["v"] @ values / on_boundary - 1, 1e-5)
        self.assert_within("K_w", np.abs(result["w"]).sum() / volume, 3)
        self.assertFalse(report["warnings"])

    def test_angle_block(self):
        self.check_part("trimesh_angle_block.stl", 0.06)

    def test_plate_with_holes(self):
        self.check_part("trimesh_plate_holes.stl", 5)

    def test_cube_with_cavity(self):
        self.check_part("queso_cube_with_cavity.stl", 0.15)
