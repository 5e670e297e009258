/* One attempt at a rule on one piece:  scheme -> blocks of A -> solve -> scale and check. */
#ifndef MFQ_RULE_ATTEMPT_H
#define MFQ_RULE_ATTEMPT_H

#include "flux/anchors.h"
#include "flux/check.h"
#include "flux/sources.h"
#include "rule/call.h"
#include "rule/known.h"
#include "rule/scale_rows.h"

enum { MFQ_INNER, MFQ_FILLING, MFQ_BEAMS, MFQ_GAUGES };

/* What all attempts on a piece share. */
typedef struct mfq_piece {
    const mfq_cloud *cloud;
    mfq_operator identity;
    double *size;  /* of each unknown; the rule has the least norm of weight / size */
    double *guess; /* of each weight / size */
    /* The kinds of field that may fix the scale. A domain's measures are known to their errors. */
    mfq_fields gauges[MFQ_GAUGES];
    mfq_field boundary, domain;
    mfq_anchors anchors;
    double least_softness; /* if positive, it is one that Cholesky's method reaches, and QR rests */

    /* These are zero but for variants. */
    mfq_scale_rows scale;
    mfq_known known;
    double slack; /* the system's, for a penalty */
} mfq_piece;

enum { MFQ_CELL_ORDER = 1 }; /* of the first guess as a rule, which needs no equations */

/* What differs between them. */
typedef struct mfq_plan {
    mfq_method method;
    int order;
    double coarsening;
} mfq_plan;

typedef struct mfq_rule {
    mfq_plan plan;
    /* For mfq_free(): a weight for each unknown in the cloud's units, and then each companion's.
     * They are scaled by the gauges and measures, unless a variant fixes the scale. */
    double *x;

    mfq_solver solver;
    bool at_floor; /* Cholesky's method cost digits */
    int64_t holes, equations, factor_entries;
    double factor_flops, bytes;

    double residual;
    double identity_error;
    double scale_error; /* of the fields that fixed the scale */
    double caution;     /* by this factor the two may overstate what was found */
    int64_t poor_point; /* of the cloud, around which the rule fails a local check; or -1 */
    double stability_w, stability_v;
} mfq_rule;

/* Succeeds with any rule, however poor. */
mfq_status mfq_attempt(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *rule);

#endif
