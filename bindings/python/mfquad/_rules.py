"""Weights, and integrals with an estimate of their error."""
import ctypes as ct
import math
import operator
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._callbacks import Progress, call
from mfquad._geometry import Shape
from mfquad._library import (Array, RuleWarning, check, library, make_struct, node_set, pointer,
                             points, real_array, short_names, vectors)
from mfquad._options import options_for
from mfquad._variants import variants_for

MOST_COMPANIONS = 64  # checked here too, since their room is made before the call


class Integral(NamedTuple):
    value: float
    error: float  # an estimate of the absolute error; NaN without companion rules


def integrate(values: ArrayLike, weights: ArrayLike,
              companions: Optional[ArrayLike] = None) -> Integral:
    """Sums weights times values with compensation. `companions` has a row for each rule."""
    values, weights = real_array("values", values), real_array("weights", weights)
    others = None if companions is None else real_array("companions", companions)
    if weights.ndim != 1 or values.shape != weights.shape or (
            others is not None and others.shape[1:] != weights.shape):
        raise ValueError(f"there must be one value, and one weight of each companion, for each of "
                         f"the {weights.size} weights; values has the shape {values.shape}")
    value, error = ct.c_double(), ct.c_double(math.nan)
    check(library.mfq_integrate(len(weights), pointer(values), pointer(weights),
                                0 if others is None else len(others), pointer(others),
                                value, None if others is None else error))
    return Integral(value.value, error.value)


class _Weights(NamedTuple):
    w: Array
    v: Array


class Rule(_Weights):
    """The pair (w, v). `report` has the fields of mfq_report."""

    report: dict[str, Any]
    u: Optional[Array] = None  # along the rim of an open surface
    companion_w: Optional[Array] = None
    companion_v: Optional[Array] = None
    companion_u: Optional[Array] = None

    def integrate(self, values: ArrayLike) -> Integral:
        """The integral over the domain, from the integrand's values at y."""
        return integrate(values, self.w, self.companion_w)

    def integrate_boundary(self, values: ArrayLike) -> Integral:
        """The integral over the boundary, from the integrand's values at z."""
        return integrate(values, self.v, self.companion_v)


Compute = Callable[[Any, Any, Rule, Any], None]


def report_as_dict(report: _abi.mfq_report) -> dict[str, Any]:
    fields = {field[0]: getattr(report, field[0]) for field in report._fields_[1:]}
    for name, enum in report.enums.items():
        fields[name] = {value: key for key, value in short_names(enum).items()}.get(fields[name])
    fields["warning_text"] = report.warning_text.decode(errors="replace").splitlines()
    return fields


def solve(y: Optional[ArrayLike], z: Optional[ArrayLike], normals: Optional[ArrayLike],
          options: dict[str, Any], progress: Optional[Progress], compute: Compute) -> Rule:
    with node_set(y, z, normals) as nodes:
        return solve_on(nodes, options, progress, compute, stacklevel=4)


def solve_on(nodes: Any, options: dict[str, Any], progress: Optional[Progress], compute: Compute,
             stacklevel: int = 3) -> Rule:
    """Has `compute(nodes, options, rule, report)` fill in a rule, and issues the warnings."""
    variants = options.pop("variants", None)
    chosen = options_for(library.mfq_nodes_dim(nodes), options, progress)
    report = make_struct(_abi.mfq_report, {})

    rule = Rule(np.zeros(library.mfq_nodes_ny(nodes)), np.zeros(library.mfq_nodes_nz(nodes)))
    with variants_for(nodes, variants) as chosen.variants:
        compute(nodes, chosen, rule, report)
    rule.report = report_as_dict(report)
    for text in rule.report["warning_text"]:
        warnings.warn(text, RuleWarning, stacklevel=stacklevel)
    return rule


def companion_count(estimate: int) -> int:
    count = (_abi.MFQ_COMPANIONS if isinstance(estimate, (bool, np.bool_))
             else operator.index(estimate))
    if not 1 <= count <= MOST_COMPANIONS:
        raise ValueError(f"estimate is {estimate}; it must be True, or a number of companion rules "
                         f"up to {MOST_COMPANIONS}")
    return count


def closed_rule(plain: Compute, shape: Optional[Shape], estimate: int) -> Compute:
    """`plain`, or the call that also uses a shape's facets or gives companion rules."""
    if not isinstance(shape, (Shape, type(None))):
        raise TypeError("shape must be a mfquad.Shape")

    def compute(nodes: Any, options: Any, rule: Rule, report: Any) -> None:
        if estimate:
            count = companion_count(estimate)
            rule.companion_w, rule.companion_v = (np.zeros((count, len(x))) for x in rule)
            rest = (nodes, options, count,
                    *map(pointer, (*rule, rule.companion_w, rule.companion_v)), report)
            if shape:
                call(library.mfq_weights_shape_companions, shape.handle, *rest)
            else:
                call(library.mfq_weights_companions, *rest)
        elif shape:
            call(library.mfq_weights_shape, shape.handle, nodes, options, *map(pointer, rule),
                 report)
        else:
            plain(nodes, options, rule, report)

    return compute


