#include "singular/kernel.h"

#include "base/fail.h"
#include "base/memory.h"

#include <string.h>

/* Taylor's series in t = (r / radius)^2 - 1. */
double mfq_kernel_at(const mfq_kernel *kernel, double r, double radius, int derivatives)
{
    if (r >= radius)
        return kernel->is_log ? log(r) : pow(r, kernel->power);
    const double t = mfq_power(r / radius, 2) - 1;
    double sum = 0, term = 1;
    for (int k = 1; k <= derivatives; k++) {
        term *= t * (kernel->is_log && k == 1 ? 0.5 : kernel->power / 2 - k + 1) / k;
        sum += term;
    }
    return kernel->is_log ? log(radius) + sum : pow(radius, kernel->power) * (1 + sum);
}

mfq_status mfq_sort_by_distance(const mfq_kernel *kernel, int dim, int64_t count,
                                const double *points, mfq_keyed **sorted)
{
    mfq_keyed *items = *sorted = mfq_alloc(count, sizeof *items);
    if (!items)
        return mfq_out_of_memory("sorting the nodes");
    for (int64_t i = 0; i < count; i++) {
        const double distance = mfq_distance(dim, points + i * dim, kernel->point.x);
        items[i].item = i;
        memcpy(&items[i].key, &distance, sizeof distance);
    }
    return mfq_sort(count, items);
}
