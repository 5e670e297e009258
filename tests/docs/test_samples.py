"""Runs every sample in the README and in docs/, and compares its output with the block below it.

A sample below `<!-- tested by PATH -->` is run by that file, which must take it from the page. One
below `<!-- not run -->` is too slow or installs things: the files, targets and options that its
commands name must exist. The bindings' tests run the samples in MATLAB and Julia.
"""
import os
import re
import shlex
import subprocess
import sys

from cli.support import BUILD, SOURCE, ProgramTest
from docs.outputs import differences, refreshed
from docs.pages import PAGES, REFERENCE, install_sample, samples_of
from docs.running import RUN, SampleFailed, run_samples

NOT_RUN_HERE = {"text", "csv", "json", "bibtex", "math", "matlab", "octave", "julia"}
TAKEN = re.compile(r'install_sample\("([^"]+)"(?:, "([^"]+)")?\)')
CACHE = (BUILD / "CMakeCache.txt").read_text()
WRITTEN = [page for page in PAGES if page != REFERENCE]


class Samples(ProgramTest):
    def help_of(self, program):
        command = ([sys.executable, "-B", SOURCE / "tests/study"] if program == "tests/study/run"
                   else [self.folder / program])
        done = subprocess.run([*command, "--help"], capture_output=True, text=True)
        return done.stdout + done.stderr

    def check_names(self, code):
        built = "".join(path.read_text() for path in SOURCE.glob("[et]*/**/CMakeLists.txt"))
        for program, *words in (shlex.split(line, comments=True) for line in code.splitlines()):
            for before, word in zip(["", program, *words], [program, *words]):
                if before == "--target" or re.match(r"build/(tests|examples)/", word):
                    self.assertRegex(built, rf"\b{os.path.basename(word)}\b")
                elif word.startswith(("./quickstart", "tests/", ".ci/")):
                    self.assertTrue(os.access(SOURCE / word, os.X_OK), word)
                elif word.startswith("-DMFQ"):
                    self.assertIn(word[2:].split("=")[0] + ":", CACHE)
            if program == "tests/study/run" or (self.folder / program).is_file():
                known = re.findall(r"[\w-]+", self.help_of(program))
                self.assertEqual([w for w in words if w not in known and not w[0].isdigit()], [])

    def test_samples_print_what_the_pages_show(self):
        for page in WRITTEN:
            with self.subTest(page.name):
                try:
                    outputs = run_samples(samples_of(page), self.folder / page.name)
                except SampleFailed as failure:
                    for option in re.findall(r"MFQ_WITH_\w+", str(failure)):
                        if f"{option}:BOOL=OFF" in CACHE:
                            self.skipTest(f"{page.name} needs {option}")
                    raise
                for sample, printed in outputs.items():
                    self.assertTrue(sample.output, f"{sample.place} shows none of:\n{printed}")
                    self.assertFalse(differences(sample.output, printed),
                                     f"{sample.place} printed:\n{printed}")

    def test_the_other_samples_are_accounted_for(self):
        (self.folder / "build").symlink_to(BUILD)
        for sample in (sample for page in WRITTEN for sample in samples_of(page)):
            with self.subTest(sample.place):
                if sample.language in NOT_RUN_HERE:
                    continue
                if sample.note == "not run":
                    self.assertEqual(sample.language, "sh")
                    self.check_names(sample.code)
                elif sample.note:
                    test = (SOURCE / sample.note.split()[-1]).read_text()
                    self.assertIn(sample.code, [install_sample(*filter(None, arguments))
                                                for arguments in TAKEN.findall(test)])
                else:
                    self.assertIn(sample.language, RUN, "name the fence's language")

    def test_a_wrong_output_is_noticed(self):
        shown = "area 3.14159265 +- 2e-08, 0 negative, in 0.1 s\n"
        self.assertFalse(differences(shown, "x\narea  3.14159270 +- 5e-08, 0 negative, in 7 s\n"))
        for right, wrong in (("area", "mass"), ("59265", "60265"), ("e-08", "e-06"),
                             ("0 neg", "1 neg"), ("s\n", "s\nwarning: new\n")):
            printed = shown.replace(right, wrong)
            self.assertTrue(differences(shown, printed), wrong)
            self.assertFalse(differences(refreshed(shown, printed), printed), wrong)
