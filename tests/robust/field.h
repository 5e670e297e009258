/* What the tests on the nodes of simulation codes ask of a rule. Each check makes both the
 * automatic call and MFD's, with no options. */
#ifndef MFQ_TESTS_FIELD_H
#define MFQ_TESTS_FIELD_H

#include "support/grid.h"
#include "support/probe.h"
#include "support/testing.h"
#include "support/vertices.h"

/* Bounds on relative errors: for any sound set, and for one that resolves the integrand well. */
#define SOUND 3e-3
#define RESOLVED 1e-4

typedef struct demands {
    double smooth;           /* the bound for 1 and a smooth function, by w and by v */
    double peak, peak_width; /* if set, that for a peak of this width about the focus */
    bool may_warn;           /* the nodes are too few across the shape to rule a warning out */
    int holes;
} demands;

/* These print each miss, count it, and go on, so that one run shows them all. */
void check_field(const char *name, specimen set, demands wanted); /* frees the nodes */
void check_integrand(const char *name, const specimen *set, integrand f, double bound);
void check_spoiled(const char *name, cloud nodes, mfq_status expected); /* frees the nodes */

/* Fails the test if there was a miss since the last call. */
void assert_no_misses(void);

/* The unit square with `steps` along its bottom wall, and layers on that wall. */
specimen layered_square(int steps, double aspect, double growth, bool centred);

/* Of side 10 round a ball of radius 1/2, to which the nodes are graded. */
specimen ball_in_box(void);

#endif
