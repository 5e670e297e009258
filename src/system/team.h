/* Several processes that compute one rule together. src/mpi implements this; the serial library
 * has no team.
 *
 * Each process runs the whole call on all nodes, but its system keeps only a share of the blocks.
 * Sites and unknowns keep their numbers, so A is the sum of the processes' systems, and whatever
 * is gathered from the blocks must go through the team. All must decide alike, so never by time,
 * free memory or their own blocks. One that fails just returns: the others get its failure from
 * their next call of the team. */
#ifndef MFQ_SYSTEM_TEAM_H
#define MFQ_SYSTEM_TEAM_H

#include "base/job.h"
#include "system/system.h"

/* What a factorisation will take. */
typedef struct mfq_forecast {
    int64_t entries;
    double flops;
    double bytes; /* in the process that needs most */
} mfq_forecast;

struct mfq_team {
    int rank, size;
    /* Drops the other processes' blocks. None may be left. */
    mfq_status (*share)(mfq_team *team, mfq_system *system);
    mfq_status (*sum)(mfq_team *team, int64_t count, double *values);

    /* Renumbers the sites and prepares the solver, which takes no mfq_analysis. It refuses a job
     * that would not fit in memory. */
    mfq_status (*analyse)(mfq_team *team, mfq_system *system, mfq_job *job, mfq_forecast *forecast);
    const struct mfq_sparse_solver *solver;
};

/* A scheme that stores values calls this before it computes them. A second call does nothing. */
static inline mfq_status mfq_team_share(mfq_team *team, mfq_system *system)
{
    if (!team || system->team)
        return MFQ_OK;
    system->team = team;
    return team->share(team, system);
}

static inline mfq_status mfq_team_sum(mfq_team *team, int64_t count, double *values)
{
    return team && values ? team->sum(team, count, values) : MFQ_OK;
}

#endif
