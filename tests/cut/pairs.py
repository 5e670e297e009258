"""Shapes with integrands whose integrals are known, for integration to a tolerance."""
import itertools
import math
import subprocess
from typing import NamedTuple

import numpy as np

from cli.support import cube_stl

AXES = "xyz"


class Pair(NamedTuple):
    shape: str  # a key of SHAPES
    name: str
    formula: str
    exact: float
    is_sharp: bool = False  # a peak or a singularity


# The operand, and the boxes or the radius. Files are made by write_shapes().
L_SHAPE = [[(-1, 1), (0, 1), (-1 / 3, 1 / 3)], [(-1, 0), (-1, 0), (-1 / 3, 1 / 3)]]
SHAPES = {
    "square": ("square.csv", [[(0, 1)] * 2]),
    "L": ("max(abs(x),abs(y))<1 && (x<0 || y>0)", [box[:2] for box in L_SHAPE]),
    "disk": ("x^2+y^2<1", 2),
    "cube": ("0<x<1 && 0<y<1 && 0<z<1", [[(0, 1)] * 3]),
    "cube.stl": ("cube.stl", [[(0, 1)] * 3]),
    "lshape": ("lshape", L_SHAPE),
    "ball": ("sqrt(x^2+y^2+z^2)<1", 3),
    "cube.step": ("cube.step", [[(0, 1)] * 3]),
    "ball.step": ("ball.step", 3),
}


def dim_of(shape):
    form = SHAPES[shape][1]
    return form if isinstance(form, int) else len(form[0])


def write_shapes(folder, with_step):
    (folder / "square.csv").write_text("x,y\n0,0\n1,0\n1,1\n0,1\n")
    (folder / "cube.stl").write_text(cube_stl())
    if with_step:
        from accuracy.gmsh_parts import session
        from cli.gmsh_models import save
        for name in "cube", "ball":
            with session(1) as occ:
                occ.addBox(0, 0, 0, 1, 1, 1) if name == "cube" else occ.addSphere(0, 0, 0, 1)
                occ.synchronize()
                save(folder / f"{name}.step")


def line_rule(*ends):
    """Tanh-sinh on each stretch, which bears singular ends."""
    t = np.arange(-4.5, 4.5, 1 / 96) + 1 / 192
    share = 1 / (1 + np.exp(-math.pi * np.sinh(t)))
    weight = math.pi / 96 * np.cosh(t) * share * share[::-1]
    stretches = [(a, b - a) for a, b in zip(ends, ends[1:]) if b > a]
    return (np.concatenate([a + length * share for a, length in stretches]),
            np.concatenate([length * weight for _, length in stretches]))


def of_product(shape, factor, breaks):
    """The integral of the product of factor(k, x_k)."""
    def along(k, low, high):
        x, w = line_rule(low, min(max(breaks[k], low), high), high)
        return w @ factor(k, x)
    return sum(np.prod([along(k, *ends) for k, ends in enumerate(box)]) for box in SHAPES[shape][1])


def genz(shape, random, peakedness):
    """Genz's families, with random parameters."""
    dim = dim_of(shape)
    a, u = np.round(random.uniform(0.6, 1.4, dim), 3), np.round(random.uniform(0.2, 0.8, dim), 3)

    def terms(pattern, scale, join):
        return join.join(pattern.format(x=AXES[k], a=scale * a[k], u=u[k]) for k in range(dim))

    wave = np.exp(1j * u[0]) * of_product(shape, lambda k, x: np.exp(2j * a[k] * x), u)
    yield Pair(shape, "oscillatory", f"cos({u[0]}+{terms('{a}*{x}', 2, '+')})", wave.real)
    c = peakedness
    yield Pair(shape, "product peak", terms("1/(1+({a}*({x}-{u}))^2)", c, "*"),
               of_product(shape, lambda k, x: 1 / (1 + (c * a[k] * (x - u[k]))**2), u), True)
    yield Pair(shape, "Gaussian", f"exp(-({terms('({a}*({x}-{u}))^2', c, '+')}))",
               of_product(shape, lambda k, x: np.exp(-(c * a[k] * (x - u[k]))**2), u), True)
    if dim == 2:
        yield Pair(shape, "kinks", f"exp(-({terms('{a}*abs({x}-{u})', 3, '+')}))",
                   of_product(shape, lambda k, x: np.exp(-3 * a[k] * abs(x - u[k])), u))
    yield Pair(shape, "jump", f"(x<{u[0]})*exp({terms('{a}*{x}', 1, '+')})",
               of_product(shape, lambda k, x: np.exp(a[k] * x) * ((x < u[0]) | (k > 0)), u))
    if len(SHAPES[shape][1]) == 1:
        corners = itertools.product((0, 1), repeat=dim)
        exact = sum((-1)**sum(corner) / (1 + c * a @ corner) for corner in corners)
        yield Pair(shape, "corner peak", f"(1+{terms('{a}*{x}', c, '+')})^(-{dim + 1})",
                   exact / math.factorial(dim) / np.prod(c * a), True)


