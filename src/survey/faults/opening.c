/* An opening in the boundary or in a surface: a tile that nothing closes, or that is far longer
 * than those around it are wide. */
#include "survey/faults/faults.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/graph/rim.h"
#include "survey/graph/tile.h"
#include "survey/spacing.h"

#include <string.h>

/* A cell borders on an opening if its radius is this many times the width of those around it, and
 * more on irregular nodes. The equations would bridge a wider one too, but then give the integral
 * over a surface that the user may not have meant. */
static const double opening_ratio = 3.5;
/* The cells around it are those within this many radii; on a curve, where they are few, more. */
static const double surroundings[] = {[2] = 5, [3] = 2.5, [4] = 2};
enum { FEWEST_AROUND = 40 }; /* and these nearest, since chance may leave that ball nearly empty */
static const double longer = 1.05; /* so that the cells around one opening count as equally long */
/* Of a shell whose faces have contrary neighbours beyond this share, the normals are mixed up. */
static const double mixed_share = 0.5;

/* The sine by which the chord to a face with the opposite normal may leave the tangent plane. More
 * means the far side of a thin part. */
static const double contrary_misfit = 0.05;
static const double sheet_cosine = 0.77;
/* The share of the chord by which a crease may seem to lie behind one of its two faces. */
static const double fold_slack = 0.25;
/* In the interior's spacings: a shorter tile leaves nothing open that the nodes would resolve. */
static const double least_opening = 3;

typedef struct shell {
    int64_t faces, contrary;
    double irregularity; /* the sum of log(radius / width) */
} shell;

/* The widths of the cells of one shell around a face. */
typedef struct widths {
    const mfq_cloud *cloud;
    const mfq_tile *cells;
    int64_t shell;
    double largest, squares, fourth_powers;
} widths;

static bool add_width(void *context, int64_t face, double unused)
{
    (void)unused;
    widths *around = context;
    const double width =
        around->cloud->shell_of[face] == around->shell ? around->cells[face].width : 0;
    around->largest = fmax(around->largest, width);
    around->squares += mfq_power(width, 2);
    around->fourth_powers += mfq_power(width, 4);
    return true;
}

/* A mean that leans to the coarse side of a step in the spacing. A curve has too few for one. */
static double width_around(const mfq_cloud *cloud, const mfq_tile *cells, int64_t face)
{
    int64_t near[FEWEST_AROUND];
    double distance2[FEWEST_AROUND];
    const double *here = mfq_position(cloud, face);
    const int count = mfq_kdtree_nearest(cloud->face_tree, here, FEWEST_AROUND, near, distance2);
    const double reach =
        fmax(surroundings[cloud->dim] * cells[face].radius, sqrt(distance2[count - 1]));
    widths around = {.cloud = cloud, .cells = cells, .shell = cloud->shell_of[face]};
    mfq_kdtree_visit_ball(cloud->face_tree, here, reach, add_width, &around);
    return cloud->dim == 2 || around.squares == 0 ? around.largest
                                                  : sqrt(around.fourth_powers / around.squares);
}

static bool borders_on_opening(const mfq_cloud *cloud, const mfq_tile *cells, const shell *own,
                               int64_t face, double share)
{
    const mfq_tile *cell = cells + face;
    if (!cloud->is_surface &&
        cell->radius < share * least_opening * mfq_spacing_behind(cloud, face))
        return false;
    const double enough =
        cell->radius / (share * opening_ratio * exp(own->irregularity / (double)own->faces));
    return isinf(enough) || (cell->width < enough && width_around(cloud, cells, face) < enough);
}

/* The cells at the edge of a fine patch are long too, but they lead on to the coarse cells beyond
 * it. Around an opening they lead to a longest one, which has only narrow ones beside it. */
static bool is_longest(const mfq_tile *cells, int64_t face)
{
    const mfq_tile *cell = cells + face;
    for (int i = 0; i < cell->links && isfinite(cell->radius); i++) {
        const mfq_tile *other = cells + cell->link[i];
        if (other->radius > longer * cell->radius || opening_ratio * other->width > cell->radius)
            return false;
    }
    return true;
}

/* A face close by on this sheet whose normal is on the other side, or -1. */
static int64_t contrary_of(const mfq_cloud *cloud, int64_t face)
{
    const mfq_near_faces near = mfq_faces_near(cloud, face);
    const double *here = mfq_position(cloud, face);
    for (int i = 0; i < mfq_min(near.count, 4 * cloud->dim - 3) && !cloud->left_out[face]; i++) {
        const int64_t other = near.face[i];
        const double *there = mfq_position(cloud, other);
        const double cosine = mfq_cosine(cloud, face, other);
        const double ours = mfq_height(cloud->dim, there, here, mfq_normal(cloud, face));
        const double theirs = mfq_height(cloud->dim, there, here, mfq_normal(cloud, other));
        const double distance = sqrt(near.distance2[i]);
        if (!cloud->left_out[other] &&
            (cosine < -sheet_cosine
                 ? fabs(ours - theirs) < 2 * contrary_misfit * distance
                 : cosine < sheet_cosine && ours * theirs > mfq_power(fold_slack * distance, 2)))
            return other;
    }
    return -1;
}

