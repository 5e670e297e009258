/* The fill and flops of jobs too large to run: a team of one that stops after the analysis. */
#include "api/call.h"
#include "base/fail.h"
#include "mpi/arguments.h"
#include "solve/cholesky.h"
#include "solve/solver.h"
#include "support/support.h"

#include <stdio.h>

static const char usage[] = "usage: mfquad_fill DOMAIN mfd|bsp ORDER NODES...\n";

static mfq_status keep_all(mfq_team *team, mfq_system *system)
{
    (void)team;
    (void)system;
    return MFQ_OK;
}

static mfq_status print_and_stop(mfq_team *team, mfq_system *system, mfq_job *job,
                                 mfq_forecast *forecast)
{
    (void)team;
    (void)job;
    (void)forecast;
    mfq_analysis *analysis = NULL;
    const mfq_status status = mfq_analyse(system, &analysis);
    if (status)
        return status;
    printf("%" PRId64 "\t%" PRId64 "\t%.3g\t%.3g\n", system->unknowns, mfq_system_equations(system),
           (double)analysis->entries, analysis->flops);
    mfq_analysis_destroy(analysis);
    return MFQ_CANCELLED;
}

static mfq_status analyse(const domain *shape, int64_t count, const mfq_options *options)
{
    cloud sample = domain_sample(shape, (sampling){.spacing = domain_spacing_for(shape, count)});
    printf("%" PRId64 "\t", sample.ny);
    mfq_nodes *nodes = NULL;
    mfq_status status = mfq_nodes_create(sample.dim, sample.ny, sample.y, sample.nz, sample.z,
                                         sample.normals, &nodes);
    cloud_free(&sample);
    const mfq_sparse_solver solver = mfq_cholesky_solver();
    mfq_team team = {.share = keep_all, .analyse = print_and_stop, .solver = &solver};
    if (!status)
        status = mfq_run(nodes, options, (mfq_errand){.team = &team}, (mfq_outputs){0});
    mfq_nodes_destroy(nodes);
    return status;
}

int main(int argc, char **argv)
{
    const domain shape = domain_paper(argc > 4 ? argv[1] : "");
    mfq_options options = MFQ_OPTIONS_INIT;
    if (!shape.dim || !read_scheme(argv[2], argv[3], &options)) {
        fputs(usage, stderr);
        return 2;
    }
    puts("nodes\tunknowns\tequations\tentries\tflops");
    for (int i = 4; i < argc; i++)
        if (analyse(&shape, strtoll(argv[i], NULL, 10), &options) != MFQ_CANCELLED) {
            fprintf(stderr, "%s\n", mfq_last_error());
            return 1;
        }
    return 0;
}
