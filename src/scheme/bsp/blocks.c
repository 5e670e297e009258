#include "scheme/bsp/blocks.h"

#include "scheme/bsp/bspline.h"

/* MFQ_LANES columns of a block: their splines along each axis, and their functionals. */
typedef struct strip {
    mfq_lanes value[MFQ_MAX_DIM][MFQ_MAX_ORDER];
    mfq_lanes first[MFQ_MAX_DIM][MFQ_MAX_ORDER];
    mfq_lanes second[MFQ_MAX_DIM][MFQ_MAX_ORDER];
    struct {
        mfq_lanes value, gradient[MFQ_MAX_DIM], laplacian;
    } functional[MFQ_MAX_DIM];
} strip;

/* Lanes past `count` repeat the last unknown. */
static inline void load(const mfq_knots *knots, int dim, const int64_t *unknown, int count,
                        strip *columns)
{
    const mfq_request *request = &knots->request;
    mfq_lanes t[MFQ_MAX_DIM] = {{0}};
    for (int lane = 0; lane < MFQ_LANES; lane++) {
        const int64_t u = unknown[mfq_min(lane, count - 1)];
        const double *position = mfq_term_position(request->survey->cloud, &request->identity, u);
        for (int k = 0; k < dim; k++) {
            const double x = mfq_knot_coordinate(knots, dim, position, k);
            t[k][lane] = x - (double)(int64_t)x;
        }
        mfq_functional functionals[MFQ_MAX_DIM];
        mfq_describe(request->survey, &request->identity, request->size, u, functionals);
        for (int f = 0; f < request->identity.width; f++) {
            columns->functional[f].value[lane] = functionals[f].value;
            columns->functional[f].laplacian[lane] = functionals[f].laplacian;
            for (int k = 0; k < dim; k++)
                columns->functional[f].gradient[k][lane] =
                    mfq_dot(dim, knots->axis[k], functionals[f].gradient);
        }
    }
    for (int k = 0; k < dim; k++) {
        mfq_bspline(request->order, t[k], columns->value[k], columns->first[k], columns->second[k]);
        for (int i = 0; i < request->order && request->identity.derivatives > 1; i++)
            columns->second[k][i] *= mfq_dot(dim, knots->axis[k], knots->axis[k]);
    }
}

/* One spline's `width` rows in a strip. The product rule takes in one axis after another. */
static inline void evaluate(const strip *columns, int dim, int width, bool with_laplacian,
                            int32_t local, mfq_lanes *row)
{
    mfq_lanes value = mfq_lanes_of(1);
    mfq_lanes gradient[MFQ_MAX_DIM];
    mfq_lanes laplacian = {0};
    for (int k = 0; k < dim; k++) {
        const int i = mfq_bsp_offset(local, k);
        if (with_laplacian)
            laplacian = laplacian * columns->value[k][i] + value * columns->second[k][i];
        for (int l = 0; l < k; l++)
            gradient[l] *= columns->value[k][i];
        gradient[k] = value * columns->first[k][i];
        value *= columns->value[k][i];
    }
    for (int f = 0; f < width; f++) {
        row[f] = columns->functional[f].value * value;
        for (int k = 0; k < dim; k++)
            row[f] += columns->functional[f].gradient[k] * gradient[k];
        if (with_laplacian)
            row[f] += columns->functional[f].laplacian * laplacian;
    }
}

static inline void fill(const mfq_knots *knots, int dim, int width, bool with_laplacian,
                        mfq_block block, double *values)
{
    for (int c = 0; c < block.columns; c += MFQ_LANES) {
        /* The last strip overlaps the one before, so that it is full too. */
        const int start = (int)mfq_max(0, mfq_min(c, block.columns - MFQ_LANES));
        const int count = (int)mfq_min(MFQ_LANES, block.columns);
        strip columns;
        load(knots, dim, block.unknown + start, count, &columns);

        double *out = values + start;
        for (int s = 0; s < block.sites; s++) {
            mfq_lanes row[MFQ_MAX_DIM];
            evaluate(&columns, dim, width, with_laplacian, block.entry[s].local, row);
            for (int f = 0; f < width; f++, out += block.columns) {
                if (count == MFQ_LANES)
                    *(mfq_lanes *)out = row[f];
                for (int lane = 0; lane < count % MFQ_LANES; lane++)
                    out[lane] = row[f][lane];
            }
        }
    }
}

/* The usual cases get copies in which the short loops are unrolled. */
MFQ_KERNEL static void fill_block(const mfq_knots *knots, mfq_block block, double *values)
{
    const int dim = knots->request.survey->dim;
    const int width = knots->request.identity.width;
    const bool with_laplacian = knots->request.identity.derivatives > 1;
    if (dim == 2 && width == 2 && !with_laplacian)
        fill(knots, 2, 2, false, block, values);
    else if (dim == 3 && width == 3 && !with_laplacian)
        fill(knots, 3, 3, false, block, values);
    else
        fill(knots, dim, width, with_laplacian, block, values);
}

void mfq_bsp_fill(const void *knots, int64_t index, mfq_block block, double *values)
{
    (void)index;
    fill_block(knots, block, values);
}
