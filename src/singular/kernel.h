/* A singular function of the distance from a point, and the nodes around that point. */
#ifndef MFQ_SINGULAR_KERNEL_H
#define MFQ_SINGULAR_KERNEL_H

#include "base/sort.h"
#include "cut/basis.h"

typedef struct mfq_kernel {
    mfq_xyz point;
    double power; /* 0 for the logarithm */
    bool is_log;
} mfq_kernel;

/* Its value at the distance r. Within `radius` it is replaced by the even polynomial that continues
 * it with so many derivatives. */
double mfq_kernel_at(const mfq_kernel *kernel, double r, double radius, int derivatives);

/* Lists points by their distance from it, for mfq_free(). */
mfq_status mfq_sort_by_distance(const mfq_kernel *kernel, int dim, int64_t count,
                                const double *points, mfq_keyed **sorted);

/* The keys are the distances' own bits. */
static inline double mfq_distance_of(mfq_keyed item)
{
    const union {
        uint64_t bits;
        double number;
    } both = {item.key};
    return both.number;
}

#endif
