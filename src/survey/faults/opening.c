#include "survey/faults/opening.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/graph/rim.h"
#include "survey/spacing.h"
#include "survey/tuning.h"

#include <string.h>

enum { FEWEST_AROUND = 40 }; /* and these nearest, since chance may leave that ball nearly empty */

typedef struct shell {
    int64_t faces, contrary;
    double irregularity; /* the sum of log(radius / width) */
} shell;

/* The widths of the tiles of one shell around a face. */
typedef struct widths {
    const mfq_survey *survey;
    const mfq_tile *tiles;
    int64_t shell;
    double largest, squares, fourth_powers;
} widths;

static bool add_width(void *context, int64_t face, double unused)
{
    (void)unused;
    widths *around = context;
    const double width =
        around->survey->shell_of[face] == around->shell ? around->tiles[face].width : 0;
    around->largest = fmax(around->largest, width);
    around->squares += mfq_power(width, 2);
    around->fourth_powers += mfq_power(width, 4);
    return true;
}

/* A mean that leans to the coarse side of a step in the spacing. A curve has too few for one. */
static double width_around(const mfq_survey *survey, const mfq_tile *tiles, int64_t face)
{
    int64_t near[FEWEST_AROUND];
    double distance2[FEWEST_AROUND];
    const double *here = mfq_position(survey->cloud, face);
    const int count =
        mfq_kdtree_nearest(survey->cloud->face_tree, here, FEWEST_AROUND, near, distance2);
    const double reach =
        fmax(surroundings[survey->dim] * tiles[face].radius, sqrt(distance2[count - 1]));
    widths around = {.survey = survey, .tiles = tiles, .shell = survey->shell_of[face]};
    mfq_kdtree_visit_ball(survey->cloud->face_tree, here, reach, add_width, &around);
    return survey->dim == 2 || around.squares == 0 ? around.largest
                                                   : sqrt(around.fourth_powers / around.squares);
}

static bool borders_on_opening(const mfq_survey *survey, const mfq_tile *tiles, const shell *own,
                               int64_t face, double share)
{
    const mfq_tile *tile = tiles + face;
    if (tile->radius < share * near_spacings * mfq_spacing_behind(survey, face))
        return false;
    const double enough =
        tile->radius / (share * opening_ratio * exp(own->irregularity / (double)own->faces));
    return isinf(enough) || (tile->width < enough && width_around(survey, tiles, face) < enough);
}

/* The tiles at the edge of a fine patch are long too, but they lead on to the coarse tiles beyond
 * it. Around an opening they lead to a longest one, which has only narrow ones beside it. */
static bool is_longest(const mfq_tile *tiles, int64_t face)
{
    const mfq_tile *tile = tiles + face;
    for (int i = 0; i < tile->links && isfinite(tile->radius); i++) {
        const mfq_tile *other = tiles + tile->link[i];
        if (other->radius > (1 + askew_sine) * tile->radius ||
            opening_ratio * other->width > tile->radius)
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
                 ? fabs(ours - theirs) < 2 * askew_sine * distance
                 : cosine < sheet_cosine && ours * theirs > mfq_power(chord_slack * distance, 2)))
            return other;
    }
    return -1;
}

/* Of two faces that disagree, blames the one on the smaller shell. */
static mfq_status refuse_normals(const mfq_survey *survey, const shell *shells, int64_t a,
                                 int64_t b)
{
    const bool blame_a = shells[survey->shell_of[a]].faces <= shells[survey->shell_of[b]].faces;
    return mfq_fail(MFQ_INWARD_NORMALS,
                    "boundary node %" PRId64 ": its normal and that of boundary node %" PRId64
                    " beside it point to opposite sides; flip it and any like it, or have all "
                    "normals oriented",
                    survey->cloud->node_of[blame_a ? a : b],
                    survey->cloud->node_of[blame_a ? b : a]);
}

static mfq_status refuse_opening(const mfq_cloud *cloud, int64_t face)
{
    const bool curve = cloud->dim == 2, has_rim = mfq_rim_count(cloud) > 0;
    return mfq_fail(
        MFQ_OPEN_BOUNDARY,
        "the %s is open at boundary node %" PRId64 "%s; add the nodes that are missing "
        "there, or give %s%s",
        curve ? "curve" : "surface", cloud->node_of[face], has_rim ? ", where no rim node is" : "",
        curve ? "its ends as rim nodes with tangents" : "its rim as nodes with tangents",
        has_rim ? "" : ", or have those found, with --find-rim or mfq_weights_scan()");
}

static void tally_shells(const mfq_survey *survey, const mfq_tile *tiles, shell *shells)
{
    const double most_irregular = 30; /* a tile at a rim may have no width at all */
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        const mfq_tile *tile = tiles + face;
        shell *own = shells + survey->shell_of[face];
        own->faces++;
        if (tile->width > 0 && !mfq_is_at_crease(tile))
            own->irregularity += log(fmin(tile->radius / tile->width, most_irregular));
    }
}

static int64_t first_opening(const mfq_survey *survey, const shell *shells, double share)
{
    int64_t opening = -1;
    for (int64_t face = 0; face < survey->cloud->faces; face++)
        if ((opening < 0 || survey->cloud->node_of[face] < survey->cloud->node_of[opening]) &&
            borders_on_opening(survey, survey->tiles, shells + survey->shell_of[face], face,
                               share) &&
            is_longest(survey->tiles, face))
            opening = face;
    return opening;
}

mfq_status mfq_find_opening(const mfq_survey *survey, double share, int64_t *face)
{
    shell *shells = mfq_calloc(survey->shells, sizeof *shells);
    if (!shells)
        return mfq_out_of_memory("checking the boundary");
    tally_shells(survey, survey->tiles, shells);
    *face = survey->dim > 1 ? first_opening(survey, shells, share) : -1;
    mfq_free(shells);
    return MFQ_OK;
}

static bool is_alone(const mfq_tile *tile)
{
    return !memchr(tile->kind, MFQ_SMOOTH, (size_t)tile->links);
}

/* Reversed normals leave tiles open too, so they are looked for on all faces first. */
static mfq_status refuse_faults(const mfq_survey *survey, shell *shells, int64_t *contrary)
{
    const mfq_cloud *cloud = survey->cloud;
    tally_shells(survey, survey->tiles, shells);
#pragma omp parallel for schedule(static)
    for (int64_t face = 0; face < cloud->faces; face++)
        contrary[face] = contrary_of(cloud, face);
    for (int64_t face = 0; face < cloud->faces; face++)
        shells[survey->shell_of[face]].contrary += contrary[face] >= 0;
    for (int64_t face = 0; face < cloud->faces; face++) {
        const shell *own = shells + survey->shell_of[face];
        if (contrary[face] >= 0 &&
            (2 * own->contrary > own->faces || is_alone(survey->tiles + face) ||
             borders_on_opening(survey, survey->tiles, own, face, 1)))
            return refuse_normals(survey, shells, face, contrary[face]);
    }
    const int64_t opening = first_opening(survey, shells, 1);
    return opening < 0 ? MFQ_OK : refuse_opening(cloud, opening);
}

mfq_status mfq_refuse_surface_faults(const mfq_survey *survey)
{
    shell *shells = mfq_calloc(survey->shells, sizeof *shells);
    int64_t *contrary = mfq_alloc(survey->cloud->faces, sizeof *contrary);
    const mfq_status status = shells && contrary ? refuse_faults(survey, shells, contrary)
                                                 : mfq_out_of_memory("checking the surface");
    mfq_free(shells);
    mfq_free(contrary);
    return status;
}
