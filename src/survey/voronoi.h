/* Cutting one node's Voronoi cell: the part of the domain that is nearer to it than to any other
 * node of Y.
 */
#ifndef MFQ_SURVEY_VORONOI_H
#define MFQ_SURVEY_VORONOI_H

#include "base/polytope.h"
#include "survey/survey.h"

enum { MFQ_MOST_CANDIDATES = 1024 };

/* The nodes of Y in a ball. Nodes that follow each other along the curve share one. */
typedef struct mfq_candidates {
    double centre[MFQ_MAX_DIM];
    double radius;    /* 0 at first */
    double clearance; /* of the centre, from the boundary's tiles */
    int count;
    int64_t point[MFQ_MOST_CANDIDATES];
    double x[MFQ_MAX_DIM][MFQ_MOST_CANDIDATES];
} mfq_candidates;

/* The Voronoi cell of a point of Y, about that point. Needs the tiles and the gaps. */
void mfq_cut_voronoi_cell(const mfq_survey *survey, int64_t point, mfq_candidates *near,
                          mfq_polytope *cell);

#endif
