"""Random formulas whose integrals are known: tails, roots, far parts, slits, integrands that cut,
and faces on and near the planes of a grid.

    cd tests && python3 -m cut.formulas [COUNT [FIRST_SEED]]
"""
import csv
import math
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from cli.support import PROGRAM


class Case(NamedTuple):
    parts: list  # of clauses, which hold together
    exact: float
    function: str = "1"
    grid: tuple = ()  # the options of `cut`
    boundary: float = 0


def scale(r, low, high):
    return float(f"{10 ** r.uniform(low, high):.2g}")


def tail(r):
    a, b, c, p = scale(r, -1, 0), scale(r, 0.5, 3), scale(r, -1, 1), r.choice([1, 2, 3])
    if r.random() < 0.4:
        return Case([[f"0<x<{b}", "0<y", f"y<{c}*exp(-x)"]], c * -math.expm1(-b))
    area = math.log(b / a) if p == 1 else (a**(1 - p) - b**(1 - p)) / (p - 1)
    return Case([[f"{a}<x", f"x<{b}", "0<y", r.choice([f"y<{c}/x^{p}", f"y*x^{p}<{c}"])]], c * area)


def root(r):
    a, p = scale(r, -1, 1), r.choice([1 / 3, 0.5, 1.5, 3, 8])
    return r.choice([
        Case([[f"0<x<{a}", f"0<y<(x/{a})^{p}"]], a / (p + 1)),
        Case([["0<y", f"y<sqrt({a}^2-x^2)"]], math.pi * a * a / 2),
        Case([[f"x<1+{a}", "0<y", "y<log(x)"]], (1 + a) * math.log1p(a) - a),
        Case([[f"sqrt(x)+sqrt(y)<{a}"]], a**4 / 6),
        Case([["0<y", f"y<acos(x/{a})"]], math.pi * a),
        Case([["0<z", f"z<sqrt({a}^2-x^2-y^2)"]], 2 * math.pi * a**3 / 3)])


def far_parts(r):
    parts, total, at, is_solid = [], 0, 0, r.random() < 0.2
    for _ in range(r.randint(2, 4)):
        size, y = scale(r, -1.5, 0), round(r.uniform(-1, 1) * at, 1)
        if is_solid:
            parts.append([f"(x-{at})^2+(y-({y}))^2+z^2<{size}^2"])
            total += 4 * math.pi * size**3 / 3
        elif r.random() < 0.5:
            parts.append([f"hypot(x-{at},y-({y}))<{size}"])
            total += math.pi * size**2
        else:
            parts.append([f"abs(x-{at})<{size}", f"{y}<y", f"y<{y}+{size}"])
            total += 2 * size**2
        at += scale(r, 0.5, 4)
    return Case(parts, total)


def slit(r):
    half, at, angle = scale(r, -5, -1.5), round(r.uniform(-0.7, 0.7), 3), r.choice([0, r.random()])
    strip = [t * math.sqrt(1 - t * t) + math.asin(t) for t in (at - half, at + half)]
    across = f"{math.cos(angle)}*y+{math.sin(angle)}*x"
    return r.choice([
        Case([["x^2+y^2<1", f"abs({across}-({at}))>{half}"]], math.pi - strip[1] + strip[0]),
        Case([["x^2+y^2<1", f"abs({across}-({at}))<{half}"]], strip[1] - strip[0]),
        Case([["x^2+y^2<1", f"hypot(x-({at}),y)>{half}"]], math.pi * (1 - half**2)),
        Case([["-1<x<1", "0<y", f"y<1-0.5*exp(-((x-({at}))/{half})^2)"]],
             2 - half * math.sqrt(math.pi) / 2)])


def integrand(r):
    a, b, size = round(r.uniform(0.2, 0.8), 2), round(r.uniform(0.2, 0.8), 2), scale(r, -4, -1.5)
    function, exact = r.choice([
        (f"0.1<x<{a}", a - 0.1),
        (f"1+((x-{a})^2+(y-{b})^2<{size}^2)/{size}^2", 1 + math.pi),
        (f"1+exp(-((x-{a})^2+(y-{b})^2)/{size}^2)/{size}^2", 1 + math.pi),
        (f"y+exp(-((x-{a})/{size})^2)/{size}", 0.5 + math.sqrt(math.pi)),
        ("abs(x-y)+max(x,y)", 1),
        (f"x+y<{a} ? 2 : 1", 1 + a * a / 2)])
    return Case([["0<x<1", "0<y<1"]], exact, function)


def faces(r):
    dim, boxes, side = r.choice([2, 2, 3]), r.choice([5, 10, 12]), r.choice([0.1, 0.25, 0.3, 0.7])
    first, clauses, lengths = r.randint(-8, 3), [], []
    for axis in "xyz"[:dim]:
        low, high = (round((first + k) * side, 6) + r.choice([0, 0, 1, -1]) * scale(r, -16, -9)
                     for k in sorted(r.sample(range(1, boxes), 2)))
        clauses += r.choice([[f"{low}<{axis}", f"{axis}<{high}"],
                             [f"abs({axis}-({(low + high) / 2}))<{(high - low) / 2}"]])
        lengths.append(high - low)
    region = ",".join([f"{first * side:.6g},{(first + boxes) * side:.6g}"] * dim)
    volume = math.prod(lengths)
    return Case([clauses], volume, grid=("--grid", str(boxes), f"--region={region}"),
                boundary=sum(2 * volume / length for length in lengths))


def command_of(case, r):
    """With the clauses in any order and direction, and the axes under any names."""
    def spelt(clause):
        is_turned = ">" not in clause and r.random() < 0.3
        return ">".join(clause.split("<")[::-1]) if is_turned else clause

    shape = " || ".join(" && ".join(map(spelt, r.sample(part, len(part))))
                        for part in r.sample(case.parts, len(case.parts)))
    names = dict(zip("xy", r.sample("xy", 2)))
    shape, function = (re.sub(r"\b[xy]\b", lambda name: names[name[0]], text)
                       for text in (shape, case.function))
    if case.grid:
        return ["cut", f"({shape})", "--order", "2", "--whole", *case.grid]
    return ["integrate", f"({shape})", "--function", function,
            "--tolerance", r.choice(["1e-4", "1e-6"] + ["1e-8"] * ("z" not in shape))]


def fault_of(seed):
    """What is wrong with a case, or None. A tolerance may be out of reach if that is said."""
    r = random.Random(seed)
    case = [tail, root, far_parts, slit, integrand, faces][seed % 6](r)
    command = command_of(case, r)
    done = subprocess.run([PROGRAM, *command, "--threads", "1"], capture_output=True, text=True)
    rows = list(csv.DictReader(done.stdout.splitlines()))
    if not rows or (done.returncode and "rounding of the shape" not in done.stderr):
        return seed, command, done.stderr
    if case.grid:
        errors = [abs(sum(float(row[name]) for row in rows) / true - 1)
                  for name, true in (("w", case.exact), ("v", case.boundary))]
        return (seed, command, errors) if max(errors) > 1e-8 else None
    error = abs(float(rows[0]["integral"]) - case.exact)
    allowed = max(float(command[-1]) * case.exact, float(rows[0]["error_estimate"]))
    return (seed, command, error, allowed) if error > allowed else None


def faults(count, first=0):
    with ThreadPoolExecutor(2) as pool:
        return [fault for fault in pool.map(fault_of, range(first, first + count)) if fault]


if __name__ == "__main__":
    found = faults(*map(int, sys.argv[1:] or [2000]))
    print(*found, f"{len(found)} faults", sep="\n")
    sys.exit(bool(found))
