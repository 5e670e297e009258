#include "mesh/mesh_rule.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/sum.h"
#include "local/complex_rule.h"
#include "mesh/meshed.h"
#include "mesh/smooth/tuning.h"
#include "problem/measures.h"
#include "rule/tuning.h"

/* The domain or the boundary. */
typedef struct part {
    const mfq_complex *complex;
    mfq_complex_request request;
    mfq_complex_rule rule;
    mfq_tally tally;
    double doubt; /* in its measure, from that in the smooth shape */
    int64_t nodes;
    double scale; /* to a measure that was given */
} part;

typedef struct solver {
    mfq_call *call;
    const mfq_meshed *meshed;
    part domain, boundary;
    double *whole;   /* of each node of the domain: the shares of its vertices in Y */
    bool *is_barred; /* and whether it has none */
} solver;

static double share_of(const solver *s, int64_t vertex)
{
    return s->meshed->share ? s->meshed->share[vertex] : 1;
}

static mfq_status find_shares(solver *s)
{
    const mfq_nodes *nodes = s->call->nodes;
    const int64_t count = s->domain.complex->nodes;
    s->whole = mfq_calloc(count, sizeof *s->whole);
    s->is_barred = mfq_alloc(count, sizeof *s->is_barred);
    if (!s->whole || !s->is_barred)
        return mfq_out_of_memory("making room for the weights");
    for (const int64_t *vertex = nodes->y_vertex; vertex < nodes->y_vertex + nodes->ny; vertex++)
        s->whole[s->meshed->complex.node_of[*vertex]] += share_of(s, *vertex);
    for (int64_t node = 0; node < count; node++)
        if ((s->is_barred[node] = s->whole[node] == 0))
            s->domain.request.is_barred = s->is_barred;
    return MFQ_OK;
}

static mfq_status check_memory(const solver *s)
{
    const double mebibyte = 1 << 20, given = (double)s->call->options.memory_limit;
    const part *larger = s->call->nodes->ny > 0 ? &s->domain : &s->boundary;
    const double bytes = larger->complex->elements > 0
                             ? mfq_complex_rule_bytes(larger->complex, &larger->request)
                             : 0;
    const double limit = given > 0 ? given : bytes < small_job ? INFINITY : mfq_available_memory();
    s->call->report.memory = (int64_t)bytes;
    return bytes <= limit
               ? MFQ_OK
               : mfq_fail(MFQ_MEMORY_LIMIT,
                          "%" PRId64 " vertices need about %.0f MiB, but the limit is "
                          "%.0f MiB; about %.0f vertices would fit",
                          larger->complex->nodes, ceil(bytes / mebibyte), floor(limit / mebibyte),
                          floor((double)larger->complex->nodes * limit / bytes));
}

static mfq_status solve_part(mfq_job *job, double start, double end, part *p)
{
    job->part_start = start;
    job->part_size = end - start;
    if (p->complex->elements == 0) /* as in one process's share */
        return MFQ_OK;
    const mfq_status status = mfq_find_complex_rule(p->complex, &p->request, job, &p->rule);
    if (status)
        return status;
    mfq_sum sum = {0};
    for (int64_t node = 0; node < p->complex->nodes; node++) {
        const double weight = p->rule.weights[node * (1 + p->request.companions)];
        mfq_add(&sum, weight);
        p->tally.absolute_sum += fabs(weight);
    }
    p->tally.sum = mfq_total(sum);
    mfq_trace(
        job,
        "rule on %" PRId64 " cells in %dD: %" PRId64 " clusters, %" PRId64 " equations, order %d",
        p->complex->elements, p->complex->dim, p->rule.clusters, p->rule.equations, p->rule.order);
    return MFQ_OK;
}

