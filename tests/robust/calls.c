/* What every call promises: checked arguments, untouched outputs, progress, and the same bits. */
#include "robust/waves.h"

#include <omp.h>
#include <pthread.h>

static cloud disk_nodes(double spacing)
{
    const domain disk = domain_ball(2, origin, 1);
    return domain_sample(&disk, (sampling){.spacing = spacing});
}

static mfq_status create(const cloud *nodes, mfq_nodes **set)
{
    return mfq_nodes_create(nodes->dim, nodes->ny, nodes->y, nodes->nz, nodes->z, nodes->normals,
                            set);
}

static void check_untouched(const cloud *nodes, const mfq_options *options, mfq_status status,
                            const char *text)
{
    mfq_nodes *set = NULL;
    assert_ok(create(nodes, &set));
    rule weights = rule_for(nodes);
    mfq_report report = MFQ_REPORT_INIT;
    assert_refused(mfq_weights(set, options, weights.w, weights.v, &report), status, text);
    assert_true(mfq_norm(nodes->ny, weights.w) == 0 && mfq_norm(nodes->nz, weights.v) == 0);
    assert_int_equal(report.order, 0);
    rule_free(&weights);
    mfq_nodes_destroy(set);
}

TEST(unusable_numbers_are_named)
{
    cloud nodes = disk_nodes(0.2);
    mfq_nodes *set = NULL;
    nodes.y[2 * 40 + 1] = NAN;
    assert_refused(create(&nodes, &set), MFQ_INVALID_NODES,
                   "interior node 40: its position is NaN");
    nodes.y[2 * 40 + 1] = nodes.normals[6] = nodes.normals[7] = 0;
    assert_refused(create(&nodes, &set), MFQ_INVALID_NODES, "boundary node 3: its normal is zero");
    nodes.z[4] = -INFINITY;
    assert_refused(create(&nodes, &set), MFQ_INVALID_NODES,
                   "boundary node 2: its position is infinite");
    assert_null(set);
    cloud_free(&nodes);
}

TEST(bad_arguments_are_named)
{
    const double point[] = {1, 0};
    mfq_nodes *set = NULL;
    const mfq_status invalid = MFQ_INVALID_ARGUMENT;
    assert_refused(mfq_nodes_create(5, 1, point, 1, point, point, &set), invalid, "dimension is 5");
    assert_refused(mfq_nodes_create(2, -1, point, 1, point, point, &set), invalid, "ny is -1");
    assert_refused(mfq_nodes_create(2, 1, NULL, 1, point, point, &set), invalid, "y is NULL");
    assert_refused(mfq_nodes_create(2, 1, point, 1, point, NULL, &set), invalid, "normals is NULL");
    assert_refused(mfq_nodes_create(2, 1, point, 1, point, point, NULL), invalid, "out is NULL");
    assert_refused(mfq_weights_mfd(NULL, NULL, NULL, NULL, NULL), invalid, "nodes is NULL");
}

TEST(bad_options_are_named)
{
    const size_t size = sizeof(mfq_options);
    const struct {
        mfq_options options;
        const char *text;
    } cases[] = {{{.size = 0}, "MFQ_OPTIONS_INIT"},
                 {{size, .order = 1}, "order is 1"},
                 {{size, .order = 11}, "order is 11"},
                 {{size, .method = (mfq_method)4}, "method is 4"},
                 {{size, .solver = MFQ_SOLVER_SIMPLEX}, "solver is 3"},
                 {{size, .threads = -2}, "threads is -2"},
                 {{size, .boundary_measure = -1}, "boundary measure is -1"},
                 {{size, .volume = NAN}, "volume is nan"},
                 {{size, .memory_limit = -5}, "memory limit is -5"}};
    cloud nodes = disk_nodes(0.2);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_untouched(&nodes, &cases[i].options, MFQ_INVALID_ARGUMENT, cases[i].text);
    cloud_free(&nodes);
}

TEST(options_of_a_later_release_serve_unless_they_are_set)
{
    struct {
        mfq_options known;
        int64_t added;
    } later = {.known.size = sizeof later};
    cloud nodes = disk_nodes(0.1);
    rule weights;
    assert_ok(cloud_weights(&nodes, mfq_weights, &later.known, &weights));
    rule_free(&weights);
    later.added = 1;
    check_untouched(&nodes, &later.known, MFQ_UNSUPPORTED, "link a newer one");
    cloud_free(&nodes);
}

TEST(an_order_that_was_set_is_kept_or_refused)
{
    cloud nodes = disk_nodes(0.2);
    FOR_EACH_METHOD(method)
    {
        const mfq_options options = {sizeof options, .order = 9, .method = method};
        check_untouched(&nodes, &options, MFQ_TOO_FEW_NODES, "too few nodes for order 9");
    }
    cloud_free(&nodes);
}

typedef struct watcher {
    int calls, cancelled_call;
    double fraction;
    pthread_t thread;
} watcher;

static int watch(void *context, const char *phase, double fraction)
{
    watcher *self = context;
    assert_true(*phase && self->fraction <= fraction && fraction <= 1);
    assert_true(pthread_equal(self->thread, pthread_self()));
    self->fraction = fraction;
    return ++self->calls == self->cancelled_call;
}

