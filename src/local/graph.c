#include "local/graph.h"

#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"
#include "local/tuning.h"

#include <string.h>

enum { CHUNK = 2048 }; /* nodes */

/* The elements at each node. */
typedef struct incidence {
    int64_t *start;
    int32_t *element;
    int most_links; /* of a node within one element */
} incidence;

/* Each thread reads all elements, and lists those of its own nodes. */
static void list_incidence(const mfq_complex *complex, incidence *at)
{
#pragma omp parallel
    {
        const int64_t threads = omp_get_num_threads(), thread = omp_get_thread_num();
        const int64_t low = complex->nodes * thread / threads;
        const uint64_t count = (uint64_t)(complex->nodes * (thread + 1) / threads - low);
        const int32_t *node = complex->node;
        for (int64_t i = 0, end = complex->first[complex->elements]; i < end; i++)
            if ((uint64_t)(node[i] - low) < count)
                at->start[node[i] + 2]++;
#pragma omp barrier
#pragma omp single
        mfq_sizes_to_offsets(complex->nodes, at->start + 1);
        for (int64_t element = 0, i = 0; element < complex->elements; element++)
            for (const int64_t end = complex->first[element + 1]; i < end; i++)
                if ((uint64_t)(node[i] - low) < count)
                    at->element[at->start[node[i] + 1]++] = (int32_t)element;
    }
}

/* Writes a node's arcs from `first` on, and returns their end. `place` has for each node 1 + the
 * last arc that this thread wrote to it. */
static int64_t list_arcs(const mfq_graph *graph, const incidence *at, int32_t from, int64_t first,
                         int64_t *place)
{
    const mfq_complex *complex = graph->complex;
    int32_t *to = graph->to + first;
    int64_t count = 0;
    bool *is_ruled = graph->is_ruled + first;
    for (int64_t i = at->start[from], a = 0; i < at->start[from + 1]; i++) {
        const mfq_element *type = mfq_type_of(complex, at->element[i]);
        const int32_t *node = mfq_nodes_of(complex, at->element[i]);
        const bool is_collapsed = i > at->start[from] && at->element[i] == at->element[i - 1];
        for (a = is_collapsed ? a + 1 : 0; node[a] != from;)
            a++;
        for (int k = 0; k < type->link[a].count; k++) {
            const int b = type->link[a].to[k];
            const int32_t other = node[b];
            if (other == from)
                continue;
            const bool is_new = place[other] <= first;
            const int64_t own = is_new ? count : place[other] - 1 - first;
            to[count] = other; /* it stays only if it is new, which spares a branch */
            is_ruled[count] = false;
            is_ruled[own] |= mfq_is_ruled(type, (int)a, b);
            place[other] = first + 1 + own;
            count += is_new;
        }
    }
    return first + count;
}

/* Each chunk of nodes writes where it is sure to have room. The gaps are closed afterwards. */
static void list_all_arcs(const mfq_graph *graph, const incidence *at, mfq_scratch places)
{
    const int64_t nodes = graph->complex->nodes;
#pragma omp parallel
    {
        int64_t *place = memset(mfq_my_scratch(places), 0, (size_t)nodes * sizeof *place);
#pragma omp for schedule(monotonic : dynamic)
        for (int64_t first = 0; first < nodes; first += CHUNK) {
            int64_t end = at->most_links * at->start[first];
            for (int64_t node = first; node < mfq_min(first + CHUNK, nodes); node++)
                graph->start[node + 1] = end = list_arcs(graph, at, (int32_t)node, end, place);
        }
    }
    for (int64_t first = 0; first < nodes; first += CHUNK) {
        const int64_t last = mfq_min(first + CHUNK, nodes),
                      from = at->most_links * at->start[first];
        const int64_t to = graph->start[first];
        const size_t count = (size_t)(graph->start[last] - from);
        memmove(graph->to + to, graph->to + from, count * sizeof *graph->to);
        memmove(graph->is_ruled + to, graph->is_ruled + from, count * sizeof *graph->is_ruled);
        for (int64_t node = first; node < last; node++)
            graph->start[node + 1] -= from - to;
    }
}

