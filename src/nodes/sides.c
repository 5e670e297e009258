#include "nodes/sides.h"

#include "base/fail.h"
#include "nodes/cloud.h"
#include "nodes/ghosts.h"
#include "nodes/tuning.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SIDES = 1000, PLACES = 256 };

mfq_status mfq_check_sides(int dim, const mfq_options *options)
{
    if (dim != 2 && dim != 3)
        return mfq_fail(MFQ_UNSUPPORTED, "sides and periods need 2 or 3 dimensions, not %d", dim);
    if (options->side_count < 0 || options->side_count > MOST_SIDES ||
        (options->side_count > 0 && !options->sides))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "side_count is %" PRId64 ", which is out of range, or sides is NULL",
                        options->side_count);
    for (int64_t s = 0; s < options->side_count; s++) {
        const double *equation = options->sides + s * (dim + 1);
        if (!isnormal(mfq_norm(dim, equation)) || !isfinite(equation[dim]))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "side %" PRId64
                            " is no plane; it needs %d finite numbers, of which the "
                            "first %d are not all 0",
                            s, dim + 1, dim);
    }
    const double *period = options->period;
    for (int k = 0; k < 3; k++)
        if (!(period[k] >= 0) || isinf(period[k]) || (k >= dim && period[k] > 0))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "the period in %c is %g; it must be a length along one of the %d axes, "
                            "or 0 for none",
                            "xyz"[k], period[k], dim);
    return MFQ_OK;
}

/* The least and the greatest height of the nodes over a side. */
static void find_range(const mfq_nodes *nodes, const mfq_side *side, double *range)
{
    range[0] = INFINITY;
    range[1] = -INFINITY;
    for (int64_t node = 0; node < nodes->nz + nodes->ny; node++) {
        const double height =
            mfq_side_height(side, point_from(nodes->dim, mfq_coordinates(nodes, node)));
        range[0] = fmin(range[0], height);
        range[1] = fmax(range[1], height);
    }
}

/* How bad each of so many places is for a side, from `start` on. Where a wall all but touches the
 * side, it leaves a sliver that has no nodes. So it does where it touches an edge of two sides. */
static void rate_places(const mfq_nodes *nodes, const mfq_options *options, int axis, int count,
                        const mfq_side *earlier, double start, double *badness)
{
    const int dim = nodes->dim;
    double share[PLACES] = {0}, low[3], high[3], volume = 1;
    mfq_bounding_box(dim, nodes->ny, nodes->y, low, high);
    for (int k = 0; k < dim; k++)
        volume *= options->period[k] > 0 ? options->period[k] : high[k] - low[k];
    const double period = options->period[axis],
                 reach = sliver_spacings * pow(volume / (double)nodes->ny, 1.0 / dim);
    for (int64_t j = 0; j < nodes->nz; j++) {
        const double *z = nodes->z + j * dim, *normal = nodes->normals + j * dim;
        double touch = mfq_power(normal[axis], 8);
        for (const mfq_side *side = earlier; side < earlier + count; side++)
            if (fabs(mfq_side_height(side, point_from(dim, z))) < reach / 2)
                touch += mfq_power(
                    normal[axis] * normal[axis] /
                        (1 + six_digits - mfq_power(mfq_dot(dim, normal, side->normal.x), 2)),
                    4);
        const double turns = (z[axis] - start) / period + 0.5 / PLACES;
        share[(int)((turns - floor(turns)) * PLACES) % PLACES] += touch;
    }
    for (int i = 0; i < PLACES; i++)
        for (int other = 0; other < PLACES; other++) {
            const double distance =
                period * (double)mfq_min(abs(i - other), PLACES - abs(i - other)) / PLACES;
            badness[i] += share[other] / (1 + mfq_power(distance / reach, 4));
        }
}

static void move_into(mfq_nodes *nodes, int axis, double start, double period)
{
    for (int64_t node = 0; node < nodes->nz + nodes->ny; node++) {
        double *x = mfq_coordinates(nodes, node) + axis;
        *x -= period * floor((*x - start) / period);
    }
}

/* The sides of a period share the gap between the last nodes and the first ones' images. The nodes
 * stay where they are, unless they exceed the period or that place is a bad one. */
static void add_period(mfq_nodes *nodes, const mfq_options *options, int axis, int earlier,
                       mfq_side *pair)
{
    const double period = options->period[axis];
    double range[2], badness[PLACES] = {0};
    *pair = (mfq_side){0};
    pair->normal.x[axis] = 1;
    find_range(nodes, pair, range);
    const double start = (range[0] + range[1] - period) / 2;
    rate_places(nodes, options, axis, earlier, pair - earlier, start, badness);
    int best = 0;
    for (int i = 1; i < PLACES; i++)
        best = badness[i] < badness[best] ? i : best;
    best = badness[0] > 2 * badness[best] + harmless_touch ? best : 0;
    if (best > 0 || range[1] - range[0] > (1 + six_digits) * period) {
        move_into(nodes, axis, start + period * best / PLACES, period);
        find_range(nodes, pair, range);
    }
    const double gap = period - (range[1] - range[0]);
    pair[1] = pair[0];
    pair[0].offset = range[0] - gap / 2;
    pair[1].offset = range[1] + gap / 2;
}

