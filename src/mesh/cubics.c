#include "mesh/cubics.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "mesh/smooth/unroll.h"

/* The sides without a mate are curves of their own. */
typedef struct rims {
    int32_t *segment_of; /* of each such side */
    mfq_xyz *x;          /* of each node of the faces */
    mfq_surface_mesh surface;
    mfq_smoothing smoothing;
} rims;

typedef struct curver {
    const mfq_skin *skin;
    const mfq_surface_mesh *surface;
    const mfq_smoothing *smoothing;
    rims rims;
    mfq_cubics *cubics;
} curver;

static mfq_status smooth_rims(curver *c)
{
    const mfq_surface_mesh *surface = c->surface;
    const int32_t *node_of = c->smoothing->node_of;
    rims *r = &c->rims;
    r->segment_of = mfq_alloc(4 * surface->subfaces.count, sizeof *r->segment_of);
    r->x = mfq_alloc(c->smoothing->nodes, sizeof *r->x);
    r->surface = (mfq_surface_mesh){3, c->smoothing->nodes, r->x, surface->bounds, {0}, NULL};
    bool fits = r->segment_of && r->x;
    for (int64_t side = 0; side < 4 * surface->subfaces.count && fits; side++) {
        const int64_t end = mfq_end_of(surface, side), count = r->surface.subfaces.count;
        if (surface->mate[side] >= 0 || !mfq_is_corner(surface, side))
            continue;
        r->x[node_of[side]] = mfq_corner_at(surface, side);
        r->x[node_of[end]] = mfq_corner_at(surface, end);
        fits =
            mfq_add_subface(&r->surface, (mfq_subface){2, .vertex = {node_of[side], node_of[end]}});
        r->segment_of[side] = r->surface.subfaces.count > count ? (int32_t)count : -1;
    }
    if (!fits || r->surface.subfaces.count == 0)
        return fits ? MFQ_OK : mfq_out_of_memory("curving the rims");
    const mfq_status status = mfq_find_mates(&r->surface);
    return status ? status : mfq_smooth(&r->surface, &r->smoothing);
}

static int32_t segment_of(const curver *c, int64_t side)
{
    return c->rims.segment_of ? c->rims.segment_of[side] : -1;
}

/* Along the crease of two faces, unless they are so close to tangent that it is ill defined. `way`
 * is a unit vector near it. */
static mfq_xyz tangent_of(mfq_xyz way, mfq_xyz normal, mfq_xyz other)
{
    const mfq_xyz sum = point_step(normal, 1, other), split = point_minus(normal, other);
    mfq_xyz tangent =
        point_step(way,
                   -point_dot(way, sum) / (point_dot(sum, sum) +
                                           1e-6 * mfq_power(point_dot(split, split), 2) + DBL_MIN),
                   sum);
    tangent = point_step(tangent,
                         -point_dot(tangent, split) /
                             (point_dot(split, split) + mfq_power(faintest_crease, 2)),
                         split);
    const double length = point_norm(tangent);
    return length > crease_cosine ? point_times(1 / length, tangent) : way;
}

/* At one end of a side, in the sense of `way`. A segment's two ends are its one side. */
static mfq_xyz tangent_at(const curver *c, int64_t side, int64_t corner, mfq_xyz way)
{
    const mfq_xyz normal = mfq_normal_at(c->smoothing, corner);
    if (c->surface->subfaces.items->corners == 2)
        return tangent_of(way, normal, normal);
    const int32_t mate = c->surface->mate[side];
    if (mate >= 0) {
        const bool is_at_start =
            mfq_vertex_of(c->surface, mate) == mfq_vertex_of(c->surface, corner);
        const mfq_xyz other =
            mfq_normal_at(c->smoothing, is_at_start ? mate : mfq_end_of(c->surface, mate));
        return tangent_of(way, normal, other);
    }
    const int32_t segment = segment_of(c, side);
    if (segment >= 0) {
        const mfq_xyz across =
            mfq_normal_at(&c->rims.smoothing, 4 * (int64_t)segment + (corner != side));
        way = tangent_of(way, across, across);
    }
    return tangent_of(way, normal, normal);
}

