/* The rules that each rank makes on its own share: hats, and that of a divided mesh. */
#include "mpi/shares.h"
#include "support/heap.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RULES = 1 + MFQ_COMPANIONS };

typedef struct outcome {
    mfq_status status;
    mfq_report report;
    double integral[2], estimate[2]; /* over the domain and the boundary */
} outcome;

static int64_t counted; /* allocations of the last call */

static void close_count(void)
{
    counted = heap.allocations;
    heap.failing_allocation = 0;
    assert_int_equal(heap.live_blocks, 0);
}

/* Frees the weights. */
static void integrate(MPI_Comm comm, int64_t count, const double *x, bool is_on_pipe,
                      double *weights, int side, outcome *found)
{
    double *values = must_allocate(count, sizeof *values);
    for (int64_t i = 0; i < count; i++)
        values[i] = is_on_pipe ? exp(x[3 * i + 2]) * x[3 * i] : exp(x[3 * i]);
    if (!found->status)
        assert_ok(mfq_mpi_integrate(comm, count, values, weights, MFQ_COMPANIONS, weights + count,
                                    found->integral + side, found->estimate + side));
    free(values);
    free(weights);
}

static outcome on_nodes(MPI_Comm comm, const cloud *own, const mfq_options *options,
                        int64_t failing)
{
    double *w = must_allocate(RULES * own->ny, sizeof *w),
           *v = must_allocate(RULES * own->nz, sizeof *v);
    outcome found = {.report = MFQ_REPORT_INIT};
    heap = (heap_state){.failing_allocation = failing};
    found.status = mfq_mpi_weights_companions(comm, 3, own->ny, own->y, own->nz, own->z,
                                              own->normals, options, NULL, MFQ_COMPANIONS, w, v,
                                              w + own->ny, v + own->nz, &found.report);
    close_count();
    integrate(comm, own->ny, own->y, false, w, 0, &found);
    integrate(comm, own->nz, own->z, false, v, 1, &found);
    return found;
}

static outcome on_mesh(MPI_Comm comm, const mesh_share *own, const mfq_options *options,
                       int64_t failing)
{
    const int64_t count = own->mesh.vertex_count;
    double *w = must_allocate(RULES * count, sizeof *w),
           *v = must_allocate(RULES * count, sizeof *v);
    outcome found = {.report = MFQ_REPORT_INIT};
    heap = (heap_state){.failing_allocation = failing};
    found.status = mfq_mpi_mesh_weights(comm, &own->mesh, own->numbers, options, MFQ_COMPANIONS, w,
                                        v, w + count, v + count, &found.report);
    close_count();
    integrate(comm, count, own->mesh.vertices, true, w, 0, &found);
    integrate(comm, count, own->mesh.vertices, true, v, 1, &found);
    return found;
}

/* Errors are random in part, so the serial rule's estimate is the measure of both. */
static void assert_as_good(const char *name, const outcome *found, const outcome *serial,
                           const double *exact)
{
    if (found->status)
        fail_msg("%s", mfq_mpi_last_error());
    assert_true(same_on_all_ranks(&found->report, sizeof found->report));
    assert_int_equal(found->report.warnings, serial->report.warnings);
    for (int side = 0; side < 2; side++) {
        const double error = fabs(found->integral[side] - exact[side]);
        printf("%s: error %.1e, estimate %.1e; serial %.1e, %.1e\n", name, error,
               found->estimate[side], fabs(serial->integral[side] - exact[side]),
               serial->estimate[side]);
        assert_true(error <= found->estimate[side]);
        assert_true(error <= serial->estimate[side]);
    }
}

static const char *const names[] = {"slabs", "blocks", "scatter", "overlapping", "even ranks"};

TEST(hats_in_any_division)
{
    const double hollow = 0.4, exact[] = {ball_integral(hollow), sphere_integral(hollow)};
    cloud whole = share_of_ball(120000, hollow, WHOLE);
    const outcome serial = on_nodes(MPI_COMM_SELF, &whole, NULL, 0);
    for (division how = 0; how < DIVISIONS; how++) {
        cloud own = share_of_ball(120000, hollow, how);
        const outcome found = on_nodes(MPI_COMM_WORLD, &own, NULL, 0);
        assert_as_good(names[how], &found, &serial, exact);
        assert_int_equal(found.report.factor_entries, 0);
        assert_int_equal(found.report.unknowns, whole.ny + whole.nz);
        assert_true(found.report.pieces == 1 && found.report.holes == 1);
        cloud_free(&own);
    }
    cloud_free(&whole);
}

