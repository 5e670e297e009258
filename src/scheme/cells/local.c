#include "scheme/cells/local.h"

#include "scheme/cells/tuning.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { QR_BLOCK = 32 };

mfq_stencil mfq_stencil_of(const mfq_cell_model *model, int64_t index)
{
    const mfq_cell_layout *layout = model->layout;
    const mfq_cut_cell *cut = index < layout->cut.count ? layout->cut.items + index : NULL;
    const mfq_cell *cell = cut ? &cut->cell : layout->whole.items + (index - layout->cut.count);
    const int degree = cut ? model->degree : model->whole_degree - 1;
    const double per_spacing = model->coarsening * (degree + 1);
    const double radius = fmax(w_reach * per_spacing * cell->spacing, box_cover * cell->extent);
    const double face_spacing = cut ? fmaxf(cell->spacing, cut->face_spacing) : 0;
    const double v_reach = model->survey->dim == 2 ? v_reach_2d : v_reach_3d;
    return (mfq_stencil){model->survey,
                         model->size,
                         model->gain,
                         cell,
                         cut,
                         radius,
                         fmax(face_cover * radius, v_reach * per_spacing * face_spacing)};
}

static double *take(double *room, int64_t *used, int64_t count)
{
    *used += mfq_padded((int)count);
    return room ? room + *used - mfq_padded((int)count) : NULL;
}

int64_t mfq_local_place(const mfq_cell_model *model, double *room, mfq_local *local)
{
    const int rows = model->rows, count = model->list.count, table = model->list.table_size;
    const int most_y = mfq_padded(model->most_y), most_faces = mfq_padded(model->most_faces);
    const int stride = mfq_padded(most_faces + count + rows);
    int64_t used = 0;
    double *neighbours = take(room, &used, (int64_t)MFQ_NEIGHBOUR_WORDS * (most_y + most_faces));
    if (room)
        mfq_place_neighbours(most_faces, mfq_place_neighbours(most_y, neighbours, &local->y),
                             &local->faces);
    local->model = model;
    local->volume.list = &model->list;
    local->volume.L = take(room, &used, (int64_t)count * (count + MFQ_LANES));
    local->volume.table = take(room, &used, table);
    local->volume.sums = (mfq_lanes *)take(room, &used, (int64_t)table * MFQ_LANES);
    local->fluxes = take(room, &used, 3 * (int64_t)table);
    local->A = take(room, &used, (int64_t)rows * stride);
    local->R = take(room, &used, (int64_t)rows * rows);
    local->tau = take(room, &used, rows);
    local->vector = take(room, &used, stride);
    local->work = take(room, &used, (int64_t)rows * QR_BLOCK);
    return used;
}

/* Row f of `out` gets field f's component along each point's vector. */
MFQ_KERNEL static void evaluate_fields(const mfq_local *local, mfq_points at, double *const *vector,
                                       double *out, ptrdiff_t row_step, ptrdiff_t point_step)
{
    const mfq_cell_model *model = local->model;
    const mfq_monomials *list = &model->list;
    for (int first = 0; first < at.count; first += MFQ_LANES) {
        mfq_lanes powers[3][MFQ_MOST_DEGREE + 1], value[MFQ_MOST_MONOMIALS], along[3];
        for (int k = 0; k < 3; k++) {
            along[k] = *(const mfq_lanes *)(vector[k] + first);
            powers[k][0] = mfq_lanes_of(1);
            for (int a = 0; a < model->degree; a++)
                powers[k][a + 1] = powers[k][a] * *(const mfq_lanes *)(at.u[k] + first);
        }
        for (int m = 0; m < list->first[model->degree + 1]; m++)
            value[m] = powers[0][list->power[m][0]] * powers[1][list->power[m][1]] *
                       powers[2][list->power[m][2]];
        for (int f = 0; f < model->rows; f++) {
            const mfq_polynomial_field *field = model->fields + f;
            mfq_lanes sum = {0};
            for (int k = 0; k < 3 && local->is_seen[f]; k++)
                sum += field->factor[k] * along[k] * value[field->monomial[k]];
            if (point_step == 1)
                *(mfq_lanes *)(out + f * row_step + first) = sum;
            for (int lane = 0; lane < MFQ_LANES && first + lane < at.count && point_step != 1;
                 lane++)
                out[f * row_step + (first + lane) * point_step] = sum[lane];
        }
    }
}

