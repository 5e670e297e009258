#include "mesh/sectors.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "mesh/tuning.h"

#include <string.h>

/* The corner at the other end of a side. */
static int64_t end_of(const mfq_skin *skin, int64_t side)
{
    const int corners = skin->plates.items[side / 4].corners;
    return corners == 2 ? side : side - side % 4 + (side % 4 + 1) % corners;
}

static int64_t vertex_at(const mfq_skin *skin, int64_t corner)
{
    return skin->plates.items[corner / 4].vertex[corner % 4];
}

static bool is_corner(const mfq_skin *skin, int64_t corner)
{
    return corner % 4 < skin->plates.items[corner / 4].corners;
}

static void pair_sides(const mfq_sectors *sectors, const mfq_keyed *sides, int64_t count)
{
    const mfq_plate *plates = sectors->skin->plates.items;
    for (int64_t first = 0, end = 0; first < count; first = end) {
        while (end < count && sides[end].key == sides[first].key)
            end++;
        const int64_t a = sides[first].item, b = sides[end - 1].item;
        if (end - first != 2)
            continue;
        sectors->mate[a] = (int32_t)b;
        sectors->mate[b] = (int32_t)a;
        if (point_dot(plates[a / 4].normal, plates[b / 4].normal) > crease_cosine) {
            sectors->twin[a] = (int32_t)b;
            sectors->twin[b] = (int32_t)a;
        }
    }
}

mfq_status mfq_sectors_create(const mfq_skin *skin, mfq_sectors *sectors)
{
    const int64_t room = 4 * skin->plates.count;
    *sectors = (mfq_sectors){skin, mfq_alloc(room, sizeof *sectors->mate),
                             mfq_alloc(room, sizeof *sectors->twin),
                             .of_corner = mfq_calloc(room, sizeof *sectors->of_corner),
                             .corner = mfq_calloc(room, sizeof *sectors->corner)};
    mfq_keyed *sides = mfq_alloc(room, sizeof *sides);
    mfq_status status =
        sectors->mate && sectors->twin && sectors->of_corner && sectors->corner && sides
            ? MFQ_OK
            : mfq_out_of_memory("joining the boundary");
    int64_t count = 0;
    for (int64_t side = 0; side < room && !status; side++) {
        const int64_t a = vertex_at(skin, side), b = vertex_at(skin, end_of(skin, side));
        sectors->mate[side] = sectors->twin[side] = -1;
        if (is_corner(skin, side))
            sides[count++] =
                (mfq_keyed){(uint64_t)mfq_min(a, b) << 32 | (uint64_t)mfq_max(a, b), side};
    }
    if (!status)
        status = mfq_sort(count, sides);
    if (!status)
        pair_sides(sectors, sides, count);
    mfq_free(sides);
    return status ? status : mfq_sectors_update(sectors);
}

/* The unused corners of plates all fall in with the first corner, and are passed over. */
static void number_sectors(mfq_sectors *sectors)
{
    const mfq_skin *skin = sectors->skin;
    const int64_t room = 4 * skin->plates.count;
    for (int64_t corner = 0; corner < room; corner++)
        sectors->of_corner[corner] = is_corner(skin, corner) ? corner : 0;
    for (int64_t side = 0; side < room; side++) {
        const int64_t twin = sectors->twin[side];
        for (int k = 0; k < 4 && twin > side; k++) {
            const int64_t ours = k % 2 ? end_of(skin, side) : side;
            const int64_t theirs = k / 2 ? end_of(skin, twin) : twin;
            if (vertex_at(skin, ours) == vertex_at(skin, theirs))
                mfq_join(sectors->of_corner, ours, theirs);
        }
    }
    sectors->count = mfq_number_sets(room, sectors->of_corner);
}

