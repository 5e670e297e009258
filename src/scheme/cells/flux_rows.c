#include "scheme/cells/flux_rows.h"

#include <string.h>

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

/* The volume's factor stands for all of w, since only their moments count. */
static double fill(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    mfq_transfer *volume = &local->volume;
    const double radius = local->stencil.radius;
    const int faces = local->faces.at.count;
    const double usual =
        mfq_transfer_factorise(local->y.at, local->y.freedom2, model->degree - 1, NULL, volume);
    for (int f = 0; f < model->rows; f++)
        local->is_seen[f] = f < model->solenoidal;
    for (int j = 0; j < volume->rank; j++)
        local->is_seen[model->solenoidal + volume->pivot[j]] = true;

    mfq_local_set_columns(local, faces + volume->rank);
    double *const vectors[] = {local->faces.guess, local->faces.weight, local->vector};
    for (int k = 0; k < 3; k++)
        along_normals(local, k, -radius, local->faces.freedom, vectors[k]);
    evaluate_fields(local, local->faces.at, vectors, local->A, local->stride, 1);
    for (int f = 0; f < model->rows; f++) {
        double *row = local->A + (ptrdiff_t)f * local->stride;
        memset(row + faces, 0, (size_t)(local->stride - faces) * sizeof *row);
        if (f >= model->solenoidal && local->is_seen[f])
            mfq_transfer_row(volume, f - model->solenoidal, row + faces);
    }
    return usual + radius * radius * mfq_dot(faces, local->faces.freedom, local->faces.freedom);
}

static void residual(mfq_local *local, bool is_wet, double *b)
{
    const mfq_cell_model *model = local->model;
    const mfq_monomials *list = &model->list;
    const mfq_cut_cell *cut = local->stencil.cut;
    mfq_local_shortfall(local);
    for (int k = 0; k < list->dim; k++) {
        along_normals(local, k, local->stencil.radius, local->faces.weight, local->vector);
        mfq_sum_moments(list, model->degree, local->faces.at, local->vector, local->volume.sums,
                        local->fluxes + (ptrdiff_t)k * list->table_size);
    }
    for (int side = cut->joints; side < cut->sides && is_wet; side++) {
        const mfq_interface *interface = model->layout->interfaces.items + cut->first_side + side;
        const mfq_bounds box = mfq_in_cell(&local->stencil, &interface->box);
        mfq_add_box_moments(list, model->degree, &box,
                            interface->sign * mfq_power(local->stencil.radius, list->dim),
                            local->fluxes + (ptrdiff_t)interface->axis * list->table_size);
    }
    for (int f = 0; f < model->rows; f++) {
        const mfq_polynomial_field *field = model->fields + f;
        b[f] = f < model->solenoidal ? 0 : local->volume.table[list->code[f - model->solenoidal]];
        for (int k = 0; k < list->dim; k++)
            b[f] += field->factor[k] *
                    local->fluxes[k * list->table_size + list->code[field->monomial[k]]];
        b[f] *= local->is_seen[f];
    }
}

static void on_joint(const mfq_local *local, const mfq_interface *interface, mfq_points at,
                     double *C)
{
    double room[3][MFQ_MOST_INTERFACE_POINTS] = {{0}};
    for (int i = 0; i < at.count; i++)
        room[interface->axis][i] = interface->sign * local->stencil.radius *
                                   mfq_interface_measure(local->model->list.dim, interface) /
                                   at.count;
    evaluate_fields(local, at, (double *const[]){room[0], room[1], room[2]}, C, 1,
                    local->model->rows);
}

const mfq_cell_kind mfq_flux_rows = {true, fill, residual, on_joint};
