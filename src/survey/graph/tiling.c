/* Lays the tiles of all faces, once each knows the faces that lie opposite it. */
#include "survey/graph/graph.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/tuning.h"
#include "survey/graph/tile.h"

#include <omp.h>

enum { FACES_PER_REPORT = 16384 }; /* for each thread */

static void note_opposite(const mfq_cloud *cloud, int64_t face, int64_t other, mfq_tile *tile)
{
    if (other >= 0 && mfq_cosine(cloud, face, other) < -steep_cosine && !cloud->left_out[other])
        *(mfq_looks_at(cloud, face, other) ? &tile->across : &tile->behind) = (int32_t)other;
}

static void find_opposites(const mfq_cloud *cloud, int64_t face, mfq_tile *tile)
{
    const mfq_near_faces near = mfq_faces_near(cloud, face);
    *tile = (mfq_tile){.across = -1, .behind = -1, .radius = near.radius};
    for (int i = near.count - 1; i >= 0; i--)
        note_opposite(cloud, face, near.face[i], tile);
}

typedef struct viewpoint {
    const mfq_cloud *cloud;
    int64_t face;
} viewpoint;

static bool is_opposite(void *context, int64_t other, double unused)
{
    (void)unused;
    const viewpoint *from = context;
    return mfq_cosine(from->cloud, from->face, other) < -steep_cosine;
}

/* Beside finer faces, the nearest ones do not reach as far as the tile does. */
static mfq_tile cut_tile(const mfq_cloud *cloud, const mfq_tile *outlines, const mfq_tiling *tiling,
                         int64_t face)
{
    mfq_tile tile = mfq_cut_tile(cloud, outlines, outlines[face], tiling, face);
    const double reach = 2 * fmin(tile.radius, 4 * tile.width + 4 * outlines[face].radius);
    if (tile.across >= 0 || tile.behind >= 0 || reach < outlines[face].radius)
        return tile;
    mfq_tile outline = outlines[face];
    note_opposite(cloud, face,
                  mfq_kdtree_first(cloud->face_tree, mfq_position(cloud, face), reach, is_opposite,
                                   &(viewpoint){cloud, face}),
                  &outline);
    return outline.across < 0 && outline.behind < 0
               ? tile
               : mfq_cut_tile(cloud, outlines, outline, tiling, face);
}

mfq_status mfq_lay_tiles(const mfq_cloud *cloud, const mfq_tiling *tiling, mfq_tile **out,
                         int64_t *at_creases)
{
    mfq_tile *outlines = mfq_alloc(cloud->faces, sizeof *outlines);
    mfq_tile *tiles = *out = mfq_alloc(cloud->faces, sizeof *tiles);
    if (!outlines || !tiles) {
        mfq_free(outlines);
        return mfq_out_of_memory("following the boundary");
    }
#pragma omp parallel for schedule(static)
    for (int64_t face = 0; face < cloud->faces; face++)
        find_opposites(cloud, face, outlines + face);

    int64_t crease_faces = 0;
    const int64_t batch = (int64_t)FACES_PER_REPORT * omp_get_max_threads();
    mfq_status status = MFQ_OK;
    for (int64_t first = 0; first < cloud->faces && !status; first += batch) {
#pragma omp parallel for schedule(dynamic, 64) reduction(+ : crease_faces)
        for (int64_t face = first; face < mfq_min(first + batch, cloud->faces); face++) {
            tiles[face] = cut_tile(cloud, outlines, tiling, face);
            crease_faces += mfq_is_at_crease(tiles + face);
        }
        status =
            mfq_job_advance(tiling->job, MFQ_PHASE_NODES, (double)first / (double)cloud->faces / 4);
    }
    *at_creases = crease_faces;
    mfq_free(outlines);
    return status;
}
