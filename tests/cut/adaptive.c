/* Integration to a tolerance, through its C call. tests/cut/test_program.py has many more pairs. */
#include "base/memory.h"
#include "base/sort.h"
#include "cut/turned.h"
#include "support/testing.h"

static const wave ripple = {{4.3, -2.9, 3.1}, 0.4};

typedef struct probe {
    const turned *body;
    double (*f)(const double *own);
    MFQ_LIST(mfq_xyz) seen;
} probe;

static int evaluate(void *context, int64_t count, const double *x, double *values)
{
    probe *p = context;
    const int dim = p->body->outline.dim;
    for (int64_t i = 0; i < count; i++) {
        mfq_xyz own;
        untilt(p->body->tilt, dim, x + i * dim, own.x);
        values[i] = p->f(own.x);
        assert_true(mfq_list_push(p->seen, own));
    }
    return 0;
}

static mfq_status integrate(const turned *body, bool by_patches, double (*f)(const double *),
                            mfq_goal goal, mfq_estimate *result)
{
    probe p = {body, .f = f};
    mfq_shape *shape = by_patches ? turned_patches(body) : turned_level_set(body);
    goal.size = sizeof goal;
    *result = (mfq_estimate)MFQ_ESTIMATE_INIT;
    const mfq_status status = mfq_integrate_shape(shape, evaluate, &p, &goal, NULL, result);
    int64_t *first = mfq_alloc(p.seen.count, sizeof *first);
    if (result->nodes > 0) {
        assert_int_equal(result->nodes, p.seen.count);
        assert_int_equal(mfq_name_points(p.seen.count, p.seen.items, first), MFQ_OK);
    }
    for (int64_t i = 0; i < result->nodes; i++) {
        assert_int_equal(first[i], i);
        assert_at_most(body->level(p.seen.items[i].x),
                       goal.over_boundary || by_patches ? 10 * goal.tolerance + 1e-6 : 0);
    }
    MFQ_FREE_ALL(first, p.seen.items);
    mfq_shape_destroy(shape);
    return status;
}

static double waves(const double *x)
{
    return cos(mfq_dot(3, ripple.k, x) + ripple.phase);
}

TEST(domains_and_boundaries_of_each_kind)
{
    const int bodies[] = {CONE, SHELL, SECTOR, PLATE};
    for (size_t i = 0; i < 4 * COUNT_OF(bodies); i++) {
        turned body = turned_solid(bodies[i / 4]);
        const bool by_patches = i % 4 / 2;
        if (bodies[i / 4] == SHELL && i % 4) /* its boundary is the ball's twice */
            continue;
        body.tilt = 0.3;
        const mfq_goal goal = {.tolerance = body.outline.dim == 2 ? 1e-9 : 1e-4,
                               .over_boundary = (int)(i % 2)};
        const integrals both = turned_integrals(&body, &ripple);
        mfq_estimate found;
        assert_ok(integrate(&body, by_patches, waves, goal, &found));
        assert_at_most(found.error, goal.tolerance * fabs(found.integral));
        assert_near(found.integral / (i % 2 ? both.boundary : both.interior), 1, goal.tolerance);
    }
}

static double ring(const double *x)
{
    return mfq_norm(2, x) < 0.5;
}

TEST(at_the_limit_the_best_result_comes_with_its_error)
{
    const turned disk = turned_solid(DISK);
    mfq_estimate found;
    assert_refused(
        integrate(&disk, false, ring, (mfq_goal){.tolerance = 1e-9, .max_nodes = 20000}, &found),
        MFQ_NOT_CONVERGED, "allow more than 20000 nodes");
    assert_in_range(found.nodes, 19000, 20000);
    assert_near(found.integral, MFQ_PI / 4, found.error);
    assert_at_most(found.error, 2e-2);
}

static double needle(const double *x)
{
    return exp(x[0]) + 1e6 * exp(-1e6 * (mfq_power(x[0] - 0.31, 2) + mfq_power(x[1] + 0.47, 2)));
}

