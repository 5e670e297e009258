"""Results in each format that VTK writes, against VTK's own integrals."""
import base64
import struct
import unittest
import zlib

import numpy as np

from cli import test_results
from cli.support import BUILD

try:
    import vtk
    from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy
except ImportError:
    raise unittest.SkipTest("this Python has no vtk")


def needs(module):
    return unittest.skipUnless(any(BUILD.glob(f"mfquad_{module}.*")), f"no module for {module}")


def run(step, given):
    step.SetInputData(given)
    step.Update()
    return step.GetOutput()


def with_data(mesh):
    """The field f = exp(x) at the vertices, and random numbers c on the cells."""
    x = np.array([mesh.GetPoint(i) for i in range(mesh.GetNumberOfPoints())])
    for data, name, values in [(mesh.GetPointData(), "f", np.exp(x[:, 0])),
                               (mesh.GetCellData(), "c",
                                np.random.default_rng(1).random(mesh.GetNumberOfCells()))]:
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.AddArray(array)
    return mesh


def image(steps=8):
    mesh = vtk.vtkImageData()
    mesh.SetDimensions(steps + 1, steps + 1, steps + 1)
    mesh.SetSpacing(1 / steps, 1 / steps, 1 / steps)
    return mesh


def unstructured(points, cells):
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(vtk.vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(np.array(points, dtype=float), deep=True))
    for kind, numbers in cells:
        ids = vtk.vtkIdList()
        for number in numbers:
            ids.InsertNextId(int(number))
        mesh.InsertNextCell(kind, ids)
    return with_data(mesh)


def bricks(outline, steps, layers):
    """Copies of an outline in a grid, as polygons or as prisms whose faces run any way."""
    numbers, cells = {}, []
    for i, j, k in np.ndindex(steps, steps, max(layers, 1)):
        low, high = ([
            numbers.setdefault(((i + a) / steps, (j + b) / steps, z / max(layers, 1)), len(numbers))
            for a, b in outline
        ] for z in (k, k + bool(layers)))
        faces = [low, high] + [[low[c - 1], low[c], high[c], high[c - 1]] for c in range(len(low))]
        stream = [len(faces)] + [n for face in faces for n in [len(face), *face]]
        cells.append((vtk.VTK_POLYHEDRON, stream) if layers else (vtk.VTK_POLYGON, low))
    return unstructured(list(numbers), cells)


HEXAGON = [(0, 0), (0.5, 0), (1, 0), (1, 1), (0.5, 1), (0, 1)]