/* Writes the lifts at a third and at two thirds of a side. Returns its length. */
static double lift_side(const curver *c, int64_t side, mfq_xyz *lift)
{
    const int64_t end =
        c->surface->subfaces.items->corners == 2 ? side + 1 : mfq_end_of(c->surface, side);
    const mfq_xyz chord =
        point_minus(mfq_corner_at(c->surface, end), mfq_corner_at(c->surface, side));
    const double length = point_norm(chord);
    const mfq_xyz way = point_times(length > 0 ? 1 / length : 0, chord);
    mfq_xyz control[2]; /* the way from the chord's inner points of Bezier to the curve's */
    for (int k = 0; k < 2; k++) {
        const mfq_xyz tangent = tangent_at(c, side, k ? end : side, way);
        control[k] = point_times(
            (k ? -length : length) / 3,
            point_step(point_times(-1, way), 2 / (1 + point_dot(tangent, way)), tangent));
    }
    for (int k = 0; k < 2; k++)
        lift[k] = point_step(point_times(4.0 / 9, control[k]), 2.0 / 9, control[!k]);
    return length;
}

static mfq_xyz lift_of_middle(const mfq_xyz *lift)
{
    return point_times(9.0 / 16, point_step(lift[0], 1, lift[1]));
}

/* The way by which the centre must move. The patch misses the face neither at its corners nor in
 * its slopes there, so its misfits at the centre and amid the edges give the mean one. */
static mfq_xyz shift_to_face(const curver *c, int64_t index, const mfq_xyz *lift, double width)
{
    static const double of_centre[] = {[2] = 0, [3] = 1, [4] = 1},
                        of_edge[] = {[2] = 0.8, [3] = 16.0 / 81, [4] = 0.1};
    const mfq_fit_cover *cover = &c->smoothing->cover;
    const int corners = c->surface->subfaces.items[index].corners,
              sides = corners > 2 ? corners : 1;
    for (int k = 0; k < corners; k++)
        if (cover->fit_of[4 * index + k] < 0)
            return (mfq_xyz){{0}};
    const mfq_height_fit *fit = cover->fits.items + cover->fit_of[4 * index];
    mfq_xyz centre = {{0}}, normal = {{0}};
    double misfit = 0;
    for (int k = 0; k < sides; k++) {
        const mfq_xyz middle =
            point_between(mfq_corner_at(c->surface, 4 * index + k),
                          mfq_corner_at(c->surface, 4 * index + (k + 1) % corners), 0.5);
        const mfq_xyz own = lift_of_middle(lift + 2 * k);
        misfit += of_edge[corners] * mfq_height_over_fit(fit, point_step(middle, 1, own), &normal);
        centre = point_step(point_step(centre, 1.0 / corners, middle), corners == 3 ? 4.0 / 9 : 0.5,
                            own);
    }
    if (of_centre[corners] > 0)
        misfit += mfq_height_over_fit(fit, centre, &normal);
    return point_times(fabs(misfit) < most_shift * width ? -misfit : 0, normal);
}

/* The triangle's centre is the one that reproduces quadratics, and the quadrilateral is Coons's. */
static void lift_inside(int corners, mfq_xyz shift, mfq_xyz *lift)
{
    for (int k = 0; k < 2 && corners == 2; k++)
        lift[k] = point_step(lift[k], 8.0 / 9, shift);
    if (corners == 3) {
        lift[6] = shift;
        for (int k = 0; k < 6; k++)
            lift[6] = point_step(lift[6], 0.25, lift[k]);
    }
    for (int k = 4; k < 8 && corners == 4; k += 2) { /* the element's last two edges run backward */
        const mfq_xyz first = lift[k];
        lift[k] = lift[k + 1];
        lift[k + 1] = first;
    }
    for (int k = 0; k < 4 && corners == 4; k++) {
        const int i = k % 2, j = k / 2;
        lift[8 + k] = point_step(point_step(point_between(lift[i], lift[4 + i], (1 + j) / 3.0), 1,
                                            point_between(lift[6 + j], lift[2 + j], (1 + i) / 3.0)),
                                 64.0 / 81, shift);
    }
}

