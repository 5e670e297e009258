/* The threads of a call: how it has them from its host, and their workspace. */
#ifndef MFQ_BASE_THREADS_H
#define MFQ_BASE_THREADS_H

#include "base/job.h"
#include "base/memory.h"

#include <omp.h>

typedef struct mfq_lease {
    int threads;
    int host_threads, host_is_dynamic;
    bool is_outermost;
} mfq_lease;

/* Makes OpenMP and the BLAS ready for work on `wanted` threads, or for 0 on the host's number. It
 * gives fewer where more would hang, unless their number `is_fixed`. All parallel regions and all
 * uses of the BLAS lie between this and mfq_return_threads(), which must follow a success. `job`
 * may be NULL. */
mfq_status mfq_lease_threads(int wanted, bool is_fixed, mfq_job *job, mfq_lease *lease);
void mfq_return_threads(const mfq_lease *lease);

/* It is allocated before a parallel region, so that no thread has to report a failure. */
typedef struct mfq_scratch {
    char *memory; /* NULL if the allocation failed; for mfq_free() */
    size_t stride;
} mfq_scratch;

/* Room for `count` items for each thread, on separate cache lines. */
static inline mfq_scratch mfq_scratch_create(int64_t count, size_t size)
{
    enum { CACHE_LINE = 64 };
    const size_t stride = ((size_t)count * size / CACHE_LINE + 1) * CACHE_LINE;
    return (mfq_scratch){mfq_alloc_aligned(omp_get_max_threads(), stride), stride};
}

static inline void *mfq_scratch_of(mfq_scratch scratch, int thread)
{
    return scratch.memory + scratch.stride * (size_t)thread;
}

/* Inside a parallel region: the calling thread's room. */
static inline void *mfq_my_scratch(mfq_scratch scratch)
{
    return mfq_scratch_of(scratch, omp_get_thread_num());
}

/* As many as OpenMP would take, but within a container's quota, which it does not know. */
int mfq_default_threads(void);

#endif
