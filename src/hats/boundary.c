/* The pass over the boxes at the boundary: each is cut, and its nodes get their v. */
#include "hats/work.h"

#include "cut/tuning.h"
#include "hats/tuning.h"

#include <string.h>

enum { PROBED_SURFELS = 7, MOST_HALVINGS = 3 }; /* one in so many; of a box */

static void note_neighbours(const mfq_hat_work *w, int64_t box, const mfq_box_stencil *near)
{
    const mfq_xyz corner = mfq_lower_corner(w->grid, box);
    uint32_t joined = 0;
    for (int i = 0; i < near->count; i++) {
        const mfq_xyz x = point_minus(mfq_binned(&w->grid->z, near->node[i]), corner);
        const unsigned a = (unsigned)(int)(x.x[0] + 4) - 3, b = (unsigned)(int)(x.x[1] + 4) - 3,
                       c = (unsigned)(int)(x.x[2] + 4) - 3;
        joined |= a < 3 && b < 3 && c < 3 ? UINT32_C(1) << (a + 3 * b + 9 * c) : 0;
    }
    mfq_rim_box_of(w, box)->joined = joined;
}

/* About the height of a point of the box over the boundary: that over the side which decides. */
static double height_in_implicit(const mfq_implicit *implicit, mfq_xyz u)
{
    double level[MFQ_MOST_LEVELS], height = INFINITY;
    unsigned negative = 0;
    for (int i = 0; i < implicit->count; i++)
        negative |= (unsigned)((level[i] = mfq_poly_at(implicit->level + i, u, NULL)) < 0) << i;
    const bool holds = mfq_implicit_holds(implicit, negative);
    for (unsigned set = 0; set < 1U << implicit->count; set++) {
        double way = 0;
        for (int i = 0; i < implicit->count && mfq_implicit_holds(implicit, set) != holds; i++)
            way = (set ^ negative) >> i & 1 ? fmax(way, fabs(level[i])) : way;
        height = mfq_implicit_holds(implicit, set) != holds ? fmin(height, way) : height;
    }
    return holds ? -height : height;
}

/* Sets the shares of the box's nodes and the sides of its corners. False if a node is outside. */
static bool sound_box(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    const int dim = w->grid->dim, corners = 1 << dim, first = w->grid->y.start[box];
    mfq_box_stencil *s = &r->points;
    s->count = corners + mfq_nodes_in(&w->grid->y, box);
    if (s->count > MFQ_STENCIL_ROOM)
        return false;
    for (int i = 0; i < s->count; i++) {
        const mfq_xyz x =
            i < corners ? bounds_point(&r->implicit.box, (mfq_xyz){{i & 1, i >> 1 & 1, i >> 2}})
                        : mfq_binned(&w->grid->y, first + i - corners);
        for (int k = 0; k < 3; k++)
            s->u[k][i] = x.x[k] - r->sheet.frame.origin.x[k];
        if (r->fit.count)
            s->change[i] = height_in_implicit(&r->implicit, bounds_local(dim, &r->implicit.box, x));
    }
    if (!r->fit.count) {
        mfq_pad_stencil(s);
        mfq_turn_stencil(&r->sheet.frame, s);
        mfq_find_heights(&r->sheet, s);
    }
    for (int c = 0; c < corners; c++) {
        mfq_rim_box_of(w, box)->wet |= (uint8_t)((s->change[c] < -10 * w->tolerance) << c);
        mfq_rim_box_of(w, box)->dry |= (uint8_t)((s->change[c] > 10 * w->tolerance) << c);
    }
    bool is_inside = true;
    for (int i = corners; i < s->count; i++) {
        const double share = 0.5 - s->change[i] / w->survey->spacing;
        w->share[first + i - corners] = (float)(share < 1 ? share : 1);
        is_inside &= share > 0.4;
    }
    return is_inside;
}

static int side_at(const mfq_hat_room *r, mfq_xyz x)
{
    int side = 0;
    double least = INFINITY;
    for (int i = 0; i < r->implicit.count && r->implicit.count > 1; i++) {
        const double level = fabs(mfq_poly_at(
            r->implicit.level + i, bounds_local(r->cutting.dim, &r->implicit.box, x), NULL));
        side = level < least ? i : side;
        least = fmin(least, level);
    }
    return side;
}

/* A sheet would bridge an opening, which is a fault to be named. */
static bool is_covered(const mfq_hat_work *w, const mfq_box_stencil *near, double r, double s)
{
    const double reach = (w->grid->dim > 2 ? widest_gap_3d : widest_gap_2d) * w->survey->z_spacing;
    for (int i = 0; i < near->count; i++)
        if (mfq_power(near->u[0][i] - r, 2) + mfq_power(near->u[1][i] - s, 2) < reach * reach)
            return true;
    return false;
}

/* The stencil is in the frame. The degree falls where the nodes lie on one hand. False if they
 * cannot carry the side's part of the box. */