def weights(y: ArrayLike, z: Optional[ArrayLike] = None, normals: Optional[ArrayLike] = None,
            order: Optional[int] = None, *,
            method: str = "auto", boundary_measure: Optional[float] = None,
            volume: Optional[float] = None, positive: bool = False, estimate: int = False,
            shape: Optional[Shape] = None, progress: Optional[Progress] = None,
            **options: Any) -> Rule:
    """Weights w on the nodes y of a domain, and v on the nodes z of its boundary.

    Each array has a row for each node; `normals` are outward, at z. y may include z, which is the
    more accurate. With `estimate`, the rule's integrals come with an estimate of their error; it is
    True, or the number of companion rules.
    Give the `shape` if the nodes lie on a polygon or a mesh: its facets improve the rule.
    Flat ends without nodes are `sides`, each a row (a, b) of the equation a . x = b, or the ends of
    a `period`, which has a length or 0 for each axis.
    `progress(phase, fraction)` is called now and then, and may raise to cancel. Further options
    are the fields of mfq_options, such as solver="qr", threads=1 and trace=print. `variants` is a
    dictionary of the fields of mfq_variants, without the counts; its "boundary_nodes" is a pair
    (z, normals).
    """
    def compute(nodes: Any, chosen: Any, rule: Rule, report: Any) -> None:
        call(library.mfq_weights, nodes, chosen, *map(pointer, rule), report)

    options.update(order=order, method=method, boundary_measure=boundary_measure, volume=volume,
                   positive=positive)
    return solve(y, z, normals, options, progress, closed_rule(compute, shape, estimate))


def surface_weights(z: ArrayLike, normals: ArrayLike, order: Optional[int] = None, *,
                    rim: Optional[ArrayLike] = None, tangents: Optional[ArrayLike] = None,
                    rim_length: Optional[float] = None, find_rim: bool = False,
                    estimate: int = False, shape: Optional[Shape] = None,
                    progress: Optional[Progress] = None, **options: Any) -> Rule:
    """Weights v on curves or surfaces alone; the rule's w is empty. Options are as for weights().

    An open surface needs the nodes of its `rim` and their `tangents`, with the surface on the left
    as seen from the normals' side. The rule's u then holds weights along the rim. With `find_rim`
    it is found from the nodes, and a warning says how uncertain it is.
    """
    def closed(nodes: Any, chosen: Any, rule: Rule, report: Any) -> None:
        call(library.mfq_weights_surface, nodes, chosen, pointer(rule.v), report)

    def with_rim(nodes: Any, chosen: Any, rule: Rule, report: Any) -> None:
        ends = points("rim", rim, library.mfq_nodes_dim(nodes))
        directions = vectors("tangents", tangents, ends)
        given = make_struct(_abi.mfq_rim, {"count": len(ends), "length": rim_length})
        given.points, given.tangents = pointer(ends), pointer(directions)
        rule.u = np.zeros(len(ends))
        if not estimate:
            call(library.mfq_weights_open_surface, nodes, given, chosen, pointer(rule.v),
                 pointer(rule.u), report)
            return
        count = companion_count(estimate)
        rule.companion_v, rule.companion_u = (np.zeros((count, len(x))) for x in (rule.v, rule.u))
        call(library.mfq_weights_open_surface_companions, nodes, given, chosen, count,
             *map(pointer, (rule.v, rule.u, rule.companion_v, rule.companion_u)), report)

    def with_found_rim(nodes: Any, chosen: Any, rule: Rule, report: Any) -> None:
        if not estimate:
            call(library.mfq_weights_scan, nodes, chosen, pointer(rule.v), report)
            return
        rule.companion_v = np.zeros((companion_count(estimate), len(rule.v)))
        call(library.mfq_weights_scan_companions, nodes, chosen, len(rule.companion_v),
             pointer(rule.v), pointer(rule.companion_v), report)

    options.update(order=order)
    has_rim = rim is not None or tangents is not None or rim_length is not None
    if has_rim and find_rim:
        raise ValueError("a rim is either given or found")
    if not has_rim and not find_rim:
        return solve(None, z, normals, options, progress, closed_rule(closed, shape, estimate))
    if shape is not None:
        raise ValueError("the surface of a shape is closed, and has no rim")
    return solve(None, z, normals, options, progress, with_found_rim if find_rim else with_rim)
