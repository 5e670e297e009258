/* Arithmetic on points and short vectors, and the measures of balls and spheres. */
#ifndef MFQ_BASE_VECTOR_H
#define MFQ_BASE_VECTOR_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

enum { MFQ_MAX_DIM = 4 };

#define MFQ_PI 3.14159265358979323846

static inline int64_t mfq_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t mfq_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* x^n for a small n >= 0. */
static inline double mfq_power(double x, int n)
{
    double power = 1;
    for (int i = 0; i < n; i++)
        power *= x;
    return power;
}

static inline double mfq_dot(int64_t n, const double *a, const double *b)
{
    double sum = 0;
    for (int64_t i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

static inline void mfq_multiply(int64_t n, double *x, double factor)
{
    for (int64_t i = 0; i < n; i++)
        x[i] *= factor;
}

static inline double mfq_norm(int64_t n, const double *a)
{
    return sqrt(mfq_dot(n, a, a));
}

static inline double mfq_distance2(int dim, const double *a, const double *b)
{
    double sum = 0;
    for (int k = 0; k < dim; k++)
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    return sum;
}

static inline double mfq_distance(int dim, const double *a, const double *b)
{
    return sqrt(mfq_distance2(dim, a, b));
}

/* (point - origin) . normal: how far the point lies in front of a plane. */
static inline double mfq_height(int dim, const double *point, const double *origin,
                                const double *normal)
{
    double sum = 0;
    for (int k = 0; k < dim; k++)
        sum += (point[k] - origin[k]) * normal[k];
    return sum;
}

/* The volume of the unit ball, for dim from 0 to MFQ_MAX_DIM. */
static inline double mfq_ball_volume(int dim)
{
    static const double volume[] = {1, 2, MFQ_PI, 4 * MFQ_PI / 3, MFQ_PI * MFQ_PI / 2};
    return volume[dim];
}

static inline double mfq_sphere_area(int dim)
{
    return dim * mfq_ball_volume(dim);
}

#endif
