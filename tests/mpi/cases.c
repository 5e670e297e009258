/* Odd partitions, domains and options. Each must give the serial library's rule. */
#include "mpi/ranks.h"
#include "support/testing.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

static const double origin[] = {0, 0, 0};

static cloud disk_nodes(double spacing)
{
    const domain disk = domain_ball(2, origin, 1);
    return domain_sample(&disk, (sampling){.spacing = spacing, .seed = 2});
}

static mfq_options options_for(mfq_method method)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = method;
    options.solver = MFQ_SOLVER_CHOLESKY;
    return options;
}

/* Returns the distributed call's report. */
static mfq_report assert_serial_rule(const cloud *nodes, partition how, mfq_options options,
                                     const mfq_mpi_options *mpi_options)
{
    rule serial;
    assert_ok(cloud_weights(nodes, mfq_weights, &options, &serial));
    rule weights = distributed_rule(nodes, how, &options, mpi_options);
    const mfq_report report = weights.report;
    /* Rounding moves the joints' moments that the cells hardly see. */
    assert_at_most(rule_distance(nodes, &weights, &serial),
                   report.method == MFQ_METHOD_CELLS ? 1e-3 : 1e-4);
    assert_int_equal(report.order, serial.report.order);
    assert_int_equal(report.warnings, serial.report.warnings);
    rule_free(&weights);
    rule_free(&serial);
    return report;
}

TEST(ranks_without_nodes)
{
    cloud nodes = disk_nodes(0.06);
    for (mfq_method method = MFQ_METHOD_AUTO; method <= MFQ_METHOD_CELLS; method++) {
        assert_serial_rule(&nodes, ALL_ON_LAST, options_for(method), NULL);
        assert_serial_rule(&nodes, BOUNDARY_APART, options_for(method), NULL);
    }
    cloud_free(&nodes);
}

TEST(too_few_nodes_for_the_default_order)
{
    cloud nodes = disk_nodes(0.5); /* one knot cell, so some ranks get no block */
    const mfq_report report =
        assert_serial_rule(&nodes, AT_RANDOM, options_for(MFQ_METHOD_BSP), NULL);
    assert_true(report.warnings & MFQ_WARNING_ORDER_LOWERED);
    assert_serial_rule(&nodes, AT_RANDOM, options_for(MFQ_METHOD_MFD), NULL);
    cloud_free(&nodes);
}

TEST(holes_and_separate_pieces)
{
    const domain disk = domain_ball(2, origin, 1);
    const domain hole = domain_ball(2, (double[]){0.2, 0.1}, 0.3);
    const domain island = domain_ball(2, (double[]){2.5, 0}, 0.7);
    const domain ring = domain_less(&disk, &hole);
    const domain both = domain_union(&ring, &island);
    cloud nodes = domain_sample(&both, (sampling){.spacing = 0.05, .seed = 3});
    for (mfq_method method = MFQ_METHOD_MFD; method <= MFQ_METHOD_CELLS; method++) {
        const mfq_report report = assert_serial_rule(&nodes, IN_SLABS, options_for(method), NULL);
        assert_int_equal(report.pieces, 2);
        assert_int_equal(report.holes, 1);
        assert_near(report.volume / both.measure.interior, 1, 1e-4);
    }
    cloud_free(&nodes);
}

TEST(positive_weights)
{
    const domain disk = domain_ball(2, origin, 1);
    cloud nodes = domain_sample(&disk, (sampling){.spacing = 0.06, .kind = NODES_RANDOM});
    mfq_options options = options_for(MFQ_METHOD_BSP);
    assert_true(assert_serial_rule(&nodes, AT_RANDOM, options, NULL).negative_w > 0);
    options.positive = 1;
    assert_int_equal(assert_serial_rule(&nodes, AT_RANDOM, options, NULL).negative_w, 0);
    options.method = MFQ_METHOD_CELLS;
    assert_int_equal(assert_serial_rule(&nodes, AT_RANDOM, options, NULL).negative_w, 0);
    cloud_free(&nodes);
}

TEST(a_given_measure_is_that_of_the_whole_domain)
{
    cloud nodes = disk_nodes(0.06);
    mfq_options options = options_for(MFQ_METHOD_AUTO);
    options.volume = domain_ball(2, origin, 1).measure.interior;
    assert_near(assert_serial_rule(&nodes, IN_SLABS, options, NULL).volume, options.volume, 1e-13);
    cloud_free(&nodes);
}

TEST(sides_without_nodes)
{
    const domain square = domain_box(2, origin, (double[]){1, 1});
    cloud nodes = domain_sample(&square, (sampling){.spacing = 0.04, .seed = 2});
    cloud_make_open(&nodes);
    for (int64_t j = nodes.nz - 1; j >= 0; j--)
        if (fabs(nodes.normals[2 * j]) > 0.5)
            cloud_remove_z(&nodes, j);
    mfq_options planes = options_for(MFQ_METHOD_AUTO), periodic = planes;
    planes.side_count = 2;
    planes.sides = (double[]){1, 0, 0, 1, 0, 1};
    periodic.period[0] = 1;
    assert_near(assert_serial_rule(&nodes, IN_SLABS, planes, NULL).volume, 1, 1e-5);
    assert_near(assert_serial_rule(&nodes, AT_RANDOM, periodic, NULL).volume, 1, 1e-5);
    cloud_free(&nodes);
}

