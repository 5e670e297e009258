#include "mesh/boundary.h"

#include "base/fail.h"
#include "base/sort.h"

#include <string.h>

static mfq_curving *room_for_curvings(const mfq_skin *skin, const mfq_bulges *bulges)
{
    int64_t count = 0;
    for (int64_t p = 0; p < skin->plating.plates.count; p++)
        count += bulges->is_curved[p];
    return mfq_alloc(count, sizeof(mfq_curving));
}

mfq_status mfq_curve_solid(const mfq_skin *skin, const mfq_bulges *bulges, mfq_complex *solid)
{
    if (!(solid->curving = room_for_curvings(skin, bulges)))
        return mfq_out_of_memory("curving the cells");
    for (int64_t p = 0; p < skin->plating.plates.count; p++) {
        const mfq_plate *plate = skin->plating.plates.items + p;
        if (!bulges->is_curved[p])
            continue;
        mfq_curving *c = solid->curving + solid->curvings++;
        *c = (mfq_curving){bulges->bulge + p, skin->faces.items[plate->face].cell,
                           .corners = (uint8_t)plate->corners, .rim = UINT8_MAX};
        memcpy(c->node, plate->vertex, sizeof c->node);
    }
    return MFQ_OK;
}

typedef struct lister {
    const mfq_skin *skin;
    const mfq_smoothing *smoothing;
    const mfq_bulges *bulges;
    mfq_boundary *boundary;
    int32_t *node_of;          /* of each node of the smoothing: 1 + that of the complex, or 0 */
    int32_t *entry;            /* of each node of the complex: 1 + its last entry, or 0 */
    MFQ_LIST(int32_t) earlier; /* of each entry: likewise the one before it */
} lister;

static int32_t node_at(const lister *l, int64_t corner)
{
    mfq_complex *complex = &l->boundary->complex;
    int32_t *node = l->node_of + l->smoothing->node_of[corner];
    if (!*node) {
        complex->x[complex->nodes] = mfq_corner_at(&l->skin->plating, corner);
        complex->normal[complex->nodes] = mfq_normal_at(l->smoothing, corner);
        l->boundary->beneath[complex->nodes] = mfq_vertex_of(&l->skin->plating, corner);
        *node = (int32_t)++complex->nodes;
    }
    return *node - 1;
}

/* A node that a collapsed face has several times is a corner of its plates only once. */
static int64_t corner_at_slot(const lister *l, int64_t first, int64_t end, int slot)
{
    const mfq_plating *plating = &l->skin->plating;
    const mfq_plate *plates = plating->plates.items;
    const int32_t node =
        l->skin->slots.items[l->skin->faces.items[plates[first].face].first + slot].node;
    for (int64_t corner = 4 * first; corner < 4 * end; corner++)
        if (mfq_is_corner(plating, corner) && mfq_vertex_of(plating, corner) == node)
            return corner;
    return -1;
}

static bool add_to_entry(lister *l, int32_t vertex, int32_t node, double share, int32_t *found)
{
    mfq_boundary *boundary = l->boundary;
    int32_t entry = l->entry[node];
    while (entry && l->earlier.items && boundary->entries.items &&
           boundary->entries.items[entry - 1].vertex != vertex)
        entry = l->earlier.items[entry - 1];
    if (!entry) {
        if (!mfq_list_push(l->earlier, l->entry[node]) ||
            !mfq_list_push(boundary->entries, (mfq_boundary_entry){vertex, node, 0}))
            return false;
        entry = l->entry[node] = (int32_t)boundary->entries.count;
    }
    *found = entry - 1;
    if (boundary->entries.items)
        boundary->entries.items[*found].share += share;
    return boundary->entries.items;
}

static bool add_plate(lister *l, int64_t index, const int32_t *node)
{
    const mfq_skin *skin = l->skin;
    const mfq_plate *plate = skin->plating.plates.items + index;
    const mfq_skin_face *face = skin->faces.items + plate->face;
    mfq_boundary *boundary = l->boundary;
    mfq_curving c = {l->bulges->bulge + index, (int32_t)boundary->complex.cells,
                     .corners = (uint8_t)plate->corners};
    const bool *is_foreign = skin->import->complex.is_foreign,
               is_own = !is_foreign || !is_foreign[face->cell];
    if (is_foreign)
        boundary->complex.is_foreign[c.cell] = !is_own;
    for (int k = 0; k < plate->corners; k++) {
        const int64_t vertex =
            mfq_vertex_in(skin->import->source, skin->import->origin[face->cell],
                          skin->slots.items[face->first + plate->slot[k]].in_cell);
        c.node[k] = node[plate->slot[k]];
        c.rim |= (uint8_t)((plate->corners > 2 &&
                            mfq_is_edge_of_face(&skin->plating, l->smoothing, 4 * index + k))
                           << k);
        boundary->doubt[c.node[k]].volume +=
            is_own * l->bulges->doubt[index].volume / plate->corners;
        boundary->doubt[c.node[k]].area += is_own * l->bulges->doubt[index].area / plate->corners;
        if (!add_to_entry(l, (int32_t)vertex, c.node[k], plate->area,
                          boundary->entry_of + 4 * index + k))
            return false;
    }
    boundary->cell_of[index] = c.cell;
    if (l->bulges->is_curved[index])
        boundary->complex.curving[boundary->complex.curvings++] = c;
    return true;
}

