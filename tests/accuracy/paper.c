/* Accuracy on the paper's domains, against its figures and the reference integrals. */
#include "accuracy/seeds.h"

static void assert_as_good_as(const score *got, const score *published)
{
    assert_at_most(score_mean_error(got) / score_mean_error(published), 1.5);
    assert_at_most(got->k_w / published->k_w, 1.2);
}

static study on_the_ellipse(node_kind kind)
{
    return (study){"ellipse",  paper_ellipse_spacing, kind, .seeds = 8, .method = MFQ_METHOD_MFD,
                   .order = 5, .measure_given = true};
}

TEST(mfd_meets_the_papers_table_on_every_kind_of_nodes)
{
    for (node_kind kind = 0; kind <= NODES_RANDOM; kind++) {
        const study job = on_the_ellipse(kind);
        const score got = study_score(&job);
        assert_as_good_as(&got, &paper_ellipse_scores[kind]);
    }
}

TEST(an_open_rule_meets_the_papers_table)
{
    const score published = {8.26e-6, 5.37e-9, 1.39e-6, 3.14e-7, .k_w = 2.32};
    study job = on_the_ellipse(NODES_POISSON);
    job.spacing = 0.03; /* the paper's open sets have 2,492 nodes */
    job.open = true;
    const score got = study_score(&job);
    assert_as_good_as(&got, &published);
}

TEST(order_eight_passes_the_floor_of_cholesky)
{
    study job = {"sector", 0.01, .seeds = 1, .order = 8, .measure_given = true};
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++)
        assert_at_most(study_score(&job).f2, 2e-11);
}

TEST(the_torus_needs_no_measure)
{
    study job = {"torus", 0.055, .seeds = 1, .order = 5};
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++) {
        const score got = study_score(&job);
        assert_at_most(got.f2, 1e-5);
        assert_at_most(got.g2, 1e-5);
    }
}

TEST(every_domain_gets_a_stable_rule_from_coarse_nodes)
{
    for (int i = 0; i < PAPER_DOMAINS; i++) {
        const bool plane = domain_paper(paper_domain_names[i]).dim == 2;
        study job = {paper_domain_names[i], plane ? 0.03 : 0.075, .seeds = 1, .order = 5};
        for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++) {
            const score got = study_score(&job);
            assert_at_most(got.f2, plane ? 3e-5 : 1e-3);
            assert_at_most(got.g2, plane ? 3e-5 : 1e-3);
            assert_at_most(got.k_w, 3);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mfd_meets_the_papers_table_on_every_kind_of_nodes),
        cmocka_unit_test(an_open_rule_meets_the_papers_table),
        cmocka_unit_test(order_eight_passes_the_floor_of_cholesky),
        cmocka_unit_test(the_torus_needs_no_measure),
        cmocka_unit_test(every_domain_gets_a_stable_rule_from_coarse_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
