"""The library as `cmake --install` leaves it, after the whole tree has been moved."""
import os
import re
import shutil

from cli.support import BUILD, SOURCE
from docs.pages import install_sample
from install.support import InstallTest


class Prefix(InstallTest):
    def setUp(self):
        super().setUp()
        self.run_command("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        self.prefix = (self.folder / "first").rename(self.folder / "moved")
        self.lib = next(self.prefix.rglob("libmfquad.a")).parent

    def test_find_package(self):
        for target in "mfquad::mfquad", "mfquad::mfquad_static":
            self.build_with_cmake(install_sample("find_package").replace("mfquad::mfquad", target),
                                  f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_pkg_config_for_the_static_library(self):
        for shared in self.lib.glob("libmfquad.so*"):
            shared.unlink()
        self.build_with_pkg_config(self.lib, "--static")

    def test_the_manuals_command_lines(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": self.lib / "pkgconfig",
                       "LD_LIBRARY_PATH": self.lib}
        for example, line in (("own_nodes.c", install_sample("pkg-config")),
                              ("disk.f90", install_sample("pkg-config", "fortran.md"))):
            source = SOURCE / "examples" / example
            shutil.copy(source, self.folder / f"example{source.suffix}")
            self.assert_example_ran(self.run_command(
                "bash", "-e", "-c", line + "./a.out", env=environment))

    def test_the_exported_symbols_are_the_declared_functions(self):
        header = self.run_command("cc", "-E", "-I", self.prefix / "include",
                                  self.prefix / "include/mfquad/mfquad.h").stdout
        declared = re.findall(r'visibility\("default"\)[^;]*?(\w+)\(', header)
        symbols = self.run_command("nm", "-D", "--defined-only", self.lib / "libmfquad.so.0")
        exported = [line.split()[-1] for line in symbols.stdout.splitlines()]
        self.assertIn("mfq_weights", declared)
        self.assertCountEqual(exported, declared)

    def test_the_program_runs(self):
        done = self.run_command(self.prefix / "bin" / "mfquad", "--version")
        self.assertRegex(done.stdout, r"^mfquad \d+\.\d+\.\d+\n$")
