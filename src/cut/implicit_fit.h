/* An implicit form from points of the boundary and their normals. Points with like normals are
 * fitted by a height over their plane, until each lies on such a side. */
#ifndef MFQ_CUT_IMPLICIT_FIT_H
#define MFQ_CUT_IMPLICIT_FIT_H

#include "base/lanes.h"
#include "cut/implicit.h"
#include "geometry/height_fit.h"

enum { MFQ_MOST_SURFELS = 1200 };

/* The caller fills in the surfels, which lie within `radius` of the box's centre. */
typedef struct mfq_implicit_fit {
    int count;
    mfq_surfel surfel[MFQ_MOST_SURFELS];
    double radius;

    int side_of[MFQ_MOST_SURFELS], seed_of[MFQ_MOST_LEVELS]; /* room, as is the rest */
    double level[MFQ_MOST_SURFELS][MFQ_MOST_LEVELS];
    double rows[(3 * MFQ_MOST_SURFELS + MFQ_MOST_HEIGHT_TERMS + MFQ_LANES) *
                (MFQ_MOST_HEIGHT_TERMS + 1)];
} mfq_implicit_fit;

/* Sets the levels of an implicit form whose box is given; they are about the distances from its
 * sides. Its error is by how much they miss the surfels. False if that would be more than
 * `tolerance`. */
bool mfq_fit_implicit(const mfq_cutting *cutting, mfq_implicit_fit *fit, double tolerance,
                      mfq_implicit *implicit);

#endif
