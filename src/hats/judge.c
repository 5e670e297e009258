#include "hats/judge.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sum.h"
#include "hats/tuning.h"

/* Whole hats and cut ones each have their usual change. The first show how much counts scatter. */
static mfq_status judge_changes(const mfq_hat_work *w, const mfq_job *job, mfq_hat_verdict *found)
{
    const int64_t corners = w->grid->is_solid ? w->grid->boxes : 0;
    enum { HATS, CHANGE = 2, VARIANCE = 4, EXCESS, AREA, SOLVED, SUMS };
    double sum[SUMS] = {0};
    for (mfq_hat_note *note = w->note; note < w->note + corners; note++) {
        if (!mfq_is_own(w->grid, note - w->note))
            *note = (mfq_hat_note){0};
        const bool is_cut = note->area > 0;
        const double share = is_cut ? note->area : note->change > 0;
        sum[HATS + is_cut] += share;
        sum[CHANGE + is_cut] += share * note->change;
        sum[VARIANCE] += is_cut ? 0 : note->excess * note->excess;
        sum[EXCESS] += is_cut ? note->excess : 0;
        sum[AREA] += note->area;
        sum[SOLVED] += note->change > 0;
    }
    const mfq_status status = mfq_merge_among(w->grid->block.peers, MFQ_ADD_UP, SUMS, sum);
    const double *hats = sum + HATS, *change = sum + CHANGE, excess = sum[EXCESS], area = sum[AREA];
    found->equations += (int64_t)sum[SOLVED] * w->solid.first[w->degree + 1];
    const double layer = w->survey->density * w->survey->spacing,
                 deviation = sqrt(sum[VARIANCE] / hats[0]);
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
    found->fault = fmax(worst[0], worst[1]) > 1 ? "the nodes may have a void"
                   : most_layers > spare_layers || fabs(excess) > spare_layers * layer * area
                       ? "the nodes have layers or a gap at the boundary"
                       : NULL;
    return status;
}

/* The fields e sin(k . x) and e cos(k . x) with e along k make about one wave over the grid. On a
 * surface alone, e is across k. Returns the error of the divergence theorem in the own boxes. */
static double error_on_wave(const mfq_hat_work *w, int turn)
{
    const mfq_box_grid *grid = w->grid;
    const mfq_xyz way = point_unit(
        point_from(grid->dim, (double[]){0.8 - turn, 0.5 + 0.2 * turn, 0.3 - 0.9 * turn}));
    const mfq_xyz along = grid->is_solid ? way : point_across(way),
                  k = point_times(2 * MFQ_PI / grid->block.longest, way);
    const double start = point_dot(k, grid->shift) + turn;
    double error = 0;
    for (int64_t box = 0; box < grid->boxes; box++) {
        if (mfq_nodes_in(&grid->y, box) + mfq_nodes_in(&grid->z, box) == 0 ||
            !mfq_is_own(grid, box))
            continue;
        for (int32_t j = grid->z.start[box]; j < grid->z.start[box + 1]; j++)
            error += w->v.x[j] * point_dot(along, w->survey->normals[j]) *
                     sin(point_dot(k, mfq_binned(&grid->z, j)) + start);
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
        error -= point_norm(k) * (cosine * cos(phase + start) - sine * sin(phase + start));
    }
    return error;
}

/* Gives all the boxes of a shell one name, which goes from block to block with the shared nodes. */
static mfq_status spread_names(const mfq_box_survey *s, int64_t *shell, double *name)
{
    const mfq_bins *z = &s->grid->z;
    mfq_peers *peers = s->grid->block.peers;
    for (int64_t i = 0; i < s->rim.count; i++)
        name[i] = (peers ? peers->rank * 0x1p31 : 0) + (double)i;
    double *of_node = mfq_calloc(peers ? z->count : 0, sizeof *of_node);
    mfq_status status = of_node ? MFQ_OK : mfq_out_of_memory("counting the pieces");
    for (double changes = peers != NULL; changes > 0 && of_node && !status;) {
        for (int64_t i = 0; i < s->rim.count; i++)
            for (int32_t j = z->start[s->rim.items[i].box]; j < z->start[s->rim.items[i].box + 1];
                 j++)
                of_node[j] = name[mfq_root(shell, i)];
        status = mfq_merge_binned(s->grid, z, MFQ_TAKE_MOST, of_node);
        changes = 0;
        for (int64_t i = 0; i < s->rim.count; i++)
            for (int32_t j = z->start[s->rim.items[i].box]; j < z->start[s->rim.items[i].box + 1];
                 j++) {
                double *own = name + mfq_root(shell, i);
                changes += of_node[j] > *own;
                *own = fmax(*own, of_node[j]);
            }
        if (!status)
            status = mfq_merge_among(peers, MFQ_ADD_UP, 1, &changes);
    }
    mfq_free(of_node);
    return status;
}

/* A shell that encloses a negative volume is a hole's. They are summed by falling names. */
static mfq_status sum_shells(mfq_peers *peers, int64_t count, double *name, const mfq_sum *volume,
                             mfq_hat_verdict *found)
{
    for (;;) {
        double next = -1, sum = 0;
        for (int64_t i = 0; i < count; i++)
            next = fmax(next, name[i]);
        mfq_status status = mfq_merge_among(peers, MFQ_TAKE_MOST, 1, &next);
        if (status || next < 0)
            return status;
        for (int64_t i = 0; i < count; i++)
            if (name[i] == next) {
                sum += mfq_total(volume[i]);
                name[i] = -1;
            }
        if ((status = mfq_merge_among(peers, MFQ_ADD_UP, 1, &sum)))
            return status;
        found->pieces += sum > 0;
        found->holes += sum < 0;
        found->volume += sum;
    }
}

