#include "local/complex_rule.h"

#include "base/fail.h"
#include "base/random.h"
#include "base/threads.h"
#include "local/bends.h"
#include "local/cluster_rule.h"
#include "local/stencil.h"
#include "local/tuning.h"

#include <string.h>

enum {
    BATCH_TERMS = 1 << 15, /* for each thread, between two looks at the progress callback */
    LOWEST_ORDER = 2,
    MOST_SWEEPS = 40,
    FULL_SWEEPS = 8 /* of those, before the degree is lowered */
};

typedef struct solver {
    const mfq_complex_request *request;
    mfq_job *job;
    mfq_graph graph;
    mfq_lines lines;
    mfq_element_sums sums;
    mfq_clusters clusters;
    mfq_cluster_plan plan;
    int32_t *substitute;
    double *free_size;
    mfq_cluster_result *result; /* of each cluster */
    mfq_complex_rule *rule;
} solver;

/* One degree more gains about four times, and costs little except in a solid. */
static int degree_for(const mfq_complex *complex, int order)
{
    return order + (complex->dim < complex->space ? complex->dim == 1 : complex->dim == 2);
}

static void add_terms(const solver *s, int64_t cluster, int64_t low, int64_t high)
{
    const mfq_cluster_result *result = s->result + cluster;
    const int companions = s->request->companions;
    const uint64_t signs = mfq_random_bits(&(mfq_random){~(uint64_t)cluster});
    for (const mfq_cluster_term *t = result->term; t < result->term + result->terms; t++) {
        if (t->node < low || t->node >= high)
            continue;
        double *weight = s->rule->weights + (int64_t)t->node * (1 + companions);
        *weight += t->weight;
        for (int r = 0; r < companions; r++)
            weight[1 + r] +=
                (signs >> r & 1 ? t->noise : -t->noise) + mfq_sign_of_companion(r) * t->doubt;
    }
}

/* Threads take clusters until their room is full. Then each adds the terms of its own nodes in the
 * order of the clusters, so that no order of theirs shows. Returns the next cluster. */
static int64_t sum_batch(const solver *s, int64_t first, mfq_cluster_room *const *rooms,
                         mfq_scratch terms)
{
    const int64_t count = s->clusters.count, nodes = s->graph.complex->nodes;
    int64_t next = first;
#pragma omp parallel
    {
        const int64_t thread = omp_get_thread_num(), threads = omp_get_num_threads();
        mfq_cluster_term *start = mfq_my_scratch(terms);
        for (int64_t used = 0, cluster = 0; used < BATCH_TERMS; used += s->result[cluster].terms) {
#pragma omp atomic capture
            cluster = next++;
            if (cluster >= count)
                break;
            s->result[cluster] = mfq_cluster_rule(rooms[thread], cluster, start + used);
        }
#pragma omp barrier
        for (int64_t cluster = first; cluster < mfq_min(next, count); cluster++)
            add_terms(s, cluster, nodes * thread / threads, nodes * (thread + 1) / threads);
    }
    return next;
}

static mfq_status sum_clusters(const solver *s)
{
    const int threads = omp_get_max_threads();
    const mfq_scratch memory = mfq_scratch_create(1, mfq_cluster_room_bytes(&s->plan));
    const mfq_scratch terms =
        mfq_scratch_create(BATCH_TERMS + s->plan.room, sizeof(mfq_cluster_term));
    mfq_cluster_room **rooms = mfq_alloc(threads, sizeof(mfq_cluster_room *));
    mfq_status status =
        memory.memory && terms.memory && rooms ? MFQ_OK : mfq_out_of_memory("solving the clusters");
    for (int thread = 0; thread < threads && !status; thread++)
        rooms[thread] = mfq_cluster_room_in(&s->plan, mfq_scratch_of(memory, thread));
    for (int64_t first = 0; first < s->clusters.count && !status;) {
        first = sum_batch(s, first, rooms, terms);
        status = mfq_job_advance(s->job, MFQ_PHASE_SOLVE,
                                 fmin(1, (double)first / (double)s->clusters.count));
    }
    MFQ_FREE_ALL(memory.memory, terms.memory, (void *)rooms);
    return status;
}

static void sum_up(const solver *s)
{
    mfq_complex_rule *rule = s->rule;
    int64_t reaching[MFQ_MOST_DEGREE + 2] = {0};
    for (const mfq_cluster_result *r = s->result; r < s->result + s->clusters.count; r++) {
        reaching[r->degree + 1]++;
        rule->equations += r->equations;
        rule->error += r->error;
    }
    rule->clusters = s->clusters.count;
    rule->order = 0;
    for (int64_t below = *reaching; 2 * below <= rule->clusters && rule->clusters > 0;
         below += reaching[rule->order])
        rule->order++;
    rule->order = (int)mfq_min(s->request->order, mfq_max(2, rule->order));
    rule->least_size = INFINITY;
    for (int64_t node = 0; node < s->graph.complex->nodes; node++) {
        const double size = s->sums.size[node];
        rule->least_size = size < rule->least_size ? size : rule->least_size;
        rule->greatest_size = size > rule->greatest_size ? size : rule->greatest_size;
    }
}

