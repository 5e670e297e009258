"""The nodes for which a set would be refused."""
import ctypes as ct
from typing import Any, NamedTuple, Optional

from numpy.typing import ArrayLike

from mfquad._callbacks import call
from mfquad._library import library, node_set


class Faults(NamedTuple):
    """The name of a status, as "MFQ_INWARD_NORMALS", by the row of each node that has a fault."""

    y: dict[int, str]
    z: dict[int, str]


def named(codes: Any) -> dict[int, str]:
    return {row: library.mfq_status_name(code).decode() for row, code in enumerate(codes) if code}


def faults(y: Optional[ArrayLike], z: ArrayLike, normals: ArrayLike) -> Faults:
    """Every node that would make weights() refuse the set, where its message names the first."""
    with node_set(y, z, normals) as nodes:
        in_y = (ct.c_int * library.mfq_nodes_ny(nodes))()
        in_z = (ct.c_int * library.mfq_nodes_nz(nodes))()
        call(library.mfq_nodes_faults, nodes, in_y, in_z)
    return Faults(named(in_y), named(in_z))
