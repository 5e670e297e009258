"""The study program: a small experiment, its journal, and the tables of docs/accuracy.md."""
import csv
import importlib.util
import math
import re
import shutil
import sys
import unittest
from xml.etree import ElementTree

from cli.support import BUILD, SOURCE, ProgramTest


class Study(ProgramTest):
    def study(self, *arguments, **expected):
        return self.run_command(sys.executable, "-B", SOURCE / "tests/study", "--build", BUILD,
                                "--out", "out", "--journal", "journal", *arguments, **expected)

    def rows(self, name):
        with open(self.folder / "out" / f"{name}.csv") as file:
            return list(csv.DictReader(file))

    def test_an_experiment_is_resumed(self):
        first = self.study("--seeds", "1", "fitted")
        rows = self.rows("fitted")
        self.assertEqual(len(rows), 16)
        for row in rows:
            self.assertAlmostEqual(float(row["ny"]), 2500, delta=125)
            self.assertLess(float(row["f2"]), 2e-5)
        self.assertIn("| front, closed | paper | 7.0e-6 | 3.1e-9 | 3.4e-7 | 1.9e-7 |", first.stdout)

        self.write("journal", (self.folder / "journal").read_text()[:-20])
        self.assertEqual(self.study("--seeds", "1", "fitted").stderr.count("domain="), 1)
        self.assertEqual([row["f2"] for row in self.rows("fitted")], [row["f2"] for row in rows])

    def test_it_stops_when_its_time_is_up(self):
        stopped = self.study("--minutes", "0", "fitted", status=1)
        self.assertIn("the same command goes on from here", stopped.stderr)
        self.assertNotIn("domain=", stopped.stderr)

    def test_the_order_of_made_up_errors(self):
        (self.folder / "out").mkdir()
        lines = [f"ellipse,elliptic,1,1,{h},{h ** 4.5},{7 * h ** 3},{max(h ** 6, 1e-14)},1e-15\n"
                 for h in (0.1, 0.05, 0.01, 0.001)]
        head = "domain,operators,rules,ny,h,f1,g1,f2,g2\n"
        self.write("out/operators.csv", head + "".join(lines))
        self.assertIn("| 4.5 | **3.0** | 6.0 | – |", self.study("--redraw", "operators").stdout)
        if importlib.util.find_spec("matplotlib"):
            plot = ElementTree.parse(self.folder / "out/operators.svg").getroot()
            self.assertIn("ellipse, elliptic", list(plot.itertext()))

    def test_the_page_shows_the_stored_figures(self):
        page = (SOURCE / "docs/accuracy.md").read_text(encoding="utf-8")
        emptied = re.sub(r"(?s)(<!-- table \w+ -->\n).*?(<!-- end -->)", r"\1\2", page)
        self.assertNotIn("| Gmsh, order 6 |", emptied)
        shutil.copytree(SOURCE / "docs/paper", self.folder / "out")
        self.study("--redraw", "--no-plots", "--page", self.write("page.md", emptied))
        self.assertEqual((self.folder / "page.md").read_text(encoding="utf-8"), page)

    @unittest.skipUnless(importlib.util.find_spec("gmsh"), "needs Gmsh")
    def test_gmshs_rule_has_the_volume_of_the_torus(self):
        code = "import gmsh_rules; print(gmsh_rules.mesh_rule(2, 0.2)[1].sum())"
        volume = self.run_command(sys.executable, "-B", "-c",
                                  f"import sys; sys.path[0] = {str(SOURCE / 'tests/study')!r}; "
                                  + code).stdout
        self.assertAlmostEqual(float(volume) / (2 * math.pi ** 2 * 0.32 ** 2), 1, delta=1e-3)

    @unittest.skipUnless(importlib.util.find_spec("gmsh"), "needs Gmsh")
    def test_the_vertices_of_a_mesh_do_better_than_with_its_own_weights(self):
        self.study("--no-plots", "vertices")
        (row,) = self.rows("vertices")
        self.assertLess(float(row["lumped_f2"]), 0.03)
        self.assertLess(30 * float(row["f2"]), float(row["lumped_f2"]))
