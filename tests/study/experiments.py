"""The paper's experiments. Each yields a row for each case, in the quick or the full setting.

Node sets are named by the size of Y, since the paper's generators differ in what they call h.
"""
import importlib.util
import sys
from itertools import product
from typing import Any, Iterator

from records import Row, published
from runner import Runner

Rows = Iterator[Row]
Settings = dict[str, Any]  # the arguments of mfquad_one_rule

PERIMETER: Settings = {"boundary_measure": 1}
PAPERS_STENCILS: Settings = {"stencil_per_node": 1, "objective": "norm_2"}
PAPERS_MFD: Settings = {"fitted_x": 1.6, **PAPERS_STENCILS}
DEFAULT_MFD: Settings = {"method": "mfd"}

PLANE_SIZES = (358, 1360, 5285, 20834, 82748)
SOLID_SIZES = (2241, 4203, 7971, 15339, 29757, 58108, 114065, 224776)
DIMENSIONS = {"sector": 2, "cassini": 2, "lshape": 3, "torus": 3}
DEAREST = {False: 1, True: 15}  # the most work for one rule, in the quick and the full setting


def work(dim: int, nodes: int, order: int, method: str) -> float:
    """Roughly the processor seconds of one rule, by which the settings are sized."""
    usual = 1.2e-5 * nodes if dim == 2 else 1.5e-6 * nodes ** 1.35
    return float(usual * (order / 5) ** (dim + 2) * (3 if method == "mfd" else 1))


def affordable_seeds(work_of_one: float, full: bool) -> int:
    """Up to 8, and fewer as a rule gets dearer."""
    return max(1, min(8, int((2 if full else 0.3) / work_of_one)))


def on_ellipse(runner: Runner, full: bool, case: str, sides: dict[str, Settings]) -> Rows:
    kind, cover = case.split(", ")
    for side, settings in sides.items():
        yield {"case": case, "side": side,
               **runner.average(16 if full else 3, domain="ellipse", nodes=2500, kind=kind,
                                cover=cover, **PERIMETER, **settings)}


def fitted(runner: Runner, full: bool) -> Rows:
    for case in published("fitted"):
        yield from on_ellipse(runner, full, case, {"replica": PAPERS_MFD, "default": DEFAULT_MFD})


def unfitted(runner: Runner, full: bool) -> Rows:
    for case, paper in published("unfitted").items():
        replica = {"grid_step": paper["grid_step"], **PAPERS_STENCILS}
        yield from on_ellipse(runner, full, case, {"replica": replica, "x_grid": {"x_grid": 1}})


def ratios(runner: Runner, full: bool) -> Rows:
    sweeps = {"x_ratio": (1.4, 1.5, 1.6, 1.8, 2, 2.4), "knot_ratio": (2, 2.5, 3, 4, 5, 6)}
    for domain, nodes, seeds in (("ellipse", 3391, 8 if full else 3),
                                 ("ellipsoid", 6000 if full else 3000, 3 if full else 1)):
        for name, values in sweeps.items():
            for ratio in values:
                yield {"domain": domain, "varied": name, "ratio": ratio,
                       **runner.average(seeds, domain=domain, nodes=nodes, **PERIMETER,
                                        **{name: ratio})}


def operators(runner: Runner, full: bool) -> Rows:
    pairs = {"elliptic": PAPERS_STENCILS, "divergence": PAPERS_MFD}
    sizes = (358, 700, 1360, 2700, 5285, 10500)[:None if full else 4]
    for domain, pair, nodes in product(("ellipse", "sector"), pairs, sizes):
        yield {"domain": domain, "operators": pair,
               **runner.average(8 if full and nodes < 5000 else 4, domain=domain, nodes=nodes,
                                operators=pair, **PERIMETER, **pairs[pair])}


def scale_rows(runner: Runner, full: bool) -> Rows:
    rows: dict[str, Settings] = {
        "volume": {"volume": 1, "measures": "rows"},
        "perimeter": {**PERIMETER, "measures": "rows"},
        "sum": {"volume": 1, **PERIMETER, "measures": "sum"},
        "x0": {"x0": "0.1,0.05"}}
    for first, second in (("volume", "perimeter"), ("volume", "x0"), ("perimeter", "x0")):
        rows[f"{first} + {second}"] = {**rows[first], **rows[second]}
    for domain, name in product(("ellipse", "sector"), rows):
        yield {"case": f"{domain}, {name}", "side": "replica",
               **runner.average(8 if full else 3, domain=domain, nodes=3400, **rows[name],
                                **PAPERS_MFD)}
        if (domain, name) == ("sector", "x0"):  # the paper's x0 is two spacings from an edge
            yield {"case": "sector, x0", "side": "replica, deep x0",
                   **runner.average(8 if full else 3, domain=domain, nodes=3400, x0="-0.35,0.35",
                                    **PAPERS_MFD)}
        if name == "perimeter":
            yield {"case": f"{domain}, {name}", "side": "default",
                   **runner.average(8 if full else 3, domain=domain, nodes=3400, **PERIMETER,
                                    **DEFAULT_MFD)}


