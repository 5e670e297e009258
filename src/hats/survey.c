#include "hats/survey.h"

#include "base/fail.h"
#include "hats/tuning.h"

static bool note_node(mfq_box_survey *s, int64_t box, mfq_xyz middle, int32_t node)
{
    const mfq_bins *z = &s->grid->z;
    if (!s->rim_of[box]) {
        if (!mfq_list_push(s->rim, (mfq_rim_box){.box = box, .nearest = node}))
            return false;
        s->rim_of[box] = (int32_t)s->rim.count;
    }
    int32_t *nearest = &s->rim.items[s->rim_of[box] - 1].nearest;
    if (point_distance2(mfq_binned(z, node), middle) <
        point_distance2(mfq_binned(z, *nearest), middle))
        *nearest = node;
    return true;
}

static bool mark_boxes_around(mfq_box_survey *s, int32_t node)
{
    const mfq_box_grid *grid = s->grid;
    const mfq_xyz x = mfq_binned(&grid->z, node), normal = s->normals[node];
    const double depth = grid->dim > 2 ? tangent_reach : 0,
                 half = (fabs(normal.x[0]) + fabs(normal.x[1]) + fabs(normal.x[2])) / 2 +
                        tangent_slack;
    for (int k = (int)(x.x[2] - depth); k <= (int)(x.x[2] + depth); k++)
        for (int j = (int)(x.x[1] - tangent_reach); j <= (int)(x.x[1] + tangent_reach); j++)
            for (int i = (int)(x.x[0] - tangent_reach); i <= (int)(x.x[0] + tangent_reach); i++) {
                const mfq_xyz middle = {{i + 0.5, j + 0.5, grid->dim > 2 ? k + 0.5 : 0}};
                if (fabs(point_dot(point_minus(middle, x), normal)) <= half &&
                    !note_node(s, i + j * grid->stride[1] + k * grid->stride[2], middle, node))
                    return false;
            }
    return true;
}

/* A plane of unit area meets as many boxes as the sizes of its normal's components add up to. */
static double area_of_boundary(const mfq_box_survey *s)
{
    double area = 0;
    for (int64_t i = 0; i < s->rim.count; i++) {
        const double *normal = s->normals[s->rim.items[i].nearest].x;
        area += mfq_is_own(s->grid, s->rim.items[i].box) /
                (fabs(normal[0]) + fabs(normal[1]) + fabs(normal[2]) + 2 * tangent_slack);
    }
    return area;
}

static mfq_status judge_density(mfq_box_survey *s)
{
    const mfq_box_grid *grid = s->grid;
    const int around = 1 << grid->dim;
    double boxes = 0, nodes = 0, least = INFINITY, most = 0;
    for (int64_t box = 0; box < grid->boxes && grid->is_solid; box++) {
        if (!mfq_is_whole(s, box) || !mfq_is_own(grid, box))
            continue;
        int whole = 0, sum = 0;
        for (; whole < around && mfq_is_whole(s, box + mfq_way_to_corner(grid, whole)); whole++)
            sum += mfq_nodes_in(&grid->y, box + mfq_way_to_corner(grid, whole));
        boxes++;
        nodes += mfq_nodes_in(&grid->y, box);
        least = whole == around && sum < least ? sum : least;
        most = whole == around && sum > most ? sum : most;
    }
    double sums[] = {boxes, nodes, area_of_boundary(s)}, extremes[] = {-least, most};
    mfq_status status = mfq_merge_among(grid->block.peers, MFQ_ADD_UP, 3, sums);
    if (!status)
        status = mfq_merge_among(grid->block.peers, MFQ_TAKE_MOST, 2, extremes);
    least = -extremes[0];
    most = extremes[1];
    s->density = sums[0] > 0 ? sums[1] / sums[0] : 0;
    s->z_spacing = pow(sums[2] / (double)grid->block.nz, 1.0 / (grid->dim - 1));
    s->spacing = sums[0] > 0 ? pow(s->density, -1.0 / grid->dim) : s->z_spacing;
    s->is_even = !grid->is_solid || (most > 0 && most < even_ratio * around * s->density &&
                                     even_ratio * least > around * s->density);
    return status;
}

mfq_status mfq_survey_boxes(const mfq_box_grid *grid, const double *normals, mfq_box_survey *s)
{
    *s = (mfq_box_survey){grid, mfq_alloc(grid->z.count, sizeof *s->normals),
                          .rim_of = mfq_calloc(grid->boxes, sizeof *s->rim_of),
                          .corner_of =
                              mfq_calloc(grid->is_solid ? grid->boxes : 0, sizeof *s->corner_of)};
    bool fits = s->normals && s->rim_of && s->corner_of;
    for (int32_t node = 0; node < grid->z.count && fits; node++) {
        s->normals[node] = point_from(grid->dim, normals + (int64_t)grid->z.row[node] * grid->dim);
        fits = mark_boxes_around(s, node);
    }
    if (!fits)
        return mfq_out_of_memory("finding the boundary's boxes");
    for (int64_t i = 0; i < s->rim.count && grid->is_solid; i++)
        for (int c = 0; c < 1 << grid->dim; c++) {
            int32_t *place = s->corner_of + s->rim.items[i].box + mfq_way_to_corner(grid, c);
            *place = *place ? *place : (int32_t)++s->corners;
        }
    return judge_density(s);
}

void mfq_box_survey_free(mfq_box_survey *s)
{
    MFQ_FREE_ALL(s->normals, s->rim.items, s->rim_of, s->corner_of);
}

bool mfq_is_watertight(const mfq_box_survey *s)
{
    const mfq_box_grid *grid = s->grid;
    const int around = 1 << grid->dim;
    for (int64_t corner = mfq_way_to_corner(grid, around - 1);
         corner < grid->boxes && grid->is_solid; corner++) {
        bool is_wet = false, is_dry = false;
        for (int c = 0; c < around; c++) {
            const int64_t box = corner - mfq_way_to_corner(grid, c);
            const mfq_rim_box *rim = s->rim_of[box] ? s->rim.items + s->rim_of[box] - 1 : NULL;
            is_wet |= rim ? rim->wet >> c & 1 : mfq_is_whole(s, box);
            is_dry |= rim ? rim->dry >> c & 1 : !mfq_is_whole(s, box);
        }
        if (is_wet && is_dry && mfq_is_own(grid, corner))
            return false;
    }
    return true;
}