/* Returns their number. */
static int64_t list_sides(mfq_nodes *nodes, const mfq_options *options, mfq_side *side)
{
    const int dim = nodes->dim;
    int64_t count = 0;
    for (; count < options->side_count; count++) {
        const double *equation = options->sides + count * (dim + 1);
        side[count] = (mfq_side){point_unit(point_from(dim, equation)),
                                 equation[dim] / mfq_norm(dim, equation), 0};
    }
    for (int k = 0; k < dim; k++)
        if (options->period[k] > 0) {
            add_period(nodes, options, k, (int)(count - options->side_count), side + count);
            count += 2;
        }
    return count;
}

static bool append_ghosts(const mfq_ghosts *ghosts, mfq_nodes *nodes)
{
    const int dim = nodes->dim;
    const int64_t length = (nodes->nz + ghosts->count) * dim;
    double *z = mfq_realloc(nodes->z, length, sizeof *z);
    nodes->z = z ? z : nodes->z;
    double *normals = z ? mfq_realloc(nodes->normals, length, sizeof *normals) : NULL;
    if (!normals)
        return false;
    nodes->normals = normals;
    nodes->ghosts = ghosts->count;
    for (int64_t i = 0; i < ghosts->count; i++, nodes->nz++) {
        memcpy(z + nodes->nz * dim, ghosts->items[i].at.x, (size_t)dim * sizeof *z);
        memcpy(normals + nodes->nz * dim, ghosts->items[i].normal.x, (size_t)dim * sizeof *z);
    }
    return true;
}

/* A node that is off a side by rounding would seem to lie outside, or to crowd its ghost. */
static void put_on_side(mfq_nodes *nodes, const mfq_side *side, double slack)
{
    for (int64_t node = 0; node < nodes->nz + nodes->ny; node++) {
        double *x = mfq_coordinates(nodes, node);
        const double height = mfq_side_height(side, point_from(nodes->dim, x));
        for (int k = 0; k < nodes->dim && fabs(height) <= slack; k++)
            x[k] -= height * side->normal.x[k];
    }
}

static mfq_status close_sides(mfq_nodes *nodes, const mfq_options *options, mfq_side *side,
                              mfq_ghosts *ghosts)
{
    const int64_t count = list_sides(nodes, options, side);
    double slack = 0;
    for (int64_t s = 0; s < count; s++) {
        double range[2];
        find_range(nodes, side + s, range);
        const double own = six_digits * (range[1] - range[0]);
        side[s].outside = range[1] <= own ? 1 : range[0] >= -own ? -1 : 0;
        slack = s ? fmin(slack, own) : own;
    }
    for (int64_t s = 0; s < count; s++)
        put_on_side(nodes, side + s, slack);
    for (int64_t s = 0; s < count; s++) {
        const int64_t before = ghosts->count;
        if (mfq_add_ghosts(nodes, count, side, s, slack, ghosts))
            return MFQ_OUT_OF_MEMORY;
        if (ghosts->count == before && s < options->side_count)
            return mfq_fail(
                MFQ_INVALID_ARGUMENT,
                "the domain has no open end at side %" PRId64 ": %s; correct its "
                "equation, or leave it out",
                s, side[s].outside ? "boundary nodes close it there" : "the plane runs through it");
    }
    return append_ghosts(ghosts, nodes) ? MFQ_OK : mfq_out_of_memory("closing the sides");
}

mfq_status mfq_close_sides(const mfq_nodes *nodes, const mfq_options *options, mfq_nodes **out)
{
    mfq_status status = mfq_check_sides(nodes->dim, options);
    if (!status && nodes->ny == 0)
        status = mfq_fail(MFQ_TOO_FEW_NODES, "sides and periods need nodes in Y");
    if (!status)
        status = mfq_nodes_create(nodes->dim, nodes->ny, nodes->y, nodes->nz, nodes->z,
                                  nodes->normals, out);
    if (status)
        return status;
    mfq_ghosts ghosts = {0};
    mfq_side *side = mfq_alloc(options->side_count + 6, sizeof *side);
    status =
        side ? close_sides(*out, options, side, &ghosts) : mfq_out_of_memory("closing the sides");
    MFQ_FREE_ALL(side, ghosts.items);
    return status;
}
