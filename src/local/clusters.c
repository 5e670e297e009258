#include "local/clusters.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"
#include "local/neighbourhood.h"
#include "local/tuning.h"

typedef struct claim {
    int32_t cluster; /* counted from 1 */
    float distance;
} claim;

static int64_t sow(mfq_neighbourhood *v, double ball, double reach, claim *claims)
{
    int32_t count = 0;
    for (int64_t seed = 0; seed < v->graph->complex->nodes; seed++) {
        if (claims[seed].cluster)
            continue;
        count++;
        mfq_neighbour_at(v, (int32_t)seed)->distance = 0;
        mfq_neighbourhood_grow(v, ball, reach);
        for (const mfq_neighbour *n = v->near; n < v->near + v->count; n++)
            if (n->distance < v->reach &&
                (!claims[n->node].cluster || n->distance < claims[n->node].distance))
                claims[n->node] = (claim){count, n->distance};
        mfq_neighbourhood_clear(v);
    }
    return count;
}

static int32_t lowest_node(const mfq_complex *complex, int64_t element)
{
    int32_t lowest = INT32_MAX;
    for (int64_t i = complex->first[element]; i < complex->first[element + 1]; i++)
        lowest = complex->node[i] < lowest ? complex->node[i] : lowest;
    return lowest;
}

static void sort_elements(const mfq_complex *complex, const claim *claims, int32_t *label,
                          mfq_clusters *clusters)
{
#pragma omp parallel for schedule(static)
    for (int64_t element = 0; element < complex->elements; element++)
        label[element] = complex->is_foreign && complex->is_foreign[element]
                             ? 0
                             : claims[lowest_node(complex, element)].cluster;
    mfq_group_by_label(complex->elements, label, clusters->count + 1, clusters->start,
                       clusters->element);
    int64_t kept = 0;
    for (int64_t c = 1; c <= clusters->count; c++) {
        const int64_t first = clusters->start[c], end = clusters->start[c + 1];
        int64_t entries = 0;
        for (const int32_t *element = clusters->element + first; element < clusters->element + end;
             element++)
            entries += complex->first[*element + 1] - complex->first[*element];
        clusters->most_entries = mfq_max(clusters->most_entries, entries);
        clusters->start[kept] = first;
        kept += end > first;
    }
    clusters->start[clusters->count = kept] = complex->elements;
}

mfq_status mfq_clusters_create(const mfq_graph *graph, double ball, double reach,
                               mfq_clusters *clusters)
{
    const mfq_complex *complex = graph->complex;
    const int room = (int)fmin((double)complex->nodes + 1, most_in_layers * ball);
    void *memory = mfq_alloc(1, mfq_neighbourhood_bytes(graph, room));
    claim *claims = mfq_calloc(complex->nodes, sizeof *claims);
    int32_t *label = mfq_alloc(complex->elements, sizeof *label);
    *clusters = (mfq_clusters){.element = mfq_alloc(complex->elements, sizeof *clusters->element)};
    if (memory && claims && label && clusters->element) {
        mfq_neighbourhood v = mfq_neighbourhood_in(graph, room, memory);
        clusters->count = sow(&v, ball, reach, claims);
        clusters->start = mfq_alloc(clusters->count + 2, sizeof *clusters->start);
        if (clusters->start)
            sort_elements(complex, claims, label, clusters);
    }
    MFQ_FREE_ALL(memory, claims, label);
    return clusters->start ? MFQ_OK : mfq_out_of_memory("grouping the cells");
}

void mfq_clusters_free(mfq_clusters *clusters)
{
    MFQ_FREE_ALL(clusters->start, clusters->element);
    *clusters = (mfq_clusters){0};
}