class Formats(test_results.ResultTest):
    def save(self, writer, mesh, name):
        writer.SetInputData(mesh)
        writer.SetFileName(str(self.folder / name))
        writer.Write()
        return name

    def assert_as_vtk(self, name, mesh, tolerance=1e-12):
        total = run(vtk.vtkIntegrateAttributes(), mesh).GetCellData().GetArray("c").GetValue(0)
        self.assertAlmostEqual(self.sums(name, "--column", "c")["domain"][0],
                               total,
                               delta=tolerance)
        self.assertAlmostEqual(self.sums(name, "--column", "f")["domain"][0], np.e - 1, delta=1e-5)

    def test_lzma_bits_colours_and_unnamed_components(self):
        mesh = with_data(run(vtk.vtkAppendFilter(), image()))
        bits, colours = vtk.vtkBitArray(), numpy_to_vtk(np.full((9**3, 3), 51, np.uint8), deep=True)
        bits.SetName("b")
        colours.SetName("rgb")
        colours.SetComponentName(0, "r")
        colours.SetComponentName(2, "b")
        for cell in range(8 ** 3):
            bits.InsertNextValue(cell % 8 < 3)
        mesh.GetCellData().AddArray(bits)
        mesh.GetPointData().AddArray(numpy_to_vtk(np.ones((9 ** 3, 3)), deep=True))
        mesh.GetPointData().GetArray(1).SetName("u")
        mesh.GetPointData().GetArray(1).SetComponentName(2, "w")
        mesh.GetPointData().SetScalars(colours)
        lzma, binary = vtk.vtkXMLUnstructuredGridWriter(), vtk.vtkUnstructuredGridWriter()
        lzma.SetCompressorTypeToLZMA()
        binary.SetFileTypeToBinary()
        for writer, name in [(lzma, "a.vtu"), (binary, "a.vtk"),
                             (vtk.vtkUnstructuredGridWriter(), "b.vtk")]:
            self.assert_as_vtk(self.save(writer, mesh, name), mesh, 1e-10)
            self.assert_sums([name, "--column", "b", "--column", "rgb_y"], {
                "domain b": 3 / 8,
                "domain rgb_y": 51
            })

    def test_polygons_and_polyhedra_are_read_and_written(self):
        for mesh in bricks(HEXAGON, 8, 0), bricks(HEXAGON, 8, 3):
            mean = vtk_to_numpy(mesh.GetCellData().GetArray("c")).mean()
            self.mfquad("weights", self.save(vtk.vtkXMLUnstructuredGridWriter(), mesh, "a.vtu"),
                        "-o", "b.vtu")
            reader = vtk.vtkXMLUnstructuredGridReader()
            reader.SetFileName(str(self.folder / "b.vtu"))
            reader.Update()
            for name in "a.vtu", self.save(vtk.vtkUnstructuredGridWriter(), reader.GetOutput(),
                                           "c.vtk"):
                self.assert_sums([name, "--column", "c"], {"domain": mean}, 1e-10)
                self.assert_sums([name, "--column", "f"], {"domain": np.e - 1}, 1e-5)

    def test_cells_that_are_not_convex(self):
        ell = [(0, 0), (1, 0), (1, .1), (.1, .1), (.1, 1), (0, 1)]
        horseshoe = [(0, 0), (1, 0), (1, 1), (.9, 1), (.9, .1), (.1, .1), (.1, 1), (0, 1)]
        for outline, area in (ell, 0.19), (horseshoe, 0.28):
            for layers in 0, 1:
                mesh = bricks(outline, 1, layers)
                name = self.save(vtk.vtkXMLUnstructuredGridWriter(), mesh, "a.vtu")
                self.assert_sums([name, "--column", "c"],
                                 {"domain": area * mesh.GetCellData().GetArray("c").GetValue(0)})

    def test_hexagonal_prisms_strips_and_chains(self):
        points = [(x, y, z) for z in (0, 2) for x, y in HEXAGON]
        for kind, numbers, over, measure in [(vtk.VTK_HEXAGONAL_PRISM, range(12), "domain", 2),
                                             (vtk.VTK_TRIANGLE_STRIP, [0, 5, 1, 4], "domain", 0.5),
                                             (vtk.VTK_POLY_LINE, [0, 1, 2, 3, 9], "boundary", 4)]:
            mesh = unstructured(points, [(kind, numbers)])
            name = self.save(vtk.vtkXMLUnstructuredGridWriter(), mesh, "a.vtu")
            value = mesh.GetCellData().GetArray("c").GetValue(0)
            self.assert_sums([name, "--column", "c"], {over: measure * value})

    def test_gmsh_prisms_are_written_the_right_way_round(self):
        for order in 1, 2:
            with test_results.session(0.5) as occ:
                occ.extrude([(2, occ.addRectangle(0, 0, 0, 1, 1))], 0, 0, 1, [2], recombine=True)
                occ.synchronize()
                test_results.name_groups({"all": (3, [1])})
                test_results.gmsh.model.mesh.generate(3)
                test_results.gmsh.option.setNumber("Mesh.SecondOrderIncomplete", 1)
                test_results.gmsh.model.mesh.setOrder(order)
                test_results.save(self.folder / "a.msh", [])
            self.mfquad("weights", "a.msh", "-o", "a.vtu")
            reader = vtk.vtkXMLUnstructuredGridReader()
            reader.SetFileName(str(self.folder / "a.vtu"))
            reader.Update()
            found = run(vtk.vtkIntegrateAttributes(), reader.GetOutput())
            self.assertAlmostEqual(found.GetCellData().GetArray("Volume").GetValue(0), 1, msg=order)

    def test_pieces_with_ghosts(self):
        mesh = with_data(run(vtk.vtkAppendFilter(), image()))
        source, pieces = vtk.vtkTrivialProducer(), vtk.vtkExtractUnstructuredGridPiece()
        source.SetOutput(mesh)
        pieces.SetInputConnection(source.GetOutputPort())
        writer = vtk.vtkXMLPUnstructuredGridWriter()
        writer.SetInputConnection(pieces.GetOutputPort())
        writer.SetFileName(str(self.folder / "a.pvtu"))
        writer.SetNumberOfPieces(3)
        writer.SetEndPiece(2)
        writer.SetGhostLevel(1)
        writer.Write()
        self.assert_as_vtk("a.pvtu", mesh)

    def test_an_array_is_inflated_no_further_than_the_counts_allow(self):
        packed = zlib.compress(bytes(1 << 20))
        text = base64.b64encode(struct.pack("4I", 1, 1 << 20, 0, len(packed)) + packed).decode()
        self.write("a.vtu", '<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor">'
                   '<Piece NumberOfPoints="3"><Points><DataArray type="Int8" format="binary" '
                   f'NumberOfComponents="3">{text}</DataArray></Points></Piece></VTKFile>')
        self.assert_refused(["weights", "a.vtu"], "more values than the counts")

    @needs("vtk")
    def test_structured_data_sets_and_blocks(self):
        mesh, blocks = with_data(image()), vtk.vtkMultiBlockDataSet()
        curved, product = run(vtk.vtkImageDataToPointSet(), mesh), vtk.vtkRectilinearGrid()
        product.SetDimensions(9, 9, 9)
        for axis in "XYZ":
            getattr(product, f"Set{axis}Coordinates")(numpy_to_vtk(np.linspace(0, 1, 9)**1.1,
                                                                   deep=True))
        blocks.SetBlock(0, mesh)
        blocks.GetMetaData(0).Set(vtk.vtkCompositeDataSet.NAME(), "solid")
        for given, ending in (mesh, "vti"), (curved, "vts"), (with_data(product), "vtr"):
            self.assert_as_vtk(self.save(vtk.vtkXMLDataSetWriter(), given, "a." + ending), given)
            self.assert_as_vtk(self.save(vtk.vtkDataSetWriter(), given, "a.vtk"), given, 1e-9)
        flat = run(vtk.vtkGeometryFilter(), bricks(HEXAGON, 8, 0))
        self.assert_as_vtk(self.save(vtk.vtkXMLPolyDataWriter(), flat, "a.vtp"), flat)
        self.assert_sums([
            self.save(vtk.vtkXMLMultiBlockDataWriter(), blocks, "a.vtm"), "--function", "x", "--by",
            "marker"
        ], {"domain solid": 0.5})
        self.write("cut.vti", (self.folder / "a.vti").read_bytes()[:-900])
        self.assert_refused(["integrate", "cut.vti", "--column", "f"], "cannot be read as")

    @needs("vtk")
    def test_exodus_and_ensight(self):
        mesh = run(vtk.vtkAppendFilter(), run(vtk.vtkImageDataToPointSet(), with_data(image())))
        blocks = numpy_to_vtk(np.ones(8 ** 3, np.int32), deep=True)
        blocks.SetName("BlockId")
        mesh.GetCellData().AddArray(blocks)
        self.save(vtk.vtkEnSightWriter(), mesh, "a.case")
        self.write("a.0.case", "FORMAT\ntype: ensight gold\nGEOMETRY\nmodel: a.0.00000.geo\n"
                   "VARIABLE\nscalar per element: c a.0.00000_c.c\n")
        total = vtk_to_numpy(mesh.GetCellData().GetArray("c")).mean()
        self.assertAlmostEqual(self.sums("a.0.case", "--column", "c")["domain"][0], total, 6)
        self.assert_as_vtk(self.save(vtk.vtkExodusIIWriter(), mesh, "a.exo"), mesh, 1e-7)

    @needs("vtk")
    def test_openfoam_patches_have_their_own_values(self):
        def put(path, kind, text):
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            self.write(path, f"FoamFile {{version 2.0; format ascii; class {kind}; "
                             f"object {path.split('/')[-1]};}}\n{text}\n")
        mesh = "constant/polyMesh/"
        put(mesh + "points", "vectorField",
            "8((0 0 0)(2 0 0)(2 1 0)(0 1 0)(0 0 1)(2 0 1)(2 1 1)(0 1 1))")
        put(mesh + "faces", "faceList",
            "6(4(0 4 7 3) 4(1 2 6 5) 4(0 1 5 4) 4(3 7 6 2) 4(0 3 2 1) 4(4 5 6 7))")
        put(mesh + "owner", "labelList", "6(0 0 0 0 0 0)")
        put(mesh + "neighbour", "labelList", "0()")
        put(
            mesh + "boundary", "polyBoundaryMesh",
            "2(inlet {type patch; nFaces 1; startFace 0;} "
            "rest {type wall; inGroups 1(wall); nFaces 5; startFace 1;})"
        )
        put("system/controlDict", "dictionary", "")
        for time in 1, 2:
            put(
                f"{time}/p", "volScalarField",
                f"dimensions [0 0 0 0 0 0 0]; internalField uniform {time}; boundaryField "
                "{inlet {type fixedValue; value uniform 7;} rest {type zeroGradient;}}"
            )
        self.write("a.foam", "")
        self.assert_sums(["a.foam", "--column", "p"], {"domain 1": 2, "domain 2": 4})
        self.assert_sums(["a.foam", "--function", "p*nx", "--by", "marker"], {
            "boundary inlet 2": -7,
            "boundary rest 2": 2
        })

    @needs("xdmf")
    def test_xdmf_series_and_grids(self):
        def item(shape, values, kind="Float"):
            return (f'<DataItem Dimensions="{shape}" NumberType="{kind}" Precision="8" '
                    f'Format="XML">{values}</DataItem>')

        def step(time, shape):
            return (f'<Grid><Time Value="{time}"/>{shape}<Attribute Name="c" Center="Cell">'
                    f'{item(2, "1 3")}</Attribute></Grid>')

        shapes = [
            '<Topology TopologyType="Mixed" NumberOfElements="2">'
            f'{item(9, "5 0 1 2 3 4 1 4 2", "Int")}</Topology>'
            f'<Geometry GeometryType="XY">{item("5 2", "0 0 1 0 1 1 0 1 2 0")}</Geometry>',
            '<Topology TopologyType="3DCoRectMesh" Dimensions="2 2 3"/>'
            '<Geometry GeometryType="ORIGIN_DXDYDZ">'
            f'{item(3, "0 0 1")}{item(3, "1 1 2")}</Geometry>',
            '<Topology TopologyType="2DRectMesh" Dimensions="2 3"/>'
            f'<Geometry GeometryType="VXVY">{item(3, "0 1 3")}{item(2, "0 1")}</Geometry>',
            '<Topology TopologyType="2DSMesh" Dimensions="2 3"/>'
            f'<Geometry GeometryType="XY">{item("6 2", "0 0 1 0 3 0 0 1 1 1 3 1")}</Geometry>'
        ]
        self.write(
            "a.xdmf",
            '<Xdmf Version="3.0"><Domain><Grid GridType="Collection" CollectionType="Temporal">' +
            "".join(step(*pair) for pair in enumerate(shapes)) + "</Grid></Domain></Xdmf>")
        self.assert_sums(["a.xdmf", "--function", "c*x"], {
            "domain 0": 2.5,
            "domain 1": 28,
            "domain 2": 12.5,
            "domain 3": 12.5
        })

    @needs("xdmf")
    def test_xdmf_without_its_data(self):
        data = '<DataItem Dimensions="3 2" Format="HDF">gone.h5:/x</DataItem>'
        self.write("a.xdmf", '<Xdmf><Domain><Grid><Topology TopologyType="Triangle">'
                   f'{data}</Topology><Geometry GeometryType="XY">{data}</Geometry>'
                   "</Grid></Domain></Xdmf>")
        self.assert_refused(["weights", "a.xdmf"], "gone.h5, which cannot be opened")
        self.write("gone.h5", "no HDF5")
        self.assert_refused(["weights", "a.xdmf"], "cannot be read as XDMF")
