"""libmfquad_mpi from Python and from Fortran."""
import importlib.util
import os
import shutil
import sys
import unittest

from cli.support import BUILD, SOURCE, ProgramTest

HERE, LIBRARIES = SOURCE / "tests/mpi", BUILD / "src"


class Languages(ProgramTest):
    @unittest.skipUnless(importlib.util.find_spec("mpi4py"), "this Python has no mpi4py")
    def test_python(self):
        paths = {"PYTHONPATH": SOURCE / "bindings/python",
                 "MFQUAD_LIBRARY": LIBRARIES / "libmfquad.so",
                 "MFQUAD_MPI_LIBRARY": LIBRARIES / "mpi/libmfquad_mpi.so"}
        self.run_command(HERE / "launch", 3, sys.executable, "-B", "-m", "mpi4py",
                         HERE / "on_ranks.py", env={**os.environ, **paths})

    @unittest.skipUnless(shutil.which("mpifort"), "there is no mpifort")
    def test_fortran(self):
        modules = [SOURCE / f"bindings/fortran/{name}.f90" for name in ("mfquad", "mfquad_mpi")]
        self.run_command("mpifort", "-std=f2018", *modules, HERE / "strips.f90", "-o", "strips",
                         LIBRARIES / "mpi/libmfquad_mpi.so", LIBRARIES / "libmfquad.so",
                         f"-Wl,-rpath,{LIBRARIES}:{LIBRARIES}/mpi")
        self.run_command(HERE / "launch", 3, "./strips")