/* Writes factor * scale * normal[k] for each face, with zeros up to the padded count. */
static void along_normals(const mfq_local *local, int k, double factor, const double *scale,
                          double *out)
{
    const mfq_neighbours *faces = &local->faces;
    const mfq_cloud *cloud = local->model->survey->cloud;
    memset(out, 0, (size_t)mfq_padded(faces->at.count) * sizeof *out);
    for (int j = 0; j < faces->at.count && k < cloud->dim; j++)
        out[j] = factor * scale[j] * mfq_normal(cloud, faces->unknown[j])[k];
}

/* The volume's factor stands for all of w, since only their moments count. Returns a usual row's
 * squared norm. */
static double fill_rows(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    mfq_volume_factor *volume = &local->volume;
    const double radius = local->stencil.radius;
    const int faces = local->faces.at.count;
    const double usual = mfq_factorise_volume(&local->y, model->degree - 1, volume);
    for (int f = 0; f < model->rows; f++)
        local->is_seen[f] = f < model->solenoidal;
    for (int j = 0; j < volume->rank; j++)
        local->is_seen[model->solenoidal + volume->pivot[j]] = true;

    local->columns = faces + volume->rank;
    local->stride = mfq_padded(local->columns + model->rows * model->uses_qr) + MFQ_LANES;
    double *const vectors[] = {local->faces.guess, local->faces.weight, local->vector};
    for (int k = 0; k < 3; k++)
        along_normals(local, k, -radius, local->faces.freedom, vectors[k]);
    evaluate_fields(local, local->faces.at, vectors, local->A, local->stride, 1);
    for (int f = 0; f < model->rows; f++) {
        double *row = local->A + (ptrdiff_t)f * local->stride;
        memset(row + faces, 0, (size_t)(local->stride - faces) * sizeof *row);
        if (f >= model->solenoidal && local->is_seen[f])
            memcpy(row + faces, volume->L + (ptrdiff_t)(f - model->solenoidal) * volume->stride,
                   (size_t)volume->rank * sizeof *row);
    }
    return usual + radius * radius * mfq_dot(faces, local->faces.freedom, local->faces.freedom);
}

static void factorise_cut(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    const int rows = model->rows;
    const double usual = fmax(fill_rows(local), DBL_MIN / DBL_EPSILON);
    const double softness = fmax(
        model->softness, softness_at_turn * mfq_power(local->stencil.cut->turn, model->degree + 3));
    if (model->uses_qr) {
        for (int f = 0; f < rows; f++)
            local->A[(ptrdiff_t)f * local->stride + local->columns + f] = softness * sqrt(usual);
        LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, local->columns + rows, rows, local->A, local->stride,
                            local->tau, local->work, rows * QR_BLOCK);
        LAPACKE_dlacpy_work(LAPACK_COL_MAJOR, 'U', rows, rows, local->A, local->stride, local->R,
                            rows);
        return;
    }
    int failed = 1;
    for (double shift = rounding; failed && shift < 1; shift *= 100) {
        cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, rows, local->columns, 1, local->A,
                    local->stride, 0, local->R, rows);
        for (int f = 0; f < rows; f++)
            local->R[f * (rows + 1)] +=
                shift * local->R[f * (rows + 1)] + usual * softness * softness;
        failed = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', rows, local->R, rows);
    }
}

void mfq_local_factorise(mfq_local *local, int64_t index)
{
    local->stencil = mfq_stencil_of(local->model, index);
    mfq_gather_y(&local->stencil, &local->y);
    mfq_gather_faces(&local->stencil, &local->faces);
    if (local->stencil.cut)
        factorise_cut(local);
    else
        mfq_factorise_volume(&local->y, local->model->whole_degree, &local->volume);
}

static void take_share(mfq_draft draft, mfq_neighbours *near)
{
    const double *share = draft.is_pull ? near->freedom2 : near->share;
    for (int i = 0; i < mfq_padded(near->at.count); i++)
        near->weight[i] = share[i] > 0 ? share[i] * draft.x[near->unknown[i]] : 0;
}

static mfq_box in_cell(const mfq_stencil *stencil, const mfq_box *box)
{
    mfq_box own;
    for (int k = 0; k < 3; k++) {
        own.low[k] = (box->low[k] - stencil->cell->centre[k]) / stencil->radius;
        own.high[k] = (box->high[k] - stencil->cell->centre[k]) / stencil->radius;
    }
    return own;
}

/* Writes to the volume's table what the moments of y.weight fall short of `factor` times the box's.
 */
static void find_shortfall(mfq_local *local, double factor)
{
    mfq_volume_factor *volume = &local->volume;
    const mfq_monomials *list = volume->list;
    mfq_sum_moments(list, volume->degree, local->y.at, local->y.weight, volume->sums,
                    volume->table);
    for (int m = 0; m < list->first[volume->degree + 1]; m++)
        volume->table[list->code[m]] *= -1;
    const mfq_box box = in_cell(&local->stencil, &local->stencil.cell->box);
    if (factor != 0)
        mfq_add_box_moments(list, volume->degree, &box, factor, volume->table);
}

