#include "cli/formula.h"

#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "formula/integral.h"
#include "io/number.h"

#include <inttypes.h>

typedef struct outcome {
    const char *over;
    mfq_estimate estimate;
} outcome;

static mfq_status write_outcome(FILE *out, const void *context)
{
    const outcome *found = context;
    char number[MFQ_NUMBER_SIZE];
    fprintf(out, "over,integral,error_estimate\n%s,%s,%.1e\n", found->over,
            mfq_format_number(found->estimate.integral, number), found->estimate.error);
    return MFQ_OK;
}

static cli_status refuse_table_options(const cli_job *job)
{
    const mfq_options *rule = &job->options;
    const cli_extras *extras = &job->extras;
    if (job->output || job->columns || job->report_path || job->open || job->centres || job->rim ||
        job->finds_rim || rule->method || rule->solver || rule->positive || rule->volume > 0 ||
        rule->boundary_measure > 0 || rule->memory_limit || cli_has_sides(extras) ||
        extras->point || extras->power)
        return cli_usage_error(
            &cli_integrate_command,
            "on a shape, --function goes only with --tolerance, --absolute-tolerance, "
            "--min-nodes, --max-nodes, --surface, --facets, --box, --order, "
            "--threads and --verbose");
    return CLI_OK;
}

/* A result that misses its tolerance is still printed, but is a failure. */
static cli_status integrate(cli_job *job, const cli_expression *formula, const mfq_goal *goal)
{
    const mfq_shape *shape = job->source.shape;
    if (formula->dim > mfq_shape_dim(shape))
        return cli_usage_error(NULL, "--function uses z, but the shape lies in the plane");
    cli_progress progress;
    const mfq_options options = cli_progress_options(&progress, job->options, job->verbose);
    outcome found = {job->surface ? "boundary" : "domain", MFQ_ESTIMATE_INIT};
    const mfq_status status = mfq_integrate_formula(job->source.terms, formula->root, shape,
                                                    job->source.domain.dim ? job->source.level : -1,
                                                    goal, &options, &found.estimate);
    cli_progress_end(&progress);
    if (status && status != MFQ_NOT_CONVERGED)
        return cli_check(job->input, status);
    fprintf(stderr, "%-11s%" PRId64 " in %dD\n", "nodes", found.estimate.nodes,
            mfq_shape_dim(shape));
    cli_warn_of_shape(&job->source);
    const cli_status missed = cli_check(job->input, status);
    return cli_write_file(NULL, write_outcome, &found) ? CLI_FAILED : missed;
}

cli_status cli_integrate_formula(cli_job *job, const char *formula, mfq_goal goal)
{
    goal.max_nodes = job->source.max_nodes;
    job->source.is_smooth = !job->facets;
    goal.over_boundary = job->surface;
    cli_expression function = {0};
    cli_status status = refuse_table_options(job);
    if (!status)
        status = cli_expression_compile("--function", formula, &job->source.terms, &function);
    if (!status)
        status = cli_shape_load(&job->source, job->input);
    if (!status)
        status = integrate(job, &function, &goal);
    mfq_free(function.program.term);
    return status;
}
