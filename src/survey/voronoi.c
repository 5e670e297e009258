/* A large cube is cut down by the bisectors of the nearest nodes. Then each corner that those leave
 * in doubt looks for a node that is nearer to it, and for a face that it lies before. */
#include "survey/voronoi.h"

#include "base/lanes.h"
#include "survey/gaps.h"
#include "survey/graph/graph.h"
#include "survey/tuning.h"

#include <string.h>

enum { SHELLS = 32, MOST_PROBES = 1000, MOST_WALLS = 16 };

typedef struct cutter {
    const mfq_survey *survey;
    int64_t point;
    const double *here, *corner;
    mfq_polytope *cell;
    double screened;     /* the distance to the nearest node that a gap kept from cutting */
    const double *place; /* which a rival must see, if it need not see the node */
    int walls;
    int64_t wall[MOST_WALLS]; /* that have cut the Voronoi cell */
} cutter;

typedef struct gathering {
    const mfq_survey *survey;
    mfq_candidates *near;
} gathering;

static bool add_candidate(const gathering *g, int64_t point)
{
    mfq_candidates *near = g->near;
    if (near->count == MFQ_MOST_CANDIDATES)
        return false;
    for (int k = 0; k < g->survey->dim; k++)
        near->x[k][near->count] = mfq_point(g->survey->cloud, point)[k];
    near->point[near->count++] = point;
    return true;
}

static bool add_interior(void *context, int64_t index, double unused)
{
    (void)unused;
    const gathering *g = context;
    return add_candidate(g, g->survey->cloud->boundary_count + index);
}

static bool add_face(void *context, int64_t face, double unused)
{
    (void)unused;
    const gathering *g = context;
    const int64_t point = g->survey->cloud->point_of[face];
    return g->survey->cloud->y_of_point[point] < 0 ||
           mfq_first_face(g->survey->cloud, face) != face || add_candidate(g, point);
}

/* The radius follows the density from one ball to the next. */
static void gather(const mfq_survey *survey, const double *centre, mfq_candidates *near)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    const double wanted = mfq_ball_volume(dim) * mfq_power(ball_spacings[dim], dim);
    gathering g = {survey, near};
    if (near->radius == 0) {
        near->radius = cloud->radius;
        near->count = (int)mfq_min(cloud->count, INT32_MAX);
    }
    memcpy(near->centre, centre, (size_t)dim * sizeof *centre);
    do {
        const double growth = pow(wanted / fmax(near->count, 1), 1.0 / dim);
        near->radius = fmin(near->radius * fmin(growth, 1.5), 4 * cloud->radius);
        near->count = 0;
        mfq_kdtree_visit_ball(cloud->interior_tree, centre, near->radius, add_interior, &g);
        mfq_kdtree_visit_ball(cloud->face_tree, centre, near->radius, add_face, &g);
    } while (near->count == MFQ_MOST_CANDIDATES);

    int64_t face = 0;
    double distance2 = 0;
    mfq_kdtree_nearest(cloud->face_tree, centre, 1, &face, &distance2);
    near->clearance = sqrt(distance2) - 2 * survey->tiles[face].radius;
}

/* Nodes across a gap do not cut, since the wall does. */
static bool cut_by_node(cutter *c, int64_t other)
{
    double chord[MFQ_MAX_DIM];
    for (int k = 0; k < c->survey->dim; k++)
        chord[k] = mfq_point(c->survey->cloud, other)[k] - c->here[k];
    const double limit = mfq_dot(c->survey->dim, chord, chord) / 2;
    if (c->survey->gaps && mfq_polytope_reach(c->cell, chord) <= limit)
        return false;
    if (c->place || mfq_sees(c->survey, c->point, other))
        return mfq_polytope_cut(c->cell, chord, limit, other);
    c->screened = fmin(c->screened, sqrt(2 * limit));
    return false;
}

/* Lists the candidates within a distance, roughly nearest first. */
MFQ_KERNEL static int sort_candidates(int dim, const mfq_candidates *near, const double *here,
                                      double reach, double *distance2, int *order)
{
    for (int i = 0; i < near->count; i++)
        distance2[i] = 0;
    for (int k = 0; k < dim; k++)
        for (int i = 0; i < near->count; i++)
            distance2[i] += (near->x[k][i] - here[k]) * (near->x[k][i] - here[k]);
    int within[MFQ_MOST_CANDIDATES];
    int count = 0;
    for (int i = 0; i < near->count; i++) {
        within[count] = i;
        count += (distance2[i] < reach * reach) & (distance2[i] > 0);
    }
    const double per_shell = (SHELLS - 0.5) / (reach * reach);
    int start[SHELLS + 1] = {0};
    for (int i = 0; i < count; i++)
        /* NOLINTNEXTLINE(clang-analyzer-core.*): set above, without a branch */
        start[(int)(distance2[within[i]] * per_shell) + 1]++;
    for (int shell = 0; shell < SHELLS; shell++)
        start[shell + 1] += start[shell];
    for (int i = 0; i < count; i++)
        order[start[(int)(distance2[within[i]] * per_shell)]++] = within[i];
    return count;
}

