"""The reference follows the headers, and the citation file their version."""
import re
import shutil
import sys

from cli.support import SOURCE, ProgramTest
from docs.pages import REFERENCE

HEADERS = SOURCE / "include/mfquad"
NEW_HEADER = """/* Something new. */

/* Doubles x * 1, like mfq_weights().
 *
 *   x  in  a number
 *          of any size */
MFQ_API int mfq_twice(int x);
"""


class Reference(ProgramTest):
    def generate(self, *arguments, **expected):
        return self.run_command(sys.executable, SOURCE / "docs/tools/reference.py", *arguments,
                                **expected)

    def add_header(self, text):
        shutil.copytree(HEADERS, self.folder / "headers")
        self.write("headers/new.h", text)
        with open(self.folder / "headers/mfquad.h", "a") as umbrella:
            umbrella.write("#include <mfquad/new.h>\n")

    def test_it_is_current(self):
        self.generate("--check")

    def test_it_has_every_call(self):
        headers = "".join(path.read_text() for path in HEADERS.glob("*.h"))
        calls = set(re.findall(r"^MFQ_API[^(]*\b(mfq_\w+)\(", headers, re.M))
        self.assertEqual(set(re.findall(r"^\w[\w *]*\b(mfq_\w+)\(\w.*[,;/]$", REFERENCE.read_text(),
                                        re.M)) & calls, calls)

    def test_a_new_header_is_picked_up(self):
        self.add_header(NEW_HEADER)
        self.generate("--headers", "headers", "--check", status=1)
        self.generate("--headers", "headers", "--page", "page.md")
        page = (self.folder / "page.md").read_text()
        self.assertIn(r"Doubles x \* 1, like [`mfq_weights()`](#mfq_weights).", page)
        self.assertIn("| `x` | in | a number of any size |", page)

    def test_nothing_is_dropped_in_silence(self):
        self.add_header(NEW_HEADER + "\nextern int mfq_count;\n")
        refusal = self.generate("--headers", "headers", "--check", status=1)
        self.assertIn("new.h: cannot place 'extern int mfq_count;'", refusal.stderr)
