/* Where a picture's nodes fall on the page: the plane itself, or an oblique view of space. */
#ifndef MFQ_IO_WRITE_VIEW_H
#define MFQ_IO_WRITE_VIEW_H

#include "io/table/node_table.h"

typedef struct mfq_view {
    const mfq_node_table *nodes;
    mfq_bounds box;       /* the nodes' extent to the right, downward and toward the eye */
    double scale;         /* pixels for a unit of length */
    double width, height; /* in pixels */
} mfq_view;

typedef struct mfq_mark {
    double x, y;  /* in pixels from the top left */
    double depth; /* from 0 at the back to 1 at the front */
    double radius;
    int64_t row;
} mfq_mark;

/* Fits the nodes into a square of `size` pixels. */
mfq_view mfq_view_fit(const mfq_node_table *nodes, double size);
mfq_mark mfq_view_spot(const mfq_view *view, int64_t row);

/* Sets the radii. Spots in the plane nearly touch, however the spacing varies; spots in space
 * overlap, so that the front hides the back. */
mfq_status mfq_view_size_spots(const mfq_view *view, int64_t count, mfq_mark *spots);

/* The row's unit normal: to the right, downward and toward the eye. Zero for an interior node. */
mfq_xyz mfq_view_normal(const mfq_view *view, int64_t row);

#endif
