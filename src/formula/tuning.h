/* The tuned constants of bounding formulas. */
#ifndef MFQ_FORMULA_TUNING_H
#define MFQ_FORMULA_TUNING_H

#include "base/tuning.h"

/* Seven values along a line show all of an exponential or a sine whose argument varies by this
 * much, and all of a quotient whose divisor varies by the second factor. */
MFQ_TUNED(widest_argument, 6);
MFQ_TUNED(widest_ratio, 16);

/* A domain is sought within this distance of the origin. One that reaches a tenth of it is taken
 * for unbounded. */
MFQ_TUNED(farthest_part, 1e13);
/* Its box may be this share too wide on each side. The search tries the second number of terms. */
MFQ_TUNED(box_slack, 0.02);
MFQ_TUNED(searched_terms, 4e7);

#endif
