"""Markdown tables of the experiments' rows, beside the paper's figures where it prints any."""
import math
from functools import partial
from statistics import geometric_mean
from typing import Any, Callable, Iterable, Sequence

from records import ERRORS, Row, distinct, measured_order, published, select, with_rule

HEADINGS = {"ny": "Nodes", "k_w": "K_w", "k_v": "K_v", "rows": "Rows", "rule_seconds": "Seconds",
            "non_zero_w": "w ≠ 0", "non_zero_v": "v ≠ 0"}
QUALITY = (*ERRORS, "k_w", "k_v")


def markdown(head: Sequence[str], body: Iterable[Sequence[Any]]) -> str:
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in (head, *body)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]]) + "\n"


def show(row: Row, name: str) -> str:
    if name not in row:
        return ""
    value = row[name]
    if name.endswith(ERRORS):
        return f"{value:.1e}".replace("e-0", "e-")
    if (name.startswith("k_") or name.endswith("seconds")) and value < 100:
        return f"{value:.3f}" if value < 0.1 else f"{value:.2f}"
    return f"{value:,.0f}"


def show_against(row: Row, paper: Row, name: str) -> str:
    ratio = row[name] / paper[name] if name in row and name in paper else 1
    return show(row, name) + (" ↑" if ratio > 2 else " ↓" if ratio < 0.5 else "")


def side_name(row: Row, name: str) -> str:
    refused = row["seeds"] - row["rules"]
    return f"{name} ({refused:.0f} of {row['seeds']:.0f} refused)" if refused else name


def verdict(rows: list[Row], paper: dict[str, Row]) -> str:
    lines = []
    for side in distinct(row["side"] for row in with_rule(rows)):
        ratios = [row[error] / paper[row["case"]][error]
                  for row in with_rule(select(rows, side=side)) for error in ERRORS]
        lines.append(f"- {side}: the errors are {geometric_mean(ratios):.2f} times the paper's in "
                     f"the geometric mean; of {len(ratios)}, {sum(r > 2 for r in ratios)} are over "
                     f"twice and {sum(r < 0.5 for r in ratios)} under half.\n")
    return "".join(lines)


def beside_paper(experiment: str, columns: Sequence[str], rows: list[Row]) -> str:
    paper = published(experiment)
    body = []
    for case, figures in paper.items():
        body.append([case, "paper", *(show(figures, name) for name in columns)])
        body += [["", side_name(row, row["side"]),
                  *(show_against(row, figures, name) for name in columns)]
                 for row in select(rows, case=case)]
    head = ["Case", "Rule", *(HEADINGS.get(name, name) for name in columns)]
    return markdown(head, body) + "\n" + verdict(rows, paper)


def sizes(rows: list[Row]) -> str:
    paper = published("sizes")
    body = []
    for domain, nodes in distinct((row["domain"], row["nodes"]) for row in rows):
        cells = []
        for method in ("mfd", "bsp"):
            figures = paper[f"{domain}, {nodes:.0f}, {method}"]
            ours: Row = next(iter(select(rows, domain=domain, nodes=nodes, method=method)), {})
            count = "refused" if ours.get("rules") == 0 else show_against(ours, figures, "rows")
            cells += [show(figures, "rows"), count or "not run", show(ours, "rule_seconds")]
        body.append([domain, f"{nodes:,.0f}", show(figures, "nz"), show(ours, "nz"), *cells])
    return markdown(["Domain", "Y", "Z, paper", "ours", "MFD rows, paper", "ours", "seconds",
                     "BSP rows, paper", "ours", "seconds"], body)


def show_order(rows: list[Row], errors: Sequence[str], least: float) -> str:
    order = measured_order(rows, errors)
    return "–" if math.isnan(order) else f"**{order:.1f}**" if order < least else f"{order:.1f}"


