/* The nodes' volumes and their spacing, which both come from their cells.
 *
 * The spacing is that of the direction in which the nodes lie farthest apart. No scheme can resolve
 * more there, and the further nodes of a finer direction only add freedom. */
#ifndef MFQ_SURVEY_SPACING_H
#define MFQ_SURVEY_SPACING_H

#include "nodes/cloud.h"

/* All zero for a point that is not in Y. */
struct mfq_cell {
    double volume;
    float radius; /* to the farthest corner */
    float width;  /* see mfq_polytope_width(); only the radius is exact where the two are close */
};

/* The area of a face's tile, or the volume of a node's cell: a weight of low order. */
static inline double mfq_measure_of(const mfq_cloud *cloud, int64_t unknown)
{
    return unknown < cloud->faces ? mfq_face_area(cloud, unknown)
                                  : cloud->cells[cloud->point_of[unknown]].volume;
}

/* Sets cloud->cells and the spacings. Needs the tiles and the gaps. */
mfq_status mfq_find_spacing(mfq_cloud *cloud);

/* The width of the nearest interior node's cell, as a spacing. A long tile does not raise it. */
double mfq_spacing_behind(const mfq_cloud *cloud, int64_t face);

#endif
