"""Compiles and runs every code sample in the README and in docs/, and follows their links.

A C sample without main() runs in the frame below. A page's shell samples share a folder, and its
Python samples a namespace. A sample below `<!-- tested by PATH -->` is run by that file, which
must take it from the page. One below `<!-- not run -->` is too slow or installs things: its C is
compiled, and the files, targets and options that its commands name must exist.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys

import numpy as np

from cli.support import BUILD, SOURCE, ProgramTest, as_text, ball, cube_stl, disk, sphere
from docs.pages import PAGES, install_sample, samples_of

NOT_CODE = {"text", "csv", "json", "bibtex", "math"}
TAKEN = re.compile(r'install_sample\("([^"]+)"(?:, "([^"]+)")?\)')
FILE_SCOPE = re.compile(r"^#include .*?$|^\w[\w *]+\([^;{}]*\)\s*\{.*?^\}$", re.S | re.M)
FRAME = """
#include <mfquad/mfquad.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
%(outer)s
int main(void)
{
    int dim = 2;
    int64_t ny = %(ny)d, nz = %(nz)d;
    double y[] = {%(y)s}, *z = y, normals[] = {%(normals)s}, w[%(ny)d] = {0}, v[%(nz)d] = {0};
    mfq_options options = MFQ_OPTIONS_INIT;
    mfq_report report = MFQ_REPORT_INIT;
    mfq_nodes *nodes;
    mfq_nodes_create(dim, ny, y, nz, z, normals, &nodes);
    {
%(inner)s
    }
    return *mfq_last_error() && fputs(mfq_last_error(), stderr) >= 0;
}
"""


def framed(code):
    rows = disk(600)
    normals = rows[rows[:, 2:].any(axis=1), 2:]
    keywords = re.compile(r"(if|for|while|switch|else)\b")
    outer = [part for part in FILE_SCOPE.findall(code) if not keywords.match(part)]
    for part in outer:
        code = code.replace(part, "")
    return FRAME % {"outer": "\n".join(outer), "inner": code, "ny": len(rows), "nz": len(normals),
                    "y": as_text([rows[:, :2].ravel().tolist()]),
                    "normals": as_text([normals.ravel().tolist()])}


def square_msh(n=12):
    """Gmsh's file of a unit square, with a pressure and a marker on its lower side."""
    points = [(i / n, j / n) for j in range(n + 1) for i in range(n + 1)]
    corners = [j * (n + 1) + i + 1 for j in range(n) for i in range(n)]
    cells = [f"1 1 7 {i} {i + 1}" for i in range(1, n + 1)]
    cells += [f"3 1 8 {i} {i + 1} {i + n + 2} {i + n + 1}" for i in corners]

    def section(name, rows, head=""):
        lines = "".join(f"{i} {row}\n" for i, row in enumerate(rows, 1))
        return f"${name}\n{head}{len(rows)}\n{lines}$End{name}\n"
    return ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("Nodes", [f"{x} {y} 0" for x, y in points]) + section("Elements", cells)
            + section("NodeData", [x * y for x, y in points], '1\n"pressure"\n1\n0\n3\n0\n1\n'))


class Samples(ProgramTest):
    def lay_out_files(self):
        rows = disk(600)
        self.write("nodes.csv", as_text(np.c_[rows, np.exp(rows[:, 0])], "x,y,nx,ny,f"))
        self.write("ball.csv", as_text(ball(), "x,y,z,nx,ny,nz"))
        self.write("sphere.xyz", as_text(sphere(), separator=" "))
        self.write("cloud.xyz", as_text(sphere()[:, :3], separator=" "))
        self.write("part.stl", cube_stl())
        self.write("part.msh", square_msh())

    def compile_and_run(self, sample):
        name, compiler = {
            "c": ("sample.c", ["cc", "-std=gnu11"]),
            "cpp": ("sample.cpp", ["c++", "-std=c++17"]),
            "fortran": ("sample.f90", ["gfortran", SOURCE / "bindings/fortran/mfquad.f90"]),
        }[sample.language]
        whole = sample.language == "fortran" or "main(" in sample.code
        self.write(name, sample.code if whole else framed(sample.code))
        self.run_command(*compiler, name, "-Werror", "-I", SOURCE / "include", "-L", BUILD / "src",
                         f"-Wl,-rpath,{BUILD / 'src'}", "-lmfquad", "-lm")
        self.run_command("./a.out")

    def check_syntax(self, code):
        compiler = "mpicc" if "mfquad/mpi.h" in code else "cc"
        if shutil.which(compiler):
            self.run_command(compiler, "-fsyntax-only", "-Werror", "-I", SOURCE / "include",
                             self.write("sample.c", framed(code)))

    def help_of(self, program):
        command = ([sys.executable, "-B", SOURCE / "tests/study"] if program == "tests/study/run"
                   else [self.folder / program])
        done = subprocess.run([*command, "--help"], capture_output=True, text=True)
        return done.stdout + done.stderr

    def check_names(self, code):
        cache = (BUILD / "CMakeCache.txt").read_text()
        built = "".join(path.read_text() for path in SOURCE.glob("[et]*/**/CMakeLists.txt"))
        for program, *words in (shlex.split(line, comments=True) for line in code.splitlines()):
            for before, word in zip(["", program, *words], [program, *words]):
                if before == "--target" or re.match(r"build/(tests|examples)/", word):
                    self.assertRegex(built, rf"\b{os.path.basename(word)}\b")
                elif word.startswith(("./quickstart", "tests/", ".ci/")):
                    self.assertTrue(os.access(SOURCE / word, os.X_OK), word)
                elif word.startswith("-DMFQ"):
                    self.assertIn(word[2:].split("=")[0] + ":", cache)
            if program == "tests/study/run" or (self.folder / program).is_file():
                known = re.findall(r"[\w-]+", self.help_of(program))
                self.assertEqual([w for w in words if w not in known and not w[0].isdigit()], [])

    def check(self, sample):
        if sample.note == "not run":
            (self.check_names if sample.language == "sh" else self.check_syntax)(sample.code)
        elif sample.note:
            test = (SOURCE / sample.note.split()[-1]).read_text()
            self.assertIn(sample.code, [install_sample(*filter(None, arguments))
                                        for arguments in TAKEN.findall(test)])
        elif sample.language == "sh":
            self.run_command("bash", "-e", "-o", "pipefail", "-c", sample.code,
                             env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
        elif sample.language in ("c", "cpp", "fortran"):
            self.compile_and_run(sample)
        else:
            self.assertIn(sample.language, NOT_CODE | {"python"}, "name the fence's language")

    def test_samples_run(self):
        self.assertGreater(len(samples_of(PAGES[0])), 1)
        (self.folder / "build").symlink_to(BUILD)
        for page in PAGES:
            self.lay_out_files()
            samples = samples_of(page)
            for sample in samples:
                with self.subTest(sample.place):
                    self.check(sample)
            script = "".join(s.code for s in samples if s.language == "python" and not s.note)
            if script:
                with self.subTest(page.name):
                    self.run_command(sys.executable, "-B", self.write("sample.py", script))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.S)
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
