"""The headers as a Julia module."""
from mirror.header import NOTICE, Function, Interface, Variable, plain_fields, short_names, wrap

SCALARS = {"int": "Cint", "int64_t": "Int64", "uint64_t": "UInt64", "size_t": "Csize_t",
           "double": "Cdouble", "char": "Cchar", "void": "Cvoid"}
KEYWORDS = {"begin", "end", "function", "global", "let", "local", "macro", "module", "quote"}

PREAMBLE = """
using Libdl: dlsym

const library = Ref(C_NULL)
address(name::Symbol) = dlsym(library[], name)

# Zeros in every field, and the size in a struct that has one.
function blank!(item::T) where {T}
    ccall(:memset, Ptr{Cvoid}, (Ref{T}, Cint, Csize_t), item, 0, sizeof(T))
    hasfield(T, :size) && setfield!(item, :size, Csize_t(sizeof(T)))
    return item
end
"""


def name_of(item: Variable) -> str:
    return item.name + "_" * (item.name in KEYWORDS)


def julia_type(interface: Interface, item: Variable) -> str:
    if item.type == "char" and item.const and item.stars == 1:
        return "Cstring"
    if item.type in interface.structs and not item.stars:
        raise ValueError(f"cannot mirror {item.name}: Julia holds a mutable struct by reference")
    if item.type in interface.callbacks:
        name = "Ptr{Cvoid}"
    elif item.type in interface.structs or item.type in interface.handles:
        name = item.type
    else:
        name = SCALARS["int" if item.type in interface.enums else item.type]
    return "Ptr{" * item.stars + name + "}" * item.stars


def field_type(interface: Interface, field: Variable) -> str:
    # The struct that is pointed to may be declared further down.
    is_link = field.stars and field.type in interface.structs
    name = "Ptr{Cvoid}" if is_link else julia_type(interface, field)
    return f"NTuple{{{field.length}, {name}}}" if field.length else name


def parameter_type(interface: Interface, item: Variable) -> str:
    if item.type in interface.structs and item.stars == 1:
        return f"Ref{{{item.type}}}"  # takes the struct itself, or a pointer to one
    name = julia_type(interface, item)
    return f"Ptr{{{name}}}" if item.length else name


def signature(interface: Interface, function: Function) -> str:
    types = [parameter_type(interface, item) for item in function.parameters]
    listed = ", ".join(types) + "," * (len(types) == 1)
    return f"{julia_type(interface, function.result)}, ({listed})"


def struct(interface: Interface, name: str) -> list[str]:
    fields = [f"    {name_of(field)}::{field_type(interface, field)}"
              for field in interface.structs[name]]
    plain = [f"    :{name_of(field)} => "
             f"{field.type if field.type in interface.enums else 'nothing'},"
             for field in plain_fields(interface, name)]
    return ["", f"mutable struct {name}", *fields, f"    {name}() = blank!(new())", "end", "",
            f"PLAIN_FIELDS[{name}] = [", *plain, "]"]


def mirror(interface: Interface) -> str:
    lines = [f"# {NOTICE}", "module ABI", PREAMBLE]
    lines += [f"const {name} = {value}" for name, value in interface.constants.items()]
    for name, members in interface.enums.items():
        pairs = ", ".join(f":{short}=>{value}" for short, value in short_names(members).items())
        lines += ["", *(f"const {member} = Cint({value})" for member, value in members.items()),
                  wrap(f"const {name} = [{pairs}]", hang=4)]
    lines += ["", *(f"abstract type {name} end" for name in interface.handles), "",
              "# Of each struct, the fields that mean something alone, and an enum's names.",
              "const PLAIN_FIELDS = IdDict{DataType, Vector{Pair{Symbol, Any}}}()"]
    for name in interface.structs:
        lines += struct(interface, name)
    for name, callback in interface.callbacks.items():
        lines += ["", f"macro {name}(f)",
                  wrap(f"    return esc(:(@cfunction($f, {signature(interface, callback)})))",
                       hang=4), "end"]
    for function in interface.functions:
        names = [name_of(item) for item in function.parameters]
        words = [f"address(:{function.name})", signature(interface, function), *names]
        lines += ["", wrap(f"function {function.name}({', '.join(names)})", hang=8),
                  wrap(f"    return ccall({', '.join(words)})", hang=4), "end"]
    return "\n".join(lines + ["", "end", ""])
