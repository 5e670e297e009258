#include "base/threads.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/vector.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

/* OpenBLAS's own functions. With another BLAS they are NULL. */
#ifdef __ELF__
__attribute__((weak)) int openblas_get_parallel(void);
__attribute__((weak)) int openblas_get_num_threads(void);
__attribute__((weak)) void openblas_set_num_threads(int threads);
__attribute__((weak)) void *blas_memory_alloc(int position);
__attribute__((weak)) void blas_memory_free(void *buffer);
#else
static int (*openblas_get_parallel)(void), (*openblas_get_num_threads)(void);
static void (*openblas_set_num_threads)(int), *(*blas_memory_alloc)(int);
static void (*blas_memory_free)(void *);
#endif

enum { BLAS_ALONE, BLAS_ON_PTHREADS, BLAS_ON_OPENMP, MOST_CLAIMED = 64 };

/* The address space of one of OpenBLAS's buffers, and of a thread with its stack and its heap. */
static const double buffer_bytes = 129 << 20, thread_bytes = 72 << 20;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t has_ended;
    int calls;            /* in progress */
    int teams, team_size; /* those of them that have several threads, and how many each has */
    int blas_threads;     /* the host's setting of a BLAS on pthreads */
    int claimed;          /* the threads for which the BLAS has its buffers */
    bool has_had_team, is_orphaned;
} process = {.lock = PTHREAD_MUTEX_INITIALIZER, .has_ended = PTHREAD_COND_INITIALIZER};

static _Thread_local int leased; /* to this thread's outermost call */

static int kind_of_blas(void)
{
    return openblas_get_parallel ? openblas_get_parallel() : BLAS_ALONE;
}

#ifndef _WIN32
/* A child of fork() has none of the threads that OpenMP believes it has, and would wait for them.
 */
static void start_anew_in_child(void)
{
    pthread_mutex_init(&process.lock, NULL);
    pthread_cond_init(&process.has_ended, NULL);
    process.calls = leased > 0;
    process.teams = leased > 1;
    process.is_orphaned = process.has_had_team;
}

__attribute__((constructor)) static void watch_for_fork(void)
{
    pthread_atfork(NULL, NULL, start_anew_in_child);
}
#endif

/* Under `ulimit -v`, OpenBLAS waits for ever for a buffer that it cannot map, and OpenMP ends the
 * process if it cannot start a thread. So a call takes only as many threads as leave half of
 * the space to the job, and their buffers are mapped now. Returns that number. */
static int claim_address_space(int threads)
{
    const double left = threads > process.claimed ? mfq_free_address_space() : INFINITY;
    if (isinf(left))
        return threads;
    const double buffer = blas_memory_alloc ? buffer_bytes : 0;
    const double first = process.claimed ? 0 : buffer;
    if (left < first)
        return 0;
    const double more = (left - first) / 2 / (2 * buffer + thread_bytes);
    process.claimed = (int)fmin(fmin(threads, MOST_CLAIMED), fmax(process.claimed, 1) + more);
    void *buffers[MOST_CLAIMED];
    int held = 0;
    while (held < process.claimed && blas_memory_alloc)
        buffers[held++] = blas_memory_alloc(0);
    while (held > 0)
        blas_memory_free(buffers[--held]); /* to its pool, which keeps them */
    return process.claimed;
}

/* OpenBLAS on OpenMP has one number of threads for the whole process, which it resets to that of
 * each caller who has several. So teams of different sizes take turns. */
static mfq_status wait_for_turn(int threads, mfq_job *job)
{
    const long tenth_of_second = 100000000;
    mfq_status status = MFQ_OK;
    while (!status && threads > 1 && process.teams > 0 && process.team_size != threads &&
           kind_of_blas() == BLAS_ON_OPENMP) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + tenth_of_second) / (10 * tenth_of_second);
        until.tv_nsec = (until.tv_nsec + tenth_of_second) % (10 * tenth_of_second);
        if (pthread_cond_timedwait(&process.has_ended, &process.lock, &until) == 0)
            continue;
        pthread_mutex_unlock(&process.lock);
        status = mfq_job_poll(job);
        pthread_mutex_lock(&process.lock);
    }
    return status;
}

/* OpenBLAS on pthreads would start a team of its own inside each of our threads. */
static void enter(int threads)
{
    if (process.calls++ == 0 && kind_of_blas() == BLAS_ON_PTHREADS) {
        process.blas_threads = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    if (threads > 1 && process.teams++ == 0) {
        process.team_size = threads;
        process.has_had_team = true;
        if (kind_of_blas() == BLAS_ON_OPENMP)
            openblas_set_num_threads(threads);
    }
    leased = threads;
}

static mfq_status take_turn(mfq_lease *lease, bool is_fixed, mfq_job *job)
{
    pthread_mutex_lock(&process.lock);
    if (!is_fixed)
        lease->threads = claim_address_space(process.is_orphaned ? 1 : lease->threads);
    const mfq_status status =
        lease->threads > 0
            ? wait_for_turn(lease->threads, job)
            : mfq_fail(MFQ_MEMORY_LIMIT,
                       "OpenBLAS needs %.0f MiB of address space, and the limit on that leaves "
                       "%.0f MiB; raise it with ulimit -v",
                       buffer_bytes / (1 << 20), mfq_free_address_space() / (1 << 20));
    if (!status)
        enter(lease->threads);
    pthread_mutex_unlock(&process.lock);
    return status;
}

static int quota_of_cores;

static void read_quota(void)
{
    quota_of_cores = (int)fmin(INT32_MAX, fmax(1, round(mfq_cores_in_groups(""))));
}

int mfq_default_threads(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_quota);
    return (int)mfq_min(omp_get_max_threads(), quota_of_cores);
}

mfq_status mfq_lease_threads(int wanted, bool is_fixed, mfq_job *job, mfq_lease *lease)
{
    *lease = (mfq_lease){.threads = wanted ? wanted : mfq_default_threads(),
                         .host_threads = omp_get_max_threads(),
                         .host_is_dynamic = omp_get_dynamic(),
                         .is_outermost = leased == 0};
    const bool may_nest = omp_get_active_level() < omp_get_max_active_levels();
    lease->threads = may_nest ? (int)mfq_min(lease->threads, omp_get_thread_limit()) : 1;
    if (!lease->is_outermost)
        lease->threads = lease->threads >= leased ? leased : 1;
    const mfq_status status = lease->is_outermost ? take_turn(lease, is_fixed, job) : MFQ_OK;
    if (status)
        return status;
    omp_set_dynamic(0); /* OpenBLAS waits for ever for a thread that it was not given */
    omp_set_num_threads(lease->threads);
    return MFQ_OK;
}

void mfq_return_threads(const mfq_lease *lease)
{
    omp_set_dynamic(lease->host_is_dynamic);
    omp_set_num_threads(lease->host_threads);
    if (!lease->is_outermost)
        return;
    leased = 0;
    pthread_mutex_lock(&process.lock);
    process.teams -= lease->threads > 1;
    if (--process.calls == 0 && kind_of_blas() == BLAS_ON_PTHREADS)
        openblas_set_num_threads(process.blas_threads);
    pthread_cond_broadcast(&process.has_ended);
    pthread_mutex_unlock(&process.lock);
}
