/* The error estimate, over pairs of a rule and an integrand with a known integral. */
#include "support/testing.h"

#include "support/support.h"

enum { MOST_PAIRS = 1024, WAVES = 3 };

typedef struct ratios {
    int count;
    double of_estimate_to_error[MOST_PAIRS];
} ratios;

/* The nodes and weights of one integral, over the domain or its boundary. */
typedef struct side {
    int dim;
    int64_t count;
    const double *points;
    double *weights, *companions;
} side;

static side side_of(int dim, int64_t count, const double *points)
{
    return (side){dim, count, points, must_allocate(count, sizeof(double)),
                  must_allocate(MFQ_COMPANIONS * count, sizeof(double))};
}

static void add_pair(side on, integrand f, const void *context, double exact, ratios *all)
{
    double *values = must_allocate(on.count, sizeof *values);
    for (int64_t i = 0; i < on.count; i++)
        values[i] = f(context, on.dim, on.points + i * on.dim);
    double integral = 0;
    double estimate = 0;
    assert_ok(mfq_integrate(on.count, values, on.weights, MFQ_COMPANIONS, on.companions, &integral,
                            &estimate));
    all->of_estimate_to_error[all->count++] = estimate / fabs(integral - exact);
    free(values);
}

static void add_pairs(const side *sides, integrand f, const void *context, integrals exact,
                      ratios *all)
{
    add_pair(sides[0], f, context, exact.interior, all);
    add_pair(sides[1], f, context, exact.boundary, all);
}

static void add_integrands(const domain *shape, const side *sides, mfq_random *random, ratios *all)
{
    if (!shape->integrate_wave) {
        add_pairs(sides, runge_at, shape->runge_centre, shape->runge, all);
        add_pairs(sides, franke_at, NULL, shape->franke, all);
    }
    for (int i = 0; i < WAVES && shape->integrate_wave; i++) {
        wave f = {.phase = mfq_random_uniform(random)};
        for (int k = 0; k < shape->dim; k++)
            f.k[k] = mfq_power(3, i) * (2 * mfq_random_uniform(random) - 1);
        add_pairs(sides, wave_at, &f, domain_wave_integrals(shape, &f), all);
    }
}

/* The kind of nodes, the method, the order and the measure vary with the seed. */
static void add_rule(const domain *shape, uint64_t seed, ratios *all)
{
    mfq_random random = {seed};
    const double spacing = shape->dim == 2 ? 0.03 + 0.03 * mfq_random_uniform(&random) : 0.1;
    cloud nodes =
        domain_sample(shape, (sampling){spacing, (node_kind)(seed / 2 % NODE_KINDS), .seed = seed});
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = (mfq_method)(1 + seed % 3);
    options.order = 3 + (int)(mfq_random_bits(&random) % (shape->dim == 2 ? 5 : 3));
    options.boundary_measure = seed % 3 ? 0 : shape->measure.boundary;

    const side sides[] = {side_of(nodes.dim, nodes.ny, nodes.y),
                          side_of(nodes.dim, nodes.nz, nodes.z)};
    mfq_nodes *set = NULL;
    assert_ok(
        mfq_nodes_create(nodes.dim, nodes.ny, nodes.y, nodes.nz, nodes.z, nodes.normals, &set));
    assert_ok(mfq_weights_companions(set, &options, MFQ_COMPANIONS, sides[0].weights,
                                     sides[1].weights, sides[0].companions, sides[1].companions,
                                     NULL));
    add_integrands(shape, sides, &random, all);
    for (int s = 0; s < 2; s++) {
        free(sides[s].weights);
        free(sides[s].companions);
    }
    mfq_nodes_destroy(set);
    cloud_free(&nodes);
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

TEST(the_estimate_is_seldom_too_small_and_not_far_too_large)
{
    const double low[] = {-0.9, -0.6, -0.5};
    const double high[] = {0.7, 0.8, 0.6};
    const domain disk = domain_ball(2, (double[]){0.1, 0}, 1);
    const domain hole = domain_ball(2, (double[]){0, 0.2}, 0.3);
    const domain shapes[] = {
        domain_paper("ellipse"),  domain_paper("sector"),    domain_paper("cassini"),
        domain_box(2, low, high), domain_less(&disk, &hole), domain_paper("ellipsoid"),
        domain_paper("lshape"),   domain_paper("torus"),     domain_box(3, low, high)};
    ratios all = {0};
    uint64_t seed = 0;
    for (const domain *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++)
        for (int i = 0; i < (shape->dim == 2 ? 16 : 4); i++)
            add_rule(shape, seed++, &all);

    double *sorted = all.of_estimate_to_error;
    qsort(sorted, all.count, sizeof *sorted, ascending);
    int too_small = 0;
    while (sorted[too_small] < 1)
        too_small++;
    print_message("%d pairs: %d estimates are too small; in the median, %.1f times the error\n",
                  all.count, too_small, sorted[all.count / 2]);
    assert_true(all.count >= 200);
    assert_at_most(too_small, 0.03 * all.count);
    assert_at_most(0.1, *sorted);
    assert_at_most(sorted[all.count / 2], 15);
    assert_at_most(sorted[all.count * 9 / 10], 300);
}

TEST(the_sum_is_compensated)
{
    double integral = 0;
    assert_ok(mfq_integrate(3, (double[]){1e20, 3, -1e20}, (double[]){1, 0.5, 1}, 0, NULL,
                            &integral, NULL));
    assert_true(integral == 1.5);
}

TEST(an_estimate_needs_companions_and_finite_values)
{
    const double ones[] = {1, 1};
    double error = 0;
    assert_refused(mfq_integrate(2, ones, ones, 0, NULL, NULL, &error), MFQ_INVALID_ARGUMENT,
                   "needs companion rules");
    assert_refused(mfq_integrate(2, (double[]){1, NAN}, ones, 1, ones, NULL, &error),
                   MFQ_INVALID_ARGUMENT, "value 1 is nan");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_estimate_is_seldom_too_small_and_not_far_too_large),
        cmocka_unit_test(the_sum_is_compensated),
        cmocka_unit_test(an_estimate_needs_companions_and_finite_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
