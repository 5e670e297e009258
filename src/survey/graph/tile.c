/* A large cube is cut down by the nearest faces. Then each corner that is left looks for a face
 * that is nearer to it, and for a crease that it lies beyond. So a tile finds its neighbours in
 * every direction, however much finer the nodes are in one. */
#include "survey/graph/tile.h"

#include "nodes/tuning.h"
#include "survey/graph/cutter.h"

enum { MOST_PROBES = 400 };

/* The columns of the reflection that takes the normal to the last axis, but for that one. */
static void choose_axes(cutter *c)
{
    const int last = c->cloud->dim - 1;
    const double sign = c->normal[last] < 0 ? -1 : 1;
    for (int a = 0; a < last; a++) {
        for (int k = 0; k < last; k++)
            c->axis[a][k] = (k == a) - c->normal[a] * c->normal[k] / (1 + fabs(c->normal[last]));
        c->axis[a][last] = -sign * c->normal[a];
    }
}

/* The neighbour is unrolled into the plane, in the direction in which its normal has turned. That
 * is exact on a cylinder. */
static bool cut_by_neighbour(cutter *c, int64_t other)
{
    const int dim = c->cloud->dim;
    const double *normal = mfq_normal(c->cloud, other);
    double chord[MFQ_MAX_DIM];
    for (int k = 0; k < dim; k++)
        chord[k] = mfq_position(c->cloud, other)[k] - c->here[k];
    c->curvature = fmax(c->curvature, mfq_distance(dim, c->normal, normal) / mfq_norm(dim, chord));

    double offset[MFQ_MAX_DIM] = {0};
    double turn[MFQ_MAX_DIM] = {0};
    project(c, chord, offset);
    const double sine = project(c, normal, turn);
    const double excess = sine < 0.01 ? 1.0 / 6 : (asin(sine) / sine - 1) / (sine * sine);
    const double stretch = excess * mfq_dot(dim - 1, offset, turn);
    for (int a = 0; a < dim - 1; a++)
        offset[a] += stretch * turn[a];
    return mfq_polytope_cut(c->tile, offset, mfq_dot(dim - 1, offset, offset) / 2,
                            label_of(other, MFQ_SMOOTH));
}

/* A rim node cuts along its tangent, if the face lies beside its stretch of the rim. */
static bool cut_by_rim_node(void *context, int64_t index, double unused)
{
    (void)unused;
    cutter *c = context;
    const mfq_cloud *cloud = c->cloud;
    const int dim = cloud->dim;
    const mfq_rim_node *node = c->tiling->rim + index;
    const double *there = mfq_position(cloud, cloud->faces + index);
    double conormal[3];
    mfq_conormal(dim, node->tangent, c->normal, conormal);
    const double inside = mfq_height(dim, there, c->here, conormal);
    const double slack = sheet_misfit * mfq_distance(dim, there, c->here);
    if (inside < -slack || fabs(mfq_height(dim, there, c->here, c->normal)) > slack ||
        (dim > 2 && fabs(mfq_height(dim, there, c->here, node->tangent)) > node->reach))
        return true;
    double direction[MFQ_MAX_DIM] = {0};
    project(c, conormal, direction);
    mfq_polytope_cut(c->tile, direction, fmax(inside, 0), -2);
    return true;
}

/* Looks around the point at a given distance on the way to a corner, and tells whether that led to
 * a cut. */
static bool probe(cutter *c, const double *corner, double distance)
{
    const mfq_cloud *cloud = c->cloud;
    const double share = distance / mfq_norm(c->tile->dim, corner);
    double centre[MFQ_MAX_DIM];
    for (int k = 0; k < cloud->dim; k++) {
        centre[k] = c->here[k];
        for (int a = 0; a < c->tile->dim; a++)
            centre[k] += share * corner[a] * c->axis[a][k];
    }
    if (2 * distance > c->reach) {
        const int64_t other = mfq_kdtree_first(cloud->face_tree, centre, distance, is_on_sheet, c);
        if (other >= 0 && cut_by_neighbour(c, other))
            return true;
    }
    if (c->tiling->rim_tree) {
        const double radius2 = c->tile->radius2;
        const int corners = c->tile->corners;
        const uint64_t used = c->tile->used;
        mfq_kdtree_visit_ball(c->tiling->rim_tree, c->here, fmax(2 * distance, c->reach),
                              cut_by_rim_node, c);
        if (c->tile->radius2 != radius2 || c->tile->corners != corners || c->tile->used != used)
            return true;
    }
    return mfq_cut_at_crease(c, centre, overreach * distance, corner);
}

