"""Each binding reaches every public call. This needs neither Julia nor Octave."""
import ast
import re

from bindings.support import LINK
from cli.support import SOURCE, ProgramTest
from mfquad._abi import SIGNATURES  # test_mirrors.py compares them with the library's symbols

BINDINGS = SOURCE / "bindings"
BY_OPTION = {f"mfq_weights_{method}": "the option `method` makes mfq_weights the same call"
             for method in ("mfd", "bsp", "cells")}
NEEDLESS = {"python": BY_OPTION, "julia": BY_OPTION, "octave": BY_OPTION}


def code_of(folder, pattern, prose):
    """The hand-written files, without what matches `prose`."""
    texts = (path.read_text() for path in (BINDINGS / folder).glob(pattern))
    return "".join(re.sub(prose, "", text) for text in texts if "do not edit" not in text[:100])


def gateway_code():
    return code_of("octave/src", "*.c", r"(?s)/\*.*?\*/")


class Reach(ProgramTest):
    def assert_reached(self, language, called):
        missing = set(SIGNATURES) - set(called)
        self.assertEqual(missing - set(NEEDLESS[language]), set(), f"{language} lacks these")
        self.assertEqual(set(NEEDLESS[language]) - missing, set(), "these are listed in vain")

    def test_python(self):
        trees = (ast.parse(path.read_text()) for path in BINDINGS.glob("python/mfquad/*.py"))
        self.assert_reached("python", [
            node.attr for tree in trees for node in ast.walk(tree)
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "library"])

    def test_julia(self):
        code = code_of("julia/src", "*.jl", r'(?s)""".*?"""|#[^\n]*')
        self.assert_reached("julia", re.findall(r"\bABI\.(\w+)", code))

    def test_octave(self):
        self.assert_reached("octave", re.findall(r"\b(mfq_\w+)\(", gateway_code()))

    def test_octave_has_a_listed_function_for_each_command_of_its_gateway(self):
        code = code_of("octave/inst/+mfquad", "*.m", r"(?m)^\s*%.*")
        self.assertEqual(set(re.findall(r"internal\.call\('(\w+)'", code)),
                         set(re.findall(r"void run_(\w+)\(", gateway_code())))
        self.assertCountEqual(re.findall(r"mfquad\.(\w+)", (BINDINGS / "octave/INDEX").read_text()),
                              [path.stem for path in BINDINGS.glob("octave/inst/+mfquad/*.m")])

    def test_fortran(self):
        self.write("all.f90", "use mfquad\nimplicit none\n" + "".join(
            f"block\nprocedure({name}), pointer :: found\nfound => {name}\n"
            "print *, associated(found)\nend block\n" for name in SIGNATURES) + "end\n")
        self.run_command("gfortran", BINDINGS / "fortran/mfquad.f90", "all.f90", *LINK)
        self.assertEqual(self.run_command("./a.out").stdout.split(), ["T"] * len(SIGNATURES))
