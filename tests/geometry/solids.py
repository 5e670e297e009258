"""Seeded solids with edges as triangles, their true integrals, and clouds sampled from them."""
import numpy as np


def band(lower, upper):
    """The triangles between two rings, facing outward if those run counterclockwise."""
    ahead, above = np.roll(lower, -1, 0), np.roll(upper, -1, 0)
    return np.r_[np.stack([lower, ahead, above], 1), np.stack([lower, above, upper], 1)]


def loft(*rings):
    triangles = np.vstack([band(a, b) for a, b in zip(rings, rings[1:])])
    return triangles[areas_of(triangles) > 0]


def ring(outline, z, scale=1.0):
    return np.c_[scale * np.asarray(outline, dtype=float), np.full(len(outline), z)]


def prism(outline, height, taper=1.0):
    """The outline must be star-shaped about the origin."""
    return loft(ring(outline, 0, 0), ring(outline, 0), ring(outline, height, taper),
                ring(outline, height, 0))


def polygon(sides, radii=1.0):
    turn = np.exp(2j * np.pi * np.arange(sides) / sides) * radii
    return np.c_[turn.real, turn.imag]


def box(*sides):
    return prism(np.array([(1, -1), (1, 1), (-1, 1), (-1, -1)]) * sides[:2] / 2, sides[2])


def ball(rows):
    outline = polygon(2 * rows)
    return loft(*(ring(outline, -np.cos(a), round(np.sin(a), 15))
                  for a in np.linspace(0, np.pi, rows + 1)))


def geodesic_ball(halvings):
    square = polygon(4)
    triangles = loft(ring(square, -1, 0), ring(square, 0), ring(square, 1, 0))
    for _ in range(halvings):
        middles = triangles + np.roll(triangles, -1, 1)
        middles /= np.linalg.norm(middles, axis=2, keepdims=True)
        corners = np.stack([triangles, middles, np.roll(middles, 1, 1)], 2)
        triangles = np.r_[middles, corners.reshape(-1, 3, 3)]
    return triangles


def tube(sides, bore, height):
    outline = polygon(sides)
    return loft(ring(outline, 0, bore), ring(outline, 0), ring(outline, height),
                ring(outline, height, bore), ring(outline, 0, bore))


def wedge(angle, height):
    corners = np.array([(0, 0), (2, 0), (2 * np.cos(angle), 2 * np.sin(angle))])
    return prism(corners - corners.mean(0), height)


def angle_bar(wall, height):
    corners = np.array([(0, 0), (2, 0), (2, wall), (wall, wall), (wall, 1.5), (0, 1.5)])
    return prism(corners - wall / 2, height)


def stepped_shaft(sides, step):
    outline = polygon(sides)
    return loft(ring(outline, 0, 0), ring(outline, 0), ring(outline, 0.5),
                ring(outline, 0.5, step), ring(outline, 1.5, step), ring(outline, 1.5, 0))


KINDS = {
    "box": lambda r: box(*r.uniform(0.7, 2, 3)),
    "sheet": lambda r: box(*r.uniform(1.5, 3, 2), r.uniform(0.02, 0.25)),
    "wedge": lambda r: wedge(r.uniform(0.25, 1.2), r.uniform(0.7, 2)),
    "pyramid": lambda r: prism(polygon(r.integers(3, 9)), r.uniform(0.6, 2), r.choice([0, 0.5])),
    "cylinder": lambda r: prism(polygon(r.integers(8, 64)), r.uniform(0.2, 2.5)),
    "star": lambda r: prism(polygon(10, np.resize([1, r.uniform(0.5, 0.8)], 10)),
                            r.uniform(0.3, 1)),
    "tube": lambda r: tube(r.integers(6, 48), r.uniform(0.3, 0.9), r.uniform(0.2, 1.5)),
    "angle": lambda r: angle_bar(r.uniform(0.1, 0.5), r.uniform(0.7, 2)),
    "shaft": lambda r: stepped_shaft(r.integers(6, 40), r.uniform(0.3, 0.8)),
    "ball": lambda r: ball(r.integers(4, 20)),
}


def turned(triangles, random):
    axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
    return triangles @ (axes * np.sign(np.linalg.det(axes)))


def vector_areas(triangles):
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def areas_of(triangles):
    return np.linalg.norm(vector_areas(triangles), axis=1)


def points_in(triangles, s, t):
    a, b, c = np.moveaxis(triangles, -2, 0)
    return a + s[..., None] * (b - a + t[..., None] * (c - b))


def integrals(triangles, k):
    """Those of exp(k . x) over the solid and over its boundary, by Gauss rules on the triangles."""
    t, weights = np.polynomial.legendre.leggauss(10)
    t = (t + 1) / 2
    s, t = np.meshgrid(t, t, indexing="ij")
    values = np.exp(points_in(triangles[:, None, None], s, t) @ k)
    means = (values * s * np.outer(weights, weights) / 2).sum((1, 2))
    return means @ vector_areas(triangles) @ k / (k @ k), means @ areas_of(triangles)


def sample(triangles, count, random):
    """Random points, with the normals of their triangles."""
    areas = areas_of(triangles)
    chosen = random.choice(len(triangles), count, p=areas / areas.sum())
    points = points_in(triangles[chosen], np.sqrt(random.random(count)), random.random(count))
    return points, vector_areas(triangles[chosen]) / areas[chosen, None]


def block(low, high):
    low, high = np.array(low, dtype=float), np.array(high, dtype=float)
    return box(*(high - low)) + [*((low + high) / 2)[:2], low[2]]


def union_of_blocks(*blocks):
    """The boundary of a union of (low, high), from the grid of all their planes."""
    planes = [np.unique(np.array(blocks, dtype=float)[:, :, k]) for k in range(3)]
    cells = [np.array([[p[i], p[i + 1]] for p, i in zip(planes, index)]).T
             for index in np.ndindex(*(len(p) - 1 for p in planes))]

    def holds(x):
        return any(np.all((low < x) & (x < high)) for low, high in np.array(blocks))
    triangles = np.vstack([block(*cell) for cell in cells if holds(cell.mean(0))])
    normals = vector_areas(triangles) / areas_of(triangles)[:, None]
    return triangles[[not holds(x) for x in triangles.mean(1) + 1e-9 * normals]]
