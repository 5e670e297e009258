#include "hats/judge.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sum.h"
#include "hats/tuning.h"

static double area_of(const mfq_box_survey *s, double *miss)
{
    double area = 0;
    for (int64_t i = 0; i < s->rim.count; i++) {
        area += s->rim.items[i].area;
        *miss += s->rim.items[i].miss;
    }
    return area;
}

/* Whole hats and cut ones each have their usual change. The first show how much counts scatter. */
static const char *fault_of_hats(const mfq_hat_work *w, const mfq_job *job, int64_t *equations)
{
    const int64_t corners = w->grid->y.count > 0 ? w->grid->boxes : 0;
    double hats[2] = {0}, change[2] = {0}, variance = 0, excess = 0, area = 0;
    for (const mfq_hat_note *note = w->note; note < w->note + corners; note++) {
        const bool is_cut = note->area > 0;
        const double share = is_cut ? note->area : note->change > 0;
        hats[is_cut] += share;
        change[is_cut] += share * note->change;
        variance += is_cut ? 0 : note->excess * note->excess;
        excess += is_cut ? note->excess : 0;
        area += note->area;
        *equations += note->change > 0 ? w->solid.first[w->degree + 1] : 0;
    }
    const double layer = w->survey->density * w->survey->spacing,
                 deviation = sqrt(variance / hats[0]);
    double worst[2] = {0}, most_layers = 0;
    for (const mfq_hat_note *note = w->note; note < w->note + corners; note++) {
        const bool is_cut = note->area > 0;
        worst[is_cut] =
            fmax(worst[is_cut],
                 note->change /
                     fmax(least_void_change,
                          void_change * fmax(*change / *hats, change[is_cut] / hats[is_cut])));
        if (is_cut)
            most_layers = fmax(most_layers, (fabsf(note->excess) - spare_deviations * deviation) /
                                                (layer * fmax(0.3, note->area)));
    }
    if (corners > 0)
        mfq_trace(job,
                  "hats: changes of %.2g inside and %.2g at the boundary, at most %.2g and %.2g of "
                  "what is allowed; %.2g layers more there, at most %.2g",
                  change[0] / hats[0], change[1] / hats[1], worst[0], worst[1],
                  excess / (layer * area), most_layers);
    return fmax(worst[0], worst[1]) > 1 ? "the nodes may have a void"
           : most_layers > spare_layers || fabs(excess) > spare_layers * layer * area
               ? "the nodes have layers or a gap at the boundary"
               : NULL;
}

/* The fields e sin(k . x) and e cos(k . x) with e along k make about one wave over the grid. On a
 * surface alone, e is across k. Returns the error of the divergence theorem, for their size. */
static double error_on_wave(const mfq_hat_work *w, int turn, double area)
{
    const mfq_box_grid *grid = w->grid;
    const mfq_xyz way = point_unit(
        point_from(grid->dim, (double[]){0.8 - turn, 0.5 + 0.2 * turn, 0.3 - 0.9 * turn}));
    const mfq_xyz along = grid->y.count > 0 ? way : point_across(way),
                  k = point_times(
                      2 * MFQ_PI /
                          (double)mfq_max(grid->side[0], mfq_max(grid->side[1], grid->side[2])),
                      way);
    double error = 0;
    for (int64_t j = 0; j < grid->z.count; j++)
        error += w->v.x[j] * point_dot(along, w->survey->normals[j]) *
                 sin(point_dot(k, mfq_binned(&grid->z, j)) + turn);
    for (int64_t box = 0; box < grid->boxes && grid->y.count > 0; box++) {
        if (!mfq_nodes_in(&grid->y, box))
            continue;
        /* Within a box the phase varies so little that a short series serves. */
        const double phase = point_dot(k, mfq_middle_of(grid, box));
        double cosine = 0, sine = 0;
#pragma omp simd reduction(+ : cosine, sine)
        for (int32_t i = grid->y.start[box]; i < grid->y.start[box + 1]; i++) {
            const double t = point_dot(k, mfq_binned(&grid->y, i)) - phase, u = t * t;
            cosine += w->w.x[i] *
                      (1 - u * (1.0 / 2 - u * (1.0 / 24 - u * (1.0 / 720 - u * (1.0 / 40320)))));
            sine += w->w.x[i] * t * (1 - u * (1.0 / 6 - u * (1.0 / 120 - u * (1.0 / 5040))));
        }
        error -= point_norm(k) * (cosine * cos(phase + turn) - sine * sin(phase + turn));
    }
    return fabs(error) / area;
}