def at_corner(shape, power):
    """|x|^power is homogeneous, so the faces that do not hold the origin give its integral."""
    total, dim = 0, dim_of(shape)
    x, w = np.polynomial.legendre.leggauss(60)
    for box, axis, end in itertools.product(SHAPES[shape][1], range(dim), (0, 1)):
        height, squares, weights = box[axis][end], 0, 1
        for low, high in box[:axis] + box[axis + 1:]:
            squares = np.add.outer(squares, (low + (high - low) * (1 + x) / 2)**2)
            weights = np.multiply.outer(weights, (high - low) * w / 2)
        if height:
            total += abs(height) * np.sum(weights * (height**2 + squares)**(power / 2))
    return Pair(shape, f"r^{power} at a corner", f"hypot({','.join(AXES[:dim])})^({power})",
                total / (dim + power), True)


def radial(shape, name, formula, function, centre):
    """A function of the distance r from a point, over the unit disk or ball."""
    dim, offset = dim_of(shape), float(np.linalg.norm(centre))
    r, w = line_rule(0, abs(1 - offset), 1 + offset)
    cosine = np.clip((r * r + (offset - 1) * (offset + 1)) / (2 * r * offset), -1, 1)
    within = 2 * r * np.arccos(cosine) if dim == 2 else 2 * math.pi * r * r * (1 - cosine)
    distance = f"hypot({','.join(f'{x}-({c})' for x, c in zip(AXES, centre))})"
    return Pair(shape, name, formula.replace("R", distance), w @ (within * function(r)), True)


def on_round(shape, random):
    dim = dim_of(shape)
    inner, rim = np.round(random.uniform(-0.5, 0.5, dim), 3), [0.6, -0.8, 0][:dim]
    power = -1 if dim == 3 else -0.5
    yield radial(shape, "Runge peak", "1/(1+(50*R)^2)^2", lambda r: (1 + (50 * r)**2)**-2.0, inner)
    yield radial(shape, "boundary peak", "exp(-144*R^2)", lambda r: np.exp(-144 * r**2), rim)
    yield radial(shape, "1/r inside", "1/R", lambda r: 1 / r, inner)
    yield radial(shape, f"r^{power} on the boundary", f"R^({power})", lambda r: r**power, rim)
    if dim == 2:
        yield radial(shape, "log r inside", "ln(R)", np.log, inner)


def pairs(seed, with_step):
    random = np.random.default_rng(seed)
    for shape, (_, form) in SHAPES.items():
        if shape.endswith(".step") and not with_step:
            continue
        if isinstance(form, int):
            yield from on_round(shape, random)
        else:
            yield from genz(shape, random, 30 if dim_of(shape) == 2 else 8)
            yield at_corner(shape, -1 if dim_of(shape) == 2 else -1.5)


class Run(NamedTuple):
    error: float  # true, and relative
    nodes: int
    claims_success: bool


def run(program, folder, pair, tolerance, *options):
    done = subprocess.run([program, "integrate", SHAPES[pair.shape][0], "--function", pair.formula,
                           "--tolerance", str(tolerance), *options],
                          cwd=folder, capture_output=True, text=True)
    assert done.stdout, done.stderr
    nodes = next(line for line in done.stderr.splitlines() if line.startswith("nodes"))
    return Run(abs(float(done.stdout.splitlines()[1].split(",")[1]) / pair.exact - 1),
               int(nodes.split()[1]), done.returncode == 0)
