"""Seeded meshes with the integrands that they resolve, their true integrals and lumped weights.

Each mesh is a smooth image of a grid, so Gauss rules on that grid give the true values. The second
axis runs across the wall, the wake or the crack.
"""
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

FLOORS = {"smooth": 1e-4, "layer": 1e-4, "bumps": 3e-3}  # below which an error harms nobody
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
CUBE = [(*corner, top) for top in (0, 1) for corner in SQUARE]


def kuhn(order):
    path = np.vstack([np.zeros(3, int), np.cumsum(np.eye(3, dtype=int)[list(order)], 0)])
    return [CUBE.index(tuple(corner)) for corner in path]


PARTS = {"quadrilaterals": [[0, 1, 2, 3]], "triangles": [[0, 1, 2], [0, 2, 3]],
         "hexahedra": [list(range(8))], "tetrahedra": [kuhn(p) for p in permutations(range(3))],
         "prisms": [[0, 1, 5, 3, 2, 6], [0, 5, 4, 3, 6, 7]],
         "flat prisms": [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]}
SIDES = {(2, 3): ["01", "12", "20"], (2, 4): ["01", "12", "23", "30"],
         (3, 4): ["012", "013", "023", "123"], (3, 6): ["012", "345", "0143", "1254", "2035"],
         (3, 8): ["0123", "4567", "0154", "1265", "2376", "3047"]}


class Family(NamedTuple):
    values: np.ndarray  # a row for each integrand
    over: dict          # "w" and "v": their true integrals


class Case(NamedTuple):
    name: str
    x: np.ndarray
    cells: np.ndarray
    lumped: dict
    families: dict


def grid_of(axes):
    return np.stack([a.ravel() for a in np.meshgrid(*axes, indexing="ij")], 1)


def gauss_along(axis, count):
    t, w = np.polynomial.legendre.leggauss(count)
    steps = np.diff(axis)[:, None] / 2
    return (axis[:-1, None] + steps * (1 + t)).ravel(), (steps * w).ravel()


def tangents(place, u):
    return np.stack([place(u + 1e-30j * e).imag * 1e30 for e in np.eye(u.shape[1])], -2)


def spanned(vectors):
    """The length, area or volume between the vectors along the last axis but one."""
    if vectors.shape[-2] == vectors.shape[-1]:
        return abs(np.linalg.det(vectors))
    one = vectors[..., 0, :]
    return np.linalg.norm(np.cross(one, vectors[..., 1, :]) if vectors.shape[-2] > 1 else one,
                          axis=-1)


def shape_functions(corners, u):
    a = u[:, 0]
    if u.shape[1] == 1:
        return np.c_[1 - a, a]
    if u.shape[1] == 3:
        base = shape_functions(4 if corners == 8 else 3, u[:, :2])
        return np.c_[base * (1 - u[:, 2:]), u[:, 2:] * (base if corners > 4 else 1)]
    b = u[:, 1]
    return np.c_[(1 - a) * (1 - b), a * (1 - b), np.c_[a * b, b - a * b] if corners == 4 else b]


def lumped(x, cells, dim):
    """The integrals of the shape functions, for cells of one kind and of first order."""
    t, w = gauss_along(np.array([0., 1.]), 3)
    u, corners = grid_of([t] * dim), cells.shape[1]
    slopes = tangents(lambda p: shape_functions(corners, p), u)
    sizes = spanned(slopes @ (x[cells] - x[cells[:, :1]])[:, None]) * grid_of([w] * dim).prod(1)
    return np.bincount(cells.ravel(), (sizes @ shape_functions(corners, u)).ravel(), len(x))


def lumped_on_boundary(x, cells):
    dim, total = x.shape[1], 0
    for corners in range(dim, 2 * dim - 1):
        sides = [cells[:, list(map(int, side))] for side in SIDES[dim, cells.shape[1]]
                 if len(side) == corners]
        if sides:
            sides = np.vstack(sides)
            _, first, count = np.unique(np.sort(sides), axis=0, return_index=True,
                                        return_counts=True)
            total = total + lumped(x, sides[first[count == 1]], dim - 1)
    return total


def draw_axis(rng, steps, growth, length):
    """The steps grow by a factor, from the first on or until they level off."""
    sizes = growth ** np.arange(steps)
    if growth > 1 and rng.random() < .5:
        sizes = 1 / (1 / sizes + 1 / sizes[int(steps * rng.uniform(.6, .95))])
    return np.r_[0, np.cumsum(sizes)] * length / sizes.sum()


