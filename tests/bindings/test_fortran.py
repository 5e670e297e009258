"""A user's program with the Fortran module."""
from bindings.support import HERE, LINK
from cli.support import SOURCE, ProgramTest


class Fortran(ProgramTest):
    def test_procedures_and_pointers_pass_both_ways(self):
        self.run_command("gfortran", "-std=f2018", "-fcheck=all",
                         SOURCE / "bindings/fortran/mfquad.f90", HERE / "checks.f90", *LINK)
        self.assertEqual(self.run_command("./a.out").stdout, "")
