/* The cell scheme. Each cell gets a small rule for its part of the domain, and the rule is their
 * sum. Whole cells depend on no other. Cut cells share the unknown moments of their joints, and the
 * moments that make their changes least come from one system on the boundary alone.
 *
 * That system's sites are the joints and its blocks the cut cells' C'. So projecting their b on the
 * solutions of A x = 0 gives the least b + C lambda. */
#ifndef MFQ_SCHEME_CELLS_CELLS_H
#define MFQ_SCHEME_CELLS_CELLS_H

#include "scheme/scheme.h"

typedef struct mfq_cells mfq_cells;

typedef enum mfq_draft_kind { MFQ_OF_NULL_RULE, MFQ_OF_RULE, MFQ_OF_PULL } mfq_draft_kind;

/* Lays the cells, and the pattern of their system. With `uses_qr`, no cut cell forms a Gram matrix.
 * mfq_cells_destroy() must follow, after a failure too. The request must outlive the cells. */
mfq_status mfq_cells_create(const mfq_request *request, bool uses_qr, mfq_job *job,
                            mfq_cells **out);
void mfq_cells_destroy(mfq_cells *cells);

/* It belongs to the cells, and may have no sites. */
mfq_system *mfq_cells_system(const mfq_cells *cells);

/* How firmly the equations fix the scale: the wet interfaces for each cut cell, or infinity with a
 * known boundary. At 0, any multiple of a rule meets them. */
double mfq_cells_grip(const mfq_cells *cells);

/* Vectors over the unknowns, each with one over the system's. They are guesses of weights, for the
 * rule or for a right-hand side of zero; or pulls, whose responses are sought (see rule/pulls.h).
 */
typedef struct mfq_drafts {
    int count;
    mfq_draft_kind kind;
    double *x, *r;
} mfq_drafts;

/* Writes the system's x0 to r, which starts as zero. The first call computes its values too. */
mfq_status mfq_cells_reduce(mfq_cells *cells, mfq_drafts drafts, mfq_job *job);

/* Replaces x by the results, once r is projected. */
mfq_status mfq_cells_expand(mfq_cells *cells, mfq_drafts drafts, mfq_job *job);

/* Lifts the negative entries of a rule, by changes that each cell's equations allow by themselves.
 * Some may be left. `guess` is the first guess of the weights. */
mfq_status mfq_cells_make_positive(mfq_cells *cells, const double *guess, mfq_job *job, double *x);

#endif
