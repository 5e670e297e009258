"""The Julia package, as Pkg leaves it in an empty depot. MFQUAD_JULIA may name the program."""
import ctypes as ct
import os

from bindings.support import HERE, BindingTest, needs
from bindings.test_mirrors import mirrored
from cli.support import cube_stl
from docs.pages import install_sample

JULIA = os.environ.get("MFQUAD_JULIA", "julia")
# Without any registry, Pkg would download one.
EMPTY_REGISTRY = 'name = "Empty"\nuuid = "6f1c1d0e-3a57-4b0c-9d55-0c2f6a1e7b42"\n[packages]\n'


def layouts():
    """Each size and offset in Julia, and in Python, which test_mirrors.py compares with C."""
    for kind in mirrored(ct.Structure):
        yield f"sizeof(ABI.{kind.__name__})", ct.sizeof(kind)
        for index, (field, _) in enumerate(kind._fields_, 1):
            yield f"fieldoffset(ABI.{kind.__name__}, {index})", getattr(kind, field).offset


@needs("Julia", JULIA)
class Julia(BindingTest):
    def julia(self, code):
        settings = {"JULIA_DEPOT_PATH": f"{self.folder / 'depot'}:", "JULIA_PKG_OFFLINE": "true",
                    "JULIA_PKG_SERVER": "", "JULIA_LOAD_PATH": "@v#.#:@stdlib"}
        return self.run_command(JULIA, "--startup-file=no", "--compile=min", "-e", code,
                                env={**os.environ, **settings}).stdout

    def test_the_installed_package(self):
        (self.folder / "depot/registries/Empty").mkdir(parents=True)
        self.write("depot/registries/Empty/Registry.toml", EMPTY_REGISTRY)
        self.copy_binding("julia")
        self.julia(install_sample("Pkg.develop", "julia.md"))
        self.write("cube.stl", cube_stl())
        with self.subTest("sample"):
            output = self.julia(install_sample("using MFQuad", "julia.md"))
            self.assert_page_shows("julia.md", output)
        with self.subTest("same bits"):
            self.julia((HERE / "same_bits.jl").read_text())
            self.assert_same_bits()
        with self.subTest("layouts"):
            forms, values = zip(*layouts())
            printed = self.julia("using MFQuad: ABI\n"
                                 + "".join(f"println({form})\n" for form in forms))
            self.assertEqual(list(zip(forms, map(int, printed.split()))), list(zip(forms, values)))
        with self.subTest("checks"):
            self.julia("".join(f'module In{k} include("{checks}") end\n'
                               for k, checks in enumerate(sorted(HERE.glob("checks*.jl")))))
