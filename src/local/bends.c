#include "local/bends.h"

#include "base/fail.h"
#include "base/memory.h"
#include "local/tuning.h"

typedef struct bent_edge {
    int32_t end[2], edge;
} bent_edge;

/* The edges that have a wall's bend, in the order in which they got it. */
typedef struct front {
    const mfq_lines *lines;
    int64_t count;
    bent_edge *queue;
    bool *is_bent;
} front;

static void bend(front *f, int32_t a, int32_t b, mfq_xyz way)
{
    const int32_t edge = mfq_edge_between(f->lines, a, b);
    if (edge < 0 || f->is_bent[edge] || f->lines->count[edge] > 0)
        return;
    f->is_bent[edge] = true;
    f->lines->bend[edge] = way;
    f->queue[f->count++] = (bent_edge){{a, b}, edge};
}

static void start_at_walls(front *f)
{
    const mfq_complex *complex = f->lines->graph->complex;
    for (const mfq_curved_facet *c = complex->curved; c < complex->curved + complex->curved_count;
         c++)
        for (int k = 0; k < (c->corners > 2 ? c->corners : 1); k++)
            if (c->rim >> k & 1)
                bend(f, c->node[k], c->node[(k + 1) % c->corners],
                     mfq_bend_of_edge(c->corners, c->cubic, k));
}

/* To the edges that have one end or both a short step away. */
static void pass_on(front *f, bent_edge from)
{
    const mfq_graph *graph = f->lines->graph;
    const mfq_xyz *x = graph->complex->x;
    const int32_t a = from.end[0], b = from.end[1];
    const double length = point_distance(x[a], x[b]);
    for (int64_t i = graph->start[a] - 1; i < graph->start[a + 1]; i++) {
        const int32_t p = i < graph->start[a] ? a : graph->to[i];
        if (p != a && !(graph->step[i] < 1 && 2 * point_distance(x[a], x[p]) < length))
            continue;
        for (int64_t j = graph->start[b] - 1; j < graph->start[b + 1]; j++) {
            const int32_t q = j < graph->start[b] ? b : graph->to[j];
            if (q == b || (graph->step[j] < 1 && 2 * point_distance(x[b], x[q]) < length))
                bend(f, p, q,
                     point_times(point_distance(x[p], x[q]) / length, f->lines->bend[from.edge]));
        }
    }
}

static void widen_to_sag(const mfq_lines *lines)
{
    const mfq_graph *graph = lines->graph;
    const mfq_xyz *x = graph->complex->x;
    bool has_grown = false;
    for (int64_t node = 0; node < graph->complex->nodes; node++)
        for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++) {
            if (lines->edge_of[arc] < 0)
                continue;
            const int32_t end[] = {(int32_t)node, graph->to[arc]};
            const mfq_xyz sag = point_times(width_per_sag, lines->bend[lines->edge_of[arc]]);
            for (int k = 0; k < 2; k++)
                if (point_dot(sag, sag) > graph->width[end[k]] * graph->width[end[k]]) {
                    const double wanted = fmin(point_norm(sag), point_distance(x[*end], x[end[1]]));
                    graph->width[end[k]] = fmax(graph->width[end[k]], wanted);
                    has_grown = true;
                }
        }
    if (has_grown)
        mfq_count_steps(graph);
}

mfq_status mfq_bend_layers(const mfq_lines *lines, bool is_flat)
{
    const mfq_complex *complex = lines->graph->complex;
    if (lines->edges == 0 || complex->dim == 1)
        return MFQ_OK;
    front f = {lines, 0, mfq_alloc(lines->edges, sizeof *f.queue),
               mfq_calloc(lines->edges, sizeof *f.is_bent)};
    const bool fits = f.queue && f.is_bent;
    if (fits && !is_flat)
        start_at_walls(&f);
    for (int64_t i = 0; i < f.count; i++)
        pass_on(&f, f.queue[i]);
    MFQ_FREE_ALL(f.queue, f.is_bent);
    if (fits && complex->dim == 3)
        widen_to_sag(lines);
    return fits ? MFQ_OK : mfq_out_of_memory("curving the layers");
}
