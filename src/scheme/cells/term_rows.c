#include "scheme/cells/term_rows.h"

#include <string.h>

/* Adds a term at the cell's point u, times the radius, to a column whose entries are `step` apart.
 */
static void add_term(const mfq_local *local, const double *u, const mfq_functional *functionals,
                     double *column, ptrdiff_t step)
{
    const mfq_cell_model *model = local->model;
    const int count = model->list.first[model->degree + 1], width = model->identity->width;
    double powers[3][MFQ_MOST_DEGREE + 1], slopes[3][MFQ_MOST_DEGREE + 1];
    for (int k = 0; k < 3; k++)
        for (int a = 0; a <= model->degree; a++) {
            powers[k][a] = a ? powers[k][a - 1] * u[k] : 1;
            slopes[k][a] = a ? powers[k][a - 1] * a : 0;
        }
    for (int m = 0; m < count; m++) {
        const uint8_t *p = model->list.power[m];
        const double x = powers[0][p[0]], y = powers[1][p[1]], z = powers[2][p[2]];
        const double value = local->stencil.radius * x * y * z;
        const double gradient[] = {slopes[0][p[0]] * y * z, x * slopes[1][p[1]] * z,
                                   x * y * slopes[2][p[2]]};
        for (int k = 0; k < width; k++)
            column[(k * count + m) * step] +=
                functionals[k].value * value + mfq_dot(3, functionals[k].gradient, gradient);
    }
}

static double fill(mfq_local *local)
{
    const mfq_cell_model *model = local->model;
    const int faces = local->faces.at.count;
    mfq_local_set_columns(local, faces + local->y.at.count);
    memset(local->A, 0, (size_t)model->rows * (size_t)local->stride * sizeof *local->A);
    for (int column = 0; column < local->columns; column++) {
        const mfq_neighbours *near = column < faces ? &local->faces : &local->y;
        const int i = column < faces ? column : column - faces;
        mfq_functional functionals[MFQ_MAX_DIM] = {{0}};
        mfq_describe_weighted(model->survey, model->identity, near->unknown[i], near->freedom[i],
                              functionals);
        add_term(local, (double[]){near->at.u[0][i], near->at.u[1][i], near->at.u[2][i]},
                 functionals, local->A + column, local->stride);
    }
    double usual = 0;
    for (const double *row = local->A; row < local->A + (ptrdiff_t)model->rows * local->stride;
         row += local->stride)
        usual = fmax(usual, mfq_dot(local->columns, row, row));
    return usual;
}

static void subtract_term(const mfq_local *local, int64_t term, double weight, double *b)
{
    const mfq_cell_model *model = local->model;
    const mfq_cloud *cloud = model->survey->cloud;
    const double *x = mfq_term_position(cloud, model->identity, term);
    double u[3] = {0};
    for (int k = 0; k < cloud->dim; k++)
        u[k] = (x[k] - local->stencil.cell->centre[k]) / local->stencil.radius;
    mfq_functional functionals[MFQ_MAX_DIM] = {{0}};
    mfq_describe_weighted(model->survey, model->identity, term, -weight, functionals);
    add_term(local, u, functionals, b, 1);
}

static void residual(mfq_local *local, bool is_wet, double *b)
{
    const mfq_cell_model *model = local->model;
    const mfq_cut_cell *cut = local->stencil.cut;
    memset(b, 0, (size_t)model->rows * sizeof *b);
    for (const mfq_neighbours *near = &local->y; near;
         near = near == &local->y ? &local->faces : NULL)
        for (int i = 0; i < near->at.count; i++)
            if (near->weight[i] != 0)
                subtract_term(local, near->unknown[i], near->weight[i], b);
    for (int32_t i = 0; i < cut->items && is_wet; i++) {
        const int32_t item = model->layout->items[cut->first_item + i];
        subtract_term(local, model->survey->cloud->unknowns + item,
                      model->identity->known.weights[item], b);
    }
}

/* A curve in the interface has its tangent there. In the plane, the curve is a point. */
static void on_joint(const mfq_local *local, const mfq_interface *interface, mfq_points at,
                     double *C)
{
    const int dim = local->model->list.dim, rows = local->model->rows;
    const double measure = dim == 2 ? 1 : sqrt(mfq_interface_measure(dim, interface));
    memset(C, 0, (size_t)(local->model->joint_width * rows) * sizeof *C);
    for (int i = 0; i < at.count; i++)
        for (int along = 1; along < dim; along++, C += rows) {
            mfq_functional functionals[MFQ_MAX_DIM] = {{0}};
            functionals[dim == 2 ? 0 : (interface->axis + along) % 3].value =
                interface->sign * measure / sqrt(at.count);
            add_term(local, (double[]){at.u[0][i], at.u[1][i], at.u[2][i]}, functionals, C, 1);
        }
}

const mfq_cell_kind mfq_term_rows = {false, fill, residual, on_joint};
