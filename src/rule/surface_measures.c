/* A given area or rim length rescales its own weights, and the others too if they have no measure.
 * A given volume does so only in want of both, but is always checked. */
#include "rule/surface_measures.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sum.h"
#include "flux/check.h"
#include "rule/measures.h"
#include "survey/graph/rim.h"
#include "survey/surface/surface.h"

typedef struct measures {
    double area, rim, volume;
} measures;

/* Takes the weights to the user's units, and sums them. The volume is the flux of x / dim through
 * the shells that have no rim. */
static measures convert(const mfq_cloud *cloud, const bool *has_rim, double *x)
{
    const int dim = cloud->dim;
    for (int64_t u = 0; u < cloud->unknowns; u++)
        x[u] *= mfq_power(cloud->unit, u < cloud->faces ? dim - 1 : dim - 2);
    mfq_sum flux = {0};
    for (int64_t face = 0; face < cloud->faces; face++)
        if (!has_rim[cloud->shell_of[face]])
            mfq_add(&flux,
                    x[face] * mfq_dot(dim, mfq_position(cloud, face), mfq_normal(cloud, face)));
    return (measures){.area = mfq_tally_weights(cloud->faces, x).sum,
                      .rim = mfq_tally_weights(mfq_rim_count(cloud), x + cloud->faces).sum,
                      .volume = mfq_total(flux) * cloud->unit / dim};
}

static mfq_status check(mfq_call *call, const mfq_cloud *cloud, measures given, measures found)
{
    if (!isnormal(found.area) || !isfinite(found.volume))
        return mfq_fail(MFQ_INVALID_NODES,
                        "the surface is about %.0e across, so its measures are out of the range "
                        "of doubles; change the unit of length",
                        cloud->unit);
    const bool wrong = mfq_check_measure(call, "boundary measure", given.area, found.area) ||
                       mfq_check_measure(call, "rim length", given.rim, found.rim) ||
                       mfq_check_measure(call, "volume", given.volume, found.volume);
    return wrong ? MFQ_WRONG_MEASURE : MFQ_OK;
}

/* Returns the factor of the surface's weights. */
static double rescale(const mfq_cloud *cloud, measures given, measures found, double *x)
{
    const double by_volume = given.volume > 0 ? given.volume / found.volume : 1;
    const double by_rim = given.rim > 0 ? given.rim / found.rim : by_volume;
    const double by_area = given.area > 0 ? given.area / found.area : by_rim;
    for (int64_t u = 0; u < cloud->unknowns; u++)
        x[u] *= u < cloud->faces || given.rim == 0 ? by_area : by_rim;
    return by_area;
}

mfq_status mfq_apply_surface_measures(mfq_call *call, const mfq_cloud *cloud, double rim_length,
                                      double *x, double *volume)
{
    bool *has_rim = mfq_calloc(cloud->shells, sizeof *has_rim);
    if (!has_rim)
        return mfq_out_of_memory("scaling the rule");
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++)
        has_rim[mfq_component_of(cloud, u)] = true;

    const measures given = {call->options.boundary_measure, rim_length, call->options.volume};
    const measures found = convert(cloud, has_rim, x);
    const mfq_status status = check(call, cloud, given, found);
    if (!status)
        *volume = found.volume * rescale(cloud, given, found, x);
    for (int r = 1; r < call->rules && !status; r++) {
        x += cloud->unknowns;
        rescale(cloud, given, convert(cloud, has_rim, x), x);
    }
    mfq_free(has_rim);
    return status;
}
