/* Unevenly spread nodes give errors within 10 times those of even nodes at their coarsest spacing.
 */
#include "robust/waves.h"

/* `how.spacing` is a share of the usual spacing. */
static void check_on_balls(sampling how)
{
    const double share = how.spacing;
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        how.spacing = share * usual_spacing(dim);
        how.context = &dim;
        cloud nodes = domain_sample(&ball, how);
        FOR_EACH_METHOD(method)
        {
            assert_at_most(error_by(method, &ball, &nodes), 10 * clean_error(method, dim));
        }
        cloud_free(&nodes);
    }
}

/* From 1 at a point of the boundary to 20, with the spacing growing by a quarter of the distance.
 */
static double towards_a_point(const void *context, const double *x)
{
    const int dim = *(const int *)context;
    const double point[MFQ_MAX_DIM] = {0.6, 0.8, 0};
    return fmin(20, 1 + 5 * mfq_distance(dim, x, point) / usual_spacing(dim));
}

static double around_a_patch(const void *context, const double *x)
{
    const int dim = *(const int *)context;
    const double centre[MFQ_MAX_DIM] = {0.2, -0.1, 0.1};
    const double beyond = mfq_distance(dim, x, centre) / usual_spacing(dim) - 0.3;
    return fmax(1, fmin(20, 1 + 18 * beyond));
}

TEST(spacing_that_varies_twentyfold)
{
    check_on_balls((sampling){.spacing = 1.0 / 20, .grading = towards_a_point});
}

TEST(a_fine_patch_with_an_abrupt_rim)
{
    check_on_balls((sampling){.spacing = 1.0 / 20, .grading = around_a_patch});
}

/* As where a fine grid is laid over a coarse one. The room between the two is no void. */
TEST(a_fine_patch_with_no_transition)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        cloud nodes = domain_sample(&ball, (sampling){.spacing = usual_spacing(dim)});
        mfq_random random = {3};
        for (int i = 0; i < 3000; i++) {
            double x[MFQ_MAX_DIM];
            for (int k = 0; k < dim; k++)
                x[k] = 0.3 + usual_spacing(dim) * mfq_random_uniform(&random);
            cloud_add_y(&nodes, x);
        }
        assert_at_most(error_by(MFQ_METHOD_AUTO, &ball, &nodes),
                       10 * clean_error(MFQ_METHOD_CELLS, dim));
        cloud_free(&nodes);
    }
}

TEST(a_boundary_four_times_denser)
{
    check_on_balls((sampling){.spacing = 1, .boundary_factor = 0.25});
}

TEST(a_boundary_twice_sparser)
{
    check_on_balls((sampling){.spacing = 0.5, .boundary_factor = 2});
}

TEST(a_grid)
{
    check_on_balls((sampling){.spacing = 1, .kind = NODES_GRID});
}

TEST(random_nodes)
{
    check_on_balls((sampling){.spacing = 1, .kind = NODES_RANDOM});
}

TEST(the_order_of_the_nodes_changes_no_bit)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        cloud nodes = domain_sample(&ball, (sampling){.spacing = 1.4 * usual_spacing(dim)});
        cloud shuffled = cloud_copy(&nodes);
        mfq_random random = {3};
        cloud_shuffle_y(&shuffled, 0, &random);
        cloud_shuffle_z(&shuffled, &random);
        FOR_EACH_METHOD(method)
        {
            rule first = rule_by(method, &nodes);
            rule second = rule_by(method, &shuffled);
            for (int64_t i = 0; i < nodes.ny; i++)
                for (int64_t j = 0; j < nodes.ny; j++)
                    if (mfq_distance2(dim, nodes.y + i * dim, shuffled.y + j * dim) == 0)
                        assert_true(first.w[i] == second.w[j]);
            rule_free(&first);
            rule_free(&second);
        }
        cloud_free(&nodes);
        cloud_free(&shuffled);
    }
}

TEST(few_nodes_lower_the_default_order_but_not_a_chosen_one)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        cloud nodes = domain_sample(&ball, (sampling){.spacing = dim == 2 ? 0.33 : 0.38});
        FOR_EACH_METHOD(method)
        {
            rule weights = rule_by(method, &nodes);
            assert_in_range(weights.report.order, 2, 4);
            assert_true(weights.report.warnings & MFQ_WARNING_ORDER_LOWERED);
            assert_non_null(strstr(weights.report.warning_text, "so the order is"));
            assert_near(weights.report.volume / ball.measure.interior, 1, 0.02);
            rule_free(&weights);

            mfq_options options = MFQ_OPTIONS_INIT;
            options.method = method;
            options.order = 8;
            assert_refused(cloud_weights(&nodes, mfq_weights, &options, &weights),
                           MFQ_TOO_FEW_NODES, "too few nodes for order 8");
        }
        cloud_free(&nodes);
    }
}

/* The splines that reach beyond the last interior nodes make the first plan collapse. */
TEST(an_open_rule_of_a_chosen_high_order_is_coarsened_and_not_refused)
{
    const domain ellipse = domain_paper("ellipse");
    for (uint64_t seed = 12; seed <= 15; seed++) {
        cloud nodes =
            domain_sample(&ellipse, (sampling){.spacing = 0.04, .kind = NODES_GRID, .seed = seed});
        cloud_make_open(&nodes);
        mfq_options options = MFQ_OPTIONS_INIT;
        options.order = 8;
        rule weights;
        assert_ok(cloud_weights(&nodes, mfq_weights_bsp, &options, &weights));
        assert_at_most(score_rule(&ellipse, &nodes, &weights).f2, 1e-4);
        rule_free(&weights);
        cloud_free(&nodes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spacing_that_varies_twentyfold),
        cmocka_unit_test(a_fine_patch_with_an_abrupt_rim),
        cmocka_unit_test(a_fine_patch_with_no_transition),
        cmocka_unit_test(a_boundary_four_times_denser),
        cmocka_unit_test(a_boundary_twice_sparser),
        cmocka_unit_test(a_grid),
        cmocka_unit_test(random_nodes),
        cmocka_unit_test(the_order_of_the_nodes_changes_no_bit),
        cmocka_unit_test(few_nodes_lower_the_default_order_but_not_a_chosen_one),
        cmocka_unit_test(an_open_rule_of_a_chosen_high_order_is_coarsened_and_not_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
