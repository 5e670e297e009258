"""Draws docs/pictures from the files that the samples write, and from the study's stored errors."""
import io
import shutil

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from PIL import Image

from cli.support import SOURCE, cells_of

PICTURES = SOURCE / "docs/pictures"
matplotlib.rcParams.update({"font.size": 10, "lines.markersize": 4})


def save(figure, name, dpi=100):
    """With a palette, which makes the file several times smaller."""
    buffer = io.BytesIO()
    figure.savefig(buffer, dpi=dpi)
    Image.open(buffer).convert("RGB").quantize(96, Image.Quantize.MAXCOVERAGE).save(
        PICTURES / f"{name}.png", optimize=True)


def plane_nodes(table, name, size, dot, dpi=100, bar="right"):
    rows = np.genfromtxt(table, delimiter=",", names=True)
    figure = Figure(size, layout="constrained")
    axes = figure.subplots()
    weighted, bare = rows[rows["w"] != 0], rows[rows["w"] == 0]
    dots = axes.scatter(weighted["x"], weighted["y"], dot, weighted["w"], linewidths=0)
    axes.scatter(bare["x"], bare["y"], dot / 2, "grey", linewidths=0)
    axes.set_aspect("equal")
    axes.set_axis_off()
    figure.colorbar(dots, label="weight w", shrink=0.8, location=bar)
    save(figure, name, dpi)


def surface_nodes(table, name, dot):
    """The boundary nodes that face the eye, with the nearest on top."""
    rows = np.genfromtxt(table, delimiter=",", names=True)
    eye = np.array([0.55, 0.6, 0.58])
    rows = rows[np.c_[rows["nx"], rows["ny"], rows["nz"]] @ eye > 0]
    right = np.cross([0, 0, 1], eye) / np.hypot(*eye[:2])
    x, y, depth = np.array([right, np.cross(eye, right), eye]) @ [rows[axis] for axis in "xyz"]
    order = np.argsort(depth)
    figure = Figure((5.5, 3), layout="constrained")
    axes = figure.subplots()
    dots = axes.scatter(x[order], y[order], dot, rows["v"][order], linewidths=0)
    axes.set_aspect("equal")
    axes.set_axis_off()
    figure.colorbar(dots, label="weight v", shrink=0.8)
    save(figure, name)


def orders(printed):
    """The lines of the tutorial's loop."""
    figure = Figure((5, 3), layout="constrained")
    axes = figure.subplots()
    spacings = 0.08, 0.04, 0.02
    for words in map(str.split, printed.splitlines()):
        axes.loglog(spacings, abs(np.array(words[:3], float)), "o-", label=f"order {words[-1]}")
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set(xlabel="spacing h", ylabel="error", xticks=spacings, xticklabels=spacings)
    axes.grid(alpha=0.3)
    axes.legend(frameon=False)
    save(figure, "orders")


def stored(experiment, error, series=None):
    columns = cells_of((SOURCE / f"docs/paper/{experiment}.csv").read_text())
    chosen = np.array(columns["series"]) == series if series else slice(None)
    return [np.array(columns[name])[chosen].astype(float) for name in ("ny", error)]


def errors():
    figure = Figure((6.2, 3.5), layout="constrained")
    axes = figure.subplots()
    for label, line, style, colour in (
            ("a mesh's own weights", stored("vertices", "lumped_f2"), "s--", "0.45"),
            ("Gmsh's rule, order 2", stored("gmsh", "f2", "Gmsh, order 2"), "^--", "C1"),
            ("Gmsh's rule, order 6", stored("gmsh", "f2", "Gmsh, order 6"), "v--", "C3"),
            ("libmfquad, order 5,\non that mesh's vertices", stored("vertices", "f2"), "s-", "C2"),
            ("libmfquad, order 7,\non generated nodes", stored("gmsh", "f2", "cells, q = 7"), "o-",
             "C0")):
        axes.loglog(*line, style, color=colour, label=label)
    axes.set(xlabel="nodes", ylabel="relative error")
    axes.yaxis.set_minor_locator(NullLocator())
    axes.grid(alpha=0.3)
    axes.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5), labelspacing=1)
    save(figure, "errors", 150)


def draw(folder, tutorial_loop):
    """`folder` has a folder for each page, in which its samples ran."""
    errors()
    orders(tutorial_loop)
    plane_nodes(folder / "formulas.md/graded.csv", "graded", (4, 3.5), 13, 150, "bottom")
    plane_nodes(folder / "meshes.md/channel.csv", "channel", (6.5, 2.8), 50)
    plane_nodes(folder / "particles.md/volumes.csv", "volumes", (4.6, 3.4), 26)
    surface_nodes(folder / "surfaces.md/surface.csv", "surface", 22)
    surface_nodes(folder / "cad.md/bracket.csv", "bracket", 30)
    shutil.copy(folder / "results.md/energy.svg", PICTURES)
    for name in "weights.svg", "flipped.suspects.svg":
        shutil.copy(folder / "tutorial.md" / name, PICTURES)
