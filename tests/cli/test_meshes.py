"""Meshes that Gmsh, meshio and VTK write, as the program's input."""
import base64
import contextlib
import io
import struct
import unittest
import zlib

import meshio
import numpy as np

from cli.support import ProgramTest, as_text, cells_of, disk, numbers_of

try:
    import gmsh

    from accuracy.gmsh_parts import meshed, session
    from cli import gmsh_models as models
except ImportError:
    raise unittest.SkipTest("this Python has no gmsh")

K = np.array([0.6, 0.5, 0.4])


def smooth(points):
    return np.exp(points @ K[:points.shape[1]])


def points_of(table):
    return np.array([table[name] for name in "xyz" if name in table]).T


def appended_vtu(points, tetrahedra, encoding, header, order, blocks):
    """As VTK writes it; in zlib's blocks of this size, unless that is 0."""
    arrays = [(points, "f8", "Float64"), (tetrahedra, "i4", "Int32"),
              (4 * np.arange(1, len(tetrahedra) + 1), "i8", "Int64"),
              (np.full(len(tetrahedra), 10), "u1", "UInt8")]
    tags, data = [], b""
    for (values, code, kind), name in zip(arrays, ["Points", "connectivity", "offsets", "types"]):
        raw = values.astype(order + code).tobytes()
        parts = [zlib.compress(raw[i:i + blocks]) for i in range(0, len(raw), blocks)] \
            if blocks else [raw]
        sizes = [len(parts), blocks, len(raw) % blocks] if blocks else []
        head = struct.pack(order + header * (len(sizes) + len(parts)), *sizes, *map(len, parts))
        tags.append(f'<DataArray type="{kind}" Name="{name}" format="appended" '
                    f'offset="{len(data)}" '
                    f'NumberOfComponents="{3 if name == "Points" else 1}"/>')
        body = b"".join(parts)
        data += head + body if encoding == "raw" else b"".join(map(base64.b64encode, [head, body]))
    return (f'<VTKFile type="UnstructuredGrid" header_type="UInt{64 if header == "Q" else 32}" '
            f'byte_order="{"Big" if order == ">" else "Little"}Endian" '
            + 'compressor="vtkZLibDataCompressor"' * bool(blocks)
            + f'><UnstructuredGrid><Piece NumberOfPoints="{len(points)}" '
            f'NumberOfCells="{len(tetrahedra)}"><Points>{tags[0]}</Points>'
            f'<Cells>{"".join(tags[1:])}</Cells>'
            f'</Piece></UnstructuredGrid><AppendedData encoding="{encoding}">\n_'
            ).encode() + data + b"\n</AppendedData></VTKFile>\n"


