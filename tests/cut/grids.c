#include "cut/grids.h"

#include "cut/turned.h"
#include "geometry/boxes.h"

mfq_grid grid_of(int boxes)
{
    return (mfq_grid){
        sizeof(mfq_grid), {-1.5, -1.5, -1.5}, {1.5, 1.5, 1.5}, .boxes = {boxes, boxes, boxes}};
}

mfq_bounds box_in(const mfq_grid *grid, int dim, int64_t number)
{
    mfq_bounds box = {0};
    for (int k = 0; k < dim; number /= grid->boxes[k++]) {
        const double side = (grid->upper[k] - grid->lower[k]) / (double)grid->boxes[k];
        box.lower.x[k] = grid->lower[k] + side * (double)(number % grid->boxes[k]);
        box.upper.x[k] = box.lower.x[k] + side;
    }
    return box;
}

integrals sum_wave(const mfq_cut_rules *rules, const mfq_grid *grid, const wave *f, double tilt)
{
    const int dim = rules->dim;
    double k[3] = {0}, own[3];
    for (int axis = 0; axis < dim; axis++) {
        untilt(tilt, dim, (double[]){axis == 0, axis == 1, axis == 2}, own);
        k[axis] = mfq_dot(dim, f->k, own);
    }
    integrals sum = {0};
    for (int64_t i = 0; i < rules->y_start[rules->count]; i++)
        sum.interior += rules->w[i] * cos(mfq_dot(dim, k, rules->y + i * dim) + f->phase);
    for (int64_t j = 0; j < rules->z_start[rules->count]; j++)
        sum.boundary += rules->v[j] * cos(mfq_dot(dim, k, rules->z + j * dim) + f->phase);
    for (int64_t c = 0; c < rules->whole_count; c++) {
        const mfq_bounds box = box_in(grid, dim, rules->whole[c]);
        double integral = cos(mfq_dot(dim, k, bounds_centre(&box).x) + f->phase);
        for (int axis = 0; axis < dim; axis++)
            integral *= 2 * sin(k[axis] * bounds_extent(&box, axis) / 2) / k[axis];
        sum.interior += integral;
    }
    return sum;
}

double least_fraction(const mfq_cut_rules *rules, const mfq_grid *grid)
{
    const mfq_bounds box = box_in(grid, rules->dim, 0);
    double least = INFINITY;
    for (int64_t c = 0; c < rules->count; c++) {
        double sum = 0;
        for (int64_t i = rules->y_start[c]; i < rules->y_start[c + 1]; i++)
            sum += rules->w[i];
        least = fmin(least, sum / bounds_volume(rules->dim, &box));
    }
    return least;
}

mfq_shape *tilted_l_mesh(double tilt)
{
    soup mesh = {0};
    add_box(&mesh, (double[]){-1, -1, -0.5}, (double[]){0, 1, 0.5});
    add_box(&mesh, (double[]){-0.5, 0, -0.5}, (double[]){1, 1, 0.5});
    for (int64_t i = 0; i < 3 * mesh.count; i++)
        tilt_point(tilt, 3, mesh.corner[i / 3][i % 3]);
    mfq_shape *shape = NULL;
    assert_ok(soup_shape(&mesh, &shape));
    return shape;
}

integrals l_integrals(const wave *f)
{
    const domain base = domain_polygon(6, (double[]){0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1});
    const domain prism = domain_prism(&base, -0.5, 0.5);
    return domain_wave_integrals(&prism, f);
}
