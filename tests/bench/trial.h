/* One side of a comparison, timed and scored over seeds. Every run has a process of its own, so
 * that its peak memory is its own. The calling process must never use OpenMP or BLAS, whose
 * threads do not survive fork(). */
#ifndef MFQ_BENCH_TRIAL_H
#define MFQ_BENCH_TRIAL_H

#include "support/support.h"

enum { MAX_SEEDS = 64, FAILURE_SIZE = 400 };

typedef struct trial {
    const char *domain; /* one of the paper's */
    double spacing;     /* the nodes: by their spacing, */
    int64_t count;      /* or by their number, */
    const cloud *nodes; /* or given */
    node_kind kind;
    int seeds;

    mfq_method method;
    mfq_solver solver; /* for the baseline, automatic means the faster of its two */
    int order;
    int threads;
    int64_t memory_limit; /* for the library */
    const char *release;  /* a shared library that takes the baseline's place, or NULL */
    int least_runs;       /* however long they take; the best counts */

    bool is_surface;    /* the rule is for Z alone, and the count is of those nodes */
    bool measure_given; /* the boundary's */
    bool positive;      /* for the library */
    bool once;          /* do not repeat short runs: their time does not matter */
} trial;

typedef struct outcome {
    char failure[FAILURE_SIZE]; /* empty after success */
    int64_t ny;                 /* of the first seed, as is the report */
    mfq_report report;
    double report_seconds;  /* the whole call that the report describes */
    double stencil_seconds; /* of that, MFD's stencils without the choice of X */
    double seconds;         /* the whole call: the best of each seed's repeats, and their mean */
    double peak_bytes;      /* resident, the nodes included: the largest over seeds */
    double ridge;           /* that the baseline's Cholesky solver found */
    score errors;
} outcome;

outcome trial_library(const trial *job);
outcome trial_baseline(const trial *job);

/* Flops a second in a large matrix product, or NaN. */
double dgemm_rate(int threads);

#endif
