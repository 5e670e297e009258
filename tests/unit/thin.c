/* Thinning against brute force: the count, the spread, and each point's keeper. */
#include "support/testing.h"

#include "scheme/mfd/thin.h"
#include "support/domain.h"
#include "surveyed.h"

static const double origin[MFQ_MAX_DIM] = {0};

static int64_t *thin(const mfq_survey *found, int64_t wanted, double step)
{
    int64_t *keeper = must_allocate(found->cloud->count, sizeof *keeper);
    memset(keeper, 0xff, found->cloud->count * sizeof *keeper);
    assert_ok(mfq_thin(found, wanted, step, keeper));
    for (int64_t i = 0; i < found->cloud->count; i++) {
        assert_in_range(keeper[i], 0, found->cloud->count - 1);
        assert_int_equal(keeper[keeper[i]], keeper[i]);
    }
    return keeper;
}

static int64_t count_kept(const mfq_survey *found, const int64_t *keeper)
{
    int64_t kept = 0;
    for (int64_t i = 0; i < found->cloud->count; i++)
        kept += keeper[i] == i;
    return kept;
}

/* In local spacings at the point a. */
static double distance(const mfq_survey *found, int64_t a, int64_t b)
{
    return sqrt(mfq_distance2(found->dim, mfq_point(found->cloud, a), mfq_point(found->cloud, b))) /
           found->spacing[a];
}

static double nearest_other_kept(const mfq_survey *found, const int64_t *keeper, int64_t point)
{
    double least = INFINITY;
    for (int64_t k = 0; k < found->cloud->count; k++)
        if (keeper[k] == k && k != point)
            least = fmin(least, distance(found, point, k));
    return least;
}

static void check_spread(const domain *shape, sampling how, double step)
{
    mfq_survey *found = survey(domain_sample(shape, how));
    const int64_t wanted = (int64_t)(1.5 * (double)found->cloud->count / pow(step, shape->dim));
    int64_t *keeper = thin(found, wanted, step);
    assert_int_equal(count_kept(found, keeper), wanted);
    for (int64_t i = 0; i < found->cloud->count; i++) {
        const double nearest = nearest_other_kept(found, keeper, i);
        if (keeper[i] == i) {
            assert_at_most(0.35 * step, nearest);
        } else {
            assert_at_most(nearest, 0.9 * step);
            assert_near(distance(found, i, keeper[i]), nearest, 1e-12);
        }
    }
    free(keeper);
    forget(found);
}

TEST(every_kind_of_nodes_is_thinned_evenly_to_the_count)
{
    for (int dim = 2; dim <= 3; dim++) {
        const domain ball = domain_ball(dim, origin, 1);
        for (node_kind kind = NODES_POISSON; kind <= NODES_RANDOM; kind++) {
            const sampling how = {.spacing = dim == 2 ? 0.05 : 0.14, .kind = kind, .seed = 1};
            check_spread(&ball, how, 1.6);
            check_spread(&ball, how, 2.3);
        }
    }
}

static double coarser_to_the_right(const void *context, const double *x)
{
    (void)context;
    return 2.5 + 1.5 * x[0];
}

TEST(graded_nodes_keep_their_grading)
{
    const domain disk = domain_ball(2, origin, 1);
    check_spread(&disk, (sampling){.spacing = 0.018, .grading = coarser_to_the_right}, 1.6);
}

TEST(a_wish_for_more_than_there_are_keeps_all_but_near_twins)
{
    const domain disk = domain_ball(2, origin, 1);
    cloud sample = domain_sample(&disk, (sampling){.spacing = 0.1});
    const int64_t distinct = sample.ny;
    for (int64_t i = sample.nz; i < distinct; i += 20)
        cloud_add_y(&sample, (double[]){sample.y[2 * i] + 1e-3, sample.y[2 * i + 1]});
    mfq_survey *found = survey(sample);
    assert_true(found->cloud->count > distinct);
    int64_t *keeper = thin(found, 2 * distinct, 1);
    assert_int_equal(count_kept(found, keeper), distinct);
    free(keeper);
    forget(found);
}

/* The cloud is centred, so the gap between the two squares lies at x = 0. */
TEST(no_keeper_lies_across_a_narrow_gap)
{
    const domain left = domain_box(2, (double[]){-1, 0}, (double[]){-0.005, 1});
    const domain right = domain_box(2, (double[]){0.005, 0}, (double[]){1, 1});
    const domain both = domain_union(&left, &right);
    mfq_survey *found = survey(domain_sample(&both, (sampling){.spacing = 0.04}));
    int64_t *keeper = thin(found, found->cloud->count / 4, 2.3);
    for (int64_t i = 0; i < found->cloud->count; i++)
        assert_true(mfq_point(found->cloud, i)[0] * mfq_point(found->cloud, keeper[i])[0] > 0);
    free(keeper);
    forget(found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_nodes_is_thinned_evenly_to_the_count),
        cmocka_unit_test(graded_nodes_keep_their_grading),
        cmocka_unit_test(a_wish_for_more_than_there_are_keeps_all_but_near_twins),
        cmocka_unit_test(no_keeper_lies_across_a_narrow_gap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
