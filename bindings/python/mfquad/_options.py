"""Keywords as mfq_options."""
from typing import Any, Optional

from mfquad import _abi
from mfquad._callbacks import Progress, guarded, progress_callback
from mfquad._library import make_struct, pointer, real_array


def options_for(dim: int, options: dict[str, Any], progress: Optional[Progress]) -> Any:
    """The struct keeps what it points to alive."""
    trace, sides, period = (options.pop(name, None) for name in ("trace", "sides", "period"))
    if "side_count" in options:
        raise TypeError("there is no option 'side_count'")
    chosen = make_struct(_abi.mfq_options, options)
    chosen.progress = progress_callback(progress)
    if trace:
        chosen.trace = _abi.mfq_tracer(guarded(lambda _, line: trace(line.decode()), None))
    if sides is not None:
        planes = real_array("sides", sides)
        if planes.size and (planes.ndim > 2 or planes.shape[-1] != dim + 1):
            raise ValueError(f"sides has the shape {planes.shape}; it must have a row of {dim + 1} "
                             "numbers for each plane: a and then b, of a . x = b")
        chosen.side_count, chosen.sides = planes.size // (dim + 1), pointer(planes)
    if period is not None:
        lengths = real_array("period", period)
        if lengths.shape != (dim,) or dim > len(chosen.period):
            raise ValueError("period must have a length for each of 2 or 3 axes, or 0 for none")
        chosen.period[:dim] = lengths
    return chosen
