/* Where a tile meets another sheet, a wall. The two tangent planes give the crease, and the nodes
 * tell on which side of it the tile lies. */
#include "nodes/tuning.h"
#include "survey/graph/cutter.h"

/* Whether a face lies on or beyond the far side of the wall or gap at the tile's own. */
static bool is_hidden(const cutter *c, int64_t other)
{
    const mfq_tile *own = c->own;
    for (int side = 0; side < 2; side++) {
        const int64_t opposite = side ? own->across : own->behind;
        if (opposite < 0 || mfq_cosine(c->cloud, c->face, opposite) > -sheet_cosine)
            continue;
        const double gap = mfq_gap_between(c->cloud, c->face, opposite);
        const double height =
            mfq_height(c->cloud->dim, mfq_position(c->cloud, other),
                       mfq_position(c->cloud, opposite), mfq_normal(c->cloud, opposite));
        const double rise =
            mfq_height(c->cloud->dim, mfq_position(c->cloud, other), c->here, c->normal);
        const double slack = fmax(fabs(gap) / 100, hairline * c->reach);
        if ((side ? height < slack && rise > slack : height > -slack && rise < -slack) &&
            fabs(rise) > fabs(gap) / 2)
            return true;
    }
    return false;
}

/* At a crease, either both faces lie before each other's plane or both behind it. A face on a sheet
 * that wraps round a corner may do neither, and then says nothing. */
static bool is_askew(const cutter *c, int64_t other)
{
    const mfq_cloud *cloud = c->cloud;
    const double *there = mfq_position(cloud, other);
    const double ours = mfq_height(cloud->dim, c->here, there, mfq_normal(cloud, other));
    const double theirs = mfq_height(cloud->dim, there, c->here, c->normal);
    return ours * theirs < 0 && !cloud->left_out[other] &&
           fmin(fabs(ours), fabs(theirs)) > askew_sine * mfq_distance(cloud->dim, there, c->here);
}

static bool is_new_wall(void *context, int64_t other, double unused)
{
    const cutter *c = context;
    const mfq_cloud *cloud = c->cloud;
    const double cosine = mfq_cosine(cloud, c->face, other);
    if (cosine < -sheet_cosine || (cosine > sheet_cosine && !cloud->left_out[other]))
        return false;
    for (int i = 0; i < c->walls; i++)
        if (mfq_cosine(cloud, other, c->wall[i]) > parallel_cosine)
            return false;
    const int64_t across = c->outlines[other].across;
    const bool is_crack = across >= 0 && mfq_cosine(cloud, other, across) < -parallel_cosine &&
                          mfq_gap_between(cloud, other, across) < hairline * c->reach;
    const bool is_ours = c->own->across >= 0;
    return (!is_crack || is_ours) && !is_on_sheet(context, other, unused) &&
           (c->is_forced || !(is_hidden(c, other) || is_askew(c, other)));
}

/* A face whose sheet is to show on which side of another face's plane it lies. */
typedef struct inquiry {
    const cutter *c;
    int64_t face, other;
} inquiry;

static double rise_over(const inquiry *q, int64_t witness)
{
    const mfq_cloud *cloud = q->c->cloud;
    return mfq_height(cloud->dim, mfq_position(cloud, witness), mfq_position(cloud, q->face),
                      mfq_normal(cloud, q->other));
}

/* Two faces that look the same way may lie on one sheet, or on two terraces. */
static bool is_level_with(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    return cloud->point_of[a] == cloud->point_of[b] || chord_fits(cloud, a, b, askew_sine);
}

/* Whether a face's point has another normal too, which is like a given face's times the sign. */
static bool is_on_crease_with(const mfq_cloud *cloud, int64_t face, int64_t like, int sign)
{
    for (int64_t twin = mfq_first_face(cloud, face);
         twin < cloud->faces && cloud->point_of[twin] == cloud->point_of[face]; twin++)
        if (twin != face && sign * mfq_cosine(cloud, like, twin) > steep_cosine &&
            (sign < 0 || is_level_with(cloud, like, twin)))
            return true;
    return false;
}

static bool is_witness(void *context, int64_t witness, double distance2)
{
    const inquiry *q = context;
    const mfq_cloud *cloud = q->c->cloud;
    const double rise = rise_over(q, witness);
    return mfq_cosine(cloud, q->face, witness) > steep_cosine &&
           fabs(rise) > fmax(sqrt(distance2) / 10, hairline * q->c->reach) &&
           chord_fits(cloud, q->face, witness, sheet_misfit / 2) &&
           !is_on_crease_with(cloud, witness, q->other, 1) &&
           (rise < 0 ||
            !(is_hidden(q->c, witness) || is_on_crease_with(cloud, witness, q->other, -1)));
}

/* How the nearest nodes of a face's sheet that are off the crease rise over the other's plane. A
 * far one counts for less, since it may belong to another sheet. */
static double mean_rise(inquiry q)
{
    enum { WITNESSES = 4 };
    int64_t witness[WITNESSES];
    double distance2[WITNESSES];
    const mfq_cloud *cloud = q.c->cloud;
    const int count =
        mfq_kdtree_nearest_if(cloud->face_tree, mfq_position(cloud, q.face), 32 * q.c->reach,
                              is_witness, &q, cloud->dim == 2 ? 1 : WITNESSES, witness, distance2);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += rise_over(&q, witness[i]) / sqrt(distance2[i]) / count /
               (1 + distance2[i] / mfq_power(2 * q.c->reach, 2));
    return sum;
}

