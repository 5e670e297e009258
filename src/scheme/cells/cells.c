#include "scheme/cells/cells.h"

#include "base/fail.h"
#include "base/threads.h"
#include "scheme/cells/flux_rows.h"
#include "scheme/cells/term_rows.h"
#include "scheme/cells/tuning.h"

#include <string.h>

enum {
    BATCH_WEIGHTS = 1 << 16, /* for each thread, between two looks at the progress callback */
    MOST_WIDENINGS = 4,
    MOST_SWEEPS = 24
};

struct mfq_cells {
    mfq_cell_layout layout;
    mfq_cell_model model;
    mfq_system *system;
    mfq_team *team;
    int64_t count;
    int32_t *weights;   /* in each cell's stencil, at most; 0 if another process has the cell */
    int64_t *first_row; /* of each cut cell among the system's unknowns, or -1 without a joint */
};

mfq_system *mfq_cells_system(const mfq_cells *cells)
{
    return cells->system;
}

double mfq_cells_grip(const mfq_cells *cells)
{
    return cells->model.identity->known.count > 0
               ? INFINITY
               : (double)cells->layout.wet_interfaces / (double)mfq_max(1, cells->layout.cut.count);
}

void mfq_cells_destroy(mfq_cells *cells)
{
    if (!cells)
        return;
    mfq_cell_layout_free(&cells->layout);
    mfq_system_destroy(cells->system);
    MFQ_FREE_ALL(cells->weights, cells->first_row, cells);
}

/* A block for each cut cell that has a joint. */
static mfq_status lay_system(mfq_cells *cells)
{
    const mfq_cell_layout *layout = &cells->layout;
    const int64_t most = layout->cut.count, rows = cells->model.rows;
    const int dim = cells->model.survey->dim;
    mfq_system *system = cells->system = mfq_alloc(1, sizeof *system);
    if (!system)
        return mfq_out_of_memory("joining the cells");
    *system = (mfq_system){.dim = dim,
                           .width = cells->model.joint_width,
                           .sites = layout->joints,
                           .column_start = mfq_calloc(most + 1, sizeof(int64_t)),
                           .unknown = mfq_alloc(most * rows, sizeof(int64_t)),
                           .entry_start = mfq_calloc(most + 1, sizeof(int64_t)),
                           .entry = mfq_alloc(2 * layout->joints, sizeof(mfq_entry)),
                           .centre = mfq_alloc(most * dim, sizeof(double))};
    if (!system->column_start || !system->unknown || !system->entry_start || !system->entry ||
        !system->centre)
        return mfq_out_of_memory("joining the cells");
    for (int64_t c = 0; c < most; c++) {
        const mfq_cut_cell *own = layout->cut.items + c;
        cells->first_row[c] = own->joints ? system->unknowns : -1;
        if (!own->joints)
            continue;
        const int64_t block = system->blocks++;
        for (int side = 0; side < own->joints; side++)
            system->entry[system->entry_start[block] + side] =
                (mfq_entry){layout->interfaces.items[own->first_side + side].joint, side};
        for (int64_t i = 0; i < rows; i++, system->unknowns++)
            system->unknown[system->unknowns] = system->unknowns;
        system->entry_start[block + 1] = system->entry_start[block] + own->joints;
        system->column_start[block + 1] = system->unknowns;
        for (int k = 0; k < dim; k++)
            system->centre[block * dim + k] =
                (own->cell.box.lower.x[k] + own->cell.box.upper.x[k]) / 2;
    }
    mfq_system_measure(system);
    return system->sites > 0 ? mfq_team_share(cells->team, system) : MFQ_OK;
}

/* Where nodes are steeply graded, a few fine ones may give a cell too small a spacing. Returns the
 * nodes of its stencil, which is widened until it has one for each polynomial. */
static int fill_stencil(mfq_cells *cells, int64_t index)
{
    const mfq_cell_model *model = &cells->model;
    const mfq_cell_layout *layout = &cells->layout;
    const bool is_cut = index < layout->cut.count;
    mfq_cell *cell =
        is_cut ? &layout->cut.items[index].cell : layout->whole.items + (index - layout->cut.count);
    const int polynomials = model->list.first[(is_cut ? model->degree : model->whole_degree) + 1];
    const bool is_solid = model->survey->filled_dim == model->survey->dim;
    for (int widenings = 0;; widenings++) {
        const mfq_stencil stencil = mfq_stencil_of(model, index);
        const int count = mfq_gather_y(&stencil, NULL);
        if (count >= polynomials || !is_solid || widenings == MOST_WIDENINGS)
            return count;
        cell->spacing *= (float)widening;
    }
}