class Meshes(ProgramTest):
    def weights(self, *arguments):
        return numbers_of(self.mfquad("weights", *arguments).stdout)

    def saved_by_gmsh(self):
        return [models.save(self.folder / f"gmsh{i}.{ending}", MshFileVersion=version, Binary=raw)
                for i, (ending, version, raw) in enumerate([
                    ("msh", 4.1, 1), ("msh", 4.1, 0), ("msh", 2.2, 0), ("msh", 2.2, 1),
                    ("vtk", 4.1, 0), ("vtk", 4.1, 1), ("su2", 4.1, 0)])]

    def saved_by_others(self, points, tetrahedra):
        mesh = meshio.Mesh(points, [("tetra", tetrahedra)])
        paths = []
        for name, options in [("gmsh", {}), ("gmsh", {"binary": False}), ("gmsh22", {}),
                              ("gmsh22", {"binary": False}), ("vtu", {}),
                              ("vtu", {"binary": False}), ("vtu", {"compression": None}),
                              ("vtk", {}), ("vtk", {"binary": False}), ("vtk42", {}), ("su2", {})]:
            paths.append(self.folder / f"meshio{len(paths)}")
            with contextlib.redirect_stderr(io.StringIO()):
                meshio.write(paths[-1], mesh, name, **options)
        ways = [("raw", "I", "<", 0), ("raw", "Q", ">", 4096),
                ("base64", "Q", "<", 0), ("base64", "I", "<", 999)]
        return paths + [self.write(f"appended{i}.vtu", appended_vtu(points, tetrahedra, *how))
                        for i, how in enumerate(ways)]

    def test_every_format_gives_one_rule_that_beats_the_lumped_weights(self):
        for model, size in (models.junction, 0.16), (models.plate, 0.1):
            with session(size) as occ:
                model(occ)
                occ.synchronize()
                gmsh.model.mesh.generate(3)
                paths = self.saved_by_gmsh()
                gmsh.model.mesh.clear()
                part = meshed("", 3)
            mesh = meshio.read(paths[0])
            paths += self.saved_by_others(mesh.points, mesh.cells_dict["tetra"])
            true = part.rule[1] @ smooth(part.rule[0])
            first = self.weights(paths[0])
            np.testing.assert_array_equal(points_of(first), mesh.points)
            self.assertLess(abs(first["w"] @ smooth(mesh.points) - true),
                            abs(part.lumped @ smooth(part.y) - true) / 30)
            for path in paths[1:]:
                with self.subTest(model=model.__name__, file=path.name):
                    other = self.weights(path)
                    np.testing.assert_allclose(points_of(other), mesh.points, rtol=0, atol=1e-11)
                    # A text file rounds the vertices. That moves weights, but not integrals.
                    is_rounded = not np.array_equal(points_of(other), mesh.points)
                    for name in "wv":
                        np.testing.assert_allclose(other[name], first[name], rtol=0,
                                                   atol=is_rounded * 3e-3 * first[name].max())
                        self.assertAlmostEqual((other[name] - first[name]) @ smooth(mesh.points),
                                               0, delta=1e-9)

    def test_all_kinds_of_cell_at_both_orders(self):
        for order, is_serendipity, has_quadrilaterals in (1, 0, 1), (2, 0, 1), (2, 1, 1), (2, 0, 0):
            with session(0.11 * order) as occ, self.subTest((order, is_serendipity)):
                disk = occ.addDisk(0, 0, 0, 0.5, 0.5)
                occ.synchronize()
                if has_quadrilaterals:
                    gmsh.option.setNumber("Mesh.RecombinationAlgorithm", 0)
                    gmsh.model.mesh.setRecombine(2, disk)
                occ.extrude([(2, disk)], 0, 0, 0.5, [4 // order], recombine=True)
                # Tetrahedra on pyramids, which this Gmsh cannot raise to second order.
                has_layers = order == 2 and has_quadrilaterals
                occ.extrude([(2, disk)], 0, 0, -0.5, [2] * has_layers, recombine=has_layers)
                occ.synchronize()
                gmsh.option.setNumber("Mesh.SecondOrderIncomplete", is_serendipity)
                gmsh.model.mesh.generate(3)
                gmsh.model.mesh.setOrder(order)
                self.mfquad("weights", models.save(self.folder / "rod.msh"), "-o", "rod.vtu")
                table = self.weights("rod.msh")
                self.assertAlmostEqual(table["w"] @ table["x"] ** 2, np.pi / 64, delta=1e-5)
                self.assertAlmostEqual(table["v"] @ table["z"] ** 2, np.pi * 5 / 24, delta=1e-4)
                again = self.weights("rod.vtu")
                self.assertAlmostEqual(again["w"] @ table["x"] ** 2, np.pi / 64, delta=1e-5)

    def test_the_vertices_of_second_order_are_in_their_places(self):
        """One that was taken amiss would twist the facets of Gmsh's reference element."""
        # The integrals of 1 and of z^2 over the boundary.
        tetrahedron, hexahedron = (1.5 + 0.75 ** 0.5, (2 + 3 ** 0.5) / 12), (24, 40 / 3)
        prism, pyramid = (5 + 8 ** 0.5, (7 + 8 ** 0.5) / 3), (4 + 32 ** 0.5, 8 ** 0.5 / 3)
        for kind, (area, moment) in [(11, tetrahedron), (12, hexahedron), (17, hexahedron),
                                     (13, prism), (18, prism), (14, pyramid), (19, pyramid)]:
            with session(1), self.subTest(kind):
                points = np.reshape(gmsh.model.mesh.getElementProperties(kind)[4], (-1, 3))
                tags = range(1, len(points) + 1)
                nodes = as_text([[str(i), *x] for i, x in zip(tags, points.tolist())], None, " ")
                self.write("cell.msh", f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n"
                                       f"{len(tags)}\n{nodes}$EndNodes\n$Elements\n1\n1 {kind} 0 "
                                       f"{' '.join(map(str, tags))}\n$EndElements\n")
                table = self.weights("cell.msh", "--spacing", 0.1, "--surface")
                self.assertAlmostEqual(table["v"].sum(), area, 12)
                self.assertAlmostEqual(table["v"] @ table["z"] ** 2 / moment, 1, delta=2e-4)

    def gasket(self):
        """With a pressure, a velocity and three markers. Returns Gmsh's rules on curved cells."""
        with session(0.05) as occ:
            models.gasket(occ)
            occ.synchronize()
            lines = {occ.getCenterOfMass(1, tag)[0]: tag for _, tag in occ.getEntities(1)}
            groups = {"left hole": [min(lines.items(), key=lambda x: abs(x[0] - 0.6))[1]],
                      "right side": [lines[max(lines)]]}
            for name, tags in groups.items():
                gmsh.model.setPhysicalName(1, gmsh.model.addPhysicalGroup(1, tags), name)
            gmsh.model.addPhysicalGroup(2, [tag for _, tag in occ.getEntities(2)])
            gmsh.model.mesh.generate(2)
            path = models.save(self.folder / "gasket.msh")
            tags, x, _ = gmsh.model.mesh.getNodes()
            x = x.reshape(-1, 3)
            gmsh.option.setNumber("PostProcessing.SaveMesh", 0)
            for name, values in ("pressure", smooth(x)[:, None]), ("velocity", 2 * x):
                view = gmsh.view.add(name)
                gmsh.view.addModelData(view, 0, "", "NodeData", tags, values)
                gmsh.view.write(view, str(path), append=True)
            gmsh.model.mesh.setOrder(5)
            return {"": models.gauss_rule(2),
                    **{name: models.gauss_rule(1, tags[0]) for name, tags in groups.items()}}

    def test_data_markers_and_cells_are_carried_through(self):
        rules = self.gasket()
        self.mfquad("weights", "gasket.msh", "-o", "result.vtu")
        given, result = (meshio.read(self.folder / name) for name in ("gasket.msh", "result.vtu"))
        np.testing.assert_array_equal(result.cells_dict["triangle"], given.cells_dict["triangle"])
        np.testing.assert_allclose(result.point_data["velocity"], 2 * given.points, atol=1e-14)
        for name in "gasket.msh", "result.vtu":
            done = self.mfquad("integrate", name, "--column", "pressure", "--by", "marker")
            lines = cells_of(done.stdout)
            self.assertEqual(list(zip(lines["over"], lines["marker"])),
                             [("domain", ""), ("boundary", "left hole"), ("boundary", "right side"),
                              ("boundary", "")])
            for i, tolerance in enumerate([1e-6, 1e-4, 1e-5]):
                points, weights = rules[lines["marker"][i]]
                error = abs(float(lines["integral"][i]) - weights @ smooth(points))
                self.assertLess(error, min(tolerance, float(lines["error_estimate"][i])))

    def test_markers_that_meet_in_creases_keep_the_order(self):
        with session(0.1) as occ:
            occ.addCylinder(0, 0, 0, 0, 0, 1, 0.5)
            occ.synchronize()
            gmsh.model.mesh.generate(3)
            mesh = meshio.read(models.save(self.folder / "can.msh"))
        meshio.write(self.folder / "can.vtu", meshio.Mesh(
            mesh.points, mesh.cells, {"f": np.exp(mesh.points[:, 2])},
            {"gmsh:physical": mesh.cell_data["gmsh:geometrical"]}))
        done = self.mfquad("integrate", "can.vtu", "--column", "f", "--by", "marker")
        np.testing.assert_allclose(np.array(cells_of(done.stdout)["integral"], dtype=float) / np.pi,
                                   [(np.e - 1) / 4, np.e - 1, np.e / 4, 1 / 4], rtol=1e-4)
        self.assertNotIn("warning", done.stderr)

    def test_facets_as_they_are_and_a_surface_alone(self):
        with session(0.15) as occ:
            occ.addSphere(0, 0, 0, 0.7)
            occ.synchronize()
            gmsh.model.mesh.generate(2)
            skin = self.weights(models.save(self.folder / "skin.msh"))
            gmsh.model.mesh.generate(3)
            flat = self.weights(models.save(self.folder / "ball.msh"), "--facets")
            points, weights = models.gauss_rule(3)
        self.assert_refused(["normals", "ball.msh", "--orient"], "for a table", status=2)
        self.assertAlmostEqual(flat["w"] @ smooth(points_of(flat)), weights @ smooth(points), 6)
        self.assertAlmostEqual(skin["v"] @ np.exp(skin["z"]), 2.8 * np.pi * np.sinh(0.7),
                               delta=1e-3)

    def test_a_result_for_a_table_reads_back_and_a_column_groups_it(self):
        rows = disk(600)
        labelled = [[*row, row[0], "east" if row[0] > 0 else "west"] for row in rows.tolist()]
        self.write("nodes.csv", as_text(labelled, "x,y,nx,ny,f,side"))
        self.mfquad("weights", "nodes.csv", "-o", "result.vtu")
        done = self.mfquad("integrate", "result.vtu", "--column", "f", "--by", "side")
        lines = cells_of(done.stdout)
        self.assertEqual(lines["side"], ["east", "west"] * 2)
        np.testing.assert_allclose(np.array(lines["integral"], dtype=float), [2 / 3, -2 / 3, 2, -2],
                                   atol=3e-3)
        self.assertIn("groups of the domain meet", done.stderr)

    def test_faults_are_named(self):
        head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n"
        nodes = head + "3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n$EndNodes\n$Elements\n1\n"
        for content, message in [
                (head + "99999999999\n1 0 0 0\n", "line 5: the count is 99999999999, which"),
                (nodes + "1 2 0 1 2 9\n$EndElements\n", "the node 9 is not among"),
                (nodes + "1 45 0 1 2 3\n$EndElements\n", "up to 8"),
                (nodes + "1 2 0 1 2", "truncated"),
                ("$MeshFormat\n4 0 8\n", "4.1 or 2.2"),
                ("# vtk DataFile Version 3.0\nx\nASCII\nDATASET POLYDATA\n", "no vertices|VTK"),
                ('<VTKFile type="UnstructuredGrid" compressor="vtkLZ4DataCompressor"/>', "VTK"),
                ("NDIME= 2\nNELEM= 1\n5 0 1 2\n5 1 2 3\n", "line 4: expected a keyword")]:
            self.assert_refused(["weights", self.write("bad", content)], message)
