#include "cut/basis.h"

/* A factor for each axis and degree, with room for the degree that integrals need. */
typedef struct factors {
    double of[3][MFQ_BASIS_DEGREE + 2];
} factors;

mfq_basis mfq_basis_of(int dim, int degree)
{
    mfq_basis basis = {.dim = dim, .degree = degree};
    for (int total = 0; total <= degree; total++)
        for (int z = 0; z <= (dim > 2 ? total : 0); z++)
            for (int y = 0; y <= (dim > 1 ? total - z : 0); y++) {
                uint8_t *power = basis.power[basis.count++];
                power[0] = (uint8_t)(total - y - z);
                power[1] = (uint8_t)y;
                power[2] = (uint8_t)z;
            }
    return basis;
}

static void legendre(int degree, const mfq_bounds *box, int axis, double x, double *values)
{
    const double u = 2 * (x - box->lower.x[axis]) / bounds_extent(box, axis) - 1;
    values[0] = 1;
    values[1] = u;
    for (int n = 1; n < degree; n++)
        values[n + 1] = ((2 * n + 1) * u * values[n] - n * values[n - 1]) * (1.0 / (n + 1));
}

static void integrals(int degree, const mfq_bounds *box, int axis, double from, double to,
                      double *values)
{
    double a[MFQ_BASIS_DEGREE + 2] = {0}, b[MFQ_BASIS_DEGREE + 2] = {0};
    legendre(degree + 1, box, axis, from, a);
    legendre(degree + 1, box, axis, to, b);
    values[0] = to - from;
    for (int n = 1; n <= degree; n++)
        values[n] =
            (b[n + 1] - a[n + 1] - (b[n - 1] - a[n - 1])) * bounds_extent(box, axis) / (4 * n + 2);
}

static factors factors_at(const mfq_basis *basis, const mfq_bounds *box, mfq_xyz x)
{
    factors f = {{{1}, {1}, {1}}};
    for (int k = 0; k < basis->dim; k++)
        legendre(basis->degree, box, k, x.x[k], f.of[k]);
    return f;
}

static double product(const factors *f, const uint8_t *power)
{
    return f->of[0][power[0]] * f->of[1][power[1]] * f->of[2][power[2]];
}

static void add_products(const mfq_basis *basis, const factors *f, double weight, double *moments)
{
    for (int i = 0; i < basis->count; i++)
        moments[i] += weight * product(f, basis->power[i]);
}

void mfq_basis_at(const mfq_basis *basis, const mfq_bounds *box, mfq_xyz x, int64_t stride,
                  double *values)
{
    const factors f = factors_at(basis, box, x);
    for (int i = 0; i < basis->count; i++)
        values[i * stride] = product(&f, basis->power[i]);
}

void mfq_add_point_moments(const mfq_basis *basis, const mfq_bounds *box, mfq_xyz x, double weight,
                           double *moments)
{
    const factors f = factors_at(basis, box, x);
    add_products(basis, &f, weight, moments);
}

void mfq_add_stalk_moments(const mfq_basis *basis, const mfq_bounds *box, int axis, double from,
                           mfq_xyz x, double weight, double *moments)
{
    factors f = factors_at(basis, box, x);
    integrals(basis->degree, box, axis, from, x.x[axis], f.of[axis]);
    add_products(basis, &f, weight, moments);
}

void mfq_add_part_moments(const mfq_basis *basis, const mfq_bounds *box, const mfq_bounds *part,
                          double *moments)
{
    factors f = {{{1}, {1}, {1}}};
    for (int k = 0; k < basis->dim; k++)
        integrals(basis->degree, box, k, part->lower.x[k], part->upper.x[k], f.of[k]);
    add_products(basis, &f, 1, moments);
}
