"""What takes a finished rule: singular weights, and the place of its error."""
import warnings
import weakref
from contextlib import ExitStack, nullcontext
from functools import lru_cache
from typing import Any, ContextManager, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from mfquad import _abi
from mfquad._library import (Array, RuleWarning, check, library, make_struct, node_set, pointer,
                             points, real_array, vectors)
from mfquad._options import options_for
from mfquad._rules import Rule


class _KeptSet:
    """A node set that lives as long as this object."""

    def __init__(self, dim: int, *arrays: bytes) -> None:
        stack = ExitStack()
        self.handle = stack.enter_context(node_set(*(np.frombuffer(each).reshape(-1, dim)
                                                     for each in arrays)))
        weakref.finalize(self, stack.close)


# A set holds the weights of its sides, so the last one is kept for the next point.
_kept_set = lru_cache(maxsize=1)(_KeptSet)


def singular_weights(y: ArrayLike, z: ArrayLike, normals: ArrayLike, rule: Rule, point: ArrayLike,
                     power: Union[float, str], **options: Any) -> Rule:
    """The rule of these nodes, with w for f(x) |x - point|^power, or log |x - point| if `power` is
    "log". Its v is unchanged. This costs far less than the rule, which can serve many points.

    If the rule has `sides`, give its options here too.
    """
    weight = make_struct(_abi.mfq_singularity,
                         {"is_log": True} if power == "log" else {"power": power})
    report = make_struct(_abi.mfq_report,
                         {key: rule.report[key] for key in ("order", "self_check")})
    context: ContextManager[Any] = node_set(y, z, normals)
    if options.get("sides") is not None and np.size(z):
        at = points("z", z)
        kept = _kept_set(at.shape[1], points("y", y, at.shape[1]).tobytes(), at.tobytes(),
                         vectors("normals", normals, at).tobytes())
        context = nullcontext(kept.handle)
    with context as nodes:
        centre = real_array("point", point)
        if centre.shape != (library.mfq_nodes_dim(nodes),):
            raise ValueError(f"point has the shape {centre.shape}; it must be like a node")
        weight.point[:min(3, centre.size)] = centre[:3]
        if (len(rule.w), len(rule.v)) != (library.mfq_nodes_ny(nodes), library.mfq_nodes_nz(nodes)):
            raise ValueError("the rule must have a weight for each of these nodes")
        chosen = options_for(centre.size, options, None)

        def changed(w: Array, v: Array) -> Array:
            out = real_array("w", w).copy()
            check(library.mfq_weights_singular(nodes, weight, chosen, pointer(out),
                                               pointer(real_array("v", v)), pointer(out), report))
            return out

        result = Rule(changed(*rule), rule.v)
        added = report.warning_text.decode(errors="replace").splitlines()  # not the companions'
        result.report = dict(rule.report, warnings=rule.report["warnings"] | report.warnings,
                             warning_text=rule.report["warning_text"] + added)
        if rule.companion_w is not None and rule.companion_v is not None:
            result.companion_w = np.array(list(map(changed, rule.companion_w, rule.companion_v)))
            result.companion_v = rule.companion_v
    for text in added:
        warnings.warn(text, RuleWarning, stacklevel=2)
    return result


def locate_error(nodes: ArrayLike, values: ArrayLike, weights: ArrayLike,
                 order: Optional[int] = None, total: float = 1) -> Array:
    """Spreads the error `total` of a rule over its nodes, to show where more would help."""
    at = points("nodes", nodes)
    values, weights = real_array("values", values), real_array("weights", weights)
    if not values.shape == weights.shape == (len(at),):
        raise ValueError(f"there must be one value and one weight for each of the {len(at)} nodes")
    errors = np.zeros(len(at))
    check(library.mfq_locate_error(at.shape[1], len(at), pointer(at), pointer(values),
                                   pointer(weights), order or 0, total, pointer(errors)))
    return errors
