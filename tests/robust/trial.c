#include "robust/trial.h"

#include <inttypes.h>

static const double unwarned_bound = 3e-3;
static const double spoiled_bound = 0.01; /* a small fault can pass unseen */
static const double warned_bound = 0.03;

const char *const trial_method_names[] = {"auto", "mfd", "bsp", "cells"};
const char *const verdict_names[VERDICTS] = {"good",    "warned", "declined",
                                             "REFUSED", "SILENT", "GROSS"};

verdict trial_verdict(const trial *outcome)
{
    const integrals *errors = outcome->errors;
    if (outcome->status)
        return outcome->spoiled || outcome->may_refuse ? VERDICT_DECLINED : VERDICT_REFUSED;
    if (outcome->spoiled && outcome->report.warnings)
        return VERDICT_WARNED;
    if (outcome->spoiled)
        return errors[PROBE_ONE].interior <= spoiled_bound ? VERDICT_GOOD : VERDICT_SILENT;

    if (outcome->report.warnings & ABOUT_ACCURACY) {
        const bool holds = errors[PROBE_ONE].interior <= warned_bound &&
                           errors[PROBE_SMOOTH].interior <= warned_bound;
        return holds || !outcome->holds_if_warned ? VERDICT_WARNED : VERDICT_GROSS;
    }
    for (int i = 0; i < PROBES; i++) {
        const integrals excused = i == PROBE_PEAK ? outcome->estimate : (integrals){0, 0};
        if (!(errors[i].interior <= fmax(unwarned_bound, excused.interior) &&
              errors[i].boundary <= fmax(unwarned_bound, excused.boundary)))
            return VERDICT_SILENT;
    }
    return VERDICT_GOOD;
}

void trial_print(const trial *outcome, FILE *stream)
{
    fprintf(stream, "%-8s %s: ", verdict_names[trial_verdict(outcome)], outcome->description);
    if (outcome->status) {
        fprintf(stream, "%s, %.2f s: %s\n", mfq_status_name(outcome->status), outcome->seconds,
                mfq_last_error());
        return;
    }
    const mfq_report *report = &outcome->report;
    const integrals *e = outcome->errors;
    fprintf(stream, "%s %d, w/v one %.0e/%.0e", trial_method_names[report->method], report->order,
            e[PROBE_ONE].interior, e[PROBE_ONE].boundary);
    if (e[PROBE_PEAK].interior != 0)
        fprintf(stream, " smooth %.0e/%.0e peak %.1e/%.1e estimate %.1e/%.1e",
                e[PROBE_SMOOTH].interior, e[PROBE_SMOOTH].boundary, e[PROBE_PEAK].interior,
                e[PROBE_PEAK].boundary, outcome->estimate.interior, outcome->estimate.boundary);
    fprintf(stream, ", check %.0e, K_w %.2f, warnings %" PRIu64 ", %.2f s\n", report->self_check,
            report->stability_w, report->warnings, outcome->seconds);
}

static void write_row(int dim, const double *x, const double *normal, FILE *table)
{
    for (int k = 0; k < 2 * dim; k++)
        fprintf(table, "%.17g%c", k < dim ? x[k] : normal[k - dim], k + 1 < 2 * dim ? ',' : '\n');
}

void write_node_table(const cloud *nodes, FILE *table)
{
    const int dim = nodes->dim;
    cloud inner = cloud_copy(nodes);
    cloud_make_open(&inner);
    if (inner.ny == nodes->ny)
        fputs("The set is open: give the program --open.\n", stderr);
    fputs(dim == 2 ? "x,y,nx,ny\n" : "x,y,z,nx,ny,nz\n", table);
    for (int64_t j = 0; j < nodes->nz; j++)
        write_row(dim, nodes->z + j * dim, nodes->normals + j * dim, table);
    for (int64_t i = 0; i < inner.ny; i++)
        write_row(dim, inner.y + i * dim, (double[MFQ_MAX_DIM]){0}, table);
    cloud_free(&inner);
}
