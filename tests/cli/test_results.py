"""The results of simulations: data on cells, formulas, materials and series."""
import csv
import io
import unittest
import xml.etree.ElementTree as xml

import meshio
import numpy as np

from cli.grids import grid
from cli.support import ProgramTest, disk, numbers_of

try:
    import gmsh

    from accuracy.gmsh_parts import session
except ImportError:
    raise unittest.SkipTest("this Python has no gmsh")

EXP = np.e - 1


class ResultTest(ProgramTest):
    def sums(self, *arguments):
        """The integral and its estimate, by the cells before them."""
        _, *rows = csv.reader(io.StringIO(self.mfquad("integrate", *arguments).stdout))
        return {" ".join(row[:-2]).strip(): np.array(row[-2:], dtype=float) for row in rows}

    def assert_sums(self, arguments, true, tolerance=1e-12, are_all=False):
        sums = self.sums(*arguments)
        for key, value in true.items():
            error = abs(sums[key][0] - value)
            self.assertLessEqual(error, tolerance, f"{key} of {arguments}")
            self.assertLessEqual(error, sums[key][1] + 1e-11, f"the estimate of {key}")
        if are_all:
            self.assertEqual(set(sums), set(true))

    def square(self, name, steps=12, points=None, cells=None):
        """The unit square, with data that are functions of the vertices and of the centres."""
        x, quads = grid(steps, steps)
        centres = x[quads].mean(1)
        meshio.write(self.folder / name, meshio.Mesh(
            x, [("quad", quads)], {key: f(*x.T) for key, f in (points or {}).items()},
            {key: [f(*centres.T)] for key, f in (cells or {}).items()}))
        return name


def save(path, fields, version=4.1):
    """Gmsh's present mesh, and for each name and time a function of the nodes or the elements."""
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    gmsh.write(str(path))
    tags, x, _ = gmsh.model.mesh.getNodes()
    with open(path, "a") as out:
        for name, time, step, f in fields:
            kind = "Element" if isinstance(f, dict) else "Node"
            pairs = (f if isinstance(f, dict) else dict(zip(tags, f(*x.reshape(-1, 3).T)))).items()
            out.write(f'${kind}Data\n1\n"{name}"\n1\n{time}\n3\n{step}\n1\n{len(pairs)}\n')
            out.writelines(f"{tag} {float(value)!r}\n" for tag, value in pairs)
            out.write(f"$End{kind}Data\n")


def name_groups(groups):
    for name, (dim, tags) in groups.items():
        gmsh.model.setPhysicalName(dim, gmsh.model.addPhysicalGroup(dim, tags), name)


def curves_at(occ, *centres):
    return [tag for _, tag in gmsh.model.getEntities(1)
            if any(np.allclose(occ.getCenterOfMass(1, tag)[:2], at) for at in centres)]


def inclusion(path, size):
    """A disk in a square, with a field that has a kink on the circle."""
    with session(size) as occ:
        occ.fragment([(2, occ.addRectangle(-1, -1, 0, 2, 2))], [(2, occ.addDisk(0, 0, 0, .5, .5))])
        occ.synchronize()
        core, matrix = sorted((t for _, t in gmsh.model.getEntities(2)),
                              key=lambda t: occ.getMass(2, t))
        name_groups({"core": (2, [core]), "matrix": (2, [matrix]),
                     "seam": (1, curves_at(occ, (0, 0)))})
        gmsh.model.mesh.generate(2)
        save(path, [("T", 0, 0, lambda x, y, z: 1 + abs(x * x + y * y - 0.25))])


INCLUSION = {
    "domain core": np.pi / 4 + np.pi / 32,
    "domain matrix": 17 / 3 - np.pi / 4 + np.pi / 32
}


def half_cylinder(path, size):
    with session(size) as occ:
        occ.cut([(2, occ.addRectangle(-1, 0, 0, 2, 1))], [(2, occ.addDisk(0, 0, 0, .5, .5))])
        occ.synchronize()
        arcs = [t for _, t in gmsh.model.getEntities(1) if gmsh.model.getType(1, t) != "Line"]
        name_groups({"bump": (1, arcs), "air": (2, [1])})
        gmsh.model.mesh.generate(2)
        save(path, [("p", 0, 0, lambda x, y, z: x * x + y)])


LIFT = -(1 / 12 + np.pi / 8)


