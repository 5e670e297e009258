/* Nodes whose spacing depends on the direction: wall layers, and sets that look as if they had
 * voids to anyone who takes the spacing from the nearest neighbours. */
#include "robust/field.h"

static const demands resolved = {.smooth = RESOLVED};

TEST(wall_layers)
{
    check_field("aspect 100", layered_square(40, 100, 1.2, false), resolved);
    check_field("aspect 200", layered_square(80, 200, 1.2, false), resolved);
    check_field("aspect 1000", layered_square(60, 1000, 1.4, false), resolved);
    check_field("cells of aspect 1000", layered_square(40, 1000, 1.3, true), resolved);
    assert_no_misses();
}

TEST(a_layer_on_a_curved_wall)
{
    const grid_axis radii = axis_layers(2.5e-5, 0.08, 1.25, 0.5, 2.5);
    check_field("annulus", grid_polar(&radii, 96, NULL, (grid_style){0}),
                (demands){.smooth = RESOLVED, .holes = 1});
    assert_no_misses();
}

TEST(stretched_grids_have_no_void)
{
    check_field("aspect 500", layered_square(40, 500, 1.2, false), resolved);
    const grid_axis axes[] = {axis_even(24, 0, 1), axis_even(24 * 16, 0, 1)};
    check_field("aspect 16 throughout", grid_box(2, axes, (grid_style){0}), resolved);
    assert_no_misses();
}

TEST(a_spherical_grid_has_no_void)
{
    enum { SHELLS = 10, BANDS = 16, AROUND = 32 };
    specimen set = specimen_of(&(solid){.dim = 3, .ball = 1});
    cloud_add_y(&set.nodes, (double[]){0, 0, 0});
    for (int band = 0; band <= BANDS; band++)
        for (int i = 0; i < (band % BANDS ? AROUND : 1); i++) {
            const double theta = MFQ_PI * band / BANDS;
            const double phi = 2 * MFQ_PI * i / AROUND;
            const double n[3] = {sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
            cloud_add_z(&set.nodes, n, n);
            for (int shell = 1; shell <= SHELLS; shell++) {
                const double r = (double)shell / SHELLS;
                cloud_add_y(&set.nodes, (double[]){r * n[0], r * n[1], r * n[2]});
            }
        }
    set.spacing = 1.0 / SHELLS;
    check_field("spherical", set, (demands){.smooth = SOUND});
    assert_no_misses();
}

TEST(a_spiral_of_one_arm_has_no_void)
{
    enum { TURNS = 16, SAMPLES = 8000 };
    solid disk = {.dim = 2};
    solid_add_arc(&disk, 0, 0, 1, 0, 2 * MFQ_PI);
    specimen set = boundary_vertices_of(&disk, (meshing){.spacing = 1.0 / TURNS});
    set.nodes.ny = 0; /* the rim is not sampled */
    for (int i = 0; i < SAMPLES; i++) {
        const double r = (double)i / SAMPLES;
        const double angle = 2 * MFQ_PI * TURNS * r;
        cloud_add_y(&set.nodes, (double[]){r * cos(angle), r * sin(angle)});
    }
    check_field("spiral", set, resolved);
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wall_layers),
        cmocka_unit_test(a_layer_on_a_curved_wall),
        cmocka_unit_test(stretched_grids_have_no_void),
        cmocka_unit_test(a_spherical_grid_has_no_void),
        cmocka_unit_test(a_spiral_of_one_arm_has_no_void),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
