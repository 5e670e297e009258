#include "local/clusters.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"
#include "local/tuning.h"
#include "local/vicinity.h"

typedef struct claim {
    int32_t cluster; /* counted from 1 */
    float distance;
} claim;

static int64_t sow(mfq_vicinity *v, double ball, double reach, claim *claims)
{
    int32_t count = 0;
    for (int64_t seed = 0; seed < v->graph->complex->nodes; seed++) {
        if (claims[seed].cluster)
            continue;
        count++;
        mfq_neighbour_at(v, (int32_t)seed)->distance = 0;
        mfq_vicinity_grow(v, ball, reach);
        for (const mfq_neighbour *n = v->near; n < v->near + v->count; n++)
            if (n->distance < v->reach &&
                (!claims[n->node].cluster || n->distance < claims[n->node].distance))
                claims[n->node] = (claim){count, n->distance};
        mfq_vicinity_clear(v);
    }
    return count;
}

static int32_t lowest_node(const mfq_complex *complex, int64_t cell)
{
    int32_t lowest = INT32_MAX;
    for (int64_t i = complex->first[cell]; i < complex->first[cell + 1]; i++)
        lowest = complex->node[i] < lowest ? complex->node[i] : lowest;
    return lowest;
}

static void sort_cells(const mfq_complex *complex, const claim *claims, int32_t *label,
                       mfq_clusters *clusters)
{
#pragma omp parallel for schedule(static)
    for (int64_t cell = 0; cell < complex->cells; cell++)
        label[cell] = complex->is_foreign && complex->is_foreign[cell]
                          ? 0
                          : claims[lowest_node(complex, cell)].cluster;
    mfq_group_by_label(complex->cells, label, clusters->count + 1, clusters->start, clusters->cell);
    int64_t kept = 0;
    for (int64_t c = 1; c <= clusters->count; c++) {
        const int64_t first = clusters->start[c], end = clusters->start[c + 1];
        int64_t entries = 0;
        for (const int32_t *cell = clusters->cell + first; cell < clusters->cell + end; cell++)
            entries += complex->first[*cell + 1] - complex->first[*cell];
        clusters->most_entries = mfq_max(clusters->most_entries, entries);
        clusters->start[kept] = first;
        kept += end > first;
    }
    clusters->start[clusters->count = kept] = complex->cells;
}

mfq_status mfq_clusters_create(const mfq_graph *graph, double ball, double reach,
                               mfq_clusters *clusters)
{
    const mfq_complex *complex = graph->complex;
    const int room = (int)fmin((double)complex->nodes + 1, most_in_layers * ball);
    void *memory = mfq_alloc(1, mfq_vicinity_bytes(graph, room));
    claim *claims = mfq_calloc(complex->nodes, sizeof *claims);
    int32_t *label = mfq_alloc(complex->cells, sizeof *label);
    *clusters = (mfq_clusters){.cell = mfq_alloc(complex->cells, sizeof *clusters->cell)};
    if (memory && claims && label && clusters->cell) {
        mfq_vicinity v = mfq_vicinity_in(graph, room, memory);
        clusters->count = sow(&v, ball, reach, claims);
        clusters->start = mfq_alloc(clusters->count + 2, sizeof *clusters->start);
        if (clusters->start)
            sort_cells(complex, claims, label, clusters);
    }
    MFQ_FREE_ALL(memory, claims, label);
    return clusters->start ? MFQ_OK : mfq_out_of_memory("grouping the cells");
}

void mfq_clusters_free(mfq_clusters *clusters)
{
    MFQ_FREE_ALL(clusters->start, clusters->cell);
    *clusters = (mfq_clusters){0};
}
