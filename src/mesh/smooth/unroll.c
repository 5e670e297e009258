#include "mesh/smooth/unroll.h"

#include "base/fail.h"
#include "base/tuning.h"

typedef struct unroller {
    const mfq_surface_mesh *curve;
    mfq_surface_mesh flat;
    mfq_xyz *x;
    mfq_xyz (*axis)[2]; /* of the turns at the two ends of each segment */
} unroller;

static mfq_xyz direction_of(const mfq_surface_mesh *surface, int64_t subface)
{
    return point_unit(
        point_minus(mfq_corner_at(surface, 4 * subface + 1), mfq_corner_at(surface, 4 * subface)));
}

/* Returns the angle. The axis stays on the side of the last one, so the angle has a sign. */
static double turn(mfq_xyz from, mfq_xyz to, mfq_xyz *axis)
{
    const mfq_xyz cross = point_cross(from, to);
    const double sine = copysign(point_norm(cross), point_dot(cross, *axis));
    if (fabs(sine) > six_digits)
        *axis = point_times(1 / sine, cross);
    return atan2(sine, point_dot(from, to));
}

/* The segment that goes on from one, or -1. */
static int64_t next_after(const mfq_surface_mesh *curve, int64_t p)
{
    const int32_t mate = curve->mate[4 * p + 1];
    return mate >= 0 && mate % 4 == 0 ? mate / 4 : -1;
}

/* A loop in space does not close in the plane, so it is cut where it is least smooth. */
static int64_t after_sharpest_turn(const mfq_surface_mesh *curve, int64_t first)
{
    int64_t best = first, p = first;
    double most = 0;
    for (int64_t next = next_after(curve, p); next >= 0;
         next = p == first ? -1 : next_after(curve, p)) {
        const double chord = point_distance(direction_of(curve, p), direction_of(curve, next));
        best = chord > most ? next : best;
        most = fmax(most, chord);
        p = next;
    }
    return p == first ? best : first;
}

static void unroll_chain(unroller *u, int64_t first)
{
    const mfq_surface_mesh *curve = u->curve;
    mfq_subface *subfaces = u->flat.subfaces.items;
    const int32_t start = (int32_t)u->flat.vertices++;
    mfq_xyz axis = point_across(direction_of(curve, first));
    double heading = 0, length = 0;
    u->x[start] = (mfq_xyz){{0}};
    for (int64_t p = first, next = 0; p >= 0 && !subfaces[p].corners; p = next) {
        const int32_t end = (int32_t)u->flat.vertices++;
        const mfq_xyz way = {{cos(heading), sin(heading)}};
        subfaces[p] = curve->subfaces.items[p];
        subfaces[p].vertex[0] = end - 1;
        subfaces[p].vertex[1] = end;
        subfaces[p].normal = point_right(way);
        u->x[end] = point_step(u->x[end - 1], subfaces[p].area, way);
        bounds_include(&u->flat.bounds, u->x[end]);
        length += subfaces[p].area;
        next = next_after(curve, p);
        u->axis[p][0] = axis;
        heading += next < 0 ? 0 : turn(direction_of(curve, p), direction_of(curve, next), &axis);
        u->axis[p][1] = axis;
        if (next == first && point_norm(u->x[end]) < same_place * length) {
            subfaces[p].vertex[1] = start;
            u->axis[first][0] = axis;
        }
    }
}

/* The turn at a corner is in another plane than the smooth pieces that end there. */
static mfq_xyz axis_at(const unroller *u, const mfq_smoothing *smoothing, int64_t corner)
{
    const int32_t mate = u->flat.mate[corner];
    const bool is_end = mate < 0 || smoothing->node_of[mate] != smoothing->node_of[corner];
    return u->axis[corner / 4][corner % 2 != is_end];
}

static void roll_up(const unroller *u, mfq_smoothing *smoothing, bool *is_done)
{
    for (int64_t p = 0; p < u->flat.subfaces.count; p++)
        for (int64_t corner = 4 * p; corner < 4 * p + 2; corner++) {
            const int32_t node = smoothing->node_of[corner];
            if (is_done[node])
                continue;
            const mfq_xyz flat = smoothing->normal[node], right = u->flat.subfaces.items[p].normal;
            const mfq_xyz along = direction_of(u->curve, p);
            const mfq_xyz across = point_cross(along, axis_at(u, smoothing, corner));
            smoothing->normal[node] = point_step(
                point_times(-point_dot(flat, point_right(right)), along), point_dot(flat, right),
                point_norm(across) > six_digits ? point_unit(across) : point_across(along));
            is_done[node] = true;
        }
}

mfq_status mfq_smooth(const mfq_surface_mesh *surface, mfq_smoothing *smoothing)
{
    if (surface->space == 2 || surface->subfaces.items->corners > 2)
        return mfq_smooth_subfaces(surface, smoothing);
    const int64_t count = surface->subfaces.count;
    mfq_xyz *room = mfq_alloc(4 * count, sizeof *room);
    bool *is_done = mfq_calloc(2 * count, sizeof *is_done);
    unroller u = {
        surface,
        {2, 0, room, surface->bounds, {mfq_calloc(count, sizeof(mfq_subface)), count, count}, NULL},
        room,
        room ? (mfq_xyz(*)[2])(room + 2 * count) : NULL};
    mfq_status status =
        room && is_done && u.flat.subfaces.items ? MFQ_OK : mfq_out_of_memory("unrolling a curve");
    u.flat.bounds = (mfq_bounds){{{0}}, {{0}}};
    for (int pass = 0; pass < 2 && !status; pass++) /* the open chains, and then the closed ones */
        for (int64_t p = 0; p < count; p++)
            if (!u.flat.subfaces.items[p].corners && (pass > 0 || surface->mate[4 * p] < 0))
                unroll_chain(&u, pass > 0 ? after_sharpest_turn(surface, p) : p);
    if (!status)
        status = mfq_find_mates(&u.flat);
    if (!status)
        status = mfq_smooth_subfaces(&u.flat, smoothing);
    if (!status) {
        roll_up(&u, smoothing, is_done);
        for (int64_t corner = 0; corner < 4 * count; corner++) /* its fits are in the plane */
            smoothing->cover.fit_of[corner] = MFQ_UNSETTLED;
    }
    mfq_surface_mesh_free(&u.flat);
    MFQ_FREE_ALL(room, is_done);
    return status;
}
