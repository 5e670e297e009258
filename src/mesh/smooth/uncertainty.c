#include "mesh/smooth/uncertainty.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"

/* The greatest turn at the corners of a side's subface that are not on that side. */
static double turn_beside(const mfq_fans *fans, const double *turn_of_fan, int64_t side)
{
    const int64_t first = side - side % 4, end = mfq_end_of(fans->surface, side);
    double most = 0;
    for (int64_t c = first; c < first + fans->surface->subfaces.items[side / 4].corners; c++) {
        const double turn = c == side || c == end ? 0 : turn_of_fan[fans->of_corner[c]];
        most = turn > most ? turn : most;
    }
    return most;
}

/* A fold without others beside it may be a ridge. A face of one subface between mild feature edges
 * may be part of a curve. And the normals have the errors of their fits. */
static mfq_uncertainty uncertainty_of(const mfq_fans *fans, const mfq_fitted *fitted,
                                      const double *turn_of_fan, int64_t subface)
{
    const mfq_surface_mesh *surface = fans->surface;
    const int corners = surface->subfaces.items[subface].corners;
    bool is_lone = true;
    double error = 0;
    for (int64_t c = 4 * subface; c < 4 * subface + corners; c++) {
        is_lone &= fans->fan[fans->of_corner[c]].on_feature;
        error += fitted[fans->of_corner[c]].error / corners;
    }
    double sharpest = 0, excess = 0, height = 0;
    for (int64_t side = 4 * subface; side < 4 * subface + corners; side++) {
        const int32_t twin = fans->twin[side];
        const double turn = surface->mate[side] < 0 ? 0 : mfq_turn_at(surface, side);
        const double slope =
            twin < 0 && is_lone && turn < doubtful_turn ? turn / 2 : fmin(error, turn);
        if (slope > 0)
            height = fmax(height, slope * mfq_depth_behind(surface, side) / 4);
        if (twin < 0 || turn <= sharpest)
            continue;
        sharpest = turn;
        excess = 1 - error_safety / turn *
                         fmax(turn_beside(fans, turn_of_fan, side),
                              turn_beside(fans, turn_of_fan, twin));
    }
    return (mfq_uncertainty){excess > 0 ? excess : 0, height};
}

mfq_status mfq_find_uncertainty(const mfq_fans *fans, const mfq_fitted *fitted,
                                mfq_uncertainty *of_subface)
{
    double *turn_of_fan = mfq_alloc(fans->count, sizeof *turn_of_fan);
    if (!turn_of_fan)
        return mfq_out_of_memory("fitting the boundary");
#pragma omp parallel
    {
#pragma omp for schedule(static)
        for (int64_t s = 0; s < fans->count; s++) {
            double most = 0;
            for (int64_t i = fans->start[s]; i < fans->start[s + 1]; i++) {
                const int64_t side = fans->corner[i];
                const double turn = fans->twin[side] < 0 ? 0 : mfq_turn_at(fans->surface, side);
                most = turn > most ? turn : most;
            }
            turn_of_fan[s] = most;
        }
#pragma omp for schedule(static)
        for (int64_t subface = 0; subface < fans->surface->subfaces.count; subface++)
            of_subface[subface] = uncertainty_of(fans, fitted, turn_of_fan, subface);
    }
    mfq_free(turn_of_fan);
    return MFQ_OK;
}
