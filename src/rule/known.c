#include "rule/known.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"
#include "rule/domain.h"
#include "rule/surface_fit.h"
#include "scheme/scheme.h"
#include "survey/faults/faults.h"

#include <string.h>

enum { PROBES = 8 };
/* Of the probes, in spacings: about the shortest wave that the equations resolve. */
static const double probe_wavelength = 12;
/* The singular values that are given up, over the known rule's error. Less leaves large weights,
 * and more costs accuracy. */
static const double cutoff_per_error = 0.5;

/* The known rule's relative error in the flux of a shear wave. That flux is 0 through any closed
 * boundary, since the wave has no divergence. */
static double probe_error(const mfq_known *known, double wave_number, mfq_random *random)
{
    const mfq_cloud *points = &known->cloud;
    const int dim = points->dim;
    double along[MFQ_MAX_DIM];
    double across[MFQ_MAX_DIM];
    for (int k = 0; k < dim; k++) {
        along[k] = mfq_random_uniform(random) - 0.5;
        across[k] = mfq_random_uniform(random) - 0.5;
    }
    const double overlap = mfq_dot(dim, along, across) / mfq_dot(dim, along, along);
    for (int k = 0; k < dim; k++)
        across[k] -= overlap * along[k];
    const double frequency = wave_number / mfq_norm(dim, along);
    const double phase = 2 * MFQ_PI * mfq_random_uniform(random);

    double flux = 0;
    double area = 0;
    for (int64_t g = 0; g < points->faces; g++) {
        flux += known->weights[g] * mfq_dot(dim, across, mfq_normal(points, g)) *
                cos(frequency * mfq_dot(dim, along, mfq_position(points, g)) + phase);
        area += fabs(known->weights[g]);
    }
    return area > 0 ? flux / (area * mfq_norm(dim, across)) : 0;
}

/* L takes fields without divergence to nearly 0, so only huge weights could match the known rule's
 * errors on them. The equations are therefore imposed no better than that rule is. */
static double find_softness(const mfq_known *known, const mfq_cloud *cloud)
{
    const double wave_number = 2 * MFQ_PI / (probe_wavelength * cloud->coarse_spacing);
    mfq_random random = {0};
    double mean_square = 0;
    for (int probe = 0; probe < PROBES && cloud->dim > 1; probe++)
        mean_square += mfq_power(probe_error(known, wave_number, &random), 2) / PROBES;
    return cutoff_per_error * cutoff_per_error * mean_square;
}

mfq_status mfq_known_create(const mfq_call *call, const mfq_cloud *cloud, mfq_known *known)
{
    const int dim = cloud->dim;
    const mfq_nodes *nodes =
        call->variants.boundary_nodes ? call->variants.boundary_nodes : call->nodes;
    const int64_t count = nodes->nz + cloud->unknowns - cloud->faces;
    double *points = mfq_calloc(2 * count * dim, sizeof *points); /* and then the normals */
    *known = (mfq_known){.cloud = {.dim = dim,
                                   .radius = cloud->radius,
                                   .count = count,
                                   .boundary_count = nodes->nz,
                                   .points = points,
                                   .faces = nodes->nz,
                                   .face_points = points,
                                   .unknowns = count,
                                   .point_of = mfq_alloc(count, sizeof(int64_t))},
                         .weights = mfq_alloc(count, sizeof(double))};
    if (!points || !known->cloud.point_of || !known->weights)
        return mfq_out_of_memory("copying the known boundary rule");

    double *normals = known->cloud.normals = points + count * dim;
    memcpy(normals, nodes->normals, (size_t)(nodes->nz * dim) * sizeof *normals);
    if (cloud->is_surface) /* whose weights are sought */
        memcpy(normals + nodes->nz * dim, cloud->normals,
               (size_t)(cloud->unknowns * dim) * sizeof *normals);
    mfq_move_into_cloud(cloud, nodes->nz, nodes->z, points);
    for (int64_t j = 0; j < nodes->nz; j++) {
        known->weights[j] = call->variants.boundary_weights[j] / mfq_power(cloud->unit, dim - 1);
        if (!(mfq_norm(dim, points + j * dim) < 2 * sqrt(dim)))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "point %" PRId64 " of variants.boundary_nodes is far from all nodes; "
                            "give a rule on the same boundary, in the same units",
                            j);
    }
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++)
        memcpy(points + (nodes->nz + u - cloud->faces) * dim, mfq_position(cloud, u),
               (size_t)dim * sizeof *points);
    for (int64_t i = 0; i < count; i++)
        known->cloud.point_of[i] = i;
    known->softness = find_softness(known, cloud);
    return MFQ_OK;
}

void mfq_known_free(mfq_known *known)
{
    mfq_free(known->cloud.points);
    mfq_free(known->cloud.point_of);
    mfq_free(known->weights);
}

static void copy_v(const mfq_call *call, const mfq_cloud *cloud, double *x)
{
    for (int r = 0; r < call->rules; r++, x += cloud->unknowns)
        for (int64_t j = 0; j < call->nodes->nz; j++)
            x[cloud->z_unknown[j]] +=
                call->variants.boundary_weights[j] / mfq_power(cloud->unit, cloud->dim - 1);
}

mfq_status mfq_known_rule(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    /* Where another rule stands for the boundary, Z need not describe it well. */
    const bool is_on_z = !call->variants.boundary_nodes;
    mfq_status status = is_on_z ? mfq_refuse_faults(cloud, false) : MFQ_OK;
    if (!status)
        status = mfq_whole_rule(call, cloud, x);
    if (!status && !is_on_z)
        return mfq_fit_surface(call, cloud, x);
    if (!status)
        copy_v(call, cloud, x);
    return status;
}