static void describe_sectors(const mfq_sectors *sectors)
{
    const mfq_skin *skin = sectors->skin;
    for (int64_t i = 0; i < sectors->start[sectors->count]; i++) {
        const int64_t corner = sectors->corner[i], end = end_of(skin, corner);
        mfq_sector *own = sectors->sector + sectors->of_corner[corner];
        own->at = mfq_vertex_of(skin, vertex_at(skin, corner));
        own->pole = point_step(own->pole, 1, skin->plates.items[corner / 4].normal);
        const mfq_xyz along =
            point_unit(point_minus(mfq_vertex_of(skin, vertex_at(skin, end)), own->at));
        for (int k = 0; k < 2 && sectors->twin[corner] < 0; k++) {
            mfq_sector *at_end = k ? sectors->sector + sectors->of_corner[end] : own;
            at_end->along = point_step(at_end->along, 1, along);
            at_end->has_border = true;
        }
    }
    for (int64_t s = 0; s < sectors->count; s++)
        sectors->sector[s].pole = point_unit(sectors->sector[s].pole);
}

mfq_status mfq_sectors_update(mfq_sectors *sectors)
{
    const int64_t room = 4 * sectors->skin->plates.count;
    number_sectors(sectors);
    MFQ_FREE_ALL(sectors->sector, sectors->start);
    sectors->sector = mfq_calloc(sectors->count, sizeof *sectors->sector);
    sectors->start = mfq_calloc(sectors->count + 2, sizeof *sectors->start);
    if (!sectors->sector || !sectors->start)
        return mfq_out_of_memory("joining the boundary");
    for (int64_t corner = 0; corner < room; corner++)
        sectors->start[sectors->of_corner[corner] + 2] += is_corner(sectors->skin, corner);
    mfq_sizes_to_offsets(sectors->count, sectors->start + 1);
    for (int64_t corner = 0; corner < room; corner++)
        if (is_corner(sectors->skin, corner))
            sectors->corner[sectors->start[sectors->of_corner[corner] + 1]++] = corner;
    describe_sectors(sectors);
    return MFQ_OK;
}

void mfq_sectors_free(mfq_sectors *sectors)
{
    MFQ_FREE_ALL(sectors->mate, sectors->twin, sectors->sector, sectors->of_corner, sectors->start,
                 sectors->corner);
}

void mfq_rings_start(const mfq_sectors *sectors, mfq_xyz pole, mfq_rings *rings)
{
    rings->sectors = sectors;
    rings->pole = pole;
    rings->count = rings->last_ring = 0;
    memset(rings->slot, 0, sizeof rings->slot);
}

static uint32_t slot_of(const mfq_rings *rings, int64_t sector)
{
    uint32_t slot = ((uint32_t)sector * UINT32_C(2654435761) >> 16) % MFQ_RING_SLOTS;
    while (rings->slot[slot] && rings->sector[rings->slot[slot] - 1] != sector)
        slot = (slot + 1) % MFQ_RING_SLOTS;
    return slot;
}

int mfq_place_in_rings(const mfq_rings *rings, int64_t sector)
{
    return rings->slot[slot_of(rings, sector)] - 1;
}

void mfq_rings_add(mfq_rings *rings, int64_t sector)
{
    uint8_t *slot = rings->slot + slot_of(rings, sector);
    if (!*slot && rings->count < MFQ_MOST_IN_RINGS) {
        rings->sector[rings->count++] = (int32_t)sector;
        *slot = (uint8_t)rings->count;
    }
}

bool mfq_rings_grow(mfq_rings *rings)
{
    const mfq_sectors *all = rings->sectors;
    const int first = rings->last_ring, end = rings->last_ring = rings->count;
    for (const int32_t *s = rings->sector + first; s < rings->sector + end; s++)
        for (int64_t i = all->start[*s]; i < all->start[*s + 1]; i++) {
            const int64_t plate = all->corner[i] / 4;
            for (int c = 0; c < all->skin->plates.items[plate].corners; c++) {
                const int64_t next = all->of_corner[4 * plate + c];
                if (point_dot(all->sector[next].pole, rings->pole) > quadric_cosine)
                    mfq_rings_add(rings, next);
            }
        }
    return rings->count > end;
}