/* Of two faces that disagree, blames the one on the smaller shell. */
static mfq_status refuse_normals(const mfq_cloud *cloud, const shell *shells, int64_t a, int64_t b)
{
    const bool blame_a = shells[cloud->shell_of[a]].faces <= shells[cloud->shell_of[b]].faces;
    return mfq_fail(MFQ_INWARD_NORMALS,
                    "boundary node %" PRId64 ": its normal and that of boundary node %" PRId64
                    " beside it point to opposite sides; flip it and any like it, or have all "
                    "normals oriented",
                    cloud->node_of[blame_a ? a : b], cloud->node_of[blame_a ? b : a]);
}

static mfq_status refuse_opening(const mfq_cloud *cloud, int64_t face)
{
    const bool curve = cloud->dim == 2;
    return mfq_fail(MFQ_OPEN_BOUNDARY,
                    "the %s is open at boundary node %" PRId64 "%s; add the nodes that are missing "
                    "there, or give %s",
                    curve ? "curve" : "surface", cloud->node_of[face],
                    mfq_rim_count(cloud) > 0 ? ", where no rim node is" : "",
                    curve ? "its ends as rim nodes with tangents"
                          : "its rim as nodes with tangents");
}

static void tally_shells(const mfq_cloud *cloud, const mfq_tile *cells, shell *shells)
{
    const double most_irregular = 30; /* a cell at a rim may have no width at all */
    for (int64_t face = 0; face < cloud->faces; face++) {
        const mfq_tile *cell = cells + face;
        shell *own = shells + cloud->shell_of[face];
        own->faces++;
        if (cell->width > 0 && !mfq_is_at_crease(cell))
            own->irregularity += log(fmin(cell->radius / cell->width, most_irregular));
    }
}

static int64_t first_opening(const mfq_cloud *cloud, const shell *shells, double share)
{
    int64_t opening = -1;
    for (int64_t face = 0; face < cloud->faces; face++)
        if ((opening < 0 || cloud->node_of[face] < cloud->node_of[opening]) &&
            borders_on_opening(cloud, cloud->tiles, shells + cloud->shell_of[face], face, share) &&
            is_longest(cloud->tiles, face))
            opening = face;
    return opening;
}

mfq_status mfq_find_opening(const mfq_cloud *cloud, double share, int64_t *face)
{
    shell *shells = mfq_calloc(cloud->shells, sizeof *shells);
    if (!shells)
        return mfq_out_of_memory("checking the boundary");
    tally_shells(cloud, cloud->tiles, shells);
    *face = cloud->dim > 1 ? first_opening(cloud, shells, share) : -1;
    mfq_free(shells);
    return MFQ_OK;
}

static bool is_alone(const mfq_tile *tile)
{
    return !memchr(tile->kind, MFQ_SMOOTH, (size_t)tile->links);
}

/* Reversed normals leave tiles open too, so they are looked for on all faces first. */
static mfq_status refuse_faults(const mfq_cloud *cloud, shell *shells, int64_t *contrary)
{
    tally_shells(cloud, cloud->tiles, shells);
#pragma omp parallel for schedule(static)
    for (int64_t face = 0; face < cloud->faces; face++)
        contrary[face] = contrary_of(cloud, face);
    for (int64_t face = 0; face < cloud->faces; face++)
        shells[cloud->shell_of[face]].contrary += contrary[face] >= 0;
    for (int64_t face = 0; face < cloud->faces; face++) {
        const shell *own = shells + cloud->shell_of[face];
        if (contrary[face] >= 0 && ((double)own->contrary > mixed_share * (double)own->faces ||
                                    is_alone(cloud->tiles + face) ||
                                    borders_on_opening(cloud, cloud->tiles, own, face, 1)))
            return refuse_normals(cloud, shells, face, contrary[face]);
    }
    const int64_t opening = first_opening(cloud, shells, 1);
    return opening < 0 ? MFQ_OK : refuse_opening(cloud, opening);
}

mfq_status mfq_refuse_surface_faults(const mfq_cloud *cloud)
{
    shell *shells = mfq_calloc(cloud->shells, sizeof *shells);
    int64_t *contrary = mfq_alloc(cloud->faces, sizeof *contrary);
    const mfq_status status = shells && contrary ? refuse_faults(cloud, shells, contrary)
                                                 : mfq_out_of_memory("checking the surface");
    mfq_free(shells);
    mfq_free(contrary);
    return status;
}
