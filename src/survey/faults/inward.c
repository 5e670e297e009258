/* Faces that continue each other smoothly form a patch, which is right or wrong as a whole. Each
 * face votes by the side on which its nearest interior nodes lie. A face is wrong too if the faces
 * around it on its own sheet point the other way. */
#include "survey/faults/searches.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "survey/graph/graph.h"
#include "survey/tuning.h"

enum { MAX_NEIGHBOURS = 4 * MFQ_MAX_DIM };

static double elevation(const mfq_survey *survey, int64_t face, const double *point,
                        double distance2)
{
    return mfq_height(survey->dim, point, mfq_position(survey->cloud, face),
                      mfq_normal(survey->cloud, face)) /
           sqrt(distance2);
}

/* Whether the boundary nearest to a point is this face's sheet, and not a wall between them. */
static bool is_next_to(const mfq_survey *survey, int64_t face, const double *point)
{
    const mfq_cloud *cloud = survey->cloud;
    int64_t nearest = 0;
    double distance2 = 0;
    mfq_kdtree_nearest(cloud->face_tree, point, 1, &nearest, &distance2);
    const double offset = mfq_height(survey->dim, mfq_position(cloud, nearest),
                                     mfq_position(cloud, face), mfq_normal(cloud, face));
    return offset < chord_slack * survey->face_spacing[face];
}

/* +1 if interior nodes lie behind the face, -1 if they lie only before it, else 0. */
static int vote(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    int64_t index[MAX_NEIGHBOURS];
    double distance2[MAX_NEIGHBOURS];
    const int count = mfq_kdtree_nearest(cloud->interior_tree, mfq_position(cloud, face),
                                         2 * survey->dim + 1, index, distance2);
    const double reach = near_spacings * survey->spacing[cloud->point_of[face]];
    const double *before = NULL;
    int count_before = 0;
    for (int i = 0; i < count && distance2[i] < reach * reach; i++) {
        const double *point = mfq_point(cloud, cloud->boundary_count + index[i]);
        const double sine = elevation(survey, face, point, distance2[i]);
        if (sine < -chord_slack)
            return 1;
        if (sine > chord_slack && !count_before++)
            before = point;
    }
    return count_before > 1 && is_next_to(survey, face, before) ? -1 : 0;
}

/* Joins a face to its sheet, and tells whether it is alone there, among faces that oppose it. */
static bool join_patch(const mfq_survey *survey, int64_t face, int64_t *patch)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tile = survey->tiles + face;
    bool is_alone = true;
    for (int i = 0; i < tile->links; i++)
        if (tile->kind[i] == MFQ_SMOOTH &&
            mfq_distance(survey->dim, mfq_position(cloud, face),
                         mfq_position(cloud, tile->link[i])) <
                near_spacings * survey->spacing[cloud->point_of[face]]) {
            mfq_join(patch, face, tile->link[i]);
            is_alone = false;
        }
    return is_alone && tile->across >= 0 && mfq_cosine(cloud, face, tile->across) < -sheet_cosine &&
           isinf(tile->radius);
}

static void mark_patches(const mfq_survey *survey, const int *votes, int64_t *patch, int *balance,
                         bool *inward)
{
    const mfq_cloud *cloud = survey->cloud;
    for (int64_t face = 0; face < cloud->faces; face++)
        patch[face] = face;
    for (int64_t face = 0; face < cloud->faces; face++)
        inward[face] = join_patch(survey, face, patch);
    for (int64_t face = 0; face < cloud->faces; face++)
        balance[mfq_root(patch, face)] += votes[face];
    for (int64_t face = 0; face < cloud->faces; face++) {
        const int verdict = balance[mfq_root(patch, face)];
        inward[face] = !cloud->left_out[face] && (verdict < 0 || (verdict == 0 && inward[face]));
    }
}

mfq_status mfq_find_inward_faces(const mfq_survey *survey, bool *inward)
{
    const mfq_cloud *cloud = survey->cloud;
    int *votes = mfq_calloc(2 * cloud->faces, sizeof *votes);
    int64_t *patch = mfq_alloc(cloud->faces, sizeof *patch);
    const bool allocated = votes && patch;
    if (allocated) {
        bool all_for = true;
#pragma omp parallel for schedule(static) reduction(&& : all_for)
        for (int64_t face = 0; face < cloud->faces; face++) {
            votes[face] = vote(survey, face);
            inward[face] = false;
            all_for = all_for && votes[face] > 0;
        }
        if (!all_for)
            mark_patches(survey, votes, patch, votes + cloud->faces, inward);
    }
    mfq_free(votes);
    mfq_free(patch);
    return allocated ? MFQ_OK : mfq_out_of_memory("checking the normals");
}
