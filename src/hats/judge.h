/* The checks of a finished rule by hats, in the units of its boxes. */
#ifndef MFQ_HATS_JUDGE_H
#define MFQ_HATS_JUDGE_H

#include "base/job.h"
#include "check/findings.h"
#include "hats/work.h"

typedef struct mfq_hat_verdict {
    const char *fault; /* why the rule is not to be trusted, or NULL */
    mfq_tally w, v;    /* the second without ghosts */
    double volume;
    double miss;  /* the sheets' mean, times the area over the volume */
    double error; /* the self-check */
    int64_t pieces, holes, equations;
} mfq_hat_verdict;

/* The first `own` of Z are the user's. */
mfq_status mfq_judge_hats(const mfq_hat_work *w, int64_t own, const mfq_job *job,
                          mfq_hat_verdict *found);

#endif
