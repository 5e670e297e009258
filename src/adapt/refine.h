/* Halving a batch of leaves: their halves are cut, sampled, evaluated and fitted. */
#ifndef MFQ_ADAPT_REFINE_H
#define MFQ_ADAPT_REFINE_H

#include "adapt/tree.h"
#include "base/threads.h"
#include "cut/cutter.h"

#include <mfquad/integrals.h>

enum { MFQ_LEAVES_AT_ONCE = 32 }; /* whatever the threads, so that they do not show in the result */

typedef struct mfq_refiner {
    const mfq_shape *shape;
    mfq_integrand integrand;
    void *context;
    mfq_cut_use use;
    mfq_fitter fitter;
    mfq_job *job;
    double keenness; /* so many times smaller boxes than usual watch for a narrow peak */
    bool is_thrifty; /* boxes borrow values; not in the blind search, whose aim is many nodes */
    mfq_tree tree;
    int64_t nodes; /* that were evaluated */
    double usual;  /* the mean of |f| in the first boxes */

    double accuracy;
    mfq_cutter *cutter;
    struct mfq_half *halves;
    mfq_xyz *candidates;
    double *points;
    mfq_scratch scratch;
} mfq_refiner;

/* The fields up to `keenness` are given, and the others zero. mfq_refiner_free() must follow, after
 * a failure too. */
mfq_status mfq_refiner_start(mfq_refiner *refiner);
void mfq_refiner_free(mfq_refiner *refiner);

/* Makes later cuts at least this accurate. */
mfq_status mfq_demand_accuracy(mfq_refiner *refiner, double accuracy);

mfq_status mfq_refine(mfq_refiner *refiner, int count, const int64_t *leaves);

#endif
