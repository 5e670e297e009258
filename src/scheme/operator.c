#include "scheme/operator.h"

static void flux(int dim, const double *normal, double size, mfq_functional *out)
{
    for (int k = 0; k < dim; k++)
        out[k].value = -size * normal[k];
}

static void divergence(const mfq_survey *survey, int64_t unknown, double size, mfq_functional *out)
{
    (void)unknown;
    for (int k = 0; k < survey->dim; k++)
        out[k].gradient[k] = size;
}

mfq_operator mfq_divergence(int dim)
{
    return (mfq_operator){.width = dim, .derivatives = 1, .on_face = flux, .on_y = divergence};
}

static void slope(int dim, const double *normal, double size, mfq_functional *out)
{
    for (int k = 0; k < dim; k++)
        out->gradient[k] = -size * normal[k];
}

static void laplacian(const mfq_survey *survey, int64_t unknown, double size, mfq_functional *out)
{
    (void)survey, (void)unknown;
    out->laplacian = size;
}

mfq_operator mfq_elliptic(void)
{
    return (mfq_operator){.width = 1, .derivatives = 2, .on_face = slope, .on_y = laplacian};
}

/* normal . curl(phi e_k) is the component k of normal x grad phi. A curve has the last alone. */
static void curl(int dim, const double *normal, double size, mfq_functional *out)
{
    for (int k = dim == 2 ? 2 : 0; k < 3; k++, out++) {
        out->gradient[(k + 2) % 3] = size * normal[(k + 1) % 3];
        out->gradient[(k + 1) % 3] = -size * normal[(k + 2) % 3];
    }
}

static void along_rim(const mfq_survey *survey, int64_t unknown, double size, mfq_functional *out)
{
    const mfq_rim_node *node = mfq_rim_node_of(survey, unknown);
    for (int k = 0; k < (survey->dim == 2 ? 1 : 3); k++)
        out[k].value = -size * (survey->dim == 2 ? node->sense : node->tangent[k]);
}

mfq_operator mfq_stokes(int dim)
{
    return (mfq_operator){
        .width = dim == 2 ? 1 : 3, .derivatives = 1, .on_face = curl, .on_y = along_rim};
}
