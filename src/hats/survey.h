/* What the counts of the boxes and the boundary's nodes show, before any sheet is fitted. */
#ifndef MFQ_HATS_SURVEY_H
#define MFQ_HATS_SURVEY_H

#include "base/memory.h"
#include "hats/grid.h"

/* A box that the boundary may meet. */
typedef struct mfq_rim_box {
    int64_t box;
    int32_t nearest; /* of the boundary's nodes whose tangent plane meets it */
    /* From its sheets: the sets of its corners that are clearly in and outside, and of the boxes
     * around it that hold nodes of those. */
    uint8_t wet, dry;
    bool is_whole; /* after all */
    uint32_t joined;
    double area, miss; /* the second is times the first */
} mfq_rim_box;

typedef struct mfq_box_survey {
    const mfq_box_grid *grid;
    mfq_xyz *normals; /* in the order of the bins */
    MFQ_LIST(mfq_rim_box) rim;
    int32_t *rim_of;    /* of each box: 1 + its place in that list, or 0 */
    int32_t *corner_of; /* likewise among the corners of those boxes */
    int64_t corners;
    double density;            /* of Y in a box; 0 if no box is whole */
    double spacing, z_spacing; /* in boxes */
    bool is_even;
} mfq_box_survey;

/* mfq_box_survey_free() must follow, after a failure too. */
mfq_status mfq_survey_boxes(const mfq_box_grid *grid, const double *normals,
                            mfq_box_survey *survey);
void mfq_box_survey_free(mfq_box_survey *survey);

/* Even nodes leave no box empty, so the others lie outside. */
static inline bool mfq_is_whole(const mfq_box_survey *survey, int64_t box)
{
    return !survey->rim_of[box] && mfq_nodes_in(&survey->grid->y, box) > 0;
}

/* Once the rim's boxes have their corners: whether all agree on which are inside. */
bool mfq_is_watertight(const mfq_box_survey *survey);

#endif
