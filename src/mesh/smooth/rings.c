#include "mesh/smooth/rings.h"

#include "mesh/smooth/tuning.h"

#include <string.h>

void mfq_rings_start(const mfq_fans *fans, mfq_xyz pole, mfq_rings *rings)
{
    rings->fans = fans;
    rings->pole = pole;
    rings->count = rings->last_ring = 0;
    memset(rings->slot, 0, sizeof rings->slot);
}

static uint32_t slot_of(const mfq_rings *rings, int64_t fan)
{
    uint32_t slot = ((uint32_t)fan * UINT32_C(2654435761) >> 16) % MFQ_RING_SLOTS;
    while (rings->slot[slot] && rings->fan[rings->slot[slot] - 1] != fan)
        slot = (slot + 1) % MFQ_RING_SLOTS;
    return slot;
}

int mfq_place_in_rings(const mfq_rings *rings, int64_t fan)
{
    return rings->slot[slot_of(rings, fan)] - 1;
}

void mfq_rings_add(mfq_rings *rings, int64_t fan)
{
    uint8_t *slot = rings->slot + slot_of(rings, fan);
    if (!*slot && rings->count < MFQ_MOST_FITTED) {
        rings->fan[rings->count++] = (int32_t)fan;
        *slot = (uint8_t)rings->count;
    }
}

bool mfq_rings_grow(mfq_rings *rings)
{
    const mfq_fans *all = rings->fans;
    const double least_cosine = 2 * crease_cosine * crease_cosine - 1; /* for two sheets */
    const int first = rings->last_ring, end = rings->last_ring = rings->count;
    for (const int32_t *s = rings->fan + first; s < rings->fan + end; s++)
        for (int64_t i = all->start[*s]; i < all->start[*s + 1]; i++) {
            const int64_t subface = all->corner[i] / 4;
            for (int c = 0; c < all->surface->subfaces.items[subface].corners; c++) {
                const int64_t next = all->of_corner[4 * subface + c];
                if (point_dot(all->fan[next].pole, rings->pole) > least_cosine)
                    mfq_rings_add(rings, next);
            }
        }
    return rings->count > end;
}

static mfq_frame even_frame(const mfq_fan *first, mfq_xyz pole, int count, const mfq_xyz *points)
{
    mfq_xyz u = point_unit(point_step(first->along, -point_dot(first->along, pole), pole));
    u = point_norm(u) > 0 ? u : point_across(pole);
    const mfq_xyz v = point_cross(pole, u);
    double uu = 0, uv = 0, vv = 0;
    for (int i = 0; i < count; i++) {
        const mfq_xyz offset = point_minus(points[i], first->at);
        uu += point_dot(offset, u) * point_dot(offset, u) / count;
        uv += point_dot(offset, u) * point_dot(offset, v) / count;
        vv += point_dot(offset, v) * point_dot(offset, v) / count;
    }
    const double shear = vv > 0 ? uv / vv : 0, left = uu - shear * uv;
    return (mfq_frame){first->at,
                       {point_times(left > 0 ? 1 / sqrt(left) : 0, point_step(u, -shear, v)),
                        point_times(vv > 0 ? 1 / sqrt(vv) : 0, v), pole}};
}

/* The rounding of a plane's points is fitted best by two close sheets, of which one faces inward. A
 * true quadric may differ from one fan, at the tip of a cone. */
static bool follows_fans(const mfq_rings *rings, int count, const mfq_height_fit *fit)
{
    int astray = 0;
    for (const int32_t *s = rings->fan; s < rings->fan + count && astray < 2; s++)
        astray += isinf(mfq_normal_in_fit(fit, rings->fans->fan + *s).error);
    return astray < 2;
}

mfq_fitted mfq_normal_in_fit(const mfq_height_fit *fit, const mfq_fan *fan)
{
    mfq_xyz normal;
    mfq_height_over_fit(fit, fan->at, &normal);
    return (mfq_fitted){
        normal, point_dot(normal, fan->pole) > crease_cosine ? mfq_error_of_normal(fit) : INFINITY};
}

void mfq_fit_rings(const mfq_rings *rings, int count, mfq_height_form form, mfq_height_fit *fit)
{
    const mfq_fan *all = rings->fans->fan;
    mfq_xyz points[MFQ_MOST_FITTED];
    int kept = 0;
    for (const int32_t *s = rings->fan; s < rings->fan + count; s++)
        if (form.has_two_sheets || point_dot(all[*s].pole, rings->pole) > crease_cosine)
            points[kept++] = all[*s].at;
    mfq_start_height_fit(rings->fans->surface->space, form,
                         even_frame(all + *rings->fan, rings->pole, kept, points), fit);
    mfq_fit_height(kept, points, fit);
    if (form.has_two_sheets && isfinite(mfq_error_of_normal(fit)) &&
        !follows_fans(rings, count, fit))
        mfq_fit_rings(rings, count, (mfq_height_form){form.degree, form.degree_across, false}, fit);
}