/* Returns the distance within which no node is left out. A node at the centre of a ring would spend
 * all its sides on a part of it. */
static double cut_by_candidates(cutter *c, const mfq_candidates *near, double reach)
{
    double distance2[MFQ_MOST_CANDIDATES];
    int order[MFQ_MOST_CANDIDATES];
    const int count = sort_candidates(c->survey->dim, near, c->here, reach, distance2, order);
    for (int i = 0; i < count; i++)
        if (distance2[order[i]] < 4 * c->cell->radius2 && cut_by_node(c, near->point[order[i]]) &&
            __builtin_popcountll(c->cell->used) > 10 * c->survey->dim + 4)
            return 0;
    return reach;
}

static bool is_rival(const cutter *c, int64_t other)
{
    return other != c->point && (c->place ? mfq_sees_place(c->survey, other, c->place)
                                          : mfq_sees(c->survey, c->point, other));
}

static bool is_interior_rival(void *context, int64_t index, double unused)
{
    (void)unused;
    const cutter *c = context;
    return is_rival(c, c->survey->cloud->boundary_count + index);
}

static bool is_boundary_rival(void *context, int64_t face, double unused)
{
    (void)unused;
    const cutter *c = context;
    const int64_t other = c->survey->cloud->point_of[face];
    return c->survey->cloud->y_of_point[other] >= 0 && is_rival(c, other);
}

static bool cut_by_nearer_node(cutter *c, const double *corner, double distance)
{
    const mfq_cloud *cloud = c->survey->cloud;
    const double radius = (1 - 1e-9) * distance;
    const int64_t index =
        mfq_kdtree_first(cloud->interior_tree, corner, radius, is_interior_rival, c);
    if (index >= 0 && cut_by_node(c, cloud->boundary_count + index))
        return true;
    const int64_t face = mfq_kdtree_first(cloud->face_tree, corner, radius, is_boundary_rival, c);
    return face >= 0 && cut_by_node(c, cloud->point_of[face]);
}

static double height_over(const mfq_cloud *cloud, int64_t face, const double *x)
{
    return mfq_height(cloud->dim, x, mfq_position(cloud, face), mfq_normal(cloud, face));
}

static bool has_cut(const cutter *c, int64_t face)
{
    for (int i = 0; i < c->walls; i++)
        if (mfq_cosine(c->survey->cloud, face, c->wall[i]) > same_wall)
            return true;
    return c->walls == MOST_WALLS;
}

/* Cuts along a face if a corner lies before it. At a concave crease the outside is only what lies
 * before both sides. A convex Voronoi cell cannot wrap round that, and is cut along the side that
 * its node lies deepest behind; or, if the node is on the crease, along their mean. */
static bool cut_by_face(cutter *c, int64_t face, const double *corner)
{
    const mfq_survey *survey = c->survey;
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tile = survey->tiles + face;
    if ((corner && (cloud->left_out[face] || height_over(cloud, face, corner) <= 0)) ||
        has_cut(c, face))
        return false;
    double normal[MFQ_MAX_DIM];
    memcpy(normal, mfq_normal(cloud, face), (size_t)survey->dim * sizeof *normal);
    double depth = -height_over(cloud, face, c->here);
    const double slack = 1e-6 * tile->length;
    for (int i = 0; i < tile->links; i++) {
        const int64_t side = tile->link[i];
        if (tile->kind[i] != MFQ_CONCAVE || cloud->left_out[side])
            continue;
        if (corner && height_over(cloud, side, corner) <= 0)
            return false;
        const double other_depth = -height_over(cloud, side, c->here);
        const bool is_on_crease = fabs(depth) < slack && fabs(other_depth) < slack;
        const bool is_deeper = corner && other_depth > depth;
        for (int k = 0; k < survey->dim && (is_on_crease || is_deeper); k++)
            normal[k] = is_on_crease * normal[k] + mfq_normal(cloud, side)[k];
        depth = is_deeper ? other_depth : depth;
    }
    /* Beside a hollow wall, a node may lie a little before the tangent plane. */
    if (depth < -tile->radius / 4)
        return false;
    c->wall[c->walls++] = face;
    return mfq_polytope_cut(c->cell, normal, fmax(depth, 0), -2);
}

/* The sides of a thin part may have too few nodes for any of them to be the nearest. */
static bool cut_by_face_or_adjoining(cutter *c, int64_t face, const double *corner)
{
    const mfq_tile *tile = c->survey->tiles + face;
    if (cut_by_face(c, face, corner))
        return true;
    for (int i = 0; i < tile->links; i++)
        if (tile->kind[i] == MFQ_CONVEX &&
            height_over(c->survey->cloud, tile->link[i], c->here) < 1e-6 * tile->length &&
            cut_by_face(c, tile->link[i], corner))
            return true;
    return tile->behind >= 0 && cut_by_face(c, tile->behind, corner);
}

