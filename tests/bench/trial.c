#include "bench/trial.h"

#include "bench/baseline.h"

#include <cblas.h>
#include <dlfcn.h>
#include <mfquad/surface.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* A run is repeated until this many seconds have passed, and the best time counts. */
static const double repeat_seconds = 1.5;

typedef struct run {
    const trial *job;
    const domain *shape;
    const cloud *nodes;
    double time_limit; /* for one attempt of the baseline's Cholesky solver */
    double ridge;      /* where that solver's search starts, */
    int64_t ridge_ny;  /* for this many nodes; 0 to start as the paper does */
    /* Computes the weights and their time, or fills `out->failure`. */
    bool (*call)(const struct run *self, rule *weights, outcome *out);
} run;

static outcome in_child(void (*work)(const void *context, outcome *out), const void *context,
                        int threads)
{
    outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return (outcome){.failure = "no memory to share with a child process"};
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        omp_set_num_threads(threads);
        work(context, shared);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
        snprintf(shared->failure, FAILURE_SIZE, "cannot start a child process");
    else if (WIFSIGNALED(status))
        snprintf(shared->failure, FAILURE_SIZE, "ended by signal %d", WTERMSIG(status));
    else if (status != 0)
        snprintf(shared->failure, FAILURE_SIZE, "ended with status %d", WEXITSTATUS(status));
    const outcome result = *shared;
    munmap(shared, sizeof *shared);
    return result;
}

typedef struct stencil_clock {
    int reports; /* in a row from the scheme */
    double last_report, seconds;
} stencil_clock;

/* MFD reports as it starts, again when it has chosen X, and then after each batch of stencils. */
static int time_stencils(void *context, const char *phase, double fraction)
{
    (void)fraction;
    stencil_clock *clock = context;
    const double now = omp_get_wtime();
    clock->reports = strcmp(phase, "scheme") == 0 ? clock->reports + 1 : 0;
    if (clock->reports > 2)
        clock->seconds += now - clock->last_report;
    clock->last_report = now;
    return 0;
}

/* The calls of this library, or of a release. */
typedef struct library {
    __typeof__(mfq_nodes_create) *create;
    __typeof__(mfq_nodes_destroy) *destroy;
    __typeof__(mfq_weights) *weights;
    __typeof__(mfq_weights_surface) *surface;
    __typeof__(mfq_last_error) *last_error;
} library;

static bool call_of(const library *own, const run *self, rule *weights, outcome *out)
{
    const trial *job = self->job;
    const cloud *nodes = self->nodes;
    mfq_options options = MFQ_OPTIONS_INIT;
    options.size = offsetof(mfq_options, trace); /* which the first release does not have */
    options.method = job->method;
    options.solver = job->solver;
    options.order = job->order;
    options.positive = job->positive;
    options.threads = job->threads;
    options.memory_limit = job->memory_limit;
    options.boundary_measure = job->measure_given ? self->shape->measure.boundary : 0;
    stencil_clock clock = {0};
    options.progress = time_stencils;
    options.progress_context = &clock;
    const double start = omp_get_wtime();
    *weights = rule_for(nodes);
    mfq_nodes *set = NULL;
    mfq_status status =
        own->create(nodes->dim, nodes->ny, nodes->y, nodes->nz, nodes->z, nodes->normals, &set);
    if (!status)
        status = job->is_surface
                     ? own->surface(set, &options, weights->v, &weights->report)
                     : own->weights(set, &options, weights->w, weights->v, &weights->report);
    own->destroy(set);
    out->seconds = omp_get_wtime() - start;
    out->stencil_seconds = weights->report.method == MFQ_METHOD_MFD ? clock.seconds : 0;
    if (status) {
        snprintf(out->failure, FAILURE_SIZE, "%s", own->last_error());
        rule_free(weights);
    }
    return status == MFQ_OK;
}

