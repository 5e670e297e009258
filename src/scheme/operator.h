/* The integral identity that the equations discretise.
 *
 * A field has `width` components, each a sum of basis functions phi. The identity says that a sum
 * of terms vanishes for every field. Each unknown has a term, and so has each point of a known
 * rule: for each component, a combination of phi's value and derivatives at that place. */
#ifndef MFQ_SCHEME_OPERATOR_H
#define MFQ_SCHEME_OPERATOR_H

#include "base/space.h"
#include "survey/survey.h"

typedef struct mfq_functional {
    double value, gradient[MFQ_MAX_DIM], laplacian;
} mfq_functional;

/* Terms like those of faces, whose weights are known. They make a right-hand side. */
typedef struct mfq_known_terms {
    int64_t count;
    double *points, *weights; /* in the cloud's units, and in one allocation */
    const double *normals;
    mfq_polyhedron solid; /* that they bound, in the cloud's units, if it is known */
} mfq_known_terms;

typedef struct mfq_operator {
    int width;
    int derivatives; /* 1, or 2 if any functional has a Laplacian */
    /* These set the non-zero coefficients of a term's `width` functionals, times `size`. */
    void (*on_face)(int dim, const double *normal, double size, mfq_functional *out);
    void (*on_y)(const mfq_survey *survey, int64_t unknown, double size, mfq_functional *out);
    mfq_known_terms known; /* numbered on from the unknowns */
} mfq_operator;

/* sum w div F - sum v F.normal = 0 */
mfq_operator mfq_divergence(int dim);

/* sum w Laplacian u - sum v normal . grad u = 0 */
mfq_operator mfq_elliptic(void);

/* In space:      sum v normal . curl G - sum u G . tangent = 0
 * In the plane:  sum v dg/ds - sum u (+-g) = 0, with + where the curve ends, - where it starts */
mfq_operator mfq_stokes(int dim);

static inline const double *mfq_term_position(const mfq_cloud *cloud, const mfq_operator *identity,
                                              int64_t term)
{
    return term < cloud->unknowns ? mfq_position(cloud, term)
                                  : identity->known.points + (term - cloud->unknowns) * cloud->dim;
}

/* A term's functionals, times a weight. */
static inline void mfq_describe_weighted(const mfq_survey *survey, const mfq_operator *identity,
                                         int64_t term, double weight, mfq_functional *out)
{
    const int64_t known = term - survey->cloud->unknowns;
    for (int k = 0; k < identity->width; k++)
        out[k] = (mfq_functional){0};
    if (known >= 0)
        identity->on_face(survey->dim, identity->known.normals + known * survey->dim, weight, out);
    else if (term < survey->cloud->faces)
        identity->on_face(survey->dim, mfq_normal(survey->cloud, term), weight, out);
    else
        identity->on_y(survey, term, weight, out);
}

/* The same times its known weight, or its unknown's entry of `size`. */
static inline void mfq_describe(const mfq_survey *survey, const mfq_operator *identity,
                                const double *size, int64_t term, mfq_functional *out)
{
    const int64_t known = term - survey->cloud->unknowns;
    mfq_describe_weighted(survey, identity, term,
                          known < 0 ? size[term] : identity->known.weights[known], out);
}

#endif
