#include "mesh/skin.h"

#include "base/fail.h"
#include "base/sort.h"

#include <string.h>

enum { SIDE_ROOM = 8 }; /* side s of element c is SIDE_ROOM c + s */

/* Of a side's distinct corners, so that a collapsed quadrilateral meets a triangle. It is 0 if they
 * are too few to bound anything. */
static inline uint64_t name_side(const mfq_figure *figure, int side, const int32_t *node,
                                 int32_t *lowest)
{
    const int corners = mfq_corners_of_side(figure, side);
    int32_t before = node[figure->side[side][corners - 1]];
    uint64_t sum = 0;
    int distinct = 0;
    *lowest = before;
    for (int c = 0; c < corners; c++) {
        const int32_t own = node[figure->side[side][c]];
        sum += own != before ? mfq_hash_of_node(own) : 0;
        distinct += own != before;
        *lowest = own < *lowest ? own : *lowest;
        before = own;
    }
    return distinct >= figure->dim ? sum : 0;
}

/* The names of the sides between two elements cancel, so only a node of the skin has any left. */
static void find_parities(const mfq_complex *complex, uint64_t *parity)
{
#pragma omp parallel for schedule(static)
    for (int64_t element = 0; element < complex->elements; element++) {
        const mfq_figure *figure = mfq_figure_of(complex->kind[element]);
        int32_t lowest = 0, last = 0;
        uint64_t names = 0;
        for (int side = 0; side <= figure->sides; side++) {
            const uint64_t name =
                side < figure->sides
                    ? name_side(figure, side, mfq_nodes_of(complex, element), &lowest)
                    : 0;
            if (names && (lowest != last || side == figure->sides)) {
#pragma omp atomic
                parity[last] ^= names;
                names = 0;
            }
            names ^= name;
            last = lowest;
        }
    }
}

typedef MFQ_LIST(mfq_keyed) side_list;

static bool list_suspects(const mfq_complex *complex, const uint64_t *parity, side_list *sides)
{
    for (int64_t element = 0; element < complex->elements; element++) {
        const mfq_figure *figure = mfq_figure_of(complex->kind[element]);
        const int32_t *node = mfq_nodes_of(complex, element);
        uint64_t any = 0;
        for (int c = 0; c < figure->corners; c++)
            any |= parity[node[c]];
        for (int side = 0; side < figure->sides && any; side++) {
            int32_t lowest = 0;
            const uint64_t name = name_side(figure, side, node, &lowest);
            if (name && parity[lowest] &&
                !mfq_list_push(*sides, (mfq_keyed){name, SIDE_ROOM * element + side}))
                return false;
        }
    }
    return true;
}

/* Gives each side that another shares the item -1. */
static bool strike_shared(side_list *sides)
{
    uint64_t slots = 1;
    while (slots < 2 * (uint64_t)sides->count)
        slots *= 2;
    int64_t *table = mfq_calloc((int64_t)slots, sizeof *table); /* 1 + a side's place */
    for (int64_t i = 0; i < sides->count && table; i++) {
        const uint64_t name = sides->items[i].key;
        uint64_t slot = (name >> 20) & (slots - 1);
        while (table[slot] && sides->items[table[slot] - 1].key != name)
            slot = (slot + 1) & (slots - 1);
        if (table[slot])
            sides->items[i].item = sides->items[table[slot] - 1].item = -1;
        else
            table[slot] = 1 + i;
    }
    const bool fits = table;
    mfq_free(table);
    return fits;
}

/* The side -1 is the element itself. A face of first order loses its repeated corners. */
static bool add_face(const mfq_source *source, mfq_skin *skin, int64_t element, int side)
{
    const mfq_complex *complex = skin->complex;
    const mfq_element *type = mfq_type_of(complex, element);
    const int32_t *node = mfq_nodes_of(complex, element);
    mfq_skin_face face = {(int32_t)element,
                          side < 0 ? type->kind : mfq_kind_of_side(type->kind, side), false,
                          skin->slots.count};
    const int size = complex->types->of[face.kind]->size;
    for (int i = 0; i < size; i++) {
        const int own = side < 0 ? i : type->side_node[side][i];
        const int next = side < 0 ? (i + 1) % size : type->side_node[side][(i + 1) % size];
        const mfq_slot slot = {node[own],
                               (int32_t)mfq_vertex_in(source, complex->origin[element], own)};
        if ((type->order > 1 || node[own] != node[next]) && !mfq_list_push(skin->slots, slot))
            return false;
    }
    const int kept = (int)(skin->slots.count - face.first);
    if (kept <= mfq_figure_of(face.kind)->dim)
        return true;
    face.kind = kept < size ? mfq_kind_of(mfq_facet_figure(kept), 1) : face.kind;
    if (!mfq_list_push(skin->faces, face))
        return false;
    if (side >= 0 && mfq_element_measure(complex, element) < 0)
        mfq_turn_face(skin, skin->faces.count - 1);
    return true;
}

