#include "survey/gaps.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"

/* Between walls that are parallel, to this cosine, the fields differ far more than across a round
 * hole. There the search goes as far as a stencil reaches: so many spacings, by dimension. */
static const double parallel_cosine = -0.9;
static const double stencil_reach[MFQ_MAX_DIM + 1] = {0, MFQ_GAP_WIDTH, 14, 8, 6};
/* In the tiles' radii. The disks overlap, and more so in a wide gap, which may flare. */
static const double narrow_disk = 1.2, wide_disk = 2.5;
/* A point on the side of a gap looks from this share of its tile's radius behind it. */
static const double eye_depth = 0.2;
/* A face whose normal makes a smaller cosine with a disk's is at the bottom of the gap. */
static const double bottom_cosine = 0.5;

struct mfq_gaps {
    int64_t disks;
    double *centres, *normals, *radii;
    mfq_kdtree *tree;
    double largest_radius;
    double *eyes;      /* of each boundary point */
    double *clearance; /* of each point: no disk is nearer */
    double *widest;    /* of each point: no disk near it has a larger radius */
};

typedef struct partner_search {
    const mfq_cloud *cloud;
    int64_t face, partner;
    double distance2;
} partner_search;

static bool consider_partner(void *context, int64_t other, double unused)
{
    (void)unused;
    partner_search *search = context;
    const mfq_cloud *cloud = search->cloud;
    const double distance2 =
        mfq_distance2(cloud->dim, mfq_position(cloud, search->face), mfq_position(cloud, other));
    if (distance2 < search->distance2 && mfq_looks_at(cloud, search->face, other)) {
        search->partner = other;
        search->distance2 = distance2;
    }
    return true;
}

/* The nearest face that looks back from the ball that touches a face from outside, or -1. */
static int64_t partner_within(const mfq_cloud *cloud, int64_t face, double width)
{
    const double radius = width / 2;
    double centre[MFQ_MAX_DIM];
    for (int k = 0; k < cloud->dim; k++)
        centre[k] = mfq_position(cloud, face)[k] + radius * mfq_normal(cloud, face)[k];
    partner_search search = {cloud, face, -1, INFINITY};
    mfq_kdtree_visit_ball(cloud->face_tree, centre, radius, consider_partner, &search);
    return search.partner;
}

/* The spacing is not known yet, since the cells need the screen. This stands in for it. */
static double rough_spacing(const mfq_cloud *cloud, int64_t face)
{
    const double own = fmin(cloud->tiles[face].length, cloud->radius);
    int64_t index[2 * MFQ_MAX_DIM];
    double distance2[2 * MFQ_MAX_DIM];
    const int count = mfq_kdtree_nearest(cloud->interior_tree, mfq_position(cloud, face),
                                         2 * cloud->dim, index, distance2);
    return count == 0 ? own
                      : fmax(own, fmin(sqrt(distance2[count - 1]) / 1.6, MFQ_GAP_WIDTH * own));
}

static int64_t partner_of(const mfq_cloud *cloud, int64_t face, double spacing)
{
    int64_t partner = cloud->tiles[face].across;
    if (partner < 0 || mfq_gap_between(cloud, face, partner) > MFQ_GAP_WIDTH * spacing)
        partner = partner_within(cloud, face, stencil_reach[cloud->dim] * spacing);
    if (partner >= 0 && mfq_gap_between(cloud, face, partner) > spacing &&
        mfq_cosine(cloud, face, partner) > parallel_cosine)
        partner = partner_within(cloud, face, MFQ_GAP_WIDTH * spacing);
    return partner;
}

/* The sides of a slot are flat beside its width, whereas those of a round hole turn by 2 radians.
 */
