#include "scheme/cells/local.h"

#include "scheme/cells/facets.h"
#include "scheme/cells/tuning.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { QR_BLOCK = 32 };

static double *take(double *room, int64_t *used, int64_t count)
{
    *used += mfq_padded((int)count);
    return room ? room + *used - mfq_padded((int)count) : NULL;
}

int64_t mfq_local_place(const mfq_cell_model *model, double *room, mfq_local *local)
{
    const int rows = model->rows, count = model->list.count, table = model->list.table_size;
    const int most_y = mfq_padded(model->most_y), most_faces = mfq_padded(model->most_faces);
    const int stride = mfq_padded(most_faces + (int)mfq_max(count, most_y) + rows) + MFQ_LANES;
    int64_t used = 0;
    double *neighbours = take(room, &used, (int64_t)MFQ_NEIGHBOUR_WORDS * (most_y + most_faces));
    if (room)
        mfq_place_neighbours(most_faces, mfq_place_neighbours(most_y, neighbours, &local->y),
                             &local->faces);
    local->model = model;
    double *factor = take(room, &used, mfq_transfer_room(&model->list));
    if (room)
        mfq_transfer_place(&model->list, factor, &local->volume);
    local->fluxes = take(room, &used, 3 * (int64_t)table);
    local->A = take(room, &used, (int64_t)rows * stride);
    local->R = take(room, &used, (int64_t)rows * rows);
    local->tau = take(room, &used, rows);
    local->residual = take(room, &used, mfq_max(rows, count));
    local->vector = take(room, &used, stride);
    local->work = take(room, &used, (int64_t)rows * QR_BLOCK);
    return used;
}

/* Or else the cell's moments are known, and the volume's factor is all that it needs. */
static bool has_rows(const mfq_local *local)
{
    return local->stencil.cut && local->model->kind;
}

static bool factorise_rows(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    const int rows = model->rows;
    const double usual = fmax(model->kind->fill(local), DBL_MIN / DBL_EPSILON);
    const double softness = fmax(
        model->softness, softness_at_turn * mfq_power(local->stencil.cut->turn, model->degree + 3));
    if (model->uses_qr) {
        for (int f = 0; f < rows; f++)
            local->A[(ptrdiff_t)f * local->stride + local->columns + f] = softness * sqrt(usual);
        LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, local->columns + rows, rows, local->A, local->stride,
                            local->tau, local->work, rows * QR_BLOCK);
        LAPACKE_dlacpy_work(LAPACK_COL_MAJOR, 'U', rows, rows, local->A, local->stride, local->R,
                            rows);
        return true;
    }
    int failed = 1;
    for (int tries = 0; failed && rounding * mfq_power(100, tries) < 1; tries++) {
        const double shift = rounding * mfq_power(100, tries);
        cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, rows, local->columns, 1, local->A,
                    local->stride, 0, local->R, rows);
        for (int f = 0; f < rows; f++)
            local->R[f * (rows + 1)] +=
                shift * local->R[f * (rows + 1)] + usual * softness * softness;
        failed = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', rows, local->R, rows);
    }
    return !failed;
}

bool mfq_local_factorise(mfq_local *local, int64_t index)
{
    local->stencil = mfq_stencil_of(local->model, index);
    mfq_gather_y(&local->stencil, &local->y);
    mfq_gather_faces(&local->stencil, &local->faces);
    if (has_rows(local))
        return factorise_rows(local);
    mfq_transfer_factorise(local->y.at, local->y.freedom2,
                           local->stencil.cut ? local->model->degree : local->model->whole_degree,
                           NULL, &local->volume);
    return true;
}

static void take_share(mfq_draft draft, mfq_neighbours *near)
{
    const double *share = draft.is_pull ? near->freedom2 : near->share;
    for (int i = 0; i < mfq_padded(near->at.count); i++)
        near->weight[i] = share[i] > 0 ? share[i] * draft.x[near->unknown[i]] : 0;
}

void mfq_local_shortfall(mfq_local *local)
{
    mfq_transfer *volume = &local->volume;
    const mfq_monomials *list = volume->list;
    mfq_sum_moments(list, volume->degree, local->y.at, local->y.weight, volume->sums,
                    volume->table);
    for (int m = 0; m < list->first[volume->degree + 1]; m++)
        volume->table[list->code[m]] *= -1;
}