/* The error of a curve's cubic, as a share of its height. On a circle it is smaller by two orders,
 * and its skew shows how far the curve is from one. */
static double error_of_cubic(const mfq_xyz *lift, double slope)
{
    const mfq_xyz out = point_step(lift[0], 1, lift[1]);
    const double skew =
        point_dot(point_minus(lift[0], lift[1]), out) / (point_dot(out, out) + DBL_MIN);
    return cubic_error *
           fmin(slope * slope, mfq_power(skew_per_slope * skew, 2) + mfq_power(slope, 4) / 16);
}

/* How far the true shape may lie from a side of this height and length. `lift` is NULL unless that
 * is a curve of its own. */
static double doubt_of_side(mfq_uncertainty uncertainty, const mfq_xyz *lift, double height,
                            double length)
{
    const double slope = 4 * height / length;
    const double share = uncertainty.share +
                         (lift ? error_of_cubic(lift, slope) : cubic_error * slope * slope) +
                         mfq_power(slope / doubtful_slope, 12);
    return (share < 1 ? share : 1) * height + uncertainty.height;
}

/* A parabola's area is two thirds of its box, and its length grows with its height times its slope.
 * The ends of a face move within it. */
static mfq_subface_doubt doubt_of(const curver *c, int64_t index, const mfq_xyz *lift,
                                  const double *length)
{
    const mfq_subface *subface = c->surface->subfaces.items + index;
    const mfq_uncertainty own = c->smoothing->uncertainty[index];
    mfq_subface_doubt doubt = {0};
    for (int k = 0; k < (subface->corners > 2 ? subface->corners : 1); k++) {
        const int64_t side = 4 * index + k, mate = c->surface->mate[side];
        const mfq_xyz middle = lift_of_middle(lift + 2 * k);
        if (!(length[k] > 0))
            continue;
        const double out =
            subface->corners > 2 ? fabs(point_dot(middle, subface->normal)) : point_norm(middle);
        const double height =
                         doubt_of_side(own, subface->corners == 2 ? lift : NULL, out, length[k]),
                     volume = 2 * subface->area * height / 3;
        if (volume > doubt.volume)
            doubt.volume = volume;
        if (subface->corners == 2 || !mfq_is_edge_of_face(c->surface, c->smoothing, side))
            doubt.area += volume * 4 * (2 * out + height) / (length[k] * length[k]) /
                          (subface->corners > 2 ? 2 : 1);
        else if (mate >= 0 || segment_of(c, side) >= 0)
            doubt.area +=
                2 * length[k] / 3 *
                doubt_of_side(mate >= 0 ? c->smoothing->uncertainty[mate / 4]
                                        : c->rims.smoothing.uncertainty[segment_of(c, side)],
                              lift + 2 * k, point_norm(middle), length[k]);
    }
    return doubt;
}

bool mfq_is_edge_of_face(const mfq_surface_mesh *surface, const mfq_smoothing *smoothing,
                         int64_t side)
{
    const int32_t mate = surface->mate[side], *node_of = smoothing->node_of;
    return mate < 0 || node_of[side] != node_of[mfq_end_of(surface, mate)] ||
           node_of[mate] != node_of[mfq_end_of(surface, side)];
}

