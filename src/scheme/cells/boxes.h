/* A tree of boxes over the cloud. Each is halved along one axis after another, until it is a few
 * spacings wide or lies outside the domain. */
#ifndef MFQ_SCHEME_CELLS_BOXES_H
#define MFQ_SCHEME_CELLS_BOXES_H

#include "base/memory.h"
#include "survey/survey.h"

typedef struct mfq_box {
    double low[3], high[3];
} mfq_box;

typedef enum mfq_wetness { MFQ_DRY, MFQ_WET, MFQ_CUT } mfq_wetness; /* outside, inside, or both */

typedef struct mfq_branch {
    mfq_box box;
    mfq_wetness wetness;
    int32_t child; /* the lower of two, or 0 in a leaf */
    int32_t axis;  /* along which they are halved */

    /* In a leaf: the mean spacing, its points in `points`, and in `faces` those that may cut it. */
    float spacing;
    int32_t first_point, points, first_face, faces;
} mfq_branch;

/* Starts as zero. */
typedef struct mfq_boxes {
    MFQ_LIST(mfq_branch) branches; /* the root first */
    int32_t *points;
    MFQ_LIST(int32_t) faces;
} mfq_boxes;

/* `side` is in spacings. mfq_boxes_free() must follow, after a failure too. */
mfq_status mfq_boxes_create(const mfq_survey *survey, double side, mfq_boxes *boxes);
void mfq_boxes_free(mfq_boxes *boxes);

/* Whether the boundary that a face stands for may meet a box, which may be flat. Yes costs only
 * time, and a wrong no ruins the rule, so the answer is generous. */
bool mfq_may_cut(const mfq_survey *survey, int64_t face, const mfq_box *box);

/* Whether a box that no face cuts is inside. If it is too near the boundary to tell, MFQ_CUT. */
mfq_wetness mfq_wetness_of(const mfq_survey *survey, const mfq_box *box);

static inline void mfq_box_centre(const mfq_box *box, double *centre)
{
    for (int k = 0; k < 3; k++)
        centre[k] = (box->low[k] + box->high[k]) / 2;
}

#endif
