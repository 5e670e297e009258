#include "survey/gaps.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/tuning.h"

#include <string.h>

struct mfq_gaps {
    int64_t disks;
    double *centres, *normals, *radii;
    double largest_radius;
    double *eyes;      /* of each boundary point */
    double *clearance; /* of each point: no disk is nearer */
    double *widest;    /* of each point: no disk near it has a larger radius */
};

typedef struct partner_search {
    const mfq_survey *survey;
    int64_t face, partner;
    double distance2;
} partner_search;

static bool consider_partner(void *context, int64_t other, double unused)
{
    (void)unused;
    partner_search *search = context;
    const mfq_cloud *cloud = search->survey->cloud;
    const double distance2 =
        mfq_distance2(cloud->dim, mfq_position(cloud, search->face), mfq_position(cloud, other));
    if (distance2 < search->distance2 && mfq_looks_at(cloud, search->face, other)) {
        search->partner = other;
        search->distance2 = distance2;
    }
    return true;
}

/* The nearest face that looks back from the ball that touches a face from outside, or -1. */
static int64_t partner_within(const mfq_survey *survey, int64_t face, double width)
{
    const double radius = width / 2;
    double centre[MFQ_MAX_DIM];
    for (int k = 0; k < survey->dim; k++)
        centre[k] =
            mfq_position(survey->cloud, face)[k] + radius * mfq_normal(survey->cloud, face)[k];
    partner_search search = {survey, face, -1, INFINITY};
    mfq_kdtree_visit_ball(survey->cloud->face_tree, centre, radius, consider_partner, &search);
    return search.partner;
}

/* The spacing is not known yet, since the Voronoi cells need the screen. This stands in for it. */
static double rough_spacing(const mfq_survey *survey, int64_t face)
{
    const double own = fmin(survey->tiles[face].length, survey->cloud->radius);
    int64_t index[2 * MFQ_MAX_DIM];
    double distance2[2 * MFQ_MAX_DIM];
    const int count =
        mfq_kdtree_nearest(survey->cloud->interior_tree, mfq_position(survey->cloud, face),
                           2 * survey->dim, index, distance2);
    return count == 0 ? own
                      : fmax(own, fmin(sqrt(distance2[count - 1]) / 1.6, MFQ_GAP_WIDTH * own));
}

static int64_t partner_of(const mfq_survey *survey, int64_t face, double spacing)
{
    int64_t partner = survey->tiles[face].across;
    if (partner < 0 || mfq_gap_between(survey->cloud, face, partner) > MFQ_GAP_WIDTH * spacing)
        partner = partner_within(survey, face, stencil_reach[survey->dim] * spacing);
    if (partner >= 0 && mfq_gap_between(survey->cloud, face, partner) > spacing &&
        mfq_cosine(survey->cloud, face, partner) > -parallel_cosine)
        partner = partner_within(survey, face, MFQ_GAP_WIDTH * spacing);
    return partner;
}

/* The sides of a slot are flat beside its width, whereas those of a round hole turn by 2 radians.
 */
static bool is_slot(const mfq_survey *survey, int64_t face, int64_t partner)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tile = survey->tiles + face;
    const double *here = mfq_position(cloud, face);
    const double width = mfq_distance(survey->dim, here, mfq_position(cloud, partner));
    for (int i = 0; i < tile->links; i++) {
        const int64_t other = tile->link[i];
        if (tile->kind[i] != MFQ_SMOOTH ||
            width * mfq_distance(survey->dim, mfq_normal(cloud, face), mfq_normal(cloud, other)) >
                mfq_distance(survey->dim, here, mfq_position(cloud, other)) / 2)
            return false;
    }
    return true;
}

typedef struct disk {
    const mfq_survey *survey;
    const double *centre, *normal;
    double radius, least;
} disk;

/* A disk that went on through the bottom of its gap would cut a thin neck behind that in two. */
static bool stop_at_bottom(void *context, int64_t face, double unused)
{
    (void)unused;
    disk *own = context;
    const mfq_cloud *cloud = own->survey->cloud;
    const double *normal = mfq_normal(cloud, face);
    const double height = mfq_height(cloud->dim, own->centre, mfq_position(cloud, face), normal);
    if (height > own->least && fabs(mfq_dot(cloud->dim, normal, own->normal)) < steep_cosine)
        own->radius = fmin(own->radius, height);
    return true;
}

/* The disk lies in the plane midway between the two faces, before the first. */
static void add_disk(const mfq_survey *survey, int64_t face, int64_t partner, mfq_gaps *gaps)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    const double *here = mfq_position(cloud, face);
    const double *ours = mfq_normal(cloud, face);
    const double *theirs = mfq_normal(cloud, partner);
    double *centre = gaps->centres + gaps->disks * dim;
    double *normal = gaps->normals + gaps->disks * dim;
    for (int k = 0; k < dim; k++)
        normal[k] = (ours[k] - theirs[k]) / mfq_distance(dim, ours, theirs);
    const double gap = mfq_height(dim, mfq_position(cloud, partner), here, normal);
    const double tile_radius = fmin(survey->tiles[face].radius, 4 * survey->tiles[face].length);
    const double depth = fmin(chord_slack * tile_radius, mfq_thickness(survey, face) / 2);
    for (int k = 0; k < dim; k++) {
        centre[k] = here[k] + gap / 2 * normal[k];
        gaps->eyes[cloud->point_of[face] * dim + k] -= gap < 2 * depth ? depth * ours[k] : 0;
    }
    disk own = {survey, centre, normal,
                fmin(clearly_larger * tile_radius + fabs(gap) / 2, overrun * tile_radius),
                fmax(fabs(gap) / 10, 1e-4 * tile_radius)};
    mfq_kdtree_visit_ball(cloud->face_tree, centre, 1.5 * own.radius, stop_at_bottom, &own);
    gaps->radii[gaps->disks++] = own.radius;
    gaps->largest_radius = fmax(gaps->largest_radius, own.radius);
}