def operators(rows: list[Row]) -> str:
    body = []
    for domain, pair in distinct((row["domain"], row["operators"]) for row in rows):
        series = with_rule(select(rows, domain=domain, operators=pair))
        body.append([domain, pair, show_order(series, ERRORS, 4),
                     *(show_order(series, [error], 4) for error in ERRORS),
                     show(series[-1], "ny"), show(series[-1], "f2")])
    return markdown(["Domain", "Operators", "Order: all", *ERRORS, "Finest nodes", "f2 there"],
                    body)


def show_orders(levels: list[Row], least: float) -> str:
    each = " ".join(show_order(levels, [error], least) for error in ERRORS)
    return f"{show_order(levels, ERRORS, least)} ({each})" if levels else "not run"


def show_finest(levels: list[Row]) -> str:
    rules = with_rule(levels)
    return f"{show(rules[-1], 'f2')} ({show(rules[-1], 'ny')})" if rules else "none"


def convergence(rows: list[Row]) -> str:
    orders = distinct(row["order"] for row in rows)
    slopes, finest = [], []
    for domain, method in distinct((row["domain"], row["method"]) for row in rows):
        series = [select(rows, domain=domain, method=method, order=q) for q in orders]
        name = f"{domain}, {method.upper()}"
        slopes.append([name, *(show_orders(levels, q - 1) for q, levels in zip(orders, series))])
        finest.append([name, *(show_finest(levels) for levels in series)])
    head = [f"q = {q:.0f}" for q in orders]
    return (markdown(["Order: all (f1 g1 f2 g2)", *head], slopes) + "\n"
            + markdown(["Finest f2 (nodes)", *head], finest))


def decotet(rows: list[Row]) -> str:
    columns = ("ny", *ERRORS, "k_w")
    finest = {row["series"]: row for row in with_rule(rows)}
    return markdown(["Rule", *(HEADINGS.get(name, name) for name in columns)],
                    ([name, *(show(row, c) for c in columns)] for name, row in finest.items()))


def gmsh(rows: list[Row]) -> str:
    body = []
    for nodes in (11400, 35000):
        for row in with_rule(rows):
            if abs(row["ny"] / nodes - 1) < 0.2:
                total = {"seconds": row["node_seconds"] + row["rule_seconds"]}
                errors = [show(row, e) + (f" ({show(row, 'unturned_' + e)})"
                                          if "unturned_" + e in row else "") for e in ("f1", "f2")]
                body.append([row["series"], show(row, "ny"), show(row, "rules"), *errors,
                             show(total, "seconds")])
    return markdown(["Rule", "Nodes", "Seeds", "f1 (unturned)", "f2 (unturned)", "Seconds"], body)


def vertices(rows: list[Row]) -> str:
    columns = ("ny", "lumped_f1", "f1", "lumped_f2", "f2")
    return markdown(["Vertices", "f1, lumped", "f1, libmfquad", "f2, lumped", "f2, libmfquad"],
                    ([show(row, name) for name in columns] for row in rows))


TABLES: dict[str, Callable[[list[Row]], str]] = {
    **{name: partial(beside_paper, name, QUALITY) for name in ("fitted", "unfitted", "scale_rows")},
    "norms": partial(beside_paper, "norms",
                     (*QUALITY, "rows", "non_zero_w", "non_zero_v", "rule_seconds")),
    **{table.__name__: table
       for table in (operators, sizes, convergence, decotet, gmsh, vertices)}}


def fill_in(page: str, name: str, table: str) -> str:
    """Replaces what stands between <!-- table NAME --> and <!-- end -->, if the page has that."""
    opening, closing = f"<!-- table {name} -->\n", "<!-- end -->"
    if opening not in page:
        return page
    before, _, rest = page.partition(opening)
    old_table, found, after = rest.partition(closing)
    if not found or "<!-- table" in old_table:
        raise ValueError(f"the page needs the lines {opening.strip()} and {closing}")
    return f"{before}{opening}\n{table}\n{closing}{after}"
