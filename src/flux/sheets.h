/* Sheets: the smooth stretches of the boundary, as a graph on the faces that can be walked. */
#ifndef MFQ_FLUX_SHEETS_H
#define MFQ_FLUX_SHEETS_H

#include "survey/survey.h"

typedef struct mfq_sheets {
    const mfq_survey *survey;
    bool *at_edge;   /* of each face: its sheet ends there */
    int64_t *walked; /* the faces of the last walk */
    bool *reached;   /* all false between walks */
} mfq_sheets;

/* mfq_sheets_free() must follow, after a failure too. */
mfq_status mfq_find_sheets(const mfq_survey *survey, mfq_sheets *sheets);
void mfq_sheets_free(mfq_sheets *sheets);

/* Walks outwards from a face, and on from each face for which `goes_on` is true. Lists those in
 * sheets->walked, and returns their number. */
typedef bool (*mfq_walker)(void *context, int64_t face);
int64_t mfq_walk_sheet(mfq_sheets *sheets, int64_t start, mfq_walker goes_on, void *context);

#endif
