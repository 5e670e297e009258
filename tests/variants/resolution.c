/* X, the stencils' sizes and the knots. */
#include "variants/small.h"

static void find_box(const cloud *nodes, int axis, double *middle, double *length)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (int64_t i = 0; i < nodes->ny; i++) {
        low = fmin(low, nodes->y[2 * i + axis]);
        high = fmax(high, nodes->y[2 * i + axis]);
    }
    *middle = (low + high) / 2;
    *length = high - low;
}

/* The lines of the fewest cells of this side that cover the nodes, centred on them. */
static int grid_lines(const cloud *nodes, int axis, double step, double *first)
{
    double middle = 0;
    double length = 0;
    find_box(nodes, axis, &middle, &length);
    const int cells = (int)ceil(length / step);
    *first = middle - cells * step / 2;
    return cells + 1;
}

TEST(stencils_have_the_given_sizes)
{
    small_case job = small_case_create();
    job.variants.stencil_size = 27;
    job.variants.boundary_stencil_size = 17;
    assert_published_weights(&job);
    small_case_free(&job);
}

TEST(the_grid_has_the_given_step)
{
    small_case job = small_case_create();
    const double spacing = 0.3;
    const double ratio = 2.5;
    double first[2];
    const int columns = grid_lines(&job.nodes, 0, ratio * spacing, first);
    const int rows = grid_lines(&job.nodes, 1, ratio * spacing, first + 1);
    cloud grid = {.dim = 2};
    for (int j = 0; j < rows; j++)
        for (int i = 0; i < columns; i++)
            cloud_add_y(&grid,
                        (double[]){first[0] + i * ratio * spacing, first[1] + j * ratio * spacing});
    job.variants.nx = grid.ny;
    job.variants.x = grid.y;
    dense_system system = with_perimeter(&job);

    job.variants.nx = 0;
    job.variants.x = NULL;
    job.variants.x_grid = 1;
    job.variants.x_ratio = ratio;
    job.variants.spacing = spacing;
    assert_weights(&job, dense_least_norm(&system, 1, 1, 0));
    dense_free(&system);
    cloud_free(&grid);
    small_case_free(&job);
}

/* The Y of a generated set repeats its corners, and is the natural X. */
TEST(a_node_that_stands_twice_in_x_counts_once)
{
    small_case job = small_case_create();
    dense_system system = with_perimeter(&job);
    cloud_add_y(&job.x, job.x.y);
    cloud_add_y(&job.x, job.x.y + 2 * (job.x.ny - 7));
    job.variants.nx = job.x.ny;
    job.variants.x = job.x.y;
    assert_weights(&job, dense_least_norm(&system, 1, 1, 0));
    dense_free(&system);
    small_case_free(&job);
}

TEST(shared_stencils_are_accurate_on_every_kind_of_x)
{
    const domain shape = domain_paper("ellipse");
    cloud nodes = domain_sample(&shape, (sampling){.spacing = 0.04});
    cloud x = domain_sample(&shape, (sampling){.spacing = 0.07, .seed = 1});
    const mfq_variants choices[] = {
        {.nx = x.ny, .x = x.y}, {.x_grid = 1}, {.x_ratio = 1.75}, {.stencil_size = 45}};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        rule weights = variant_rule(&nodes, (mfq_options){0}, choices[i]);
        assert_int_equal(weights.report.method, MFQ_METHOD_MFD);
        assert_at_most(score_rule(&shape, &nodes, &weights).f2, 3e-5);
        if (choices[i].nx || choices[i].x_ratio > 0)
            assert_near(weights.report.equations / (2.0 * x.ny), 1, 0.1);
        rule_free(&weights);
    }
    cloud_free(&x);
    cloud_free(&nodes);
}

/* The error of the divergence theorem for the field ((x - knot)_+^2, 0). */
static double spline_defect(const cloud *nodes, const rule *weights, double knot)
{
    double sum = 0;
    for (int64_t i = 0; i < nodes->ny; i++)
        sum += weights->w[i] * 2 * fmax(nodes->y[2 * i] - knot, 0);
    for (int64_t j = 0; j < nodes->nz; j++)
        sum -= weights->v[j] * nodes->normals[2 * j] * pow(fmax(nodes->z[2 * j] - knot, 0), 2);
    return fabs(sum);
}

TEST(the_rule_is_exact_for_splines_on_the_given_knots_alone)
{
    const domain shape = domain_paper("ellipse");
    cloud nodes = domain_sample(&shape, (sampling){.spacing = 0.05});
    const mfq_variants variants = {.knot_ratio = 3.3, .spacing = 0.07, .rank_tolerance = 1e-13};
    const double step = variants.knot_ratio * variants.spacing;
    rule weights = variant_rule(&nodes, (mfq_options){.order = 3}, variants);
    assert_int_equal(weights.report.method, MFQ_METHOD_BSP);

    double first = 0;
    const int lines = grid_lines(&nodes, 0, step, &first);
    double between = 0;
    for (int i = 1; i < lines - 1; i++) {
        assert_at_most(spline_defect(&nodes, &weights, first + i * step), 1e-11);
        between = fmax(between, spline_defect(&nodes, &weights, first + (i + 0.5) * step));
    }
    assert_true(between > 1e-6);
    rule_free(&weights);
    cloud_free(&nodes);
}

/* The paper's Table 2 has such rules, with K up to 129. */
TEST(a_prescribed_rule_that_swings_is_only_warned_of)
{
    const domain ellipse = domain_paper("ellipse");
    cloud nodes = domain_sample(&ellipse, (sampling){.spacing = 0.031, .kind = NODES_RANDOM});
    cloud_make_open(&nodes);
    rule weights = variant_rule(&nodes, (mfq_options){.order = 5},
                                (mfq_variants){.x_grid = 1,
                                               .x_ratio = 1.7,
                                               .spacing = 0.031,
                                               .stencil_per_node = 1,
                                               .objective = MFQ_OBJECTIVE_NORM_2});
    assert_true(weights.report.warnings & MFQ_WARNING_UNSTABLE);
    assert_at_most(score_rule(&ellipse, &nodes, &weights).f2, 1e-3);
    rule_free(&weights);
    cloud_free(&nodes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stencils_have_the_given_sizes),
        cmocka_unit_test(the_grid_has_the_given_step),
        cmocka_unit_test(a_node_that_stands_twice_in_x_counts_once),
        cmocka_unit_test(shared_stencils_are_accurate_on_every_kind_of_x),
        cmocka_unit_test(the_rule_is_exact_for_splines_on_the_given_knots_alone),
        cmocka_unit_test(a_prescribed_rule_that_swings_is_only_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
