/* Clouds that are graded towards a body or a tip, and integrands that live there. */
#include "robust/field.h"

/* A section of chord 1 with a round nose, and a node on its sharp tail. */
static specimen airfoil(double far, double coarsest)
{
    solid shape = {.dim = 2};
    solid_add_arc(&shape, 0.5, 0, far, 0, 2 * MFQ_PI);
    solid_add_bezier(&shape, (double[]){0, 0, 0, 0.08, 0.4, 0.08, 1, 0});
    solid_add_bezier(&shape, (double[]){1, 0, 0.4, -0.08, 0, -0.08, 0, 0});
    specimen set = vertices_of(
        &shape, (meshing){.spacing = coarsest, .finest = 0.005, .growth = 0.12, .length = 1});
    set.focus[0] = 0.5;
    return set;
}

TEST(a_sharp_trailing_edge_is_no_piece_of_its_own)
{
    const demands wanted = {.smooth = RESOLVED, .holes = 1};
    check_field("graded 100-fold", airfoil(10, 0.5), wanted);
    check_field("graded 400-fold", airfoil(20, 2), wanted);
    assert_no_misses();
}

TEST(a_peak_round_an_airfoil)
{
    check_field("airfoil", airfoil(50, 5),
                (demands){.smooth = SOUND, .peak = 1e-2, .peak_width = 1, .holes = 1});
    assert_no_misses();
}

TEST(a_peak_round_a_cylinder)
{
    const grid_axis radii = axis_geometric(47, 0.5, 50);
    specimen set = grid_polar(&radii, 64, NULL, (grid_style){0});
    set.focus[0] = 0;
    check_field("polar", set,
                (demands){.smooth = RESOLVED, .peak = SOUND, .peak_width = 1, .holes = 1});
    assert_no_misses();
}

TEST(a_peak_round_a_ball)
{
    check_field("ball in a box", ball_in_box(),
                (demands){.smooth = SOUND, .peak = 1e-2, .peak_width = 1, .holes = 1});
    assert_no_misses();
}

TEST(refining_a_tip_does_no_harm)
{
    const solid shape = solid_notched(2, 0, 1e-6);
    const demands wanted = {.smooth = 5e-4, .peak = SOUND, .peak_width = 0.3}; /* as for a crack */
    meshing how = {.spacing = 0.08, .finest = 1e-2, .growth = 0.15};
    check_field("tip of 1e-2", vertices_of(&shape, how), wanted);
    how.finest = 1e-3;
    check_field("tip of 1e-3", vertices_of(&shape, how), wanted);
    assert_no_misses();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sharp_trailing_edge_is_no_piece_of_its_own),
        cmocka_unit_test(a_peak_round_an_airfoil),
        cmocka_unit_test(a_peak_round_a_cylinder),
        cmocka_unit_test(a_peak_round_a_ball),
        cmocka_unit_test(refining_a_tip_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
