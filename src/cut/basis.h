/* Moments in the products of Legendre's polynomials on a box. A list of monomials gives their
 * degrees along each axis. */
#ifndef MFQ_CUT_BASIS_H
#define MFQ_CUT_BASIS_H

#include "base/memory.h"
#include "geometry/monomials.h"

enum { MFQ_BASIS_DEGREE = 9, MFQ_BASIS_SIZE = 220 }; /* at most, and in space */

/* A weight that is spread evenly over the box from a point to `span` beyond it. So it may be a
 * point, a line along an axis, or a solid part. */
typedef struct mfq_mass {
    mfq_surfel surfel;
    double weight;
    mfq_xyz span;
} mfq_mass;

typedef MFQ_LIST(mfq_mass) mfq_masses;

/* The moments of runs of masses, a run in each column. There is a row for each polynomial, and
 * perhaps for each of those times each component of the normal. */
typedef struct mfq_moment_table {
    int rows, columns, stride; /* the last is at least the whole lanes that hold the columns */
    double *entry;
} mfq_moment_table;

static inline int mfq_whole_lanes(int count)
{
    return (count + MFQ_LANES - 1) / MFQ_LANES * MFQ_LANES;
}

static inline int64_t mfq_run_start(int64_t count, int runs, int run)
{
    return run < runs ? run * count / runs : count;
}

/* Or their number, if no weight is. */
static inline int64_t mfq_first_negative(const mfq_masses *masses)
{
    int64_t i = 0;
    while (i < masses->count && masses->items[i].weight >= 0)
        i++;
    return i;
}

void mfq_tabulate_masses(const mfq_monomials *basis, const mfq_bounds *box, int64_t count,
                         const mfq_mass *masses, mfq_moment_table table);

void mfq_add_moments(const mfq_monomials *basis, const mfq_bounds *box, int64_t count,
                     const mfq_mass *masses, int rows, double *moments);

#endif
