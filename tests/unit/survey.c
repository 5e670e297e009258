/* Tiles, Voronoi cells and spacings against shapes whose measures are known. */
#include "support/testing.h"

#include "base/polytope.h"
#include "survey/graph/graph.h"
#include "survey/spacing.h"

#include "support/domain.h"
#include "support/grid.h"
#include "support/vertices.h"
#include "surveyed.h"

/* A Voronoi cell cannot wrap round a concave crease, so the volume has a bound of its own. */
static void check_measures(cloud sample, double area, double area_bound, double volume,
                           double volume_bound)
{
    mfq_survey *found = survey(sample);
    double sums[2] = {0};
    for (int64_t u = 0; u < found->cloud->unknowns; u++)
        sums[u >= found->cloud->faces] += mfq_measure_of(found, u);
    assert_near(sums[0] * mfq_power(found->cloud->unit, found->dim - 1) / area, 1, area_bound);
    assert_near(sums[1] * mfq_power(found->cloud->unit, found->dim) / volume, 1, volume_bound);
    forget(found);
}

TEST(cuts_leave_a_simplex_and_an_octahedron)
{
    static mfq_polytope shape;
    double factorial = 1;
    for (int dim = 1; dim <= MFQ_MAX_DIM; dim++) {
        factorial *= dim;
        mfq_polytope_cube(dim, 10, &shape);
        assert_true(mfq_polytope_cut(&shape, (double[]){1, 1, 1, 1}, 1, 0));
        for (int k = 0; k < dim; k++) {
            double direction[MFQ_MAX_DIM] = {0};
            direction[k] = -1;
            assert_true(mfq_polytope_cut(&shape, direction, 0.5, 1 + k));
        }
        assert_int_equal(shape.corners, dim + 1);
        assert_near(mfq_polytope_volume(&shape), mfq_power(1 + 0.5 * dim, dim) / factorial, 1e-12);

        mfq_polytope_cube(dim, 10, &shape); /* many of these planes meet in each corner */
        for (int signs = 0; signs < 1 << dim; signs++) {
            double direction[MFQ_MAX_DIM];
            for (int k = 0; k < dim; k++)
                direction[k] = signs >> k & 1 ? 1 : -1;
            mfq_polytope_cut(&shape, direction, 1, signs);
        }
        assert_near(mfq_polytope_volume(&shape), mfq_power(2, dim) / factorial, 1e-12);
    }
}

TEST(wall_layers_have_the_measures_of_their_box)
{
    const grid_axis axes[] = {axis_even(8, 0, 1), axis_layers(1e-4, 0.125, 1.4, 0, 2),
                              axis_even(6, 0, 0.75)};
    for (int centred = 0; centred < 2; centred++) {
        const grid_style style = {.centred = centred};
        check_measures(grid_box(2, axes, style).nodes, 6, 1e-9, 2, 1e-9);
        check_measures(grid_box(3, axes, style).nodes, 8.5, 1e-9, 1.5, 1e-9);
    }
}

TEST(a_crack_and_a_notch_count_both_faces)
{
    check_measures(grid_cracked(2, 10, 0, (grid_style){0}, true).nodes, 10, 1e-9, 4, 3e-3);
    const double openings[] = {1e-5, 3e-3, 0.2};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        const solid shape = solid_notched(2, 0, openings[i]);
        check_measures(vertices_of(&shape, (meshing){.spacing = 0.08}).nodes,
                       8 - openings[i] + 2 * hypot(1, openings[i] / 2), 1e-9, 4 - openings[i] / 2,
                       3e-3);
    }
}

TEST(a_slit_one_spacing_wide_has_its_floor)
{
    for (int steps = 20; steps <= 50; steps += 10) {
        const double h = 1.0 / steps;
        const domain shape =
            domain_polygon(8, (double[]){-0.7, -0.7, 0.7, -0.7, 0.7, -h / 2, -0.1, -h / 2, -0.1,
                                         h / 2, 0.7, h / 2, 0.7, 0.7, -0.7, 0.7});
        check_measures(domain_sample(&shape, (sampling){.spacing = h}), 7.2, 1e-9, 1.96 - 0.8 * h,
                       1e-3);
    }
}

TEST(a_step_lower_than_the_spacing_keeps_its_sheets_apart)
{
    solid shape = {.dim = 3, .height = 0.6};
    solid_add_polygon(&shape, 6, (double[]){0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 0.56, 0, 0.56});
    check_measures(vertices_of(&shape, (meshing){.spacing = 0.08}).nodes, 2 * 0.53 + 0.6 * 3.12,
                   3e-3, 0.6 * 0.53, 3e-3);
}

TEST(the_measures_of_a_ball_have_second_order)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, (double[]){0, 0, 0}, 1);
        for (int steps = 6; steps <= 12; steps *= 2) {
            const double bound = 0.5 / (steps * steps);
            check_measures(domain_sample(&ball, (sampling){.spacing = 1.0 / steps}),
                           ball.measure.boundary, bound, ball.measure.interior, bound);
        }
    }
}

TEST(links_tell_the_kind_of_each_corner)
{
    const solid shape = solid_l_shape(2, 0);
    mfq_survey *found = survey(vertices_of(&shape, (meshing){.spacing = 0.1}).nodes);
    int links[MFQ_KNIFE + 1] = {0};
    for (int64_t face = 0; face < found->cloud->faces; face++)
        for (int i = 0; i < found->tiles[face].links; i++)
            links[found->tiles[face].kind[i]]++;
    assert_int_equal(links[MFQ_CONVEX], 2 * 5);
    assert_int_equal(links[MFQ_CONCAVE], 2 * 1);
    assert_int_equal(links[MFQ_SMOOTH], 2 * (found->cloud->faces - 6));
    forget(found);
}

TEST(the_spacing_is_that_of_the_coarsest_direction)
{
    const grid_axis axes[] = {axis_even(20, 0, 1), axis_even(200, 0, 0.5)};
    mfq_survey *found = survey(grid_box(2, axes, (grid_style){0}).nodes);
    for (int64_t i = 0; i < found->cloud->count; i++)
        assert_near(found->spacing[i] * found->cloud->unit, 0.05, 0.015);
    forget(found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_leave_a_simplex_and_an_octahedron),
        cmocka_unit_test(wall_layers_have_the_measures_of_their_box),
        cmocka_unit_test(a_crack_and_a_notch_count_both_faces),
        cmocka_unit_test(a_slit_one_spacing_wide_has_its_floor),
        cmocka_unit_test(a_step_lower_than_the_spacing_keeps_its_sheets_apart),
        cmocka_unit_test(the_measures_of_a_ball_have_second_order),
        cmocka_unit_test(links_tell_the_kind_of_each_corner),
        cmocka_unit_test(the_spacing_is_that_of_the_coarsest_direction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