/* The processes' parts of a positive rule are each positive, and so stay on their own elements. */
static void bar_nodes(const solver *s, int32_t *substitute)
{
    const mfq_complex *complex = s->graph.complex;
    for (int32_t node = 0; node < complex->nodes; node++)
        substitute[node] = !s->request->is_barred || s->request->is_barred[node] ? -1 : node;
    for (int64_t element = 0; element < complex->elements && !s->request->is_barred; element++)
        for (int64_t i = complex->first[element];
             i < complex->first[element + 1] && !complex->is_foreign[element]; i++)
            substitute[complex->node[i]] = complex->node[i];
}

/* Each barred node leaves its weight to the nearest free one, or to a neighbour's substitute. */
static mfq_status find_substitutes(solver *s)
{
    const mfq_graph *graph = &s->graph;
    const mfq_xyz *x = graph->complex->x;
    const int64_t nodes = graph->complex->nodes;
    s->substitute = mfq_alloc(2 * nodes, sizeof *s->substitute);
    s->free_size = mfq_copy(s->sums.size, nodes, sizeof *s->free_size);
    if (!s->substitute || !s->free_size)
        return mfq_out_of_memory("opening the rule");
    int32_t *substitute = s->substitute, *queue = substitute + nodes;
    int64_t count = 0;
    bar_nodes(s, substitute);
    for (int32_t node = 0; node < nodes; node++) {
        if (substitute[node] < 0)
            s->free_size[node] = 0;
        else
            queue[count++] = node;
    }
    for (int64_t i = 0; i < count; i++)
        for (int64_t arc = graph->start[queue[i]]; arc < graph->start[queue[i] + 1]; arc++) {
            const int32_t to = graph->to[arc], offered = substitute[queue[i]];
            if (substitute[to] < 0)
                queue[count++] = to;
            if (substitute[to] < 0 ||
                point_distance2(x[to], x[offered]) < point_distance2(x[to], x[substitute[to]]))
                substitute[to] = offered;
        }
    s->plan.substitute = substitute;
    s->plan.size = s->free_size;
    return count == nodes || graph->complex->is_foreign
               ? MFQ_OK
               : mfq_fail(MFQ_TOO_FEW_NODES, "a part of the mesh has no interior vertex, "
                                             "and so no open rule; ask for a closed one");
}

static void find_homes(const solver *s, int32_t *home)
{
    const mfq_complex *complex = s->graph.complex;
    for (int32_t cluster = 0; cluster < s->clusters.count; cluster++)
        for (int64_t i = s->clusters.start[cluster]; i < s->clusters.start[cluster + 1]; i++) {
            const int32_t element = s->clusters.element[i];
            for (int64_t j = complex->first[element]; j < complex->first[element + 1]; j++)
                home[complex->node[j]] = cluster;
        }
}

/* Returns the number of negative weights. */
static int64_t find_lifts(const solver *s, const double *size, double *lift, double *spare)
{
    int64_t negative = 0;
    for (int64_t node = 0; node < s->graph.complex->nodes; node++) {
        const double weight = s->rule->weights[node * (1 + s->request->companions)];
        lift[node] = weight < 0 ? positive_share * size[node] - weight : 0;
        spare[node] = fmin(weight + lift[node], size[node]);
        negative += weight < 0;
    }
    return negative;
}

/* Each sweep raises the negative weights, and has their neighbours restore the moments with what
 * they can spare. Where that goes on for long, the degree falls. */
static mfq_status make_positive(solver *s)
{
    const int64_t nodes = s->graph.complex->nodes;
    const double *size = s->plan.size;
    double *lift = mfq_alloc(2 * nodes, sizeof *lift);
    int32_t *home = mfq_calloc(nodes, sizeof *home);
    mfq_status status = lift && home ? MFQ_OK : mfq_out_of_memory("making the weights positive");
    if (!status)
        find_homes(s, home);
    for (int sweep = 0; !status && find_lifts(s, size, lift, lift + nodes) > 0; sweep++) {
        s->plan.lift = lift;
        s->plan.size = lift + nodes;
        s->plan.home = home;
        s->plan.substitute = NULL;
        s->plan.degree = (int)mfq_max(0, s->plan.degree - (sweep >= FULL_SWEEPS));
        status = sweep < MOST_SWEEPS
                     ? sum_clusters(s)
                     : mfq_fail(MFQ_NO_RULE, "no positive weights were found on this mesh; check "
                                             "its cells, or allow weights of both signs");
        for (int64_t cluster = 0; cluster < s->clusters.count && !status; cluster++)
            s->rule->lift_error += s->result[cluster].error;
    }
    s->rule->error += s->rule->lift_error;
    MFQ_FREE_ALL(lift, home);
    return status;
}

