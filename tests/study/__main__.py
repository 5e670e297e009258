"""Reruns the experiments of Davydov and Degli Esposti: prints tables, and writes CSV and SVG.

A study that is interrupted goes on where it stopped.
"""
import argparse
import importlib.util
import subprocess
import sys
from pathlib import Path

from experiments import EXPERIMENTS
from records import Row, read_rows, write_rows
from runner import OutOfTime, Runner
from tables import TABLES, fill_in

SOURCE = Path(__file__).resolve().parents[2]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/study/run", description=__doc__)
    add = parser.add_argument
    add("experiments", nargs="*", metavar="EXPERIMENT",
        help=f"any of {', '.join(EXPERIMENTS)} (default: all)")
    add("--full", action="store_true", help="more seeds and finer nodes")
    add("--seeds", type=int, help="this many seeds for every case")
    add("--minutes", type=float, help="start no rule after this long")
    add("--docs", action="store_true", help="the full study, into docs/paper and docs/accuracy.md")
    add("--build", type=Path, default=SOURCE / "build",
        help="the build folder, with the tests built (default: build)")
    add("--out", type=Path, help="the folder for CSV and SVG (default: BUILD/study)")
    add("--page", type=Path, help="a Markdown page whose tables are to be replaced")
    add("--journal", type=Path, help="the file of single results (default: BUILD/study.jsonl)")
    add("--any-build", action="store_true", help="reuse results of other builds of the library")
    add("--redraw", action="store_true", help="compute nothing, and use the CSV files in OUT")
    add("--no-plots", action="store_true", help="draw nothing")
    arguments = parser.parse_args()
    for name in set(arguments.experiments) - set(EXPERIMENTS):
        parser.error(f"there is no experiment {name}; there are {', '.join(EXPERIMENTS)}")
    if arguments.seeds is not None and arguments.seeds < 1:
        parser.error("--seeds must be 1 or more")
    if arguments.docs:
        if arguments.out or arguments.page or arguments.seeds:
            parser.error("--docs chooses --out, --page and --seeds itself")
        arguments.full = True
        arguments.out, arguments.page = SOURCE / "docs/paper", SOURCE / "docs/accuracy.md"
        for module in "matplotlib", "gmsh":
            if not importlib.util.find_spec(module):
                parser.error(f"--docs needs {module}, which this Python does not have")
    return arguments


def plot(name: str, rows: list[Row], folder: Path) -> None:
    if not importlib.util.find_spec("matplotlib"):
        print(f"{name}: no plots, since this Python has no Matplotlib", file=sys.stderr)
        return
    from plots import PLOTS
    if name in PLOTS:
        PLOTS[name](rows, folder)


def study(arguments: argparse.Namespace) -> None:
    runner = None if arguments.redraw else Runner(
        arguments.build, arguments.journal or arguments.build / "study.jsonl", arguments.seeds,
        arguments.any_build, arguments.minutes)
    folder = arguments.out or arguments.build / "study"
    folder.mkdir(parents=True, exist_ok=True)
    for name in arguments.experiments or EXPERIMENTS:
        path = folder / f"{name}.csv"
        if runner:
            write_rows(path, list(EXPERIMENTS[name](runner, arguments.full)))
        rows = read_rows(path)
        if not arguments.no_plots:
            plot(name, rows, folder)
        if name in TABLES:
            table = TABLES[name](rows)
            print(f"## {name}\n\n{table}", flush=True)
            if arguments.page:
                page = arguments.page.read_text(encoding="utf-8")
                arguments.page.write_text(fill_in(page, name, table), encoding="utf-8")


if __name__ == "__main__":
    try:
        study(parse_arguments())
    except (OSError, ValueError, subprocess.CalledProcessError) as cause:
        sys.exit(f"study: {cause}")
    except (KeyboardInterrupt, OutOfTime):
        sys.exit("study: stopped before its end; the same command goes on from here")
