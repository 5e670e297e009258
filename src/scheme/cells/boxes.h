/* A tree of boxes over the cloud. Each is halved along one axis after another, until it is a few
 * spacings wide or lies outside the domain. */
#ifndef MFQ_SCHEME_CELLS_BOXES_H
#define MFQ_SCHEME_CELLS_BOXES_H

#include "base/memory.h"
#include "base/space.h"
#include "scheme/operator.h"

typedef enum mfq_wetness { MFQ_DRY, MFQ_WET, MFQ_CUT } mfq_wetness; /* outside, inside, or both */

/* What is known of the boundary, as a list of items: tiles, facets, or the points of a rule. */
typedef struct mfq_outline mfq_outline;
struct mfq_outline {
    const mfq_survey *survey;
    const mfq_known_terms *known;
    int64_t count;
    /* If an item does not matter to a box, it matters to no part of that. */
    bool (*matters)(const mfq_outline *outline, int32_t item, const mfq_bounds *box);
    mfq_wetness (*wetness)(const mfq_outline *outline, const mfq_bounds *box, int64_t count,
                           const int32_t *items);
};

typedef struct mfq_branch {
    mfq_bounds box;
    mfq_wetness wetness;
    int32_t child; /* the lower of two, or 0 in a leaf */
    int32_t axis;  /* along which they are halved */

    /* In a leaf: the mean spacing, its points in `points`, and its items in `items`. */
    float spacing;
    int32_t first_point, points, first_item, items;
} mfq_branch;

/* Starts as zero. */
typedef struct mfq_boxes {
    MFQ_LIST(mfq_branch) branches; /* the root first */
    int32_t *points;
    MFQ_LIST(int32_t) items;
} mfq_boxes;

/* `side` is in spacings. mfq_boxes_free() must follow, after a failure too. */
mfq_status mfq_boxes_create(const mfq_outline *outline, double side, mfq_boxes *boxes);
void mfq_boxes_free(mfq_boxes *boxes);

#endif