static bool add_lone_sides(const mfq_source *source, mfq_skin *skin)
{
    const mfq_complex *complex = skin->complex;
    uint64_t *parity = mfq_calloc(complex->nodes, sizeof *parity);
    side_list sides = {0};
    if (parity)
        find_parities(complex, parity);
    bool fits = parity && list_suspects(complex, parity, &sides) && strike_shared(&sides);
    for (int64_t i = 0; i < sides.count && fits; i++) {
        const int64_t side = sides.items[i].item;
        fits = side < 0 || add_face(source, skin, side / SIDE_ROOM, (int)(side % SIDE_ROOM));
    }
    MFQ_FREE_ALL(parity, sides.items);
    return fits;
}

mfq_status mfq_find_skin(const mfq_source *source, const mfq_complex *complex, mfq_skin *skin)
{
    *skin = (mfq_skin){
        complex,
        .surface = {complex->space, complex->nodes, complex->x, source->bounds, {0}, NULL}};
    bool fits = complex->dim < complex->space || add_lone_sides(source, skin);
    for (int64_t element = 0; element < complex->elements && complex->dim < complex->space && fits;
         element++)
        fits = add_face(source, skin, element, -1);
    return fits ? mfq_lay_subfaces(skin) : mfq_out_of_memory("finding the boundary");
}

void mfq_turn_face(mfq_skin *skin, int64_t face)
{
    const mfq_element *type = mfq_type_of_face(skin, face);
    mfq_slot *slot = skin->slots.items + skin->faces.items[face].first, given[MFQ_MOST_FACET_NODES];
    memcpy(given, slot, (size_t)type->size * sizeof *slot);
    for (int i = 0; i < type->size; i++)
        slot[i] = given[type->from_behind[i]];
}

void mfq_drop_inner_faces(mfq_skin *skin)
{
    int64_t kept = 0;
    for (int64_t face = 0; face < skin->faces.count; face++)
        if (!skin->faces.items[face].is_inner)
            skin->faces.items[kept++] = skin->faces.items[face];
    skin->faces.count = kept;
}

static bool add_subfaces(mfq_skin *skin, int32_t face)
{
    const mfq_element *type = mfq_type_of_face(skin, face);
    const mfq_slot *slot = skin->slots.items + skin->faces.items[face].first;
    for (const mfq_piece_of_facet *p = type->piece; p < type->piece + type->pieces; p++) {
        mfq_subface subface = {.face = face};
        for (int c = 0; c < p->corners; c++) {
            subface.slot[subface.corners] = p->node[c];
            subface.vertex[subface.corners] = slot[p->node[c]].node;
            subface.corners += slot[p->node[c]].node != slot[p->node[(c + 1) % p->corners]].node;
        }
        if (subface.corners > type->figure->dim && !mfq_add_subface(&skin->surface, subface))
            return false;
    }
    return true;
}

mfq_status mfq_lay_subfaces(mfq_skin *skin)
{
    skin->surface.subfaces.count = 0;
    for (int64_t face = 0; face < skin->faces.count; face++)
        if (!add_subfaces(skin, (int32_t)face))
            return mfq_out_of_memory("finding the boundary");
    return skin->surface.subfaces.count > 0
               ? mfq_find_mates(&skin->surface)
               : mfq_fail(MFQ_INVALID_SHAPE, "the mesh has no boundary; its cells are collapsed");
}

void mfq_skin_free(mfq_skin *skin)
{
    MFQ_FREE_ALL(skin->faces.items, skin->slots.items);
    mfq_surface_mesh_free(&skin->surface);
    *skin = (mfq_skin){0};
}
