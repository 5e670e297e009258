"""Shapes, the nodes that fill them, and normals."""
import ctypes as ct
import math
import os
import warnings
import weakref
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._callbacks import Progress, call, guarded, progress_callback
from mfquad._library import (Array, RuleWarning, library, make_struct, owned_nodes, pointer, points,
                             real_array)

Function = Callable[[Array], float]


class Nodes(NamedTuple):
    """The first three arguments of weights()."""

    y: Array
    z: Array
    normals: Array


def function_of_points(function: Function, dim: int) -> Any:
    return _abi.mfq_function(guarded(lambda _, x: float(function(np.array(x[:dim]))), math.nan))


def warn_of_mending(text: bytes) -> None:
    if text:
        warnings.warn(text.decode(errors="replace"), RuleWarning, stacklevel=4)


class Shape:
    """A domain given by its geometry. Make one with a static method."""

    def __init__(self, create: Callable[..., int], *arguments: Any) -> None:
        self.handle = ct.c_void_p()
        self._arguments = arguments  # a callback must live as long as the shape
        weakref.finalize(self, library.mfq_shape_destroy, self.handle)
        call(create, *arguments, self.handle)
        self.dim: int = library.mfq_shape_dim(self.handle)
        # Exact for a polygon or a mesh, and else 0.
        self.volume: float = library.mfq_shape_volume(self.handle)
        self.boundary_measure: float = library.mfq_shape_boundary_measure(self.handle)
        warn_of_mending(library.mfq_shape_warning(self.handle))

    # A shape never changes, and a copy of its handle would not keep it alive.
    def __copy__(self) -> "Shape":
        return self

    def __deepcopy__(self, memo: Any) -> "Shape":
        return self

    @staticmethod
    def builtin(name: str) -> "Shape":
        """A test domain, such as "ellipse" or "torus"."""
        return Shape(library.mfq_shape_builtin, name.encode())

    @staticmethod
    def read(path: Union[str, os.PathLike[str]]) -> "Shape":
        """The solid that a closed mesh in an STL, OBJ, OFF or PLY file bounds."""
        return Shape(library.mfq_shape_read, os.fsencode(path))

    @staticmethod
    def level_set(phi: Function, lower: ArrayLike, upper: ArrayLike) -> "Shape":
        """The domain phi(x) < 0, which lies in the box from `lower` to `upper`."""
        box = points("the box", [real_array("lower", lower), real_array("upper", upper)])
        dim = box.shape[1]
        return Shape(library.mfq_shape_level_set, dim, function_of_points(phi, dim), None,
                     pointer(box[0]), pointer(box[1]))

    @staticmethod
    def polygon(*rings: ArrayLike) -> "Shape":
        """The plane domain that closed rings of vertices bound. A ring in another is a hole."""
        arrays: Sequence[Array] = [points("a ring", ring, 2) for ring in rings]
        sizes = np.array([len(array) for array in arrays], dtype=np.int64)
        return Shape(library.mfq_shape_polygon, len(rings), pointer(sizes),
                     pointer(np.concatenate(arrays)))

    @staticmethod
    def mesh(vertices: ArrayLike, triangles: ArrayLike) -> "Shape":
        """The solid that closed triangles bound, each a row of three vertex numbers from 0."""
        vertices, numbers = points("vertices", vertices, 3), points("triangles", triangles, 3)
        if np.any(numbers % 1 != 0):
            raise ValueError("triangles must hold whole numbers")
        return Shape(library.mfq_shape_mesh, len(vertices), pointer(vertices), len(numbers),
                     pointer(numbers.astype(np.int64)))


def copy_of(data: Any, count: int, dim: int) -> Array:
    return np.ctypeslib.as_array(data, (count, dim)).copy() if count else np.zeros((0, dim))


def copy_nodes(made: Any) -> Nodes:
    dim, nz = library.mfq_nodes_dim(made), library.mfq_nodes_nz(made)
    return Nodes(copy_of(library.mfq_nodes_y(made), library.mfq_nodes_ny(made), dim),
                 copy_of(library.mfq_nodes_z(made), nz, dim),
                 copy_of(library.mfq_nodes_normals(made), nz, dim))


def nodes(shape: Union[Shape, str], spacing: Union[float, Function], *, kind: str = "front",
          cover: str = "closed", seed: int = 0, progress: Optional[Progress] = None,
          **options: Any) -> Nodes:
    """Nodes in a shape, or in the built-in one of this name, and on its boundary.

    `spacing` is a length, or a function of the point. `kind` is "front", "grid", "halton" or
    "random". By `cover`, y holds z and the interior nodes ("closed"), the interior nodes ("open")
    or nothing ("boundary").
    """
    shape = Shape.builtin(shape) if isinstance(shape, str) else shape
    chosen = make_struct(_abi.mfq_node_options, dict(options, kind=kind, cover=cover, seed=seed))
    chosen.progress = progress_callback(progress)
    if callable(spacing):
        chosen.spacing_function = function_of_points(spacing, shape.dim)
    else:
        chosen.spacing = spacing
    with owned_nodes() as made:
        call(library.mfq_nodes_generate, shape.handle, chosen, made)
        return copy_nodes(made)
