/* One connected piece of any problem, as the search for its rule sees it, and such a rule. */
#ifndef MFQ_RULE_PIECE_H
#define MFQ_RULE_PIECE_H

#include "check/findings.h"
#include "flux/constraints.h"
#include "flux/normalisation.h"
#include "rule/call.h"
#include "scheme/scheme.h"

enum {
    MFQ_METHODS = 3,
    MFQ_DEFAULT_ORDER = 5,
    MFQ_GUESS_ORDER = 1 /* of the first guess as a rule, which needs no equations */
};

/* What differs between the attempts on a piece. */
typedef struct mfq_plan {
    mfq_method method;
    int order;
    double coarsening;
} mfq_plan;

typedef struct mfq_rule {
    mfq_plan plan;
    /* For mfq_free(): a weight for each unknown in the cloud's units, and then each companion's. */
    double *x;

    /* From the solve. */
    mfq_solver solver;
    double grip;   /* of the equations on the scale; if they have any, the normalisation only checks
                      it */
    double drift;  /* by which the equations alone missed the constraints, as a share of sum v */
    bool at_floor; /* Cholesky's method cost digits */
    int64_t equations, factor_entries;
    double factor_flops, bytes, residual;

    /* From the checks. */
    mfq_findings findings;
    double self_check;
    int64_t poor_point; /* of the cloud, around which the rule fails a local check; or -1 */
    double stability_w, stability_v;
} mfq_rule;

/* Equations row . x = target that fix the size of the weights, in place of the normalisation. */
typedef struct mfq_scale_rows {
    int64_t count;
    double *rows;  /* they act on weight / size, and have unit norm */
    double target; /* the first row's, which is positive; the others have none */
} mfq_scale_rows;

typedef struct mfq_piece mfq_piece;
struct mfq_piece {
    /* What is sought: the least norm of (weight / size - guess) that meets the identity. */
    const mfq_survey *survey;
    mfq_operator identity;
    double *size, *guess;
    mfq_constraints constraints;
    mfq_normalisation normalisation;
    mfq_scale_rows scale;
    double roughness; /* the relative error that scatter in the nodes causes, and no check shows */
    void (*check)(const mfq_piece *piece, mfq_rule *rule); /* adds to the checks that all have */

    /* Where the search starts, and how far it may go. */
    mfq_method methods[MFQ_METHODS + 1]; /* in the order in which they are tried, and then 0 */
    int order, least_order;
    bool may_coarsen;
    bool has_layers; /* whose weights must stay near their guess */
    bool has_slot;   /* across which splines would err */

    /* How the equations are set up and solved. */
    mfq_resolution resolution;
    mfq_variants variants;
    mfq_solver solver;
    double least_softness, most_softness, slack; /* see ridge.h */
    bool is_prescribed; /* by the user's variants: it is solved exactly, and may swing */
};

/* A piece with all the latitude that the options leave, and with room for its sizes and guess.
 * mfq_piece_free() must follow, after a failure too.
 */
mfq_status mfq_piece_create(const mfq_options *options, const mfq_survey *survey,
                            mfq_operator identity, mfq_piece *piece);
void mfq_piece_free(mfq_piece *piece);

/* Guesses an unknown's measure. Its size lies midway between that and the usual one, so that a
 * node in a crowd may take more than its own share. */
static inline void mfq_guess(mfq_piece *piece, int64_t unknown, double measure, double usual)
{
    piece->size[unknown] = measure > 0 ? sqrt(usual * measure) : 0;
    piece->guess[unknown] = piece->size[unknown] > 0 ? measure / piece->size[unknown] : 0;
}

#endif
