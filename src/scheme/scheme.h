/* What the schemes share. Each turns a request into the blocks of A. */
#ifndef MFQ_SCHEME_SCHEME_H
#define MFQ_SCHEME_SCHEME_H

#include "base/job.h"
#include "base/sort.h"
#include "scheme/operator.h"
#include "system/team.h"

enum { MFQ_MIN_ORDER = 2, MFQ_MAX_ORDER = 10 };

/* How many equations the nodes can bear, and how firmly. */
typedef struct mfq_resolution {
    /* For MFD. */
    bool has_wide_stencils; /* and a coarse X; or else both are as in the paper */
    double free_share;      /* of the useful unknowns, those whose weight is sought */

    /* For BSP. */
    double knot_ratio;     /* the knot spacing, in coarse spacings */
    bool fits_knots;       /* to the boundary's walls */
    double most_equations; /* with more, the nodes are too few */
    /* They are imposed up to this share of the squared truncation error of knots so many times
     * wider. */
    double softness, widening;
} mfq_resolution;

/* It must outlive the system that is built from it. */
typedef struct mfq_request {
    const mfq_survey *survey;
    mfq_operator identity;
    const double *size; /* of each unknown: A's column is that of the weight divided by its size */
    mfq_resolution resolution;
    mfq_variants variants; /* valid, and in the user's units */
    int order;
    double coarsening; /* of the scheme's usual spacing */
    mfq_team *team;    /* or NULL */
} mfq_request;

/* Fails with MFQ_TOO_FEW_NODES if the nodes cannot carry the order. */
typedef mfq_status mfq_scheme(const mfq_request *request, mfq_job *job, mfq_system **out);

/* A system whose blocks have their columns and centres, and room in entry_start. Terms with one
 * key form a block, or several if they are more than `max_columns`. Sorts `keyed`. */
mfq_status mfq_group_terms(const mfq_request *request, int64_t count, mfq_keyed *keyed,
                           int max_columns, mfq_system **out);

/* h for knots and grids, which are as fine everywhere. */
static inline double mfq_uniform_spacing(const mfq_request *request)
{
    return request->variants.spacing > 0 ? request->variants.spacing / request->survey->cloud->unit
                                         : request->survey->coarse_spacing;
}

#endif
