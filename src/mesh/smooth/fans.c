#include "mesh/smooth/fans.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "mesh/smooth/tuning.h"

mfq_status mfq_fans_create(const mfq_surface_mesh *surface, mfq_fans *fans)
{
    const mfq_subface *subfaces = surface->subfaces.items;
    const int64_t room = 4 * surface->subfaces.count;
    *fans = (mfq_fans){surface, mfq_alloc(room, sizeof *fans->twin),
                       .of_corner = mfq_alloc(room, sizeof *fans->of_corner),
                       .corner = mfq_alloc(room, sizeof *fans->corner)};
    if (!fans->twin || !fans->of_corner || !fans->corner)
        return mfq_out_of_memory("joining the boundary");
    for (int64_t side = 0; side < room; side++) {
        const int32_t mate = surface->mate[side];
        const bool is_smooth = mate >= 0 && point_dot(subfaces[side / 4].normal,
                                                      subfaces[mate / 4].normal) > crease_cosine;
        fans->twin[side] = is_smooth ? mate : -1;
    }
    return mfq_fans_update(fans);
}

/* The unused corners of subfaces all fall in with the first corner, and are passed over. */
static void number_fans(mfq_fans *fans)
{
    const mfq_surface_mesh *surface = fans->surface;
    const int64_t room = 4 * surface->subfaces.count;
    for (int64_t corner = 0; corner < room; corner++)
        fans->of_corner[corner] = mfq_is_corner(surface, corner) ? corner : 0;
    for (int64_t side = 0; side < room; side++) {
        const int64_t twin = fans->twin[side];
        for (int k = 0; k < 4 && twin > side; k++) {
            const int64_t ours = k % 2 ? mfq_end_of(surface, side) : side;
            const int64_t theirs = k / 2 ? mfq_end_of(surface, twin) : twin;
            if (mfq_vertex_of(surface, ours) == mfq_vertex_of(surface, theirs))
                mfq_join(fans->of_corner, ours, theirs);
        }
    }
    fans->count = mfq_number_sets(room, fans->of_corner);
}

static void describe_fans(const mfq_fans *fans)
{
    const mfq_surface_mesh *surface = fans->surface;
    for (int64_t i = 0; i < fans->start[fans->count]; i++) {
        const int64_t corner = fans->corner[i], end = mfq_end_of(surface, corner);
        mfq_fan *own = fans->fan + fans->of_corner[corner];
        own->at = mfq_corner_at(surface, corner);
        own->pole = point_step(own->pole, 1, surface->subfaces.items[corner / 4].normal);
        for (int k = 0; k < 2 && fans->twin[corner] < 0; k++) {
            const mfq_xyz along = point_unit(point_minus(mfq_corner_at(surface, end), own->at));
            mfq_fan *at_end = k ? fans->fan + fans->of_corner[end] : own;
            at_end->along = point_step(at_end->along, 1, along);
            at_end->on_feature = true;
        }
    }
    for (int64_t s = 0; s < fans->count; s++)
        fans->fan[s].pole = point_unit(fans->fan[s].pole);
}

mfq_status mfq_fans_update(mfq_fans *fans)
{
    const int64_t room = 4 * fans->surface->subfaces.count;
    number_fans(fans);
    MFQ_FREE_ALL(fans->fan, fans->start);
    fans->fan = mfq_calloc(fans->count, sizeof *fans->fan);
    fans->start = mfq_calloc(fans->count + 2, sizeof *fans->start);
    if (!fans->fan || !fans->start)
        return mfq_out_of_memory("joining the boundary");
    for (int64_t corner = 0; corner < room; corner++)
        fans->start[fans->of_corner[corner] + 2] += mfq_is_corner(fans->surface, corner);
    mfq_sizes_to_offsets(fans->count, fans->start + 1);
    for (int64_t corner = 0; corner < room; corner++)
        if (mfq_is_corner(fans->surface, corner))
            fans->corner[fans->start[fans->of_corner[corner] + 1]++] = corner;
    describe_fans(fans);
    return MFQ_OK;
}

void mfq_fans_free(mfq_fans *fans)
{
    MFQ_FREE_ALL(fans->twin, fans->fan, fans->of_corner, fans->start, fans->corner);
}
