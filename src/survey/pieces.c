/* Shells that one ball inside the domain touches bound the same piece, and an interior point
 * belongs to the piece of the nearest face that it sees. */
#include "survey/pieces.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "base/sort.h"
#include "survey/balls.h"
#include "survey/gaps.h"
#include "survey/shells.h"

typedef struct linker {
    const mfq_survey *survey;
    int64_t *piece_of; /* of each shell */
    int64_t point;
} linker;

static void join_through_ball(void *context, int64_t face)
{
    const linker *links = context;
    const mfq_survey *survey = links->survey;
    const mfq_cloud *cloud = survey->cloud;
    int64_t other = survey->tiles[face].behind;
    if (other < 0) {
        const mfq_ball ball =
            mfq_largest_ball(cloud, face, MFQ_INSIDE, cloud->face_points, cloud->face_tree);
        if (ball.radius == 0 ||
            mfq_height(survey->dim, ball.centre, mfq_position(cloud, ball.contact),
                       mfq_normal(cloud, ball.contact)) > -ball.radius / 2)
            return;
        other = ball.contact;
    }
    if (mfq_sees(survey, cloud->point_of[face], cloud->point_of[other]))
        mfq_join(links->piece_of, survey->shell_of[face], survey->shell_of[other]);
}

static bool is_seen(void *context, int64_t face, double unused)
{
    (void)unused;
    const linker *links = context;
    return mfq_sees(links->survey, links->point, links->survey->cloud->point_of[face]);
}

static void label_interior(linker links, int64_t *label)
{
    const mfq_survey *survey = links.survey;
    const mfq_cloud *cloud = survey->cloud;
    double clearance = 0; /* within which all points have the last probe's piece */
    for (int64_t i = cloud->boundary_count; i < cloud->count; i++) {
        const double *here = mfq_point(cloud, i);
        if (mfq_distance(survey->dim, here, mfq_point(cloud, links.point)) < clearance) {
            label[i] = label[links.point];
            continue;
        }
        links.point = i;
        const int64_t face =
            mfq_max(mfq_kdtree_first(cloud->face_tree, here, INFINITY, is_seen, &links), 0);
        label[i] = label[cloud->point_of[face]];
        clearance = mfq_distance(survey->dim, here, mfq_position(cloud, face)) -
                    2 * survey->tiles[face].radius;
    }
}

static mfq_status label_points(const mfq_survey *survey, int64_t *label, int64_t *count)
{
    const mfq_cloud *cloud = survey->cloud;
    linker links = {survey, mfq_alloc(survey->shells, sizeof(int64_t)), 0};
    if (!links.piece_of)
        return mfq_out_of_memory("looking for separate pieces");
    for (int64_t shell = 0; shell < survey->shells; shell++)
        links.piece_of[shell] = shell;
    for (int64_t face = 0; face < cloud->faces; face++)
        mfq_join(links.piece_of, survey->shell_of[face],
                 survey->shell_of[mfq_first_face(cloud, face)]);
    const mfq_status status = mfq_sample_shells(survey, join_through_ball, &links);
    *count = mfq_number_sets(survey->shells, links.piece_of);
    for (int64_t face = 0; face < cloud->faces; face++)
        label[cloud->point_of[face]] = links.piece_of[survey->shell_of[face]];
    if (*count > 1)
        label_interior(links, label);
    mfq_free(links.piece_of);
    return status;
}

mfq_status mfq_list_pieces(int64_t unknowns, mfq_pieces *pieces)
{
    int64_t *label = pieces->place;
    int64_t *start = pieces->start = mfq_calloc(pieces->count + 2, sizeof *start);
    pieces->unknown = mfq_alloc(unknowns, sizeof *pieces->unknown);
    if (!start || !pieces->unknown)
        return mfq_out_of_memory("separating the pieces");
    for (int64_t u = 0; u < unknowns; u++)
        start[label[u] + 2] += label[u] >= 0;
    mfq_sizes_to_offsets(pieces->count, start + 1);
    for (int64_t u = 0; u < unknowns; u++)
        if (label[u] >= 0)
            pieces->unknown[start[label[u] + 1]++] = u;
    for (int64_t p = 0; p < pieces->count; p++)
        for (int64_t i = start[p]; i < start[p + 1]; i++)
            pieces->place[pieces->unknown[i]] = i - start[p];
    return MFQ_OK;
}

mfq_status mfq_find_pieces(const mfq_survey *survey, mfq_pieces *pieces)
{
    const mfq_cloud *cloud = survey->cloud;
    *pieces = (mfq_pieces){.count = 1};
    if (survey->shells - survey->holes == 1)
        return MFQ_OK;
    int64_t *label = mfq_alloc(cloud->count, sizeof *label);
    pieces->place = mfq_alloc(cloud->unknowns, sizeof *pieces->place);
    const mfq_status status = label && pieces->place
                                  ? label_points(survey, label, &pieces->count)
                                  : mfq_out_of_memory("looking for separate pieces");
    for (int64_t u = 0; u < cloud->unknowns && !status && pieces->count > 1; u++)
        pieces->place[u] = label[cloud->point_of[u]];
    mfq_free(label);
    return status || pieces->count == 1 ? status : mfq_list_pieces(cloud->unknowns, pieces);
}

void mfq_pieces_free(mfq_pieces *pieces)
{
    MFQ_FREE_ALL(pieces->start, pieces->unknown, pieces->place);
}
