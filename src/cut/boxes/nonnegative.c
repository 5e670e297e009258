/* The chosen columns stand first, and the whole matrix is kept rotated so that they are triangular.
 * The rows below them then hold what each other column would add, free of cancellation. */
#include "cut/boxes/nonnegative.h"

#include "base/lanes.h"
#include "base/tuning.h"
#include "base/vector.h"

#include <stdbool.h>
#include <string.h>

enum { MOST_ENTRIES = 6 }; /* for each row */

static double *row_of(const mfq_nonnegative *p, int row)
{
    return p->A + (int64_t)row * p->stride;
}

/* The column that lowers the residual most, with a positive entry; or -1. Entries have the size 1,
 * so one whose new part is rounding is a combination of the chosen. */
static int best_column(mfq_nonnegative *p)
{
    const int first = p->count, end = p->columns + 1;
    double *restrict gain = p->work, *restrict novelty = p->work + p->stride;
    memset(p->work, 0, 2 * (size_t)p->stride * sizeof *p->work);
    for (int i = first; i < p->rows; i++) {
        const double *row = row_of(p, i), b = row[p->columns];
#pragma omp simd
        for (int j = first; j < end; j++) {
            gain[j] += b * row[j];
            novelty[j] += row[j] * row[j];
        }
    }
    p->residual = sqrt(novelty[p->columns]);
    int best = -1;
    double most = 1e-6 * novelty[p->columns] / p->rows;
    for (int j = first; j < p->columns; j++)
        if (gain[j] * fabs(gain[j]) > most * novelty[j] &&
            novelty[j] > mfq_power(10 * rounding, 2)) {
            most = gain[j] * gain[j] / novelty[j];
            best = j;
        }
    return best;
}

static void swap_columns(mfq_nonnegative *p, int a, int b)
{
    for (int i = 0; i < p->rows; i++) {
        double *row = row_of(p, i);
        const double kept = row[a];
        row[a] = row[b];
        row[b] = kept;
    }
    const int kept = p->column[a];
    p->column[a] = p->column[b];
    p->column[b] = kept;
}

/* By Householder's reflection. */
static void enter(mfq_nonnegative *p, int column)
{
    const int k = p->count++, end = p->columns + 1;
    swap_columns(p, k, column);
    p->x[k] = 0;
    double *restrict product = p->work, *restrict v = p->work + p->stride;
    for (int i = k; i < p->rows; i++)
        v[i] = row_of(p, i)[k];
    const double diagonal = -copysign(mfq_norm(p->rows - k, v + k), v[k]);
    v[k] -= diagonal;
    memset(product, 0, (size_t)end * sizeof *product);
    for (int i = k; i < p->rows; i++) {
        const double *row = row_of(p, i), factor = v[i] / (diagonal * v[k]);
#pragma omp simd
        for (int j = k; j < end; j++)
            product[j] += factor * row[j];
    }
    for (int i = k; i < p->rows; i++) {
        double *row = row_of(p, i);
        const double factor = v[i];
#pragma omp simd
        for (int j = k; j < end; j++)
            row[j] += factor * product[j];
        row[k] = i == k ? diagonal : 0;
    }
}

/* By Givens's rotations, as it moves behind the others. */
static void leave(mfq_nonnegative *p, int k)
{
    for (p->count--; k < p->count; k++) {
        swap_columns(p, k, k + 1);
        p->x[k] = p->x[k + 1];
        double *restrict upper = row_of(p, k), *restrict lower = row_of(p, k + 1);
        const double length = sqrt(upper[k] * upper[k] + lower[k] * lower[k]),
                     c = upper[k] / length, s = lower[k] / length;
#pragma omp simd
        for (int j = k; j <= p->columns; j++) {
            const double a = upper[j], b = lower[j];
            upper[j] = c * a + s * b;
            lower[j] = c * b - s * a;
        }
        lower[k] = 0;
    }
}

/* Moves x towards the chosen columns' own solution. Returns the one that stops it, or -1. */
static int advance(mfq_nonnegative *p)
{
    double *z = p->work, share = 1;
    int stop = -1;
    for (int i = p->count - 1; i >= 0; i--) {
        const double *row = row_of(p, i);
        z[i] = (row[p->columns] - mfq_dot(p->count - i - 1, row + i + 1, z + i + 1)) / row[i];
        if (z[i] <= 0 && p->x[i] <= share * (p->x[i] - z[i])) {
            share = p->x[i] > 0 ? p->x[i] / (p->x[i] - z[i]) : 0;
            stop = i;
        }
    }
    for (int i = 0; i < p->count; i++)
        p->x[i] = stop < 0 ? z[i] : p->x[i] + share * (z[i] - p->x[i]);
    return stop;
}

MFQ_KERNEL static void search(mfq_nonnegative *p)
{
    for (int entries = 0;; entries++) {
        const int column = best_column(p);
        if (column < 0 || p->residual <= p->tolerance || entries == MOST_ENTRIES * p->rows)
            return;
        enter(p, column);
        for (int stop = advance(p); stop >= 0; stop = advance(p))
            leave(p, stop);
    }
}

void mfq_solve_nonnegative(mfq_nonnegative *problem)
{
    problem->count = 0;
    for (int j = 0; j < problem->columns; j++)
        problem->column[j] = j;
    search(problem);
}
