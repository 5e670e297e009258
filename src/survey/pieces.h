/* Pieces: the connected parts of a domain or a surface. The equations leave each a scale of its
 * own, so each gets its own rule. */
#ifndef MFQ_SURVEY_PIECES_H
#define MFQ_SURVEY_PIECES_H

#include "survey/survey.h"

typedef struct mfq_pieces {
    int64_t count;
    /* The cloud's unknowns, piece by piece and in their order. NULL if one piece is the whole. */
    int64_t *start, *unknown;
    int64_t *place; /* of each unknown in its piece's list, or -1 if it is in none */
} mfq_pieces;

/* The pieces of a domain. mfq_pieces_free() must follow, after a failure too. */
mfq_status mfq_find_pieces(const mfq_survey *survey, mfq_pieces *pieces);
void mfq_pieces_free(mfq_pieces *pieces);

/* Completes `pieces`, which comes with its count, and with each unknown's piece or -1 in `place`.
 */
mfq_status mfq_list_pieces(int64_t unknowns, mfq_pieces *pieces);

#endif
