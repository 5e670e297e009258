/* A rule by hats in the making, and the two passes that make it: over the boxes at the boundary,
 * and then over the corners. A pass's step returns false where this scheme does not serve. */
#ifndef MFQ_HATS_WORK_H
#define MFQ_HATS_WORK_H

#include "cut/implicit_fit.h"
#include "hats/sheet.h"
#include "hats/survey.h"

/* Of one hat, for the search for voids and layers. */
typedef struct mfq_hat_note {
    float change; /* the root mean square of its weights' relative changes */
    float excess; /* of its nodes, each counted by its height, over what its volume would hold */
    float area;   /* under it, of the boundary */
} mfq_hat_note;

typedef struct mfq_hat_work {
    const mfq_box_grid *grid;
    mfq_box_survey *survey;
    int degree, v_degree;
    mfq_monomials solid, flat;      /* in the domain, and on a sheet */
    double allowed_miss, tolerance; /* of the sheets in the mean, and of any one */
    mfq_binned_rule w, v;
    double *moments;    /* of each hat at the rim's corners, about its corner */
    float *share;       /* of each node of Y: about how much of its own volume is inside */
    mfq_hat_note *note; /* of each corner */
} mfq_hat_work;

/* A thread's own. Starts as zero. */
typedef struct mfq_hat_room {
    mfq_box_stencil near, points;
    mfq_transfer on_solid, on_flat;
    mfq_demand demand;
    mfq_sheet sheet;
    mfq_cutting cutting;
    mfq_cut cut;
    mfq_implicit implicit;
    mfq_implicit_fit fit;
} mfq_hat_room;

static inline mfq_rim_box *mfq_rim_box_of(const mfq_hat_work *work, int64_t box)
{
    return work->survey->rim.items + work->survey->rim_of[box] - 1;
}

/* Fits and cuts a box of the rim, adds its v, and gives its corners their moments. */
bool mfq_work_on_box(const mfq_hat_work *work, int64_t box, mfq_hat_room *room);

/* Only fits it, which sets its miss for a unit of area. */
bool mfq_fit_box(const mfq_hat_work *work, int64_t box, mfq_hat_room *room);

/* Of one sheet in a share of the usual ball; infinite if there is none. */
double mfq_miss_of_sheet(const mfq_hat_work *work, int64_t box, double share, mfq_hat_room *room);

/* Gives the corners of a box the moments of the room's cut. */
void mfq_add_to_corners(const mfq_hat_work *work, int64_t box, mfq_hat_room *room);

/* Adds the w of a corner's hat. */
bool mfq_work_on_corner(const mfq_hat_work *work, int64_t corner, mfq_hat_room *room);

/* Moves the origin of `width` sets of moments, which lie side by side in the order of the list. */
static inline void mfq_shift_moments(const mfq_monomials *list, int degree, int axis, int width,
                                     const double *by, double *moments)
{
    for (int step = 0; step < degree; step++)
        for (int m = list->first[degree + 1] - 1; m >= list->first[step + 1]; m--)
            if (list->power[m][axis] > step)
                for (int i = 0; i < width; i++)
                    moments[m * width + i] -= by[i] * moments[list->lower[m][axis] * width + i];
}

#endif
