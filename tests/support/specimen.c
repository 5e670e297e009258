#include "support/specimen.h"

#include "support/draw.h"

#include <string.h>

specimen specimen_of(const solid *shape)
{
    return (specimen){
        .nodes = {.dim = shape->dim}, .shape = *shape, .matrix = {{1}, {0, 1}, {0, 0, 1}}};
}

void specimen_add_boundary(specimen *set, const double *x, const double *normal)
{
    cloud *nodes = &set->nodes;
    const int dim = nodes->dim;
    const double rounding = 1e-13;
    double unit[3] = {0};
    for (int k = 0; k < dim; k++)
        unit[k] = normal[k] / mfq_norm(dim, normal);
    for (int64_t j = 0; j < nodes->nz; j++)
        if (mfq_distance2(dim, x, nodes->z + j * dim) < rounding * rounding) {
            cloud_add_z(nodes, nodes->z + j * dim, unit);
            return;
        }
    cloud_add_boundary(nodes, x, unit);
}

static void map_point(int dim, const double *matrix, const double *shift, double *x)
{
    double image[3];
    for (int k = 0; k < dim; k++)
        image[k] = mfq_dot(dim, matrix + 3 * k, x) + shift[k];
    memcpy(x, image, (size_t)dim * sizeof *x);
}

/* By the cofactors. In 2D the matrix leaves the third axis alone. */
static void map_normal(int dim, const double *matrix, double *normal)
{
    double cofactors[9];
    for (int k = 0; k < 3; k++)
        cross_product(matrix + 3 * ((k + 1) % 3), matrix + 3 * ((k + 2) % 3), cofactors + 3 * k);
    map_point(dim, cofactors, (double[3]){0}, normal);
}

void specimen_map_point(const specimen *set, double *x)
{
    map_point(3, (const double *)set->matrix, set->shift, x);
}

void specimen_map_normal(const specimen *set, double *normal)
{
    map_normal(3, (const double *)set->matrix, normal);
}

static void transform(specimen *set, const double *matrix, const double *shift)
{
    cloud *nodes = &set->nodes;
    const int dim = nodes->dim;
    for (int64_t i = 0; i < nodes->ny; i++)
        map_point(dim, matrix, shift, nodes->y + i * dim);
    for (int64_t j = 0; j < nodes->nz; j++) {
        double *normal = nodes->normals + j * dim;
        map_point(dim, matrix, shift, nodes->z + j * dim);
        map_normal(dim, matrix, normal);
        const double length = mfq_norm(dim, normal);
        for (int k = 0; k < dim; k++)
            normal[k] /= length;
    }
    map_point(3, matrix, shift, set->focus);
    map_point(3, matrix, shift, set->shift);
    for (int j = 0; j < 3; j++) {
        double column[3] = {set->matrix[0][j], set->matrix[1][j], set->matrix[2][j]};
        map_point(3, matrix, (double[3]){0}, column);
        for (int k = 0; k < 3; k++)
            set->matrix[k][j] = column[k];
    }
}

void specimen_squash(specimen *set, int axis, double factor)
{
    double matrix[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    matrix[4 * axis] = factor;
    transform(set, matrix, (double[3]){0});
}

void specimen_disguise(specimen *set, mfq_random *random)
{
    const int dim = set->nodes.dim;
    for (int a = 0; a < (dim == 2 ? 1 : 3); a++) {
        const int b = (a + 1) % 3;
        const double angle = draw_between(random, 0, 2 * MFQ_PI);
        double turn[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        turn[4 * a] = turn[4 * b] = cos(angle);
        turn[3 * b + a] = sin(angle);
        turn[3 * a + b] = -sin(angle);
        transform(set, turn, (double[3]){0});
    }
    const double scale = draw_scale(random, 1e-3, 1e3);
    double matrix[9] = {[8] = 1};
    double shift[3] = {0};
    for (int k = 0; k < dim; k++) {
        matrix[4 * k] = scale;
        shift[k] = scale * draw_between(random, -20, 20);
    }
    transform(set, matrix, shift);
    set->spacing *= scale;
    cloud_shuffle_y(&set->nodes, 0, random);
    cloud_shuffle_z(&set->nodes, random);
}

double specimen_size(const specimen *set, double *centre)
{
    const cloud *nodes = &set->nodes;
    double size = 0;
    for (int k = 0; k < nodes->dim; k++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int64_t j = 0; j < nodes->nz; j++) {
            low = fmin(low, nodes->z[j * nodes->dim + k]);
            high = fmax(high, nodes->z[j * nodes->dim + k]);
        }
        centre[k] = (low + high) / 2;
        size = fmax(size, high - low);
    }
    return size;
}
