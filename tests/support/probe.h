/* The integrands by which a rule on a specimen is judged. */
#ifndef MFQ_TESTS_PROBE_H
#define MFQ_TESTS_PROBE_H

#include "support/specimen.h"

enum { PROBE_ONE, PROBE_SMOOTH, PROBE_PEAK, PROBES };

/* The warnings that tell a user not to trust the rule's accuracy. */
enum {
    ABOUT_ACCURACY = MFQ_WARNING_ORDER_LOWERED | MFQ_WARNING_UNSTABLE | MFQ_WARNING_INACCURATE |
                     MFQ_WARNING_OTHER_METHOD
};

/* 1, a function as smooth as the domain is large, or (1 + r^2 / width^2)^-2 about the centre. */
typedef struct probe {
    int kind;
    double centre[3], width;
} probe;

/* The peak stands at the focus, and is this many of the spacings there wide. */
probe probe_for(const specimen *set, int kind, double spacings);

double probe_at(const void *f, int dim, const double *x);
integrals probe_integrals(const specimen *set, const probe *f);

/* Of w and of v. On the boundary f is taken from the domain's side. */
integrals relative_errors(const cloud *nodes, const rule *weights, integrand f, const void *context,
                          integrals exact);

#endif
