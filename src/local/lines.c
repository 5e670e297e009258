#include "local/lines.h"

#include "base/fail.h"
#include "base/memory.h"
#include "local/tuning.h"

/* Gauss's rule of four points on the unit interval. */
static const mfq_lanes gauss_point = {0.0694318442029737, 0.3300094782075719, 0.6699905217924281,
                                      0.9305681557970263},
                       gauss_weight = {0.1739274225687269, 0.3260725774312731, 0.3260725774312731,
                                       0.1739274225687269};

typedef struct tracer {
    const mfq_lines *lines;
    double *length;  /* of each arc that may be on a line, and else 0 */
    int32_t *onward; /* of each such arc: which of those at its end goes on, or -1 */
} tracer;

/* A curve turns as it likes, since its creases have nodes of their own. */
static int32_t find_onward(const tracer *t, int32_t from, int64_t arc)
{
    const mfq_graph *graph = t->lines->graph;
    const mfq_xyz *x = graph->complex->x;
    const int32_t end = graph->to[arc];
    const mfq_xyz way = point_minus(x[end], x[from]);
    const double own = t->length[arc];
    double best = graph->complex->dim == 1 ? 0 : line_cosine * own;
    int32_t found = -1;
    for (int64_t next = graph->start[end]; next < graph->start[end + 1]; next++) {
        const double length = t->length[next];
        const double along = point_dot(way, point_minus(x[graph->to[next]], x[end]));
        if (along > (best + six_digits * own) * length && length < line_growth * own &&
            own < line_growth * length) {
            best = along / length;
            found = (int32_t)(next - graph->start[end]);
        }
    }
    return found;
}

/* The edge runs from the place 0 to the place 1. The nodes stand in the order in which they were
 * taken, so any first ones are a line too. */
typedef struct line {
    int count;
    int32_t node[MFQ_MOST_LINE_NODES];
    double place[MFQ_MOST_LINE_NODES];
    double step[MFQ_MOST_LINE_NODES]; /* the length of the edge that leads to each */
} line;

static inline void follow(const tracer *t, int32_t from, int64_t arc, line *l)
{
    const mfq_graph *graph = t->lines->graph;
    const double unit = 1 / t->length[arc];
    int64_t end[2] = {mfq_arc_of(graph, graph->to[arc], from), arc};
    double place[2] = {0, 1};
    *l = (line){2, {from, graph->to[arc]}, {0, 1}, {1, 1}};
    for (int side = 0; l->count < t->lines->length; side = !side) {
        side = t->onward[end[side]] < 0 ? !side : side;
        if (t->onward[end[side]] < 0)
            return;
        end[side] = graph->start[graph->to[end[side]]] + t->onward[end[side]];
        l->node[l->count] = graph->to[end[side]];
        l->step[l->count] = unit * t->length[end[side]];
        l->place[l->count] = place[side] += (side ? 1 : -1) * l->step[l->count];
        l->count++;
    }
}

/* The spacing is 1 + slope (place - 0), up to a factor. It is fitted to the two outermost edges, at
 * their finer ends, and so is positive on the whole line. */
static inline double slope_of_spacing(const line *l)
{
    int low = 0, high = 1;
    for (int j = 2; j < l->count; j++)
        *(l->place[j] < 0 ? &low : &high) = j;
    const double first = l->step[low], last = l->step[high];
    const double span = l->place[high] - l->place[low] - (first > last ? first : last);
    const double slope = (last - first) / span;
    return slope / (slope > 0 ? first - slope * l->place[low] : last - slope * l->place[high]);
}

/* Lagrange's formula, for the values times a power of the spacing, since a layer's profile fades as
 * the spacing grows. Cubics stay exact on a line of six nodes. Returns the sum of the sizes. */
static inline double weigh(const line *l, mfq_line_term *term)
{
    const int n = l->count, power = n > 5 ? 2 : n > 3;
    const double slope = slope_of_spacing(l);
    mfq_lanes product = gauss_weight;
    for (int j = 0; j < n; j++)
        product *= gauss_point - l->place[j];
    for (int k = 0; k < power; k++)
        product /= 1 + slope * gauss_point;
    const double of_last = mfq_lanes_sum(product / (gauss_point - l->place[n - 1]));
    double sum = 0;
    for (int j = 0; j < n; j++) {
        double divisor = 1;
        for (int k = 0; k < n; k++)
            divisor *= k == j ? 1 : l->place[j] - l->place[k];
        const double factor = mfq_power(1 + slope * l->place[j], power) / divisor;
        const double weight =
            factor * mfq_lanes_sum(product / (gauss_point - l->place[j])) - (j < 2 ? 0.5 : 0);
        term[j] = (mfq_line_term){l->node[j], (float)weight, (float)(factor * of_last)};
        sum += fabs(weight);
    }
    return sum;
}

