/* Halving a batch of leaves: their halves are cut, sampled, evaluated and fitted. */
#ifndef MFQ_ADAPT_REFINE_H
#define MFQ_ADAPT_REFINE_H

#include "adapt/samples.h"
#include "adapt/tree.h"
#include "base/threads.h"
#include "cut/cutter.h"

enum { MFQ_LEAVES_AT_ONCE = 32 }; /* whatever the threads, so that they do not show in the result */

typedef struct mfq_refiner {
    const mfq_shape *shape;
    mfq_samples samples;
    mfq_cut_use use;
    mfq_fitter fitter;
    mfq_job *job;
    double keenness; /* so many times smaller boxes than usual watch for a narrow peak */
    mfq_tree tree;
    int most_nodes; /* that a box may ask for */
    double usual;   /* the mean of |f| in the first boxes */

    mfq_line_rule line[4];
    double accuracy;
    mfq_cutters cutters;
    struct mfq_half *halves;
    mfq_scratch scratch;
} mfq_refiner;

/* The fields up to `keenness` are given, and the others zero. mfq_refiner_free() must follow, after
 * a failure too. */
mfq_status mfq_refiner_start(mfq_refiner *refiner, int line_points);
void mfq_refiner_free(mfq_refiner *refiner);

/* Makes later cuts at least this accurate. */
mfq_status mfq_demand_accuracy(mfq_refiner *refiner, double accuracy);

/* Makes the values at some points witnesses. */
mfq_status mfq_take_hints(mfq_refiner *refiner, int64_t count, const mfq_xyz *x);

mfq_status mfq_refine(mfq_refiner *refiner, int count, const int64_t *leaves);

#endif
