"""Rules on nodes or meshes that are spread over the ranks of an mpi4py communicator.

Every rank makes each call with its own share. A failure raises the same Error on all.
"""
import ctypes as ct
import os
import warnings
from collections.abc import Callable
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._callbacks import Progress, result_of
from mfquad._library import (Array, Error, RuleWarning, library, make_struct, pointer, points,
                             real_array, vectors)
from mfquad._meshes import mesh_struct
from mfquad._options import options_for
from mfquad._rules import Integral, Rule, companion_count, report_as_dict

__all__ = ["DividedRule", "mesh_weights", "weights"]

_library = ct.CDLL(os.environ.get("MFQUAD_MPI_LIBRARY") or "libmfquad_mpi.so.0")
_library.mfq_mpi_last_error.restype = ct.c_char_p


def _call(function: Callable[..., int], comm: Any, *arguments: Any) -> None:
    status = result_of(function, comm.py2f(), *arguments)
    if status:
        raise Error(_library.mfq_mpi_last_error().decode(errors="replace"),
                    library.mfq_status_name(status).decode())


def _on_all(comm: Any, prepare: Callable[[], Any]) -> Any:
    """Arguments that are wrong on one rank must not leave the others waiting."""
    try:
        prepared, fault = prepare(), None
    except (TypeError, ValueError) as cause:
        prepared, fault = None, type(cause)(f"on rank {comm.rank}: {cause}")
    first = comm.allreduce([fault] if fault else [], op=lambda a, b: a or b)
    if first:
        raise first[0]
    return prepared


class DividedRule(Rule):
    """This rank's weights. Its integrals are those over all ranks."""

    comm: Any

    def _integrate(self, values: ArrayLike, own: Array, companions: Optional[Array]) -> Integral:
        given = _on_all(self.comm, lambda: real_array("values", values).reshape(own.shape))
        integral, error = ct.c_double(), ct.c_double(np.nan)
        count = 0 if companions is None else len(companions)
        _call(_library.mfq_mpi_integrate_f, self.comm, ct.c_int64(len(own)), pointer(given),
              pointer(own), count, pointer(companions), ct.byref(integral),
              ct.byref(error) if count else None)
        return Integral(integral.value, error.value)

    def integrate(self, values: ArrayLike) -> Integral:
        return self._integrate(values, self.w, self.companion_w)

    def integrate_boundary(self, values: ArrayLike) -> Integral:
        return self._integrate(values, self.v, self.companion_v)


def _solve(function: Callable[..., int], comm: Any, inputs: tuple[Any, ...], ny: int, nz: int,
           estimate: int) -> DividedRule:
    count = _on_all(comm, lambda: companion_count(estimate) if estimate else 0)
    rule, report = DividedRule(np.zeros(ny), np.zeros(nz)), make_struct(_abi.mfq_report, {})
    if count:
        rule.companion_w, rule.companion_v = np.zeros((count, ny)), np.zeros((count, nz))
    _call(function, comm, *inputs, count,
          *map(pointer, (*rule, rule.companion_w, rule.companion_v)), ct.byref(report))
    rule.comm, rule.report = comm, report_as_dict(report)
    for text in rule.report["warning_text"] if comm.rank == 0 else []:
        warnings.warn(text, RuleWarning, stacklevel=3)
    return rule


def weights(comm: Any, y: ArrayLike, z: ArrayLike, normals: ArrayLike, *, estimate: int = False,
            progress: Optional[Progress] = None, **options: Any) -> DividedRule:
    """As mfquad.weights(). An empty array still has its columns. Without any y, it is a surface."""
    def prepare() -> tuple[Array, Array, Array, Any]:
        at = points("z", z)
        return (points("y", y, at.shape[1]), at, vectors("normals", normals, at),
                options_for(at.shape[1], options, progress))

    inside, at, outward, chosen = _on_all(comm, prepare)
    inputs = (at.shape[1], ct.c_int64(len(inside)), pointer(inside), ct.c_int64(len(at)),
              pointer(at), pointer(outward), ct.byref(chosen), None)
    return _solve(_library.mfq_mpi_weights_f, comm, inputs, len(inside), len(at), estimate)


def mesh_weights(comm: Any, numbers: ArrayLike, vertices: ArrayLike, *cells: ArrayLike,
                 surface: bool = False, curve: bool = False, facets: bool = False,
                 estimate: int = False, progress: Optional[Progress] = None,
                 **options: Any) -> DividedRule:
    """As mfquad.mesh_weights() on this rank's cells. `numbers` names each vertex on all ranks."""
    def prepare() -> tuple[Any, Any, Any]:
        mesh = mesh_struct(vertices, cells, surface, curve, facets)
        names = np.ascontiguousarray(numbers, dtype=np.int64).reshape(mesh.struct.vertex_count)
        return mesh, names, options_for(mesh.struct.dim, options, progress)

    mesh, names, chosen = _on_all(comm, prepare)
    inputs = ct.byref(mesh.struct), pointer(names), ct.byref(chosen)
    return _solve(_library.mfq_mpi_mesh_weights_f, comm, inputs, len(names), len(names), estimate)