MFQ_KERNEL static void trace_edges_at(const tracer *t, int32_t from)
{
    const mfq_lines *lines = t->lines;
    const mfq_graph *graph = lines->graph;
    const mfq_xyz *x = graph->complex->x;
    for (int64_t arc = graph->start[from]; arc < graph->start[from + 1]; arc++) {
        const int64_t edge = lines->edge_of[arc];
        if (edge < 0 || t->length[arc] == 0)
            continue;
        mfq_line_term *term = lines->term + edge * lines->length;
        line l;
        follow(t, from, arc, &l);
        while (l.count > 2 && !(weigh(&l, term) < line_swing))
            l.count--;
        lines->count[edge] = (uint8_t)(l.count > 2 ? l.count : 0);
        const mfq_xyz way = point_minus(x[l.node[1]], x[from]);
        for (int j = 2; j < l.count; j++)
            lines->bend[edge] =
                point_step(lines->bend[edge], term[j].weight,
                           point_step(point_minus(x[l.node[j]], x[from]), -l.place[j], way));
    }
}

static void trace_all(const tracer *t)
{
    const mfq_graph *graph = t->lines->graph;
    const mfq_xyz *x = graph->complex->x;
#pragma omp parallel
    {
#pragma omp for schedule(static)
        for (int64_t node = 0; node < graph->complex->nodes; node++)
            for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++)
                t->length[arc] = graph->is_ruled[arc] || graph->step[arc] < 1
                                     ? point_distance(x[node], x[graph->to[arc]])
                                     : 0;
#pragma omp for schedule(static)
        for (int64_t node = 0; node < graph->complex->nodes; node++)
            for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++)
                t->onward[arc] = t->length[arc] > 0 ? find_onward(t, (int32_t)node, arc) : -1;
#pragma omp for schedule(dynamic, 1024)
        for (int64_t node = 0; node < graph->complex->nodes; node++)
            trace_edges_at(t, (int32_t)node);
    }
}

static void number_edges(mfq_lines *lines)
{
    const mfq_graph *graph = lines->graph;
    for (int64_t node = 0; node < graph->complex->nodes; node++)
        for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++) {
            const int32_t to = graph->to[arc];
            const bool counts = (to > node) & (graph->is_ruled[arc] | (graph->min_step[node] < 1) |
                                               (graph->min_step[to] < 1));
            lines->edge_of[arc] = counts ? (int32_t)lines->edges : -1;
            lines->edges += counts;
        }
}

mfq_status mfq_lines_create(const mfq_graph *graph, int length, mfq_lines *lines)
{
    const int64_t arcs = graph->start[graph->complex->nodes];
    *lines = (mfq_lines){graph, length,
                         .edge_of = arcs / 2 < INT32_MAX ? mfq_alloc(arcs, sizeof(int32_t)) : NULL};
    if (!lines->edge_of)
        return mfq_out_of_memory("following the mesh's lines");
    number_edges(lines);
    if (lines->edges == 0)
        return MFQ_OK;
    lines->count = mfq_calloc(lines->edges, sizeof *lines->count);
    lines->term = mfq_alloc(lines->edges * length, sizeof *lines->term);
    lines->bend = mfq_calloc(lines->edges, sizeof *lines->bend);
    const tracer t = {lines, mfq_alloc(arcs, sizeof *t.length), mfq_alloc(arcs, sizeof *t.onward)};
    const bool fits = lines->count && lines->term && lines->bend && t.length && t.onward;
    if (fits)
        trace_all(&t);
    MFQ_FREE_ALL(t.length, t.onward);
    return fits ? MFQ_OK : mfq_out_of_memory("following the mesh's lines");
}

void mfq_lines_free(mfq_lines *lines)
{
    MFQ_FREE_ALL(lines->edge_of, lines->count, lines->term, lines->bend);
    *lines = (mfq_lines){0};
}
