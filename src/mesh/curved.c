#include "mesh/curved.h"

#include "base/fail.h"
#include "mesh/tuning.h"
#include "shape/facets/faceted.h"

/* How far the inner control points of each side lie from the straight one's. */
typedef struct bulge {
    mfq_xyz at_start[3], at_end[3];
} bulge;

typedef struct curved_skin {
    mfq_shape shape;
    bulge *bulges; /* of each facet */
} curved_skin;

/* The central control point is the one that reproduces quadratics. */
static mfq_xyz lift(const mfq_shape *shape, int64_t facet, mfq_xyz share)
{
    const bulge *own = ((const curved_skin *)shape)->bulges + facet;
    mfq_xyz offset = {{0}};
    for (int c = 0; c < 3; c++) {
        const double a = share.x[c], b = share.x[(c + 1) % 3], other = share.x[(c + 2) % 3];
        offset = point_step(offset, 3 * a * b * (a + other / 2), own->at_start[c]);
        offset = point_step(offset, 3 * a * b * (b + other / 2), own->at_end[c]);
    }
    return offset;
}

static void release(mfq_shape *shape)
{
    mfq_free(((curved_skin *)shape)->bulges);
}

static const mfq_shape_kind curved_kind = {.lift = lift, .release = release};

/* Along the crease of two faces, unless they are so close to tangent that it is ill defined. */
static mfq_xyz tangent_of(mfq_xyz chord, mfq_xyz normal, mfq_xyz other)
{
    const mfq_xyz mean = point_unit(point_step(normal, 1, other)),
                  split = point_minus(normal, other);
    mfq_xyz tangent = point_step(chord, -point_dot(chord, mean), mean);
    tangent = point_step(
        tangent,
        -point_dot(tangent, split) / (point_dot(split, split) + mfq_power(least_crease, 2)), split);
    return point_dot(point_unit(tangent), point_unit(chord)) > height_cosine ? point_unit(tangent)
                                                                             : point_unit(chord);
}

static mfq_xyz bulge_of(mfq_xyz chord, mfq_xyz tangent)
{
    const double length = point_norm(chord), cosine = point_dot(tangent, chord) / length;
    return point_step(point_times(-1.0 / 3, chord), 2 * length / (3 + 3 * cosine), tangent);
}

typedef struct curver {
    const mfq_sectors *sectors;
    const double *normals;
} curver;

static mfq_xyz normal_at(const curver *c, int64_t plate, int32_t vertex)
{
    const mfq_skin *skin = c->sectors->skin;
    const mfq_plate *own = skin->plates.items + plate;
    int corner = 0;
    while (corner + 1 < own->corners && own->vertex[corner] != vertex)
        corner++;
    return point_from(skin->mesh.dim, c->normals + (int64_t)skin->mesh.dim * own->node[corner]);
}

/* At one end of the line between two vertices of a plate, beyond which lies the plate `other`. */
static mfq_xyz bulge_at(const curver *c, int64_t plate, int64_t other, int32_t from, int32_t to)
{
    const mfq_skin *skin = c->sectors->skin;
    const mfq_xyz chord = point_minus(mfq_vertex_of(skin, to), mfq_vertex_of(skin, from));
    if (skin->is_straight || point_norm(chord) == 0)
        return (mfq_xyz){{0}};
    return bulge_of(chord, tangent_of(chord, normal_at(c, plate, from), normal_at(c, other, from)));
}

static mfq_facet curve_facet(const curver *c, int64_t index, const int corner[3], bulge *out)
{
    const mfq_skin *skin = c->sectors->skin;
    const mfq_plate *plate = skin->plates.items + index;
    mfq_xyz x[3];
    for (int k = 0; k < 3; k++)
        x[k] = mfq_vertex_of(skin, plate->vertex[corner[k]]);
    for (int k = 0; k < (plate->corners == 2 ? 1 : 3); k++) {
        const int from = corner[k], to = corner[(k + 1) % 3];
        const bool is_side = plate->corners > 2 && to == (from + 1) % plate->corners;
        const int32_t mate = is_side ? c->sectors->mate[4 * index + from] : -1;
        const int64_t other = mate < 0 ? index : mate / 4;
        out->at_start[k] = bulge_at(c, index, other, plate->vertex[from], plate->vertex[to]);
        out->at_end[k] = bulge_at(c, index, other, plate->vertex[to], plate->vertex[from]);
    }
    return plate->corners == 2 ? mfq_segment(x[0], x[1], 0) : mfq_triangle(x[0], x[1], x[2], 0);
}

/* The volume under the patch, times the square of the angle at which it leaves the facet. */
static double doubtful_volume(int dim, const mfq_facet *facet, const bulge *own)
{
    double sum = 0;
    for (int c = 0; c < (dim == 2 ? 1 : 3); c++) {
        const double length = point_distance(facet->corner[c], facet->corner[(c + 1) % 3]);
        const double height = fmax(fabs(point_dot(own->at_start[c], facet->normal)),
                                   fabs(point_dot(own->at_end[c], facet->normal)));
        sum += height > 0 ? height * mfq_power(3 * height / length, 2) : 0;
    }
    return cubic_error * sum * mfq_facet_measure(dim, facet);
}

mfq_status mfq_curve_skin(const mfq_sectors *sectors, const double *normals, mfq_shape **out)
{
    const mfq_skin *skin = sectors->skin;
    curved_skin *self = (curved_skin *)mfq_shape_alloc(&curved_kind, skin->mesh.dim, sizeof *self);
    if (!self)
        return MFQ_OUT_OF_MEMORY;
    int64_t count = skin->plates.count;
    for (int64_t p = 0; p < skin->plates.count; p++)
        count += skin->plates.items[p].corners == 4;
    self->bulges = mfq_calloc(count, sizeof *self->bulges);
    mfq_facet *facets = self->bulges ? mfq_alloc(count, sizeof *facets) : NULL;
    if (!facets)
        return mfq_shape_deliver(&self->shape, mfq_out_of_memory("curving the facets"), out);
    const curver c = {sectors, normals};
    for (int64_t p = 0, f = 0; p < skin->plates.count; p++) {
        const int corners = skin->plates.items[p].corners;
        for (int last = corners == 2 ? 1 : 2; last < corners; last++, f++) {
            facets[f] =
                curve_facet(&c, p, (int[]){0, last < 2 ? 1 : last - 1, last}, self->bulges + f);
            self->shape.doubtful_volume +=
                doubtful_volume(skin->mesh.dim, facets + f, self->bulges + f);
        }
    }
    return mfq_shape_deliver(&self->shape, mfq_shape_take_facets(&self->shape, count, facets), out);
}
