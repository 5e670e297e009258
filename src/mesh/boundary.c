#include "mesh/boundary.h"

#include "base/fail.h"

#include <string.h>

static mfq_curved_facet *room_for_curved(const mfq_skin *skin, const mfq_cubics *cubics)
{
    int64_t count = 0;
    for (int64_t p = 0; p < skin->surface.subfaces.count; p++)
        count += cubics->is_curved[p];
    return mfq_alloc(count, sizeof(mfq_curved_facet));
}

mfq_status mfq_curve_solid(const mfq_skin *skin, const mfq_cubics *cubics, mfq_complex *solid)
{
    if (!(solid->curved = room_for_curved(skin, cubics)))
        return mfq_out_of_memory("curving the cells");
    for (int64_t p = 0; p < skin->surface.subfaces.count; p++) {
        const mfq_subface *subface = skin->surface.subfaces.items + p;
        if (!cubics->is_curved[p])
            continue;
        mfq_curved_facet *c = solid->curved + solid->curved_count++;
        *c = (mfq_curved_facet){cubics->cubic + p, skin->faces.items[subface->face].element,
                                .corners = (uint8_t)subface->corners, .rim = UINT8_MAX};
        memcpy(c->node, subface->vertex, sizeof c->node);
    }
    return MFQ_OK;
}

typedef struct lister {
    const mfq_skin *skin;
    const mfq_smoothing *smoothing;
    const mfq_cubics *cubics;
    mfq_boundary *boundary;
    int32_t *node_of; /* of each node of the smoothing: 1 + that of the complex, or 0 */
    int64_t corners;
    mfq_keyed *corner;
} lister;

static int32_t node_at(const lister *l, int64_t corner)
{
    mfq_complex *complex = &l->boundary->complex;
    int32_t *node = l->node_of + l->smoothing->node_of[corner];
    if (!*node) {
        complex->x[complex->nodes] = mfq_corner_at(&l->skin->surface, corner);
        complex->normal[complex->nodes] = mfq_normal_at(l->smoothing, corner);
        l->boundary->beneath[complex->nodes] = mfq_vertex_of(&l->skin->surface, corner);
        *node = (int32_t)++complex->nodes;
    }
    return *node - 1;
}

/* A node that a collapsed face has several times is a corner of its subfaces only once. */
static int64_t corner_at_slot(const lister *l, int64_t first, int64_t end, int slot)
{
    const mfq_surface_mesh *surface = &l->skin->surface;
    const mfq_subface *subfaces = surface->subfaces.items;
    const int32_t node =
        l->skin->slots.items[l->skin->faces.items[subfaces[first].face].first + slot].node;
    for (int64_t corner = 4 * first; corner < 4 * end; corner++)
        if (mfq_is_corner(surface, corner) && mfq_vertex_of(surface, corner) == node)
            return corner;
    return -1;
}

static void add_subface(lister *l, int64_t index, const int32_t *node)
{
    const mfq_skin *skin = l->skin;
    const mfq_subface *subface = skin->surface.subfaces.items + index;
    const mfq_skin_face *face = skin->faces.items + subface->face;
    mfq_boundary *boundary = l->boundary;
    mfq_curved_facet c = {l->cubics->cubic + index, (int32_t)boundary->complex.elements,
                          .corners = (uint8_t)subface->corners};
    const bool *is_foreign = skin->complex->is_foreign,
               is_own = !is_foreign || !is_foreign[face->element];
    if (is_foreign)
        boundary->complex.is_foreign[c.element] = !is_own;
    for (int k = 0; k < subface->corners; k++) {
        c.node[k] = node[subface->slot[k]];
        c.rim |= (uint8_t)((subface->corners > 2 &&
                            mfq_is_edge_of_face(&skin->surface, l->smoothing, 4 * index + k))
                           << k);
        boundary->doubt[c.node[k]].volume +=
            is_own * l->cubics->doubt[index].volume / subface->corners;
        boundary->doubt[c.node[k]].area += is_own * l->cubics->doubt[index].area / subface->corners;
        const int32_t vertex = skin->slots.items[face->first + subface->slot[k]].vertex;
        l->corner[l->corners++] = (mfq_keyed){mfq_key_of_pair(vertex, c.node[k]), 4 * index + k};
    }
    boundary->element_of[index] = c.element;
    if (l->cubics->is_curved[index])
        boundary->complex.curved[boundary->complex.curved_count++] = c;
}

/* A face is left out if it is so degenerate that one of its nodes is on none of its subfaces. */
static void add_face(lister *l, int64_t first, int64_t end)
{
    mfq_complex *complex = &l->boundary->complex;
    const mfq_element *type =
        mfq_type_of_face(l->skin, l->skin->surface.subfaces.items[first].face);
    int64_t corner[MFQ_MOST_FACET_NODES];
    for (int i = 0; i < type->size; i++)
        if ((corner[i] = corner_at_slot(l, first, end, i)) < 0)
            return;
    int32_t *node = complex->node + complex->first[complex->elements];
    for (int i = 0; i < type->size; i++)
        node[i] = node_at(l, corner[i]);
    for (int64_t p = first; p < end; p++)
        add_subface(l, p, node);
    complex->kind[complex->elements] = type->kind;
    complex->first[complex->elements + 1] = complex->first[complex->elements] + type->size;
    complex->elements++;
}