TEST(progress_rises_to_one_and_any_report_can_cancel)
{
    const domain left = domain_ball(2, (double[]){-1, 0}, 0.8);
    const domain right = domain_ball(2, (double[]){1, 0}, 0.7);
    const domain both = domain_union(&left, &right);
    cloud nodes = domain_sample(&both, (sampling){.spacing = 0.08});
    FOR_EACH_METHOD(method)
    {
        watcher whole = {.thread = pthread_self()};
        mfq_options options = {sizeof options, .method = method, .progress = watch,
                               .progress_context = &whole};
        rule weights;
        assert_ok(cloud_weights(&nodes, mfq_weights, &options, &weights));
        rule_free(&weights);
        assert_true(whole.calls > 10 && whole.fraction == 1);
        for (int call = 1; call <= whole.calls; call++) {
            watcher cancelling = {.cancelled_call = call, .thread = whole.thread};
            options.progress_context = &cancelling;
            check_untouched(&nodes, &options, MFQ_CANCELLED, "cancelled");
            assert_int_equal(cancelling.calls, call);
        }
    }
    cloud_free(&nodes);
}

typedef struct caller {
    const mfq_nodes *set;
    mfq_options options;
    rule weights;
    int reports_left; /* until it cancels a first call */
    mfq_status cancelled, status;
    pthread_t thread;
} caller;

static int count_down(void *context, const char *phase, double fraction)
{
    (void)phase, (void)fraction;
    return --((caller *)context)->reports_left < 0;
}

static void *call(void *context)
{
    caller *self = context;
    mfq_options cancelling = self->options;
    cancelling.progress = count_down;
    cancelling.progress_context = self;
    self->cancelled = mfq_weights(self->set, &cancelling, NULL, NULL, NULL);
    self->status = mfq_weights(self->set, &self->options, self->weights.w, self->weights.v, NULL);
    return NULL;
}

static void check_side_by_side(const cloud *nodes, int most_threads)
{
    enum { CALLERS = 8 };
    mfq_nodes *set = NULL;
    assert_ok(create(nodes, &set));
    caller callers[CALLERS];
    rule serial[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        const mfq_options options = {sizeof options, .method = (mfq_method)(1 + i % 3),
                                     .solver = (mfq_solver)(1 + i / 2 % 2),
                                     .threads = 1 + (i + i / 3) % most_threads};
        callers[i] = (caller){set, options, .weights = rule_for(nodes), .reports_left = i};
        assert_ok(cloud_weights(nodes, mfq_weights, &options, serial + i));
    }
    for (int i = 0; i < CALLERS; i++)
        assert_int_equal(pthread_create(&callers[i].thread, NULL, call, callers + i), 0);
    for (int i = 0; i < CALLERS; i++)
        assert_int_equal(pthread_join(callers[i].thread, NULL), 0);
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(callers[i].cancelled, MFQ_CANCELLED);
        assert_int_equal(callers[i].status, MFQ_OK);
        assert_memory_equal(callers[i].weights.w, serial[i].w, nodes->ny * sizeof(double));
        assert_memory_equal(callers[i].weights.v, serial[i].v, nodes->nz * sizeof(double));
        rule_free(&callers[i].weights);
        rule_free(serial + i);
    }
    mfq_nodes_destroy(set);
}

TEST(eight_threads_at_once_get_the_serial_bits)
{
    cloud nodes = disk_nodes(0.033);
    check_side_by_side(&nodes, 3);
    cloud_free(&nodes);
}

TEST(a_call_in_the_hosts_parallel_region_leaves_its_settings)
{
    cloud nodes = disk_nodes(0.035);
    mfq_nodes *set = NULL;
    assert_ok(create(&nodes, &set));
    const int levels = omp_get_max_active_levels();
    for (int nesting = 1; nesting <= 2; nesting++) {
        omp_set_max_active_levels(nesting);
        int faults = 0;
#pragma omp parallel num_threads(2) reduction(+ : faults)
        {
            const mfq_options options = {sizeof options, .threads = 2,
                                         .method = (mfq_method)(1 + 2 * omp_get_thread_num())};
            mfq_report report = MFQ_REPORT_INIT;
            omp_set_num_threads(7);
            omp_set_dynamic(1);
            faults += mfq_weights(set, &options, NULL, NULL, &report) != MFQ_OK ||
                      fabs(report.volume - MFQ_PI) > 1e-5 || report.threads != nesting ||
                      omp_get_max_threads() != 7 || !omp_get_dynamic();
        }
        assert_int_equal(faults, 0);
    }
    omp_set_max_active_levels(levels);
    mfq_nodes_destroy(set);
    cloud_free(&nodes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unusable_numbers_are_named),
        cmocka_unit_test(bad_arguments_are_named),
        cmocka_unit_test(bad_options_are_named),
        cmocka_unit_test(options_of_a_later_release_serve_unless_they_are_set),
        cmocka_unit_test(an_order_that_was_set_is_kept_or_refused),
        cmocka_unit_test(progress_rises_to_one_and_any_report_can_cancel),
        cmocka_unit_test(eight_threads_at_once_get_the_serial_bits),
        cmocka_unit_test(a_call_in_the_hosts_parallel_region_leaves_its_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
