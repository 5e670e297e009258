/* The integral over one box: that of the polynomial that fits the box's values best. The nodes are
 * scattered, so a box uses those of its parent and neighbours, and adds the ones that tell it most.
 */
#ifndef MFQ_ADAPT_FIT_H
#define MFQ_ADAPT_FIT_H

#include "cut/basis.h"

typedef struct mfq_sample {
    mfq_xyz at;
    double value;
} mfq_sample;

typedef struct mfq_fitter {
    mfq_basis basis;
    double ridge; /* a polynomial that is below this on the nodes is not told apart from zero */
    int most_samples, candidates; /* in one box */
    int most_known;               /* of the samples, so that room is left for new ones */
} mfq_fitter;

mfq_fitter mfq_fitter_of(int dim, int degree, double ridge);

/* The doubles that a thread needs for either call. */
int64_t mfq_fitter_room(const mfq_fitter *fitter);

/* Whether one of the samples lies at x, as far as the box can tell. */
bool mfq_is_sampled(const mfq_bounds *box, mfq_xyz x, int count, const mfq_sample *samples);

/* Appends the best candidates to the `count` samples, without values, until there are enough.
 * Returns the new number, and writes how many polynomials they tell apart. */
int mfq_choose_samples(const mfq_fitter *fitter, const mfq_bounds *box, int candidates,
                       const mfq_xyz *candidate, int count, mfq_sample *samples, double *rank,
                       double *room);

typedef struct mfq_fit {
    double integral, error;
    double magnitude; /* about the integral of |f| */
    double scatter;   /* of the values around the fit */
    bool is_spike;    /* a few values stand out, beyond rounding */
    int axis;         /* along which it converges worst */
} mfq_fit;

/* Writes the coefficients too. */
mfq_fit mfq_fit_samples(const mfq_fitter *fitter, const mfq_bounds *box, const double *moments,
                        int count, const mfq_sample *samples, double rank, double *coefficients,
                        double *room);

#endif
