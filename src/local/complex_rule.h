/* The rule on a complex: the sum of its clusters' rules. docs/cells.md explains it. */
#ifndef MFQ_LOCAL_COMPLEX_RULE_H
#define MFQ_LOCAL_COMPLEX_RULE_H

#include "base/job.h"
#include "local/complex.h"

typedef struct mfq_complex_request {
    int order, companions;
    bool is_flat; /* the curved facets are passed over */
    bool is_positive;
    const bool *is_barred; /* of each node: it is to get no weight; or NULL */
} mfq_complex_request;

/* Starts zeroed. Whatever a call returns, the owner frees `weights`. */
typedef struct mfq_complex_rule {
    double *weights; /* node by node: the rule's, and what each companion adds to that */
    int order;       /* that most clusters reach */
    int64_t clusters, equations;
    double error; /* to expect for a smooth integrand of the size 1 */
    double least_size, greatest_size;
    double lift_error; /* the part of the error that positive weights cost */
} mfq_complex_rule;

/* Companions show an error that all places share by adding it with this sign. */
static inline double mfq_sign_of_companion(int companion)
{
    return companion % 2 ? -1 : 1;
}

/* About the most that a rule takes at once. */
double mfq_complex_rule_bytes(const mfq_complex *complex, const mfq_complex_request *request);

mfq_status mfq_find_complex_rule(const mfq_complex *complex, const mfq_complex_request *request,
                                 mfq_job *job, mfq_complex_rule *rule);

#endif
