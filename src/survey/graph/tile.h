/* Cutting one face's tile out of its tangent plane. */
#ifndef MFQ_SURVEY_GRAPH_TILE_H
#define MFQ_SURVEY_GRAPH_TILE_H

#include "survey/graph/graph.h"

enum { MFQ_MOST_NEAR_FACES = 32 };

/* A face's nearest ones, itself among them, and the distance of the last. */
typedef struct mfq_near_faces {
    int count;
    int64_t face[MFQ_MOST_NEAR_FACES];
    double distance2[MFQ_MOST_NEAR_FACES];
    double radius;
} mfq_near_faces;

mfq_near_faces mfq_faces_near(const mfq_cloud *cloud, int64_t face);

/* `outlines` has each face's opposites, and as its radius that of the faces near it. */
mfq_tile mfq_cut_tile(const mfq_cloud *cloud, const mfq_tile *outlines, mfq_tile tile,
                      const mfq_kdtree *rim_tree, int64_t face);

#endif
