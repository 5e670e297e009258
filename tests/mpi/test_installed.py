"""libmfquad_mpi as `cmake --install` leaves it, used as the manual says."""
import os
import shutil

from cli.support import BUILD, SOURCE
from docs.pages import install_sample
from install.support import InstallTest


class Installed(InstallTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.run_command("cmake", "--install", BUILD, "--prefix", self.prefix)
        self.lib = next(self.prefix.rglob("libmfquad_mpi.so")).parent
        shutil.copy(SOURCE / "examples" / "distributed.c", self.folder)

    def launch(self, program, **options):
        self.assert_example_ran(
            self.run_command(SOURCE / "tests/mpi/launch", 2, program, **options))

    def test_find_package(self):
        self.write("CMakeLists.txt", install_sample("find_package", "mpi.md"))
        self.run_command("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.run_command("cmake", "--build", "build")
        self.launch("build/distributed")

    def test_pkg_config(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": self.lib / "pkgconfig",
                       "LD_LIBRARY_PATH": self.lib}
        self.run_command("bash", "-e", "-c", install_sample("pkg-config", "mpi.md"),
                         env=environment)
        self.launch("./distributed", env=environment)

    def test_it_exports_its_own_functions_alone(self):
        symbols = self.run_command("nm", "-D", "--defined-only", self.lib / "libmfquad_mpi.so.0")
        self.assertCountEqual([line.split()[-1] for line in symbols.stdout.splitlines()],
                              ["mfq_mpi_" + name for name in (
                                  "weights", "weights_companions", "mesh_weights", "integrate",
                                  "weights_f", "mesh_weights_f", "integrate_f", "last_error")])

    def test_the_core_needs_no_mpi(self):
        needed = self.run_command("ldd", self.lib / "libmfquad.so.0").stdout
        self.assertIn("libcholmod", needed)
        self.assertNotRegex(needed, "libmpi|mumps")

    def test_mumps_brings_no_second_openblas(self):
        needed = self.run_command("ldd", self.lib / "libmfquad_mpi.so.0").stdout
        self.assertIn("libdmumps", needed)
        self.assertEqual(needed.count("libopenblas.so.0 =>"), 1)
        self.assertNotIn("openblas-pthread/libopenblas", needed)
