"""Labels come back as they were, and meshes are read as they were meant."""
from xml.etree import ElementTree

import numpy as np

from cli.support import ProgramTest, cells_of, disk, numbers_of, sphere

LABELS = {"zeros": ["001", "01"], "fortran": ["2D2", "3"], "long": ["12345678901234567891", "7"],
          "spaced": [" inlet", "wall  "]}
CORNERS = [[i >> 2, i >> 1 & 1, i & 1] for i in range(8)]
STRIPS = [0, 1, 2, 3, 6, 7, 4, 5, 0, 1, -1, 0, 2, 4, 6, -1, 1, 5, 3, 7]
SQUARES = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]


def lines_of(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def arrays_of(path):
    """The point data of a VTU file, in which a string is the codes of its bytes and a zero."""
    def values(array):
        words = array.text.split()
        if array.get("type") != "String":
            return list(map(float, words))
        return bytes(map(int, words)).decode().split("\0")[:-1]
    return [(a.get("Name"), values(a)) for a in ElementTree.parse(path).find(".//PointData")]


class Carried(ProgramTest):
    def table(self, columns, separator=","):
        rows = disk().tolist()
        columns = {name: (values * len(rows))[:len(rows)] for name, values in columns.items()}
        lines = [["x", "y", "nx", "ny", *columns]]
        lines += [[*map(repr, row), *more] for row, *more in zip(rows, *columns.values())]
        self.write("nodes.csv", "".join(separator.join(line) + "\n" for line in lines))
        return columns

    def test_labels_keep_their_spelling(self):
        given = self.table(LABELS)
        self.mfquad("weights", "nodes.csv", "-o", "out.vtu")
        in_csv = cells_of(self.mfquad("weights", "nodes.csv").stdout)
        for found in in_csv, dict(arrays_of(self.folder / "out.vtu")):
            self.assertEqual({name: list(found[name]) for name in given}, given)

    def test_padding_is_no_part_of_a_label(self):
        given = self.table({"side": ["inlet", "wall"]}, separator=", ")
        self.assertEqual(list(cells_of(self.mfquad("weights", "nodes.csv").stdout)["side"]),
                         given["side"])

    def test_a_column_named_like_the_normals(self):
        self.table({"Normals": ["5"], "Normals_input": ["6"]})
        self.mfquad("weights", "nodes.csv", "-o", "out.vtu")
        self.assertEqual([(name, values[0]) for name, values in arrays_of(self.folder / "out.vtu")
                          if name.startswith("Normals")][1:],
                         [("Normals_input_input", 5), ("Normals_input", 6)])

    def test_variants_of_off_and_strips_of_ply(self):
        faces = lines_of([[4, *square] for square in SQUARES])
        files = {f"cube.{kind.lower()}": f"{kind}\n8 6 12\n"
                 + lines_of([corner + more for corner in CORNERS]) + faces
                 for kind, more in [("COFF", [255, 0, 0, 255]), ("NOFF", [0, 0, 1])]}
        files.update({f"{index}.off": header + "8 6 12\n"
                      + lines_of([[scale * x for x in corner] + more for corner in CORNERS]) + faces
                      for index, (header, scale, more) in enumerate(
                          [("4OFF\n", 2, [2]), ("nOFF 3\n", 1, []), ("coff ", 1, [1, 1, 1]),
                           ("", 1, [])])})
        files["cube.ply"] = (
            "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\n"
            "property float z\nelement tristrips 1\nproperty list int int vertex_indices\n"
            "end_header\n" + lines_of([*CORNERS, [len(STRIPS), *STRIPS]]))
        for name, text in files.items():
            with self.subTest(name):
                done = self.mfquad("weights", self.write(name, text), "--spacing", 0.12)
                rule = numbers_of(done.stdout)
                self.assertAlmostEqual(rule["w"] @ np.exp(rule["x"]), np.e - 1, delta=1e-5)
                self.assertNotIn("warning", done.stderr)

    def test_point_clouds_in_off(self):
        rows = sphere(600).tolist()
        self.write("normals.off", "CNOFF\n600 0 0\n" + lines_of([row + [9, 8, 7] for row in rows]))
        table = numbers_of(self.mfquad("weights", "normals.off", "--surface").stdout)
        self.assertAlmostEqual(table["v"] @ table["z"]**2, 4 * np.pi / 3, delta=1e-3)
        self.assertEqual(set(table["blue"]), {7})
        text = "COFF\n600 0 0\n" + lines_of([row[:3] + [9, 8, 7, 255] for row in rows])
        table = numbers_of(self.mfquad("normals", self.write("bare.off", text)).stdout)
        np.testing.assert_allclose(table["nz"], table["z"], atol=0.01)
        self.assert_refused(["normals", self.write("short.off", text[:-50])], "line 602")