/* The longest edge. In a solid it is the longest across that, since a mesh that is drawn out along
 * one axis has no layers for that reason. */
static double width_at(const mfq_graph *graph, int64_t node)
{
    const mfq_xyz *x = graph->complex->x;
    mfq_xyz longest = {{0}};
    double length2 = 0, across2 = 0;
    for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++) {
        const mfq_xyz edge = point_minus(x[graph->to[arc]], x[node]);
        longest = point_dot(edge, edge) > (1 + six_digits) * length2 ? edge : longest;
        length2 = point_dot(longest, longest);
    }
    if (graph->complex->dim < 3)
        return graph->complex->dim == 2 ? sqrt(length2) : 0;
    longest = point_unit(longest);
    for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++) {
        const mfq_xyz across = point_cross(longest, point_minus(x[graph->to[arc]], x[node]));
        across2 = point_dot(across, across) > across2 ? point_dot(across, across) : across2;
    }
    return sqrt(across2);
}

void mfq_count_steps(const mfq_graph *graph)
{
    const mfq_xyz *x = graph->complex->x;
#pragma omp parallel for schedule(static)
    for (int64_t node = 0; node < graph->complex->nodes; node++) {
        float least = 1;
        for (int64_t arc = graph->start[node]; arc < graph->start[node + 1]; arc++) {
            const double ours = graph->width[node], theirs = graph->width[graph->to[arc]];
            const double whole = thin_edge * (ours < theirs ? ours : theirs);
            const double length2 = point_distance2(x[graph->to[arc]], x[node]);
            graph->step[arc] =
                length2 >= whole * whole ? 1 : (float)fmax(least_step, sqrt(length2) / whole);
            least = graph->step[arc] < least ? graph->step[arc] : least;
        }
        graph->min_step[node] = least;
    }
}

static int most_links(const mfq_elements *types)
{
    int most = 0;
    for (mfq_element *const *e = types->of; e < types->of + MFQ_KINDS; e++)
        for (int i = 0; *e && i < (*e)->size; i++)
            most = (int)mfq_max(most, (*e)->link[i].count);
    return most;
}

mfq_status mfq_graph_create(const mfq_complex *complex, mfq_graph *graph)
{
    const int64_t nodes = complex->nodes, entries = complex->first[complex->elements];
    incidence at = {mfq_calloc(nodes + 2, sizeof *at.start), mfq_alloc(entries, sizeof *at.element),
                    most_links(complex->types)};
    const mfq_scratch places = mfq_scratch_create(nodes, sizeof(int64_t));
    *graph = (mfq_graph){complex,
                         mfq_calloc(nodes + 1, sizeof *graph->start),
                         mfq_alloc(at.most_links * entries, sizeof *graph->to),
                         mfq_alloc(at.most_links * entries, sizeof *graph->is_ruled),
                         .min_step = mfq_alloc(nodes, sizeof *graph->min_step),
                         .width = mfq_alloc(nodes, sizeof *graph->width)};
    const bool fits = at.start && at.element && places.memory && graph->start && graph->to &&
                      graph->is_ruled && graph->min_step && graph->width;
    if (fits) {
        list_incidence(complex, &at);
        list_all_arcs(graph, &at, places);
        graph->step = mfq_alloc(graph->start[nodes], sizeof *graph->step);
    }
    MFQ_FREE_ALL(at.start, at.element, places.memory);
    if (!fits || !graph->step)
        return mfq_out_of_memory("finding the edges");
#pragma omp parallel for schedule(static)
    for (int64_t node = 0; node < nodes; node++)
        graph->width[node] = width_at(graph, node);
    mfq_count_steps(graph);
    return MFQ_OK;
}

void mfq_graph_free(mfq_graph *graph)
{
    MFQ_FREE_ALL(graph->start, graph->to, graph->is_ruled, graph->step, graph->min_step,
                 graph->width);
    *graph = (mfq_graph){0};
}