TEST(a_needle_is_found_among_the_least_nodes)
{
    const turned disk = turned_solid(DISK);
    const double background = 3.550999378424362; /* 2 pi I_1(1) */
    mfq_estimate found;
    assert_ok(integrate(&disk, false, needle, (mfq_goal){.min_nodes = 200000}, &found));
    assert_near(found.integral / (background + MFQ_PI), 1, 1e-6);
    assert_in_range(found.nodes, 200000, 220000);
}

static double too_strong(const double *x)
{
    return 1 / mfq_dot(2, x, x);
}

TEST(a_divergent_integral_is_not_claimed)
{
    const turned disk = turned_solid(DISK);
    mfq_estimate found;
    assert_refused(integrate(&disk, false, too_strong, (mfq_goal){.tolerance = 1e-3}, &found),
                   MFQ_NOT_CONVERGED, "or not integrable");
}

static double odd(const double *x)
{
    return sin(3 * x[0]) * exp(x[1]);
}

/* The first boxes alone reach 1e-6, so a looser tolerance would show nothing. Each of these must be
 * met, and must end the search long before rounding does. */
TEST(an_integral_of_zero_ends_at_rounding_or_at_the_absolute_tolerance)
{
    const turned disk = turned_solid(DISK);
    mfq_estimate fine, coarse;
    assert_ok(integrate(&disk, false, odd, (mfq_goal){0}, &fine));
    assert_near(fine.integral, 0, 1e-10);
    assert_at_most(fine.error, 1e-10);
    for (int digits = 7; digits <= 8; digits++) {
        const double tolerance = pow(10, -digits);
        assert_ok(
            integrate(&disk, false, odd, (mfq_goal){.absolute_tolerance = tolerance}, &coarse));
        assert_near(coarse.integral, 0, tolerance);
        assert_at_most(coarse.error, tolerance);
        assert_at_most(tolerance / 10, coarse.error);
        assert_true(4 * coarse.nodes < fine.nodes);
    }
}

static double root(const double *x)
{
    return sqrt(x[0]);
}

static int give_up(void *context, int64_t count, const double *x, double *values)
{
    (void)context, (void)count, (void)x, (void)values;
    return 1;
}

TEST(refusals)
{
    const turned disk = turned_solid(DISK);
    mfq_estimate found;
    assert_refused(integrate(&disk, false, root, (mfq_goal){0}, &found), MFQ_INVALID_ARGUMENT,
                   "not a number at (-");
    assert_refused(integrate(&disk, false, odd, (mfq_goal){.tolerance = -1}, &found),
                   MFQ_INVALID_ARGUMENT, "tolerance is -1");
    assert_refused(integrate(&disk, false, odd, (mfq_goal){.max_nodes = 5}, &found),
                   MFQ_INVALID_ARGUMENT, "at least 20000");
    assert_refused(integrate(&disk, false, odd, (mfq_goal){.min_nodes = 1500000}, &found),
                   MFQ_INVALID_ARGUMENT, "half of their limit, which is 2000000");
    mfq_shape *shape = turned_level_set(&disk);
    assert_refused(mfq_integrate_shape(shape, give_up, NULL, NULL, NULL, &found), MFQ_CANCELLED,
                   "by the integrand");
    assert_refused(mfq_integrate_shape(shape, give_up, NULL, NULL,
                                       &(mfq_options){sizeof(mfq_options), .period = {1}}, &found),
                   MFQ_UNSUPPORTED, "periods");
    assert_true(found.integral == 0);
    mfq_shape_destroy(shape);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(domains_and_boundaries_of_each_kind),
        cmocka_unit_test(at_the_limit_the_best_result_comes_with_its_error),
        cmocka_unit_test(a_needle_is_found_among_the_least_nodes),
        cmocka_unit_test(a_divergent_integral_is_not_claimed),
        cmocka_unit_test(an_integral_of_zero_ends_at_rounding_or_at_the_absolute_tolerance),
        cmocka_unit_test(refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
