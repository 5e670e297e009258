"""Reads the declarations of the public headers, which keep to a small part of C."""
import os
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

NOTICE = "Generated from the C headers by bindings/refresh; do not edit."


@dataclass
class Variable:
    name: str
    type: str
    stars: int
    const: bool
    length: str  # of an array, or ""


@dataclass
class Function:
    name: str
    result: Variable
    parameters: list[Variable]


@dataclass
class Interface:
    constants: dict[str, int]
    enums: dict[str, dict[str, int]]
    handles: list[str]
    callbacks: dict[str, Function]
    structs: dict[str, list[Variable]]
    functions: list[Function]


def variable(text: str) -> Variable:
    match = re.fullmatch(r"\s*(const )?(\w+)([\s*]+)(\w+)(?:\[(\w+)\])?\s*", text)
    if not match:
        raise ValueError(f"cannot mirror the declaration {text.strip()!r}")
    const, kind, stars, name, length = match.groups()
    return Variable(name, kind, stars.count("*"), bool(const), length or "")


def function(head: str, parameters: str) -> Function:
    result = variable(head)
    return Function(result.name, result,
                    [variable(text) for text in parameters.split(",") if text.strip() != "void"])


def read_interface(include: Path) -> Interface:
    names = re.findall(r"#include <(mfquad/.*)>", (include / "mfquad/mfquad.h").read_text())
    text = "".join((include / name).read_text() for name in names)
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    constants = {name: int(value) for name, value in re.findall(r"#define (\w+) +(\d+)\s", text)}
    text = re.sub(r"^#(.*\\\n)*.*", "", text, flags=re.M)
    return Interface(
        constants=constants,
        enums={name: {key: int(value) for key, value in re.findall(r"(\w+) = (\d+)", body)}
               for name, body in re.findall(r"typedef enum (\w+) {(.*?)}", text, re.S)},
        handles=re.findall(r"typedef struct (\w+) \1;", text),
        callbacks={name: function(f"{result} {name}", parameters) for result, name, parameters
                   in re.findall(r"typedef (\w+) \(\*(\w+)\)\((.*?)\);", text, re.S)},
        structs={name: [variable(field) for field in body.split(";")[:-1]]
                 for name, body in re.findall(r"typedef struct (\w+) {(.*?)}", text, re.S)},
        functions=[function(*parts)
                   for parts in re.findall(r"MFQ_API (.*?)\((.*?)\);", text, re.S)])


def short_names(members: dict[str, int]) -> dict[str, int]:
    """MFQ_METHOD_MFD is "mfd" in a language with keywords."""
    prefix = os.path.commonprefix(list(members)).rfind("_") + 1
    return {name[prefix:].lower(): value for name, value in members.items()}


def plain_fields(interface: Interface, struct: str) -> list[Variable]:
    """The fields that mean something alone: no pointers, counts of arrays or bookkeeping."""
    fields = interface.structs[struct]
    counts = [field.name for field, after in zip(fields, fields[1:])
              if field.type == "int64_t" and after.stars and after.type in ("double", "int64_t")]
    return [field for field in fields if not field.stars and field.type not in interface.callbacks
            and field.name not in ("size", "reserved", *counts)]


def wrap(line: str, continuation: str = "", hang: int = 0) -> str:
    """Breaks a line of code at its spaces."""
    indent = " " * (len(line) - len(line.lstrip()) + hang)
    return f"{continuation}\n".join(textwrap.wrap(line, 98, subsequent_indent=indent))
