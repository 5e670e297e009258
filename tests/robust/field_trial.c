/* Trials on the nodes that simulation codes have, with no option but the method. */
#include "robust/kinds.h"
#include "robust/trial.h"
#include "support/draw.h"

#include <stdlib.h>
#include <time.h>

static double estimate_error(int dim, int64_t count, const double *points, const double *weights,
                             const double *companions, const probe *f)
{
    double *values = must_allocate(count, sizeof *values);
    for (int64_t i = 0; i < count; i++)
        values[i] = probe_at(f, dim, points + i * dim);
    double error = 0;
    if (mfq_integrate(count, values, weights, MFQ_COMPANIONS, companions, NULL, &error))
        abort();
    free(values);
    return error;
}

static void try_rule(const specimen *set, const mfq_options *options, double peak_spacings,
                     trial *outcome)
{
    const cloud *nodes = &set->nodes;
    const int dim = nodes->dim;
    rule weights = rule_for(nodes);
    double *more_w = must_allocate(MFQ_COMPANIONS * nodes->ny, sizeof *more_w);
    double *more_v = must_allocate(MFQ_COMPANIONS * nodes->nz, sizeof *more_v);
    mfq_nodes *given = NULL;
    const clock_t start = clock();
    outcome->status =
        mfq_nodes_create(dim, nodes->ny, nodes->y, nodes->nz, nodes->z, nodes->normals, &given);
    if (!outcome->status)
        outcome->status = mfq_weights_companions(given, options, MFQ_COMPANIONS, weights.w,
                                                 weights.v, more_w, more_v, &weights.report);
    outcome->seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    outcome->report = weights.report;

    for (int kind = 0; kind < PROBES && !outcome->status; kind++) {
        const probe f = probe_for(set, kind, peak_spacings);
        const integrals exact = probe_integrals(set, &f);
        outcome->errors[kind] = relative_errors(nodes, &weights, probe_at, &f, exact);
        if (kind == PROBE_PEAK)
            outcome->estimate = (integrals){
                estimate_error(dim, nodes->ny, nodes->y, weights.w, more_w, &f) / exact.interior,
                estimate_error(dim, nodes->nz, nodes->z, weights.v, more_v, &f) / exact.boundary};
    }
    mfq_nodes_destroy(given);
    free(more_v);
    free(more_w);
    rule_free(&weights);
}

trial field_trial(uint64_t seed, FILE *table)
{
    drawing draw;
    specimen set = specimen_of_seed(seed, &draw);
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = draw_below(&draw.random, 2) ? MFQ_METHOD_AUTO : MFQ_METHOD_MFD;
    const int other = draw_below(&draw.random, 10);
    if (other < 3)
        options.method = other ? MFQ_METHOD_CELLS : MFQ_METHOD_BSP;
    const bool by_splines = options.method == MFQ_METHOD_BSP;
    trial outcome = {
        .kind = kind_of_seed(seed), .may_refuse = by_splines, .holds_if_warned = !by_splines};
    snprintf(outcome.description, sizeof outcome.description,
             "seed %d: %dD %s (%s), ny %d, nz %d, %s", (int)seed, draw.dim, outcome.kind,
             draw.detail, (int)set.nodes.ny, (int)set.nodes.nz, trial_method_names[options.method]);
    if (table)
        write_node_table(&set.nodes, table);
    else
        try_rule(&set, &options, draw_between(&draw.random, 3, 6), &outcome);
    cloud_free(&set.nodes);
    return outcome;
}