const double *mfq_eye(const mfq_survey *survey, int64_t point)
{
    return point < survey->cloud->boundary_count ? survey->gaps->eyes + point * survey->dim
                                                 : mfq_point(survey->cloud, point);
}

static mfq_status build_screen(mfq_survey *survey, const int64_t *partner, int64_t disks)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    const int64_t numbers = disks * (2 * dim + 1) + cloud->boundary_count * dim + 2 * cloud->count;
    mfq_gaps *gaps = survey->gaps = mfq_alloc(1, sizeof *gaps + (size_t)numbers * sizeof(double));
    if (!gaps)
        return mfq_out_of_memory("looking for gaps");
    *gaps = (mfq_gaps){.centres = (double *)(gaps + 1)};
    gaps->normals = gaps->centres + disks * dim;
    gaps->radii = gaps->normals + disks * dim;
    gaps->clearance = gaps->radii + disks;
    gaps->widest = gaps->clearance + cloud->count;
    gaps->eyes = memcpy(gaps->widest + cloud->count, cloud->points,
                        (size_t)(cloud->boundary_count * dim) * sizeof(double));
    for (int64_t face = 0; face < cloud->faces; face++)
        if (partner[face] >= 0)
            add_disk(survey, face, partner[face], gaps);
    const mfq_status status = mfq_kdtree_create(dim, disks, gaps->centres, &survey->screen);
    if (status)
        return status;

#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < cloud->count; i++) {
        int64_t nearest = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(survey->screen, mfq_eye(survey, i), 1, &nearest, &distance2);
        gaps->widest[i] =
            fmin(gaps->largest_radius, 2 * gaps->radii[nearest] + sqrt(distance2) / 2);
        gaps->clearance[i] = sqrt(distance2) - gaps->widest[i];
    }
    return MFQ_OK;
}

mfq_status mfq_find_gaps(mfq_survey *survey)
{
    int64_t *partner = mfq_alloc(survey->cloud->faces, sizeof *partner);
    if (!partner)
        return mfq_out_of_memory("looking for gaps");

    int64_t disks = 0;
    bool has_slot = false;
#pragma omp parallel for schedule(dynamic, 256) reduction(+ : disks) reduction(|| : has_slot)
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        partner[face] = partner_of(survey, face, rough_spacing(survey, face));
        disks += partner[face] >= 0;
        has_slot = has_slot || (partner[face] >= 0 && is_slot(survey, face, partner[face]));
    }
    survey->has_slot = has_slot;
    const mfq_status status = disks > 0 ? build_screen(survey, partner, disks) : MFQ_OK;
    mfq_free(partner);
    return status;
}

typedef struct sight_line {
    const mfq_survey *survey;
    const double *from, *to;
    bool clear;
} sight_line;

static bool misses_disk(void *context, int64_t index, double unused)
{
    (void)unused;
    sight_line *line = context;
    const int dim = line->survey->dim;
    const mfq_gaps *gaps = line->survey->gaps;
    const double *centre = gaps->centres + index * dim;
    const double from_height = mfq_height(dim, line->from, centre, gaps->normals + index * dim);
    const double to_height = mfq_height(dim, line->to, centre, gaps->normals + index * dim);
    if (from_height * to_height >= 0)
        return true;

    const double t = from_height / (from_height - to_height);
    double crossing[MFQ_MAX_DIM];
    for (int k = 0; k < dim; k++)
        crossing[k] = (1 - t) * line->from[k] + t * line->to[k];
    line->clear = mfq_distance(dim, crossing, centre) > gaps->radii[index];
    return line->clear;
}

/* No disk is within `clearance` of the line's ends together, and none near it is beyond `widest`.
 */
static bool is_clear(sight_line line, double clearance, double widest)
{
    const double length = mfq_distance(line.survey->dim, line.from, line.to);
    if (length < clearance)
        return true;
    double middle[MFQ_MAX_DIM];
    for (int k = 0; k < line.survey->dim; k++)
        middle[k] = (line.from[k] + line.to[k]) / 2;
    mfq_kdtree_visit_ball(line.survey->screen, middle, length / 2 + widest, misses_disk, &line);
    return line.clear;
}

bool mfq_sees(const mfq_survey *survey, int64_t a, int64_t b)
{
    const mfq_gaps *gaps = survey->gaps;
    return !gaps || is_clear((sight_line){survey, mfq_eye(survey, a), mfq_eye(survey, b), true},
                             gaps->clearance[a] + gaps->clearance[b],
                             fmax(gaps->widest[a], gaps->widest[b]));
}

bool mfq_sees_place(const mfq_survey *survey, int64_t point, const double *place)
{
    const mfq_gaps *gaps = survey->gaps;
    return !gaps || is_clear((sight_line){survey, mfq_eye(survey, point), place, true},
                             gaps->clearance[point], gaps->widest[point]);
}

bool mfq_is_turned_away(const mfq_survey *survey, int64_t a, int64_t b)
{
    if (!survey->gaps || b >= survey->cloud->boundary_count)
        return false;
    double inset[MFQ_MAX_DIM];
    for (int k = 0; k < survey->dim; k++)
        inset[k] = mfq_eye(survey, b)[k] - mfq_point(survey->cloud, b)[k];
    const double depth2 = mfq_dot(survey->dim, inset, inset);
    return mfq_height(survey->dim, mfq_eye(survey, a), mfq_point(survey->cloud, b), inset) <
           depth2 / 100;
}
