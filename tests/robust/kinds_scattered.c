/* The kinds that are like the vertices of unstructured meshes. */
#include "robust/kinds.h"

#include "support/draw.h"
#include "support/vertices.h"

#include <stdio.h>

/* For a shape about 2 wide. */
static meshing draw_even(drawing *draw)
{
    meshing how = {.seed = mfq_random_bits(&draw->random)};
    how.spacing = draw->dim == 2 ? draw_between(&draw->random, 0.04, 0.09)
                                 : draw_between(&draw->random, 0.11, 0.16);
    return how;
}

/* Towards the middle of the axis of a shape of this height. */
static meshing draw_grading(drawing *draw, double height)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    meshing how = {.seed = mfq_random_bits(random), .focus = {0, 0, height / 2}};
    how.spacing = flat ? draw_between(random, 0.06, 0.12) : draw_between(random, 0.17, 0.22);
    how.growth = draw_between(random, flat ? 0.1 : 0.22, 0.25);
    const double ratio = draw_scale(random, flat ? 10 : 5, 1000);
    how.finest = how.spacing / ratio;
    snprintf(draw->detail, DETAIL_SIZE, "%.0f-fold, growth %.2f", ratio, how.growth);
    return how;
}

static double draw_height(drawing *draw, double low, double high)
{
    return draw->dim == 2 ? 0 : draw_between(&draw->random, low, high);
}

/* A box or a cylinder about the axis. */
static solid draw_container(drawing *draw)
{
    solid shape = {.dim = draw->dim, .height = draw_height(draw, 1.2, 1.6)};
    double reach[4];
    for (int i = 0; i < 4; i++)
        reach[i] = draw_between(&draw->random, 0.7, 1.1);
    if (draw_below(&draw->random, 3))
        solid_add_rectangle(&shape, -reach[0], -reach[1], reach[2], reach[3]);
    else
        solid_add_arc(&shape, reach[0] - 0.9, 0, 1, 0, 2 * MFQ_PI);
    return shape;
}

specimen draw_graded_point(drawing *draw)
{
    const solid shape = draw_container(draw);
    meshing how = draw_grading(draw, shape.height);
    if (!draw_below(&draw->random, 3)) { /* a point load on the boundary */
        const double s = draw_between(&draw->random, 0.3, 0.7);
        solid_side_at(&shape, shape.curves, s, draw->dim == 2 ? 0 : 0.5, how.focus, NULL);
    }
    return vertices_of(&shape, how);
}

specimen draw_graded_corner(drawing *draw)
{
    const double height = draw_height(draw, 0.9, 1.4);
    const double opening = draw_between(&draw->random, 0.3, 1.5);
    const solid shape = draw_below(&draw->random, 2) ? solid_l_shape(draw->dim, height)
                                                     : solid_notched(draw->dim, height, opening);
    return vertices_of(&shape, draw_grading(draw, height));
}

specimen draw_graded_hole(drawing *draw)
{
    solid shape = draw_container(draw);
    meshing how = draw_grading(draw, shape.height);
    how.radius = how.finest * draw_between(&draw->random, 3, draw->dim == 2 ? 10 : 5);
    if (draw->dim == 2)
        solid_add_hole(&shape, 0, 0, how.radius);
    else
        shape.ball = how.radius;
    return vertices_of(&shape, how);
}

specimen draw_solid(drawing *draw)
{
    mfq_random *random = &draw->random;
    meshing how = draw_even(draw);
    solid shape = {.dim = draw->dim, .height = draw_height(draw, 0.6, 1.6)};
    const double half = draw_between(random, 0.75, 1);
    const int kind = draw_below(random, 6);
    if (kind == 0) {
        shape = solid_l_shape(draw->dim, shape.height);
    } else if (kind == 1) {
        solid_add_arc(&shape, 0, 0, half, 0, 2 * MFQ_PI);
    } else if (kind == 2) {
        solid_add_rectangle(&shape, -2, -0.4 * half, 2, 0.4 * half);
        shape.height /= 2;
        how.spacing *= 0.8;
    } else {
        solid_add_rectangle(&shape, -1, -half, 1, half);
    }
    if (kind >= 4) {
        const double radius = draw_between(random, 2.5 * how.spacing, 0.45);
        solid_add_hole(&shape, draw_between(random, -0.25, 0.25), 0, radius);
    }
    double tangent[3];
    curve_at(shape.curves + shape.count - 1, 0, how.focus, tangent);
    snprintf(draw->detail, DETAIL_SIZE, "%s",
             (const char *[]){"L", "cylinder", "beam", "box", "bored box", "bored box"}[kind]);
    return vertices_of(&shape, how);
}

specimen draw_thin_mesh(drawing *draw)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    meshing how = {.seed = mfq_random_bits(random), .focus = {1}};
    how.spacing = flat ? draw_between(random, 0.015, 0.06) : draw_between(random, 0.09, 0.13);
    const double steps = draw_scale(random, 0.25, 3);
    const double wall = steps * how.spacing;
    const bool is_round = draw_below(random, 2);
    solid shape = {.dim = draw->dim, .height = draw_height(draw, 1, 2)};
    if (is_round) {
        solid_add_arc(&shape, 0, 0, 1, 0, 2 * MFQ_PI);
        solid_add_hole(&shape, 0, 0, 1 - wall);
    } else {
        solid_add_rectangle(&shape, -0.5, 0, 2, wall);
    }
    snprintf(draw->detail, DETAIL_SIZE, "%s %.2f spacings thick", is_round ? "pipe" : "plate",
             steps);
    return vertices_of(&shape, how);
}

specimen draw_notch(drawing *draw)
{
    mfq_random *random = &draw->random;
    const double opening = draw_below(random, 5) ? draw_scale(random, 1e-6, 0.1) : 0;
    const solid shape = solid_notched(draw->dim, draw_height(draw, 0.7, 1), opening);
    meshing how = draw_below(random, 2) ? draw_even(draw) : draw_grading(draw, shape.height);
    how.focus[2] = shape.height / 2;
    snprintf(draw->detail, DETAIL_SIZE, "opening %.0e, %.0f-fold", opening,
             how.finest ? how.spacing / how.finest : 1);
    return vertices_of(&shape, how);
}

/* What a boundary cuts from a cell: a strip along one side, or a corner. */
specimen draw_sliver(drawing *draw)
{
    mfq_random *random = &draw->random;
    const bool flat = draw->dim == 2;
    const bool is_corner = !draw_below(random, 3);
    solid shape = {.dim = draw->dim, .height = flat ? 0 : 1, .pointed = is_corner && !flat};
    const double near = draw_between(random, 0.4, 0.8);
    const double far = near * draw_between(random, 0.5, 1);
    if (is_corner)
        solid_add_polygon(&shape, 3, (double[]){0, 0, 1, 0, 0, 1});
    else
        solid_add_polygon(&shape, 4, (double[]){0, 0, 1, 0, 1, far, 0, near});

    meshing how = {.seed = mfq_random_bits(random), .focus = {0.3, 0.2, 0.2 * shape.height}};
    how.spacing = flat ? draw_between(random, 0.03, 0.07) : draw_between(random, 0.07, 0.11);
    how.bare_edges = draw_below(random, 2);
    specimen set = vertices_of(&shape, how);
    const double thinness = draw_scale(random, is_corner ? 0.02 : 1e-4, is_corner ? 1 : 0.1);
    specimen_squash(&set, 1, thinness);
    snprintf(draw->detail, DETAIL_SIZE, "%s squashed to %.0e%s", is_corner ? "corner" : "strip",
             thinness, how.bare_edges ? ", bare edges" : "");
    return set;
}