TEST(ghost_nodes_share_their_weight)
{
    cloud nodes = disk_nodes(0.06);
    const mfq_options options = options_for(MFQ_METHOD_BSP);
    rule serial;
    assert_ok(cloud_weights(&nodes, mfq_weights, &options, &serial));
    rule weights = rule_for(&nodes);
    assert_ok(own_weights(&nodes, &options, NULL, &weights)); /* every rank gives every node */
    MPI_Allreduce(MPI_IN_PLACE, weights.w, (int)nodes.ny, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, weights.v, (int)nodes.nz, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    assert_at_most(rule_distance(&nodes, &weights, &serial), 1e-4);
    rule_free(&weights);
    rule_free(&serial);
    cloud_free(&nodes);
}

TEST(two_communicators_solve_their_own_problems)
{
    const int colour = my_rank() % 2;
    MPI_Comm half;
    MPI_Comm_split(MPI_COMM_WORLD, colour, 0, &half);
    cloud nodes = disk_nodes(0.06);
    cloud_transform(&nodes, 1 + colour, NULL);
    const bool gives = my_rank() < 2;
    mfq_report report = MFQ_REPORT_INIT;
    assert_ok(mfq_mpi_weights(half, 2, gives ? nodes.ny : 0, nodes.y, gives ? nodes.nz : 0, nodes.z,
                              nodes.normals, NULL, NULL, NULL, NULL, &report));
    assert_near(report.volume / domain_ball(2, origin, 1 + colour).measure.interior, 1, 1e-5);
    cloud_free(&nodes);
    MPI_Comm_free(&half);
}

TEST(the_floor_is_reported)
{
    const domain sector = domain_paper("sector");
    cloud nodes = domain_sample(&sector, (sampling){.spacing = 0.02});
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = MFQ_METHOD_MFD;
    options.order = 8;
    rule weights = distributed_rule(&nodes, IN_SLABS, &options, NULL);
    assert_int_equal(weights.report.solver, MFQ_SOLVER_CHOLESKY);
    assert_true(weights.report.warnings & MFQ_WARNING_SOLVER_FLOOR);
    assert_at_most(score_rule(&sector, &nodes, &weights).f2, 1e-6);
    rule_free(&weights);
    cloud_free(&nodes);
}

typedef struct watch {
    char folder[32];
    int most_files;
} watch;

static int count_files(void *context, const char *phase, double fraction)
{
    (void)phase;
    (void)fraction;
    watch *seen = context;
    DIR *folder = opendir(seen->folder);
    int files = 0;
    for (const struct dirent *file; folder && (file = readdir(folder));)
        files += file->d_name[0] != '.';
    seen->most_files = (int)mfq_max(seen->most_files, files);
    return !folder || closedir(folder);
}

TEST(out_of_core)
{
    watch seen = {.folder = "factor-XXXXXX"};
    assert_non_null(mkdtemp(seen.folder));
    cloud nodes = disk_nodes(0.04);
    mfq_options options = options_for(MFQ_METHOD_MFD);
    options.progress = count_files;
    options.progress_context = &seen;
    mfq_mpi_options mpi_options = MFQ_MPI_OPTIONS_INIT;
    mpi_options.out_of_core = seen.folder;
    assert_serial_rule(&nodes, IN_SLABS, options, &mpi_options);
    assert_true(seen.most_files > 0);
    assert_int_equal(rmdir(seen.folder), 0); /* so it is empty again */
    cloud_free(&nodes);
}

TEST(ranks_take_the_fewest_threads_that_any_asks_for)
{
    cloud nodes = disk_nodes(0.035);
    mfq_options options = options_for(MFQ_METHOD_MFD);
    options.threads = 2 + my_rank();
    assert_int_equal(assert_serial_rule(&nodes, IN_SLABS, options, NULL).threads, 2);
    cloud_free(&nodes);
}

int main(int argc, char **argv)
{
    start_ranks(&argc, &argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranks_without_nodes),
        cmocka_unit_test(too_few_nodes_for_the_default_order),
        cmocka_unit_test(holes_and_separate_pieces),
        cmocka_unit_test(positive_weights),
        cmocka_unit_test(a_given_measure_is_that_of_the_whole_domain),
        cmocka_unit_test(sides_without_nodes),
        cmocka_unit_test(ghost_nodes_share_their_weight),
        cmocka_unit_test(two_communicators_solve_their_own_problems),
        cmocka_unit_test(the_floor_is_reported),
        cmocka_unit_test(out_of_core),
        cmocka_unit_test(ranks_take_the_fewest_threads_that_any_asks_for),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failed;
}
