/* Where the boundary runs along the knots, it cuts slivers off a whole row of cells. Their splines
 * force large weights, which spread in stripes through the domain and cost up to two digits. So the
 * cells fill the box exactly, and their number is chosen to put other such walls on knots too.
 *
 * If most of the boundary is such walls, the rule becomes a product of rules on the axes, whose
 * errors add up from row to row instead of cancelling. Then the grid is tilted. */
#include "scheme/bsp/knots.h"

#include "base/fail.h"
#include "scheme/tuning.h"

enum { OTHER_COUNTS = 2 }; /* of cells that are tried, on each side of the usual */

static bool is_walled(const mfq_cloud *cloud)
{
    int64_t walls = 0;
    for (int64_t i = 0; i < cloud->faces * cloud->dim; i++)
        walls += fabs(cloud->normals[i]) > along_knots;
    return 2 * walls > cloud->faces;
}

static void tilt_axis(int dim, double *axis)
{
    for (int k = 0; k < dim; k++)
        for (int l = k + 1; l < dim; l++) {
            const double along = axis[k];
            axis[k] = cos(knot_tilt) * along - sin(knot_tilt) * axis[l];
            axis[l] = sin(knot_tilt) * along + cos(knot_tilt) * axis[l];
        }
}

typedef struct extent {
    double low, high;
} extent;

static void extend(int dim, const double *axis, int64_t count, const double *points, extent *range)
{
    for (int64_t i = 0; i < count; i++) {
        const double x = mfq_dot(dim, axis, points + i * dim);
        range->low = x < range->low ? x : range->low;
        range->high = x > range->high ? x : range->high;
    }
}

static extent extent_along(const mfq_request *request, const double *axis)
{
    const mfq_cloud *cloud = request->survey->cloud;
    extent range = {INFINITY, -INFINITY};
    extend(cloud->dim, axis, cloud->count, cloud->points, &range);
    extend(cloud->dim, axis, request->identity.known.count, request->identity.known.points, &range);
    return range;
}

/* The mean square of the share of a cell that is missing behind the faces along the knots. */
static double sliver_cost(const mfq_cloud *cloud, const double *axis, double low, double spacing)
{
    double sum = 0;
    int64_t parallel = 0;
    for (int64_t face = 0; face < cloud->faces; face++) {
        const double cosine = mfq_dot(cloud->dim, axis, mfq_normal(cloud, face));
        if (fabs(cosine) < along_knots)
            continue;
        const double place = (mfq_dot(cloud->dim, axis, mfq_position(cloud, face)) - low) / spacing;
        const double outwards = (cosine > 0 ? place : -place) - harmless_sliver;
        sum += mfq_power(ceil(outwards) - outwards, 2);
        parallel++;
    }
    return sum / (double)mfq_max(parallel, 1);
}

static double best_count(const mfq_cloud *cloud, const double *axis, extent range, double usual)
{
    double best = 1;
    double least_cost = INFINITY;
    for (int more = -OTHER_COUNTS; more <= OTHER_COUNTS; more++) {
        const double count = fmax(1, round(usual) + more);
        const double cost = mfq_power(log(count / usual) / dear_change, 2) +
                            sliver_cost(cloud, axis, range.low, (range.high - range.low) / count);
        if (cost < least_cost) {
            best = count;
            least_cost = cost;
        }
    }
    return best;
}

/* Lays the knots on axis k, which comes as a unit vector. Unless they are to be fitted, the fewest
 * cells that cover the cloud are centred on it. */
static mfq_status divide_axis(int k, bool is_fitted, mfq_knots *knots)
{
    const mfq_cloud *cloud = knots->request.survey->cloud;
    const extent range = extent_along(&knots->request, knots->axis[k]);
    const double length = range.high - range.low + six_digits * knots->spacing;
    const double usual = length / knots->spacing;
    if (!(usual < ldexp(1, 60 / cloud->dim)))
        return mfq_fail(MFQ_UNSUPPORTED,
                        "the domain is %.3g knot spacings long, too many for BSP; use MFD", usual);

    const double cells = is_fitted ? best_count(cloud, knots->axis[k], range, usual) : ceil(usual);
    const double spacing = is_fitted ? length / cells : knots->spacing;
    knots->cells[k] = (int64_t)cells;
    knots->low[k] = ((range.low + range.high) / spacing - cells) / 2;
    for (int l = 0; l < cloud->dim; l++)
        knots->axis[k][l] /= spacing;
    return MFQ_OK;
}

mfq_status mfq_place_knots(const mfq_request *request, mfq_knots *knots)
{
    *knots = (mfq_knots){.request = *request,
                         .spacing = request->resolution.knot_ratio * request->coarsening *
                                    mfq_uniform_spacing(request)};
    const bool is_fitted = request->resolution.fits_knots;
    const bool is_tilted = is_fitted && is_walled(request->survey->cloud);
    mfq_status status = MFQ_OK;
    for (int k = 0; k < request->survey->dim && !status; k++) {
        knots->axis[k][k] = 1;
        if (is_tilted)
            tilt_axis(request->survey->dim, knots->axis[k]);
        status = divide_axis(k, is_fitted, knots);
    }
    return status;
}
