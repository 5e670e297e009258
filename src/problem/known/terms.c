#include "problem/known/terms.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"
#include "problem/tuning.h"

enum { PROBES = 8 };

/* The known rule's relative error in the flux of a shear wave. That flux is 0 through any closed
 * boundary, since the wave has no divergence. */
static double probe_error(int dim, const mfq_known_terms *known, double wave_number,
                          mfq_random *random)
{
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
    for (int64_t g = 0; g < known->count; g++) {
        flux += known->weights[g] * mfq_dot(dim, across, known->normals + g * dim) *
                cos(frequency * mfq_dot(dim, along, known->points + g * dim) + phase);
        area += fabs(known->weights[g]);
    }
    return area > 0 ? flux / (area * mfq_norm(dim, across)) : 0;
}

/* L takes fields without divergence to nearly 0, so only huge weights could match the known rule's
 * errors on them. The equations are therefore imposed no better than that rule is. */
static double find_softness(const mfq_known_terms *known, const mfq_survey *survey)
{
    const double wave_number = 2 * MFQ_PI / (probe_wavelength * survey->coarse_spacing);
    mfq_random random = {0};
    double mean_square = 0;
    for (int probe = 0; probe < PROBES && survey->dim > 1; probe++)
        mean_square += mfq_power(probe_error(survey->dim, known, wave_number, &random), 2) / PROBES;
    return cutoff_per_error * cutoff_per_error * mean_square;
}

mfq_status mfq_add_known_facets(const mfq_call *call, mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    const mfq_polyhedron *given = call->known.solid;
    mfq_polyhedron *own = &piece->identity.known.solid;
    const int64_t corrections = given->first_correction ? given->first_correction[given->count] : 0;
    *own = (mfq_polyhedron){
        given->count, mfq_copy(given->facets, given->count, sizeof *own->facets),
        corrections ? mfq_copy(given->first_correction, given->count + 1, sizeof(int64_t)) : NULL,
        mfq_copy(given->corrections, corrections, sizeof *own->corrections), given->is_curved};
    if (!own->facets || !own->corrections || (corrections > 0 && !own->first_correction))
        return mfq_out_of_memory("copying the facets");
    for (mfq_facet *facet = own->facets; facet < own->facets + own->count; facet++)
        for (mfq_xyz *corner = facet->corner; corner < facet->corner + 3; corner++)
            mfq_move_into_cloud(cloud, 1, corner->x, corner->x);
    for (mfq_correction *correction = own->corrections; correction < own->corrections + corrections;
         correction++) {
        mfq_move_into_cloud(cloud, 1, correction->foot.x, correction->foot.x);
        mfq_move_into_cloud(cloud, 1, correction->at.x, correction->at.x);
        correction->volume /= mfq_power(cloud->unit, cloud->dim);
    }
    return MFQ_OK;
}

mfq_status mfq_add_known_terms(const mfq_call *call, double sign, mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    const int dim = cloud->dim;
    const mfq_nodes *nodes = call->known.nodes ? call->known.nodes : call->nodes;
    double *points = mfq_alloc(nodes->nz * (dim + 1), sizeof *points);
    if (!points)
        return mfq_out_of_memory("copying the known boundary rule");
    mfq_known_terms *known = &piece->identity.known;
    *known =
        (mfq_known_terms){nodes->nz, points, points + nodes->nz * dim, .normals = nodes->normals};
    mfq_move_into_cloud(cloud, nodes->nz, nodes->z, points);
    for (int64_t j = 0; j < nodes->nz; j++) {
        known->weights[j] = sign * call->known.weights[j] / mfq_power(cloud->unit, dim - 1);
        if (!(mfq_norm(dim, points + j * dim) < 2 * sqrt(dim)))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "point %" PRId64 " of variants.boundary_nodes is far from all nodes; "
                            "give a rule on the same boundary, in the same units",
                            j);
    }
    piece->least_softness = find_softness(known, piece->survey);
    piece->resolution.fits_knots = false; /* a known rule cannot form stripes */
    return MFQ_OK;
}
