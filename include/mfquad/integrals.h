/* Integrals to a tolerance, and where a fixed rule makes its error. */
#ifndef MFQUAD_INTEGRALS_H
#define MFQUAD_INTEGRALS_H

#include <mfquad/shapes.h>
#include <mfquad/weights.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes a function's values at `count` points, whose coordinates are interleaved in x. It runs on
 * the caller's thread. Return 0 to go on, or anything else to cancel. */
typedef int (*mfq_integrand)(void *context, int64_t count, const double *x, double *values);

/* Start from MFQ_GOAL_INIT. In every field, zero means "choose for me". */
typedef struct mfq_goal {
    size_t size;               /* sizeof(mfq_goal), as the caller was compiled */
    double tolerance;          /* on the error, relative to the integral. Default 1e-6. */
    double absolute_tolerance; /* an error that is small enough too, for an integral near 0 */
    int64_t max_nodes;         /* the most evaluations: from 20,000; default 2 million. */
    int64_t min_nodes;         /* so many are first spread evenly, to find a narrow peak */
    int over_boundary;         /* non-zero: integrate over the boundary, not the domain */
    int reserved;              /* stays 0 */
} mfq_goal;

/* Start from MFQ_ESTIMATE_INIT. */
typedef struct mfq_estimate {
    size_t size; /* sizeof(mfq_estimate), as the caller was compiled */
    double integral;
    double error;  /* an estimate of the absolute error, which is seldom too small */
    int64_t nodes; /* at which the integrand was evaluated, once each */
} mfq_estimate;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_GOAL_INIT ([] { mfq_goal init_{}; init_.size = sizeof init_; return init_; }())
#define MFQ_ESTIMATE_INIT ([] { mfq_estimate init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_GOAL_INIT {.size = sizeof(mfq_goal)}
#define MFQ_ESTIMATE_INIT {.size = sizeof(mfq_estimate)}
#endif
/* clang-format on */

/* Integrates a function over a shape. It adds nodes where the error is, until the goal is met. The
 * function's values must be finite, but it may have peaks, kinks, jumps and singularities.
 *
 *   shape      in   the domain
 *   integrand  in   the function
 *   context    in   for the integrand
 *   goal       in   or NULL for the defaults
 *   options    in   or NULL. Its order, threads and callbacks are used. A method, a solver,
 *                   measures, sides and variants are refused.
 *   result     out  the integral
 *
 * If the nodes or the digits run out first, it returns MFQ_NOT_CONVERGED and still writes its best
 * result. An error below 1e-11 of the integral of |integrand| meets any goal. */
MFQ_API mfq_status mfq_integrate_shape(const mfq_shape *shape, mfq_integrand integrand,
                                       void *context, const mfq_goal *goal,
                                       const mfq_options *options, mfq_estimate *result);

/* Spreads a rule's error over its nodes, to show where more of them would help.
 *
 *   points   in   the n nodes of the rule in 2 or 3 dimensions: Y, or Z
 *   values   in   the integrand there
 *   weights  in   w or v
 *   order    in   of the rule, or 0 for the default
 *   total    in   its error, as from mfq_integrate(); or 1 for shares
 *   errors   out  n numbers that are not negative, and sum to `total` */
MFQ_API mfq_status mfq_locate_error(int dim, int64_t n, const double *points, const double *values,
                                    const double *weights, int order, double total, double *errors);

#ifdef __cplusplus
}
#endif

#endif
