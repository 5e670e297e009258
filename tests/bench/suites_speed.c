/* The suites that measure time and memory. */
#include "bench/suites.h"

#include "bench/tables.h"

#include <stdio.h>

enum { MAX_ROWS = 24, DEFAULT_ORDER = 5 };

typedef struct results {
    int count;
    comparison rows[MAX_ROWS];
} results;

bool adapt_trial(const request *asked, trial *job)
{
    job->threads = job->threads ? job->threads : asked->job.threads;
    job->order = job->order ? job->order : DEFAULT_ORDER;
    job->seeds = asked->job.seeds ? asked->job.seeds : (int)mfq_max(job->seeds, 1);
    return asked->job.method == MFQ_METHOD_AUTO || asked->job.method == job->method;
}

static void compare(const request *asked, trial job, results *table)
{
    if (!adapt_trial(asked, &job))
        return;
    comparison *row = &table->rows[table->count++];
    row->job = job;
    if (!asked->skip_library)
        row->library = trial_library(&job);
    if (!asked->skip_baseline)
        row->baseline = trial_baseline(&job);
}

static void compare_methods(const request *asked, trial job, results *table)
{
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++)
        compare(asked, job, table);
}

static request library_alone(const request *asked)
{
    return (request){.job = asked->job, .skip_baseline = true};
}

bool suite_case(const request *asked)
{
    results table = {0};
    compare_methods(asked, asked->job, &table);
    return print_comparisons(table.count, table.rows);
}

bool suite_torus(const request *asked)
{
    results table = {0};
    compare_methods(asked, (trial){"torus", 0.055, .seeds = 3}, &table);
    return print_comparisons(table.count, table.rows);
}

bool suite_speed(const request *asked)
{
    results table = {0};
    trial job = {"torus", 0.04, .seeds = 3, .measure_given = true};
    compare_methods(asked, job, &table);
    job.domain = "sector";
    job.spacing = 0.01;
    compare_methods(asked, job, &table);
    job.order = 8;
    compare_methods(asked, job, &table);
    return print_comparisons(table.count, table.rows);
}

bool suite_release(const request *asked)
{
    trial jobs[] = {{"torus", .count = 500000},
                    {"ellipsoid", .count = 500000},
                    {"decotet", .count = 400000},
                    {"lshape", .count = 400000},
                    {"cassini", .count = 700000},
                    {"sector", .count = 700000},
                    {"torus", .count = 200000, .is_surface = true}};
    if (!asked->release) {
        fputs("mfquad_bench: the suite needs --release; tests/bench/against_release builds one\n",
              stderr);
        return false;
    }
    results table = {0};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        jobs[i].release = asked->release;
        compare(asked, jobs[i], &table);
    }
    return print_comparisons(table.count, table.rows);
}

bool suite_large(const request *asked)
{
    const request alone = library_alone(asked);
    trial jobs[] = {{"torus", .count = 250000, .method = MFQ_METHOD_MFD},
                    {"torus", .count = 1000000, .method = MFQ_METHOD_BSP},
                    {"torus", .count = 5000000, .method = MFQ_METHOD_CELLS},
                    {"ellipse", .count = 20000000, .method = MFQ_METHOD_CELLS}};
    results table = {0};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        jobs[i].measure_given = true;
        jobs[i].memory_limit = INT64_C(16) << 30;
        compare(&alone, jobs[i], &table);
    }
    return print_comparisons(table.count, table.rows);
}

bool suite_sizes(const request *asked)
{
    const request alone = library_alone(asked);
    results table = {0};
    for (int dim = 2; dim <= 3; dim++)
        for (int64_t count = 1000; count <= 100000; count *= 10)
            compare_methods(&alone, (trial){dim == 2 ? "ellipse" : "ellipsoid", .count = count},
                            &table);
    return print_comparisons(table.count, table.rows);
}

