/* A point deep in each hole in 2D, and each cavity in 3D. */
#ifndef MFQ_SURVEY_HOLES_H
#define MFQ_SURVEY_HOLES_H

#include "survey/balls.h"

typedef struct mfq_holes {
    int64_t count;     /* of those that are wide enough for the nodes to show a ball in them */
    mfq_ball *deepest; /* for mfq_free(), after a failure too */
} mfq_holes;

mfq_status mfq_find_holes(const mfq_survey *survey, mfq_holes *holes);

#endif
