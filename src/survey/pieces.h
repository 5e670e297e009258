/* Pieces: the connected parts of the domain. The equations leave each a scale of its own, so each
 * gets its own rule. */
#ifndef MFQ_SURVEY_PIECES_H
#define MFQ_SURVEY_PIECES_H

#include "nodes/cloud.h"

typedef struct mfq_pieces {
    int64_t count;
    /* The cloud's unknowns, piece by piece and in their order. Both are NULL for one piece. */
    int64_t *start, *unknown;
} mfq_pieces;

/* Needs a surveyed cloud. */
mfq_status mfq_find_pieces(const mfq_cloud *cloud, mfq_pieces *pieces);
void mfq_pieces_free(mfq_pieces *pieces);

/* One piece as a node set in the cloud's coordinates. Its Z and then its Y are the piece's
 * unknowns. */
mfq_status mfq_piece_nodes(const mfq_cloud *cloud, const mfq_pieces *pieces, int64_t piece,
                           mfq_nodes **out);

#endif
