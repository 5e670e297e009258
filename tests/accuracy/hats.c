/* Hats on boxes: their errors on many even nodes, and that they leave each fault to be named. */
#include "base/vector.h"
#include "support/support.h"
#include "support/testing.h"

enum { NODES = 40000, COMPANIONS = 4 };

static const wave ripple = {{4.3, -2.9, 3.1}, 0.4};
static const double origin[3] = {0};

static bool has_joints(const mfq_report *report)
{
    return report->factor_entries > 0;
}

static cloud sample(const domain *shape, node_kind kind)
{
    return domain_sample(shape, (sampling){domain_spacing_for(shape, NODES), .kind = kind});
}

static mfq_report check_wave(const domain *shape, const cloud *nodes, double bound)
{
    rule found;
    assert_ok(cloud_weights(nodes, mfq_weights, NULL, &found));
    const integrals errors = score_wave(shape, nodes, &found, &ripple);
    const mfq_report report = found.report;
    assert_false(has_joints(&report));
    assert_at_most(fabs(errors.interior), bound);
    assert_at_most(fabs(errors.boundary), bound);
    assert_at_most(fmax(report.stability_w, report.stability_v), 1.2);
    rule_free(&found);
    return report;
}

TEST(smooth_and_creased_boundaries_with_each_kind_of_nodes)
{
    const domain ball = domain_ball(3, origin, 1), disk = domain_ball(2, origin, 1),
                 base = domain_polygon(6, (double[]){0, 0, 1, 0.1, 1, 1, -1, 1, -1, -1, 0, -1}),
                 prism = domain_prism(&base, -0.5, 0.5);
    const domain *shapes[] = {&ball, &prism, &disk, &base};
    // NOLINTNEXTLINE(bugprone-sizeof-expression)
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
        cloud nodes = sample(shapes[i / 2], i % 2 ? NODES_HALTON : NODES_POISSON);
        check_wave(shapes[i / 2], &nodes, nodes.dim == 2 ? 1e-10 : 1e-6);
        cloud_free(&nodes);
    }
}

TEST(pieces_and_holes_are_counted)
{
    const domain outer = domain_ball(2, origin, 1), inner = domain_ball(2, origin, 0.3),
                 ring = domain_less(&outer, &inner), island = domain_ball(2, (double[]){2, 0}, 0.5),
                 both = domain_union(&ring, &island);
    cloud nodes = sample(&both, NODES_POISSON);
    const mfq_report report = check_wave(&both, &nodes, 1e-9);
    assert_int_equal(report.pieces, 2);
    assert_int_equal(report.holes, 1);
    assert_near(report.volume, MFQ_PI * (1 - 0.09 + 0.25), 1e-9);
    cloud_free(&nodes);
}

TEST(nodes_in_single_precision)
{
    const domain ball = domain_ball(3, origin, 1);
    cloud nodes = sample(&ball, NODES_POISSON);
    for (int64_t i = 0; i < 3 * nodes.ny; i++)
        nodes.y[i] = (float)nodes.y[i];
    for (int64_t i = 0; i < 3 * nodes.nz; i++)
        nodes.z[i] = (float)nodes.z[i], nodes.normals[i] = (float)nodes.normals[i];
    check_wave(&ball, &nodes, 1e-6);
    cloud_free(&nodes);
}

TEST(threads_do_not_show_and_the_estimate_holds)
{
    const domain ball = domain_ball(3, origin, 1);
    cloud nodes = sample(&ball, NODES_HALTON);
    mfq_nodes *set = NULL;
    assert_ok(mfq_nodes_create(3, nodes.ny, nodes.y, nodes.nz, nodes.z, nodes.normals, &set));
    const int64_t n = nodes.ny;
    double *w = must_allocate((3 + COMPANIONS) * n, sizeof *w), *values = w + 2 * n,
           *others = values + n;
    for (int i = 0; i < 2; i++)
        assert_ok(mfq_weights_companions(set, &(mfq_options){sizeof(mfq_options), .threads = 1 + i},
                                         COMPANIONS, w + i * n, NULL, others, NULL, NULL));
    assert_memory_equal(w, w + n, (size_t)n * sizeof *w);
    for (int64_t i = 0; i < n; i++)
        values[i] = wave_at(&ripple, 3, nodes.y + 3 * i);
    double integral = 0, estimate = 0;
    assert_ok(mfq_integrate(n, values, w, COMPANIONS, others, &integral, &estimate));
    assert_near(integral, domain_wave_integrals(&ball, &ripple).interior, estimate);
    assert_at_most(estimate, 1e-5);
    free(w);
    mfq_nodes_destroy(set);
    cloud_free(&nodes);
}

static mfq_status weigh_surface(const mfq_nodes *nodes, const mfq_options *options, double *w,
                                double *v, mfq_report *report)
{
    (void)w;
    return mfq_weights_surface(nodes, options, v, report);
}

TEST(a_closed_surface_and_one_with_an_opening)
{
    const domain ball = domain_ball(3, origin, 1);
    cloud nodes = {.dim = 3};
    ball.sample_boundary(&ball, &(sampling){.spacing = 0.024}, &(mfq_random){0}, &nodes);
    rule found;
    assert_ok(cloud_weights(&nodes, weigh_surface, NULL, &found));
    assert_false(has_joints(&found.report));
    assert_at_most(fabs(score_wave(&ball, &nodes, &found, &ripple).boundary), 1e-11);
    assert_near(found.report.volume, 4 * MFQ_PI / 3, 1e-10);
    rule_free(&found);
    cloud_remove_ball(&nodes, (double[]){0, 0.6, 0.8}, 0.1);
    assert_refused(cloud_weights(&nodes, weigh_surface, NULL, &found), MFQ_OPEN_BOUNDARY, "");
    cloud_free(&nodes);
}

TEST(faults_are_still_named)
{
    const domain disk = domain_ball(2, origin, 1);
    cloud sound = sample(&disk, NODES_POISSON);
    const double h = domain_spacing_for(&disk, NODES);
    const mfq_status wanted[] = {MFQ_INWARD_NORMALS, MFQ_NODES_OUTSIDE, MFQ_NODES_OUTSIDE,
                                 MFQ_OPEN_BOUNDARY,  MFQ_VOID,          MFQ_OK};
    for (size_t fault = 0; fault < COUNT_OF(wanted); fault++) {
        cloud nodes = cloud_copy(&sound);
        if (fault == 0)
            mfq_multiply(2, nodes.normals + 14, -1);
        else if (fault < 3)
            cloud_add_y(&nodes, (double[]){0, fault == 1 ? 1 + h : 1.3});
        else
            cloud_remove_ball(&nodes, (double[]){0.6, fault == 3 ? 0.8 : 0},
                              (fault < 5 ? 8 : 2) * h);
        rule found;
        assert_refused(cloud_weights(&nodes, mfq_weights, NULL, &found), wanted[fault], "");
        if (wanted[fault] == MFQ_OK) {
            assert_non_null(strstr(found.report.warning_text, "void"));
            rule_free(&found);
        }
        cloud_free(&nodes);
    }
    cloud_free(&sound);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smooth_and_creased_boundaries_with_each_kind_of_nodes),
        cmocka_unit_test(pieces_and_holes_are_counted),
        cmocka_unit_test(nodes_in_single_precision),
        cmocka_unit_test(threads_do_not_show_and_the_estimate_holds),
        cmocka_unit_test(a_closed_surface_and_one_with_an_opening),
        cmocka_unit_test(faults_are_still_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