static bool is_slot(const mfq_cloud *cloud, int64_t face, int64_t partner)
{
    const mfq_tile *tile = cloud->tiles + face;
    const double *here = mfq_position(cloud, face);
    const double width = mfq_distance(cloud->dim, here, mfq_position(cloud, partner));
    for (int i = 0; i < tile->links; i++) {
        const int64_t other = tile->link[i];
        if (tile->kind[i] != MFQ_SMOOTH ||
            width * mfq_distance(cloud->dim, mfq_normal(cloud, face), mfq_normal(cloud, other)) >
                mfq_distance(cloud->dim, here, mfq_position(cloud, other)) / 2)
            return false;
    }
    return true;
}

typedef struct disk {
    const mfq_cloud *cloud;
    const double *centre, *normal;
    double radius, least;
} disk;

/* A disk that went on through the bottom of its gap would cut a thin neck behind that in two. */
static bool stop_at_bottom(void *context, int64_t face, double unused)
{
    (void)unused;
    disk *own = context;
    const mfq_cloud *cloud = own->cloud;
    const double *normal = mfq_normal(cloud, face);
    const double height = mfq_height(cloud->dim, own->centre, mfq_position(cloud, face), normal);
    if (height > own->least && fabs(mfq_dot(cloud->dim, normal, own->normal)) < bottom_cosine)
        own->radius = fmin(own->radius, height);
    return true;
}

/* The disk lies in the plane midway between the two faces, before the first. */
static void add_disk(const mfq_cloud *cloud, int64_t face, int64_t partner, mfq_gaps *gaps)
{
    const int dim = cloud->dim;
    const double *here = mfq_position(cloud, face);
    const double *ours = mfq_normal(cloud, face);
    const double *theirs = mfq_normal(cloud, partner);
    double *centre = gaps->centres + gaps->disks * dim;
    double *normal = gaps->normals + gaps->disks * dim;
    for (int k = 0; k < dim; k++)
        normal[k] = (ours[k] - theirs[k]) / mfq_distance(dim, ours, theirs);
    const double gap = mfq_height(dim, mfq_position(cloud, partner), here, normal);
    const double tile_radius = fmin(cloud->tiles[face].radius, 4 * cloud->tiles[face].length);
    const double depth = fmin(eye_depth * tile_radius, mfq_thickness(cloud, face) / 2);
    for (int k = 0; k < dim; k++) {
        centre[k] = here[k] + gap / 2 * normal[k];
        gaps->eyes[cloud->point_of[face] * dim + k] -= gap < 2 * depth ? depth * ours[k] : 0;
    }
    disk own = {cloud, centre, normal,
                fmin(narrow_disk * tile_radius + fabs(gap) / 2, wide_disk * tile_radius),
                fmax(fabs(gap) / 10, 1e-4 * tile_radius)};
    mfq_kdtree_visit_ball(cloud->face_tree, centre, 1.5 * own.radius, stop_at_bottom, &own);
    gaps->radii[gaps->disks++] = own.radius;
    gaps->largest_radius = fmax(gaps->largest_radius, own.radius);
}

const double *mfq_eye(const mfq_cloud *cloud, int64_t point)
{
    return point < cloud->boundary_count ? cloud->gaps->eyes + point * cloud->dim
                                         : mfq_point(cloud, point);
}

static mfq_status build_screen(mfq_cloud *cloud, const int64_t *partner, int64_t disks)
{
    const int dim = cloud->dim;
    mfq_gaps *gaps = cloud->gaps = mfq_calloc(1, sizeof *gaps);
    if (gaps) {
        gaps->centres = mfq_alloc(disks * dim, sizeof(double));
        gaps->normals = mfq_alloc(disks * dim, sizeof(double));
        gaps->radii = mfq_alloc(disks, sizeof(double));
        gaps->eyes = mfq_copy(cloud->points, cloud->boundary_count * dim, sizeof(double));
        gaps->clearance = mfq_alloc(2 * cloud->count, sizeof(double));
    }
    if (!gaps || !gaps->centres || !gaps->normals || !gaps->radii || !gaps->eyes ||
        !gaps->clearance)
        return mfq_out_of_memory("looking for gaps");
    gaps->widest = gaps->clearance + cloud->count;

    for (int64_t face = 0; face < cloud->faces; face++)
        if (partner[face] >= 0)
            add_disk(cloud, face, partner[face], gaps);
    const mfq_status status = mfq_kdtree_create(dim, disks, gaps->centres, &gaps->tree);
    if (status)
        return status;

#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < cloud->count; i++) {
        int64_t nearest = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(gaps->tree, mfq_eye(cloud, i), 1, &nearest, &distance2);
        gaps->widest[i] =
            fmin(gaps->largest_radius, 2 * gaps->radii[nearest] + sqrt(distance2) / 2);
        gaps->clearance[i] = sqrt(distance2) - gaps->widest[i];
    }
    return MFQ_OK;
}

