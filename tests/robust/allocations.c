/* Each allocation of a call fails in turn, SuiteSparse's and the search trees' included. */
#include "robust/waves.h"
#include "support/heap.h"

typedef struct job {
    cloud nodes;
    mfq_options options;
    int companions;
} job;

static mfq_status run(const job *work, rule *weights)
{
    const cloud *nodes = &work->nodes;
    mfq_nodes *set = NULL;
    mfq_status status = mfq_nodes_create(nodes->dim, nodes->ny, nodes->y, nodes->nz, nodes->z,
                                         nodes->normals, &set);
    if (!status && work->companions)
        status = mfq_weights_companions(set, &work->options, work->companions, weights->w,
                                        weights->v, NULL, NULL, NULL);
    else if (!status)
        status = nodes->ny ? mfq_weights(set, &work->options, weights->w, weights->v, NULL)
                           : mfq_weights_surface(set, &work->options, weights->v, NULL);
    mfq_nodes_destroy(set);
    return status;
}

/* SuiteSparse can do without some of its allocations. The weights must then be the usual ones. */
static void check_failure(const job *work, int64_t allocation, const rule *usual)
{
    const cloud *nodes = &work->nodes;
    rule weights = rule_for(nodes);
    heap = (heap_state){.failing_allocation = allocation};
    const mfq_status status = run(work, &weights);
    heap.failing_allocation = 0;
    assert_int_equal(heap.live_blocks, 0);
    if (status) {
        assert_refused(status, MFQ_OUT_OF_MEMORY, "memory");
        assert_true(mfq_norm(nodes->ny, weights.w) == 0 && mfq_norm(nodes->nz, weights.v) == 0);
    } else {
        assert_at_most(mfq_distance((int)nodes->nz, weights.v, usual->v), 1e-6);
    }
    rule_free(&weights);
}

static void sweep(job work)
{
    work.options.size = sizeof work.options;
    work.options.threads = 1;
    rule usual = rule_for(&work.nodes);
    heap = (heap_state){0};
    assert_ok(run(&work, &usual));
    const int64_t allocations = heap.allocations;
    print_message("%d allocations\n", (int)allocations);
    assert_true(allocations > 50);
    for (int64_t allocation = 1; allocation <= allocations; allocation++)
        check_failure(&work, allocation, &usual);
    rule_free(&usual);
    cloud_free(&work.nodes);
}

static cloud small_disk(node_kind kind)
{
    const domain disk = domain_ball(2, origin, 1);
    return domain_sample(&disk, (sampling){.spacing = 0.14, .kind = kind});
}

TEST(either_scheme_with_either_solver)
{
    for (mfq_solver solver = MFQ_SOLVER_QR; solver <= MFQ_SOLVER_CHOLESKY; solver++)
        FOR_EACH_METHOD(method)
        {
            sweep(
                (job){small_disk(NODES_GRID), {.order = 3, .method = method, .solver = solver}, 0});
        }
}

TEST(positive_weights_with_companions)
{
    sweep((job){small_disk(NODES_RANDOM), {.order = 4, .positive = 1}, 2});
}

TEST(a_hole_a_gap_and_a_thin_piece)
{
    const domain disk = domain_ball(2, origin, 0.8);
    const domain hole = domain_ball(2, origin, 0.3);
    const domain ring = domain_less(&disk, &hole);
    const domain strip = domain_box(2, (double[]){0.9, -1}, (double[]){1.15, 1});
    const domain both = domain_union(&ring, &strip);
    sweep((job){domain_sample(&both, (sampling){.spacing = 0.09}), {.order = 3}, 0});
}

TEST(a_curve_alone)
{
    cloud nodes = small_disk(NODES_GRID);
    nodes.ny = 0;
    sweep((job){nodes, {.order = 3}, 0});
}

TEST(a_side_and_a_period)
{
    const domain square = domain_box(2, origin, (double[]){1, 1});
    cloud nodes = domain_sample(&square, (sampling){.spacing = 0.1});
    for (int64_t j = nodes.nz - 1; j >= 0; j--)
        if (nodes.normals[2 * j + 1] < 0.5)
            cloud_remove_z(&nodes, j);
    static const double floor[] = {0, 1, 0};
    sweep((job){nodes, {.order = 3, .side_count = 1, .sides = floor, .period = {1}}, 0});
}

int main(void)
{
    heap_serve_suitesparse();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_scheme_with_either_solver),
        cmocka_unit_test(positive_weights_with_companions),
        cmocka_unit_test(a_hole_a_gap_and_a_thin_piece),
        cmocka_unit_test(a_curve_alone),
        cmocka_unit_test(a_side_and_a_period),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
