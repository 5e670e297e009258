#include "hats/hats.h"

#include "base/fail.h"
#include "base/threads.h"
#include "cut/tuning.h"
#include "hats/judge.h"
#include "hats/tuning.h"
#include "local/complex_rule.h"
#include "problem/measures.h"

enum {
    HIGHEST_ORDER = 6,
    SAMPLED_BOXES = 100,
    APART = 7 /* rows of boxes whose steps touch no node together */
};

typedef bool (*step)(const mfq_hat_work *work, int64_t box, mfq_hat_room *room);

typedef struct solver {
    mfq_call *call;
    int order;
    mfq_box_grid grid;
    mfq_box_survey survey;
    mfq_hat_work work;
    mfq_scratch rooms, transfers;
} solver;

static mfq_status decline(const solver *s, const char *why)
{
    mfq_trace(&s->call->job, "hats: %s, so the cells get joints", why);
    return MFQ_NO_RULE;
}

/* One of so many boxes that are spread over the block's rim, or NULL. */
static const mfq_rim_box *sampled_box(const solver *s, int64_t sample, int64_t samples)
{
    const int64_t count = s->survey.rim.count, taken = mfq_min(count, samples);
    const mfq_rim_box *rim = sample < taken ? s->survey.rim.items + sample * count / taken : NULL;
    return rim && mfq_is_own(&s->grid, rim->box) ? rim : NULL;
}

/* The nodes' rounding shows in a miss that a smaller ball does not lower. */
static mfq_status allow_misses(solver *s)
{
    enum { FITTED, NOISY, NOISE, SUMS };
    double sum[SUMS] = {0};
    for (int64_t i = 0; i < SAMPLED_BOXES / 4; i++) {
        const mfq_rim_box *rim = sampled_box(s, i, SAMPLED_BOXES / 4);
        mfq_hat_room *room = mfq_scratch_of(s->rooms, 0);
        const double miss = rim ? mfq_miss_of_sheet(&s->work, rim->box, 1, room) : INFINITY;
        const bool is_noise = rim && miss < most_noise &&
                              miss < 2 * mfq_miss_of_sheet(&s->work, rim->box, 0.75, room);
        sum[FITTED] += isfinite(miss);
        sum[NOISY] += is_noise;
        sum[NOISE] += is_noise ? miss : 0;
    }
    const mfq_status status = mfq_merge_among(s->call->peers, MFQ_ADD_UP, SUMS, sum);
    const double noise = 2 * sum[NOISY] > sum[FITTED] ? sum[NOISE] / sum[NOISY] : 0;
    const int64_t nodes = s->grid.is_solid ? s->grid.block.ny : s->grid.block.nz;
    const double across = pow((double)nodes, 1.0 / (s->grid.dim - !s->grid.is_solid));
    s->work.allowed_miss = fmax(fmax(coarsest_cut, 2 * noise / good_miss),
                                miss_per_truncation * pow(across, 1 - s->order));
    s->work.tolerance = fmin(10 * most_noise, worst_miss * s->work.allowed_miss);
    return status;
}

/* On a sheet, two more degrees cost little, and its place must be known better still. */
static void set_degrees(solver *s)
{
    mfq_hat_work *w = &s->work;
    const int dim = s->grid.dim;
    w->degree = s->order;
    w->v_degree = s->order + 2;
    mfq_list_monomials(dim, (int)mfq_max(dim, w->degree), &w->solid);
    mfq_list_monomials(2, (int)mfq_min(MFQ_MOST_HEIGHT_DEGREE, s->order + 3), &w->flat);
}

