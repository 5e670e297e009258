/* The places where a layout of cells can go wrong, and what cells refuse. */
#include "robust/waves.h"

#include <mfquad/variants.h>

static rule firm_rule(const cloud *nodes)
{
    rule weights = rule_by(MFQ_METHOD_CELLS, nodes);
    assert_int_equal(weights.report.order, 5);
    assert_int_equal(weights.report.warnings, 0);
    return weights;
}

static void add_circle(cloud *nodes, const double *centre, double radius, int count, double sense)
{
    for (int i = 0; i < count; i++) {
        const double c = cos(2 * MFQ_PI * (i + 0.3) / count),
                     s = sin(2 * MFQ_PI * (i + 0.3) / count);
        cloud_add_boundary(nodes, (double[]){centre[0] + radius * c, centre[1] + radius * s},
                           (double[]){sense * c, sense * s});
    }
}

TEST(many_holes_of_six_nodes_keep_their_size)
{
    enum { ROW = 5, AROUND = 6, STEPS = 60 };
    const double h = 2.0 / STEPS, radius = 0.9 * h, pitch = 0.29;
    cloud nodes = {.dim = 2};
    add_circle(&nodes, origin, 1, 188, 1);
    for (int i = 0; i < ROW * ROW; i++) {
        const int place[] = {i % ROW - ROW / 2, i / ROW - ROW / 2};
        add_circle(&nodes, (double[]){pitch * place[0], pitch * place[1]}, radius, AROUND, -1);
    }
    for (int i = 0; i < STEPS * STEPS; i++) {
        const int place[] = {i % STEPS, i / STEPS};
        const double x[] = {h * (place[0] + 0.5) - 1, h * (place[1] + 0.5) - 1};
        double offset[2];
        for (int k = 0; k < 2; k++)
            offset[k] = x[k] - pitch * fmin(2, fmax(-2, round(x[k] / pitch)));
        if (mfq_norm(2, x) < 1 - h / 2 && mfq_norm(2, offset) > radius + h / 2)
            cloud_add_y(&nodes, x);
    }
    rule weights = firm_rule(&nodes);
    assert_near(weights.report.volume / (MFQ_PI * (1 - ROW * ROW * radius * radius)), 1, 3e-4);
    for (const double *v = weights.v + 188; v < weights.v + nodes.nz; v += AROUND)
        assert_near((v[0] + v[1] + v[2] + v[3] + v[4] + v[5]) / (2 * MFQ_PI * radius), 1,
                    0.01); /* its tiles are 10% too long */
    rule_free(&weights);
    cloud_free(&nodes);
}

TEST(a_coarse_outer_wall_leaves_a_tiny_inner_one_alone)
{
    enum { AROUND = 27, RINGS = 28 };
    const double growth = 1 + 2 * MFQ_PI / AROUND, radius = pow(growth, -RINGS);
    cloud nodes = {.dim = 2};
    add_circle(&nodes, origin, radius, AROUND, -1);
    add_circle(&nodes, origin, 1, AROUND, 1);
    for (int ring = 1; ring < RINGS; ring++)
        for (int i = 0; i < AROUND; i++)
            cloud_add_y(&nodes, (double[]){nodes.z[2 * i] * pow(growth, ring),
                                           nodes.z[2 * i + 1] * pow(growth, ring)});
    rule weights = firm_rule(&nodes);
    double integral = 0;
    for (ptrdiff_t j = 0; j < AROUND; j++)
        integral += weights.v[j] * exp(nodes.z[2 * j] / radius);
    const double bessel_i0 = 1.2660658777520084; /* at 1 */
    assert_near(integral / (2 * MFQ_PI * radius * bessel_i0), 1, 1e-4);
    rule_free(&weights);
    cloud_free(&nodes);
}

TEST(the_tip_of_a_notch_may_lie_anywhere_in_its_box)
{
    const double upright[] = {-0.7, -0.7, 0.7,  -0.7, 0.7, -0.08, -0.1,
                              0,    0.7,  0.08, 0.7,  0.7, -0.7,  0.7};
    for (int turn = 0; turn < 16; turn++) {
        const double c = cos(0.41 * turn), s = sin(0.41 * turn);
        double corners[COUNT_OF(upright)];
        for (size_t i = 0; i < COUNT_OF(upright); i += 2) {
            corners[i] = c * upright[i] - s * upright[i + 1];
            corners[i + 1] = s * upright[i] + c * upright[i + 1];
        }
        const domain shape = domain_polygon(COUNT_OF(upright) / 2, corners);
        cloud nodes = domain_sample(&shape, (sampling){.spacing = 0.03, .seed = (uint64_t)turn});
        rule weights = firm_rule(&nodes);
        assert_true(weights.report.coarsening == 1);
        assert_at_most(wave_error(&shape, &nodes, &weights), 3e-5);
        rule_free(&weights);
        cloud_free(&nodes);
    }
}

TEST(normals_that_are_a_little_off_give_no_huge_weights)
{
    const domain shape = domain_paper("ellipse");
    const double h = 0.02, tilt = 1e-4;
    cloud nodes = domain_sample(&shape, (sampling){.spacing = h});
    for (double *n = nodes.normals; n < nodes.normals + 2 * nodes.nz; n += 2) {
        const double angle = atan2(n[1], n[0]), off = angle + tilt * sin(2 * angle);
        n[0] = cos(off);
        n[1] = sin(off);
    }
    rule weights = firm_rule(&nodes);
    const score errors = score_rule(&shape, &nodes, &weights);
    assert_at_most(fmax(errors.f2, errors.g2), tilt);
    assert_at_most(weights.report.stability_v, 6);
    rule_free(&weights);
    cloud_free(&nodes);
}

static void check_refusal(cloud nodes, mfq_options options, mfq_status status, const char *text)
{
    options.size = sizeof options;
    rule weights;
    assert_refused(cloud_weights(&nodes, mfq_weights_cells, &options, &weights), status, text);
    cloud_free(&nodes);
}

TEST(what_cells_cannot_do_is_named)
{
    cloud line = {.dim = 1};
    cloud_add_boundary(&line, (double[]){0}, (double[]){-1});
    cloud_add_boundary(&line, (double[]){1}, (double[]){1});
    for (int i = 1; i < 40; i++)
        cloud_add_y(&line, (double[]){i / 40.0});
    check_refusal(line, (mfq_options){0}, MFQ_UNSUPPORTED, "cells do not serve 1 or 4 dimensions");

    const domain ball = domain_ball(3, origin, 1);
    const sampling how = {.spacing = usual_spacing(3)};
    const mfq_variants variants = {sizeof variants, .knot_ratio = 3};
    check_refusal(domain_sample(&ball, how), (mfq_options){.variants = &variants},
                  MFQ_INVALID_ARGUMENT, "cells have none");
    check_refusal(domain_sample(&ball, how), (mfq_options){.memory_limit = 1 << 20},
                  MFQ_MEMORY_LIMIT, "try a lower order");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_holes_of_six_nodes_keep_their_size),
        cmocka_unit_test(a_coarse_outer_wall_leaves_a_tiny_inner_one_alone),
        cmocka_unit_test(the_tip_of_a_notch_may_lie_anywhere_in_its_box),
        cmocka_unit_test(normals_that_are_a_little_off_give_no_huge_weights),
        cmocka_unit_test(what_cells_cannot_do_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