mfq_status mfq_find_gaps(mfq_cloud *cloud)
{
    int64_t *partner = mfq_alloc(cloud->faces, sizeof *partner);
    if (!partner)
        return mfq_out_of_memory("looking for gaps");

    int64_t disks = 0;
    bool has_slot = false;
#pragma omp parallel for schedule(dynamic, 256) reduction(+ : disks) reduction(|| : has_slot)
    for (int64_t face = 0; face < cloud->faces; face++) {
        partner[face] = partner_of(cloud, face, rough_spacing(cloud, face));
        disks += partner[face] >= 0;
        has_slot = has_slot || (partner[face] >= 0 && is_slot(cloud, face, partner[face]));
    }
    cloud->has_slot = has_slot;
    const mfq_status status = disks > 0 ? build_screen(cloud, partner, disks) : MFQ_OK;
    mfq_free(partner);
    return status;
}

void mfq_gaps_destroy(mfq_gaps *gaps)
{
    if (!gaps)
        return;
    mfq_kdtree_destroy(gaps->tree);
    mfq_free(gaps->centres);
    mfq_free(gaps->normals);
    mfq_free(gaps->radii);
    mfq_free(gaps->eyes);
    mfq_free(gaps->clearance);
    mfq_free(gaps);
}

typedef struct sight_line {
    const mfq_cloud *cloud;
    const double *from, *to;
    bool clear;
} sight_line;

static bool misses_disk(void *context, int64_t index, double unused)
{
    (void)unused;
    sight_line *line = context;
    const int dim = line->cloud->dim;
    const mfq_gaps *gaps = line->cloud->gaps;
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
    const double length = mfq_distance(line.cloud->dim, line.from, line.to);
    if (length < clearance)
        return true;
    double middle[MFQ_MAX_DIM];
    for (int k = 0; k < line.cloud->dim; k++)
        middle[k] = (line.from[k] + line.to[k]) / 2;
    mfq_kdtree_visit_ball(line.cloud->gaps->tree, middle, length / 2 + widest, misses_disk, &line);
    return line.clear;
}

bool mfq_sees(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    const mfq_gaps *gaps = cloud->gaps;
    return !gaps || is_clear((sight_line){cloud, mfq_eye(cloud, a), mfq_eye(cloud, b), true},
                             gaps->clearance[a] + gaps->clearance[b],
                             fmax(gaps->widest[a], gaps->widest[b]));
}

bool mfq_sees_place(const mfq_cloud *cloud, int64_t point, const double *place)
{
    const mfq_gaps *gaps = cloud->gaps;
    return !gaps || is_clear((sight_line){cloud, mfq_eye(cloud, point), place, true},
                             gaps->clearance[point], gaps->widest[point]);
}

bool mfq_is_turned_away(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    if (!cloud->gaps || b >= cloud->boundary_count)
        return false;
    double inset[MFQ_MAX_DIM];
    for (int k = 0; k < cloud->dim; k++)
        inset[k] = mfq_eye(cloud, b)[k] - mfq_point(cloud, b)[k];
    const double depth2 = mfq_dot(cloud->dim, inset, inset);
    return mfq_height(cloud->dim, mfq_eye(cloud, a), mfq_point(cloud, b), inset) < depth2 / 100;
}
