/* The distributed rule against the true integrals and the serial Cholesky rule. */
#include "mpi/ranks.h"
#include "support/testing.h"

static void compare_with_serial(const char *name, double spacing, mfq_method method)
{
    const domain shape = domain_paper(name);
    cloud nodes = domain_sample(&shape, (sampling){.spacing = spacing, .seed = 1});
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = method;
    options.solver = MFQ_SOLVER_CHOLESKY;
    rule serial = {0};
    if (my_rank() == 0)
        assert_ok(cloud_weights(&nodes, mfq_weights, &options, &serial));

    for (partition how = IN_SLABS; how <= AT_RANDOM; how++) {
        rule weights = distributed_rule(&nodes, how, &options, NULL);
        assert_true(same_on_all_ranks(&weights.report, sizeof weights.report));
        if (my_rank() == 0) {
            const score errors = score_rule(&shape, &nodes, &weights);
            const score bound = score_rule(&shape, &nodes, &serial);
            print_message("%s, method %d: %.3f %.3f %.3f %.3f times the serial errors\n", name,
                          method, errors.f1 / bound.f1, errors.g1 / bound.g1, errors.f2 / bound.f2,
                          errors.g2 / bound.g2);
            assert_at_most(errors.f1, 2 * bound.f1);
            assert_at_most(errors.g1, 2 * bound.g1);
            assert_at_most(errors.f2, 2 * bound.f2);
            assert_at_most(errors.g2, 2 * bound.g2);
            assert_at_most(errors.f2, 1e-3);
            assert_at_most(rule_distance(&nodes, &weights, &serial), 1e-3);
            assert_int_equal(weights.report.method, method);
            assert_int_equal(weights.report.equations, serial.report.equations);
            if (serial.report.factor_flops > 1e7) /* below that, MUMPS's padding outweighs them */
                assert_near(weights.report.factor_flops / serial.report.factor_flops, 1, 0.5);
        }
        rule_free(&weights);
    }
    rule_free(&serial);
    cloud_free(&nodes);
}

TEST(sector_by_mfd)
{
    compare_with_serial("sector", 0.025, MFQ_METHOD_MFD);
}

TEST(sector_by_bsp)
{
    compare_with_serial("sector", 0.025, MFQ_METHOD_BSP);
}

TEST(torus_by_mfd)
{
    compare_with_serial("torus", 0.1, MFQ_METHOD_MFD);
}

TEST(torus_by_bsp)
{
    compare_with_serial("torus", 0.1, MFQ_METHOD_BSP);
}

TEST(sector_by_cells)
{
    compare_with_serial("sector", 0.025, MFQ_METHOD_CELLS);
}

TEST(torus_by_cells)
{
    compare_with_serial("torus", 0.1, MFQ_METHOD_CELLS);
}

int main(int argc, char **argv)
{
    start_ranks(&argc, &argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sector_by_mfd),   cmocka_unit_test(sector_by_bsp),
        cmocka_unit_test(torus_by_mfd),    cmocka_unit_test(torus_by_bsp),
        cmocka_unit_test(sector_by_cells), cmocka_unit_test(torus_by_cells),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