/* Threads never allocate, so the room for the largest stencil must be known. A process has the
 * cells whose blocks it keeps, and its turn of the others. */
static mfq_status count_weights(mfq_cells *cells)
{
    mfq_cell_model *model = &cells->model;
    cells->weights = mfq_alloc(cells->count, sizeof *cells->weights);
    bool *is_kept = mfq_calloc(cells->layout.cut.count, sizeof *is_kept);
    if (!cells->weights || !is_kept) {
        mfq_free(is_kept);
        return mfq_out_of_memory("joining the cells");
    }
    for (int64_t b = 0; b < cells->system->blocks; b++)
        is_kept[*mfq_system_block(cells->system, b).unknown / model->rows] = true;
    int most_y = 0, most_faces = 0;
#pragma omp parallel for schedule(dynamic, 64) reduction(max : most_y, most_faces)
    for (int64_t c = 0; c < cells->count; c++) {
        const bool is_block = c < cells->layout.cut.count && cells->first_row[c] >= 0;
        const bool is_ours =
            is_block ? is_kept[cells->first_row[c] / model->rows]
                     : !cells->team || c * cells->team->size / cells->count == cells->team->rank;
        const int y = is_ours ? fill_stencil(cells, c) : 0;
        const mfq_stencil stencil = mfq_stencil_of(model, c);
        const int faces = is_ours ? mfq_gather_faces(&stencil, NULL) : 0;
        cells->weights[c] = y + faces;
        most_y = (int)mfq_max(most_y, y);
        most_faces = (int)mfq_max(most_faces, faces);
    }
    model->most_y = most_y;
    model->most_faces = most_faces;
    mfq_free(is_kept);
    return MFQ_OK;
}

mfq_status mfq_cells_create(const mfq_request *request, bool uses_qr, mfq_job *job, mfq_cells **out)
{
    mfq_cells *cells = *out = mfq_calloc(1, sizeof *cells);
    if (!cells)
        return mfq_out_of_memory("laying the cells");
    mfq_cell_model *model = &cells->model;
    mfq_status status = mfq_choose_cell_model(request, uses_qr, model);
    if (status)
        return status;
    const mfq_known_terms *known = &request->identity.known;
    model->kind = model->has_terms ? &mfq_term_rows : known->solid.facets ? NULL : &mfq_flux_rows;
    model->layout = &cells->layout;
    cells->team = request->team;
    status = mfq_lay_cells(request->survey, known, model->side, &cells->layout);
    cells->count = cells->layout.cut.count + cells->layout.whole.count;
    mfq_trace(job,
              "  cells: %" PRId64 " whole, %" PRId64 " cut, with %" PRId64 " joints and %" PRId64
              " wet interfaces",
              cells->layout.whole.count, cells->layout.cut.count, cells->layout.joints,
              cells->layout.wet_interfaces);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_SCHEME, 0.1);
    cells->first_row = mfq_alloc(cells->layout.cut.count, sizeof *cells->first_row);
    if (!status)
        status = cells->first_row ? lay_system(cells) : mfq_out_of_memory("joining the cells");
    return status ? status : count_weights(cells);
}

static mfq_scratch make_room(const mfq_cells *cells)
{
    mfq_local local;
    return mfq_scratch_create(mfq_local_place(&cells->model, NULL, &local), sizeof(double));
}

static bool store_blocks(mfq_system *system)
{
    system->value_start = mfq_alloc(system->blocks + 1, sizeof *system->value_start);
    for (int64_t b = 0; b <= system->blocks && system->value_start; b++)
        system->value_start[b] = system->entry_start[b] * system->width * system->max_columns;
    system->values =
        system->value_start ? mfq_alloc(system->value_start[system->blocks], sizeof(double)) : NULL;
    return system->values;
}

static mfq_draft draft_of(const mfq_cells *cells, mfq_drafts drafts, int i)
{
    return (mfq_draft){drafts.x + i * cells->model.survey->cloud->unknowns,
                       drafts.kind == MFQ_OF_PULL, drafts.kind == MFQ_OF_RULE};
}

static mfq_status failed_cell(void)
{
    return mfq_fail(MFQ_SOLVER_FAILED, "the equations of a box at the boundary could not be "
                                       "factorised; try the solver QR, or MFD");
}

