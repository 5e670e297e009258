"""What needs a shape but no nodes: integrals to a tolerance, and rules for cut boxes."""
import ctypes as ct
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mfquad import _abi
from mfquad._callbacks import Progress, call, guarded
from mfquad._geometry import Shape, copy_of
from mfquad._library import Array, Error, RuleWarning, library, make_struct, real_array
from mfquad._options import options_for

Numbers = NDArray[np.int64]


class Estimate(NamedTuple):
    value: float
    error: float  # an estimate of the absolute error
    nodes: int  # at which the function was evaluated
    converged: bool


def integrate_shape(shape: Union[Shape, str], function: Callable[[Array], ArrayLike],
                    tolerance: Optional[float] = None, *,
                    absolute_tolerance: Optional[float] = None, max_nodes: Optional[int] = None,
                    min_nodes: Optional[int] = None, over_boundary: bool = False,
                    progress: Optional[Progress] = None, **options: Any) -> Estimate:
    """The integral of a function over a shape, to a relative tolerance of 1e-6 unless given.

    `function` takes an array with a row for each point, and returns a value for each. If the
    tolerance is not met, the best result comes with a warning. `min_nodes` are first spread evenly,
    to find a narrow peak.
    """
    body = Shape.builtin(shape) if isinstance(shape, str) else shape

    def evaluate(_context: int, count: int, x: Any, values: Any) -> int:
        found = real_array("the function's values", function(copy_of(x, count, body.dim)))
        if found.shape != (count,):
            raise ValueError(f"the function returned the shape {found.shape} for {count} points; "
                             "it must return one value for each row")
        np.ctypeslib.as_array(values, (count,))[:] = found
        return 0

    goal = make_struct(_abi.mfq_goal, dict(
        tolerance=tolerance, absolute_tolerance=absolute_tolerance, min_nodes=min_nodes,
        max_nodes=max_nodes, over_boundary=over_boundary))
    result, converged = make_struct(_abi.mfq_estimate, {}), True
    try:
        call(library.mfq_integrate_shape, body.handle, _abi.mfq_integrand(guarded(evaluate, 1)),
             None, goal, options_for(body.dim, options, progress), result)
    except Error as failure:
        if failure.status != "MFQ_NOT_CONVERGED":
            raise
        warnings.warn(str(failure), RuleWarning, stacklevel=2)
        converged = False
    return Estimate(result.integral, result.error, result.nodes, converged)


class _CutArrays(NamedTuple):
    box: Numbers
    y_start: Numbers
    y: Array
    w: Array
    z_start: Numbers
    z: Array
    normals: Array
    v: Array
    whole: Numbers


class CutRules(_CutArrays):
    """The fields of mfq_cut_rules. The box box[c] has y[y_start[c]:y_start[c + 1]], and so on."""

    whole_count: int


def copy_numbers(data: Any, count: int) -> Numbers:
    return copy_of(data, count, 1)[:, 0].astype(np.int64)


def cut_boxes(shape: Union[Shape, str], lower: ArrayLike, upper: ArrayLike, boxes: ArrayLike,
              order: Optional[int] = None, *, compress: bool = False,
              count_whole_only: bool = False, progress: Optional[Progress] = None,
              **options: Any) -> CutRules:
    """Positive rules for the boxes that a shape cuts, in the grid between two corners.

    `boxes` is their number along each axis, or along all. The box (i, j, k) has the number
    i + boxes[0] * (j + boxes[1] * k). `count_whole_only` leaves `whole` empty.
    """
    shape = Shape.builtin(shape) if isinstance(shape, str) else shape
    dim = shape.dim
    corners = np.stack([real_array("lower", lower), real_array("upper", upper)])
    counts = real_array("boxes", boxes)
    if corners.shape != (2, dim) or counts.shape not in [(1,), (dim,)] or np.any(counts % 1 != 0):
        raise ValueError(f"lower and upper must have {dim} coordinates, and boxes 1 or {dim} whole "
                         "numbers")
    grid = make_struct(_abi.mfq_grid, {"compress": compress, "count_whole_only": count_whole_only})
    grid.lower[:dim], grid.upper[:dim] = corners
    grid.boxes[:dim] = np.broadcast_to(np.clip(counts, -1, 2**62), dim).astype(np.int64)
    made = ct.POINTER(_abi.mfq_cut_rules)()
    try:
        call(library.mfq_cut_boxes, shape.handle, grid,
             options_for(dim, dict(options, order=order), progress), ct.byref(made))
        rules = made.contents
        y_start = copy_numbers(rules.y_start, rules.count + 1)
        z_start = copy_numbers(rules.z_start, rules.count + 1)
        ny, nz = int(y_start[-1]), int(z_start[-1])
        found = CutRules(copy_numbers(rules.box, rules.count), y_start, copy_of(rules.y, ny, dim),
                         copy_of(rules.w, ny, 1)[:, 0], z_start, copy_of(rules.z, nz, dim),
                         copy_of(rules.normals, nz, dim), copy_of(rules.v, nz, 1)[:, 0],
                         copy_numbers(rules.whole, 0 if count_whole_only else rules.whole_count))
        found.whole_count = rules.whole_count
        return found
    finally:
        library.mfq_cut_rules_destroy(made)
