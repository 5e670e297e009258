/* The suites that measure accuracy alone. */
#include "bench/suites.h"

#include "bench/tables.h"

#include <stdio.h>

static bool print_errors(const trial *job, const char *side, const outcome *result)
{
    print_case(job);
    if (!succeeded(result)) {
        printf("| %s | failed: %s |\n", side, result->failure);
        return false;
    }
    const score *e = &result->errors;
    printf("| %s | %.1e | %.1e | %.1e | %.1e | %.2f |", side, e->f1, e->g1, e->f2, e->g2, e->k_w);
    return true;
}

static bool print_against_paper(const trial *job, const char *side, outcome result)
{
    if (!print_errors(job, side, &result))
        return false;
    const score *published = &paper_ellipse_scores[job->kind];
    printf(" %.2f | %.2f |\n", score_mean_error(&result.errors) / score_mean_error(published),
           result.errors.k_w / published->k_w);
    return true;
}

static bool ellipse_table(const request *asked)
{
    bool all_ran = true;
    print_head("The ellipse against the paper's MFD figures (RMS over seeds, perimeter given)",
               "Case | Side | f1 | g1 | f2 | g2 | K_w | Error ratio (geometric mean) | K_w ratio");
    trial job = {"ellipse", paper_ellipse_spacing, .seeds = 8, .measure_given = true, .once = true};
    for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++) {
        for (job.kind = 0; job.kind <= NODES_RANDOM && adapt_trial(asked, &job); job.kind++) {
            if (!asked->skip_library)
                all_ran &= print_against_paper(&job, "library", trial_library(&job));
            if (!asked->skip_baseline)
                all_ran &= print_against_paper(&job, "baseline", trial_baseline(&job));
        }
    }
    return all_ran;
}

static bool fine_table(const request *asked)
{
    const trial jobs[] = {{"sector", 0.01, .order = 8, .measure_given = true},
                          {"torus", .spacing = 0.055}};
    bool all_ran = true;
    print_head("The sector (perimeter given) and the torus (no measure given), RMS over seeds",
               "Case | Solver | f1 | g1 | f2 | g2 | K_w");
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        trial job = jobs[i];
        job.seeds = 3;
        job.once = true;
        for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++) {
            if (!adapt_trial(asked, &job))
                continue;
            const outcome result = trial_library(&job);
            if (print_errors(&job, solver_names[result.report.solver], &result))
                printf("\n");
            all_ran &= succeeded(&result);
        }
    }
    return all_ran;
}

bool suite_accuracy(const request *asked)
{
    const bool ellipse_ran = ellipse_table(asked);
    return (asked->skip_library || fine_table(asked)) && ellipse_ran;
}

static bool print_positive(trial job)
{
    const outcome usual = trial_library(&job);
    job.positive = true;
    const outcome positive = trial_library(&job);
    print_case(&job);
    if (!succeeded(&usual) || !succeeded(&positive)) {
        printf("| failed: %s%s |\n", usual.failure, positive.failure);
        return false;
    }
    printf("| %.1e | %.1f | %.1f | %.2f | %d |\n", positive.errors.f2,
           positive.errors.f2 / usual.errors.f2, positive.seconds / usual.seconds,
           positive.report.coarsening,
           (int)(positive.report.negative_w + positive.report.negative_v));
    return true;
}

bool suite_positive(const request *asked)
{
    static const node_kind kinds[] = {NODES_POISSON, NODES_HALTON, NODES_RANDOM};
    const trial jobs[] = {{"ellipse", 0.025, .seeds = 8},
                          {"sector", 0.025, .seeds = 8},
                          {"torus", 0.055, .seeds = 3}};
    bool all_ran = true;
    print_head("Positive weights against signed ones (RMS over seeds, no measure given)",
               "Case | f2 | Ratio of f2 | Ratio of time | Coarsening | Negative weights");
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++)
        for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
            trial job = jobs[i];
            job.kind = kinds[k];
            job.once = true;
            for (job.method = MFQ_METHOD_MFD; job.method <= MFQ_METHOD_CELLS; job.method++)
                all_ran &= !adapt_trial(asked, &job) || print_positive(job);
        }
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        trial job = {"torus", .count = 100000, .kind = kinds[k], .method = MFQ_METHOD_CELLS,
                     .least_runs = 2};
        all_ran &= !adapt_trial(asked, &job) || print_positive(job);
    }
    return all_ran;
}

static bool print_convergence(trial job, const char *side, outcome (*run)(const trial *))
{
    enum { LEVELS = 6 };
    static const double in_plane[LEVELS] = {0.057, 0.04, 0.028, 0.02, 0.014, 0.01};
    static const double in_space[LEVELS] = {0.1, 0.08, 0.063, 0.05, 0.04, 0.032};
    const double *spacings = domain_paper(job.domain).dim == 2 ? in_plane : in_space;
    print_case(&job);
    printf("| %s ", side);
    score errors[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        job.spacing = spacings[level];
        const outcome result = run(&job);
        if (!succeeded(&result)) {
            printf("| failed at spacing %g: %s |\n", job.spacing, result.failure);
            return false;
        }
        errors[level] = result.errors;
    }
    const score order = score_orders(LEVELS, spacings, errors);
    printf("| %.1f | %.1f | %.1f | %.1f | %.1e | %.1e |\n", order.f1, order.g1, order.f2, order.g2,
           errors[0].f2, errors[LEVELS - 1].f2);
    return true;
}

/* MFD and BSP would take hours in space. */
bool suite_convergence(const request *asked)
{
    bool all_ran = true;
    print_head("Measured orders (RMS over seeds, the boundary's measure given)",
               "Case | Side | f1 | g1 | f2 | g2 | Error in f2, coarsest | Finest");
    for (int i = 0; i < PAPER_DOMAINS; i++) {
        trial job = {paper_domain_names[i], .seeds = 4, .measure_given = true, .once = true};
        const bool is_plane = domain_paper(job.domain).dim == 2;
        for (job.method = is_plane ? MFQ_METHOD_MFD : MFQ_METHOD_CELLS;
             job.method <= MFQ_METHOD_CELLS; job.method++)
            for (job.order = 3; job.order <= (is_plane ? 8 : 6) && adapt_trial(asked, &job);
                 job.order++)
                all_ran &= asked->skip_library ? print_convergence(job, "baseline", trial_baseline)
                                               : print_convergence(job, "library", trial_library);
    }
    return all_ran;
}
