/* A chart from points of the boundary and their normals. Points with like normals are fitted by a
 * height over their plane, until each lies on such a side. */
#ifndef MFQ_CUT_CHART_FIT_H
#define MFQ_CUT_CHART_FIT_H

#include "cut/chart.h"

enum { MFQ_MOST_SPOTS = 1200, MFQ_MOST_HEIGHTS = MFQ_MOST_TERMS * (MFQ_MOST_TERMS + 1) / 2 };

/* The caller fills in the spots, which lie within `radius` of the box's centre. */
typedef struct mfq_chart_fit {
    int count;
    mfq_spot spot[MFQ_MOST_SPOTS];
    double radius;

    int side_of[MFQ_MOST_SPOTS], seed_of[MFQ_MOST_LEVELS]; /* room, as is the rest */
    double level[MFQ_MOST_SPOTS][MFQ_MOST_LEVELS];
    double rows[(3 * MFQ_MOST_SPOTS + MFQ_MOST_HEIGHTS) * (MFQ_MOST_HEIGHTS + 1)];
} mfq_chart_fit;

/* Sets the levels of a chart whose box is given; they are about the distances from its sides.
 * Its error is by how much they miss the spots. False if that would be more than `tolerance`. */
bool mfq_fit_chart(const mfq_cutting *cutting, mfq_chart_fit *fit, double tolerance,
                   mfq_chart *chart);

#endif
