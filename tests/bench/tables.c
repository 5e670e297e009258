#include "bench/tables.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *const method_names[METHOD_NAMES] = {"auto", "MFD", "BSP", "cells"};
const char *const solver_names[3] = {"auto", "QR", "Cholesky"};

static const double mebibyte = 1024.0 * 1024.0;

bool succeeded(const outcome *result)
{
    return result->ny > 0 && !*result->failure;
}

void print_head(const char *title, const char *columns)
{
    printf("\n### %s\n\n| %s |\n|---|", title, columns);
    for (const char *bar = strchr(columns, '|'); bar; bar = strchr(bar + 1, '|'))
        printf("---|");
    printf("\n");
}

void print_case(const trial *job)
{
    printf("| %s", job->domain);
    if (job->count)
        printf(" %" PRId64, job->count);
    else if (job->spacing > 0)
        printf(" %g", job->spacing);
    if (job->kind != NODES_POISSON)
        printf(" %s", node_kind_names[job->kind]);
    printf("%s, %s, q = %d ", job->is_surface ? " surface" : "", method_names[job->method],
           job->order);
}

static void print_side(const trial *job, const char *side, const outcome *result)
{
    if (result->ny == 0)
        return;
    print_case(job);
    printf("| %s | %" PRId64 " ", side, result->ny);
    if (*result->failure) {
        printf("| failed: %s |\n", result->failure);
        return;
    }
    const mfq_report *report = &result->report;
    const score *errors = &result->errors;
    printf("| %s | %d | %.2f | %.3g | %.3g | %.0f | %.1e | %.1e | %.1e | %.1e | %.2f |\n",
           solver_names[report->solver], job->threads,
           (double)report->equations / (double)report->unknowns, result->seconds,
           report->seconds_scheme, result->peak_bytes / mebibyte, errors->f1, errors->g1,
           errors->f2, errors->g2, errors->k_w);
}

/* Against a release, errors near rounding do not count. A surface alone has only those of v. */
static double mean_error(const trial *job, const score *e)
{
    const double least = job->release ? 1e-11 : 0,
                 on_surface = fmax(e->g1, least) * fmax(e->g2, least);
    return job->is_surface ? sqrt(on_surface)
                           : pow(on_surface * fmax(e->f1, least) * fmax(e->f2, least), 0.25);
}

static void print_ratios(int count, const comparison *rows)
{
    bool headed = false;
    for (const comparison *row = rows; row < rows + count; row++) {
        const outcome *library = &row->library;
        const outcome *baseline = &row->baseline;
        if (!succeeded(library) || !succeeded(baseline))
            continue;
        if (!headed)
            print_head(row->job.release ? "The library against the release"
                                        : "The library against the baseline",
                       "Case | Seeds | Times faster | Memory ratio | Error ratio (geometric mean)");
        headed = true;
        print_case(&row->job);
        printf("| %d | %.1f | %.2f | %.2f |\n", row->job.seeds,
               baseline->seconds / library->seconds, library->peak_bytes / baseline->peak_bytes,
               mean_error(&row->job, &library->errors) / mean_error(&row->job, &baseline->errors));
    }
}

static void print_phases(int count, const comparison *rows)
{
    int threads = 0;
    double dgemm = NAN;
    for (const comparison *row = rows; row < rows + count; row++) {
        if (!succeeded(&row->library))
            continue;
        if (threads == 0)
            print_head(
                "The library's phases, in seconds",
                "Case | Threads | Whole call | Nodes | Scheme | Ordering | Assembly | Factor "
                "| Solve | Check | Factor's Gflop | Gflop/s | dgemm's Gflop/s");
        if (threads != row->job.threads)
            dgemm = dgemm_rate(row->job.threads);
        threads = row->job.threads;
        const mfq_report *r = &row->library.report;
        print_case(&row->job);
        printf("| %d | %.3g | %.3g | %.3g | %.3g | %.3g | %.3g | %.3g | %.3g ", threads,
               row->library.report_seconds, r->seconds_nodes, r->seconds_scheme,
               r->seconds_ordering, r->seconds_assembly, r->seconds_factor, r->seconds_solve,
               r->seconds_check);
        printf("| %.3g | %.1f | %.1f |\n", r->factor_flops / 1e9,
               r->factor_flops / r->seconds_factor / 1e9, dgemm / 1e9);
    }
}

static void print_warnings(int count, const comparison *rows)
{
    bool headed = false;
    for (const comparison *row = rows; row < rows + count; row++) {
        const char *line = row->library.report.warning_text;
        for (const char *end = strchr(line, '\n'); end; line = end + 1, end = strchr(line, '\n')) {
            if (!headed)
                print_head("The library's warnings", "Case | Warning");
            headed = true;
            print_case(&row->job);
            printf("| %.*s |\n", (int)(end - line), line);
        }
    }
}

bool print_comparisons(int count, const comparison *rows)
{
    bool all_ran = true;
    print_head("Time, memory and relative errors (RMS over seeds)",
               "Case | Side | Nodes | Solver | Threads | Rows/columns | Seconds | In the scheme | "
               "Peak MiB | f1 | "
               "g1 | f2 | g2 | K_w");
    for (const comparison *row = rows; row < rows + count; row++) {
        print_side(&row->job, "library", &row->library);
        print_side(&row->job, row->job.release ? "release" : "baseline", &row->baseline);
        all_ran = all_ran && !*row->library.failure && !*row->baseline.failure;
    }
    print_ratios(count, rows);
    print_phases(count, rows);
    print_warnings(count, rows);
    return all_ran;
}
