"""The shared library, and the conversion of arrays, options and failures."""
import ctypes as ct
import operator
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import Any, Optional, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mfquad import _abi
from mfquad._platform import LIBRARY_NAME

Array = NDArray[np.float64]
Struct = TypeVar("Struct", bound=ct.Structure)

MOST_COORDINATES = 4


class Error(Exception):
    """A call failed. `status` names the code, as "MFQ_INWARD_NORMALS"."""

    def __init__(self, message: str, status: str) -> None:
        super().__init__(message, status)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[0])


class RuleWarning(UserWarning):
    """A rule was found, but there is something to know about it."""


def load() -> ct.CDLL:
    bundled = Path(__file__).with_name(LIBRARY_NAME)
    path = os.environ.get("MFQUAD_LIBRARY") or (str(bundled) if bundled.exists() else bundled.name)
    try:
        loaded = ct.CDLL(path)
        for name, (result, *parameters) in _abi.SIGNATURES.items():
            function = getattr(loaded, name)
            function.restype, function.argtypes = result, parameters
    except (OSError, AttributeError) as cause:
        raise ImportError(f"cannot use libmfquad: {cause}; install it and what it links, or set "
                          "MFQUAD_LIBRARY to its path") from cause
    return loaded


library = load()


def check(status: int) -> None:
    if status:
        raise Error(library.mfq_last_error().decode(errors="replace"),
                    library.mfq_status_name(status).decode())


def real_array(name: str, values: ArrayLike) -> Array:
    if np.iscomplexobj(values) or np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise TypeError(f"{name} must be real numbers, with none masked")
    return np.ascontiguousarray(values, dtype=np.float64)


def points(name: str, values: Optional[ArrayLike], dim: Optional[int] = None) -> Array:
    """An array with a row for each point. With `dim` given, it may be empty or None."""
    array = real_array(name, [] if values is None else values)
    if dim and array.size == 0:
        return array.reshape(0, dim)
    if array.ndim != 2 or array.shape[1] != (dim or array.shape[1]):
        raise ValueError(f"{name} has the shape {array.shape}; it must be (n, {dim or 'dim'}), "
                         "with a row for each point")
    if 2 <= len(array) <= MOST_COORDINATES < array.shape[1]:
        raise ValueError(f"{name} has the shape {array.shape}; transpose it, so that it has a row "
                         "for each point")
    return array


def vectors(name: str, values: Optional[ArrayLike], at: Array) -> Array:
    """An array with a row for each of the points `at`."""
    array = points(name, values, at.shape[1])
    if len(array) != len(at):
        raise ValueError(f"there are {len(at)} nodes but {len(array)} {name}")
    return array


def pointer(array: Optional[NDArray[Any]]) -> Any:
    if array is None:
        return None
    element: Any = ct.c_int64 if array.dtype == np.int64 else ct.c_double
    return array.ctypes.data_as(ct.POINTER(element))


def short_names(enum: type[IntEnum]) -> dict[str, int]:
    """MFQ_METHOD_MFD is "mfd" in Python."""
    prefix = os.path.commonprefix(list(enum.__members__)).rfind("_") + 1
    return {member.name[prefix:].lower(): member.value for member in enum}


def set_field(struct: ct.Structure, name: str, value: Any) -> None:
    kind = dict(struct._fields_).get(name)
    enum = getattr(struct, "enums").get(name)
    if enum:
        if value not in short_names(enum):
            raise ValueError(f"{name} is {value!r}; it must be one of {list(short_names(enum))}")
        setattr(struct, name, short_names(enum)[value])
    elif kind is ct.c_double:
        setattr(struct, name, float(value))
    elif kind in (ct.c_int, ct.c_int64, ct.c_uint64) and name not in ("size", "reserved"):
        whole = operator.index(bool(value) if isinstance(value, np.bool_) else value)
        setattr(struct, name, whole)
        if getattr(struct, name) != whole:  # ctypes wraps around in silence
            raise ValueError(f"{name} is {value}, which is out of range")
    else:
        raise TypeError(f"there is no option {name!r}")


def make_struct(kind: type[Struct], fields: Mapping[str, Any]) -> Struct:
    """A public struct with these fields set. None leaves the choice to the library."""
    struct = kind(size=ct.sizeof(kind))
    for name, value in fields.items():
        if value is not None:
            set_field(struct, name, value)
    return struct


@contextmanager
def owned_nodes() -> Iterator[ct.c_void_p]:
    """An empty handle, whose node set is destroyed afterwards."""
    handle = ct.c_void_p()
    try:
        yield handle
    finally:
        library.mfq_nodes_destroy(handle)


@contextmanager
def node_set(y: Optional[ArrayLike], z: Optional[ArrayLike],
             normals: Optional[ArrayLike]) -> Iterator[ct.c_void_p]:
    """The handle of a set with these arrays, which is destroyed afterwards."""
    z = points("z", z, points("y", y).shape[1] if z is None or not np.size(z) else None)
    dim = z.shape[1]
    y, normals = points("y", y, dim), vectors("normals", normals, z)
    with owned_nodes() as nodes:
        check(library.mfq_nodes_create(dim, len(y), pointer(y), len(z), pointer(z),
                                       pointer(normals), nodes))
        yield nodes
