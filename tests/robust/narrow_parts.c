/* Fins, necks and thin walls, whose weights the equations tie only loosely to the rest. */
#include "robust/waves.h"

static domain block_with_fin(double width)
{
    const double y = width / 2;
    return domain_polygon(8,
                          (double[]){-1, -0.5, 0, -0.5, 0, -y, 1, -y, 1, y, 0, y, 0, 0.5, -1, 0.5});
}

static domain dumbbell(double width)
{
    const double y = width / 2;
    return domain_polygon(12, (double[]){-1,  -0.5, -0.2, -0.5, -0.2, -y,  0.3, -y,
                                         0.3, -0.3, 1,    -0.3, 1,    0.3, 0.3, 0.3,
                                         0.3, y,    -0.2, y,    -0.2, 0.5, -1,  0.5});
}

/* One piece, and either an error below the bound or a warning. */
static void check_honest(const domain *shape, double spacing, double bound)
{
    cloud nodes = domain_sample(shape, (sampling){.spacing = spacing});
    FOR_EACH_METHOD(method)
    {
        rule weights = rule_by(method, &nodes);
        const double error = wave_error(shape, &nodes, &weights);
        assert_int_equal(weights.report.pieces, 1);
        assert_at_most(error, weights.report.warnings ? 3 * bound : bound);
        rule_free(&weights);
    }
    cloud_free(&nodes);
}

TEST(a_fin_or_a_neck_keeps_the_scale_of_the_body)
{
    const double spacing = 0.025;
    for (int spacings = 1; spacings <= 4; spacings++) {
        const domain fin = block_with_fin(spacings * spacing);
        const domain neck = dumbbell(spacings * spacing);
        check_honest(&fin, spacing, spacings < 3 ? 5e-3 : 1e-3);
        check_honest(&neck, spacing, spacings < 3 ? 5e-3 : 1e-3);
    }
}

TEST(mfd_holds_at_a_neck_of_two_spacings)
{
    const domain neck = dumbbell(0.1);
    cloud nodes = domain_sample(&neck, (sampling){.spacing = 0.05});
    rule weights = rule_by(MFQ_METHOD_MFD, &nodes);
    assert_at_most(wave_error(&neck, &nodes, &weights), 3e-3);
    rule_free(&weights);
    cloud_free(&nodes);
}

TEST(a_fin_in_space_keeps_its_scale)
{
    const domain section = block_with_fin(0.2);
    const domain fin = domain_prism(&section, -0.4, 0.4);
    check_honest(&fin, 0.1, 1e-2);
}

TEST(a_fin_on_a_surface_alone_keeps_its_scale)
{
    const domain section = block_with_fin(0.12);
    const domain fin = domain_prism(&section, -0.4, 0.4);
    cloud nodes = domain_sample(&fin, (sampling){.spacing = 0.04});
    mfq_nodes *set = NULL;
    mfq_report report = MFQ_REPORT_INIT;
    assert_ok(mfq_nodes_create(3, 0, NULL, nodes.nz, nodes.z, nodes.normals, &set));
    assert_ok(mfq_weights_surface(set, NULL, NULL, &report));
    assert_near(report.boundary_measure / fin.measure.boundary, 1, 3e-3);
    mfq_nodes_destroy(set);
    cloud_free(&nodes);
}

/* The error swings tenfold with the place of the knots, so each level is a mean of spacings. */
static double neck_error(double spacing)
{
    enum { SPACINGS = 4 };
    const domain shape = dumbbell(0.12);
    double logarithms = 0;
    for (int i = 0; i < SPACINGS; i++)
        logarithms += log(sampled_error(MFQ_METHOD_AUTO, &shape,
                                        (sampling){.spacing = spacing * (1 + 0.03 * i)}));
    return exp(logarithms / SPACINGS);
}

TEST(a_neck_converges)
{
    assert_at_most(4, log(neck_error(0.04) / neck_error(0.01)) / log(4));
}

TEST(a_hole_may_have_corners_or_lie_near_the_wall)
{
    const domain disk = domain_ball(2, origin, 1);
    const domain holes[] = {domain_polygon(3, (double[]){-0.4, -0.2, 0.5, -0.3, 0, 0.4}),
                            domain_ball(2, (double[]){0.54, 0}, 0.4)};
    for (size_t i = 0; i < COUNT_OF(holes); i++) {
        const domain shape = domain_less(&disk, holes + i);
        cloud nodes = domain_sample(&shape, (sampling){.spacing = 0.03});
        rule weights = rule_by(MFQ_METHOD_AUTO, &nodes);
        assert_int_equal(weights.report.holes, 1);
        assert_at_most(wave_error(&shape, &nodes, &weights), i == 0 ? 1e-4 : 1e-6);
        rule_free(&weights);
        cloud_free(&nodes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fin_or_a_neck_keeps_the_scale_of_the_body),
        cmocka_unit_test(mfd_holds_at_a_neck_of_two_spacings),
        cmocka_unit_test(a_fin_in_space_keeps_its_scale),
        cmocka_unit_test(a_fin_on_a_surface_alone_keeps_its_scale),
        cmocka_unit_test(a_neck_converges),
        cmocka_unit_test(a_hole_may_have_corners_or_lie_near_the_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
