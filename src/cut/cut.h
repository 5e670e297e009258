/* What a box holds of a shape: the moments of its part of the domain, and a Gauss rule on its part
 * of the boundary.
 *
 * The moments come from the divergence theorem along one axis. Each point of the boundary, and of
 * the wet part of the box's top, has a line that reaches down to the floor. A line counts by the
 * upward component of the normal, so those outside the domain cancel. Where the boundary faces
 * upward throughout, nothing cancels, and the lines are a positive rule. */
#ifndef MFQ_CUT_CUT_H
#define MFQ_CUT_CUT_H

#include "cut/basis.h"
#include "cut/square.h"

/* Starts as zero, and may serve one box after another. */
typedef struct mfq_cut {
    mfq_bounds box;
    double moments[MFQ_BASIS_SIZE];
    double area;
    mfq_masses surfels, lines;
    double doubt,
        roundoff; /* by how much moments[0] may be off: for the accuracy, and by rounding */
} mfq_cut;

typedef enum mfq_cut_use {
    MFQ_CUT_RULES,   /* the domain's moments, and all surfels and lines */
    MFQ_CUT_DOMAIN,  /* the domain's moments, and a sample of the surfels */
    MFQ_CUT_BOUNDARY /* the boundary's moments, and a sample that is dense enough for a fit */
} mfq_cut_use;

/* Where the pieces of the boundary go, however they are found. */
typedef struct mfq_cutting {
    int dim;
    mfq_cut_use use;
    mfq_monomials basis;
    double accuracy; /* of the boundary's place, as a share of the box's diameter */
    double grain;    /* the rounding of a coordinate */
    double nudge;    /* by which the boundary is moved inward */
    mfq_square square;
    mfq_lobatto glance; /* a few points, which show that most boxes hold no boundary */

    mfq_cut *cut;
    int axis;               /* of the lines */
    double floor, top;      /* their least and greatest reach, either way round */
    int64_t passed, stride; /* of the surfels, one in `stride` is kept */
    bool fits;              /* or else memory ran out */
} mfq_cutting;

/* For boxes within `bounds`. */
void mfq_cutting_start(mfq_cutting *cutting, int dim, const mfq_bounds *bounds, int degree,
                       double accuracy, mfq_cut_use use);

/* Empties a cut, and makes it the present one. */
void mfq_cutting_open(mfq_cutting *cutting, const mfq_bounds *box, mfq_cut *cut);

/* Lets the lines grow along an axis of a box, towards its upper or its lower face. */
void mfq_aim_lines(mfq_cutting *cutting, const mfq_bounds *box, int axis, bool is_upward);

/* A point of the boundary in the box, and one of the top or of the boundary beyond it. */
void mfq_add_surfel(mfq_cutting *cutting, mfq_surfel surfel, double weight);
void mfq_add_top(mfq_cutting *cutting, mfq_surfel surfel, double weight);

/* Such a point where another body touches this one, or one that is a surfel already. */
void mfq_add_line(mfq_cutting *cutting, mfq_surfel surfel, double weight);

/* A box that lies in the domain. */
void mfq_add_whole(mfq_cutting *cutting, const mfq_bounds *part);

/* Keeps the lists short, unless all is wanted. Nothing from before can then be taken back. */
void mfq_thin_cut(mfq_cutting *cutting);

/* Completes the moments. */
void mfq_close_cut(mfq_cutting *cutting);

void mfq_cut_free(mfq_cut *cut);

#endif