static void curve_subface(const curver *c, int64_t index)
{
    const mfq_subface *subface = c->surface->subfaces.items + index;
    const int sides = subface->corners > 2 ? subface->corners : 1;
    mfq_cubic_patch cubic = {0};
    double length[4] = {0}, longest = 0, highest2 = 0;
    for (int k = 0; k < sides; k++) {
        length[k] = lift_side(c, 4 * index + k, cubic.lift + 2 * k);
        longest = length[k] > longest ? length[k] : longest;
    }
    for (const mfq_xyz *lift = cubic.lift; lift < cubic.lift + 2 * sides; lift++)
        highest2 += point_dot(*lift, *lift);
    c->cubics->doubt[index] = doubt_of(c, index, cubic.lift, length);
    if (!(sqrt(highest2) > rounding * (longest + point_norm(mfq_corner_at(c->surface, 4 * index)))))
        return;
    const double width = sides > 1 ? subface->area / longest : longest;
    lift_inside(subface->corners, shift_to_face(c, index, cubic.lift, width), cubic.lift);
    c->cubics->cubic[index] = cubic;
    c->cubics->is_curved[index] = true;
}

mfq_status mfq_find_cubics(const mfq_skin *skin, const mfq_smoothing *smoothing,
                           mfq_elements *types, mfq_cubics *cubics)
{
    const int64_t subfaces = skin->surface.subfaces.count;
    curver c = {skin, &skin->surface, smoothing, .cubics = cubics};
    *cubics = (mfq_cubics){mfq_alloc(subfaces, sizeof *cubics->cubic),
                           mfq_calloc(subfaces, sizeof *cubics->is_curved),
                           mfq_calloc(subfaces, sizeof *cubics->doubt)};
    mfq_status status = cubics->cubic && cubics->is_curved && cubics->doubt
                            ? MFQ_OK
                            : mfq_out_of_memory("curving the facets");
    if (!status && skin->surface.subfaces.items->corners > 2)
        status = smooth_rims(&c);
    const int64_t count = status ? 0 : subfaces;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t p = 0; p < count; p++)
        if (mfq_type_of_face(skin, skin->surface.subfaces.items[p].face)->order == 1)
            curve_subface(&c, p);
    for (int64_t p = 0; p < count && !status; p++)
        if (cubics->is_curved[p])
            status = mfq_need_element(
                types, mfq_kind_of(mfq_facet_figure(skin->surface.subfaces.items[p].corners),
                                   MFQ_CUBIC_ORDER));
    MFQ_FREE_ALL(c.rims.segment_of, c.rims.x);
    mfq_surface_mesh_free(&c.rims.surface);
    mfq_smoothing_free(&c.rims.smoothing);
    return status;
}

mfq_xyz mfq_lift_of_facet(const mfq_skin *skin, const mfq_cubics *cubics, const mfq_facet *facet,
                          const double *share)
{
    const mfq_surface_mesh *surface = &skin->surface;
    const mfq_subface *subface = surface->subfaces.items + facet->sheet;
    const mfq_element *face = mfq_type_of_face(skin, subface->face);
    const mfq_slot *slot = skin->slots.items + skin->faces.items[subface->face].first;
    const int second =
        subface->corners == 4 && !point_is_same(facet->corner[1], surface->x[subface->vertex[1]]);
    mfq_xyz u = {{0}}, flat = {{0}}, x[MFQ_MOST_FACET_NODES];
    for (int c = 0; c < mfq_min(3, subface->corners); c++) {
        u = point_step(u, share[c], face->at[subface->slot[c ? c + second : 0]]);
        flat = point_step(flat, share[c], point_minus(facet->corner[c], *facet->corner));
    }
    for (int i = 0; i < face->size; i++)
        x[i] = point_minus(surface->x[slot[i].node], *facet->corner);
    return point_minus(
        mfq_point_over(skin->complex->types, face, x, mfq_cubic_of(cubics, facet->sheet), u), flat);
}

void mfq_cubics_free(mfq_cubics *cubics)
{
    MFQ_FREE_ALL(cubics->cubic, cubics->is_curved, cubics->doubt);
    *cubics = (mfq_cubics){0};
}