TEST(closed_surfaces_large_and_small)
{
    for (int64_t nodes = 3000; nodes < 1000000; nodes *= 100) {
        cloud own = share_of_ball(nodes, 0, SCATTER);
        own.ny = 0;
        const outcome found = on_nodes(MPI_COMM_WORLD, &own, NULL, 0);
        assert_ok(found.status);
        assert_int_equal(found.report.factor_entries == 0, nodes > 3000);
        assert_near(found.integral[1], sphere_integral(0), fmin(1e-4, found.estimate[1]));
        cloud_free(&own);
    }
}

TEST(a_void_on_one_rank_leaves_all_to_the_joints)
{
    cloud own = share_of_ball(25000, 0, SLABS);
    int64_t kept = 0;
    for (int64_t i = 0; i < own.ny; i++)
        if (hypot(own.y[3 * i] - 0.6, hypot(own.y[3 * i + 1], own.y[3 * i + 2])) > 0.13)
            memmove(own.y + 3 * kept++, own.y + 3 * i, 3 * sizeof *own.y);
    own.ny = kept;
    const outcome found = on_nodes(MPI_COMM_WORLD, &own, NULL, 0);
    assert_ok(found.status);
    assert_true(found.report.factor_entries > 0);
    assert_near(found.integral[0], ball_integral(0), fmin(1e-4, found.estimate[0]));
    cloud_free(&own);
}

TEST(meshes_in_any_division)
{
    const double exact[] = {pipe_integral(), pipe_wall_integral()};
    for (int has_tetrahedra = 0; has_tetrahedra < 2; has_tetrahedra++) {
        mesh_share whole = share_of_pipe(20, has_tetrahedra, WHOLE);
        const outcome serial = on_mesh(MPI_COMM_SELF, &whole, NULL, 0);
        for (division how = 0; how < DIVISIONS; how++) {
            mesh_share own = share_of_pipe(20, has_tetrahedra, how);
            const outcome found = on_mesh(MPI_COMM_WORLD, &own, NULL, 0);
            assert_as_good(names[how], &found, &serial, exact);
            assert_near(found.report.volume, 1.5, 1e-7);
            mesh_share_free(&own);
        }
        mesh_share_free(&whole);
    }
}

static mesh_share shaken_pipe(division how)
{
    mesh_share own = share_of_pipe(24, true, how);
    for (int i = 0; i < 3 * own.mesh.vertex_count; i += 3) { /* shaken cells bring signs */
        double *z = (double *)own.mesh.vertices + i + 2;
        *z += *z > 0 && *z < 1 ? 0.02 * sin((double)(own.numbers[i / 3] % 1000)) : 0;
    }
    return own;
}

TEST(positive_weights_and_a_given_volume_on_a_mesh)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.order = 8;
    options.volume = 1.5;
    mesh_share own = shaken_pipe(BLOCKS);
    assert_true(on_mesh(MPI_COMM_WORLD, &own, &options, 0).report.negative_w > 0);
    options.positive = 1;
    const outcome found = on_mesh(MPI_COMM_WORLD, &own, &options, 0);
    assert_ok(found.status);
    assert_int_equal(found.report.negative_w + found.report.negative_v, 0);
    assert_near(found.report.volume, 1.5, 1e-14);
    assert_near(found.integral[0], pipe_integral(), fmin(1e-4, found.estimate[0]));
    mesh_share_free(&own);
    own = shaken_pipe(WHOLE);
    assert_near(on_mesh(MPI_COMM_SELF, &own, &options, 0).integral[0], pipe_integral(), 1e-7);
    mesh_share_free(&own);
}