static bool call_library(const run *self, rule *weights, outcome *out)
{
    const library own = {mfq_nodes_create, mfq_nodes_destroy, mfq_weights, mfq_weights_surface,
                         mfq_last_error};
    return call_of(&own, self, weights, out);
}

static bool call_release(const run *self, rule *weights, outcome *out)
{
    void *handle = dlopen(self->job->release, RTLD_NOW | RTLD_LOCAL);
    library old;
    void *calls[] = {&old.create, &old.destroy, &old.weights, &old.surface, &old.last_error};
    const char *names[] = {"mfq_nodes_create", "mfq_nodes_destroy", "mfq_weights",
                           "mfq_weights_surface", "mfq_last_error"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        void *found = handle ? dlsym(handle, names[i]) : NULL;
        if (!found) {
            snprintf(out->failure, FAILURE_SIZE, "%s", dlerror());
            return false;
        }
        memcpy(calls[i], &found, sizeof found);
    }
    return call_of(&old, self, weights, out);
}

/* The entries of A A^T grow like 1/h^2, and the ridge with them. It stays on the paper's ladder. */
static double first_ridge(const run *self)
{
    if (self->ridge_ny == 0)
        return 0;
    const double more_nodes = (double)self->nodes->ny / (double)self->ridge_ny;
    return self->ridge * exp2(round(2 * log2(more_nodes) / self->nodes->dim));
}

static bool call_baseline(const run *self, rule *weights, outcome *out)
{
    const trial *job = self->job;
    ridge_search search = {out->ridge > 0 ? out->ridge : first_ridge(self),
                           .time_limit = self->time_limit};
    const baseline_options options = {
        .method = job->method == MFQ_METHOD_CELLS ? MFQ_METHOD_BSP : job->method,
        .solver = job->solver,
        .order = job->order,
        .volume = self->shape->measure.interior,
        .boundary_measure = job->measure_given ? self->shape->measure.boundary : 0,
        .source = self->shape->runge_centre,
        .search = &search};
    if (!baseline_weights(self->nodes, &options, weights)) {
        snprintf(out->failure, FAILURE_SIZE, "too few nodes, or the solver failed");
        return false;
    }
    out->seconds = weights->report.seconds_total;
    out->ridge = search.ridge;
    return true;
}

static double peak_resident_bytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

static void time_run(const void *context, outcome *out)
{
    const run *self = context;
    const double deadline = omp_get_wtime() + (self->job->once ? 0 : repeat_seconds);
    rule weights;
    if (!self->call(self, &weights, out))
        return;
    out->peak_bytes = peak_resident_bytes();
    out->errors = score_rule(self->shape, self->nodes, &weights);
    out->report = weights.report;
    rule_free(&weights);

    outcome again = *out;
    for (int runs = 1; runs < self->job->least_runs || omp_get_wtime() < deadline; runs++) {
        if (!self->call(self, &weights, &again))
            return;
        if (again.seconds < out->seconds) {
            out->seconds = again.seconds;
            out->report = weights.report;
            out->stencil_seconds = again.stencil_seconds;
        }
        rule_free(&weights);
    }
}

static cloud sample(const trial *job, const domain *shape, int seed)
{
    if (!job->is_surface) {
        const double spacing = job->count ? domain_spacing_for(shape, job->count) : job->spacing;
        return domain_sample(shape, (sampling){spacing, job->kind, .seed = seed});
    }
    const double spacing =
        pow(shape->measure.boundary / (double)job->count, 1.0 / (shape->dim - 1));
    const double coarser = 8; /* the interior, which is dropped */
    cloud nodes = domain_sample(shape, (sampling){coarser * spacing, job->kind, .seed = seed,
                                                  .boundary_factor = 1 / coarser});
    nodes.ny = 0;
    return nodes;
}

