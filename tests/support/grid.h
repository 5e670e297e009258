/* Structured nodes: tensor, polar and cylindrical grids, their cells' centres, and particles. */
#ifndef MFQ_TESTS_GRID_H
#define MFQ_TESTS_GRID_H

#include "support/specimen.h"

enum { MAX_STEPS = 400 };

typedef struct grid_axis {
    int steps;
    double at[MAX_STEPS + 1];
} grid_axis;

grid_axis axis_even(int steps, double from, double to);
grid_axis axis_geometric(int steps, double from, double to);

/* Steps that grow from `first` to `last` and then stay, all shrunk a little to end at `to`. */
grid_axis axis_layers(double first, double last, double growth, double from, double to);

/* The axis followed by its mirror image, for a channel with two walls. */
grid_axis axis_mirrored(const grid_axis *half);

typedef struct grid_style {
    /* Y has the cells' centres, and Z those of the boundary's faces. Otherwise both have vertices,
     * with a corner once for each normal. */
    bool centred;
    double jitter; /* as a share of the step; nodes of Z stay on their faces */
    uint64_t seed;
} grid_style;

/* In 3D the last axis starts at 0. The focus is in the middle of the wall where the second axis
 * starts. */
specimen grid_box(int dim, const grid_axis *axes, grid_style style);

/* The first axis is the radius, and may start at 0; the second has `around` steps. The focus is on
 * the innermost circle. `along` is NULL in 2D. */
specimen grid_polar(const grid_axis *radii, int around, const grid_axis *along, grid_style style);

/* solid_notched() with a crack, at a spacing of 1 / `steps`, and `layers` of them deep in 3D. The
 * crack's nodes are in Z once for each face, and with `doubled` so are its vertices in Y. */
specimen grid_cracked(int dim, int steps, int layers, grid_style style, bool doubled);

#endif