static void add_known_moments(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    const mfq_stencil *s = &local->stencil;
    const mfq_bounds box = mfq_in_cell(s, &s->cell->box);
    if (s->cut)
        mfq_add_facet_moments(&model->list, local->volume.degree, &model->identity->known.solid,
                              s->cut->items, model->layout->items + s->cut->first_item,
                              &s->cell->box, s->cell->centre, s->radius, local->volume.table);
    else
        mfq_add_box_moments(&model->list, local->volume.degree, &box,
                            mfq_power(s->radius, model->list.dim), local->volume.table);
}

void mfq_local_residual(mfq_local *local, mfq_draft draft, double *b)
{
    const mfq_cell_model *model = local->model;
    take_share(draft, &local->y);
    take_share(draft, &local->faces);
    if (has_rows(local)) {
        model->kind->residual(local, draft.is_wet, b);
        cblas_dtrsv(CblasColMajor, CblasUpper, CblasTrans, CblasNonUnit, model->rows, local->R,
                    model->rows, b, 1);
        return;
    }
    mfq_local_shortfall(local);
    if (draft.is_wet)
        add_known_moments(local);
    mfq_whiten_moments(&local->volume, local->volume.table, b);
}

/* On a line Chebyshev's points, and on a square Padua's: as few as the degree allows. */
static void place_on_interface(const mfq_local *local, const mfq_interface *interface,
                               mfq_points at)
{
    const int dim = local->model->list.dim, degree = local->model->degree;
    const int across[] = {(interface->axis + 1) % dim, (interface->axis + 2) % dim};
    const mfq_bounds box = mfq_in_cell(&local->stencil, &interface->box);
    int point = 0;
    for (int i = 0; i <= degree; i++)
        for (int j = i % 2; j <= (dim == 2 ? 1 : degree + 1); j += 2, point++) {
            const double t[] = {cos(MFQ_PI * i / degree), cos(MFQ_PI * j / (degree + 1))};
            for (int k = 0; k < 3; k++)
                at.u[k][point] = box.lower.x[k];
            for (int a = 0; a < (dim == 2 ? 1 : 2); a++)
                at.u[across[a]][point] +=
                    (1 + t[a]) / 2 * (box.upper.x[across[a]] - box.lower.x[across[a]]);
        }
}

void mfq_local_joints(mfq_local *local, double *C)
{
    const mfq_cell_model *model = local->model;
    const mfq_cut_cell *cut = local->stencil.cut;
    double room[3][MFQ_MOST_INTERFACE_POINTS] = {{0}};
    const mfq_points at = {model->interface_points, {room[0], room[1], room[2]}};
    for (int side = 0; side < cut->joints; side++) {
        const mfq_interface *interface = model->layout->interfaces.items + cut->first_side + side;
        place_on_interface(local, interface, at);
        model->kind->on_joint(local, interface, at,
                              C + (ptrdiff_t)side * model->joint_width * model->rows);
    }
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, model->rows,
                cut->joints * model->joint_width, 1, local->R, model->rows, C, model->rows);
}

/* The change of each column's unknown, in its freedoms. */
static void find_changes(mfq_local *local, const double *r, double *xi)
{
    const int rows = local->model->rows;
    if (local->model->uses_qr) {
        memset(xi, 0, (size_t)local->stride * sizeof *xi);
        memcpy(xi, r, (size_t)rows * sizeof *xi);
        LAPACKE_dormqr_work(LAPACK_COL_MAJOR, 'L', 'N', local->columns + rows, 1, rows, local->A,
                            local->stride, local->tau, xi, local->stride, local->work, 1);
        return;
    }
    memcpy(local->work, r, (size_t)rows * sizeof *r);
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, rows, local->R, rows,
                local->work, 1);
    cblas_dgemv(CblasColMajor, CblasNoTrans, local->columns, rows, 1, local->A, local->stride,
                local->work, 1, 0, xi, 1);
}

void mfq_local_rule(mfq_local *local, mfq_draft draft, const double *r)
{
    double *xi = local->vector;
    const int faces = local->faces.at.count;
    take_share(draft, &local->y);
    take_share(draft, &local->faces);
    if (has_rows(local))
        find_changes(local, r, xi);
    else
        memcpy(xi, r, (size_t)local->volume.rank * sizeof *xi);
    for (int j = 0; j < faces; j++)
        local->faces.weight[j] += local->faces.freedom[j] * xi[j];
    if (!has_rows(local) || local->model->kind->has_volume)
        mfq_add_change(&local->volume, xi + faces, local->y.weight);
    else
        for (int i = 0; i < local->y.at.count; i++)
            local->y.weight[i] += local->y.freedom[i] * xi[faces + i];
}
