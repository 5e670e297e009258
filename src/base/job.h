/* One call in progress: its phases, their times, and the caller's callbacks. */
#ifndef MFQ_BASE_JOB_H
#define MFQ_BASE_JOB_H

#include <mfquad/weights.h>

typedef enum mfq_phase {
    MFQ_PHASE_NODES,
    MFQ_PHASE_SCHEME,
    MFQ_PHASE_ORDERING,
    MFQ_PHASE_ASSEMBLY,
    MFQ_PHASE_FACTOR,
    MFQ_PHASE_SOLVE,
    MFQ_PHASE_CHECK,
    MFQ_PHASES
} mfq_phase;

typedef struct mfq_job {
    mfq_progress progress;
    void *progress_context;
    mfq_tracer trace;
    void *trace_context;
    double part_start, part_size; /* the share of the call that the current piece stands for */
    double reported;

    mfq_phase phase;
    double phase_start;
    double seconds[MFQ_PHASES];
} mfq_job;

mfq_job mfq_job_start(const mfq_options *options);

/* Adds a line to the trace, if the caller asked for one. Only the calling thread may use it. */
void mfq_trace(const mfq_job *job, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Enters a phase, or goes on in it, with the share `done` of it behind. Returns MFQ_CANCELLED if
 * the callback asks for that. Only the calling thread may use it. `job` may be NULL. */
mfq_status mfq_job_advance(mfq_job *job, mfq_phase phase, double done);

/* The same for a call of one phase, of which the share `done` is behind. */
static inline mfq_status mfq_job_reach(mfq_job *job, double done)
{
    job->part_start = done;
    job->part_size = 0;
    return mfq_job_advance(job, MFQ_PHASE_SOLVE, 0);
}

/* Gives the callback a chance to cancel, within the present phase. */
static inline mfq_status mfq_job_poll(mfq_job *job)
{
    return job ? mfq_job_advance(job, job->phase, 0) : MFQ_OK;
}

#endif
