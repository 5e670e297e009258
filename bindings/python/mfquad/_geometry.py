"""Shapes, and the nodes that fill them."""
import ctypes as ct
import itertools
import math
import operator
import os
import warnings
import weakref
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mfquad import _abi
from mfquad._callbacks import Progress, call, guarded, progress_callback, result_of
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


def map_of_patches(function: Callable[[int, Array], ArrayLike], dim: int) -> Any:
    def point_at(patch: int, u: Any) -> Array:
        point = real_array("a patch's point", function(patch, np.array(u[:dim - 1])))
        if point.size != dim:
            raise ValueError(f"patch {patch} gave {point.size} coordinates; a point has {dim}")
        return point.ravel()

    safely = guarded(point_at, [math.nan] * dim)

    def write(_context: int, patch: int, u: Any, x: Any) -> None:
        for axis, coordinate in enumerate(safely(patch, u)):
            x[axis] = coordinate
    return _abi.mfq_patch_map(write)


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
        # The lower and the upper corner of a box around the shape.
        self.bounds: tuple[Array, Array] = np.zeros(self.dim), np.zeros(self.dim)
        library.mfq_shape_bounds(self.handle, *map(pointer, self.bounds))
        warn_of_mending(library.mfq_shape_warning(self.handle))

    def contains(self, x: ArrayLike) -> NDArray[np.bool_]:
        """For each row of x, whether it lies inside; either on the boundary."""
        rows = points("x", x, self.dim)
        if not np.isfinite(rows).all():
            raise ValueError("x must be finite")
        return result_of(lambda: np.array(
            [library.mfq_shape_contains(self.handle, pointer(row)) for row in rows], dtype=bool))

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
    def builtin_names() -> list[str]:
        """The names that builtin() takes."""
        names = map(library.mfq_shape_builtin_name, itertools.count())
        return [name.decode() for name in itertools.takewhile(bool, names)]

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
    def patches(dim: int, count: int, point: Callable[[int, Array], ArrayLike]) -> "Shape":
        """The domain that `count` smooth curves (dim 2) or patches (dim 3) bound.

        `point(patch, u)` gives the point of a patch, counted from 0, at the dim - 1 parameters u,
        each from 0 to 1.
        """
        if dim not in (2, 3):
            raise ValueError(f"dim is {dim}; it must be 2 or 3")
        return Shape(library.mfq_shape_patches, dim, operator.index(count),
                     map_of_patches(point, dim), None)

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


def node_options(shape: Shape, spacing: Union[float, Function, None], progress: Optional[Progress],
                 fields: dict[str, Any]) -> _abi.mfq_node_options:
    chosen = make_struct(_abi.mfq_node_options, fields)
    chosen.progress = progress_callback(progress)
    if callable(spacing):
        chosen.spacing_function = function_of_points(spacing, shape.dim)
    elif spacing is not None:
        chosen.spacing = spacing
    return chosen


def nodes(shape: Union[Shape, str], spacing: Union[float, Function], *, kind: str = "front",
          cover: str = "closed", seed: int = 0, progress: Optional[Progress] = None,
          **options: Any) -> Nodes:
    """Nodes in a shape, or in the built-in one of this name, and on its boundary.

    `spacing` is a length, or a function of the point. `kind` is "front", "grid", "halton" or
    "random". By `cover`, y holds z and the interior nodes ("closed"), the interior nodes ("open")
    or nothing ("boundary").
    """
    shape = Shape.builtin(shape) if isinstance(shape, str) else shape
    options.update(kind=kind, cover=cover, seed=seed)
    chosen = node_options(shape, spacing, progress, options)
    with owned_nodes() as made:
        call(library.mfq_nodes_generate, shape.handle, chosen, made)
        return copy_nodes(made)


def add_boundary(shape: Union[Shape, str], y: ArrayLike,
                 spacing: Union[float, Function, None] = None, *,
                 progress: Optional[Progress] = None, **options: Any) -> Nodes:
    """Nodes on a shape's boundary, around the interior nodes y, which end the result's y.

    Without a spacing the boundary follows their density. Options are as for nodes().
    """
    shape = Shape.builtin(shape) if isinstance(shape, str) else shape
    y, chosen = points("y", y, shape.dim), node_options(shape, spacing, progress, options)
    with owned_nodes() as made:
        call(library.mfq_nodes_add_boundary, shape.handle, len(y), pointer(y), chosen, made)
        return copy_nodes(made)
