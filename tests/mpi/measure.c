/* One distributed call on a paper's domain, as one row of the benchmark's table. */
#include "mpi/arguments.h"
#include "mpi/ranks.h"

#include <stdio.h>
#include <sys/resource.h>

static const char usage[] = "usage: mfquad_mpi_measure DOMAIN NODES mfd|bsp|cells ORDER [FOLDER]\n";

static double largest_of(double value)
{
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return value;
}

static double peak_mebibytes(void)
{
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    return (double)used.ru_maxrss / 1024;
}

static void print_row(const domain *shape, const cloud *nodes, const rule *weights, double seconds,
                      double peak)
{
    const mfq_report *report = &weights->report;
    const score errors = score_rule(shape, nodes, weights);
    puts("ranks nodes seconds peak_MiB foreseen_MiB factor_seconds equations entries flops f2 g2");
    printf("%d %lld %.2f %.0f %.0f %.2f %lld %.3g %.3g %.1e %.1e\n", rank_count(),
           (long long)nodes->ny, seconds, peak, (double)report->memory / (1 << 20),
           report->seconds_factor, (long long)report->equations, (double)report->factor_entries,
           report->factor_flops, errors.f2, errors.g2);
    fputs(report->warning_text, stderr);
}

int main(int argc, char **argv)
{
    const domain shape = domain_paper(argc == 5 || argc == 6 ? argv[1] : "");
    const long long count = shape.dim ? strtoll(argv[2], NULL, 10) : 0;
    mfq_options options = MFQ_OPTIONS_INIT;
    if (count <= 0 || !read_scheme(argv[3], argv[4], &options)) {
        fputs(usage, stderr);
        return 2;
    }
    options.threads = 1;
    mfq_mpi_options mpi_options = MFQ_MPI_OPTIONS_INIT;
    mpi_options.out_of_core = argv[5];

    start_ranks(&argc, &argv);
    cloud nodes = domain_sample(&shape, (sampling){.spacing = domain_spacing_for(&shape, count)});
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    rule weights = distributed_rule(&nodes, IN_SLABS, &options, &mpi_options);
    const double seconds = largest_of(MPI_Wtime() - start);
    const double peak = largest_of(peak_mebibytes());
    if (my_rank() == 0)
        print_row(&shape, &nodes, &weights, seconds, peak);
    rule_free(&weights);
    cloud_free(&nodes);
    MPI_Finalize();
    return 0;
}