mfq_status mfq_cells_reduce(mfq_cells *cells, mfq_drafts drafts, mfq_job *job)
{
    mfq_system *system = cells->system;
    const bool has_values = system->values;
    const mfq_scratch room = make_room(cells);
    int64_t *cell_of = mfq_alloc(cells->layout.cut.count, sizeof *cell_of);
    mfq_status status = room.memory && cell_of && (has_values || store_blocks(system))
                            ? MFQ_OK
                            : mfq_out_of_memory("reducing the cells");
    for (int64_t c = 0; c < cells->layout.cut.count && !status; c++)
        if (cells->first_row[c] >= 0)
            cell_of[cells->first_row[c] / cells->model.rows] = c;
    const int64_t batch =
        omp_get_max_threads() * (1 + (INT64_C(1) << 28) / (int64_t)mfq_power(cells->model.rows, 3));
    for (int64_t first = 0; first < system->blocks && !status; first += batch) {
        bool has_failed = false;
#pragma omp parallel for schedule(dynamic) reduction(|| : has_failed)
        for (int64_t b = first; b < mfq_min(first + batch, system->blocks); b++) {
            const int64_t row = *mfq_system_block(system, b).unknown;
            mfq_local local;
            mfq_local_place(&cells->model, mfq_my_scratch(room), &local);
            has_failed |= !mfq_local_factorise(&local, cell_of[row / cells->model.rows]);
            if (!has_values)
                mfq_local_joints(&local, system->values + system->value_start[b]);
            for (int i = 0; i < drafts.count; i++)
                mfq_local_residual(&local, draft_of(cells, drafts, i),
                                   drafts.r + i * system->unknowns + row);
        }
        status = has_failed
                     ? failed_cell()
                     : mfq_job_advance(job, MFQ_PHASE_SCHEME,
                                       fmin(1, (double)(first + batch) / (double)system->blocks));
    }
    MFQ_FREE_ALL(room.memory, cell_of);
    return status ? status : mfq_team_sum(system->team, drafts.count * system->unknowns, drafts.r);
}

/* The rules of many cells, to be summed. */
typedef struct pass {
    const mfq_cells *cells;
    mfq_drafts drafts;   /* without r, each cell stands alone and has no right-hand side */
    const bool *is_idle; /* of each cell, or NULL */
} pass;

static bool solve_cell(const pass *p, int64_t index, mfq_local *local, int64_t room,
                       int64_t *unknown, double *weight)
{
    const mfq_cells *cells = p->cells;
    const int64_t row =
        p->drafts.r && index < cells->layout.cut.count ? cells->first_row[index] : -1;
    const bool is_factorised = mfq_local_factorise(local, index);
    const int y = local->y.at.count, faces = local->faces.at.count;
    for (int i = 0; i < p->drafts.count; i++) {
        const mfq_draft draft = draft_of(cells, p->drafts, i);
        double *b = local->residual;
        if (row < 0)
            mfq_local_residual(local, draft, b);
        mfq_local_rule(local, draft, row < 0 ? b : p->drafts.r + i * cells->system->unknowns + row);
        memcpy(weight + i * room, local->y.weight, (size_t)y * sizeof *weight);
        memcpy(weight + i * room + y, local->faces.weight, (size_t)faces * sizeof *weight);
    }
    memcpy(unknown, local->y.unknown, (size_t)y * sizeof *unknown);
    memcpy(unknown + y, local->faces.unknown, (size_t)faces * sizeof *unknown);
    for (int i = y + faces; i < cells->weights[index]; i++)
        unknown[i] = -1;
    return is_factorised;
}

