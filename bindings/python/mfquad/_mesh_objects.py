"""The vertices and cells of meshio's meshes, and of VTK's and PyVista's data sets."""
import importlib
from typing import Any, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import NDArray

from mfquad._library import Array

Group = Union[str, tuple[str, float]]

_ROUND = {8: [0, 1, 3, 2], 11: [0, 1, 3, 2, 4, 5, 7, 6]}  # the corners of pixels and voxels
_LOOSE = [4, 6, 7, 15, 16, 42]  # types without a fixed figure, which VTK cuts up
_GHOST = 1 | 8 | 32  # duplicate, refined or hidden


class Block(NamedTuple):
    dim: int
    cells: NDArray[Any]
    is_chosen: NDArray[np.bool_]


def is_mesh_object(given: Any) -> bool:
    return hasattr(given, "cell_sets") or hasattr(given, "GetCellType")


def _meshio_blocks(mesh: Any, group: Optional[Group]) -> list[Block]:
    blocks = []
    for b, block in enumerate(mesh.cells):
        if block.type.startswith("poly"):
            raise ValueError("the mesh has polygons or polyhedra; read it with PyVista")
        chosen = np.zeros(len(block.data), dtype=bool)
        if isinstance(group, tuple):
            chosen = np.ravel(mesh.cell_data[group[0]][b]) == group[1]
        elif group in mesh.cell_sets:
            listed = mesh.cell_sets[group][b]
            chosen[[] if listed is None else listed] = True
        elif group in mesh.field_data and mesh.field_data[group][1] == block.dim:
            chosen = mesh.cell_data["gmsh:physical"][b] == mesh.field_data[group][0]
        kept = np.ones(len(chosen), dtype=bool)
        if "vtkGhostType" in mesh.cell_data:
            kept = np.ravel(mesh.cell_data["vtkGhostType"][b]).astype(int) & _GHOST == 0
        cells = block.data[:, _ROUND[8]] if block.type == "pixel" else block.data
        blocks.append(Block(block.dim, cells[kept], chosen[kept]))
    return blocks


def _vtk_blocks(given: Any, group: Optional[Group]) -> tuple[Array, list[Block]]:
    as_array = importlib.import_module("vtkmodules.util.numpy_support").vtk_to_numpy
    step = importlib.import_module("vtkmodules.vtkFiltersCore").vtkAppendFilter()
    step.AddInputData(given)
    step.Update()
    if np.isin(as_array(step.GetOutput().GetCellTypesArray()), _LOOSE).any():
        step = importlib.import_module("vtkmodules.vtkFiltersGeneral").vtkDataSetTriangleFilter()
        step.SetInputData(given)
        step.Update()
    grid = step.GetOutput()
    types, starts = as_array(grid.GetCellTypesArray()), as_array(grid.GetCells().GetOffsetsArray())
    corners = as_array(grid.GetCells().GetConnectivityArray())
    ghosts = grid.GetCellData().GetArray("vtkGhostType")
    tags = grid.GetCellData().GetArray(group[0]) if isinstance(group, tuple) else None
    chosen = as_array(tags) == group[1] if tags and group else np.zeros(len(types), dtype=bool)
    kinds = np.diff(starts) * 256 + types
    kinds[as_array(ghosts).astype(int) & _GHOST != 0 if ghosts else []] = 0
    blocks = []
    for kind in np.unique(kinds[kinds > 0]):
        own = np.flatnonzero(kinds == kind)
        places = _ROUND.get(kind % 256, np.arange(kind // 256))
        blocks.append(Block(grid.GetCell(own[0]).GetCellDimension(),
                            corners[starts[own, None] + places], chosen[own]))
    return as_array(grid.GetPoints().GetData()), blocks


class Cells(NamedTuple):
    dim: int
    blocks: tuple[NDArray[Any], ...]


def _highest(blocks: list[Block], what: str) -> Cells:
    dim = max((block.dim for block in blocks if len(block.cells)), default=0)
    if dim == 0:
        raise ValueError(f"the mesh has no {what}")
    return Cells(dim, tuple(block.cells for block in blocks if block.dim == dim))


def unpack(mesh: Any, group: Optional[Group]) -> tuple[Array, Cells, Cells]:
    """The vertices, with two coordinates if they lie in a plane; all cells; and the group's."""
    vertices, blocks = (_vtk_blocks(mesh, group) if hasattr(mesh, "GetCellType")
                        else (mesh.points, _meshio_blocks(mesh, group)))
    whole = _highest(blocks, "cells")
    extent = np.ptp(vertices, axis=0)
    if whole.dim < 3 and extent[2:].sum() <= 1e-12 * np.linalg.norm(extent):
        vertices = vertices[:, :2]
    chosen = [block._replace(cells=block.cells[block.is_chosen]) for block in blocks]
    return vertices, whole, whole if group is None else _highest(chosen, f"group {group!r}")