static bool is_seen(void *context, int64_t face, double unused)
{
    (void)unused;
    const cutter *c = context;
    return !c->survey->cloud->left_out[face] &&
           mfq_sees(c->survey, c->point, c->survey->cloud->point_of[face]);
}

static bool is_own(void *context, int64_t face, double unused)
{
    (void)unused;
    const cutter *c = context;
    return c->survey->cloud->point_of[face] == c->point;
}

static bool separates(void *context, int64_t face, double unused)
{
    const cutter *c = context;
    return height_over(c->survey->cloud, face, c->corner) > 0 &&
           height_over(c->survey->cloud, face, c->here) <= 0 && !has_cut(c, face) &&
           is_seen(context, face, unused);
}

/* A corner that lies beside the nearest tile, and not behind it, has left through a side that has
 * few nodes. */
static bool cut_by_nearest_face(cutter *c, const double *corner, double distance)
{
    const mfq_survey *survey = c->survey;
    const mfq_cloud *cloud = survey->cloud;
    int64_t face = mfq_kdtree_first(cloud->face_tree, corner, INFINITY, is_seen, c);
    if (face < 0 || cut_by_face_or_adjoining(c, face, corner))
        return face >= 0;
    const double aside2 = mfq_distance2(survey->dim, corner, mfq_position(cloud, face)) -
                          mfq_power(height_over(cloud, face, corner), 2);
    if (aside2 < mfq_power(1.5 * survey->tiles[face].radius, 2))
        return false;
    c->corner = corner;
    face = mfq_kdtree_first(cloud->face_tree, c->here, 2 * distance, separates, c);
    return face >= 0 && cut_by_face(c, face, corner);
}

/* Beyond the end of a gap, a corner may be nearer to a node that this one does not see. */
static void cut_round_screen(cutter *c, const double *corner, double distance)
{
    double place[MFQ_MAX_DIM];
    for (int k = 0; k < c->survey->dim; k++)
        place[k] = 0.9 * corner[k] + 0.1 * mfq_eye(c->survey, c->point)[k];
    c->place = place;
    cut_by_nearer_node(c, corner, distance);
    c->place = NULL;
}

/* Within `reach` of the node all others are known, and within `clearance` there is no wall. */
static void settle_corners(cutter *c, int64_t nearest_face, double reach, double clearance)
{
    const mfq_cloud *cloud = c->survey->cloud;
    const double sure = fmin(fmin(reach, c->screened) / 2, clearance);
    for (int probes = 0, next = 0; probes < MOST_PROBES && c->cell->radius2 > sure * fabs(sure) &&
                                   (next = mfq_polytope_unsettled(c->cell)) >= 0;
         probes++) {
        double corner[MFQ_MAX_DIM] = {0};
        mfq_polytope_corner(c->cell, next, corner);
        const double distance = mfq_norm(cloud->dim, corner);
        if (distance < sure)
            return;
        c->cell->settled[next] = true;
        for (int k = 0; k < cloud->dim; k++)
            corner[k] += c->here[k];
        const bool may_be_outside = distance > clearance;
        if (may_be_outside && nearest_face >= 0 &&
            cut_by_face_or_adjoining(c, nearest_face, corner))
            continue;
        if (2 * distance > reach && cut_by_nearer_node(c, corner, distance))
            continue;
        if (may_be_outside && cut_by_nearest_face(c, corner, distance))
            continue;
        if (2 * distance > c->screened)
            cut_round_screen(c, corner, distance);
    }
}

void mfq_cut_voronoi_cell(const mfq_survey *survey, int64_t point, mfq_candidates *near,
                          mfq_polytope *cell)
{
    const mfq_cloud *cloud = survey->cloud;
    cutter c = {.survey = survey,
                .point = point,
                .here = mfq_point(cloud, point),
                .cell = cell,
                .screened = INFINITY};
    if (!(mfq_distance(survey->dim, c.here, near->centre) < served_share * near->radius))
        gather(survey, c.here, near);
    const double off_centre = mfq_distance(survey->dim, c.here, near->centre);
    const double clearance = near->clearance - off_centre;

    mfq_polytope_cube(survey->dim, 4 * cloud->radius, cell);
    int64_t face = -1;
    if (point < cloud->boundary_count) {
        face = mfq_kdtree_first(cloud->face_tree, c.here, INFINITY, is_own, &c);
        for (int64_t own = mfq_first_face(cloud, face);
             own < cloud->faces && cloud->point_of[own] == point; own++)
            cut_by_face(&c, own, NULL);
    }
    const double reach =
        cut_by_candidates(&c, near, fmin(near->radius - off_centre, served_share * near->radius));
    if (face < 0 && cell->radius2 > clearance * fabs(clearance))
        face = mfq_kdtree_first(cloud->face_tree, c.here, INFINITY, is_seen, &c);
    if (face < 0)
        settle_corners(&c, face, reach, clearance);
    else
        settle_corners(&c, face, reach,
                       mfq_distance(survey->dim, c.here, mfq_position(cloud, face)) -
                           survey->tiles[face].radius);
}