class CellData(ResultTest):
    def test_means_are_summed_as_the_code_conserves_them(self):
        name = self.square("a.vtu", cells={"rho": lambda x, y, z: 1 + x * x})
        self.assert_sums([name, "--column", "rho"], {"domain": 4 / 3 - 1 / 12 / 144}, are_all=True)

    def test_values_at_centres_get_high_order(self):
        name = self.square("a.vtu", 16, cells={"f": lambda x, y, z: np.exp(x)})
        self.assert_sums([name, "--column", "f", "--centres"], {"domain": EXP}, 2e-6)

    def test_the_estimate_covers_a_product_of_means_and_a_value_beneath_a_face(self):
        name = self.square("a.vtu", cells={"u": lambda x, y, z: x})
        self.assert_sums([name, "--function", "u^2"], {"domain": 1 / 3}, 1e-3)
        self.assert_sums([name, "--function", "u*nx"], {"boundary": 1}, 0.1, are_all=True)

    def test_the_estimate_holds_where_its_terms_cancel(self):
        for c in 1.88, 1.9, 1.92:
            self.square("means.vtu", 12, {}, {
                "u": lambda x, y, z: 24 * np.sinh(1 / 24) * np.exp(x) - c})
            true = (np.e ** 3 - 1) / 3 - 1.5 * c * (np.e ** 2 - 1) + 3 * c * c * EXP - c ** 3
            self.assert_sums(["means.vtu", "--function", "u^3"], {"domain": true}, 1e-2)

    def test_a_name_at_vertices_and_on_cells(self):
        name = self.square("a.vtu", 2, {"p": lambda x, y, z: x}, {"p": lambda x, y, z: 3 + 0 * x})
        self.assert_sums([name, "--column", "p", "--column", "p_cells"],
                         {"domain p": 0.5, "domain p_cells": 3})

    def test_ghosts_are_left_out(self):
        name = self.square("a.vtu", points={"f": lambda x, y, z: x}, cells={
            "vtkGhostType": lambda x, y, z: np.uint8(1 * (x > 0.75) + 32 * (y > 0.5))})
        self.assert_sums([name, "--column", "f"], {"domain": 0.75 ** 2 / 4})

    def test_gmsh_element_data(self):
        with session(0.3) as occ:
            occ.addBox(0, 0, 0, 1, 2, 1)
            occ.synchronize()
            gmsh.model.mesh.generate(3)
            tags, _ = gmsh.model.mesh.getElementsByType(4)
            y = gmsh.model.mesh.getBarycenters(4, -1, False, True)[1::3]
            save(self.folder / "a.msh", [("y mean", 0, 0, dict(zip(tags, y)))])
        self.assert_sums(["a.msh", "--function", '3*"y mean"'], {"domain": 6}, are_all=True)


class Formulas(ResultTest):
    def test_flux_and_axisymmetric_integral(self):
        name = self.square("a.vtu", points={"U": lambda x, y, z: np.c_[x, y, z],
                                            "T": lambda x, y, z: np.exp(x)})
        self.assert_sums([name, "--function", "U_x*nx + U_y*ny + U_z*nz"], {"boundary": 2},
                         are_all=True)
        self.assert_sums([name, "--function", "2*pi*y*T"], {"domain": np.pi * EXP}, 1e-6)
        self.assert_refused(["integrate", name, "--function", "rho*T"], "unknown at .rho.*U_x, U_y")
        self.assert_refused(["integrate", name, "--function", "log(U_x)"], "row 1: .* no finite")

    def test_on_a_table(self):
        table = numbers_of(self.mfquad("nodes", "x^2+y^2<1", "--spacing", 0.08).stdout)
        np.savetxt(self.folder / "a.csv", np.c_[(*table.values(), table["x"])], delimiter=",",
                   header="x,y,nx,ny,u", comments="")
        self.assert_sums(["a.csv", "--function", "u*nx"], {"boundary": np.pi}, 1e-5, are_all=True)
        self.assert_sums(["a.csv", "--function", "x^2"], {"domain": np.pi / 4}, 1e-5)

    def test_lift_and_regions_converge_at_order_4(self):
        for make, arguments, true in [(half_cylinder, ["--function", "p*ny"], {
                "boundary bump": LIFT
        }), (inclusion, ["--column", "T"], INCLUSION)]:
            errors = []
            for size in 0.05, 0.0125:
                make(self.folder / "a.msh", size)
                sums = self.sums("a.msh", *arguments, "--by", "marker")
                errors.append(max(abs(sums[key][0] - true[key]) for key in true))
            self.assertLess(errors[1], errors[0] / 4 ** 4, errors)