static void join_boxes(const mfq_box_survey *s, int64_t *shell)
{
    const mfq_box_grid *grid = s->grid;
    for (int64_t i = 0; i < s->rim.count; i++)
        shell[i] = i;
    for (int64_t i = 0; i < s->rim.count; i++)
        for (int n = 0; n < 27; n++) {
            const int64_t other = s->rim.items[i].box + n % 3 - 1 +
                                  (n / 3 % 3 - 1) * grid->stride[1] + (n / 9 - 1) * grid->stride[2];
            if (s->rim.items[i].joined >> n & 1)
                mfq_join(shell, i, s->rim_of[other] - 1);
        }
}

static mfq_status count_shells(const mfq_hat_work *w, mfq_hat_verdict *found)
{
    const mfq_box_survey *s = w->survey;
    const mfq_box_grid *grid = w->grid;
    int64_t *shell = mfq_alloc(s->rim.count, sizeof *shell), count = 0;
    double *name = mfq_alloc(s->rim.count, sizeof *name);
    mfq_sum *volume = mfq_calloc(s->rim.count, sizeof *volume);
    if (!shell || !name || !volume) {
        MFQ_FREE_ALL(shell, name, volume);
        return mfq_out_of_memory("counting the pieces");
    }
    join_boxes(s, shell);
    mfq_status status = spread_names(s, shell, name);
    for (int64_t i = 0; i < s->rim.count; i++) {
        const int64_t box = s->rim.items[i].box;
        for (int32_t j = grid->z.start[box],
                     end = mfq_is_own(grid, box) ? grid->z.start[box + 1] : 0;
             j < end; j++)
            mfq_add(
                volume + mfq_root(shell, i),
                w->v.x[j] *
                    point_dot(point_step(grid->shift, 1, mfq_binned(&grid->z, j)), s->normals[j]) /
                    grid->dim);
    }
    for (int64_t i = 0; i < s->rim.count; i++)
        if (mfq_total(volume[i]) != 0) {
            name[count] = name[i];
            volume[count++] = volume[i];
        }
    if (!status)
        status = sum_shells(grid->block.peers, count, name, volume, found);
    MFQ_FREE_ALL(shell, name, volume);
    return status;
}

/* Writes the three figures of a tally. */
static void tally_own(const mfq_box_grid *grid, const mfq_bins *bins, const double *x,
                      double *figures)
{
    mfq_sum sum = {0};
    for (int64_t first = 0, end = 0; first < grid->boxes; first = ++end) {
        while (end < grid->boxes && mfq_is_own(grid, end))
            end++;
        const mfq_tally run =
            mfq_tally_weights(bins->start[end] - bins->start[first], x + bins->start[first]);
        mfq_add(&sum, run.sum);
        figures[1] += run.absolute_sum;
        figures[2] += (double)run.negative;
    }
    figures[0] = mfq_total(sum);
}

mfq_status mfq_judge_hats(const mfq_hat_work *w, int64_t own, const mfq_job *job,
                          mfq_hat_verdict *found)
{
    const mfq_box_grid *grid = w->grid;
    enum { W, V = 3, AREA = 6, MISS, BOXES, WAVE, SUMS = WAVE + 2 };
    double sum[SUMS] = {[WAVE] = error_on_wave(w, 0), error_on_wave(w, 1)};
    tally_own(grid, &grid->y, w->w.x, sum + W);
    tally_own(grid, &grid->z, w->v.x, sum + V);
    for (int64_t i = 0; i < w->survey->rim.count; i++) {
        const mfq_rim_box *rim = w->survey->rim.items + i;
        if (!mfq_is_own(grid, rim->box))
            continue;
        sum[AREA] += rim->area;
        sum[MISS] += rim->miss;
        sum[BOXES]++;
    }
    mfq_status status = mfq_merge_among(grid->block.peers, MFQ_ADD_UP, SUMS, sum);
    if (status || (status = count_shells(w, found)) || (status = judge_changes(w, job, found)))
        return status;
    found->w = (mfq_tally){sum[W], sum[W + 1], (int64_t)sum[W + 2]};
    found->v = (mfq_tally){sum[V], sum[V + 1], (int64_t)sum[V + 2]};
    found->miss = sum[MISS];
    found->equations +=
        (int64_t)sum[BOXES] * (grid->dim > 2 ? w->flat.first[w->v_degree + 1] : w->v_degree + 1);
    const double area = sum[AREA],
                 leak = grid->is_solid ? fabs(found->w.sum / found->volume - 1) : 0,
                 wave = (fabs(sum[WAVE]) + fabs(sum[WAVE + 1])) / area;
    mfq_trace(job,
              "hats: the sheets miss by %.1e; the check finds %.1e and %.1e; K_w %.3g, K_v %.3g",
              found->miss / area, leak, wave, mfq_stability(found->w), mfq_stability(found->v));
    if (!(found->volume > 0 && leak + wave < w->tolerance) ||
        (!w->grid->is_solid && found->holes > 0))
        found->fault = "the boundary does not close";
    if (!(fmax(mfq_stability(found->w), mfq_stability(found->v)) <= most_stability))
        found->fault = "the weights swing";
    found->volume = w->grid->is_solid ? found->w.sum : found->volume;
    found->miss /= found->volume;
    found->error =
        mfq_error_found(&(mfq_findings){leak + wave, .scale = shared_miss * found->miss});
    for (int64_t j = 0; j < w->v.count && own < w->v.count; j++)
        if (w->grid->z.row[j] >= own)
            found->v =
                (mfq_tally){found->v.sum - w->v.x[j], found->v.absolute_sum - fabs(w->v.x[j]),
                            found->v.negative - (w->v.x[j] < 0)};
    return MFQ_OK;
}
