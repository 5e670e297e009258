"""The headers as a Fortran module."""
from pathlib import Path
from string import Template

from mirror.header import NOTICE, Function, Interface, Variable, wrap

SCALARS = {"int": "integer(c_int)", "int64_t": "integer(c_int64_t)",
           "uint64_t": "integer(c_int64_t)", "size_t": "integer(c_size_t)",
           "double": "real(c_double)", "char": "character(kind=c_char)"}

# C does not tell a pointer to one number from an array, and Fortran must.
SINGLE_NUMBERS = {"integral", "error"}


def base_type(interface: Interface, item: Variable) -> str:
    if item.type in interface.callbacks:
        return "type(c_funptr)"
    if item.type in interface.structs:
        return f"type({item.type})"
    return SCALARS["int" if item.type in interface.enums else item.type]


def value_type(interface: Interface, item: Variable) -> str:
    return "type(c_ptr)" if item.stars else base_type(interface, item)


def component(interface: Interface, field: Variable) -> str:
    kind = value_type(interface, field)
    zero = {"type(c_ptr)": "c_null_ptr", "type(c_funptr)": "c_null_funptr",
            SCALARS["char"]: "c_null_char"}.get(kind, "0")
    return f"{kind} :: {field.name}{f'({field.length})' if field.length else ''} = {zero}"


def handles(interface: Interface) -> set[str]:
    """The opaque types, and the structs that the library hands out: a copy could not be freed."""
    return {*interface.handles, *(item.type for function in interface.functions
                                  for item in function.parameters if item.stars == 2)}


def dummy(interface: Interface, item: Variable, optional: bool) -> str:
    if item.stars == 2:
        return f"type(c_ptr), intent(inout) :: {item.name}"
    if not item.stars or item.type in ["void", *handles(interface)]:
        return f"{value_type(interface, item)}, value :: {item.name}"
    single = item.type in interface.structs or item.name in SINGLE_NUMBERS
    return (f"{base_type(interface, item)}, intent({'in' if item.const else 'inout'})"
            f"{', optional' if optional else ''} :: {item.name}{'' if single else '(*)'}")


def procedure(interface: Interface, function: Function) -> list[str]:
    returns = function.result.type != "void"
    kind = "function" if returns else "subroutine"
    names = ", ".join(item.name for item in function.parameters)
    optional = function.name not in interface.callbacks
    body = ["import", *(dummy(interface, item, optional) for item in function.parameters)]
    if returns:
        body.append(f"{value_type(interface, function.result)} :: {function.name}")
    return block(f"{kind} {function.name}({names}) bind(c)", body, f"end {kind}")


def initialiser(name: str) -> list[str]:
    return block(f"function {name}_init() result(fresh)",
                 [f"type({name}) :: fresh", "fresh%size = c_sizeof(fresh)"], "end function")


def block(first: str, body: list[str], last: str) -> list[str]:
    return [first, *("    " + line for line in body), last]


def indented(blocks: list[list[str]], depth: int) -> str:
    return "\n\n".join("\n".join(wrap("    " * depth + line, " &", 8) for line in lines)
                       for lines in blocks)


def mirror(interface: Interface) -> str:
    constants = [[f"integer(c_int), parameter :: {name} = {value}" for name, value in group.items()]
                 for group in [interface.constants, *interface.enums.values()]]
    types = [block(f"type, bind(c) :: {name}", [component(interface, field) for field in fields],
                   "end type") for name, fields in interface.structs.items()]
    return Template(Path(__file__).with_name("mfquad.f90.in").read_text()).substitute(
        notice=NOTICE,
        declarations=indented(constants + types, 1),
        callbacks=indented([procedure(interface, f) for f in interface.callbacks.values()], 2),
        functions=indented([procedure(interface, f) for f in interface.functions], 2),
        initialisers=indented([initialiser(name) for name, fields in interface.structs.items()
                               if fields[0].name == "size"], 1))