class Groups(ResultTest):
    def test_regions_their_sum_and_their_interface(self):
        inclusion(self.folder / "a.msh", 0.05)
        self.assert_sums(["a.msh", "--column", "T", "--by", "marker"],
                         {**INCLUSION, "domain": sum(INCLUSION.values()), "interface seam": np.pi},
                         1e-5)

    def test_tags_without_faces_give_each_region_its_boundary(self):
        name = self.square("a.vtu", points={"T": lambda x, y, z: np.exp(x)},
                           cells={"zone": lambda x, y, z: 1 + 1.0 * (x > 0.5)})
        low, high = np.exp(0.5) - 1, np.e - np.exp(0.5)
        self.assert_sums([name, "--function", "zone*T", "--by", "zone"],
                         {"domain 1": low, "domain 2": 2 * high, "domain": low + 2 * high}, 1e-6)
        self.assert_sums([name, "--function", "T*nx", "--by", "zone"],
                         {"boundary 1": low, "boundary 2": high}, 1e-9, are_all=True)

    def test_open_regions_pass_over_the_values_on_their_boundaries(self):
        name = self.square("a.vtu", 24, {"T": lambda x, y, z: np.where(y == 0, 1e3, np.exp(x))},
                           {"zone": lambda x, y, z: 1 + 1.0 * (x > 0.5)})
        self.assert_sums([name, "--column", "T", "--by", "zone", "--open"],
                         {"domain 1": np.exp(0.5) - 1, "domain 2": np.e - np.exp(0.5)}, 1e-4)

    def test_copies_of_a_vertex_keep_their_values(self):
        x, quads = grid(3, 3)
        meshio.write(self.folder / "a.vtu", meshio.Mesh(
            np.r_[x, x + [1, 0, 0]], [("quad", np.r_[quads, quads + len(x)])],
            {"k": np.repeat([1.0, 100], len(x))}, {"zone": [np.repeat([1, 2], len(quads))]}))
        self.assert_sums(["a.vtu", "--column", "k", "--by", "zone"], {
            "domain 1": 1,
            "domain 2": 100
        })

    def test_gmsh_partitions_and_save_all(self):
        with session(0.1) as occ:
            occ.addRectangle(0, 0, 0, 2, 1)
            occ.synchronize()
            name_groups({"inlet": (1, curves_at(occ, (0, 0.5))), "fluid": (2, [1])})
            gmsh.model.mesh.generate(2)
            gmsh.option.setNumber("Mesh.SaveAll", 1)
            save(self.folder / "all.msh", [("p", 0, 0, lambda x, y, z: 1 + x)], 2.2)
            for option in "PartitionCreateGhostCells", "PartitionSplitMeshFiles":
                gmsh.option.setNumber("Mesh." + option, 1)
            gmsh.option.setNumber("Mesh.MshFileVersion", 4.1)
            gmsh.model.mesh.partition(2)
            gmsh.write(str(self.folder / "split.msh"))
        done = self.mfquad("integrate", "all.msh", "--column", "p", "--by", "marker")
        self.assertIn("no element is in one", done.stderr)
        self.assertNotIn("inlet", done.stdout)
        areas = [numbers_of(self.mfquad("weights", f"split_{k}.msh", "--facets").stdout)["w"].sum()
                 for k in (1, 2)]
        self.assertAlmostEqual(sum(areas), 2, 12)

    def test_su2_zones(self):
        zone = "IZONE= {}\nNDIME= 2\nNELEM= 1\n9 0 1 2 3\nNPOIN= 4\n{x} 0\n9 0\n9 1\n{x} 1\n" \
               "NMARK= 1\nMARKER_TAG= wall\nMARKER_ELEMS= 1\n3 0 1\n"
        self.write("a.su2", "NZONE= 2\n" + zone.format(1, x=8) + zone.format(2, x=11))
        self.assert_sums(["a.su2", "--function", "1", "--by", "marker"],
                         {"domain 1": 1, "domain 2": 2, "boundary wall": 3})
        self.write("b.su2", "NZONE= 2\n" + zone.format(1, x=8))
        self.assert_refused(["weights", "b.su2"], "1 of its 2 zones")


