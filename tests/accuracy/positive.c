/* Positive weights: none is negative, and they cost little accuracy. */
#include "accuracy/seeds.h"

static void check_against_signed(study job)
{
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++) {
        job.positive = false;
        const double signed_error = study_score(&job).f2;
        job.positive = true;
        assert_at_most(study_score(&job).f2, 10 * signed_error);
    }
}

TEST(in_the_plane_they_cost_less_than_a_digit)
{
    for (node_kind kind = NODES_POISSON; kind <= NODES_HALTON; kind++) {
        check_against_signed((study){"ellipse", 0.025, kind, .seeds = 3});
        check_against_signed((study){"sector", 0.025, kind, .seeds = 3});
    }
}

TEST(on_the_torus_they_cost_less_than_a_digit)
{
    check_against_signed((study){"torus", 0.085, .seeds = 1});
}

TEST(random_nodes_get_a_positive_rule)
{
    study job = {"sector", 0.025, NODES_RANDOM, .seeds = 2, .positive = true};
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++)
        assert_at_most(study_score(&job).f2, 1e-3);
}

TEST(a_coarsened_rule_says_so)
{
    const domain shape = domain_paper("ellipse");
    cloud nodes = domain_sample(&shape, (sampling){0.05, NODES_RANDOM, .seed = 0});
    const mfq_options options = {sizeof options, .positive = 1};
    rule weights;
    assert_ok(cloud_weights(&nodes, mfq_weights_mfd, &options, &weights));
    assert_true(weights.report.coarsening > 1);
    assert_int_equal(weights.report.warnings, MFQ_WARNING_COARSENED);
    assert_int_equal(weights.report.negative_w + weights.report.negative_v, 0);
    assert_at_most(weights.report.residual, 1e-8); /* clipping would leave far more */
    rule_free(&weights);
    cloud_free(&nodes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_the_plane_they_cost_less_than_a_digit),
        cmocka_unit_test(on_the_torus_they_cost_less_than_a_digit),
        cmocka_unit_test(random_nodes_get_a_positive_rule),
        cmocka_unit_test(a_coarsened_rule_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
