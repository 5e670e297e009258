import re
import sys
from pathlib import Path

from mirror import fortran, julia, octave, python
from mirror.header import read_interface

BINDINGS = Path(__file__).resolve().parents[1]


def with_version(name: str) -> tuple[str, str]:
    """A package's description, with the version of status.h."""
    header = (BINDINGS.parent / "include/mfquad/status.h").read_text()
    version = ".".join(re.findall(r"#define MFQ_VERSION_\w+ (\d+)", header))
    return name, re.sub(r"(?mi)^( *version\W+)[\d.]+", rf"\g<1>{version}",
                        (BINDINGS / name).read_text(), count=1)


def main() -> None:
    interface = read_interface(BINDINGS.parent / "include")
    for name, text in [("python/mfquad/_abi.py", python.mirror(interface)),
                       ("fortran/mfquad.f90", fortran.mirror(interface)),
                       ("julia/src/abi.jl", julia.mirror(interface)),
                       ("octave/src/fields.inc", octave.mirror(interface)),
                       ("octave/COPYING", (BINDINGS.parent / "LICENSE").read_text()),
                       *map(with_version, ("octave/DESCRIPTION", "julia/Project.toml",
                                           "../CITATION.cff", "../packaging/conda/recipe.yaml"))]:
        if "--check" not in sys.argv:
            (BINDINGS / name).write_text(text)
        elif (BINDINGS / name).read_text() != text:
            sys.exit(f"bindings/{name} has drifted from the headers; run bindings/refresh")


main()
