"""Compares what a binding computes outside the checkout with what reference.c does."""
import shutil
import sys
import unittest

import numpy as np

from cli.support import BUILD, SOURCE, ProgramTest

HERE = SOURCE / "tests/bindings"
LINK = [f"-L{BUILD / 'src'}", f"-Wl,-rpath,{BUILD / 'src'}", "-lmfquad", "-lm"]


def needs(language, *programs):
    """Skips a class of tests, with the line that CMakeLists.txt looks for."""
    line = f"{language} is not installed, so its tests are skipped"
    is_missing = not all(map(shutil.which, programs))
    if is_missing:
        print(line, file=sys.stderr)
    return unittest.skipIf(is_missing, line)


class BindingTest(ProgramTest):
    """A binding reads NAME.in and writes NAME.out, all raw doubles."""

    def setUp(self):
        super().setUp()
        self.run_command("cc", "-I", SOURCE / "include", HERE / "reference.c", *LINK)
        self.run_command("./a.out")

    def copy_binding(self, language):
        return shutil.copytree(SOURCE / "bindings" / language, self.folder / "bindings" / language)

    def assert_same_bits(self):
        for name in "w", "v", "surface", "integral", "mesh_w", "mesh_v", "faces":
            found, expected = (np.fromfile(self.folder / f"{name}.{end}", np.uint64)
                               for end in ("out", "expected"))
            np.testing.assert_array_equal(found, expected, name)

    def assert_page_shows(self, page, output):
        self.assertIn(f"```text\n{output}```", (SOURCE / "docs" / page).read_text())
