/* Holes, separate pieces, thin parts and narrow gaps. */
#include "robust/waves.h"

/* The default order, 5, must show as an order of 4 or more between two spacings. In 2D the errors
 * are averaged over seeds; in 3D one seed has nodes enough. */
static void check_convergence(mfq_method method, const domain *shape, double coarse, double fine)
{
    double squares[2] = {0};
    for (int level = 0; level < 2; level++)
        for (uint64_t seed = 0; seed < (shape->dim == 2 ? 3U : 1U); seed++) {
            const sampling how = {.spacing = level ? fine : coarse, .seed = seed};
            squares[level] += pow(sampled_error(method, shape, how), 2);
        }
    assert_at_most(4, log(squares[0] / squares[1]) / 2 / log(coarse / fine));
}

static void check_topology(const domain *shape, double spacing, int pieces, int holes)
{
    cloud nodes = domain_sample(shape, (sampling){.spacing = spacing});
    rule weights = rule_by(MFQ_METHOD_AUTO, &nodes);
    assert_int_equal(weights.report.pieces, pieces);
    assert_int_equal(weights.report.holes, holes);
    assert_int_equal(weights.report.warnings, 0);
    assert_at_most(wave_error(shape, &nodes, &weights), shape->dim == 2 ? 1e-5 : 1e-3);
    rule_free(&weights);
    cloud_free(&nodes);
}

TEST(a_hole_costs_at_most_a_digit)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        const domain hole = domain_ball(dim, (double[]){0.1, -0.05, 0}, 0.35);
        const domain shape = domain_less(&ball, &hole);
        FOR_EACH_METHOD(method)
        {
            assert_at_most(sampled_error(method, &shape, (sampling){.spacing = usual_spacing(dim)}),
                           10 * clean_error(method, dim));
        }
        check_topology(&shape, usual_spacing(dim), 1, 1);
    }
}

TEST(several_holes_converge)
{
    const domain disk = domain_ball(2, origin, 1);
    const domain round = domain_ball(2, (double[]){-0.4, 0.1}, 0.25);
    const domain square = domain_box(2, (double[]){0.2, -0.4}, (double[]){0.6, 0.1});
    const domain holes = domain_union(&round, &square);
    const domain shape = domain_less(&disk, &holes);
    check_topology(&shape, 0.03, 1, 2);
    FOR_EACH_METHOD(method)
    {
        check_convergence(method, &shape, 0.045, 0.018);
    }
}

TEST(a_cavity_converges)
{
    const domain ball = domain_ball(3, origin, 1);
    const domain cavity = domain_ball(3, origin, 0.45);
    const domain shell = domain_less(&ball, &cavity);
    FOR_EACH_METHOD(method)
    {
        check_convergence(method, &shell, 0.15, 0.085);
    }
}

TEST(each_piece_has_its_own_scale)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain large = domain_ball(dim, (double[]){-0.8, 0, 0}, 0.7);
        const domain small = domain_ball(dim, (double[]){0.9, 0.3, 0}, 0.5);
        const domain both = domain_union(&large, &small);
        check_topology(&both, 0.8 * usual_spacing(dim), 2, 0);
        FOR_EACH_METHOD(method)
        {
            check_convergence(method, &both, dim == 2 ? 0.05 : 0.13, dim == 2 ? 0.022 : 0.07);
        }
    }
}

TEST(an_island_in_a_hole)
{
    const domain outer = domain_ball(2, origin, 1);
    const domain hole = domain_ball(2, origin, 0.5);
    const domain ring = domain_less(&outer, &hole);
    const domain island = domain_ball(2, origin, 0.47);
    const domain shape = domain_union(&ring, &island);
    check_topology(&shape, 0.03, 2, 1);
}

TEST(pieces_one_spacing_apart)
{
    for (int dim = 2; dim <= 3; dim++) {
        const double h = 0.8 * usual_spacing(dim);
        const domain left = domain_box(dim, (double[]){-1, -0.5, -0.5}, (double[]){0, 0.5, 0.5});
        const domain right = domain_box(dim, (double[]){h, -0.5, -0.5}, (double[]){0.9, 0.5, 0.5});
        const domain both = domain_union(&left, &right);
        check_topology(&both, h, 2, 0);
    }
}

TEST(a_thin_strip_and_a_thin_plate_converge)
{
    for (int dim = 2; dim <= 3; dim++) {
        const double half = dim == 2 ? 0.04 : 0.11; /* two coarse spacings in all */
        const domain thin = domain_box(dim, (double[]){-half, -1, -1}, (double[]){half, 1, 1});
        FOR_EACH_METHOD(method)
        {
            check_convergence(method, &thin, half, dim == 2 ? half / 3 : half / 1.8);
        }
    }
}

static domain slit_square(double width)
{
    const double h = width / 2;
    const double corners[] = {-0.7, -0.7, 0.7, -0.7, 0.7, -h,  -0.1, -h,
                              -0.1, h,    0.7, h,    0.7, 0.7, -0.7, 0.7};
    return domain_polygon(8, corners);
}

/* The slit stays one spacing wide as the nodes are refined. Beside its two re-entrant corners the
 * error swings with the seed, so this is a mean. */
static double slit_error(int dim, double spacing)
{
    const domain square = slit_square(spacing);
    const domain shape = dim == 2 ? square : domain_prism(&square, -0.3, 0.3);
    const int seeds = dim == 2 ? 8 : 1;
    double logarithms = 0;
    for (int seed = 0; seed < seeds; seed++)
        logarithms +=
            log(sampled_error(MFQ_METHOD_AUTO, &shape, (sampling){spacing, .seed = seed}));
    return exp(logarithms / seeds);
}

TEST(stencils_do_not_reach_across_a_slit)
{
    for (int dim = 2; dim <= 3; dim++) {
        const double coarse = dim == 2 ? 0.05 : 0.11, fine = dim == 2 ? 0.02 : 0.06;
        const double constant = dim == 2 ? 5 : 12;
        assert_at_most(slit_error(dim, coarse), constant * mfq_power(coarse, 4));
        assert_at_most(slit_error(dim, fine), constant * mfq_power(fine, 4));
    }
}

TEST(splines_across_a_slit_get_a_warning)
{
    const domain shape = slit_square(0.03);
    cloud nodes = domain_sample(&shape, (sampling){.spacing = 0.03});
    rule weights = rule_by(MFQ_METHOD_BSP, &nodes);
    assert_int_equal(weights.report.holes, 0);
    assert_true(weights.report.warnings & MFQ_WARNING_OTHER_METHOD);
    assert_non_null(strstr(weights.report.warning_text, "MFD or cells suit"));
    rule_free(&weights);
    cloud_free(&nodes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hole_costs_at_most_a_digit),
        cmocka_unit_test(several_holes_converge),
        cmocka_unit_test(a_cavity_converges),
        cmocka_unit_test(each_piece_has_its_own_scale),
        cmocka_unit_test(an_island_in_a_hole),
        cmocka_unit_test(pieces_one_spacing_apart),
        cmocka_unit_test(a_thin_strip_and_a_thin_plate_converge),
        cmocka_unit_test(stencils_do_not_reach_across_a_slit),
        cmocka_unit_test(splines_across_a_slit_get_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
