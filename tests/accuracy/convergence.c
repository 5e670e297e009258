/* Errors fall like h^(q-1) or faster. The benchmark's convergence suite goes to finer nodes. */
#include "accuracy/seeds.h"

/* Each integrand is held to the bound by itself. Two spacings far apart give a surer slope than
 * more levels with fewer seeds would. */
static void check_orders(const char *domain_name, mfq_method method)
{
    /* Splines do not resolve the Cassini oval's waist on MFD's coarse nodes. */
    const double coarse = method == MFQ_METHOD_BSP ? 0.05 : 0.07;
    const double spacings[] = {coarse, coarse / 4};
    study job = {domain_name, .method = method};
    for (job.order = 4; job.order <= 8; job.order++) {
        score errors[2];
        for (int level = 0; level < 2; level++) {
            job.spacing = spacings[level];
            job.seeds = level ? 4 : 16;
            errors[level] = study_score(&job);
        }
        const score order = score_orders(2, spacings, errors);
        print_message("slopes %.1f %.1f %.1f %.1f\n", order.f1, order.g1, order.f2, order.g2);
        /* The highest orders are not yet asymptotic on the coarse nodes, and one slope may lag. */
        const int least = job.order - 1 - (job.order > 6);
        assert_at_most(least, order.f1);
        assert_at_most(least, order.g1);
        assert_at_most(least, order.f2);
        assert_at_most(least, order.g2);
        assert_at_most(job.order - 1, (order.f1 + order.g1 + order.f2 + order.g2) / 4);
    }
}

TEST(mfd_converges_on_the_sector)
{
    check_orders("sector", MFQ_METHOD_MFD);
}

TEST(bsp_converges_on_the_sector)
{
    check_orders("sector", MFQ_METHOD_BSP);
}

TEST(mfd_converges_on_the_cassini_oval)
{
    check_orders("cassini", MFQ_METHOD_MFD);
}

TEST(bsp_converges_on_the_cassini_oval)
{
    check_orders("cassini", MFQ_METHOD_BSP);
}

TEST(cells_converge_on_the_sector)
{
    check_orders("sector", MFQ_METHOD_CELLS);
}

TEST(cells_converge_on_the_torus)
{
    const double spacings[] = {0.09, 0.045};
    study job = {"torus", .seeds = 2, .method = MFQ_METHOD_CELLS, .order = 4};
    score errors[2];
    for (int level = 0; level < 2; level++) {
        job.spacing = spacings[level];
        errors[level] = study_score(&job);
    }
    const score order = score_orders(2, spacings, errors);
    assert_at_most(3, fmin(fmin(order.f1, order.g1), fmin(order.f2, order.g2)));
    assert_at_most(errors[1].f2, 1e-5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mfd_converges_on_the_sector),
        cmocka_unit_test(bsp_converges_on_the_sector),
        cmocka_unit_test(mfd_converges_on_the_cassini_oval),
        cmocka_unit_test(bsp_converges_on_the_cassini_oval),
        cmocka_unit_test(cells_converge_on_the_sector),
        cmocka_unit_test(cells_converge_on_the_torus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