static void settle_corners(cutter *c, bool has_walls)
{
    for (int probes = 0, next = 0;
         probes < MOST_PROBES && (next = mfq_polytope_unsettled(c->tile)) >= 0; probes++) {
        double corner[MFQ_MAX_DIM] = {0};
        mfq_polytope_corner(c->tile, next, corner);
        c->tile->settled[next] = true;
        const double full = mfq_norm(c->tile->dim, corner);
        if (full == 0 || (!has_walls && !c->tiling->rim_tree && (1 + overreach) * full < c->reach))
            continue;
        double distance = fmin(full, c->reach / 2);
        while (!probe(c, corner, distance) && distance < full)
            distance = fmin(full, 2 * distance);
    }
}

static void measure(const cutter *c, int sharing, mfq_tile *tile)
{
    const mfq_polytope *shape = c->tile;
    mfq_moment moment = {0};
    mfq_add_corner_moment(shape, &moment);
    tile->area = mfq_polytope_volume(shape) / sharing;
    tile->radius = sqrt(shape->radius2);
    tile->width = mfq_polytope_width(shape);
    tile->length = mfq_moment_length(shape->dim, &moment);
    for (int side = 0; side < MFQ_POLYTOPE_SIDES; side++) {
        const int64_t label = shape->used >> side & 1 ? shape->label[side] : -2;
        if (label == -1)
            tile->radius = INFINITY;
        if (label >= 0 && tile->links < MFQ_MOST_LINKS) {
            tile->link[tile->links] = (int32_t)(label / 4);
            tile->kind[tile->links++] = (uint8_t)(label % 4);
        }
    }
}

mfq_tile mfq_cut_tile(const mfq_cloud *cloud, const mfq_tile *outlines, mfq_tile tile,
                      const mfq_tiling *tiling, int64_t face)
{
    const mfq_near_faces near = mfq_faces_near(cloud, face);
    if (cloud->left_out[face] || cloud->dim == 1) { /* it belongs to its neighbours */
        tile.area = !cloud->left_out[face];
        tile.radius = 0;
        tile.links = cloud->dim > 1;
        tile.link[0] = (int32_t)near.face[1];
        tile.kind[0] = MFQ_KNIFE;
        return tile;
    }
    mfq_polytope shape;
    cutter c = {.cloud = cloud,
                .tiling = tiling,
                .outlines = outlines,
                .own = &tile,
                .face = face,
                .here = mfq_position(cloud, face),
                .normal = mfq_normal(cloud, face),
                .reach = fmax(near.radius, 1e-12),
                .is_alone = near.distance2[1] > 0,
                .tile = &shape};
    choose_axes(&c);
    mfq_polytope_cube(cloud->dim - 1, 4 * cloud->radius, c.tile);

    int sharing = 0; /* normals that differ little at one point share its tile */
    bool has_walls = false;
    for (int i = 0; i < near.count; i++) {
        const int64_t other = near.face[i];
        if (near.distance2[i] == 0 && mfq_cosine(cloud, face, other) > sheet_cosine)
            sharing++;
        else if (is_on_sheet(&c, other, 0))
            cut_by_neighbour(&c, other);
        else
            has_walls = true;
    }
    settle_corners(&c, has_walls);
    if (tile.across >= 0 && tiling->has_cracks)
        mfq_close_knife_edge(&c, tile.across);
    if (tile.behind >= 0)
        mfq_close_knife_edge(&c, tile.behind);
    mfq_close_at_any_crease(&c);
    measure(&c, (int)mfq_max(sharing, 1), &tile);
    return tile;
}
