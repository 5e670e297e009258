/* Vector kernels that are chosen at run time.
 *
 * An mfq_lanes holds one number from each of several independent problems, so a kernel reads like
 * the scalar algorithm. A function marked MFQ_KERNEL is compiled, with all that it calls, once
 * for each vector unit, and the loader picks the version that the processor can run. */
#ifndef MFQ_BASE_LANES_H
#define MFQ_BASE_LANES_H

#include <math.h>

enum { MFQ_LANES = 4 };

typedef double mfq_lanes __attribute__((vector_size(MFQ_LANES * sizeof(double)), aligned(8)));

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define MFQ_KERNEL __attribute__((flatten, target_clones("arch=x86-64-v3", "default")))
#elif defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define MFQ_KERNEL __attribute__((flatten, target_clones("fma", "default")))
#else
#define MFQ_KERNEL
#endif

/* For a function that takes or returns lanes by value. Each vector unit passes them differently,
 * so it must be inlined even in a build without optimisation. */
#define MFQ_ON_LANES static inline __attribute__((always_inline))

MFQ_ON_LANES mfq_lanes mfq_lanes_of(double x)
{
    return (mfq_lanes){x, x, x, x};
}

MFQ_ON_LANES double mfq_lanes_sum(mfq_lanes x)
{
    return (x[0] + x[2]) + (x[1] + x[3]);
}

MFQ_ON_LANES mfq_lanes mfq_lanes_sqrt(mfq_lanes x)
{
    return (mfq_lanes){sqrt(x[0]), sqrt(x[1]), sqrt(x[2]), sqrt(x[3])};
}

#endif