static outcome run_seed(const trial *job, run self, int seed)
{
    const domain shape = domain_paper(job->domain);
    cloud nodes = job->nodes ? cloud_copy(job->nodes) : sample(job, &shape, seed);
    self.job = job;
    self.shape = &shape;
    self.nodes = &nodes;
    outcome result = in_child(time_run, &self, job->threads);
    result.ny = job->is_surface ? nodes.nz : nodes.ny;
    result.report_seconds = result.seconds;
    cloud_free(&nodes);
    return result;
}

/* Completes the outcome of seed 0 with the other seeds. */
static outcome add_seeds(const trial *job, run self, outcome all)
{
    const int seeds = job->nodes ? 1 : job->seeds;
    self.ridge = all.ridge;
    self.ridge_ny = all.ny;
    score scores[MAX_SEEDS] = {all.errors};
    for (int seed = 1; seed < seeds && !*all.failure; seed++) {
        const outcome one = run_seed(job, self, seed);
        if (*one.failure)
            return one;
        scores[seed] = one.errors;
        all.seconds += one.seconds;
        all.peak_bytes = fmax(all.peak_bytes, one.peak_bytes);
    }
    all.seconds /= seeds;
    all.errors = score_over_seeds(seeds, scores);
    return all;
}

outcome trial_library(const trial *job)
{
    const run self = {.call = call_library};
    return add_seeds(job, self, run_seed(job, self, 0));
}

/* The search for the ridge starts a step below what a small pilot run predicts, which saves the
 * benchmark about ten untimed factorisations. */
static outcome first_seed_by_cholesky(const trial *job, double time_limit)
{
    enum { PILOT_NODES = 2500 };
    run self = {.call = call_baseline};
    trial small = *job;
    small.nodes = NULL;
    small.count = PILOT_NODES;
    small.once = true;
    const outcome pilot = run_seed(&small, self, 0);
    self.ridge = pilot.ridge / 2;
    self.ridge_ny = pilot.ny;
    self.time_limit = time_limit;
    return run_seed(job, self, 0);
}

outcome trial_baseline(const trial *job)
{
    if (job->release) {
        const run old = {.call = call_release};
        return add_seeds(job, old, run_seed(job, old, 0));
    }
    const run self = {.call = call_baseline};
    if (job->solver == MFQ_SOLVER_CHOLESKY)
        return add_seeds(job, self, first_seed_by_cholesky(job, 0));

    trial chosen = *job;
    chosen.solver = MFQ_SOLVER_QR;
    const outcome by_qr = run_seed(&chosen, self, 0);
    if (job->solver == MFQ_SOLVER_AUTO) {
        trial rival = *job;
        rival.solver = MFQ_SOLVER_CHOLESKY;
        const outcome by_cholesky = first_seed_by_cholesky(&rival, by_qr.seconds);
        if (*by_qr.failure || (!*by_cholesky.failure && by_cholesky.seconds < by_qr.seconds))
            return add_seeds(&rival, self, by_cholesky);
    }
    return add_seeds(&chosen, self, by_qr);
}

enum { DGEMM_SIZE = 2000, DGEMM_REPEATS = 4 };

static void time_dgemm(const void *context, outcome *out)
{
    (void)context;
    const int n = DGEMM_SIZE;
    double *a = must_allocate(n * n, sizeof *a);
    double *c = must_allocate(n * n, sizeof *c);
    for (int i = 0; i < n * n; i++)
        a[i] = sin(i);
    out->seconds = INFINITY;
    for (int repeat = 0; repeat < DGEMM_REPEATS; repeat++) {
        const double start = omp_get_wtime();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, n, 1, a, n, a, n, 0, c, n);
        out->seconds = fmin(out->seconds, omp_get_wtime() - start);
    }
    free(c);
    free(a);
}

double dgemm_rate(int threads)
{
    const outcome result = in_child(time_dgemm, NULL, threads);
    return *result.failure ? NAN : 2 * mfq_power(DGEMM_SIZE, 3) / result.seconds;
}
