"""The bindings against the headers: by the generator, and by what the compilers make of each."""
import ctypes as ct
from enum import IntEnum

from cli.support import BUILD, SOURCE, ProgramTest
from mfquad import _abi


def mirrored(base):
    return [kind for kind in vars(_abi).values()
            if isinstance(kind, type) and issubclass(kind, base) and kind is not base]


def facts():
    """For each constant, size and offset: its value in Python, and its form in C and Fortran."""
    constants = {name: value for name, value in vars(_abi).items() if name.startswith("MFQ_")}
    constants.update((member.name, member.value) for kind in mirrored(IntEnum) for member in kind)
    for name, value in constants.items():
        yield value, name, name
    for kind in mirrored(ct.Structure):
        name = kind.__name__
        yield ct.sizeof(kind), f"sizeof({name})", f"c_sizeof(a_{name})"
        for field, _ in kind._fields_:
            yield (getattr(kind, field).offset, f"offsetof({name}, {field})",
                   f"loc(a_{name}%{field}) - loc(a_{name})")
            yield (getattr(kind, field).size, f"sizeof((({name} *)0)->{field})",
                   f"sizeof(a_{name}%{field})")


class Mirrors(ProgramTest):
    def test_they_are_what_the_headers_generate(self):
        self.run_command(SOURCE / "bindings" / "refresh", "--check")

    def test_they_have_every_exported_function(self):
        symbols = self.run_command("nm", "-D", "--defined-only", BUILD / "src" / "libmfquad.so")
        self.assertCountEqual(symbols.stdout.split()[2::3], _abi.SIGNATURES)

    def test_the_compilers_agree_on_constants_and_layouts(self):
        values, in_c, in_fortran = zip(*facts())
        self.write("facts.c", "#include <mfquad/mfquad.h>\n#include <stdio.h>\nint main(void) {\n"
                   + "".join(f'printf("%ld ", (long){fact});\n' for fact in in_c) + "}\n")
        self.write("facts.f90", "use mfquad\n" + "".join(
            f"type({kind.__name__}) :: a_{kind.__name__}\n" for kind in mirrored(ct.Structure))
            + "".join(f"print *, {fact}\n" for fact in in_fortran) + "end\n")
        for command in (["cc", "-I", SOURCE / "include", "facts.c"],
                        ["gfortran", SOURCE / "bindings/fortran/mfquad.f90", "facts.f90"]):
            self.run_command(*command)
            printed = map(int, self.run_command("./a.out").stdout.split())
            self.assertEqual(list(zip(in_c, printed)), list(zip(in_c, values)))
