#include "geometry/monomials.h"

enum { VECTORS = MFQ_STRIP / MFQ_LANES };

typedef struct strip {
    mfq_lanes v[VECTORS];
} strip;

static void add_monomial(mfq_monomials *list, const int *power)
{
    const int m = list->count++;
    list->norm2[m] = 1;
    for (int k = 0, total = 0; k < 3; k++) {
        list->code[m] += power[k] * list->stride[k];
        list->power[m][k] = (uint8_t)power[k];
        for (int i = 1; i <= power[k]; i++)
            list->norm2[m] = list->norm2[m] * ++total / i;
    }
    for (int k = 0; k < 3; k++) {
        int lower = power[k] > 0 ? m : -1;
        while (lower >= 0 && list->code[lower] != list->code[m] - list->stride[k])
            lower--;
        list->lower[m][k] = (int16_t)lower;
    }
}

void mfq_list_monomials_along(int axes, int dim, int degree, mfq_monomials *list)
{
    const int side = 2 * degree + 1, of_y = axes > 1 ? 1 : 2, of_z = axes > 2 ? 1 : 2;
    *list = (mfq_monomials){dim, degree, .stride = {1, side, side * side},
                            .table_size = (int)mfq_power(side, dim)};
    for (int total = 0; total <= degree; total++) {
        for (int c = 0; of_z * c <= (dim > 2 ? total : 0); c++)
            for (int b = 0; of_y * b + of_z * c <= total; b++)
                add_monomial(list, (int[]){total - of_y * b - of_z * c, b, c});
        list->first[total + 1] = list->count;
    }
}

void mfq_list_monomials(int dim, int degree, mfq_monomials *list)
{
    mfq_list_monomials_along(dim, dim, degree, list);
}

void mfq_monomials_at(const mfq_monomials *list, int degree, mfq_xyz x, mfq_xyz origin, double unit,
                      double *values)
{
    double power[3][MFQ_MOST_DEGREE + 1] = {{1}, {1}, {1}};
    for (int k = 0; k < 3; k++)
        for (int n = 1; n <= degree; n++)
            power[k][n] = power[k][n - 1] * (x.x[k] - origin.x[k]) / unit;
    for (int m = 0; m < list->first[degree + 1]; m++) {
        const uint8_t *p = list->power[m];
        values[m] = power[0][p[0]] * power[1][p[1]] * power[2][p[2]];
    }
}

static inline void scale(strip *s, const double *factor)
{
    for (int i = 0; i < VECTORS; i++)
        s->v[i] *= ((const mfq_lanes *)factor)[i];
}

static inline strip strip_at(const double *values)
{
    strip s;
    for (int i = 0; i < VECTORS; i++)
        s.v[i] = ((const mfq_lanes *)values)[i];
    return s;
}

static inline void list_powers(int degree, const double *x, strip *powers)
{
    strip power;
    for (int i = 0; i < VECTORS; i++)
        power.v[i] = mfq_lanes_of(1);
    for (int a = 0; a <= degree; a++, scale(&power, x))
        for (int i = 0; i < VECTORS; i++)
            powers[a].v[i] = power.v[i];
}

MFQ_KERNEL static void sum_moments(const mfq_monomials *list, int degree, mfq_points at,
                                   const double *weight, mfq_lanes *room, double *moments)
{
    const int last = list->dim > 2 ? degree : 0;
    int terms = 0;
    for (int c = 0; c <= last; c++)
        terms += (degree - c + 1) * (degree - c + 2) / 2;
    for (int m = 0; m < terms; m++)
        room[m] = mfq_lanes_of(0);
    for (int first = 0; first < at.count; first += MFQ_STRIP) {
        strip x[2 * MFQ_MOST_DEGREE + 1], by_z = strip_at(weight + first);
        list_powers(degree, at.u[0] + first, x);
        mfq_lanes *sum = room;
        for (int c = 0; c <= last; c++, scale(&by_z, at.u[2] + first)) {
            strip by_yz = by_z;
            for (int b = 0; b + c <= degree; b++, scale(&by_yz, at.u[1] + first))
                for (int a = 0; a + b + c <= degree; a++, sum++) {
                    mfq_lanes own = *sum;
                    for (int i = 0; i < VECTORS; i++)
                        own += by_yz.v[i] * x[a].v[i];
                    *sum = own;
                }
        }
    }
    for (int c = 0; c <= last; c++)
        for (int b = 0; b + c <= degree; b++)
            for (int a = 0; a + b + c <= degree; a++, room++)
                moments[a + b * list->stride[1] + c * list->stride[2]] = mfq_lanes_sum(*room);
}

void mfq_sum_moments(const mfq_monomials *list, int degree, mfq_points at, const double *weight,
                     mfq_lanes *room, double *moments)
{
    sum_moments(list, degree, at, weight, room, moments);
}

/* Horner's rule, in one coordinate within another. */
MFQ_KERNEL static void add_polynomial(const mfq_monomials *list, int degree,
                                      const double *coefficients, mfq_points at,
                                      const double *factor, double *values)
{
    for (int first = 0; first < at.count; first += MFQ_STRIP) {
        const strip x = strip_at(at.u[0] + first);
        strip in_z = {0};
        for (int c = list->dim > 2 ? degree : 0; c >= 0; c--) {
            strip in_y = {0};
            for (int b = degree - c; b >= 0; b--) {
                const double *row = coefficients + b * list->stride[1] + c * list->stride[2];
                strip in_x = {0};
                for (int a = degree - b - c; a >= 0; a--)
                    for (int i = 0; i < VECTORS; i++)
                        in_x.v[i] = in_x.v[i] * x.v[i] + row[a];
                for (int i = 0; i < VECTORS; i++)
                    in_y.v[i] = in_y.v[i] * ((const mfq_lanes *)(at.u[1] + first))[i] + in_x.v[i];
            }
            for (int i = 0; i < VECTORS; i++)
                in_z.v[i] = in_z.v[i] * ((const mfq_lanes *)(at.u[2] + first))[i] + in_y.v[i];
        }
        for (int i = 0; i < VECTORS; i++)
            ((mfq_lanes *)(values + first))[i] +=
                in_z.v[i] * ((const mfq_lanes *)(factor + first))[i];
    }
}

void mfq_add_polynomial(const mfq_monomials *list, int degree, const double *coefficients,
                        mfq_points at, const double *factor, double *values)
{
    add_polynomial(list, degree, coefficients, at, factor, values);
}

void mfq_add_box_moments(const mfq_monomials *list, int degree, const mfq_bounds *box,
                         double factor, double *moments)
{
    const double *low = box->lower.x, *high = box->upper.x;
    double along[3][MFQ_MOST_DEGREE + 1];
    for (int k = 0; k < 3; k++) {
        double at_low = 1, at_high = 1;
        for (int a = 0; a <= degree; a++) {
            const double value = at_low;
            at_low *= low[k], at_high *= high[k];
            along[k][a] = low[k] == high[k] ? value : (at_high - at_low) / (a + 1);
        }
    }
    for (int m = 0; m < list->first[degree + 1]; m++) {
        const uint8_t *power = list->power[m];
        moments[list->code[m]] +=
            factor * along[0][power[0]] * along[1][power[1]] * along[2][power[2]];
    }
}
