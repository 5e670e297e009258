#include "mesh/smooth/distrust.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"

/* The greatest turn at the corners of a side's plate that are not on that side. */
static double turn_beside(const mfq_sectors *sectors, const double *turn_of_sector, int64_t side)
{
    const int64_t first = side - side % 4, end = mfq_end_of(sectors->plating, side);
    double most = 0;
    for (int64_t c = first; c < first + sectors->plating->plates.items[side / 4].corners; c++) {
        const double turn = c == side || c == end ? 0 : turn_of_sector[sectors->of_corner[c]];
        most = turn > most ? turn : most;
    }
    return most;
}

/* A fold without others beside it may be a ridge. A face of one plate between mild borders may be
 * part of a curve. And the normals have the errors of their fits. */
static mfq_distrust distrust_of(const mfq_sectors *sectors, const mfq_fitted *fitted,
                                const double *turn_of_sector, int64_t plate)
{
    const mfq_plating *plating = sectors->plating;
    const int corners = plating->plates.items[plate].corners;
    bool is_lone = true;
    double error = 0;
    for (int64_t c = 4 * plate; c < 4 * plate + corners; c++) {
        is_lone &= sectors->sector[sectors->of_corner[c]].has_border;
        error += fitted[sectors->of_corner[c]].error / corners;
    }
    double sharpest = 0, excess = 0, height = 0;
    for (int64_t side = 4 * plate; side < 4 * plate + corners; side++) {
        const int32_t twin = sectors->twin[side];
        const double turn = plating->mate[side] < 0 ? 0 : mfq_turn_at(plating, side);
        const double slope =
            twin < 0 && is_lone && turn < doubtful_turn ? turn / 2 : fmin(error, turn);
        if (slope > 0)
            height = fmax(height, slope * mfq_depth_behind(plating, side) / 4);
        if (twin < 0 || turn <= sharpest)
            continue;
        sharpest = turn;
        excess = 1 - error_safety / turn *
                         fmax(turn_beside(sectors, turn_of_sector, side),
                              turn_beside(sectors, turn_of_sector, twin));
    }
    return (mfq_distrust){excess > 0 ? excess : 0, height};
}

mfq_status mfq_find_distrust(const mfq_sectors *sectors, const mfq_fitted *fitted,
                             mfq_distrust *of_plate)
{
    double *turn_of_sector = mfq_alloc(sectors->count, sizeof *turn_of_sector);
    if (!turn_of_sector)
        return mfq_out_of_memory("fitting the boundary");
#pragma omp parallel
    {
#pragma omp for schedule(static)
        for (int64_t s = 0; s < sectors->count; s++) {
            double most = 0;
            for (int64_t i = sectors->start[s]; i < sectors->start[s + 1]; i++) {
                const int64_t side = sectors->corner[i];
                const double turn =
                    sectors->twin[side] < 0 ? 0 : mfq_turn_at(sectors->plating, side);
                most = turn > most ? turn : most;
            }
            turn_of_sector[s] = most;
        }
#pragma omp for schedule(static)
        for (int64_t plate = 0; plate < sectors->plating->plates.count; plate++)
            of_plate[plate] = distrust_of(sectors, fitted, turn_of_sector, plate);
    }
    mfq_free(turn_of_sector);
    return MFQ_OK;
}