/* Whether the node lies between the two sides of a thin wall, clear of both. */
static bool is_on_rim_of(const cutter *c, int64_t wall)
{
    const mfq_cloud *cloud = c->cloud;
    const int64_t sides[] = {wall, c->outlines[wall].behind};
    for (int i = 0; i < 2; i++)
        if (sides[1] < 0 ||
            mfq_height(cloud->dim, c->here, mfq_position(cloud, sides[i]),
                       mfq_normal(cloud, sides[i])) > mfq_gap_between(cloud, wall, sides[1]) / 100)
            return false;
    return true;
}

/* The two sheets of a concave crease rise before each other. Nodes on the crease do not show that,
 * and then their neighbours must. */
static bool is_concave(const cutter *c, int64_t wall)
{
    const mfq_cloud *cloud = c->cloud;
    const double *there = mfq_position(cloud, wall);
    const double ours = mfq_height(cloud->dim, c->here, there, mfq_normal(cloud, wall));
    const double theirs = mfq_height(cloud->dim, there, c->here, c->normal);
    const double distance = mfq_distance(cloud->dim, there, c->here);
    const double clear = hairline * c->reach + chord_slack * distance;
    const double sag = hairline * c->reach + 2 * c->curvature * distance * distance;
    if (cloud->left_out[wall])
        return ours > 0;
    if (is_on_rim_of(c, wall))
        return false;
    if (fabs(theirs) > fmin(clear, sag) && !is_on_crease_with(cloud, wall, c->face, 1))
        return theirs > 0;
    const double rise = mean_rise((inquiry){c, wall, c->face});
    const double own_rise = fabs(ours) < clear ? mean_rise((inquiry){c, c->face, wall}) : 0;
    return (rise + own_rise != 0 ? rise + own_rise : ours + theirs) > 0;
}

static bool is_same_wall(void *context, int64_t other, double unused)
{
    (void)unused;
    const inquiry *q = context;
    const mfq_cloud *cloud = q->c->cloud;
    return mfq_cosine(cloud, q->other, other) > parallel_cosine && !cloud->left_out[other] &&
           chord_fits(cloud, q->other, other, askew_sine);
}

/* From far along a crease, any node close to it seems to lie on it. A nearer face of the same wall
 * tells better. */
static int64_t better_face_of(const cutter *c, int64_t wall)
{
    const mfq_cloud *cloud = c->cloud;
    const double *there = mfq_position(cloud, wall);
    const double distance = mfq_distance(cloud->dim, there, c->here);
    if (cloud->left_out[wall] || fabs(mfq_height(cloud->dim, there, c->here,
                                                 mfq_normal(cloud, wall))) > chord_slack * distance)
        return wall;
    const int64_t nearer = mfq_kdtree_first(cloud->face_tree, c->here, distance / 2, is_same_wall,
                                            &(inquiry){c, c->face, wall});
    return nearer < 0 ? wall : nearer;
}

/* The crease is the line in which the two tangent planes meet. */
static bool cut_by_wall(cutter *c, int64_t wall, const double *corner)
{
    const mfq_cloud *cloud = c->cloud;
    c->wall[c->walls++] = wall;
    wall = better_face_of(c, wall);
    double direction[MFQ_MAX_DIM] = {0};
    project(c, mfq_normal(cloud, wall), direction);
    double limit =
        mfq_height(cloud->dim, mfq_position(cloud, wall), c->here, mfq_normal(cloud, wall));
    if (cloud->left_out[wall]) /* its node is on the crease, but its plane is not the wall's */
        limit -= mfq_cosine(cloud, c->face, wall) *
                 mfq_height(cloud->dim, mfq_position(cloud, wall), c->here, c->normal);
    const double slack =
        hairline * c->reach +
        c->is_alone * chord_slack * mfq_distance(cloud->dim, mfq_position(cloud, wall), c->here);
    const double beyond = mfq_dot(c->tile->dim, corner, direction) - limit;
    if (fabs(limit) > slack && beyond * limit <= 0)
        return false;
    const double side = (c->is_forced ? beyond < 0 : is_concave(c, wall)) ? -1 : 1;
    for (int a = 0; a < c->tile->dim; a++)
        direction[a] *= side;
    limit *= side;
    return limit > -slack && side * beyond > 0 &&
           mfq_polytope_cut(c->tile, direction, fmax(limit, 0),
                            label_of(wall, side > 0 ? MFQ_CONVEX : MFQ_CONCAVE));
}

bool mfq_cut_at_crease(cutter *c, const double *centre, double radius, const double *corner)
{
    for (c->walls = 0; c->walls < MOST_WALLS;) {
        const int64_t wall = mfq_kdtree_first(c->cloud->face_tree, centre, radius, is_new_wall, c);
        if (wall < 0)
            break;
        if (cut_by_wall(c, wall, corner))
            return true;
    }
    return false;
}

/* The nodes may mislead about a crease. But a tile that runs past a wall beside it for ever is
 * wrong. */
void mfq_close_at_any_crease(cutter *c)
{
    const double far = fmax(c->reach, overrun * mfq_polytope_width(c->tile));
    c->is_forced = c->is_alone = true;
    for (int cuts = 0, i = 0; cuts < MOST_WALLS && i < c->tile->corners; i++) {
        double corner[MFQ_MAX_DIM] = {0};
        mfq_polytope_corner(c->tile, i, corner);
        if (mfq_norm(c->tile->dim, corner) > 3 * c->cloud->radius &&
            mfq_cut_at_crease(c, c->here, far, corner)) {
            cuts++;
            i = -1;
        }
    }
}
