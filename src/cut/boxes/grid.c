#include "cut/boxes/grid.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/threads.h"
#include "cut/boxes/blocks.h"
#include "cut/boxes/box_rule.h"
#include "cut/boxes/reduce.h"
#include "cut/tuning.h"

enum { BATCH = 32 }; /* for each thread */

typedef struct work {
    mfq_box_task task;
    mfq_cut_store *store;
    mfq_cutters cutters;
    int count, rows; /* of the present batch; and what the scratch has room for */
    mfq_box_rule *rule;
    mfq_scratch scratch;
} work;

static mfq_bounds box_of(const work *w, int64_t number)
{
    const mfq_grid *grid = &w->store->grid;
    return mfq_bounds_of_block(w->task.shape->dim, grid, mfq_block_of(grid, number));
}

static mfq_status cut_batch(work *w)
{
    mfq_cut *cuts[MFQ_MOST_CUTS];
    for (int i = 0; i < w->count; i++) {
        cuts[i] = &w->rule[i].cut;
        cuts[i]->box = box_of(w, w->rule[i].number);
    }
    const mfq_status status = mfq_cut_all(&w->cutters, w->count, cuts);
    int rows = w->rows;
    for (mfq_box_rule *rule = w->rule; rule < w->rule + w->count && !status; rule++) {
        rule->is_done = rule->cut.surfels.count == 0;
        rule->offers = 0;
        rows = (int)mfq_max(rows, mfq_rows_of_box(&w->task, &rule->cut));
    }
    if (rows > w->rows) {
        mfq_free(w->scratch.memory);
        w->scratch = mfq_scratch_create(mfq_reduction_room(w->rows = rows), sizeof(double));
    }
    return status || w->scratch.memory ? status : mfq_out_of_memory("reducing the rules");
}

static void reduce_batch(const work *w)
{
    const bool is_shared = mfq_is_shared(w->task.shape);
    for (bool is_open = true; is_open;) {
#pragma omp parallel for schedule(dynamic)
        for (int i = 0; i < w->count; i++)
            for (bool is_mine = true; is_mine && !w->rule[i].is_done; is_mine = is_shared) {
                mfq_reduce_box(&w->task, w->rule + i, mfq_my_scratch(w->scratch));
                if (is_shared)
                    mfq_review_box(&w->task, w->rule + i);
            }
        is_open = false;
        for (mfq_box_rule *rule = w->rule; rule < w->rule + w->count; rule++) {
            if (!rule->is_done)
                mfq_review_box(&w->task, rule);
            is_open |= !rule->is_done;
        }
    }
}

static mfq_status keep(const work *w, const mfq_box_rule *rule)
{
    const int dim = w->task.shape->dim;
    const mfq_cut *cut = &rule->cut;
    const double miss = fmax(rule->miss, rule->boundary_miss * bounds_diameter(&cut->box)),
                 volume = bounds_volume(dim, &cut->box);
    if (rule->status)
        return mfq_out_of_memory("reducing the rules");
    if (cut->surfels.count > 0 &&
        !(miss <= 100 * (cut->doubt + cut->roundoff + w->task.accuracy * volume)))
        return mfq_fail(MFQ_NO_RULE,
                        "the box %" PRId64 " at %s has no positive rule: its moments are missed by "
                        "%.1e of its size; check the shape there, or lower the order",
                        rule->number, point_text(dim, bounds_centre(&cut->box)).text,
                        miss / volume);
    return mfq_store_box(w->store, rule->number, cut);
}

static mfq_status cut_doubtful(work *w, const mfq_runs *doubtful, int slots, mfq_job *job)
{
    mfq_status status = MFQ_OK;
    for (int64_t next = 0; next < doubtful->count && !status;) {
        status = mfq_job_reach(job, (double)next / (double)doubtful->count);
        for (w->count = 0; w->count < slots && next < doubtful->count; next++)
            w->rule[w->count++].number = (int64_t)doubtful->items[next].key;
        if (!status && !(status = cut_batch(w)))
            reduce_batch(w);
        for (int i = 0; i < w->count && !status; i++)
            status = keep(w, w->rule + i);
    }
    return status ? status : mfq_job_reach(job, 1);
}

mfq_status mfq_cut_grid(const mfq_shape *shape, const mfq_grid *grid, const mfq_options *options,
                        mfq_job *job, mfq_cut_rules **out)
{
    const int order = options->order,
              slots = (int)mfq_min(MFQ_MOST_CUTS, BATCH * omp_get_max_threads());
    work w = {{shape, .gauss = mfq_gauss_legendre((order + 1) / 2), .compress = grid->compress},
              mfq_calloc(1, sizeof *w.store),
              .rule = mfq_calloc(slots, sizeof *w.rule)};
    if (!w.store || !w.rule) {
        MFQ_FREE_ALL(w.store, w.rule);
        return mfq_out_of_memory("cutting the boxes");
    }
    mfq_list_monomials(shape->dim, order - 1, &w.task.basis);
    *w.store = (mfq_cut_store){{.dim = shape->dim, .order = order},
                               *grid,
                               w.task.basis.count,
                               .memory = options->memory_limit ? (double)options->memory_limit
                                                               : mfq_available_memory()};
    w.store->grid.boxes[2] = shape->dim > 2 ? grid->boxes[2] : 1;
    const mfq_bounds first = box_of(&w, 0);
    const double fineness = bounds_diameter(&first) / bounds_diameter(&shape->bounds);
    w.task.accuracy =
        shape->volume > 0
            ? long_rounding
            : fmax(long_rounding, fmin(coarsest_cut, lesser_error * mfq_power(fineness, order)));
    mfq_runs doubtful = {0};
    mfq_status status =
        mfq_cutters_create(shape, order - 1, w.task.accuracy, MFQ_CUT_RULES, &w.cutters);
    if (!status)
        status = mfq_sort_out_boxes(*w.cutters.of_thread, job, w.store, &doubtful);
    if (!status)
        status = cut_doubtful(&w, &doubtful, slots, job);
    if (!status)
        status = mfq_close_store(w.store);
    if (!status)
        *out = &w.store->rules;
    else
        mfq_cut_rules_destroy(&w.store->rules);
    for (int i = 0; i < slots; i++)
        mfq_cut_free(&w.rule[i].cut);
    mfq_cutters_free(&w.cutters);
    MFQ_FREE_ALL(doubtful.items, w.rule, w.scratch.memory);
    return status;
}
