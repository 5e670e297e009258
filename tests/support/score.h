/* The paper's integrands, and the errors of a rule. */
#ifndef MFQ_TESTS_SCORE_H
#define MFQ_TESTS_SCORE_H

#include "support/cloud.h"
#include "support/domain.h"

/* Integrands. Runge's context is its centre, a wave's is the wave, and Franke's is not read. */
typedef double (*integrand)(const void *context, int dim, const double *x);
double runge_at(const void *centre, int dim, const double *x);
double franke_at(const void *unused, int dim, const double *x); /* in 3D, Renka's */
double wave_at(const void *f, int dim, const double *x);

/* The sums over Y and over Z, in extended precision. */
integrals rule_apply(const cloud *nodes, const rule *weights, integrand f, const void *context);

/* A figure is NaN where the domain does not know the integral. */
typedef struct score {
    double f1, g1;           /* relative errors for Runge's function: domain, boundary */
    double f2, g2;           /* and for Franke's */
    double volume, boundary; /* and for 1 */
    double k_w, k_v;         /* sum |w| and sum |v|, over the true measures */
} score;

score score_rule(const domain *shape, const cloud *nodes, const rule *weights);

/* The errors for a wave, relative to the volume and to the boundary's measure. */
integrals score_wave(const domain *shape, const cloud *nodes, const rule *weights, const wave *f);

/* Over several seeds: the root mean square of each error, and the mean of K_w and of K_v. */
score score_over_seeds(int count, const score *scores);

/* The geometric mean of f1, g1, f2 and g2. */
double score_mean_error(const score *errors);

/* The order of convergence of f1, g1, f2 and g2: the slope of a least-squares line through
 * log(error) against log(spacing). Errors at the level of rounding are left out, and the order is
 * NaN if that leaves fewer than two. */
score score_orders(int count, const double *spacings, const score *errors);

/* The paper's errors and K_w for MFD of order 5 on the ellipse, with the perimeter given, by kind
 * of nodes. Its advancing front stands for Poisson disk nodes. The spacing gives as many nodes. */
extern const score paper_ellipse_scores[NODE_KINDS];
extern const double paper_ellipse_spacing;

#endif