def norms(runner: Runner, full: bool) -> Rows:
    objectives: dict[str, Settings] = {"1-norm": {"objective": "norm_1", "time_limit": 400},
                                       "2-norm": {}}
    for nodes, name in product((232, 874, 3395)[:None if full else 2], objectives):
        seeds = 1 if (nodes, name) == (3395, "1-norm") else 4 if full else 2
        yield {"case": f"{nodes}, {name}", "side": "replica",
               **runner.average(seeds, domain="ellipse", nodes=nodes, **PERIMETER,
                                **{**PAPERS_MFD, **objectives[name]})}


def sizes(runner: Runner, full: bool) -> Rows:
    for domain, counts in (("sector", (99, *PLANE_SIZES)), ("lshape", SOLID_SIZES)):
        for nodes, method in product(counts, ("mfd", "bsp")):
            if work(DIMENSIONS[domain], nodes, 5, method) <= DEAREST[full]:
                yield {"domain": domain, "nodes": nodes, "method": method,
                       **runner.average(1, domain=domain, nodes=nodes, method=method, order=5,
                                        **PERIMETER)}


def convergence(runner: Runner, full: bool) -> Rows:
    for (domain, dim), method, order in product(DIMENSIONS.items(), ("mfd", "bsp"), range(4, 9)):
        for nodes in PLANE_SIZES if dim == 2 else SOLID_SIZES[:6]:
            cost = work(dim, nodes, order, method)
            if cost <= DEAREST[full] or (full and (dim, order) == (2, 8)):
                yield {"domain": domain, "method": method, "order": order,
                       **runner.average(affordable_seeds(cost, full), domain=domain, nodes=nodes,
                                        method=method, order=order, **PERIMETER)}


def series_rows(runner: Runner, full: bool, series: dict[str, Settings], counts: tuple[int, ...],
                **common: Any) -> Rows:
    for (name, settings), nodes in product(series.items(), counts):
        cost = work(3, nodes, settings["order"], settings["method"])
        if full or cost <= DEAREST[full]:
            yield {"series": name, **runner.average(affordable_seeds(cost, full), nodes=nodes,
                                                    **common, **settings)}


def decotet(runner: Runner, full: bool) -> Rows:
    series: dict[str, Settings] = {
        "BSP, q = 3": {"method": "bsp", "order": 3},
        "BSP, q = 5": {"method": "bsp", "order": 5},
        "BSP, q = 5, the paper's x0": {"method": "bsp", "order": 5, "x0": "0.2924,-0.731,0.2924"},
        "MFD, q = 5": {"method": "mfd", "order": 5}}
    return series_rows(runner, full, series, SOLID_SIZES[1:5 if full else 3], domain="decotet")


def gmsh(runner: Runner, full: bool) -> Rows:
    series: dict[str, Settings] = {
        "cells, q = 3": {"method": "cells", "order": 3},
        "cells, q = 5": {"method": "cells", "order": 5},
        "cells, q = 7": {"method": "cells", "order": 7},
        "BSP, q = 5": {"method": "bsp", "order": 5}}
    yield from series_rows(runner, full, series, (5500, 11400, 35000)[:None if full else 2],
                           domain="torus", **PERIMETER)
    if not importlib.util.find_spec("gmsh"):
        print("Gmsh is left out: this Python has no module gmsh", file=sys.stderr)
        return
    from gmsh_rules import gmsh_row
    for order, mesh_sizes in ((2, (0.2, 0.15, 0.1, 0.07)), (6, (0.3, 0.25, 0.195, 0.14))):
        for size in mesh_sizes[:None if full else 2]:
            yield {"series": f"Gmsh, order {order}", **gmsh_row(runner, order, size)}


def vertices(runner: Runner, full: bool) -> Rows:
    if not importlib.util.find_spec("gmsh"):
        print("The vertices are left out: this Python has no module gmsh", file=sys.stderr)
        return
    from gmsh_rules import vertices_row
    for size in (0.1, 0.07, 0.05, 0.036)[:None if full else 1]:
        yield vertices_row(runner, size)


EXPERIMENTS = {experiment.__name__: experiment for experiment in (
    fitted, unfitted, ratios, operators, scale_rows, norms, sizes, convergence, decotet, gmsh,
    vertices)}
