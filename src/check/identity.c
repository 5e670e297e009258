#include "check/identity.h"

enum { BUMPS = 2, PARTS = 16 };

/* The test functions are 1 / (1 + |x - c|^2), in units of the cloud's radius. Their centres lie on
 * no axis or diagonal, so that symmetry cancels no error. */
static const double centres[BUMPS][MFQ_MAX_DIM] = {{0.43, 0.29, -0.17, 0.11},
                                                   {-0.37, -0.53, 0.23, -0.31}};

/* The identity's sum for each bump in each component, and the absolute sum of all their terms. */
typedef struct balance {
    double sum[BUMPS][MFQ_MAX_DIM];
    double size;
} balance;

static void add_term(const mfq_survey *survey, const mfq_operator *identity, const double *x,
                     int64_t term, balance *sums)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    const double s = 1 / (cloud->radius * cloud->radius);
    mfq_functional functionals[MFQ_MAX_DIM] = {{0}};
    mfq_describe(survey, identity, x, term, functionals);
    for (int b = 0; b < BUMPS; b++) {
        double offset[MFQ_MAX_DIM];
        for (int k = 0; k < dim; k++)
            offset[k] = mfq_term_position(cloud, identity, term)[k] - cloud->radius * centres[b][k];
        const double value = 1 / (1 + s * mfq_dot(dim, offset, offset));
        const double slope = -2 * s * value * value;
        const double laplacian = slope * (dim - 4 * (1 - value));
        for (int f = 0; f < identity->width; f++) {
            const double part = functionals[f].value * value +
                                slope * mfq_dot(dim, functionals[f].gradient, offset) +
                                functionals[f].laplacian * laplacian;
            sums->sum[b][f] += part;
            sums->size += fabs(part);
        }
    }
}

double mfq_identity_error(const mfq_survey *survey, const mfq_operator *identity, const double *x)
{
    const int64_t terms = survey->cloud->unknowns + identity->known.count;
    balance parts[PARTS];
#pragma omp parallel for schedule(static)
    for (int part = 0; part < PARTS; part++) {
        balance sums = {0};
        for (int64_t u = terms * part / PARTS; u < terms * (part + 1) / PARTS; u++)
            add_term(survey, identity, x, u, &sums);
        parts[part] = sums;
    }

    double error = 0;
    double size = 0;
    for (int part = 0; part < PARTS; part++)
        size += parts[part].size;
    for (int b = 0; b < BUMPS; b++)
        for (int f = 0; f < identity->width; f++) {
            double sum = 0;
            for (int part = 0; part < PARTS; part++)
                sum += parts[part].sum[b][f];
            error += fabs(sum);
        }
    return error / size;
}
