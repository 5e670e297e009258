/* The Halton sequence in the unit cube. */
#ifndef MFQ_SHAPE_HALTON_H
#define MFQ_SHAPE_HALTON_H

#include "base/space.h"

/* The digits of `index`, mirrored at the point. */
static inline double mfq_radical_inverse(int64_t index, int base)
{
    double sum = 0, unit = 1;
    for (; index > 0; index /= base) {
        unit /= base;
        sum += unit * (double)(index % base);
    }
    return sum;
}

static inline mfq_xyz mfq_halton(int64_t index)
{
    return (mfq_xyz){{mfq_radical_inverse(index, 2), mfq_radical_inverse(index, 3),
                      mfq_radical_inverse(index, 5)}};
}

#endif