/* Threads solve a batch of cells, and one adds up the results. So no order of theirs shows. */
static mfq_status sum_cells(const pass *p, mfq_job *job, double *sum)
{
    const mfq_cells *cells = p->cells;
    const int64_t unknowns = cells->model.survey->cloud->unknowns;
    const int64_t room = omp_get_max_threads() *
                         (int64_t)(BATCH_WEIGHTS + cells->model.most_y + cells->model.most_faces);
    const mfq_scratch scratch = make_room(cells);
    int64_t *start = mfq_alloc(room + 1, sizeof *start),
            *unknown = mfq_alloc(room, sizeof *unknown);
    double *weight = mfq_alloc(p->drafts.count * room, sizeof *weight);
    mfq_status status = scratch.memory && start && unknown && weight
                            ? MFQ_OK
                            : mfq_out_of_memory("solving the cells");
    for (int64_t first = 0, size = 0; first < cells->count && !status; first += size) {
        for (start[size = 0] = 0; size < room && first + size < cells->count &&
                                  start[size] + cells->weights[first + size] <= room;
             size++)
            start[size + 1] =
                start[size] +
                (p->is_idle && p->is_idle[first + size] ? 0 : cells->weights[first + size]);
        bool has_failed = false;
#pragma omp parallel reduction(|| : has_failed)
        {
            mfq_local local;
            mfq_local_place(&cells->model, mfq_my_scratch(scratch), &local);
#pragma omp for schedule(dynamic, 4)
            for (int64_t i = 0; i < size; i++)
                if (start[i + 1] > start[i])
                    has_failed |= !solve_cell(p, first + i, &local, room, unknown + start[i],
                                              weight + start[i]);
        }
        for (int i = 0; i < p->drafts.count; i++)
            for (int64_t j = 0; j < start[size]; j++)
                if (unknown[j] >= 0)
                    sum[i * unknowns + unknown[j]] += weight[i * room + j];
        status = has_failed ? failed_cell()
                            : mfq_job_advance(job, MFQ_PHASE_SOLVE,
                                              (double)(first + size) / (double)cells->count);
    }
    MFQ_FREE_ALL(scratch.memory, start, unknown, weight);
    return status ? status : mfq_team_sum(cells->team, p->drafts.count * unknowns, sum);
}

mfq_status mfq_cells_expand(mfq_cells *cells, mfq_drafts drafts, mfq_job *job)
{
    const int64_t length = drafts.count * cells->model.survey->cloud->unknowns;
    double *sum = mfq_calloc(length, sizeof *sum);
    if (!sum)
        return mfq_out_of_memory("solving the cells");
    const mfq_status status = sum_cells(&(pass){cells, drafts, NULL}, job, sum);
    memcpy(drafts.x, sum, (size_t)length * sizeof *sum);
    mfq_free(sum);
    return status;
}

/* A cell is idle unless one of the `count` places lies in its box, or shares its guess with it. */
static mfq_status find_idle(const mfq_cells *cells, int64_t count, const double *places,
                            bool *is_idle)
{
    mfq_kdtree *tree = NULL;
    const mfq_status status = mfq_kdtree_create(cells->model.survey->dim, count, places, &tree);
#pragma omp parallel for schedule(static)
    for (int64_t c = 0; c < (status ? 0 : cells->count); c++) {
        const mfq_cell *cell = mfq_stencil_of(&cells->model, c).cell;
        is_idle[c] =
            mfq_kdtree_first(tree, cell->centre, cell->extent + cell->spacing, NULL, NULL) < 0;
    }
    mfq_kdtree_destroy(tree);
    return status;
}

/* Each sweep raises the negative weights, and has the others make up for that in proportion to what
 * they can spare. */
mfq_status mfq_cells_make_positive(mfq_cells *cells, const double *guess, mfq_job *job, double *x)
{
    const mfq_cloud *cloud = cells->model.survey->cloud;
    const int64_t n = cloud->unknowns;
    double *lift = mfq_alloc((3 + cloud->dim) * n, sizeof *lift);
    bool *is_idle = mfq_alloc(cells->count, sizeof *is_idle);
    mfq_status status = lift && is_idle ? MFQ_OK : mfq_out_of_memory("making the weights positive");
    for (int sweep = 0; sweep < MOST_SWEEPS && !status; sweep++) {
        double *gain = lift + n, *change = gain + n, *places = change + n;
        int64_t negative = 0;
        for (int64_t u = 0; u < n; u++) {
            lift[u] = x[u] < 0 ? positive_share * guess[u] - x[u] : 0;
            gain[u] = guess[u] > 0 ? fmin(1, (x[u] + lift[u]) / guess[u]) : 0;
            change[u] = 0;
            if (x[u] < 0)
                memcpy(places + cloud->dim * negative++, mfq_position(cloud, u),
                       (size_t)cloud->dim * sizeof *places);
        }
        mfq_trace(job, "  positive: %" PRId64 " weights are negative", negative);
        if (negative == 0)
            break;
        cells->model.gain = gain;
        status = find_idle(cells, negative, places, is_idle);
        if (!status)
            status = sum_cells(&(pass){cells, {1, .x = lift}, is_idle}, job, change);
        for (int64_t u = 0; u < n; u++)
            x[u] += change[u];
    }
    cells->model.gain = NULL;
    MFQ_FREE_ALL(lift, is_idle);
    return status;
}
