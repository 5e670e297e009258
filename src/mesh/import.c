#include "mesh/import.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "base/sort.h"

enum { KEY_BITS = 44, FEW_ELEMENTS = 32 }; /* of Morton's key; and for sorting by insertion */

/* Puts dim - 1 zeros between the bits. */
static uint64_t spread_bits(int dim, uint64_t bits)
{
    static const uint64_t masks[2][5] = {
        {0x0000ffff0000ffff, 0x00ff00ff00ff00ff, 0x0f0f0f0f0f0f0f0f, 0x3333333333333333,
         0x5555555555555555},
        {0x001f00000000ffff, 0x001f0000ff0000ff, 0x100f00f00f00f00f, 0x10c30c30c30c30c3,
         0x1249249249249249}};
    for (int i = 0; i < 5; i++)
        bits = (bits | bits << ((dim - 1) << (4 - i))) & masks[dim - 2][i];
    return bits;
}

static mfq_status order_nodes(const mfq_source *source, mfq_keyed *order, mfq_complex *complex)
{
    const int dim = source->mesh.dim;
    const mfq_bounds *bounds = &source->bounds;
    const double scale = (double)((1 << KEY_BITS / dim) - 1) / bounds_diameter(bounds);
    int64_t count = 0;
    for (int64_t vertex = 0; vertex < source->mesh.vertex_count; vertex++) {
        complex->node_of[vertex] = -1;
        if (!source->is_used[vertex])
            continue;
        const mfq_xyz offset = point_minus(mfq_vertex_at(source, vertex), bounds->lower);
        uint64_t key = 0;
        for (int k = 0; k < dim; k++)
            key |= spread_bits(dim, (uint64_t)(int64_t)(scale * offset.x[k])) << k;
        order[count++] = (mfq_keyed){key, vertex};
    }
    complex->nodes = count;
    const mfq_status status = mfq_sort(count, order);
#pragma omp parallel for schedule(static)
    for (int64_t node = 0; node < count; node++) {
        complex->node_of[order[node].item] = (int32_t)node;
        complex->x[node] = mfq_vertex_at(source, order[node].item);
    }
    return status;
}

/* The elements by their lowest nodes. */
typedef struct buckets {
    int32_t *lowest;
    uint64_t *hash; /* of each element's nodes */
    int64_t *start;
} buckets;

static void name_elements(const mfq_source *source, const mfq_complex *complex, const buckets *b)
{
#pragma omp parallel for schedule(static)
    for (int64_t element = 0; element < source->mesh.cell_count; element++) {
        int32_t lowest = INT32_MAX;
        uint64_t hash = 0;
        for (int64_t i = source->first[element]; i < source->first[element + 1]; i++) {
            const int32_t node = complex->node_of[source->mesh.cells[i]];
            lowest = node < lowest ? node : lowest;
            hash += mfq_hash_of_node(node);
        }
        b->lowest[element] = lowest;
        b->hash[element] = hash;
    }
}

/* Shell's method, since most buckets hold a few elements, but one at a pole holds thousands. */
static void sort_bucket(const uint64_t *hash, int64_t count, int32_t *element)
{
    for (int64_t gap = count > FEW_ELEMENTS ? count / 3 : 1; gap > 0;
         gap = gap == 1 ? 0 : gap / 3 + 1)
        for (int64_t i = gap; i < count; i++) {
            const int32_t own = element[i];
            int64_t j = i;
            for (; j >= gap && hash[element[j - gap]] > hash[own]; j -= gap)
                element[j] = element[j - gap];
            element[j] = own;
        }
}

/* The copies of an element come to lie side by side, and all but the first become -1. */
static void order_elements(int64_t count, const buckets *b, const mfq_complex *complex)
{
    int32_t *origin = complex->origin;
    mfq_group_by_label(count, b->lowest, complex->nodes, b->start, origin);
#pragma omp parallel for schedule(static)
    for (int64_t node = 0; node < complex->nodes; node++) {
        sort_bucket(b->hash, b->start[node + 1] - b->start[node], origin + b->start[node]);
        for (int64_t i = b->start[node + 1] - 1; i > b->start[node]; i--)
            origin[i] = b->hash[origin[i]] == b->hash[origin[i - 1]] ? -1 : origin[i];
    }
}

static void copy_elements(const mfq_source *source, mfq_complex *complex)
{
    for (int64_t i = 0; i < source->mesh.cell_count; i++) {
        const int32_t origin = complex->origin[i];
        if (origin < 0)
            continue;
        complex->origin[complex->elements] = origin;
        complex->first[complex->elements + 1] =
            complex->first[complex->elements] + source->mesh.cell_sizes[origin];
        complex->elements++;
    }
#pragma omp parallel for schedule(static)
    for (int64_t element = 0; element < complex->elements; element++) {
        const int64_t size = complex->first[element + 1] - complex->first[element];
        const int64_t *vertex = source->mesh.cells + source->first[complex->origin[element]];
        const mfq_reading *reading = source->of_size + size;
        complex->kind[element] = reading->kind;
        for (int64_t i = 0; i < size; i++)
            complex->node[complex->first[element] + i] =
                complex->node_of[vertex[reading->place[i]]];
    }
}

mfq_status mfq_import_elements(const mfq_source *source, const mfq_elements *types,
                               mfq_complex *complex)
{
    const mfq_mesh *mesh = &source->mesh;
    const int64_t vertices = mesh->vertex_count, elements = mesh->cell_count;
    *complex = (mfq_complex){types, mesh->cell_dim, mesh->dim,
                             .node_of = mfq_alloc(vertices, sizeof(int32_t)),
                             .origin = mfq_alloc(elements, sizeof(int32_t))};
    mfq_keyed *order = mfq_alloc(vertices, sizeof *order);
    const buckets b = {mfq_alloc(elements, sizeof *b.lowest), mfq_alloc(elements, sizeof *b.hash),
                       mfq_alloc(vertices + 1, sizeof *b.start)};
    const bool fits = mfq_complex_reserve(vertices, elements, source->first[elements], complex) &&
                      complex->node_of && complex->origin && order && b.lowest && b.hash && b.start;
    const mfq_status status =
        fits ? order_nodes(source, order, complex) : mfq_out_of_memory("reading the cells");
    if (!status) {
        name_elements(source, complex, &b);
        order_elements(elements, &b, complex);
        copy_elements(source, complex);
    }
    MFQ_FREE_ALL(order, b.lowest, b.hash, b.start);
    return status;
}

void mfq_weld_nodes(int64_t vertices, int64_t *same, mfq_complex *complex)
{
    const int64_t nodes = complex->nodes;
    complex->nodes = mfq_number_sets(nodes, same);
    for (int64_t node = 0, next = 0; node < nodes; node++)
        if (same[node] == next)
            complex->x[next++] = complex->x[node];
    for (int64_t i = 0; i < complex->first[complex->elements]; i++)
        complex->node[i] = (int32_t)same[complex->node[i]];
    for (int64_t vertex = 0; vertex < vertices; vertex++)
        if (complex->node_of[vertex] >= 0)
            complex->node_of[vertex] = (int32_t)same[complex->node_of[vertex]];
}
