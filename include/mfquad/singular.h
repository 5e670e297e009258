/* Rules for a smooth function times a known singular one, as potentials and crack tips need them.
 */
#ifndef MFQUAD_SINGULAR_H
#define MFQUAD_SINGULAR_H

#include <mfquad/weights.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The function |x - point|^power, or log |x - point|. Start from MFQ_SINGULARITY_INIT. */
typedef struct mfq_singularity {
    size_t size;     /* sizeof(mfq_singularity), as the caller was compiled */
    double point[3]; /* inside, on the boundary or outside. In the plane, the third is not read. */
    double power;    /* above -dim */
    int is_log;      /* non-zero: the logarithm, and the power is not read */
    int reserved;    /* stays 0 */
} mfq_singularity;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_SINGULARITY_INIT \
    ([] { mfq_singularity init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_SINGULARITY_INIT {.size = sizeof(mfq_singularity)}
#endif
/* clang-format on */

/* Turns a domain's rule into one with  sum singular_w[i] f(y_i) ~ integral of f times the singular
 * function. That costs far less than the rule, which so can serve many points. With sides, the
 * first point costs a rule more, which the set keeps. There can be no period.
 *
 *   nodes        in      a set in 2 or 3 dimensions
 *   singularity  in      the function
 *   options      in      those of the weight call, or NULL if it had no sides
 *   w            in      the set's ny weights, from that call
 *   v            in      its nz weights
 *   singular_w   out     ny weights. It may be w itself.
 *   report       in/out  that call's, whose order is read and whose warnings may grow; or NULL
 *
 * On failure no output is touched, and mfq_last_error() gives the cause. */
MFQ_API mfq_status mfq_weights_singular(const mfq_nodes *nodes, const mfq_singularity *singularity,
                                        const mfq_options *options, const double *w,
                                        const double *v, double *singular_w, mfq_report *report);

#ifdef __cplusplus
}
#endif

#endif