static mfq_status make_room(solver *s)
{
    mfq_hat_work *w = &s->work;
    const mfq_box_grid *grid = &s->grid;
    const int rules = s->call->rules;
    *w = (mfq_hat_work){
        grid,
        &s->survey,
        .w = {grid->y.count, rules - 1, mfq_calloc(rules * grid->y.count, sizeof(double))},
        .v = {grid->z.count, rules - 1, mfq_calloc(rules * grid->z.count, sizeof(double))},
        .share = mfq_alloc(grid->y.count, sizeof *w->share),
        .note = mfq_calloc(grid->is_solid ? grid->boxes : 0, sizeof *w->note)};
    set_degrees(s);
    w->moments = mfq_calloc(s->survey.corners * w->solid.first[w->degree + 1], sizeof(double));
    const int64_t for_solid = mfq_transfer_room(&w->solid);
    s->transfers = mfq_scratch_create(for_solid + mfq_transfer_room(&w->flat), sizeof(double));
    s->rooms = (mfq_scratch){mfq_calloc(omp_get_max_threads(), sizeof(mfq_hat_room)),
                             sizeof(mfq_hat_room)};
    if (!w->w.x || !w->v.x || !w->share || !w->note || !w->moments || !s->transfers.memory ||
        !s->rooms.memory)
        return mfq_out_of_memory("making room for the weights");
    for (int64_t i = 0; i < grid->y.count; i++)
        w->share[i] = 1;
    const mfq_bounds all = {.upper = {{grid->side[0], grid->side[1], grid->side[2]}}};
    for (int thread = 0; thread < omp_get_max_threads(); thread++) {
        mfq_hat_room *room = mfq_scratch_of(s->rooms, thread);
        double *numbers = mfq_scratch_of(s->transfers, thread);
        mfq_transfer_place(&w->solid, numbers, &room->on_solid);
        mfq_transfer_place(&w->flat, numbers + for_solid, &room->on_flat);
        mfq_cutting_start(&room->cutting, grid->dim, &all, w->degree, coarsest_cut, MFQ_CUT_RULES);
    }
    return MFQ_OK;
}

/* A few boxes show at once most boundaries that no sheets follow. */
static mfq_status try_some_sheets(solver *s)
{
    double miss = 0, tried = 0;
    mfq_status status = allow_misses(s);
    for (int64_t i = 0; i < SAMPLED_BOXES && !status && miss <= SAMPLED_BOXES * s->work.tolerance;
         i++) {
        const mfq_rim_box *rim = sampled_box(s, i, SAMPLED_BOXES);
        tried += rim != NULL;
        if (rim)
            miss +=
                mfq_fit_box(&s->work, rim->box, mfq_scratch_of(s->rooms, 0)) ? rim->miss : INFINITY;
    }
    double excess = miss - tried * s->work.allowed_miss;
    if (!status)
        status = mfq_merge_among(s->call->peers, MFQ_ADD_UP, 1, &excess);
    return status || excess <= 0 ? status
                                 : decline(s, "the boundary is too rough or coarse for sheets");
}

/* Rows that lie far apart are taken side by side, so the threads do not show in the sums. */
static mfq_status run_pass(solver *s, step take, mfq_phase phase)
{
    const mfq_box_grid *grid = &s->grid;
    const int first = MFQ_GRID_MARGIN - 2, colours = grid->dim > 2 ? APART * APART : APART;
    for (int colour = 0; colour < colours; colour++) {
        const int lowest = grid->dim > 2 ? first + colour / APART : 0;
        int64_t failed = grid->boxes;
#pragma omp parallel for collapse(2) schedule(dynamic) reduction(min : failed)
        for (int k = lowest; k < (grid->dim > 2 ? grid->side[2] - first : 1); k += APART)
            for (int j = first + colour % APART; j < grid->side[1] - first; j += APART) {
                const int64_t row = j * grid->stride[1] + k * grid->stride[2];
                for (int64_t box = row + first;
                     box < row + grid->side[0] - first && failed >= grid->boxes; box++)
                    failed = take(&s->work, box, mfq_my_scratch(s->rooms)) ? failed : box;
            }
        if (failed < grid->boxes) {
            const mfq_xyz x = point_step(grid->origin, grid->unit, mfq_middle_of(grid, failed));
            mfq_trace(&s->call->job, "hats: the nodes near %s do not suit them",
                      point_text(grid->dim, x).text);
            return MFQ_NO_RULE;
        }
        if (mfq_job_advance(&s->call->job, phase, (colour + 1.0) / colours))
            return MFQ_CANCELLED;
    }
    return MFQ_OK;
}

