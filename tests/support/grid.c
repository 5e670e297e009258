#include "support/grid.h"

#include "support/draw.h"

#include <stdlib.h>

static void append(grid_axis *axis, double x)
{
    if (axis->steps == MAX_STEPS)
        abort();
    axis->at[++axis->steps] = x;
}

static double end_of(const grid_axis *axis)
{
    return axis->at[axis->steps];
}

grid_axis axis_even(int steps, double from, double to)
{
    grid_axis axis = {.at = {from}};
    for (int i = 1; i <= steps; i++)
        append(&axis, from + (to - from) * i / steps);
    return axis;
}

grid_axis axis_geometric(int steps, double from, double to)
{
    grid_axis axis = {.at = {from}};
    for (int i = 1; i <= steps; i++)
        append(&axis, from * pow(to / from, (double)i / steps));
    return axis;
}

grid_axis axis_layers(double first, double last, double growth, double from, double to)
{
    grid_axis axis = {0};
    while (end_of(&axis) < to - from)
        append(&axis, end_of(&axis) + fmin(last, first * pow(growth, axis.steps)));
    const double shrink = (to - from) / end_of(&axis);
    for (int i = 0; i <= axis.steps; i++)
        axis.at[i] = from + shrink * axis.at[i];
    return axis;
}

grid_axis axis_mirrored(const grid_axis *half)
{
    grid_axis axis = *half;
    for (int i = half->steps - 1; i >= 0; i--)
        append(&axis, 2 * end_of(half) - half->at[i]);
    return axis;
}

typedef struct lattice {
    const grid_axis *axes;
    bool polar;
    grid_style style;
    mfq_random random;
    cloud *nodes;
} lattice;

/* Polar coordinates, or a vector's radial and angular parts, as Cartesian ones. */
static void to_space(const lattice *grid, const double *u, double angle, double *x)
{
    x[0] = grid->polar ? u[0] * cos(angle) : u[0];
    x[1] = grid->polar ? u[0] * sin(angle) : u[1];
    x[2] = u[2];
}

static bool is_on_wall(const lattice *grid, int k, int index, int end)
{
    if (grid->polar && (k == 1 || (k == 0 && !end && grid->axes[0].at[0] == 0)))
        return false;
    return index == (end ? grid->axes[k].steps - grid->style.centred : 0);
}

static void add_site(lattice *grid, const int *index)
{
    const int dim = grid->nodes->dim == 2 ? 2 : 3;
    const bool centred = grid->style.centred;
    double regular[3] = {0};
    double u[3] = {0};
    for (int k = 0; k < dim; k++) {
        const double *at = grid->axes[k].at + index[k];
        const bool is_end = !centred && (index[k] == 0 || index[k] == grid->axes[k].steps);
        regular[k] = centred ? (at[0] + at[1]) / 2 : at[0];
        const double shake = grid->style.jitter * draw_between(&grid->random, -1, 1);
        u[k] = regular[k] + (is_end ? 0 : shake * (at[1] - at[0]));
    }
    if (grid->polar && u[0] == 0 && index[1] > 0)
        return;
    double x[3];
    to_space(grid, u, u[1], x);
    cloud_add_y(grid->nodes, x);

    for (int wall = 0; wall < 2 * dim; wall++) {
        const int k = wall / 2;
        const int end = wall % 2;
        if (!is_on_wall(grid, k, index[k], end))
            continue;
        const double *from = centred ? regular : u;
        double foot[3] = {from[0], from[1], from[2]};
        double outward[3] = {0};
        double normal[3];
        foot[k] = grid->axes[k].at[end * grid->axes[k].steps];
        outward[k] = 2 * end - 1;
        to_space(grid, foot, foot[1], x);
        to_space(grid, outward, foot[1], normal);
        cloud_add_z(grid->nodes, x, normal);
    }
}

static specimen fill(const solid *shape, const grid_axis *axes, bool polar, grid_style style)
{
    specimen set = specimen_of(shape);
    lattice grid = {axes, polar, style, {style.seed}, &set.nodes};
    int n[3] = {1, 1, 1};
    for (int k = 0; k < shape->dim; k++)
        n[k] = axes[k].steps + !(style.centred || (polar && k == 1));
    for (int i = 0; i < n[0] * n[1] * n[2]; i++)
        add_site(&grid, (int[]){i % n[0], i / n[0] % n[1], i / n[0] / n[1]});
    set.focus[2] = shape->height / 2;
    return set;
}

static double middle_step(const grid_axis *axis)
{
    return axis->at[axis->steps / 2 + 1] - axis->at[axis->steps / 2];
}

specimen grid_box(int dim, const grid_axis *axes, grid_style style)
{
    solid shape = {.dim = dim, .height = dim == 3 ? end_of(axes + 2) : 0};
    solid_add_rectangle(&shape, axes[0].at[0], axes[1].at[0], end_of(axes), end_of(axes + 1));
    specimen set = fill(&shape, axes, false, style);
    set.focus[0] = (axes[0].at[0] + end_of(axes)) / 2;
    set.focus[1] = axes[1].at[0];
    set.spacing = fmax(fmax(middle_step(axes), axes[1].at[1] - axes[1].at[0]),
                       dim == 3 ? middle_step(axes + 2) : 0);
    return set;
}

specimen grid_polar(const grid_axis *radii, int around, const grid_axis *along, grid_style style)
{
    const double inner = radii->at[0];
    solid shape = {.dim = along ? 3 : 2, .height = along ? end_of(along) : 0};
    solid_add_arc(&shape, 0, 0, end_of(radii), 0, 2 * MFQ_PI);
    if (inner > 0)
        solid_add_hole(&shape, 0, 0, inner);
    const grid_axis axes[] = {*radii, axis_even(around, 0, 2 * MFQ_PI), along ? *along : *radii};
    specimen set = fill(&shape, axes, true, style);
    set.focus[0] = inner;
    set.spacing = fmax(fmax(2 * MFQ_PI * inner / around, radii->at[1] - inner),
                       along ? middle_step(along) : 0);
    return set;
}

specimen grid_cracked(int dim, int steps, int layers, grid_style style, bool doubled)
{
    const double h = 1.0 / steps;
    const solid shape = solid_notched(dim, dim == 3 ? layers * h : 0, 0);
    const grid_axis axes[] = {axis_even(2 * steps, -1, 1), axis_even(2 * steps, -1, 1),
                              axis_even(layers, 0, shape.height)};
    if (!style.centred)
        style.jitter = 0; /* vertices must stay on the crack */
    specimen set = fill(&shape, axes, false, style);
    set.spacing = h;
    const double offset = style.centred ? h / 2 : 0;
    for (int j = 0; j < (dim == 3 ? layers + !style.centred : 1); j++)
        for (int i = 0; i < steps + !style.centred; i++) {
            const double x[3] = {axes[0].at[i] + offset, 0, axes[2].at[j] + offset};
            cloud_add_z(&set.nodes, x, (double[]){0, 1, 0});
            cloud_add_z(&set.nodes, x, (double[]){0, -1, 0});
            if (doubled && !style.centred)
                cloud_add_y(&set.nodes, x);
        }
    return set;
}
