"""The options and the report as tables for the MEX gateway."""
from mirror.header import NOTICE, Interface, plain_fields, short_names, wrap

STRUCTS = ["mfq_options", "mfq_node_options", "mfq_normal_options", "mfq_goal", "mfq_variants",
           "mfq_report"]
KINDS = {"int": "FIELD_INT", "int64_t": "FIELD_INT64", "uint64_t": "FIELD_UINT64",
         "double": "FIELD_DOUBLE", "char": "FIELD_TEXT"}


def mirror(interface: Interface) -> str:
    tables = {name: plain_fields(interface, name) for name in STRUCTS}
    used = {field.type for fields in tables.values() for field in fields}
    lines = [f"/* {NOTICE} */"]
    for name, members in interface.enums.items():
        if name in used:
            rows = "".join(f'{{"{short}",{value}}}, '
                           for short, value in short_names(members).items())
            lines += ["", f"static const struct choice {name}_choices[] = {{",
                      wrap(f"    {rows}{{0}}}};")]
    for name, fields in tables.items():
        lines += ["", f"const struct field {name.removeprefix('mfq_')}_fields[] = {{"]
        for field in fields:
            kind, choices = (("FIELD_INT", f"{field.type}_choices") if field.type in interface.enums
                             else (KINDS[field.type], "NULL"))
            lines += [wrap(f'    {{"{field.name}", offsetof({name}, {field.name}), {kind}, '
                           f"{field.length or 1}, {choices}}},", hang=1)]
        lines += ["    {0}};"]
    return "\n".join(lines + [""])