void mfq_local_residual(mfq_local *local, mfq_draft draft, double *b)
{
    const mfq_cell_model *model = local->model;
    const mfq_monomials *list = &model->list;
    const mfq_cut_cell *cut = local->stencil.cut;
    const double measure = draft.is_wet * mfq_power(local->stencil.radius, list->dim);
    take_share(draft, &local->y);
    find_shortfall(local, cut ? 0 : measure);
    if (!cut) {
        mfq_whiten_moments(&local->volume, local->volume.table, b);
        return;
    }
    take_share(draft, &local->faces);
    for (int k = 0; k < list->dim; k++) {
        along_normals(local, k, local->stencil.radius, local->faces.weight, local->vector);
        mfq_sum_moments(list, model->degree, local->faces.at, local->vector, local->volume.sums,
                        local->fluxes + (ptrdiff_t)k * list->table_size);
    }
    for (int side = cut->joints; side < cut->sides; side++) {
        const mfq_pane *pane = model->layout->panes.items + cut->first_side + side;
        const mfq_box box = in_cell(&local->stencil, &pane->box);
        mfq_add_box_moments(list, model->degree, &box, pane->sign * measure,
                            local->fluxes + (ptrdiff_t)pane->axis * list->table_size);
    }
    for (int f = 0; f < model->rows; f++) {
        const mfq_polynomial_field *field = model->fields + f;
        b[f] = f < model->solenoidal ? 0 : local->volume.table[list->code[f - model->solenoidal]];
        for (int k = 0; k < list->dim; k++)
            b[f] += field->factor[k] *
                    local->fluxes[k * list->table_size + list->code[field->monomial[k]]];
        b[f] *= local->is_seen[f];
    }
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasTrans, CblasNonUnit, model->rows, local->R,
                model->rows, b, 1);
}

/* On a line Chebyshev's points, and on a square Padua's: as few as the degree allows. */
static void place_on_pane(const mfq_local *local, const mfq_pane *pane, mfq_points at,
                          double *const *vector)
{
    const int dim = local->model->list.dim, degree = local->model->degree;
    const int across[] = {(pane->axis + 1) % dim, (pane->axis + 2) % dim};
    const mfq_box box = in_cell(&local->stencil, &pane->box);
    double weight = pane->sign * mfq_power(local->stencil.radius, dim) / at.count;
    for (int a = 0; a < dim - 1; a++)
        weight *= box.high[across[a]] - box.low[across[a]];
    int point = 0;
    for (int i = 0; i <= degree; i++)
        for (int j = i % 2; j <= (dim == 2 ? 1 : degree + 1); j += 2, point++) {
            const double t[] = {cos(MFQ_PI * i / degree), cos(MFQ_PI * j / (degree + 1))};
            for (int k = 0; k < 3; k++) {
                at.u[k][point] = box.low[k];
                vector[k][point] = k == pane->axis ? weight : 0;
            }
            for (int a = 0; a < dim - 1; a++)
                at.u[across[a]][point] +=
                    (1 + t[a]) / 2 * (box.high[across[a]] - box.low[across[a]]);
        }
}

void mfq_local_joints(mfq_local *local, double *C)
{
    enum { MOST_POINTS = (MFQ_MOST_DEGREE + 1) * (MFQ_MOST_DEGREE + 2) / 2 + MFQ_LANES };
    const mfq_cell_model *model = local->model;
    const mfq_cut_cell *cut = local->stencil.cut;
    double room[6][MOST_POINTS] = {{0}};
    const mfq_points at = {model->joint_points, {room[0], room[1], room[2]}};
    double *const vector[] = {room[3], room[4], room[5]};
    for (int side = 0; side < cut->joints; side++) {
        place_on_pane(local, model->layout->panes.items + cut->first_side + side, at, vector);
        evaluate_fields(local, at, vector, C + (ptrdiff_t)side * at.count * model->rows, 1,
                        model->rows);
    }
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, model->rows,
                cut->joints * at.count, 1, local->R, model->rows, C, model->rows);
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
    if (local->stencil.cut)
        find_changes(local, r, xi);
    else
        memcpy(xi, r, (size_t)local->volume.rank * sizeof *xi);
    for (int j = 0; j < faces; j++)
        local->faces.weight[j] += local->faces.freedom[j] * xi[j];
    mfq_add_volume_change(&local->volume, xi + faces, &local->y);
}