/* From this process's figures to those of all. The order is the mean of theirs. */
static mfq_status merge_figures(mfq_peers *peers, part *p)
{
    mfq_complex_rule *rule = &p->rule;
    double sums[] = {p->tally.sum,
                     p->doubt,
                     rule->error,
                     (double)rule->equations,
                     (double)p->complex->nodes,
                     (double)rule->clusters,
                     (double)rule->clusters * rule->order};
    double extremes[] = {rule->weights ? -rule->least_size : -INFINITY, rule->greatest_size};
    mfq_status status = mfq_merge_among(peers, MFQ_ADD_UP, sizeof sums / sizeof *sums, sums);
    if (status || (status = mfq_merge_among(peers, MFQ_TAKE_MOST, 2, extremes)))
        return status;
    p->tally.sum = sums[0];
    p->doubt = sums[1];
    p->nodes = (int64_t)sums[4];
    *rule = (mfq_complex_rule){rule->weights,    (int)lround(sums[6] / fmax(1, sums[5])),
                               (int64_t)sums[5], (int64_t)sums[3],
                               sums[2],          -extremes[0],
                               extremes[1],      0};
    return isnormal(p->tally.sum)
               ? MFQ_OK
               : mfq_fail(MFQ_INVALID_SHAPE,
                          "the mesh's cells have no measure; they are collapsed");
}

static void doubt_weight(part *p, int64_t node, double doubt)
{
    const int companions = p->request.companions;
    p->doubt += doubt;
    for (int r = 0; r < companions && p->rule.weights; r++)
        p->rule.weights[node * (1 + companions) + 1 + r] +=
            mfq_sign_of_companion(r) * shape_doubt_share * doubt;
}

/* A barred node's doubt goes to the next that has weight, which lies near it. */
static void doubt_shape(solver *s)
{
    const mfq_boundary *boundary = &s->meshed->boundary;
    const int64_t count = s->domain.complex->nodes;
    for (int64_t node = 0; node < boundary->complex.nodes; node++) {
        int64_t beneath = boundary->beneath[node];
        while (s->is_barred && s->is_barred[beneath])
            beneath = (beneath + 1) % count;
        doubt_weight(&s->boundary, node, boundary->doubt[node].area);
        doubt_weight(&s->domain, beneath, boundary->doubt[node].volume);
    }
}

/* By the divergence theorem for the offset from a node. */
static double enclosed_by(const solver *s)
{
    const part *p = &s->boundary;
    const mfq_complex *complex = p->complex;
    double sum = 0;
    for (int64_t node = 0; node < complex->nodes && s->meshed->is_closed && p->rule.weights; node++)
        sum += p->rule.weights[node * (1 + p->request.companions)] *
               point_dot(point_minus(complex->x[node], *complex->x), complex->normal[node]);
    return p->request.is_flat ? s->meshed->enclosed : sum / complex->space;
}

static void note_part(const part *p, mfq_report *report)
{
    const double exponent = 1.0 / p->complex->dim;
    report->order = p->rule.order;
    report->spacing_min = pow(p->rule.least_size, exponent);
    report->spacing_max = pow(p->rule.greatest_size, exponent);
    report->unknowns += p->nodes;
    report->equations += p->rule.equations;
    const mfq_findings found = {p->rule.error / p->tally.sum, .scale = p->doubt / p->tally.sum};
    report->self_check = fmax(report->self_check, mfq_error_found(&found));
}

static mfq_status scale_to(mfq_call *call, const char *name, double given, part *p)
{
    p->scale = given > 0 ? given / p->tally.sum : 1;
    return mfq_check_measure(call, name, given, p->tally.sum);
}

