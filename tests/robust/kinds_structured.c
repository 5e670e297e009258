/* The kinds that are grids or lattices. */
#include "robust/kinds.h"

#include "support/draw.h"
#include "support/grid.h"

#include <stdio.h>
#include <string.h>

/* Layers from `from` to `to`, beside a wall with this spacing along it. */
static grid_axis draw_layers(drawing *draw, double spacing, double last, double from, double to)
{
    const double aspect = draw_scale(&draw->random, 3, 1e4);
    const double growth = draw_between(&draw->random, draw->dim == 2 ? 1.15 : 1.3, 1.5);
    snprintf(draw->detail, DETAIL_SIZE, "aspect %.0f, growth %.2f", aspect, growth);
    return axis_layers(spacing / aspect, last, growth, from, to);
}

static void add_detail(drawing *draw, const char *words)
{
    const size_t used = strlen(draw->detail);
    snprintf(draw->detail + used, DETAIL_SIZE - used, ", %s", words);
}

static specimen layered_box(drawing *draw, bool centred)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    const int steps = flat ? draw_count(random, 20, 60) : draw_count(random, 9, 14);
    const double h = 1.0 / steps;
    const double height = draw_between(random, flat ? 0.4 : 0.7, 1.1);
    const int across = draw_count(random, 8, 12);
    const int walls = draw_below(random, 4);
    grid_axis axes[] = {axis_even(steps, 0, 1),
                        draw_layers(draw, h, h, 0, walls == 0 ? height / 2 : height),
                        axis_even(across, 0, across * h)};
    if (walls == 0) {
        axes[1] = axis_mirrored(axes + 1);
        add_detail(draw, "channel");
    } else if (walls == 1) {
        axes[0] = draw_layers(draw, h, h, 0, 1);
        axes[1] = axes[0];
        add_detail(draw, "corner");
    }
    specimen set = grid_box(draw->dim, axes, (grid_style){.centred = centred});
    set.spacing = h;
    return set;
}

specimen draw_layer_grid(drawing *draw)
{
    return layered_box(draw, false);
}

specimen draw_layer_cells(drawing *draw)
{
    return layered_box(draw, true);
}

/* The flow round a cylinder, or in a pipe of radius 1. */
static specimen layered_circle(drawing *draw, bool centred)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    const int around = flat ? draw_count(random, 40, 110) : draw_count(random, 24, 36);
    const double h = 2 * MFQ_PI / around;
    const bool is_pipe = !draw_below(random, 3);
    const double reach = is_pipe ? 1 : draw_between(random, 1, flat ? 3 : 1.5);
    grid_axis radii = draw_layers(draw, h, is_pipe ? h / 2 : h, 1, 1 + reach);
    if (is_pipe) {
        const grid_axis outward = radii;
        for (int i = 0; i <= radii.steps; i++)
            radii.at[i] = i ? 2 - outward.at[radii.steps - i] : 0;
    }
    add_detail(draw, is_pipe ? "pipe" : "annulus");
    const int layers = draw_count(random, 5, 8);
    const grid_axis along = axis_even(layers, 0, layers * h);
    specimen set =
        grid_polar(&radii, around, flat ? NULL : &along, (grid_style){.centred = centred});
    set.focus[0] = 1;
    set.spacing = h;
    if (!draw_below(random, 4)) {
        specimen_squash(&set, 0, draw_between(random, 0.5, 0.9));
        add_detail(draw, "elliptic");
    }
    return set;
}

specimen draw_layer_polar(drawing *draw)
{
    return layered_circle(draw, false);
}

specimen draw_layer_polar_cells(drawing *draw)
{
    return layered_circle(draw, true);
}

specimen draw_graded_polar(drawing *draw)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    const double growth = draw_between(random, flat ? 0.1 : 0.2, 0.25);
    const double ratio = draw_scale(random, 10, 1000);
    const grid_axis radii = axis_geometric((int)ceil(log(ratio) / log1p(growth)), 1 / ratio, 1);
    const grid_axis along = axis_even(6, 0, 6 * growth * draw_between(random, 0.3, 1));
    const grid_style style = {.centred = !draw_below(random, 3)};
    snprintf(draw->detail, DETAIL_SIZE, "%.0f-fold, growth %.2f%s", ratio, growth,
             style.centred ? ", cells" : "");
    return grid_polar(&radii, (int)ceil(2 * MFQ_PI / growth), flat ? NULL : &along, style);
}

static grid_style draw_style(drawing *draw, bool centred)
{
    grid_style style = {.centred = centred, .seed = mfq_random_bits(&draw->random)};
    style.jitter = draw_below(&draw->random, 2) ? 0 : draw_between(&draw->random, 0.05, 0.3);
    return style;
}

/* The axis across a wall that starts at `from` and has up to 4 nodes. */
static grid_axis draw_wall(drawing *draw, grid_style style, double spacing, double from)
{
    const int steps = draw_count(&draw->random, 1, style.centred ? 4 : 3);
    const double flatness = draw_below(&draw->random, 3) ? 1 : draw_scale(&draw->random, 0.1, 1);
    snprintf(draw->detail, DETAIL_SIZE, "%d %s thick, step %.2f, jitter %.2f",
             steps + !style.centred, style.centred ? "particles" : "vertices", flatness,
             style.jitter);
    return axis_even(steps, from, from + steps * flatness * spacing);
}

static specimen plate(drawing *draw, bool centred)
{
    mfq_random *random = &draw->random;
    const grid_style style = draw_style(draw, centred);
    const int steps = draw->dim == 2 ? draw_count(random, 40, 300) : draw_count(random, 16, 32);
    const int across = draw_count(random, 12, 24);
    const grid_axis axes[] = {axis_even(steps, 0, 1), draw_wall(draw, style, 1.0 / steps, 0),
                              axis_even(across, 0, (double)across / steps)};
    return grid_box(draw->dim, axes, style);
}

specimen draw_thin_grid(drawing *draw)
{
    return plate(draw, false);
}

specimen draw_thin_particles(drawing *draw)
{
    return plate(draw, true);
}

specimen draw_thin_ring(drawing *draw)
{
    mfq_random *random = &draw->random;
    const grid_style style = draw_style(draw, draw_below(random, 2));
    const int around = draw->dim == 2 ? draw_count(random, 60, 300) : draw_count(random, 40, 64);
    const double h = 2 * MFQ_PI / around;
    const grid_axis radii = draw_wall(draw, style, h, 1);
    const int layers = draw_count(random, 10, 18);
    const grid_axis along = axis_even(layers, 0, layers * h);
    return grid_polar(&radii, around, draw->dim == 2 ? NULL : &along, style);
}

static specimen cracked(drawing *draw, grid_style style)
{
    mfq_random *random = &draw->random;
    const int steps = draw->dim == 2 ? draw_count(random, 10, 26) : draw_count(random, 7, 10);
    const int layers = draw_count(random, 4, 8);
    const bool doubled = draw_below(random, 3);
    if (style.centred)
        snprintf(draw->detail, DETAIL_SIZE, "jitter %.2f", style.jitter);
    else
        snprintf(draw->detail, DETAIL_SIZE, "crack %s in Y", doubled ? "twice" : "once");
    specimen set = grid_cracked(draw->dim, steps, layers, style, doubled);
    specimen_squash(&set, 1, draw_below(random, 2) ? 1 : draw_between(random, 0.5, 1));
    return set;
}

specimen draw_crack_grid(drawing *draw)
{
    return cracked(draw, (grid_style){.centred = false});
}

specimen draw_crack_particles(drawing *draw)
{
    return cracked(draw, draw_style(draw, true));
}