static double diameter_of(const mfq_complex *complex)
{
    mfq_bounds bounds = bounds_empty();
    for (int64_t node = 0; node < complex->nodes; node++)
        bounds_include(&bounds, complex->x[node]);
    return bounds_diameter(&bounds);
}

static mfq_status make_plan(const mfq_complex *complex, int degree, solver *s)
{
    const double own = (double)s->clusters.most_entries * (1 + 1.5 * s->lines.length);
    const double room = 2 * own + most_in_layers * mfq_terms_of(complex->dim, degree);
    s->plan = (mfq_cluster_plan){&s->sums,
                                 &s->lines,
                                 &s->clusters,
                                 .degree = degree,
                                 .room = (int)fmin((double)complex->nodes + 1, room),
                                 .wave_number = MFQ_PI / diameter_of(complex),
                                 .has_noise = s->request->companions > 0,
                                 .size = s->sums.size};
    mfq_list_monomials_along(complex->dim, complex->space, degree, &s->plan.list);
    s->result = mfq_alloc(s->clusters.count, sizeof *s->result);
    s->rule->weights = mfq_calloc(complex->nodes * (1 + s->request->companions), sizeof(double));
    if (!s->result || !s->rule->weights)
        return mfq_out_of_memory("making room for the weights");
    return s->request->is_barred || (s->request->is_positive && complex->is_foreign)
               ? find_substitutes(s)
               : MFQ_OK;
}

static mfq_status find_rule(const mfq_complex *complex, const mfq_complex_request *request,
                            mfq_job *job, mfq_complex_rule *rule)
{
    solver s = {request, job, .rule = rule};
    const int degree = degree_for(complex, request->order);
    mfq_status status = mfq_job_advance(job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = mfq_graph_create(complex, &s.graph);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_SCHEME, 0);
    if (!status)
        status = mfq_lines_create(&s.graph, (request->order + 1) / 2 * 2, &s.lines);
    if (!status)
        status = mfq_bend_layers(&s.lines, request->is_flat);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_SCHEME, 0.5);
    if (!status)
        status = mfq_element_sums_create(complex, degree, request->is_flat, &s.sums);
    if (!status)
        status = mfq_clusters_create(&s.graph, cluster_ball * mfq_terms_of(complex->dim, degree),
                                     cluster_reach * degree, &s.clusters);
    if (!status)
        status = make_plan(complex, degree, &s);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_SOLVE, 0);
    if (!status)
        status = sum_clusters(&s);
    if (!status)
        sum_up(&s);
    if (!status && request->is_positive)
        status = make_positive(&s);
    MFQ_FREE_ALL(s.substitute, s.free_size, s.result);
    mfq_clusters_free(&s.clusters);
    mfq_element_sums_free(&s.sums);
    mfq_lines_free(&s.lines);
    mfq_graph_free(&s.graph);
    return status;
}

/* On a rough mesh, a high order needs lifts whose moments cannot be restored. Then a lower one may
 * be far better. */
mfq_status mfq_find_complex_rule(const mfq_complex *complex, const mfq_complex_request *request,
                                 mfq_job *job, mfq_complex_rule *rule)
{
    mfq_status status = find_rule(complex, request, job, rule);
    mfq_complex_request lower = *request;
    for (bool is_spoilt = 2 * rule->lift_error > rule->error;
         is_spoilt && !status && --lower.order >= LOWEST_ORDER;) {
        mfq_complex_rule other = {0};
        status = find_rule(complex, &lower, job, &other);
        is_spoilt = 2 * other.lift_error > other.error;
        const bool is_better = !status && other.error < rule->error;
        mfq_free(is_better ? rule->weights : other.weights);
        if (is_better)
            *rule = other;
    }
    return status;
}

double mfq_complex_rule_bytes(const mfq_complex *complex, const mfq_complex_request *request)
{
    const double per_line = 24 + 12 * (request->order + 1), per_arc = 25;
    const double nodes = (double)complex->nodes, elements = (double)complex->elements;
    const double edges = fmin(complex->dim * nodes + elements, 7 * nodes);
    return nodes * (48 + 8 * request->companions + 4 * omp_get_max_threads()) + elements * 20 +
           (double)complex->first[complex->elements] * 4 + edges * 2 * per_arc +
           complex->dim * nodes * per_line;
}
