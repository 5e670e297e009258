/* A positive rule with given moments, on no more nodes than there are moments. */
#ifndef MFQ_CUT_BOXES_REDUCE_H
#define MFQ_CUT_BOXES_REDUCE_H

#include "cut/cut.h"

/* Candidates in one offer, for each moment. With half as many, half of the offers fail. */
enum { MFQ_CANDIDATES = 6 };

/* The doubles that a thread needs for so many moments. */
int64_t mfq_reduction_room(int moments);

/* Keeps the best of the nodes for the cut's moments, and weighs them. They are those that an
 * earlier call kept, and an offer. Returns the norm of the moments' errors. */
double mfq_reduce(const mfq_basis *basis, const mfq_cut *cut, double tolerance, int *count,
                  mfq_weighted_spot *nodes, double *room);

/* Likewise keeps the best of the cut's spots. There are `rows` moments: the basis's, and perhaps
 * those times each component of the normal. */
double mfq_reduce_spots(const mfq_basis *basis, int rows, double tolerance, mfq_cut *cut,
                        double *room);

#endif