/* A face is left out if it is so degenerate that one of its nodes is on none of its plates. */
static bool add_face(lister *l, int64_t first, int64_t end)
{
    mfq_complex *complex = &l->boundary->complex;
    const mfq_element *element =
        mfq_element_of_face(l->skin, l->skin->plating.plates.items[first].face);
    int64_t corner[MFQ_MOST_FACET_NODES];
    for (int i = 0; i < element->size; i++)
        if ((corner[i] = corner_at_slot(l, first, end, i)) < 0)
            return true;
    int32_t *node = complex->node + complex->first[complex->cells];
    for (int i = 0; i < element->size; i++)
        node[i] = node_at(l, corner[i]);
    for (int64_t p = first; p < end; p++)
        if (!add_plate(l, p, node))
            return false;
    complex->kind[complex->cells] = element->kind;
    complex->first[complex->cells + 1] = complex->first[complex->cells] + element->size;
    complex->cells++;
    return true;
}

static bool add_faces(lister *l)
{
    const mfq_plating *plating = &l->skin->plating;
    const mfq_plate *plates = plating->plates.items;
    memset(l->boundary->entry_of, -1, (size_t)plating->plates.count * 4 * sizeof(int32_t));
    for (int64_t first = 0, end = 0; first < plating->plates.count; first = end) {
        while (end < plating->plates.count && plates[end].face == plates[first].face)
            end++;
        if (!l->skin->faces.items[plates[first].face].is_inner && !add_face(l, first, end))
            return false;
    }
    return true;
}

static mfq_status sort_entries(const lister *l)
{
    mfq_boundary *boundary = l->boundary;
    const int64_t count = boundary->entries.count;
    mfq_boundary_entry *given = mfq_copy(boundary->entries.items, count, sizeof *given);
    mfq_keyed *order = mfq_alloc(count, sizeof *order);
    double *whole = mfq_calloc(boundary->complex.nodes, sizeof *whole);
    mfq_status status = given && order && whole && l->earlier.items
                            ? MFQ_OK
                            : mfq_out_of_memory("listing the boundary");
    for (int64_t i = 0; i < count && !status; i++) {
        order[i] = (mfq_keyed){(uint64_t)given[i].vertex, i};
        whole[given[i].node] += given[i].share;
    }
    if (!status)
        status = mfq_sort(count, order);
    int32_t *place = l->earlier.items;
    for (int64_t i = 0; i < count && !status; i++) {
        mfq_boundary_entry *entry = boundary->entries.items + i;
        *entry = given[order[i].item];
        entry->share /= whole[entry->node];
        place[order[i].item] = (int32_t)i;
    }
    for (int64_t corner = 0; corner < 4 * l->skin->plating.plates.count && !status; corner++)
        if (boundary->entry_of[corner] >= 0)
            boundary->entry_of[corner] = place[boundary->entry_of[corner]];
    MFQ_FREE_ALL(given, order, whole);
    return status;
}

mfq_status mfq_boundary_create(const mfq_skin *skin, const mfq_smoothing *smoothing,
                               const mfq_bulges *bulges, mfq_boundary *boundary)
{
    const mfq_complex *whole = &skin->import->complex;
    const int64_t nodes = smoothing->nodes, faces = skin->faces.count;
    *boundary = (mfq_boundary){
        {whole->elements, (int)mfq_min(whole->dim, whole->space - 1), whole->space,
         .x = mfq_alloc(nodes, sizeof(mfq_xyz)), .normal = mfq_alloc(nodes, sizeof(mfq_xyz)),
         .kind = mfq_alloc(faces, sizeof(mfq_kind)),
         .first = mfq_calloc(faces + 1, sizeof(int64_t)),
         .node = mfq_alloc(skin->slots.count, sizeof(int32_t)),
         .is_foreign = whole->is_foreign ? mfq_alloc(faces, sizeof(bool)) : NULL,
         .curving = room_for_curvings(skin, bulges)},
        .entry_of = mfq_alloc(4 * skin->plating.plates.count, sizeof(int32_t)),
        .cell_of = mfq_alloc(skin->plating.plates.count, sizeof(int32_t)),
        .beneath = mfq_alloc(nodes, sizeof(int32_t)),
        .doubt = mfq_calloc(nodes, sizeof(mfq_plate_doubt))};
    const mfq_complex *own = &boundary->complex;
    lister l = {skin,
                smoothing,
                bulges,
                boundary,
                mfq_calloc(nodes, sizeof *l.node_of),
                mfq_calloc(nodes, sizeof *l.entry),
                {0}};
    const bool fits = own->x && own->normal && own->kind && own->first && own->node &&
                      own->curving && (own->is_foreign || !whole->is_foreign) &&
                      boundary->entry_of && boundary->cell_of && boundary->beneath &&
                      boundary->doubt && l.node_of && l.entry && add_faces(&l);
    const mfq_status status = !fits ? mfq_out_of_memory("listing the boundary")
                              : own->cells == 0
                                  ? mfq_fail(MFQ_INVALID_SHAPE, "the mesh's cells enclose nothing")
                                  : sort_entries(&l);
    MFQ_FREE_ALL(l.node_of, l.entry, l.earlier.items);
    return status;
}

void mfq_boundary_free(mfq_boundary *boundary)
{
    mfq_complex_free(&boundary->complex);
    MFQ_FREE_ALL(boundary->entries.items, boundary->entry_of, boundary->cell_of, boundary->beneath,
                 boundary->doubt);
    *boundary = (mfq_boundary){0};
}
