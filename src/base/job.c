#include "base/job.h"

#include "base/fail.h"

#include <math.h>
#include <omp.h>
#include <stdarg.h>
#include <stdio.h>

/* Where each phase starts and ends in a typical call. */
static const struct {
    const char *name;
    double start, end;
} phases[MFQ_PHASES] = {
    [MFQ_PHASE_NODES] = {"nodes", 0, 0.1},          [MFQ_PHASE_SCHEME] = {"scheme", 0.1, 0.25},
    [MFQ_PHASE_ORDERING] = {"ordering", 0.25, 0.3}, [MFQ_PHASE_ASSEMBLY] = {"assembly", 0.3, 0.45},
    [MFQ_PHASE_FACTOR] = {"factor", 0.45, 0.9},     [MFQ_PHASE_SOLVE] = {"solve", 0.9, 0.97},
    [MFQ_PHASE_CHECK] = {"check", 0.97, 1},
};

mfq_job mfq_job_start(const mfq_options *options)
{
    return (mfq_job){.progress = options->progress,
                     .progress_context = options->progress_context,
                     .trace = options->trace,
                     .trace_context = options->trace_context,
                     .part_size = 1,
                     .phase_start = omp_get_wtime()};
}

void mfq_trace(const mfq_job *job, const char *format, ...)
{
    if (!job->trace)
        return;
    char line[MFQ_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    job->trace(job->trace_context, line);
}

mfq_status mfq_job_advance(mfq_job *job, mfq_phase phase, double done)
{
    if (!job)
        return MFQ_OK;
    const double now = omp_get_wtime();
    job->seconds[job->phase] += now - job->phase_start;
    job->phase = phase;
    job->phase_start = now;
    if (!job->progress)
        return MFQ_OK;

    /* A second attempt repeats phases, but the fraction never goes back. */
    const double of_part = (1 - done) * phases[phase].start + done * phases[phase].end;
    job->reported = fmin(1, fmax(job->reported, job->part_start + job->part_size * of_part));
    if (job->progress(job->progress_context, phases[phase].name, job->reported))
        return mfq_fail(MFQ_CANCELLED, "cancelled by the progress callback in the phase \"%s\"",
                        phases[phase].name);
    return MFQ_OK;
}
