/* The benchmark's suites. Each prints its tables, and returns whether every run gave a rule. */
#ifndef MFQ_BENCH_SUITES_H
#define MFQ_BENCH_SUITES_H

#include "bench/trial.h"

typedef struct request {
    trial job; /* a suite reads only its threads, and its seeds and method unless they are 0 */
    const char *release; /* see trial */
    bool skip_library, skip_baseline;
} request;

bool suite_case(const request *asked);
bool suite_torus(const request *asked);
bool suite_speed(const request *asked);
bool suite_release(const request *asked);
bool suite_large(const request *asked);
bool suite_sizes(const request *asked);
bool suite_growth(const request *asked);
bool suite_threads(const request *asked);
bool suite_small(const request *asked);
bool suite_accuracy(const request *asked);
bool suite_positive(const request *asked);
bool suite_convergence(const request *asked);

/* Gives `job` the requested threads and seeds. Returns false if its method is not wanted. */
bool adapt_trial(const request *asked, trial *job);

#endif
