/* One smooth sheet of the boundary near a box: t + bend t^2 = height(r, s), in a frame whose t
 * points outward. The bend makes a sphere exact, and so spares the height most of a tight curve.
 *
 * Every box has such a fit, to hundreds of nodes. So its normal equations are read from their
 * moments, which costs far less than the QR of mfq_fit_height_to_surfels(). */
#ifndef MFQ_HATS_SHEET_H
#define MFQ_HATS_SHEET_H

#include "cut/implicit.h"
#include "geometry/height_fit.h"
#include "geometry/moments.h"
#include "hats/stencil.h"

enum { MFQ_SHEET_TABLE = (2 * MFQ_MOST_HEIGHT_DEGREE + 1) * (2 * MFQ_MOST_HEIGHT_DEGREE + 1) };

typedef struct mfq_sheet {
    const mfq_monomials *list; /* of the plane, even where the sheet is a curve */
    int dim;
    mfq_frame frame;
    double bend, height[MFQ_SHEET_TABLE];
    double miss; /* the root mean square, at the nodes */
} mfq_sheet;

/* Turns a stencil's offsets into a frame that has the same origin. */
void mfq_turn_stencil(const mfq_frame *frame, mfq_box_stencil *stencil);

/* Least squares on the positions and the normals, which the stencil's nodes index. The list, the
 * dimension and the frame are given, and the stencil is in that. False if they are no one sheet. */
bool mfq_fit_sheet(const mfq_xyz *normals, mfq_box_stencil *stencil, mfq_sheet *sheet);

/* Overwrites points in the sheet's frame, and leaves about their heights over it in `change`. */
void mfq_find_heights(const mfq_sheet *sheet, mfq_box_stencil *points);

/* Sets the one level of an implicit form whose box is given. */
void mfq_implicit_of_sheet(const mfq_cutting *cutting, const mfq_sheet *sheet,
                           mfq_box_stencil *room, mfq_implicit *implicit);

#endif