class Series(ResultTest):
    def test_gmsh_steps_and_a_repeated_name(self):
        with session(0.2) as occ:
            occ.addRectangle(0, 0, 0, 1, 1)
            occ.synchronize()
            gmsh.model.mesh.generate(2)
            steps = [("T", k / 4, k, lambda x, y, z, k=k: (k + 1) * x) for k in range(3)]
            save(self.folder / "a.msh", [("c", 0, 0, lambda x, y, z: 2 + z)] + steps)
            save(self.folder / "b.msh", [("T", 0, 0, step[3]) for step in steps])
        self.assert_sums(["a.msh", "--function", "c*T"], {
            "domain 0": 1,
            "domain 0.25": 2,
            "domain 0.5": 3
        })
        lines = self.mfquad("integrate", "b.msh", "--column", "T").stdout.split()
        np.testing.assert_allclose([float(line.split(",")[2]) for line in lines[1::2]],
                                   [.5, 1, 1.5])

    def series(self, *names):
        self.write("run.pvd", '<VTKFile type="Collection"><Collection>' + "".join(
            f'<DataSet timestep="{k / 2}" file="{name}"/>' for k, name in enumerate(names))
            + "</Collection></VTKFile>")
        return "run.pvd"

    def test_files_fields_and_times_are_named_only_if_there_are_several(self):
        names = [self.square(f"={k},.vtu", steps, {"&lt;f>": lambda x, y, z: k * x})
                 for k, steps in [(1, 3), (2, 3), (3, 4)]]
        for arguments, header in [(names[:1], ""), (names, "file,"),
                                  ([self.series(*names)], "time,"),
                                  (names[:1] + ["--function", "1"], "field,")]:
            done = self.mfquad("integrate", *arguments, "--column", "<f>")
            self.assertEqual(done.stdout.split()[0], f"over,{header}integral,error_estimate")
        self.assert_sums([*names, "--column", "<f>"],
                         {f"domain '={k},.vtu": k / 2
                          for k in (1, 2, 3)})
        self.assert_sums(["run.pvd", "--column", "<f>", "-o", "a.svg"], {
            "domain 0.5": 1,
            "domain 1": 1.5
        })
        plot = xml.parse(self.folder / "a.svg")
        self.assertIn("<f> over the domain ", [text.text for text in plot.iterfind(".//{*}text")])
        y = [float(p.split(",")[1]) for p in plot.find(".//{*}polyline").get("points").split()]
        self.assertAlmostEqual(y[0] - y[1], y[1] - y[2], 0)
        self.assertGreater(y[0], y[2])

    def test_data_go_before_the_constants(self):
        self.square("both.vtu", 12, {"e": lambda x, y, z: y}, {"pi": lambda x, y, z: 3 + 0 * x})
        self.square("none.vtu", 12, {"f": lambda x, y, z: y})
        for formula, of_data, of_constant in ("e*x", 1 / 4, np.e / 2), ("pi*x", 3 / 2, np.pi / 2):
            self.assert_sums(["both.vtu", "--function", formula], {"domain": of_data})
            self.assert_sums(["none.vtu", "--function", formula], {"domain": of_constant}, 1e-9,
                             are_all=True)
        done = self.mfquad("integrate", self.series("none.vtu", "both.vtu"), "--function", "e*x",
                           status=1)
        self.assertIn("e or pi names data in some steps", done.stderr)
        rows = disk()
        meshio.write(self.folder / "disk.ply", meshio.Mesh(
            np.c_[rows[:, :2], 0 * rows[:, 0]], [],
            {"nx": rows[:, 2], "ny": rows[:, 3], "nz": 0 * rows[:, 0], "e": rows[:, 0]}))
        self.assert_sums(["disk.ply", "--function", "e*x"], {"domain": np.pi / 4}, 1e-3)

    def test_regions_need_no_rule_for_the_whole(self):
        self.square("halves.vtu", 12, {"f": lambda x, y, z: x},
                    {"half": lambda x, y, z: 1. * (x > .5)})
        asked = ["halves.vtu", "--column", "f", "--by", "half", "--verbose"]
        self.assert_sums(asked, {"domain": 1 / 2, "domain 0": 1 / 8, "domain 1": 3 / 8})
        for more, rules in ([], 2), (["--report", "whole.json"], 3):
            self.assertEqual(self.mfquad("integrate", *asked, *more).stderr.count("in 2D:"), rules)

    def test_one_rule_serves_all_steps_of_a_mesh(self):
        names = [self.square(f"{k}.vtu", 3 + k // 3, {"f": lambda x, y, z: x}) for k in range(5)]
        trace = self.mfquad("integrate", *names, "--column", "f", "--verbose").stderr
        self.assertEqual(trace.count("cells in 2D"), 2)

    def test_a_damaged_step_loses_no_earlier_one(self):
        name = self.square("0.vtu", 2, {"f": lambda x, y, z: x})
        self.write("1.vtu", (self.folder / name).read_text()[:400])
        done = self.mfquad("integrate", self.series(name, "1.vtu"), "--column", "f", status=1)
        self.assertRegex(done.stderr, "in 1.vtu, .*truncated")
        self.assertRegex(done.stdout, r"domain,0\.(5|49999)")
        self.assert_refused(["weights", self.series("run.pvd")], "lead in a circle")

    def test_foreign_formats_are_named(self):
        self.write("a.inp", "*HEADING\n*NODE\n1, 0, 0\n*ELEMENT, TYPE=CPS3\n")
        self.assert_refused(["weights", "a.inp"], "Abaqus.*convert")
