#include "cli/report.h"

#include "cli/common/files.h"
#include "cli/common/message.h"
#include "io/write/escape.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *method_name(mfq_method method)
{
    return method == MFQ_METHOD_MFD ? "mfd" : method == MFQ_METHOD_BSP ? "bsp" : "cells";
}

static const char *solver_name(mfq_solver solver)
{
    return solver == MFQ_SOLVER_QR ? "qr" : "cholesky";
}

static void print_measure(const char *name, double sum, char weight, double stability,
                          int64_t negative)
{
    fprintf(stderr, "%-11s%-19.12g K_%c %.3f, %" PRId64 " negative\n", name, sum, weight, stability,
            negative);
}

static void print_figures(const cli_job *job)
{
    const mfq_report *report = &job->rule.report;
    const bool plane = job->table.dim == 2, has_domain = job->rule.set.ny > 0;
    fprintf(stderr, "%-11s%" PRId64 " in %dD, %" PRId64 " of them on the boundary\n", "nodes",
            job->table.table.rows, job->table.dim, job->rule.set.nz);
    if (report->pieces > 1 || report->holes > 0)
        fprintf(stderr, "%-11s%" PRId64 " piece%s, %" PRId64 " hole%s\n", "shape", report->pieces,
                report->pieces == 1 ? "" : "s", report->holes, report->holes == 1 ? "" : "s");
    fprintf(stderr, "%-11s%s of order %d by %s, in %.3g s\n", "rule", method_name(report->method),
            report->order, solver_name(report->solver), report->seconds_total);
    if (job->rim)
        fprintf(stderr, "%-11s%" PRId64 " nodes\n", "rim", job->rule.set.rim_count);
    else if (!has_domain && report->volume != 0 && !(report->warnings & MFQ_WARNING_RIM_FOUND))
        fprintf(stderr, "%-11s%-19.12g enclosed\n", plane ? "area" : "volume", report->volume);
    else if (has_domain)
        print_measure(plane ? "area" : "volume", report->volume, 'w', report->stability_w,
                      report->negative_w);
    print_measure(plane ? "perimeter" : "area", report->boundary_measure, 'v', report->stability_v,
                  report->negative_v);
    fprintf(stderr, "%-11s%.1e, residual %.1e\n", "self-check", report->self_check,
            report->residual);
}

void cli_print_summary(const cli_job *job)
{
    if (!job->is_brief)
        print_figures(job);
    char line[MFQ_NAMED_LINE_SIZE];
    for (const char *text = job->rule.report.warning_text; *text;) {
        text = mfq_name_rows(&job->rule.set, text, line);
        cli_warning("%s", line);
    }
}

void cli_warn_of_group(const cli_rule *rule, const char *label)
{
    const char *mended = mfq_nodes_warning(rule->set.nodes);
    char line[MFQ_NAMED_LINE_SIZE];
    for (const char *text = rule->report.warning_text; *text;) {
        text = mfq_name_rows(&rule->set, text, line);
        if (!*mended || !strstr(line, mended))
            cli_warning("%s, as in the group \"%.60s\"", line, label);
    }
}

static void put_text(FILE *out, const char *key, const char *text)
{
    fprintf(out, "  \"%s\": ", key);
    mfq_put_json(out, text);
    fputs(",\n", out);
}

static void put_number(FILE *out, const char *key, double value)
{
    char number[MFQ_NUMBER_SIZE];
    fprintf(out, "  \"%s\": %s,\n", key,
            isfinite(value) ? mfq_format_number(value, number) : "null");
}

/* The keys are the fields of mfq_report. */
#define PUT_FIELD(field) put_number(out, #field, (double)report->field)

static void put_figures(FILE *out, const mfq_report *report)
{
    PUT_FIELD(order);
    PUT_FIELD(threads);
    PUT_FIELD(coarsening);
    PUT_FIELD(pieces);
    PUT_FIELD(holes);
    PUT_FIELD(spacing_min);
    PUT_FIELD(spacing_max);
    PUT_FIELD(unknowns);
    PUT_FIELD(equations);
    PUT_FIELD(factor_entries);
    PUT_FIELD(factor_flops);
    PUT_FIELD(memory);
    PUT_FIELD(volume);
    PUT_FIELD(boundary_measure);
    PUT_FIELD(stability_w);
    PUT_FIELD(stability_v);
    PUT_FIELD(negative_w);
    PUT_FIELD(negative_v);
    PUT_FIELD(residual);
    PUT_FIELD(self_check);
    PUT_FIELD(seconds_total);
    PUT_FIELD(seconds_nodes);
    PUT_FIELD(seconds_scheme);
    PUT_FIELD(seconds_ordering);
    PUT_FIELD(seconds_assembly);
    PUT_FIELD(seconds_factor);
    PUT_FIELD(seconds_solve);
    PUT_FIELD(seconds_check);
    PUT_FIELD(warnings);
}

static mfq_status write_json(FILE *out, const void *context)
{
    const cli_job *job = context;
    fputs("{\n", out);
    put_text(out, "version", mfq_version());
    put_text(out, "input", job->input);
    put_number(out, "dim", job->table.dim);
    put_number(out, "ny", (double)job->rule.set.ny);
    put_number(out, "nz", (double)job->rule.set.nz);
    put_text(out, "method", method_name(job->rule.report.method));
    put_text(out, "solver", solver_name(job->rule.report.solver));
    put_figures(out, &job->rule.report);

    fputs("  \"warning_text\": [", out);
    char line[MFQ_NAMED_LINE_SIZE];
    for (const char *text = job->rule.report.warning_text; *text;) {
        text = mfq_name_rows(&job->rule.set, text, line);
        mfq_put_json(out, line);
        fputs(*text ? ", " : "", out);
    }
    fputs("]\n}\n", out);
    return MFQ_OK;
}

cli_status cli_write_report(const cli_job *job)
{
    return job->report_path ? cli_write_file(job->report_path, write_json, job) : CLI_OK;
}
