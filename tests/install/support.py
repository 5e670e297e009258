"""Builds the example outside the checkout, as a user's project would."""
import os
import re
import shutil

from bindings.support import HERE, LINK
from cli.support import SOURCE, ProgramTest


class InstallTest(ProgramTest):
    def assert_example_ran(self, done):
        self.assertLess(float(re.search(r"true relative error +(\S+)", done.stdout)[1]), 1e-5)

    def assert_bits_of_this_build(self, library):
        """The library in that folder gives this build's rules, also on a mesh."""
        self.run_command("cc", "-I", SOURCE / "include", HERE / "reference.c", *LINK, "-o", "rules")
        results = []
        for env in os.environ, {**os.environ, "LD_LIBRARY_PATH": library}:
            self.run_command("./rules", env=env)
            results.append({file.name: file.read_bytes()
                            for file in self.folder.glob("*.expected")})
        self.assertIn(str(library), self.run_command("ldd", "rules", env=env).stdout)
        self.assertIn("mesh_w.expected", results[0])
        self.assertTrue(results[0] == results[1], "the bits differ")

    def build_with_cmake(self, lists, *options):
        """Builds and runs a project in C alone, whose program is called `example`."""
        shutil.copy(SOURCE / "examples" / "own_nodes.c", self.folder / "example.c")
        self.write("CMakeLists.txt", lists)
        self.run_command("cmake", "-S", ".", "-B", "build", *options)
        self.run_command("cmake", "--build", "build", "--parallel", os.cpu_count())
        self.assert_example_ran(self.run_command("build/example"))

    def build_with_pkg_config(self, folder, *options):
        """Builds and runs the example against the libraries in `folder`."""
        flags = self.run_command("pkg-config", "--cflags", "--libs", *options, "mfquad",
                                 env={**os.environ, "PKG_CONFIG_PATH": folder / "pkgconfig"})
        self.run_command("cc", "-std=c99", "-pedantic", "-Wall", "-Werror",
                         SOURCE / "examples" / "own_nodes.c", *flags.stdout.split(), "-lm")
        self.assert_example_ran(
            self.run_command("./a.out", env={**os.environ, "LD_LIBRARY_PATH": folder}))
