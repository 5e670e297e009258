/* An implicit form: a domain within one box, as a few smooth sides. Each side is the zero set of a
 * polynomial that rises outward, and the signs of these tell whether a point is inside. */
#ifndef MFQ_CUT_IMPLICIT_H
#define MFQ_CUT_IMPLICIT_H

#include "cut/cut.h"

enum { MFQ_MOST_LEVELS = MFQ_MOST_CURVES - 1 };

typedef struct mfq_implicit {
    mfq_bounds box; /* the polynomials' cube */
    int count;
    double error; /* as a distance: a side that passes a face of the box by less only touches it */
    mfq_poly level[MFQ_MOST_LEVELS];
    unsigned twins[MFQ_MOST_LEVELS]; /* the set of the sides that lie back to back with each */
    uint64_t inside; /* bit s tells of the points at which just the set s of levels is negative */
} mfq_implicit;

static inline bool mfq_implicit_holds(const mfq_implicit *implicit, unsigned negative)
{
    return implicit->inside >> negative & 1;
}

/* Adds all that is in the implicit form's box to the present cut. Where creases run, they may be
 * off by `tolerance`. False if the box must be smaller for that; the cut may then hold a part. */
bool mfq_cut_implicit(mfq_cutting *cutting, const mfq_implicit *implicit, double tolerance);

/* The same implicit form on a box within its own. */
void mfq_implicit_part(int dim, const mfq_implicit *implicit, const mfq_bounds *box,
                       mfq_implicit *part);

/* Keeps the linear part of each level, which makes any implicit form fit for cutting. */
void mfq_flatten_implicit(mfq_implicit *implicit);

#endif
