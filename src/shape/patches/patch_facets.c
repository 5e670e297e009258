/* The facets that stand in for curves and patches. */
#include "shape/patches/patches.h"

#include "base/fail.h"
#include "base/memory.h"
#include "shape/tuning.h"

/* By dimension. */
static const int most_cells[] = {[2] = 1 << 16, [3] = 1 << 9};

/* Odd, so that no symmetric wave hides between the first samples. */
static const int fewest_cells[] = {[2] = 17, [3] = 5};

typedef struct survey {
    mfq_bounds bounds;
    double miss[3]; /* the largest: along each parameter, and along the diagonals */
    bool finite;
} survey;

static mfq_xyz grid_point(const mfq_patches *self, int64_t patch, double i, double j)
{
    const int *cells = self->grid[patch].cells;
    return mfq_patch_point(self, patch, i / cells[0], j / cells[1]);
}

static survey survey_grid(const mfq_patches *self, int64_t patch)
{
    static const int steps[3][2] = {{1, 0}, {0, 1}, {1, 1}};
    const int *cells = self->grid[patch].cells;
    const int rows = self->shape.dim == 2 ? 0 : cells[1];
    survey found = {.bounds = bounds_empty(), .finite = true};
    for (int j = 0; j <= rows; j++)
        for (int i = 0; i <= cells[0]; i++) {
            const mfq_xyz a = grid_point(self, patch, i, j);
            bounds_include(&found.bounds, a);
            found.finite &= point_is_finite(a);
            for (int way = 0; way < 3; way++) {
                const int di = steps[way][0], dj = steps[way][1];
                if (i + di > cells[0] || j + dj > rows)
                    continue;
                const mfq_xyz chord =
                    point_between(a, grid_point(self, patch, i + di, j + dj), 0.5);
                const mfq_xyz arc = grid_point(self, patch, i + di / 2.0, j + dj / 2.0);
                found.miss[way] = fmax(found.miss[way], point_distance(chord, arc));
            }
        }
    return found;
}

/* Doubles the cells along the parameter that is followed worst, until the facets are close. */
static mfq_status choose_grid(mfq_patches *self, int64_t patch)
{
    const int dim = self->shape.dim;
    int *cells = self->grid[patch].cells;
    cells[0] = fewest_cells[dim];
    cells[1] = dim == 2 ? 1 : fewest_cells[dim];
    for (;;) {
        const survey found = survey_grid(self, patch);
        if (!found.finite)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "%s %" PRId64 " has a point that is not finite; the map must be "
                            "defined for all parameters from 0 to 1",
                            dim == 2 ? "curve" : "patch", patch);
        const double worst = fmax(found.miss[2], fmax(found.miss[0], found.miss[1]));
        const double wanted =
            (dim == 2 ? deviation_2d : deviation_3d) * bounds_diameter(&found.bounds);
        const bool only_twisted = fmax(found.miss[0], found.miss[1]) < wanted / 4;
        const int axis = only_twisted ? cells[1] < cells[0] : found.miss[1] > found.miss[0];
        if (worst <= wanted || cells[axis] >= most_cells[dim]) {
            self->shape.deviation = fmax(self->shape.deviation, deviation_safety * worst);
            return MFQ_OK;
        }
        cells[axis] *= 2;
    }
}

/* The corners of a cell's two triangles; a curve's segment has the first two of the first. */
static const int cell_corners[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};

static int64_t facets_of(const mfq_patches *self, int64_t patch)
{
    const int *cells = self->grid[patch].cells;
    return (int64_t)(self->shape.dim - 1) * cells[0] * cells[1];
}

/* The parameters at one corner of a patch's facet number `index`. */
static void corner_parameters(const mfq_patches *self, int64_t patch, int64_t index, int corner,
                              double *u)
{
    const int *cells = self->grid[patch].cells;
    const int per_cell = self->shape.dim == 2 ? 1 : 2;
    const int64_t cell[] = {index / per_cell % cells[0], index / per_cell / cells[0]};
    for (int k = 0; k < 2; k++)
        u[k] = (double)(cell[k] + cell_corners[index % per_cell != 0][corner % 3][k]) / cells[k];
}

static mfq_facet make_facet(const mfq_patches *self, int64_t patch, int64_t index)
{
    mfq_xyz at[3] = {{{0}}};
    for (int corner = 0; corner < self->shape.dim; corner++) {
        double u[2];
        corner_parameters(self, patch, index, corner, u);
        at[corner] = mfq_patch_point(self, patch, u[0], u[1]);
    }
    return self->shape.dim == 2 ? mfq_segment(at[0], at[1], patch)
                                : mfq_triangle(at[0], at[1], at[2], patch);
}

void mfq_patches_parameters(const mfq_patches *patches, int64_t facet, const double *share,
                            double *u)
{
    const int64_t patch = patches->shape.facets->facet[facet].sheet;
    u[0] = u[1] = 0;
    for (int corner = 0; corner < patches->shape.dim; corner++) {
        double at[2];
        corner_parameters(patches, patch, facet - patches->grid[patch].first_facet, corner, at);
        for (int k = 0; k < 2; k++)
            u[k] = fmin(1, u[k] + share[corner] * at[k]);
    }
}

mfq_status mfq_patches_tessellate(mfq_patches *patches)
{
    patches->grid = mfq_calloc(patches->count, sizeof *patches->grid);
    patches->sign = mfq_calloc(patches->count, sizeof *patches->sign);
    if (!patches->grid || !patches->sign)
        return mfq_out_of_memory("sampling the patches");
    int64_t count = 0;
    for (int64_t patch = 0; patch < patches->count; patch++) {
        const mfq_status status = choose_grid(patches, patch);
        if (status)
            return status;
        patches->grid[patch].first_facet = count;
        count += facets_of(patches, patch);
    }
    mfq_facet *facet = mfq_alloc(count, sizeof *facet);
    if (!facet)
        return mfq_out_of_memory("sampling the patches");
    for (int64_t patch = 0; patch < patches->count; patch++)
        for (int64_t i = 0; i < facets_of(patches, patch); i++)
            facet[patches->grid[patch].first_facet + i] = make_facet(patches, patch, i);
    mfq_shape *shape = &patches->shape;
    const mfq_status status =
        mfq_shape_set_facets(shape, count, facet, patches->count, patches->sign);
    shape->bounds = bounds_widened(shape->dim, shape->bounds, patches->shape.deviation);
    return status;
}
