/* The integral over a cut box: that of the polynomial that fits its scattered values best. */
#ifndef MFQ_ADAPT_FIT_H
#define MFQ_ADAPT_FIT_H

#include "cut/basis.h"

typedef struct mfq_sample {
    mfq_xyz at;
    double value;
} mfq_sample;

enum { MFQ_MOST_FITTED = 2 * MFQ_BASIS_SIZE + 16 };

typedef struct mfq_fitter {
    mfq_monomials basis;
    double ridge; /* a polynomial that is below this on the nodes is not told apart from zero */
    int most_samples;
} mfq_fitter;

mfq_fitter mfq_fitter_of(int dim, int degree, double ridge);

/* The doubles that a thread needs. */
int64_t mfq_fitter_room(const mfq_fitter *fitter);

typedef struct mfq_fit {
    double integral, error;
    double magnitude; /* about the integral of |f| */
    double scatter;   /* of the values around the fit */
    double rank;      /* how many polynomials the samples tell apart */
    double last[3];   /* of a product: its last coefficients along each axis */
    bool is_spike;    /* a few values stand out, beyond rounding */
    int axis;         /* along which it converges worst */
} mfq_fit;

/* Writes the coefficients too. */
mfq_fit mfq_fit_samples(const mfq_fitter *fitter, const mfq_bounds *box, const double *moments,
                        int count, const mfq_sample *samples, double *coefficients, double *room);

double mfq_fitted_at(const mfq_monomials *basis, const mfq_bounds *box, const double *coefficients,
                     mfq_xyz x);

/* For a fit that has not begun to converge. */
void mfq_look_for_spike(int dim, const mfq_bounds *box, int count, const mfq_sample *samples,
                        mfq_fit *fit);

#endif
