import sys
from pathlib import Path

from mirror import fortran, julia, octave, python
from mirror.header import read_interface

BINDINGS = Path(__file__).resolve().parents[1]


def main() -> None:
    interface = read_interface(BINDINGS.parent / "include")
    for name, text in [("python/mfquad/_abi.py", python.mirror(interface)),
                       ("fortran/mfquad.f90", fortran.mirror(interface)),
                       ("julia/src/abi.jl", julia.mirror(interface)),
                       ("octave/src/fields.inc", octave.mirror(interface)),
                       ("octave/COPYING", (BINDINGS.parent / "LICENSE").read_text())]:
        if "--check" not in sys.argv:
            (BINDINGS / name).write_text(text)
        elif (BINDINGS / name).read_text() != text:
            sys.exit(f"bindings/{name} has drifted from the headers; run bindings/refresh")


main()