static bool weigh_side(const mfq_hat_work *w, int64_t box, int side, const mfq_frame *frame,
                       mfq_box_stencil *near, mfq_hat_room *r)
{
    const int count = w->flat.first[w->v_degree + 1];
    mfq_box_stencil *s = &r->points;
    double moments[MFQ_MOST_MONOMIALS] = {0};
    s->count = 0;
    for (int64_t j = 0; j < r->cut.surfels.count; j++) {
        const mfq_mass *surfel = r->cut.surfels.items + j;
        for (int k = 0; k < 2; k++)
            s->u[k][s->count] =
                point_dot(point_minus(surfel->surfel.at, frame->origin), frame->axis[k]);
        s->freedom[s->count] = surfel->weight;
        const bool is_own = side_at(r, surfel->surfel.at) == side;
        if (is_own && j % PROBED_SURFELS == 0 &&
            !is_covered(w, near, s->u[0][s->count], s->u[1][s->count]))
            return false;
        s->count += is_own;
        if (s->count == MFQ_STENCIL_ROOM || j == r->cut.surfels.count - 1)
            mfq_add_waiting(&r->on_flat, w->v_degree, s, count, w->flat.code, moments);
    }
    if (*moments == 0)
        return true;
    const double own = mfq_power(w->survey->z_spacing, w->grid->dim - 1);
    for (int degree = w->v_degree; degree >= w->degree - 1; degree--) {
        const int terms = w->flat.first[degree + 1];
        memcpy(r->demand.unmet, moments, (size_t)terms * sizeof *moments);
        r->demand.most = INFINITY;
        const double freedom = mfq_transfer_factorise(mfq_points_of(near), near->freedom, degree,
                                                      &r->demand, &r->on_flat);
        const double most = degree < w->degree ? most_v_change : usual_v_change;
        if (mfq_norm(terms, r->demand.unmet) <= same_place &&
            mfq_norm(r->on_flat.rank, r->demand.xi) < most * own * sqrt(freedom)) {
            mfq_apply_transfer(&r->on_flat, &r->demand, (uint64_t)(box * MFQ_MOST_LEVELS + side),
                               near, &w->v);
            return true;
        }
    }
    return false;
}

/* A side that ends at a crease has its nodes on one hand, so they reach as far as they may. */
static bool weigh_sides(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    const mfq_implicit_fit *fit = &r->fit;
    int32_t node[MFQ_MOST_SURFELS];
    double freedom[MFQ_MOST_SURFELS];
    memcpy(node, r->near.node, (size_t)fit->count * sizeof *node);
    memcpy(freedom, r->near.freedom, (size_t)fit->count * sizeof *freedom);
    mfq_box_stencil *near = &r->near;
    for (int side = 0; side < r->implicit.count; side++) {
        const mfq_frame frame = mfq_frame_along(
            (mfq_surfel){mfq_middle_of(w->grid, box), fit->surfel[fit->seed_of[side]].normal});
        near->count = 0;
        for (int i = 0; i < fit->count; i++) {
            for (int k = 0; k < 3; k++)
                near->u[k][near->count] =
                    point_dot(point_minus(fit->surfel[i].at, frame.origin), frame.axis[k]);
            near->node[near->count] = node[i];
            near->freedom[near->count] = freedom[i];
            near->count += fit->side_of[i] == side;
        }
        mfq_pad_stencil(near);
        if (!weigh_side(w, box, side, &frame, near, r))
            return false;
    }
    return true;
}

static bool cut_in_parts(const mfq_hat_work *w, const mfq_implicit *implicit, int depth,
                         mfq_hat_room *r)
{
    const int64_t surfels = r->cut.surfels.count, lines = r->cut.lines.count;
    const double area = r->cut.area;
    if (mfq_cut_implicit(&r->cutting, implicit, w->tolerance))
        return true;
    r->cut.surfels.count = surfels, r->cut.lines.count = lines, r->cut.area = area;
    mfq_bounds parts[8];
    mfq_implicit part;
    bool is_cut = depth < MOST_HALVINGS;
    for (int i = bounds_split(&implicit->box, off_middle, parts) - 1; i >= 0 && is_cut; i--) {
        mfq_implicit_part(w->grid->dim, implicit, parts + i, &part);
        is_cut = cut_in_parts(w, &part, depth + 1, r);
    }
    return is_cut;
}

bool mfq_work_on_box(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    if (!w->survey->rim_of[box] || !mfq_is_in_block(w->grid, box, mfq_halo_of_y))
        return true;
    mfq_rim_box *rim = mfq_rim_box_of(w, box);
    if (!mfq_fit_box(w, box, r) || !sound_box(w, box, r))
        return false;
    if (!mfq_is_in_block(w->grid, box, (mfq_halo){.below = 1})) /* it has no own corner */
        return true;
    note_neighbours(w, box, &r->near);
    if (!r->fit.count)
        mfq_implicit_of_sheet(&r->cutting, &r->sheet, &r->points, &r->implicit);
    mfq_cutting_open(&r->cutting, &r->implicit.box, &r->cut);
    if (!cut_in_parts(w, &r->implicit, 0, r) || !r->cutting.fits)
        return false;
    rim->area = r->cut.area;
    rim->miss *= rim->area;
    rim->is_whole = r->cut.surfels.count == 0 && r->cut.lines.count > 0 && rim->wet;
    if (r->cut.surfels.count == 0)
        return true;
    if (w->grid->is_solid)
        mfq_add_to_corners(w, box, r);
    if (!mfq_is_own(w->grid, box))
        return true;
    return r->fit.count ? weigh_sides(w, box, r)
                        : weigh_side(w, box, 0, &r->sheet.frame, &r->near, r);
}
