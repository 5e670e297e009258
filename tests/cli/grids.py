"""Small structured meshes, for meshio to write."""
from itertools import permutations

import numpy as np

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
CORNERS = {1: [(0,), (1,)], 2: SQUARE, 3: [(*corner, top) for top in (0, 1) for corner in SQUARE]}
BOXES = {1: "line", 2: "quad", 3: "hexahedron"}


def grid(*steps):
    """The vertices, with three coordinates, and the cells of the unit interval, square or cube."""
    index = np.indices(np.add(steps, 1)).reshape(len(steps), -1).T
    first = index[(index < steps).all(1)]
    cells = [np.ravel_multi_index((first + corner).T, np.add(steps, 1))
             for corner in CORNERS[len(steps)]]
    return np.pad(index / steps, [(0, 0), (0, 3 - len(steps))]), np.transpose(cells)


def simplices(boxes):
    """Kuhn's division of squares or cubes."""
    dim = {4: 2, 8: 3}[boxes.shape[1]]
    paths = [np.cumsum([[0] * dim, *np.eye(dim, dtype=int)[list(order)]], axis=0)
             for order in permutations(range(dim))]
    return np.vstack([boxes[:, [CORNERS[dim].index(tuple(x)) for x in path]] for path in paths])


def joined(*blocks):
    """One mesh of several, which share no vertices."""
    starts = np.cumsum([0] + [len(x) for x, _ in blocks])
    return (np.vstack([x for x, _ in blocks]),
            np.vstack([cells + start for (_, cells), start in zip(blocks, starts)]))
