#!/usr/bin/env python3
"""Writes docs/reference.md from the comments of the public headers.

With --check, it only tells whether that page is current.
"""
import argparse
import re
import sys
import textwrap
from pathlib import Path
from typing import Iterator, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
OPENING = """\
<!-- Generated from the C headers by docs/tools/reference.py; do not edit. -->
# Reference

This page has every public call and type, with the comments of its header. Programs include
`<mfquad/mfquad.h>`, which brings all headers but `mpi.h`. [Using it from C](c-interface.md) shows
the calls at work.
"""
PLUMBING = re.compile(
    r'^#if.*\n(?:extern "C" \{|\})\n#endif$|^#ifndef \w+_H\n.*|^#include.*|^/\* clang-format.*'
    r"|^#if defined\(__GNUC__\)(?s:.*?)^#endif|^#ifdef __cplusplus(?s:.*?)^#else$", re.M)
ITEM = re.compile(r"(?:/\*(?P<comment>(?:(?!\*/).)*)\*/\n)?"
                  r"(?P<code>(?:(?:#define[^\n]*|typedef (?:enum|struct) \w+ \{.*?^\}[^\n]*"
                  r"|(?:typedef|MFQ_API)[^;]*;[^\n]*)\n)+)", re.S | re.M)
NAME = re.compile(r"^#define (\w+)|^typedef (?:enum|struct) (\w+)|^typedef [^(]*\(\*(\w+)"
                  r"|^MFQ_API[^(]*?(\w+)\(", re.M)
PARAMETER = re.compile(r"^  (\w+(?:, \w+)*) +(in|out|in, out|in/out) +", re.M)
IDENTIFIER = re.compile(r"\b((?:mfq|MFQ)_\w+)(\(\)|\.\w+)?")


class Item(NamedTuple):
    names: list[str]
    comment: str
    code: str


def plain(comment: str) -> str:
    return re.sub(r"^ \* ?", "", comment.strip(), flags=re.M)


def read_header(path: Path) -> tuple[str, list[Item]]:
    """The opening comment, and the runs of declarations that stand under one comment."""
    opening, _, rest = path.read_text().partition("*/")
    text = re.sub(r"^#endif$", "", PLUMBING.sub("", rest), flags=re.M)
    if unread := ITEM.sub("", text).strip():
        raise ValueError(f"{path.name}: cannot place {unread.splitlines()[0]!r}")
    items = [Item(["".join(name) for name in NAME.findall(match["code"])],
                  plain(match["comment"] or ""), match["code"]) for match in ITEM.finditer(text)]
    # The comment of each struct names its initialiser.
    return plain(opening[2:]), [item for item in items if not item.names[0].endswith("_INIT")]


def prose(text: str, anchors: dict[str, str]) -> str:
    def mark(match: re.Match[str]) -> str:
        code = f"`{match[0]}`"
        return f"[{code}](#{anchors[match[1]]})" if match[1] in anchors else code
    return IDENTIFIER.sub(mark, re.sub(r"[*<|\[]", r"\\\g<0>", text))


def paragraphs(comment: str, anchors: dict[str, str]) -> Iterator[str]:
    for text in filter(None, comment.split("\n\n")):
        if PARAMETER.match(text):
            cells = [" ".join(cell.split()) for cell in PARAMETER.split(text)[1:]]
            yield "| Parameter | Direction | Meaning |\n|---|---|---|" + "".join(
                f"\n| `{name}` | {way} | {prose(meaning, anchors)} |"
                for name, way, meaning in zip(cells[::3], cells[1::3], cells[2::3]))
        elif text.startswith(" "):
            yield f"```text\n{textwrap.dedent(text)}\n```"
        else:
            yield prose(text, anchors)


def without_export(code: str) -> str:
    """Drops MFQ_API, and keeps the continued lines aligned."""
    def shift(match: re.Match[str]) -> str:
        return re.sub(r"\n {8}", "\n", match[1])
    return re.sub(r"MFQ_API ([^;]*)", shift, code)


def reference(folder: Path) -> str:
    listed = re.findall(r"#include <mfquad/(.*)>", (folder / "mfquad.h").read_text())
    first = [name for name in ("nodes.h", "weights.h", "status.h") if name in listed]
    last = ["variants.h", "mpi.h"]
    names = [*first, *(name for name in listed if name not in first + last), *last]
    headers = {name: read_header(folder / name) for name in names}
    anchors = {name: item.names[0].lower()
               for _, items in headers.values() for item in items for name in item.names}

    parts = [OPENING.rstrip(), "| Header | Declares |\n|---|---|" + "".join(
        f"\n| [{name}](#{name.replace('.', '')}) | " + ", ".join(
            prose(declared, anchors) for item in items for declared in item.names) + " |"
        for name, (_, items) in headers.items())]
    for name, (opening, items) in headers.items():
        parts += [f"## {name}", *paragraphs(opening, anchors)]
        for item in items:
            parts += [f"### {item.names[0]}", f"```c\n{without_export(item.code)}```",
                      *paragraphs(item.comment, anchors)]
    return "\n\n".join(parts) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--headers", type=Path, default=ROOT / "include/mfquad")
    parser.add_argument("--page", type=Path, default=ROOT / "docs/reference.md")
    arguments = parser.parse_args()
    try:
        text = reference(arguments.headers)
    except ValueError as cause:
        sys.exit(f"reference: {cause}")
    if not arguments.check:
        arguments.page.write_text(text, encoding="utf-8")
    elif arguments.page.read_text(encoding="utf-8") != text:
        sys.exit(f"{arguments.page.name} differs from the headers; run docs/tools/reference.py")


if __name__ == "__main__":
    main()