/* A shell that encloses a negative volume is a hole's. */
static mfq_status count_shells(const mfq_hat_work *w, mfq_hat_verdict *found)
{
    const mfq_box_survey *s = w->survey;
    const mfq_box_grid *grid = w->grid;
    int64_t *shell = mfq_alloc(s->rim.count, sizeof *shell);
    mfq_sum *volume = mfq_calloc(s->rim.count, sizeof *volume);
    for (int64_t i = 0; i < s->rim.count && shell; i++)
        shell[i] = i;
    const int64_t count = shell && volume ? s->rim.count : 0;
    for (int64_t i = 0; i < count; i++)
        for (int n = 0; n < 27; n++) {
            const int64_t other = s->rim.items[i].box + n % 3 - 1 +
                                  (n / 3 % 3 - 1) * grid->stride[1] + (n / 9 - 1) * grid->stride[2];
            if (s->rim.items[i].joined >> n & 1)
                mfq_join(shell, i, s->rim_of[other] - 1);
        }
    for (int64_t i = 0; i < count; i++)
        for (int32_t j = grid->z.start[s->rim.items[i].box];
             j < grid->z.start[s->rim.items[i].box + 1]; j++)
            mfq_add(volume + mfq_root(shell, i),
                    w->v.x[j] * point_dot(mfq_binned(&grid->z, j), s->normals[j]) / grid->dim);
    for (int64_t i = 0; i < count; i++) {
        found->pieces += mfq_total(volume[i]) > 0;
        found->holes += mfq_total(volume[i]) < 0;
        found->volume += mfq_total(volume[i]);
    }
    MFQ_FREE_ALL(shell, volume);
    return count > 0 ? MFQ_OK : mfq_out_of_memory("counting the pieces");
}

mfq_status mfq_judge_hats(const mfq_hat_work *w, int64_t own, const mfq_job *job,
                          mfq_hat_verdict *found)
{
    const mfq_status status = count_shells(w, found);
    if (status)
        return status;
    const double area = area_of(w->survey, &found->miss);
    found->w = mfq_tally_weights(w->w.count, w->w.x);
    found->v = mfq_tally_weights(w->v.count, w->v.x);
    found->fault = fault_of_hats(w, job, &found->equations);
    found->equations += w->survey->rim.count *
                        (w->grid->dim > 2 ? w->flat.first[w->v_degree + 1] : w->v_degree + 1);
    const double leak = w->w.count > 0 ? fabs(found->w.sum / found->volume - 1) : 0,
                 wave = error_on_wave(w, 0, area) + error_on_wave(w, 1, area);
    mfq_trace(job,
              "hats: the sheets miss by %.1e; the check finds %.1e and %.1e; K_w %.3g, K_v %.3g",
              found->miss / area, leak, wave, mfq_stability(found->w), mfq_stability(found->v));
    if (!(found->volume > 0 && leak + wave < w->tolerance) || (w->w.count == 0 && found->holes > 0))
        found->fault = "the boundary does not close";
    if (!(fmax(mfq_stability(found->w), mfq_stability(found->v)) <= most_stability))
        found->fault = "the weights swing";
    found->volume = w->w.count > 0 ? found->w.sum : found->volume;
    found->miss /= found->volume;
    found->error = leak + wave + shared_miss * found->miss;
    for (int64_t j = 0; j < w->v.count && own < w->v.count; j++)
        if (w->grid->z.row[j] >= own)
            found->v =
                (mfq_tally){found->v.sum - w->v.x[j], found->v.absolute_sum - fabs(w->v.x[j]),
                            found->v.negative - (w->v.x[j] < 0)};
    return MFQ_OK;
}
