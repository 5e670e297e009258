#include "mesh/smooth/sectors.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "mesh/smooth/tuning.h"

mfq_status mfq_sectors_create(const mfq_plating *plating, mfq_sectors *sectors)
{
    const mfq_plate *plates = plating->plates.items;
    const int64_t room = 4 * plating->plates.count;
    *sectors = (mfq_sectors){plating, mfq_alloc(room, sizeof *sectors->twin),
                             .of_corner = mfq_alloc(room, sizeof *sectors->of_corner),
                             .corner = mfq_alloc(room, sizeof *sectors->corner)};
    if (!sectors->twin || !sectors->of_corner || !sectors->corner)
        return mfq_out_of_memory("joining the boundary");
    for (int64_t side = 0; side < room; side++) {
        const int32_t mate = plating->mate[side];
        const bool is_smooth = mate >= 0 && point_dot(plates[side / 4].normal,
                                                      plates[mate / 4].normal) > crease_cosine;
        sectors->twin[side] = is_smooth ? mate : -1;
    }
    return mfq_sectors_update(sectors);
}

/* The unused corners of plates all fall in with the first corner, and are passed over. */
static void number_sectors(mfq_sectors *sectors)
{
    const mfq_plating *plating = sectors->plating;
    const int64_t room = 4 * plating->plates.count;
    for (int64_t corner = 0; corner < room; corner++)
        sectors->of_corner[corner] = mfq_is_corner(plating, corner) ? corner : 0;
    for (int64_t side = 0; side < room; side++) {
        const int64_t twin = sectors->twin[side];
        for (int k = 0; k < 4 && twin > side; k++) {
            const int64_t ours = k % 2 ? mfq_end_of(plating, side) : side;
            const int64_t theirs = k / 2 ? mfq_end_of(plating, twin) : twin;
            if (mfq_vertex_of(plating, ours) == mfq_vertex_of(plating, theirs))
                mfq_join(sectors->of_corner, ours, theirs);
        }
    }
    sectors->count = mfq_number_sets(room, sectors->of_corner);
}

static void describe_sectors(const mfq_sectors *sectors)
{
    const mfq_plating *plating = sectors->plating;
    for (int64_t i = 0; i < sectors->start[sectors->count]; i++) {
        const int64_t corner = sectors->corner[i], end = mfq_end_of(plating, corner);
        mfq_sector *own = sectors->sector + sectors->of_corner[corner];
        own->at = mfq_corner_at(plating, corner);
        own->pole = point_step(own->pole, 1, plating->plates.items[corner / 4].normal);
        for (int k = 0; k < 2 && sectors->twin[corner] < 0; k++) {
            const mfq_xyz along = point_unit(point_minus(mfq_corner_at(plating, end), own->at));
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
    const int64_t room = 4 * sectors->plating->plates.count;
    number_sectors(sectors);
    MFQ_FREE_ALL(sectors->sector, sectors->start);
    sectors->sector = mfq_calloc(sectors->count, sizeof *sectors->sector);
    sectors->start = mfq_calloc(sectors->count + 2, sizeof *sectors->start);
    if (!sectors->sector || !sectors->start)
        return mfq_out_of_memory("joining the boundary");
    for (int64_t corner = 0; corner < room; corner++)
        sectors->start[sectors->of_corner[corner] + 2] += mfq_is_corner(sectors->plating, corner);
    mfq_sizes_to_offsets(sectors->count, sectors->start + 1);
    for (int64_t corner = 0; corner < room; corner++)
        if (mfq_is_corner(sectors->plating, corner))
            sectors->corner[sectors->start[sectors->of_corner[corner] + 1]++] = corner;
    describe_sectors(sectors);
    return MFQ_OK;
}

void mfq_sectors_free(mfq_sectors *sectors)
{
    MFQ_FREE_ALL(sectors->twin, sectors->sector, sectors->of_corner, sectors->start,
                 sectors->corner);
}
