/* A chart: a domain within one box, as a few smooth sides. Each side is the zero set of a
 * polynomial that rises outward, and the signs of these tell whether a point is inside. */
#ifndef MFQ_CUT_CHART_H
#define MFQ_CUT_CHART_H

#include "cut/cut.h"

enum { MFQ_MOST_LEVELS = MFQ_MOST_CURVES - 1 };

typedef struct mfq_chart {
    mfq_bounds box; /* the polynomials' cube */
    int count;
    double error; /* as a distance: a side that passes a face of the box by less only touches it */
    mfq_poly level[MFQ_MOST_LEVELS];
    unsigned twins[MFQ_MOST_LEVELS]; /* the set of the sides that lie back to back with each */
    uint64_t inside; /* bit s tells of the points at which just the set s of levels is negative */
} mfq_chart;

static inline bool mfq_chart_holds(const mfq_chart *chart, unsigned negative)
{
    return chart->inside >> negative & 1;
}

/* Adds all that is in the chart's box to the present cut. Where creases run, they may be off by
 * `tolerance`. False if the box must be smaller for that; the cut may then have got a part. */
bool mfq_cut_chart(mfq_cutting *cutting, const mfq_chart *chart, double tolerance);

/* The same chart on a box within its own. */
void mfq_chart_part(int dim, const mfq_chart *chart, const mfq_bounds *box, mfq_chart *part);

/* Keeps the linear part of each level, which makes any chart fit for cutting. */
void mfq_flatten_chart(mfq_chart *chart);

#endif