/* For each pair of rows, the second one's times over the first one's. */
static void print_pairs(const char *title, const results *table)
{
    print_head(title, "Case | Whole call | Nodes | Scheme | Ordering | Assembly | Factor | Solve "
                      "| Check | Stencils, of the scheme | Memory");
    for (int i = 0; i + 1 < table->count; i += 2) {
        const outcome *first = &table->rows[i].library;
        const outcome *second = &table->rows[i + 1].library;
        if (!succeeded(first) || !succeeded(second))
            continue;
        const mfq_report *a = &first->report;
        const mfq_report *b = &second->report;
        print_case(&table->rows[i + 1].job);
        printf("| %.2f | %.2f | %.2f | %.2f | %.2f | %.2f | %.2f | %.2f |",
               second->report_seconds / first->report_seconds, b->seconds_nodes / a->seconds_nodes,
               b->seconds_scheme / a->seconds_scheme, b->seconds_ordering / a->seconds_ordering,
               b->seconds_assembly / a->seconds_assembly, b->seconds_factor / a->seconds_factor,
               b->seconds_solve / a->seconds_solve, b->seconds_check / a->seconds_check);
        if (first->stencil_seconds > 0)
            printf(" %.2f", second->stencil_seconds / first->stencil_seconds);
        printf(" | %.2f |\n", second->peak_bytes / first->peak_bytes);
    }
}

bool suite_growth(const request *asked)
{
    const request alone = library_alone(asked);
    results table = {0};
    for (int dim = 2; dim <= 3; dim++)
        for (int64_t count = 100000; count <= 1000000; count *= 10)
            compare(&alone,
                    (trial){dim == 2 ? "ellipse" : "torus", .count = count,
                            .method = MFQ_METHOD_CELLS, .least_runs = 3},
                    &table);
    const bool all_ran = print_comparisons(table.count, table.rows);
    print_pairs("Growth of the time from 100,000 to 1,000,000 nodes", &table);
    return all_ran;
}

/* Runs each method on two threads, then on one. */
static void compare_threads(const request *asked, trial job, results *table)
{
    const request alone = library_alone(asked);
    job.least_runs = 4; /* single phases are short, and so noisy */
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++)
        for (job.threads = 2; job.threads >= 1; job.threads--)
            compare(&alone, job, table);
}

bool suite_threads(const request *asked)
{
    results table = {0};
    compare_threads(asked, (trial){"torus", 0.04, .solver = MFQ_SOLVER_CHOLESKY}, &table);
    compare_threads(asked, (trial){"ellipse", .count = 100000, .solver = MFQ_SOLVER_CHOLESKY},
                    &table);
    const request alone = library_alone(asked);
    for (int threads = 2; threads >= 1; threads--)
        compare(&alone,
                (trial){"torus", .count = 260000, .method = MFQ_METHOD_CELLS, .threads = threads,
                        .least_runs = 4},
                &table);
    const bool all_ran = print_comparisons(table.count, table.rows);
    print_pairs("Times faster on two threads than on one", &table);
    return all_ran;
}

/* What no phase accounts for: the node set, the options, and starting and ending the call. */
static double setup_seconds(const outcome *result)
{
    const mfq_report *r = &result->report;
    return result->report_seconds - r->seconds_nodes - r->seconds_scheme - r->seconds_ordering -
           r->seconds_assembly - r->seconds_factor - r->seconds_solve - r->seconds_check;
}

bool suite_small(const request *asked)
{
    results table = {0};
    compare_threads(asked, (trial){"ellipse", .count = 300}, &table);
    compare_threads(asked, (trial){"ellipsoid", .count = 300, .order = 3}, &table);
    const bool all_ran = print_comparisons(table.count, table.rows);
    print_head("Overheads, as shares of the call on two threads",
               "Case | Set-up (outside all phases) | Threads (the excess over one thread's time)");
    for (int i = 0; i + 1 < table.count; i += 2) {
        const outcome *two = &table.rows[i].library;
        const outcome *one = &table.rows[i + 1].library;
        if (!succeeded(two) || !succeeded(one))
            continue;
        print_case(&table.rows[i].job);
        printf("| %.1f%% | %.1f%% |\n", 100 * setup_seconds(two) / two->report_seconds,
               100 * fmax(0, 1 - one->seconds / two->seconds));
    }
    return all_ran;
}