static void assert_all_fail(mfq_status found, mfq_status status, const char *words)
{
    char message[200] = "";
    (void)snprintf(message, sizeof message, "%s", mfq_mpi_last_error());
    assert_int_equal(found, status);
    if (!strstr(message, words))
        fail_msg("%s", message);
    assert_true(same_on_all_ranks(message, sizeof message));
}

static int cancel_late(void *calls, const char *phase, double fraction)
{
    (void)phase;
    return ++*(int *)calls > 3 && fraction > 0.5;
}

TEST(bad_nodes_a_limit_or_cancelling_on_one_rank)
{
    cloud nodes = share_of_ball(25000, 0, SLABS);
    mesh_share mesh = share_of_pipe(8, false, SLABS);
    const bool is_second = my_rank() == 1;
    int calls = 0;
    mfq_options options = MFQ_OPTIONS_INIT;
    options.progress = is_second ? cancel_late : NULL;
    options.progress_context = &calls;
    assert_all_fail(on_nodes(MPI_COMM_WORLD, &nodes, &options, 0).status, MFQ_CANCELLED,
                    "on rank 1");
    assert_all_fail(on_mesh(MPI_COMM_WORLD, &mesh, &options, 0).status, MFQ_CANCELLED, "on rank 1");
    options.progress = NULL;
    options.memory_limit = is_second ? 10000 : 0;
    assert_all_fail(on_nodes(MPI_COMM_WORLD, &nodes, &options, 0).status, MFQ_MEMORY_LIMIT,
                    "on rank 1");
    assert_all_fail(on_mesh(MPI_COMM_WORLD, &mesh, &options, 0).status, MFQ_MEMORY_LIMIT,
                    "on rank 1");
    nodes.y[7] = is_second ? NAN : nodes.y[7];
    assert_all_fail(on_nodes(MPI_COMM_WORLD, &nodes, NULL, 0).status, MFQ_INVALID_NODES,
                    "on rank 1");
    *(double *)mesh.mesh.vertices += is_second * 0.01;
    assert_all_fail(on_mesh(MPI_COMM_WORLD, &mesh, NULL, 0).status, MFQ_INVALID_SHAPE,
                    "lies elsewhere");
    mesh.numbers[1] = mesh.numbers[!is_second];
    assert_all_fail(on_mesh(MPI_COMM_WORLD, &mesh, NULL, 0).status, MFQ_INVALID_ARGUMENT,
                    "on rank 1: two vertices");
    cloud_free(&nodes);
    mesh_share_free(&mesh);
}

TEST(each_allocation_fails_on_one_rank)
{
    cloud nodes = share_of_ball(22000, 0, OVERLAPPING);
    mesh_share mesh = share_of_pipe(6, false, OVERLAPPING);
    mfq_options options = MFQ_OPTIONS_INIT;
    options.order = 3; /* which is quick */
    for (int is_mesh = 0; is_mesh < 2; is_mesh++) {
        int64_t refusals = 0, allocations = 1;
        for (int64_t n = 0; n <= allocations; n++) {
            const int64_t failing = my_rank() == 1 ? n : 0;
            const mfq_status status =
                is_mesh ? on_mesh(MPI_COMM_WORLD, &mesh, NULL, failing).status
                        : on_nodes(MPI_COMM_WORLD, &nodes, &options, failing).status;
            allocations = n == 0 ? counted : allocations;
            MPI_Bcast(&allocations, 1, MPI_INT64_T, 1, MPI_COMM_WORLD);
            if (status)
                assert_all_fail(status, MFQ_OUT_OF_MEMORY, "on rank 1: out of memory");
            refusals += status != MFQ_OK;
        }
        assert_true(refusals > 50);
    }
    cloud_free(&nodes);
    mesh_share_free(&mesh);
}

int main(int argc, char **argv)
{
    start_ranks(&argc, &argv);
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hats_in_any_division),
        cmocka_unit_test(closed_surfaces_large_and_small),
        cmocka_unit_test(a_void_on_one_rank_leaves_all_to_the_joints),
        cmocka_unit_test(meshes_in_any_division),
        cmocka_unit_test(positive_weights_and_a_given_volume_on_a_mesh),
        cmocka_unit_test(bad_nodes_a_limit_or_cancelling_on_one_rank),
        cmocka_unit_test(each_allocation_fails_on_one_rank)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