static int order_of(const mfq_options *options)
{
    return options->order ? options->order : MFQ_DEFAULT_ORDER;
}

double mfq_spacings_in_box(int dim, bool is_solid, const mfq_options *options)
{
    return side_per_order * (double)mfq_max(4, order_of(options)) *
           (dim > 2 && is_solid ? 1 : wider_in_plane);
}

/* Hats near a block's edge give weight to the nodes of its halo. */
static mfq_status sum_copies(const solver *s)
{
    mfq_status status = MFQ_OK;
    for (int r = 0; r < s->call->rules && !status; r++)
        if (!(status = mfq_merge_binned(&s->grid, &s->grid.y, MFQ_ADD_UP,
                                        s->work.w.x + r * s->grid.y.count)))
            status = mfq_merge_binned(&s->grid, &s->grid.z, MFQ_ADD_UP,
                                      s->work.v.x + r * s->grid.z.count);
    return status;
}

static mfq_status find_rule(solver *s, const mfq_block_of_boxes *block)
{
    const mfq_nodes *nodes = s->call->nodes;
    const double spacings = mfq_spacings_in_box(nodes->dim, nodes->ny > 0, &s->call->options);
    mfq_status status = mfq_job_advance(&s->call->job, MFQ_PHASE_NODES, 0);
    if (status || (status = mfq_box_grid_create(nodes, spacings, block, &s->grid)))
        return status;
    if (s->grid.boxes == 0)
        return decline(s, "the nodes fill too little of their bounds");
    if ((status = mfq_survey_boxes(&s->grid, nodes->normals, &s->survey)))
        return status;
    if (!s->survey.is_even ||
        sheet_radius * s->survey.z_spacing > widest_ball_of_hats * s->survey.spacing)
        return decline(s, "the nodes are not even");
    if ((status = make_room(s)) || (status = try_some_sheets(s)) ||
        (status = run_pass(s, mfq_work_on_box, MFQ_PHASE_SCHEME)))
        return status;
    if (!mfq_is_watertight(&s->survey))
        return decline(s, "the boundary does not enclose the nodes");
    status = s->grid.is_solid ? run_pass(s, mfq_work_on_corner, MFQ_PHASE_SOLVE) : MFQ_OK;
    return status ? status : sum_copies(s);
}

/* The last of Z may be ghosts, which get nothing. */
static void hand_out(const mfq_bins *bins, const mfq_binned_rule *rule, int64_t wanted,
                     double scale, double shared, double *weights, double *companions)
{
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < bins->count; i++) {
        const int64_t row = bins->row[i];
        if (weights && row < wanted)
            weights[row] = scale * rule->x[i] + 0.0;
        for (int r = 0; r < rule->companions && companions && row < wanted; r++)
            companions[r * wanted + row] =
                scale * (rule->x[i] * (1 + mfq_sign_of_companion(r) * shared) +
                         rule->x[(1 + r) * bins->count + i]);
    }
}

