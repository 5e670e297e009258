/* Shells that one ball inside the domain touches bound the same piece, and an interior point
 * belongs to the piece of the nearest face that it sees. */
#include "survey/pieces.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "base/sort.h"
#include "survey/balls.h"
#include "survey/gaps.h"
#include "survey/graph/graph.h"
#include "survey/shells.h"

#include <string.h>

typedef struct linker {
    const mfq_cloud *cloud;
    int64_t *piece_of; /* of each shell */
    int64_t point;
} linker;

static void join_through_ball(void *context, int64_t face)
{
    const linker *links = context;
    const mfq_cloud *cloud = links->cloud;
    int64_t other = cloud->tiles[face].behind;
    if (other < 0) {
        const mfq_ball ball =
            mfq_largest_ball(cloud, face, MFQ_INSIDE, cloud->face_points, cloud->face_tree);
        if (ball.radius == 0 ||
            mfq_height(cloud->dim, ball.centre, mfq_position(cloud, ball.contact),
                       mfq_normal(cloud, ball.contact)) > -ball.radius / 2)
            return;
        other = ball.contact;
    }
    if (mfq_sees(cloud, cloud->point_of[face], cloud->point_of[other]))
        mfq_join(links->piece_of, cloud->shell_of[face], cloud->shell_of[other]);
}

static bool is_seen(void *context, int64_t face, double unused)
{
    (void)unused;
    const linker *links = context;
    return mfq_sees(links->cloud, links->point, links->cloud->point_of[face]);
}

static void label_interior(linker links, int64_t *label)
{
    const mfq_cloud *cloud = links.cloud;
    double clearance = 0; /* within which all points have the last probe's piece */
    for (int64_t i = cloud->boundary_count; i < cloud->count; i++) {
        const double *here = mfq_point(cloud, i);
        if (mfq_distance(cloud->dim, here, mfq_point(cloud, links.point)) < clearance) {
            label[i] = label[links.point];
            continue;
        }
        links.point = i;
        const int64_t face =
            mfq_max(mfq_kdtree_first(cloud->face_tree, here, INFINITY, is_seen, &links), 0);
        label[i] = label[cloud->point_of[face]];
        clearance = mfq_distance(cloud->dim, here, mfq_position(cloud, face)) -
                    2 * cloud->tiles[face].radius;
    }
}

static mfq_status label_points(const mfq_cloud *cloud, int64_t *label, int64_t *count)
{
    linker links = {cloud, mfq_alloc(cloud->shells, sizeof(int64_t)), 0};
    if (!links.piece_of)
        return mfq_out_of_memory("looking for separate pieces");
    for (int64_t shell = 0; shell < cloud->shells; shell++)
        links.piece_of[shell] = shell;
    for (int64_t face = 0; face < cloud->faces; face++)
        mfq_join(links.piece_of, cloud->shell_of[face],
                 cloud->shell_of[mfq_first_face(cloud, face)]);
    const mfq_status status = mfq_sample_shells(cloud, join_through_ball, &links);
    *count = mfq_number_sets(cloud->shells, links.piece_of);
    for (int64_t face = 0; face < cloud->faces; face++)
        label[cloud->point_of[face]] = links.piece_of[cloud->shell_of[face]];
    if (*count > 1)
        label_interior(links, label);
    mfq_free(links.piece_of);
    return status;
}

static mfq_status list_unknowns(const mfq_cloud *cloud, const int64_t *label, mfq_pieces *pieces)
{
    int64_t *start = pieces->start = mfq_calloc(pieces->count + 2, sizeof *start);
    pieces->unknown = mfq_alloc(cloud->unknowns, sizeof *pieces->unknown);
    if (!start || !pieces->unknown)
        return mfq_out_of_memory("looking for separate pieces");
    for (int64_t u = 0; u < cloud->unknowns; u++)
        start[label[cloud->point_of[u]] + 2]++;
    mfq_sizes_to_offsets(pieces->count, start + 1);
    for (int64_t u = 0; u < cloud->unknowns; u++)
        pieces->unknown[start[label[cloud->point_of[u]] + 1]++] = u;
    return MFQ_OK;
}

mfq_status mfq_find_pieces(const mfq_cloud *cloud, mfq_pieces *pieces)
{
    *pieces = (mfq_pieces){.count = 1};
    if (cloud->shells - cloud->holes == 1)
        return MFQ_OK;

    int64_t *label = mfq_alloc(cloud->count, sizeof *label);
    mfq_status status = label ? label_points(cloud, label, &pieces->count)
                              : mfq_out_of_memory("looking for separate pieces");
    if (!status && pieces->count > 1)
        status = list_unknowns(cloud, label, pieces);
    mfq_free(label);
    if (status)
        mfq_pieces_free(pieces);
    return status;
}

void mfq_pieces_free(mfq_pieces *pieces)
{
    mfq_free(pieces->start);
    mfq_free(pieces->unknown);
    *pieces = (mfq_pieces){0};
}

mfq_status mfq_piece_nodes(const mfq_cloud *cloud, const mfq_pieces *pieces, int64_t piece,
                           mfq_nodes **out)
{
    const int dim = cloud->dim;
    const size_t bytes = (size_t)dim * sizeof(double);
    const int64_t *unknown = pieces->unknown + pieces->start[piece];
    const int64_t count = pieces->start[piece + 1] - pieces->start[piece];
    double *positions = mfq_alloc(2 * count, bytes);
    if (!positions)
        return mfq_out_of_memory("separating the pieces");

    double *normals = positions + count * dim;
    int64_t nz = 0;
    for (int64_t i = 0; i < count; i++) {
        memcpy(positions + i * dim, mfq_position(cloud, unknown[i]), bytes);
        if (unknown[i] < cloud->faces)
            memcpy(normals + nz++ * dim, mfq_normal(cloud, unknown[i]), bytes);
    }
    const mfq_status status =
        mfq_nodes_create(dim, count - nz, positions + nz * dim, nz, positions, normals, out);
    mfq_free(positions);
    return status;
}
