"""The Octave package, as `pkg install` leaves it in an empty home."""
import os
import shutil

from bindings.support import HERE, BindingTest, needs
from cli.support import BUILD, SOURCE, cube_stl
from docs.pages import install_sample
from mfquad import __version__

PKG_CONFIG = f"""libdir={BUILD / "src"}
Name: mfquad
Description: The library under test
Version: 0
Cflags: -I{SOURCE / "include"}
Libs: -L${{libdir}} -lmfquad
"""


@needs("Octave", "octave-cli", "mkoctfile")
class Octave(BindingTest):
    def octave(self, code, **settings):
        homes = ["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "PKG_CONFIG_PATH"]
        env = {**os.environ, **dict.fromkeys(homes, self.folder), **settings}
        return self.run_command("octave-cli", "--norc", "--no-history", "--eval", code,
                                env=env).stdout

    def test_the_installed_package(self):
        self.write("mfquad.pc", PKG_CONFIG)
        source = self.copy_binding("octave")
        self.octave(install_sample("pkg install", "octave.md"))
        shutil.rmtree(source)
        self.write("cube.stl", cube_stl())
        with self.subTest("sample"):
            output = self.octave(install_sample("pkg load", "octave.md"))
            self.assert_page_shows("octave.md", output)
        with self.subTest("same bits"):
            self.octave(f"pkg load mfquad; source('{HERE / 'same_bits.m'}')")
            self.assert_same_bits()
        for checks in sorted(HERE.glob("checks*.m")):
            with self.subTest(checks.name):
                self.octave(f"pkg load mfquad; source('{checks}')", OCTAVE_PATH=HERE)
        with self.subTest("version"):
            output = self.octave("pkg load mfquad; disp(mfquad.version())")
            self.assertEqual(output.strip(), __version__)
        with self.subTest("Ctrl-C"):
            output = self.octave(f"pkg load mfquad; source('{HERE / 'interrupt.m'}')",
                                 OMP_NUM_THREADS="2")
            self.assertEqual(output, "2 threads\n")
