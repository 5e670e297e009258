/* Cutting one face's tile out of its tangent plane. */
#ifndef MFQ_SURVEY_GRAPH_TILE_H
#define MFQ_SURVEY_GRAPH_TILE_H

#include "survey/graph/graph.h"

/* `outlines` has each face's opposites, and as its radius that of the faces near it. */
mfq_tile mfq_cut_tile(const mfq_cloud *cloud, const mfq_tile *outlines, mfq_tile tile,
                      const mfq_tiling *tiling, int64_t face);

#endif
