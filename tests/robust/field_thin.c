/* Plates, pipes and slivers: a low degree across, and a high one along. */
#include "robust/field.h"

#include <stdio.h>

static const demands sound = {.smooth = SOUND};

static specimen plate(int length, int width, int steps, double thickness, bool centred)
{
    const grid_axis axes[] = {axis_even(length, 0, 1), axis_even(width, 0, (double)width / length),
                              axis_even(steps, 0, thickness)};
    return grid_box(3, axes, (grid_style){.centred = centred});
}

TEST(plates_of_vertices)
{
    check_field("2 thick", plate(25, 25, 1, 0.04, false), sound);
    check_field("3 thick", plate(25, 25, 2, 0.08, false), sound);
    check_field("4 thick and flat", plate(25, 25, 3, 0.02, false), sound);
    assert_no_misses();
}

TEST(plates_of_particles)
{
    check_field("1 thick", plate(30, 20, 1, 1.0 / 30, true), sound);
    check_field("2 thick", plate(30, 20, 2, 2.0 / 30, true), sound);
    check_field("4 thick", plate(30, 20, 4, 4.0 / 30, true), sound);
    assert_no_misses();
}

static specimen pipe(double wall)
{
    solid shape = {.dim = 3, .height = 0.8};
    solid_add_arc(&shape, 0, 0, 0.4, 0, 2 * MFQ_PI);
    solid_add_hole(&shape, 0, 0, 0.4 - wall);
    return vertices_of(&shape, (meshing){.spacing = 0.045});
}

TEST(meshed_pipes_and_sheets)
{
    check_field("pipe 2 thick", pipe(0.045), sound);
    check_field("pipe 3 thick", pipe(0.09), sound);
    check_field("pipe of sheet", pipe(0.015), sound);
    solid sheet = {.dim = 3, .height = 0.01};
    solid_add_rectangle(&sheet, 0, 0, 1, 1);
    check_field("sheet", vertices_of(&sheet, (meshing){.spacing = 0.04}), sound);
    assert_no_misses();
}

/* As an immersed method fills a cut cell: a few points, and none on the edges. */
static specimen cut_cell(const solid *shape, double spacing, int count)
{
    specimen set = boundary_vertices_of(shape, (meshing){.spacing = spacing, .bare_edges = true});
    add_halton_nodes(&set, count);
    return set;
}

static void check_wedge(int dim, double thickness)
{
    solid shape = {.dim = dim, .height = dim - 2};
    solid_add_polygon(&shape, 4, (double[]){0, 0, 1, 0, 1, 0.21, 0, 0.39});
    specimen set = dim == 2 ? cut_cell(&shape, 1.0 / 60, 100) : cut_cell(&shape, 0.11, 150);
    specimen_squash(&set, 1, thickness / 0.3);
    char name[40];
    snprintf(name, sizeof name, "%g thick", thickness);
    check_field(name, set, (demands){.smooth = SOUND, .may_warn = dim == 3});
}

TEST(strips)
{
    check_wedge(2, 1e-2);
    check_wedge(2, 1e-4);
    assert_no_misses();
}

TEST(slabs)
{
    check_wedge(3, 0.1);
    check_wedge(3, 1e-2);
    check_wedge(3, 1e-4);
    assert_no_misses();
}

TEST(the_corner_of_a_cube)
{
    solid shape = {.dim = 3, .height = 0.1, .pointed = true};
    solid_add_polygon(&shape, 3, (double[]){0, 0, 0.1, 0, 0, 0.1});
    check_field("corner", cut_cell(&shape, 0.011, 150),
                (demands){.smooth = SOUND, .may_warn = true});
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plates_of_vertices),
        cmocka_unit_test(plates_of_particles),
        cmocka_unit_test(meshed_pipes_and_sheets),
        cmocka_unit_test(strips),
        cmocka_unit_test(slabs),
        cmocka_unit_test(the_corner_of_a_cube),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
