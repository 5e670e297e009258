/* Each allocation fails in turn, in the calls that cut a shape or change a rule. */
#include "cut/turned.h"
#include "support/heap.h"
#include "support/support.h"
#include "support/testing.h"

static const mfq_options serial = {sizeof serial, 2, .threads = 1};

static void sweep(mfq_status (*run)(const void *context), const void *context)
{
    heap = (heap_state){0};
    assert_ok(run(context));
    const int64_t allocations = heap.allocations;
    assert_true(allocations > 3);
    for (int64_t allocation = 1; allocation <= allocations; allocation++) {
        heap = (heap_state){.failing_allocation = allocation};
        const mfq_status status = run(context);
        heap.failing_allocation = 0;
        assert_int_equal(heap.live_blocks, 0);
        assert_refused(status, MFQ_OUT_OF_MEMORY, "memory");
    }
}

static mfq_status cut(const void *shape)
{
    mfq_cut_rules *rules = NULL;
    const mfq_grid grid = {sizeof grid, {-0.6, -0.6}, {0.9, 0.3}, .boxes = {5, 3}};
    const mfq_status status = mfq_cut_boxes(shape, &grid, &serial, &rules);
    mfq_cut_rules_destroy(rules);
    return status;
}

static int squares(void *context, int64_t count, const double *x, double *values)
{
    (void)context;
    for (int64_t i = 0; i < count; i++)
        values[i] = mfq_dot(2, x + 2 * i, x + 2 * i);
    return 0;
}

static mfq_status integrate(const void *shape)
{
    mfq_estimate result = MFQ_ESTIMATE_INIT;
    return mfq_integrate_shape(shape, squares, NULL,
                               &(mfq_goal){sizeof(mfq_goal), .tolerance = 0.05}, &serial, &result);
}

TEST(on_shapes)
{
    const turned sector = turned_solid(SECTOR);
    mfq_shape *shapes[] = {turned_level_set(&sector), turned_patches(&sector)};
    for (int i = 0; i < 2; i++) {
        sweep(cut, shapes[i]);
        sweep(integrate, shapes[i]);
        mfq_shape_destroy(shapes[i]);
    }
}

typedef struct ruled {
    mfq_nodes *nodes;
    rule weights;
} ruled;

static mfq_status make_singular(const void *context)
{
    const ruled *r = context;
    double out[1000];
    const mfq_singularity log = {sizeof log, {1, 0}, .is_log = 1};
    return mfq_weights_singular(r->nodes, &log, NULL, r->weights.w, r->weights.v, out, NULL);
}

static mfq_status locate(const void *context)
{
    const ruled *r = context;
    double out[1000];
    return mfq_locate_error(2, mfq_nodes_ny(r->nodes), mfq_nodes_y(r->nodes), r->weights.w,
                            r->weights.w, 0, 1, out);
}

TEST(on_rules)
{
    const domain disk = domain_ball(2, (double[]){0, 0}, 1);
    cloud points = domain_sample(&disk, (sampling){.spacing = 0.1});
    ruled r = {0};
    assert_ok(
        mfq_nodes_create(2, points.ny, points.y, points.nz, points.z, points.normals, &r.nodes));
    assert_ok(cloud_weights(&points, mfq_weights, NULL, &r.weights));
    sweep(make_singular, &r);
    sweep(locate, &r);
    mfq_nodes_destroy(r.nodes);
    rule_free(&r.weights);
    cloud_free(&points);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_shapes),
        cmocka_unit_test(on_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
