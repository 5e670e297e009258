#include "mesh/bulges.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "mesh/smooth/unroll.h"

/* The sides without a mate are curves of their own. */
typedef struct rims {
    int32_t *segment_of; /* of each such side */
    mfq_xyz *x;          /* of each node of the faces */
    mfq_plating plating;
    mfq_smoothing smoothing;
} rims;

typedef struct curver {
    const mfq_skin *skin;
    const mfq_plating *plating;
    const mfq_smoothing *smoothing;
    rims rims;
    mfq_bulges *bulges;
} curver;

static mfq_status smooth_rims(curver *c)
{
    const mfq_plating *plating = c->plating;
    const int32_t *node_of = c->smoothing->node_of;
    rims *r = &c->rims;
    r->segment_of = mfq_alloc(4 * plating->plates.count, sizeof *r->segment_of);
    r->x = mfq_alloc(c->smoothing->nodes, sizeof *r->x);
    r->plating = (mfq_plating){3, c->smoothing->nodes, r->x, plating->bounds, {0}, NULL};
    bool fits = r->segment_of && r->x;
    for (int64_t side = 0; side < 4 * plating->plates.count && fits; side++) {
        const int64_t end = mfq_end_of(plating, side), count = r->plating.plates.count;
        if (plating->mate[side] >= 0 || !mfq_is_corner(plating, side))
            continue;
        r->x[node_of[side]] = mfq_corner_at(plating, side);
        r->x[node_of[end]] = mfq_corner_at(plating, end);
        fits = mfq_add_plate(&r->plating, (mfq_plate){2, .vertex = {node_of[side], node_of[end]}});
        r->segment_of[side] = r->plating.plates.count > count ? (int32_t)count : -1;
    }
    if (!fits || r->plating.plates.count == 0)
        return fits ? MFQ_OK : mfq_out_of_memory("curving the rims");
    const mfq_status status = mfq_find_mates(&r->plating);
    return status ? status : mfq_smooth(&r->plating, &r->smoothing);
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
    if (c->plating->plates.items->corners == 2)
        return tangent_of(way, normal, normal);
    const int32_t mate = c->plating->mate[side];
    if (mate >= 0) {
        const bool is_at_start =
            mfq_vertex_of(c->plating, mate) == mfq_vertex_of(c->plating, corner);
        const mfq_xyz other =
            mfq_normal_at(c->smoothing, is_at_start ? mate : mfq_end_of(c->plating, mate));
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
        c->plating->plates.items->corners == 2 ? side + 1 : mfq_end_of(c->plating, side);
    const mfq_xyz chord =
        point_minus(mfq_corner_at(c->plating, end), mfq_corner_at(c->plating, side));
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
    const mfq_patch_cover *cover = &c->smoothing->cover;
    const int corners = c->plating->plates.items[index].corners, sides = corners > 2 ? corners : 1;
    for (int k = 0; k < corners; k++)
        if (cover->patch_of[4 * index + k] < 0)
            return (mfq_xyz){{0}};
    const mfq_height_fit *patch = cover->fits.items + cover->patch_of[4 * index];
    mfq_xyz centre = {{0}}, normal = {{0}};
    double misfit = 0;
    for (int k = 0; k < sides; k++) {
        const mfq_xyz middle =
            point_between(mfq_corner_at(c->plating, 4 * index + k),
                          mfq_corner_at(c->plating, 4 * index + (k + 1) % corners), 0.5);
        const mfq_xyz own = lift_of_middle(lift + 2 * k);
        misfit +=
            of_edge[corners] * mfq_height_over_fit(patch, point_step(middle, 1, own), &normal);
        centre = point_step(point_step(centre, 1.0 / corners, middle), corners == 3 ? 4.0 / 9 : 0.5,
                            own);
    }
    if (of_centre[corners] > 0)
        misfit += mfq_height_over_fit(patch, centre, &normal);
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

/* How far the true shape may lie from a curve of this height and length. */
static double doubt_of_curve(mfq_distrust distrust, double height, double length)
{
    const double slope = 4 * height / length;
    const double share =
        distrust.share + cubic_error * slope * slope + mfq_power(slope / doubtful_slope, 6);
    return (share < 1 ? share : 1) * height + distrust.height;
}

/* A parabola's area is two thirds of its box, and its length grows with its height times its slope.
 * The ends of a face move within it. */
static mfq_plate_doubt doubt_of(const curver *c, int64_t index, const mfq_xyz *lift,
                                const double *length)
{
    const mfq_plate *plate = c->plating->plates.items + index;
    const mfq_distrust own = c->smoothing->distrust[index];
    mfq_plate_doubt doubt = {0};
    for (int k = 0; k < (plate->corners > 2 ? plate->corners : 1); k++) {
        const int64_t side = 4 * index + k, mate = c->plating->mate[side];
        const mfq_xyz middle = lift_of_middle(lift + 2 * k);
        if (!(length[k] > 0))
            continue;
        const double out =
            plate->corners > 2 ? fabs(point_dot(middle, plate->normal)) : point_norm(middle);
        const double height = doubt_of_curve(own, out, length[k]),
                     volume = 2 * plate->area * height / 3;
        if (volume > doubt.volume)
            doubt.volume = volume;
        if (plate->corners == 2 || !mfq_is_edge_of_face(c->plating, c->smoothing, side))
            doubt.area += volume * 4 * (2 * out + height) / (length[k] * length[k]) /
                          (plate->corners > 2 ? 2 : 1);
        else if (mate >= 0 || segment_of(c, side) >= 0)
            doubt.area +=
                2 * length[k] / 3 *
                doubt_of_curve(mate >= 0 ? c->smoothing->distrust[mate / 4]
                                         : c->rims.smoothing.distrust[segment_of(c, side)],
                               point_norm(middle), length[k]);
    }
    return doubt;
}

bool mfq_is_edge_of_face(const mfq_plating *plating, const mfq_smoothing *smoothing, int64_t side)
{
    const int32_t mate = plating->mate[side], *node_of = smoothing->node_of;
    return mate < 0 || node_of[side] != node_of[mfq_end_of(plating, mate)] ||
           node_of[mate] != node_of[mfq_end_of(plating, side)];
}

static void curve_plate(const curver *c, int64_t index)
{
    const mfq_plate *plate = c->plating->plates.items + index;
    const int sides = plate->corners > 2 ? plate->corners : 1;
    mfq_bulge bulge = {0};
    double length[4] = {0}, longest = 0, highest2 = 0;
    for (int k = 0; k < sides; k++) {
        length[k] = lift_side(c, 4 * index + k, bulge.lift + 2 * k);
        longest = length[k] > longest ? length[k] : longest;
    }
    for (const mfq_xyz *lift = bulge.lift; lift < bulge.lift + 2 * sides; lift++)
        highest2 += point_dot(*lift, *lift);
    c->bulges->doubt[index] = doubt_of(c, index, bulge.lift, length);
    if (!(sqrt(highest2) > rounding * (longest + point_norm(mfq_corner_at(c->plating, 4 * index)))))
        return;
    const double width = sides > 1 ? plate->area / longest : longest;
    lift_inside(plate->corners, shift_to_face(c, index, bulge.lift, width), bulge.lift);
    c->bulges->bulge[index] = bulge;
    c->bulges->is_curved[index] = true;
}

mfq_status mfq_find_bulges(const mfq_skin *skin, const mfq_smoothing *smoothing,
                           mfq_elements *elements, mfq_bulges *bulges)
{
    const int64_t plates = skin->plating.plates.count;
    curver c = {skin, &skin->plating, smoothing, .bulges = bulges};
    *bulges = (mfq_bulges){mfq_alloc(plates, sizeof *bulges->bulge),
                           mfq_calloc(plates, sizeof *bulges->is_curved),
                           mfq_calloc(plates, sizeof *bulges->doubt)};
    mfq_status status = bulges->bulge && bulges->is_curved && bulges->doubt
                            ? MFQ_OK
                            : mfq_out_of_memory("curving the facets");
    if (!status && skin->plating.plates.items->corners > 2)
        status = smooth_rims(&c);
    const int64_t count = status ? 0 : plates;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t p = 0; p < count; p++)
        if (mfq_element_of_face(skin, skin->plating.plates.items[p].face)->order == 1)
            curve_plate(&c, p);
    for (int64_t p = 0; p < count && !status; p++)
        if (bulges->is_curved[p])
            status = mfq_need_element(
                elements, mfq_kind_of(mfq_facet_figure(skin->plating.plates.items[p].corners),
                                      MFQ_BULGE_ORDER));
    MFQ_FREE_ALL(c.rims.segment_of, c.rims.x);
    mfq_plating_free(&c.rims.plating);
    mfq_smoothing_free(&c.rims.smoothing);
    return status;
}

mfq_xyz mfq_lift_of_facet(const mfq_skin *skin, const mfq_bulges *bulges, const mfq_facet *facet,
                          const double *share)
{
    const mfq_plating *plating = &skin->plating;
    const mfq_plate *plate = plating->plates.items + facet->sheet;
    const mfq_element *face = mfq_element_of_face(skin, plate->face);
    const mfq_slot *slot = skin->slots.items + skin->faces.items[plate->face].first;
    const int second =
        plate->corners == 4 && !point_is_same(facet->corner[1], plating->x[plate->vertex[1]]);
    mfq_xyz u = {{0}}, flat = {{0}}, x[MFQ_MOST_FACET_NODES];
    for (int c = 0; c < mfq_min(3, plate->corners); c++) {
        u = point_step(u, share[c], face->at[plate->slot[c ? c + second : 0]]);
        flat = point_step(flat, share[c], point_minus(facet->corner[c], *facet->corner));
    }
    for (int i = 0; i < face->size; i++)
        x[i] = point_minus(plating->x[slot[i].node], *facet->corner);
    return point_minus(
        mfq_point_over(skin->complex->elements, face, x, mfq_bulge_of(bulges, facet->sheet), u),
        flat);
}

void mfq_bulges_free(mfq_bulges *bulges)
{
    MFQ_FREE_ALL(bulges->bulge, bulges->is_curved, bulges->doubt);
    *bulges = (mfq_bulges){0};
}
