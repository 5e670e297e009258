"""Integration to a tolerance: its true errors, and its evaluations beside others'.

    cd tests && python3 -m cut.study [SEED]

The comparison with nested quadrature needs SciPy, and the STEP parts need Gmsh.
"""
import functools
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import meshio
import numpy as np

from cli.support import PROGRAM
from cut.pairs import SHAPES, Pair, dim_of, pairs, run, write_shapes
from cut.test_program import HAS_STEP

TOLERANCES = {2: [1e-4, 1e-6, 1e-8], 3: [1e-4, 1e-5, 1e-6]}
MEASURES = {"square": 1, "L": 3, "disk": math.pi, "cube.stl": 1, "lshape": 2, "ball": 4.19}
UNIFORM_COUNTS = [1e4, 3e4, 1e5, 3e5, 1e6]
MOST_NESTED = 3_000_000
SMOOTH = [Pair("disk", "exp x", "exp(x)", 3.550999378424362),
          Pair("ball", "exp x", "exp(x)", 4 * math.pi / math.e)]


def function_of(pair, module):
    def hypot(*sides):
        return module.sqrt(sum(side * side for side in sides))
    names = {"exp": module.exp, "cos": module.cos, "ln": module.log, "hypot": hypot}
    return eval("lambda x, y, z=0: " + pair.formula.replace("^", "**"), names)


@functools.lru_cache(len(UNIFORM_COUNTS))
def uniform_rule(folder, shape, count):
    spacing = (MEASURES[shape] / count) ** (1 / dim_of(shape))
    subprocess.run([PROGRAM, "weights", SHAPES[shape][0], "--spacing", str(spacing),
                    "-o", "rule.vtu"], cwd=folder, check=True, capture_output=True)
    rule = meshio.read(folder / "rule.vtu")
    w = rule.point_data["w"].ravel()
    return rule.points[w != 0].T, w[w != 0]


def uniform_count(folder, pair, tolerance):
    """From a line through the errors' logarithms, since one alone may be small by chance. It is no
    more than the largest count that was tried. A node on a singularity is left out."""
    rules = [uniform_rule(folder, pair.shape, count) for count in UNIFORM_COUNTS]
    with np.errstate(divide="ignore"):
        sums = [w @ np.nan_to_num(function_of(pair, np)(*x), posinf=0) for x, w in rules]
    errors, counts = abs(np.array(sums) / pair.exact - 1), np.log([len(w) for _, w in rules])
    used = max(3, np.sum(errors > tolerance / 30))
    slope, offset = np.polyfit(counts[:used], np.log(errors[:used]), 1)
    return math.exp(min(counts[-1], (math.log(tolerance) - offset) / min(slope, -1e-9)))


def nested(pair, tolerance):
    """SciPy's evaluations, and its true error."""
    from scipy.integrate import nquad
    function, calls = function_of(pair, math), 0

    def counted(*x):
        nonlocal calls
        if (calls := calls + 1) > MOST_NESTED:
            raise OverflowError
        return function(*x)

    def chord(*outer):
        half = math.sqrt(max(0, 1 - sum(x * x for x in outer)))
        return -half, half
    try:
        value, _ = nquad(counted, [chord] * dim_of(pair.shape),
                         opts={"epsrel": tolerance, "epsabs": 0})
        return f"{calls} | {abs(value / pair.exact - 1):.0e}"
    except (OverflowError, ZeroDivisionError) as cause:
        return f"over {MOST_NESTED} | " if isinstance(cause, OverflowError) else "fails | "


def main(folder, seed):
    write_shapes(folder, HAS_STEP)
    print("| Shape | Integrand | Nodes at each tolerance | True errors over it | Uniform nodes, "
          "over the last | SciPy's nquad | Its error |\n|---|---|---|---|---|---|---|")
    shares, gains, misses = [], [], 0
    for pair in [*pairs(seed, HAS_STEP), *SMOOTH]:
        tolerances = TOLERANCES[dim_of(pair.shape)]
        runs = [run(PROGRAM, folder, pair, tolerance) for tolerance in tolerances]
        shares += (own := [found.error / t for found, t in zip(runs, tolerances)])
        misses += sum(not found.claims_success for found in runs)
        if is_compared := pair.is_sharp and pair.shape in MEASURES:
            gains.append(uniform_count(folder, pair, tolerances[-1]) / runs[-1].nodes)
        print(f"| {pair.shape} | {pair.name} |", *(found.nodes for found in runs), "|",
              *(f"{share:.2f}" for share in own), f"| {gains[-1]:.2g} |" if is_compared else "| |",
              nested(pair, tolerances[-1]) if pair.shape in ("disk", "ball") else " | ", "|",
              flush=True)
    print(f"\n{len(shares)} runs: {np.mean(np.array(shares) <= 1):.1%} within the tolerance, the "
          f"worst at {max(shares):.2f} times it; {misses} did not converge.\nUniform nodes need "
          f"{np.median(gains):.3g} times as many in the median, {min(gains):.2g} at least, and "
          f"10 or more in {sum(gain >= 10 for gain in gains)} of {len(gains)}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 0)
