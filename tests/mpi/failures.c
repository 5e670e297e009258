/* A rank that runs short of memory or disk, cancels, or meets a fault in MUMPS. */
#include "mpi/exchange/group.h"
#include "mpi/job.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

TEST(a_disk_without_room_on_one_rank)
{
    job.mpi_options.out_of_core = ".";
    injected.disk_is_full = is_last();
    resample(0.05);
    assert_refused(call(), MFQ_FILE_ERROR, "on rank 2: the factor needs about 1 MiB in \".\"");
    assert_int_equal(injected.factorisations, 0);
}

TEST(a_disk_that_fills_up_on_one_rank)
{
    char folder[] = "factor-XXXXXX";
    assert_non_null(mkdtemp(folder));
    resample(0.04);
    job.mpi_options.out_of_core = folder;
    job.options.method = MFQ_METHOD_MFD;
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    (void)signal(SIGXFSZ, SIG_IGN);
    for (int rank = 0; rank < rank_count(); rank++) {
        if (my_rank() == rank)
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)1000 << 3 * rank, usual.rlim_max});
        const mfq_status status = call();
        setrlimit(RLIMIT_FSIZE, &usual);
        assert_refused(status, MFQ_FILE_ERROR, "out-of-core folder has room");
    }
    job.mpi_options.out_of_core = NULL;
    assert_int_equal(rmdir(folder), 0);
}

static int cancel_at_zero(void *countdown, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    return --*(int *)countdown == 0;
}

TEST(one_rank_cancels_at_each_chance)
{
    int countdown = 0;
    job.options.progress = is_last() ? cancel_at_zero : NULL;
    job.options.progress_context = &countdown;
    int chances = 0;
    for (mfq_status status; countdown = ++chances, status = call();)
        assert_refused(status, MFQ_CANCELLED, "on rank 2: cancelled");
    assert_true(chances > 6);
    job.options.progress_context = NULL;
}

TEST(a_memory_limit_on_one_rank)
{
    job.options.memory_limit = my_rank() == 1 ? 1000 : 0;
    assert_refused(call(), MFQ_MEMORY_LIMIT, "rank 1 needs about");
    assert_int_equal(injected.factorisations, 0);
}

TEST(ulimit_binds_each_rank_alone)
{
    job.options.method = MFQ_METHOD_MFD;
    resample(0.05);
    rule weights = distributed_rule(&job.whole, IN_SLABS, &job.options, NULL);
    injected.address_space = (double)weights.report.memory; /* less than all ranks need together */
    assert_ok(call());
    injected.address_space /= is_last() ? 4 : 1;
    assert_refused(call(), MFQ_MEMORY_LIMIT, "rank 2 needs about");
    rule_free(&weights);
}

static void fail_each_allocation(int rank, mfq_method method)
{
    job.options.method = method;
    assert_ok(call());
    const double volume = job.volume;
    int64_t allocations = heap.allocations - 1; /* the last is that of same_on_all_ranks() */
    MPI_Bcast(&allocations, 1, MPI_INT64_T, rank, MPI_COMM_WORLD);
    assert_true(allocations > 50);

    char expected[32];
    (void)snprintf(expected, sizeof expected, "on rank %d: out of memory", rank);
    for (int64_t n = 1; n <= allocations; n++) {
        const mfq_status status = call_failing_allocation(my_rank() == rank ? n : 0);
        if (status)
            assert_refused(status, MFQ_OUT_OF_MEMORY, expected);
        else /* an array could not be shrunk */
            assert_near(job.volume, volume, 1e-9);
    }
}

TEST(each_allocation_fails_on_one_rank)
{
    resample(0.15);
    job.options.order = 3;
    fail_each_allocation(0, MFQ_METHOD_BSP);
    fail_each_allocation(2, MFQ_METHOD_MFD);
    fail_each_allocation(1, MFQ_METHOD_CELLS);
}

static void starve_last_rank(DMUMPS_STRUC_C *instance)
{
    instance->icntl[23 - 1] = is_last() ? 1 : 1000; /* megabytes */
}

TEST(mumps_runs_out_of_memory_on_one_rank)
{
    resample(0.02);
    job.options.method = MFQ_METHOD_MFD;
    injected.before_mumps = starve_last_rank;
    assert_refused(call(), MFQ_OUT_OF_MEMORY, "MUMPS ran out of memory while factorising");
}

static void cut_first_workspace(DMUMPS_STRUC_C *instance)
{
    static double workspace[100];
    const bool cut = instance->job == 2 && injected.factorisations == 1 && is_last();
    instance->wk_user = cut ? workspace : NULL;
    instance->lwk_user = cut ? COUNT_OF(workspace) : 0;
}

TEST(a_workspace_that_is_too_small_is_tried_again)
{
    injected.before_mumps = cut_first_workspace;
    assert_ok(call());
    assert_int_equal(injected.factorisations, 2);
    assert_near(job.volume, acos(-1), 1e-3);
}

static void negate_matrix_once(DMUMPS_STRUC_C *instance)
{
    for (int64_t i = 0; i < instance->nnz_loc && instance->job == 2; i++)
        instance->a_loc[i] *= injected.factorisations == 1 ? -1 : 1;
}

TEST(an_indefinite_matrix_gives_no_rule)
{
    injected.before_mumps = negate_matrix_once;
    assert_refused(call(), MFQ_SOLVER_FAILED, "indefinite");
    assert_true(injected.factorisations > 1);
}

TEST(no_rank_holds_the_whole_matrix)
{
    resample(0.03);
    job.options.method = MFQ_METHOD_MFD;
    const cloud *all = &job.whole;
    assert_ok(mfq_mpi_weights(MPI_COMM_SELF, 2, all->ny, all->y, all->nz, all->z, all->normals,
                              &job.options, NULL, NULL, NULL, NULL));
    const double whole_matrix = (double)injected.entries_given;
    const double all_stencils = (double)heap.largest_malloc;
    heap.largest_malloc = 0;
    rule weights = distributed_rule(all, AT_RANDOM, &job.options, NULL);
    assert_at_most((double)heap.largest_malloc, 1.3 * all_stencils / rank_count());
    assert_at_most((double)injected.entries_given, 1.3 * whole_matrix / rank_count());
    rule_free(&weights);
}

TEST(ranks_that_fall_out_of_step_all_fail)
{
    for (int differs = 0; differs < 2; differs++) {
        mfq_group group;
        assert_ok(mfq_group_open(MPI_COMM_WORLD, &group));
        const mfq_purpose purpose = is_last() && differs == 0 ? MFQ_TO_FINISH : MFQ_TO_SUM;
        assert_refused(mfq_meet(&group, MFQ_OK, purpose, is_last() && differs == 1),
                       MFQ_SOLVER_FAILED, "the ranks computed different things");
        mfq_group_close(&group);
    }
}

int main(int argc, char **argv)
{
    start_ranks(&argc, &argv);
    const struct CMUnitTest tests[] = {
        CASE(one_rank_cancels_at_each_chance),
        CASE(a_memory_limit_on_one_rank),
        CASE(ulimit_binds_each_rank_alone),
        CASE(each_allocation_fails_on_one_rank),
        CASE(mumps_runs_out_of_memory_on_one_rank),
        CASE(a_workspace_that_is_too_small_is_tried_again),
        CASE(an_indefinite_matrix_gives_no_rule),
        CASE(no_rank_holds_the_whole_matrix),
        CASE(ranks_that_fall_out_of_step_all_fail),
        CASE(a_disk_without_room_on_one_rank),
        CASE(a_disk_that_fills_up_on_one_rank),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