static void add_faces(lister *l)
{
    const mfq_surface_mesh *surface = &l->skin->surface;
    const mfq_subface *subfaces = surface->subfaces.items;
    memset(l->boundary->entry_of, -1, (size_t)surface->subfaces.count * 4 * sizeof(int32_t));
    for (int64_t first = 0, end = 0; first < surface->subfaces.count; first = end) {
        while (end < surface->subfaces.count && subfaces[end].face == subfaces[first].face)
            end++;
        if (!l->skin->faces.items[subfaces[first].face].is_inner)
            add_face(l, first, end);
    }
}

/* The vertices of a node share it as the areas of their subfaces do. */
mfq_status mfq_list_entries(const mfq_surface_mesh *surface, int64_t count, mfq_keyed *corners,
                            mfq_boundary *boundary)
{
    double *whole = mfq_calloc(boundary->complex.nodes, sizeof *whole);
    bool fits = whole && !mfq_sort(count, corners);
    for (const mfq_keyed *c = corners; c < corners + count && fits; c++) {
        const mfq_boundary_entry entry = {(int32_t)(c->key >> 32), (int32_t)(uint32_t)c->key, 0};
        if ((c == corners || c->key != c[-1].key) &&
            !(fits = mfq_list_push(boundary->entries, entry)))
            break;
        const double area = surface->subfaces.items[c->item / 4].area;
        boundary->entries.items[boundary->entries.count - 1].share += area;
        whole[entry.node] += area;
        if (boundary->entry_of)
            boundary->entry_of[c->item] = (int32_t)boundary->entries.count - 1;
    }
    for (int64_t i = 0; i < boundary->entries.count && fits; i++)
        boundary->entries.items[i].share /= whole[boundary->entries.items[i].node];
    mfq_free(whole);
    return fits ? MFQ_OK : mfq_out_of_memory("listing the boundary");
}

bool mfq_boundary_reserve(const mfq_complex *like, int64_t nodes, int64_t faces, int64_t slots,
                          mfq_boundary *boundary)
{
    *boundary = (mfq_boundary){{like->types, (int)mfq_min(like->dim, like->space - 1), like->space,
                                .normal = mfq_alloc(nodes, sizeof(mfq_xyz))},
                               .beneath = mfq_calloc(nodes, sizeof(int32_t)),
                               .doubt = mfq_calloc(nodes, sizeof(mfq_subface_doubt))};
    return mfq_complex_reserve(nodes, faces, slots, &boundary->complex) &&
           boundary->complex.normal && boundary->beneath && boundary->doubt;
}

mfq_status mfq_boundary_create(const mfq_skin *skin, const mfq_smoothing *smoothing,
                               const mfq_cubics *cubics, mfq_boundary *boundary)
{
    const int64_t nodes = smoothing->nodes, faces = skin->faces.count;
    const int64_t subfaces = skin->surface.subfaces.count;
    mfq_complex *own = &boundary->complex;
    lister l = {skin,
                smoothing,
                cubics,
                boundary,
                mfq_calloc(nodes, sizeof *l.node_of),
                .corner = mfq_alloc(4 * subfaces, sizeof *l.corner)};
    const bool fits =
        mfq_boundary_reserve(skin->complex, nodes, faces, skin->slots.count, boundary) &&
        (own->curved = room_for_curved(skin, cubics)) &&
        (!skin->complex->is_foreign || (own->is_foreign = mfq_alloc(faces, sizeof(bool)))) &&
        (boundary->entry_of = mfq_alloc(4 * subfaces, sizeof(int32_t))) &&
        (boundary->element_of = mfq_alloc(subfaces, sizeof(int32_t))) && l.node_of && l.corner;
    if (fits)
        add_faces(&l);
    const mfq_status status = !fits ? mfq_out_of_memory("listing the boundary")
                              : own->elements == 0
                                  ? mfq_fail(MFQ_INVALID_SHAPE, "the mesh's cells enclose nothing")
                                  : mfq_list_entries(&skin->surface, l.corners, l.corner, boundary);
    MFQ_FREE_ALL(l.node_of, l.corner);
    return status;
}

void mfq_boundary_free(mfq_boundary *boundary)
{
    mfq_complex_free(&boundary->complex);
    MFQ_FREE_ALL(boundary->entries.items, boundary->entry_of, boundary->element_of,
                 boundary->beneath, boundary->doubt);
    *boundary = (mfq_boundary){0};
}
