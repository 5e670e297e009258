/* Random choices. Make one in a statement: C does not fix the order of a call's arguments. */
#ifndef MFQ_TESTS_DRAW_H
#define MFQ_TESTS_DRAW_H

#include "base/random.h"

#include <math.h>

static inline double draw_between(mfq_random *random, double low, double high)
{
    return low + (high - low) * mfq_random_uniform(random);
}

/* Uniform in the logarithm. */
static inline double draw_scale(mfq_random *random, double low, double high)
{
    return low * pow(high / low, mfq_random_uniform(random));
}

static inline int draw_below(mfq_random *random, int count)
{
    return (int)(mfq_random_bits(random) % (uint64_t)count);
}

/* Both ends are included. */
static inline int draw_count(mfq_random *random, int least, int most)
{
    return least + draw_below(random, most - least + 1);
}

#endif