def draw_place(rng, wall, length):
    height, phase = rng.uniform(.02, .08, 2), rng.uniform(0, 6, 2)

    def wavy(u):
        waves = height[0] * length * np.sin(4 * u[:, 0] / length + phase[0])
        across = height[1] * np.sin(3 * u[:, -1] + phase[1]) * (u.shape[1] > 2)
        return np.c_[u[:, 0], u[:, 1] + waves + across, u[:, 2:]]

    def round_body(u):
        angle, radius = u[:, 0] * (2 * np.pi if wall == "ring" else 1.5) / length, .7 + u[:, 1]
        return np.c_[radius * np.cos(angle), (radius + 3 * height[0]) * np.sin(angle), u[:, 2:]]
    return {"flat": lambda u: u, "wavy": wavy, "arc": round_body, "ring": round_body}[wall]


class Block:
    """A grid, with two sheets of vertices along the first half of a crack."""

    def __init__(self, rng):
        self.kind = rng.choice(list(PARTS))
        self.dim = 2 if self.kind in ("quadrilaterals", "triangles") else 3
        self.wall = rng.choice(["flat", "flat", "wavy", "wavy", "arc", "ring"])
        self.feature = rng.choice(["wall", "wake", "crack"], p=[.6, .2, .2]
                                  if self.wall in ("flat", "wavy") else [1, 0, 0])
        most = np.array([70, 45] if self.dim == 2 else [16, 28, 12])
        steps = np.ceil(most ** (rng.random(self.dim) ** rng.choice([.3, 2]))
                        - rng.random(self.dim)).astype(int).clip(1)
        steps[0] = steps[0] * 2 + 8 if self.wall == "ring" else steps[0] + (self.feature == "crack")
        self.growth = min(rng.uniform(1, 1.6), 3e5 ** (1 / steps[1])) if rng.random() < .8 else 1
        self.length = rng.uniform(1, 3)
        along = 1 if self.wall == "ring" or rng.random() < .7 else rng.uniform(1, 1 + 2 / most[0])
        self.axes = [draw_axis(rng, n, growth, length) for n, growth, length in
                     zip(steps, (along, self.growth, 1), (self.length, 1, 1))]
        if self.feature != "wall":
            self.axes[1] = np.r_[-self.axes[1][:0:-1], self.axes[1]]
        self.tip = self.axes[0][len(self.axes[0]) // 2] if self.feature == "crack" else 0
        self.place = draw_place(rng, self.wall, self.length)

    def __str__(self):
        steps = "x".join(str(len(axis) - 1) for axis in self.axes)
        return f"{steps} {self.kind}, {self.wall} {self.feature}, growth {self.growth:.2f}"

    def vertices_and_cells(self):
        """Also the side of the crack that each vertex is on."""
        u = grid_of(self.axes)
        number = np.arange(len(u)).reshape([len(axis) for axis in self.axes])
        if self.wall == "ring":
            u, number[-1] = u[:-number[0].size], number[0]
        first = grid_of([np.arange(len(axis) - 1) for axis in self.axes])
        boxes = np.stack([number[tuple((first + corner).T)]
                          for corner in (SQUARE if self.dim == 2 else CUBE)], 1)
        parted = np.flatnonzero((u[:, 1] == 0) & (u[:, 0] < self.tip))
        twin = np.arange(len(u))
        twin[parted] = len(u) + np.arange(len(parted))
        boxes = np.where(u[boxes[:, :1], 1] < 0, twin[boxes], boxes)
        side = np.r_[np.where(u[:, 1] < 0, -1, 1), -np.ones(len(parted))]
        return np.vstack([u, u[parted]]), side, np.vstack([boxes[:, p] for p in PARTS[self.kind]])

    def rule(self, fixed=None, at=0, side=1, end=np.inf):
        """On the domain, or on the face where one coordinate is fixed."""
        rules = [(np.array([at]), np.ones(1)) if k == fixed else
                 gauss_along(axis[axis <= end] if k == 0 else axis,
                             max(8 - self.dim - (k != 1), 20 // len(axis)))
                 for k, axis in enumerate(self.axes)]
        u, w = (grid_of(columns) for columns in zip(*rules))
        free = [k for k in range(self.dim) if k != fixed]
        return (u, np.where(u[:, 1] == 0, side, np.sign(u[:, 1])),
                w.prod(1) * spanned(tangents(self.place, u)[:, free]))

    def boundary_rule(self):
        faces = [self.rule(k, self.axes[k][end])
                 for k, end in product(range(self.wall == "ring", self.dim), (0, -1))]
        faces += [self.rule(1, 0, side, self.tip) for side in (-1, 1) if self.tip]
        return [np.concatenate(parts) for parts in zip(*faces)]

    def steps_to(self, u):
        """A smooth count of the steps along each axis."""
        def count(axis, t):
            values, places = np.unique(t, return_inverse=True)
            return CubicSpline(axis, np.arange(len(axis)))(values)[places]
        return np.stack([count(axis, u[:, k]) for k, axis in enumerate(self.axes)], 1)


def draw_integrands(rng, block, nodes):
    """Each takes the grid's coordinates, the place in space, the steps, and the crack's side."""
    x, dim = block.place(nodes), block.dim
    centre, extent = x.mean(0), np.ptp(x, axis=0)

    def smooth(scale):
        a, b = scale * rng.normal(size=(2, dim)) / extent
        jump = rng.uniform(0, .5) / block.tip ** 6 if block.tip else 0
        return lambda u, x, steps, side: (
            np.exp((x - centre) @ a) * (1.5 + np.sin(2 * (x - centre) @ b))
            * (1 + jump * side * (block.tip - u[:, 0]).clip(0) ** 6))

    def layer(profile, thickness):
        along = smooth(.5)
        return lambda u, *rest: profile(u[:, 1] / thickness) * along(u, *rest)

    def bump(at):
        def value(u, x, steps, side):
            apart, around = steps - at, len(block.axes[0]) - 1
            if block.wall == "ring":
                apart[:, 0] = np.sin(np.pi * apart[:, 0] / around) * around / np.pi
            return np.exp(-(apart ** 2).sum(1) / 8)
        return value
    rows = block.axes[1][block.axes[1] > 0]
    thicknesses = np.geomspace(rows[5], max(rows[5], .05), 3) if (rows < .1).sum() > 5 else []
    profiles = (lambda t: np.exp(-t if block.feature == "wall" else -t * t),
                lambda t: (1 + t * t) ** -2)
    centres = block.steps_to(rng.choice(nodes, 12)) if min(map(len, block.axes)) > 6 else []
    return {"smooth": [smooth(1) for _ in range(6)],
            "layer": [layer(profile, t) for profile in profiles for t in thicknesses],
            "bumps": [bump(at) for at in centres]}


def draw(seed):
    rng = np.random.default_rng(seed)
    block = Block(rng)
    nodes, side, cells = block.vertices_and_cells()
    rules = {"w": block.rule(), "v": block.boundary_rule()}
    given = {name: (u, block.place(u), block.steps_to(u), s)
             for name, (u, s, _) in {**rules, "nodes": (nodes, side, None)}.items()}
    turn = np.linalg.qr(rng.normal(size=(block.dim,) * 2))[0] if rng.random() < .7 else 1
    scale, shift = 10 ** rng.uniform(-3, 3), rng.normal(size=block.dim) * rng.choice([0, 1, 100])
    x = scale * (np.dot(block.place(nodes), turn) + shift)
    units = {"w": scale ** block.dim, "v": scale ** (block.dim - 1)}
    families = {name: Family(np.array([f(*given["nodes"]) for f in functions]),
                             {k: units[k] * np.dot([f(*given[k]) for f in functions], rules[k][2])
                              for k in rules})
                for name, functions in draw_integrands(rng, block, nodes).items() if functions}
    return Case(f"{seed}: {block}", x, cells,
                {"w": lumped(x, cells, block.dim), "v": lumped_on_boundary(x, cells)}, families)


def errors(case, weights):
    """For each family, and w and v: the relative errors of the rule and of the lumped weights.

    A bump may all but miss the boundary, so there the family's greatest integral is the measure.
    """
    def error(family, over, rule):
        true = family.over[over]
        size = true.max() if over == "v" and family is case.families.get("bumps") else true
        return np.sqrt(np.mean(((family.values @ rule - true) / size) ** 2))
    return {(name, over): (error(family, over, rule), error(family, over, case.lumped[over]))
            for name, family in case.families.items() for over, rule in zip("wv", weights)}


def harms(found):
    return {key: pair for key, pair in found.items()
            if not pair[0] <= max(1.5 * pair[1], FLOORS[key[0]])}