static mfq_status judge(solver *s)
{
    mfq_call *call = s->call;
    mfq_report *report = &call->report;
    const bool has_domain = call->peers ? mfq_is_solid(s->meshed) : s->domain.rule.weights != NULL;
    mfq_status status = has_domain ? merge_figures(call->peers, &s->domain) : MFQ_OK;
    if (status || (status = merge_figures(call->peers, &s->boundary)))
        return status;
    note_part(&s->boundary, report);
    if (has_domain)
        note_part(&s->domain, report);
    else
        s->domain.tally.sum = enclosed_by(s);
    if (scale_to(call, "boundary measure", call->options.boundary_measure, &s->boundary) ||
        scale_to(call, "volume", call->options.volume, &s->domain))
        return MFQ_WRONG_MEASURE;
    report->method = MFQ_METHOD_CELLS;
    report->solver = MFQ_SOLVER_CHOLESKY;
    report->coarsening = 1;
    report->pieces = call->peers ? 0 : s->meshed->pieces;
    report->holes = call->peers ? 0 : s->meshed->holes;
    report->volume = s->domain.scale * s->domain.tally.sum;
    report->boundary_measure = s->boundary.scale * s->boundary.tally.sum;
    report->stability_w = mfq_stability(s->domain.tally);
    report->stability_v = mfq_stability(s->boundary.tally);
    if (report->order < s->domain.request.order)
        mfq_warn(report, MFQ_WARNING_ORDER_LOWERED,
                 call->options.positive
                     ? "the mesh has no positive rule of the order %d, so the order is %d"
                     : "the mesh is too few elements wide for the order %d, so across it the order "
                       "is %d",
                 s->domain.request.order, report->order);
    if (report->self_check > sound_doubt)
        mfq_warn(report, MFQ_WARNING_INACCURATE,
                 "the mesh is so coarse that the self-check finds errors of %.1e",
                 report->self_check);
    return MFQ_OK;
}

/* Writes a node's weight and those of its companions. Returns whether it is negative. */
static inline bool hand_out(const part *p, int64_t node, double share, int64_t place, int64_t count,
                            double *weights, double *companions)
{
    const double *own = p->rule.weights + node * (1 + p->request.companions);
    share *= p->scale;
    if (weights)
        weights[place] = share * *own + 0.0; /* never -0 */
    for (int r = 0; r < p->request.companions && companions; r++)
        companions[r * count + place] = share * (*own + own[1 + r]);
    return *own < 0;
}

static void write_weights(const solver *s, mfq_outputs out)
{
    const mfq_nodes *nodes = s->call->nodes;
    mfq_report *report = &s->call->report;
    for (int64_t i = 0; i < nodes->ny && s->domain.rule.weights; i++) {
        const int32_t node = s->meshed->complex.node_of[nodes->y_vertex[i]];
        report->negative_w +=
            hand_out(&s->domain, node, share_of(s, nodes->y_vertex[i]) / s->whole[node], i,
                     nodes->ny, out.w, out.companion_w);
    }
    const mfq_boundary_entry *entry = s->meshed->boundary.entries.items;
    for (int64_t j = 0; j < nodes->nz && s->boundary.rule.weights; j++)
        report->negative_v += hand_out(&s->boundary, entry[j].node, entry[j].share, j, nodes->nz,
                                       out.v, out.companion_v);
}

mfq_status mfq_solve_mesh(mfq_call *call, bool is_flat, mfq_outputs out)
{
    const mfq_nodes *nodes = call->nodes;
    const mfq_options *options = &call->options;
    const mfq_complex_request request = {options->order ? options->order : MFQ_DEFAULT_ORDER,
                                         call->rules - 1, is_flat, options->positive, NULL};
    solver s = {call,
                nodes->mesh,
                {&nodes->mesh->complex, .request = request},
                {&nodes->mesh->boundary.complex, .request = request},
                NULL,
                NULL};
    const double split = (double)nodes->ny / fmax(1, (double)(nodes->ny + nodes->nz));
    mfq_status status = check_memory(&s);
    if (!status && nodes->ny > 0 && !(status = find_shares(&s)))
        status = solve_part(&call->job, 0, split, &s.domain);
    if (!status)
        status = solve_part(&call->job, split, 1, &s.boundary);
    if (!status && !is_flat)
        doubt_shape(&s);
    if (!status)
        status = judge(&s);
    if (!status)
        status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 1);
    if (!status)
        write_weights(&s, out);
    MFQ_FREE_ALL(s.whole, s.is_barred, s.domain.rule.weights, s.boundary.rule.weights);
    return status;
}
