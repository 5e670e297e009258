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

/* The rounding of the nodes, which shows in a miss that a smaller ball does not lower; or 0. */
static double noise_in_sheets(const solver *s)
{
    const int64_t count = s->survey.rim.count;
    double sum = 0, noisy = 0, fitted = 0;
    for (int64_t i = 0; i < count; i += 1 + 4 * count / SAMPLED_BOXES) {
        const double miss =
            mfq_miss_of_sheet(&s->work, s->survey.rim.items[i].box, 1, mfq_scratch_of(s->rooms, 0));
        const bool is_noise =
            miss < most_noise && miss < 2 * mfq_miss_of_sheet(&s->work, s->survey.rim.items[i].box,
                                                              0.75, mfq_scratch_of(s->rooms, 0));
        fitted += isfinite(miss);
        noisy += is_noise;
        sum += is_noise ? miss : 0;
    }
    return 2 * noisy > fitted ? sum / noisy : 0;
}

static void allow_misses(solver *s)
{
    const int64_t nodes = s->grid.y.count > 0 ? s->grid.y.count : s->grid.z.count;
    const double across = pow((double)nodes, 1.0 / (s->grid.dim - (s->grid.y.count == 0)));
    s->work.allowed_miss = fmax(fmax(harmless_miss, 2 * noise_in_sheets(s)) / good_miss,
                                miss_per_truncation * pow(across, 1 - s->order));
    s->work.tolerance = fmin(10 * most_noise, worst_miss * s->work.allowed_miss);
}

/* On a sheet, two more degrees cost little, and its place must be known better still. */
static void set_degrees(solver *s)
{
    mfq_hat_work *w = &s->work;
    const int dim = s->grid.dim;
    w->degree = s->order;
    w->v_degree = s->order + 2;
    mfq_list_monomials(dim, (int)mfq_max(dim, w->degree), &w->solid);
    mfq_list_monomials(2, (int)mfq_min(MFQ_SHEET_DEGREE, s->order + 3), &w->flat);
}

static mfq_status make_room(solver *s)
{
    mfq_hat_work *w = &s->work;
    const mfq_box_grid *grid = &s->grid;
    const int rules = s->call->rules;
    *w = (mfq_hat_work){grid,
                        &s->survey,
                        .w = {grid->y.count, rules - 1,
                              mfq_calloc(rules * grid->y.count, sizeof(double)), noise_of_w},
                        .v = {grid->z.count, rules - 1,
                              mfq_calloc(rules * grid->z.count, sizeof(double)), noise_of_v},
                        .share = mfq_alloc(grid->y.count, sizeof *w->share),
                        .note = mfq_calloc(grid->y.count > 0 ? grid->boxes : 0, sizeof *w->note)};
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
    const int64_t count = s->survey.rim.count, tried = mfq_min(count, SAMPLED_BOXES);
    double miss = 0;
    allow_misses(s);
    for (int64_t i = 0; i < tried; i++) {
        const mfq_rim_box *rim = s->survey.rim.items + i * count / tried;
        miss += mfq_fit_box(&s->work, rim->box, mfq_scratch_of(s->rooms, 0))
                    ? rim->miss / (double)tried
                    : INFINITY;
        if (!(miss <= s->work.allowed_miss))
            return decline(s, "the boundary is too rough or coarse for sheets");
    }
    return MFQ_OK;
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

static mfq_status find_rule(solver *s)
{
    const mfq_nodes *nodes = s->call->nodes;
    const double spacings = side_per_order * (double)mfq_max(4, s->order) *
                            (nodes->dim > 2 && nodes->ny > 0 ? 1 : wider_in_plane);
    mfq_status status = mfq_job_advance(&s->call->job, MFQ_PHASE_NODES, 0);
    if (status || (status = mfq_box_grid_create(nodes, spacings, &s->grid)))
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
    return nodes->ny > 0 ? run_pass(s, mfq_work_on_corner, MFQ_PHASE_SOLVE) : MFQ_OK;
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
                 by_w = given_volume > 0 && nodes->ny > 0 ? given_volume / volume : by_v;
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
    report->unknowns = nodes->ny + nodes->nz;
    report->equations = found->equations;
    report->volume = by_w * volume;
    report->boundary_measure = by_v * area;
    report->stability_w = mfq_stability(found->w);
    report->stability_v = mfq_stability(found->v);
    report->negative_w = found->w.negative;
    report->negative_v = found->v.negative;
    return MFQ_OK;
}

static bool may_serve(const solver *s, double bytes)
{
    const mfq_nodes *nodes = s->call->nodes;
    const mfq_options *options = &s->call->options;
    return (nodes->dim == 2 || nodes->dim == 3) && !s->call->team && s->order <= HIGHEST_ORDER &&
           (double)(nodes->ny > 0 ? nodes->ny : nodes->nz) >= fewest_for_hats && nodes->nz > 0 &&
           (!options->method || options->method == MFQ_METHOD_CELLS) &&
           options->solver != MFQ_SOLVER_QR &&
           (!options->memory_limit || bytes <= (double)options->memory_limit);
}

mfq_status mfq_solve_by_hats(mfq_call *call, mfq_outputs out)
{
    solver s = {call, .order = call->options.order ? call->options.order : MFQ_DEFAULT_ORDER};
    const double bytes = (double)(call->nodes->ny + 2 * call->nodes->nz) * (50 + 8 * call->rules) +
                         (double)omp_get_max_threads() * sizeof(mfq_hat_room);
    if (!may_serve(&s, bytes))
        return MFQ_NO_RULE;
    mfq_hat_verdict found = {0};
    mfq_status status = find_rule(&s);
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
