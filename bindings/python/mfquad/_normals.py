"""Outward normals for points on closed curves or surfaces."""
from collections.abc import Callable
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._callbacks import Progress, call, progress_callback
from mfquad._library import Array, library, make_struct, pointer, points, vectors


def run(function: Callable[..., int], z: Array, y: Optional[ArrayLike], threads: Optional[int],
        progress: Optional[Progress], *outputs: Optional[Array]) -> None:
    y = points("y", y, z.shape[1])
    options = make_struct(_abi.mfq_normal_options, {"threads": threads})
    options.progress = progress_callback(progress)
    call(function, z.shape[1], len(y), pointer(y), len(z), pointer(z), options,
         *map(pointer, outputs))


def normals(z: ArrayLike, y: Optional[ArrayLike] = None, *, threads: Optional[int] = None,
            progress: Optional[Progress] = None) -> Array:
    """Estimates outward unit normals at z. The nodes y, if given, show where the inside is."""
    z = points("z", z)
    result = np.zeros_like(z)
    run(library.mfq_normals_estimate, z, y, threads, progress, result, None)
    return result


def normals_with_errors(z: ArrayLike, y: Optional[ArrayLike] = None, *,
                        threads: Optional[int] = None,
                        progress: Optional[Progress] = None) -> tuple[Array, Array]:
    """normals(), and a rough estimate of each one's error in radians: pi for a stray point."""
    z = points("z", z)
    result, errors = np.zeros_like(z), np.zeros(len(z))
    run(library.mfq_normals_estimate, z, y, threads, progress, result, errors)
    return result, errors


def orient_normals(z: ArrayLike, normals: ArrayLike, y: Optional[ArrayLike] = None, *,
                   threads: Optional[int] = None, progress: Optional[Progress] = None) -> Array:
    """A copy of the normals in which all point outward."""
    z = points("z", z)
    result = vectors("normals", normals, z).copy()
    run(library.mfq_normals_orient, z, y, threads, progress, result)
    return result
