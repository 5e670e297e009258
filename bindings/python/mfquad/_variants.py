"""The fields of mfq_variants, from a mapping."""
import ctypes as ct
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._library import Array, library, make_struct, node_set, pointer, points, real_array

COUNTS = ("nx", "sources", "moments")  # they follow from the arrays


def shaped(name: str, values: ArrayLike, *shape: int) -> Array:
    """An array of this shape. A first axis of length 1 may be left out."""
    array = real_array(name, values)
    if shape not in (array.shape, (1, *array.shape)):
        raise ValueError(f"{name} has the shape {array.shape}; it must be {shape}")
    return array


@contextmanager
def variants_for(nodes: Any, given: Optional[Mapping[str, Any]]) -> Iterator[Any]:
    """A value for options.variants, whose arrays live until the block ends."""
    fields = {name: value for name, value in dict(given or {}).items() if value is not None}
    if not fields:
        yield None
        return
    for name in COUNTS:
        if name in fields:
            raise TypeError(f"there is no option {name!r}; it follows from the arrays")
    dim, nz = library.mfq_nodes_dim(nodes), library.mfq_nodes_nz(nodes)
    arrays: dict[str, Array] = {}

    for name, count in ("x", "nx"), ("x0", "sources"):
        if name in fields:
            arrays[name] = points(name, np.atleast_2d(fields.pop(name)), dim)
            fields[count] = len(arrays[name])

    if "integrals" in fields:
        fields["moments"] = rows = np.size(fields["integrals"])
        arrays["integrals"] = shaped("integrals", fields.pop("integrals"), rows)
        for name, length in ("f_hat", library.mfq_nodes_ny(nodes)), ("g_hat", nz):
            if name in fields:
                arrays[name] = shaped(name, fields.pop(name), rows, length)
    elif "f_hat" in fields or "g_hat" in fields:
        raise ValueError("f_hat and g_hat need integrals, one for each of their rows")

    with ExitStack() as owned:
        boundary = None
        if "boundary_nodes" in fields:
            pair = fields.pop("boundary_nodes")
            if len(pair) != 2:
                raise ValueError("boundary_nodes must be the pair (z, normals)")
            boundary = owned.enter_context(node_set(None, *pair))
            nz = library.mfq_nodes_nz(boundary)
        if "boundary_weights" in fields:
            arrays["boundary_weights"] = shaped("boundary_weights",
                                                fields.pop("boundary_weights"), nz)
        variants = make_struct(_abi.mfq_variants, fields)
        variants.boundary_nodes = boundary
        for name, array in arrays.items():
            setattr(variants, name, pointer(array))
        yield ct.pointer(variants)