static mfq_status finish(solver *s, const mfq_hat_verdict *found, mfq_outputs out)
{
    mfq_call *call = s->call;
    mfq_report *report = &call->report;
    const mfq_nodes *nodes = call->nodes;
    const double v_unit = mfq_power(s->grid.unit, nodes->dim - 1), w_unit = v_unit * s->grid.unit,
                 volume = w_unit * found->volume, area = v_unit * found->v.sum,
                 given_volume = call->options.volume, given_area = call->options.boundary_measure;
    if (!isnormal(volume))
        return decline(s, "the measures are out of range");
    report->self_check = found->error;
    if (mfq_check_measure(call, "boundary measure", given_area, area) ||
        mfq_check_measure(call, "volume", given_volume, volume))
        return MFQ_WRONG_MEASURE;
    if (mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 1))
        return MFQ_CANCELLED;
    const double by_v = given_area > 0     ? given_area / area
                        : given_volume > 0 ? given_volume / volume
                                           : 1,
                 by_w = given_volume > 0 && s->grid.is_solid ? given_volume / volume : by_v;
    hand_out(&s->grid.y, &s->work.w, nodes->ny, by_w * w_unit, shared_miss * found->miss, out.w,
             out.companion_w);
    hand_out(&s->grid.z, &s->work.v, nodes->nz - nodes->ghosts, by_v * v_unit,
             shared_miss * found->miss, out.v, out.companion_v);
    report->method = MFQ_METHOD_CELLS;
    report->solver = MFQ_SOLVER_CHOLESKY;
    report->order = s->order;
    report->coarsening = 1;
    report->pieces = found->pieces;
    report->holes = found->holes;
    report->spacing_min = s->grid.unit * fmin(s->survey.spacing, s->survey.z_spacing);
    report->spacing_max = s->grid.unit * fmax(s->survey.spacing, s->survey.z_spacing);
    report->unknowns = s->grid.block.ny + s->grid.block.nz;
    report->equations = found->equations;
    report->volume = by_w * volume;
    report->boundary_measure = by_v * area;
    report->stability_w = mfq_stability(found->w);
    report->stability_v = mfq_stability(found->v);
    report->negative_w = found->w.negative;
    report->negative_v = found->v.negative;
    return MFQ_OK;
}

bool mfq_may_hats_serve(int dim, int64_t ny, int64_t nz, const mfq_options *options)
{
    return (dim == 2 || dim == 3) && order_of(options) <= HIGHEST_ORDER &&
           (double)(ny > 0 ? ny : nz) >= fewest_for_hats && nz > 0 &&
           (!options->method || options->method == MFQ_METHOD_CELLS) &&
           options->solver != MFQ_SOLVER_QR;
}

mfq_status mfq_solve_by_hats(mfq_call *call, const mfq_block_of_boxes *block, mfq_outputs out)
{
    const mfq_nodes *nodes = call->nodes;
    const double limit = (double)call->options.memory_limit;
    solver s = {call, .order = order_of(&call->options)};
    const double bytes =
        (double)(nodes->ny + 2 * nodes->nz) * (50 + 8 * call->rules) * (block ? 2 : 1) +
        (double)omp_get_max_threads() * sizeof(mfq_hat_room);
    if (block && limit > 0 && bytes > limit) /* all nodes at once would take still more */
        return mfq_fail(MFQ_MEMORY_LIMIT,
                        "on rank %d: its share and halo of %" PRId64
                        " nodes need about %.0f MiB, but the limit is %.0f MiB; use more ranks",
                        block->peers->rank, nodes->ny + nodes->nz, ceil(bytes / (1 << 20)),
                        floor(limit / (1 << 20)));
    if (!block && (call->team || (limit > 0 && bytes > limit) ||
                   !mfq_may_hats_serve(nodes->dim, nodes->ny, nodes->nz, &call->options)))
        return MFQ_NO_RULE;
    mfq_hat_verdict found = {0};
    mfq_status status = find_rule(&s, block);
    if (!status && !(status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 0)))
        status = mfq_judge_hats(&s.work, call->nodes->nz - call->nodes->ghosts, &call->job, &found);
    if (!status && !found.fault && call->options.positive &&
        found.w.negative + found.v.negative > 0)
        found.fault = "some weights are negative";
    if (!status)
        status = found.fault ? decline(&s, found.fault) : finish(&s, &found, out);
    call->report.memory = status ? 0 : (int64_t)bytes;
    for (int thread = 0; thread < omp_get_max_threads() && s.rooms.memory; thread++)
        mfq_cut_free(&((mfq_hat_room *)mfq_scratch_of(s.rooms, thread))->cut);
    MFQ_FREE_ALL(s.work.w.x, s.work.v.x, s.work.share, s.work.note, s.work.moments, s.rooms.memory,
                 s.transfers.memory);
    mfq_box_survey_free(&s.survey);
    mfq_box_grid_free(&s.grid);
    return status;
}
