#include "mesh/part.h"

#include "base/fail.h"

typedef struct chooser {
    const mfq_boundary *whole;
    const mfq_surface_mesh *surface;
    mfq_boundary *part;
    int64_t corners;
    mfq_keyed *corner; /* of the chosen subfaces, by their vertices and nodes */
    mfq_keyed *edge;   /* by their two nodes */
    mfq_keyed *node;   /* of the whole, for each of the part */
} chooser;

static int32_t node_at(const chooser *c, int64_t corner)
{
    return c->whole->entries.items[c->whole->entry_of[corner]].node;
}

static uint64_t edge_between(int32_t a, int32_t b)
{
    return a < b ? mfq_key_of_pair(a, b) : mfq_key_of_pair(b, a);
}

static mfq_status list_corners(chooser *c, int64_t count, const int64_t *subfaces)
{
    for (const int64_t *p = subfaces; p < subfaces + count; p++)
        for (int k = 0, size = c->surface->subfaces.items[*p].corners; k < size;
             k++, c->corners++) {
            const int64_t corner = 4 * *p + k;
            const int32_t node = node_at(c, corner), next = node_at(c, 4 * *p + (k + 1) % size);
            c->corner[c->corners].item = corner;
            c->node[c->corners] = (mfq_keyed){(uint64_t)node, 0};
            c->edge[c->corners] = (mfq_keyed){edge_between(node, next), 0};
        }
    return mfq_sort(c->corners, c->node) ? MFQ_OUT_OF_MEMORY : mfq_sort(c->corners, c->edge);
}

static int32_t renumbered(const chooser *c, int32_t node)
{
    return (int32_t)mfq_first_with_key(c->part->complex.nodes, c->node, (uint64_t)node);
}

static mfq_status add_nodes(const chooser *c)
{
    mfq_boundary *part = c->part;
    for (int64_t i = 0; i < c->corners; i++) {
        if (i > 0 && c->node[i].key == c->node[i - 1].key)
            continue;
        const int64_t old = (int64_t)c->node[i].key, node = part->complex.nodes++;
        c->node[node] = c->node[i];
        part->complex.x[node] = c->whole->complex.x[old];
        part->complex.normal[node] = c->whole->complex.normal[old];
        part->doubt[node] = c->whole->doubt[old];
    }
    for (mfq_keyed *corner = c->corner; corner < c->corner + c->corners; corner++) {
        const mfq_boundary_entry old = c->whole->entries.items[c->whole->entry_of[corner->item]];
        corner->key = mfq_key_of_pair(old.vertex, renumbered(c, old.node));
    }
    return mfq_list_entries(c->surface, c->corners, c->corner, part);
}

static mfq_curved_facet curved_in_part(const chooser *c, const mfq_curved_facet *old)
{
    mfq_curved_facet own = *old;
    own.element = (int32_t)c->part->complex.elements;
    for (int k = 0; k < old->corners; k++) {
        const uint64_t edge = edge_between(old->node[k], old->node[(k + 1) % old->corners]);
        const int64_t next = mfq_first_with_key(c->corners, c->edge, edge) + 1;
        own.node[k] = renumbered(c, old->node[k]);
        own.rim |=
            (uint8_t)((old->corners > 2 && (next >= c->corners || c->edge[next].key != edge)) << k);
    }
    return own;
}

static void add_element(const chooser *c, int32_t element)
{
    const mfq_complex *whole = &c->whole->complex;
    mfq_complex *part = &c->part->complex;
    int64_t low = 0, at = part->first[part->elements];
    for (int64_t high = whole->curved_count; low < high;) {
        const int64_t middle = (low + high) / 2;
        low = whole->curved[middle].element < element ? middle + 1 : low;
        high = whole->curved[middle].element < element ? high : middle;
    }
    for (; low < whole->curved_count && whole->curved[low].element == element; low++)
        part->curved[part->curved_count++] = curved_in_part(c, whole->curved + low);
    for (int64_t i = whole->first[element]; i < whole->first[element + 1]; i++)
        part->node[at++] = renumbered(c, whole->node[i]);
    part->kind[part->elements++] = whole->kind[element];
    part->first[part->elements] = at;
}

static mfq_status choose(const mfq_meshed *whole, int64_t count, const int64_t *subfaces,
                         mfq_boundary *part)
{
    const int64_t most = 4 * count;
    mfq_keyed *room = mfq_alloc(3 * most, sizeof *room);
    if (!room || !mfq_boundary_reserve(&whole->boundary.complex, most, count, 2 * most, part) ||
        !(part->complex.curved = mfq_alloc(count, sizeof(mfq_curved_facet)))) {
        mfq_free(room);
        return mfq_out_of_memory("choosing the faces");
    }
    chooser c = {&whole->boundary, &whole->skin.surface, part, 0, room,
                 room + most,      room + 2 * most};
    mfq_status status = list_corners(&c, count, subfaces);
    if (!status)
        status = add_nodes(&c);
    for (int64_t i = 0; i < count && !status; i++)
        if (i == 0 || c.whole->element_of[subfaces[i]] != c.whole->element_of[subfaces[i - 1]])
            add_element(&c, c.whole->element_of[subfaces[i]]);
    mfq_free(room);
    return status;
}

mfq_status mfq_part_of_boundary(const mfq_nodes *whole, int64_t count, const int64_t *subfaces,
                                mfq_nodes **out)
{
    mfq_meshed *part = mfq_calloc(1, sizeof *part);
    if (!part)
        return mfq_out_of_memory("choosing the faces");
    part->complex = (mfq_complex){.dim = whole->mesh->boundary.complex.dim, .space = whole->dim};
    part->is_flat = whole->mesh->is_flat;
    part->pieces = 1;
    const mfq_status status = choose(whole->mesh, count, subfaces, &part->boundary);
    if (status)
        mfq_meshed_destroy(part);
    return status ? status : mfq_nodes_of_meshed(part, NULL, out);
}
