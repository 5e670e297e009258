"""The pages of the manual and their fenced samples."""
import re
import textwrap
from typing import NamedTuple, Optional

from cli.support import SOURCE

PAGES = [SOURCE / "README.md", SOURCE / "CHANGELOG.md", *sorted((SOURCE / "docs").rglob("*.md"))]
REFERENCE = SOURCE / "docs" / "reference.md"
FENCE = re.compile(r"(?:<!-- (tested by \S+|not run) -->\s*\n)?^( *)```(\w*)\n(.*?)^\2```$"
                   r"(?:\n+```output\n(.*?)^```$)?", re.S | re.M)


class Sample(NamedTuple):
    place: str
    language: str
    code: str
    note: str
    output: Optional[str]  # the block below it
    output_span: tuple


def samples_of(page):
    text = page.read_text()
    return [Sample(f"{page.name}:{text.count(chr(10), 0, match.start(3)) + 1}", match[3],
                   textwrap.dedent(match[4]), match[1], match[5], match.span(5))
            for match in FENCE.finditer(text)]


def install_sample(containing, page="install.md"):
    return next(sample.code for sample in samples_of(SOURCE / "docs" / page)
                if containing in sample.code)
