#include "scheme/cells/volume.h"

#include "scheme/cells/tuning.h"

#include <string.h>

static inline double *row_of(const mfq_volume_factor *factor, int monomial)
{
    return factor->L + (ptrdiff_t)monomial * factor->stride;
}

/* Both are zero from `count` up to a whole vector. */
static inline double padded_dot(int count, const double *a, const double *b)
{
    mfq_lanes sum = {0};
    for (int i = 0; i < count; i += MFQ_LANES)
        sum += *(const mfq_lanes *)(a + i) * *(const mfq_lanes *)(b + i);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* Appends the column of a pivot. `rest` has what is left of the diagonal, or -1 in a pivot's row.
 */
static inline void eliminate(mfq_volume_factor *factor, int pivot, int first, int count,
                             double *rest)
{
    const int *code = factor->list->code, rank = factor->rank;
    const double diagonal = sqrt(rest[pivot]), inverse = 1 / diagonal, *own = row_of(factor, pivot);
    double column[MFQ_MOST_MONOMIALS];
    rest[pivot] = -1;
    for (int m = first; m < count; m++)
        column[m] = rest[m] < 0 ? 0
                                : inverse * (factor->table[code[m] + code[pivot]] -
                                             padded_dot(rank, row_of(factor, m), own));
    for (int m = first; m < count; m++) {
        row_of(factor, m)[rank] = column[m];
        rest[m] -= column[m] * column[m];
    }
    row_of(factor, pivot)[rank] = diagonal;
    factor->pivot[factor->rank++] = pivot;
}

MFQ_KERNEL static void factorise(mfq_volume_factor *factor)
{
    const mfq_monomials *list = factor->list;
    const int count = list->first[factor->degree + 1];
    const double *moments = factor->table;
    double rest[MFQ_MOST_MONOMIALS];
    memset(factor->L, 0, (size_t)(count * factor->stride) * sizeof(double));
    for (int m = 0; m < count; m++)
        rest[m] = moments[2 * list->code[m]] * (1 + rounding);
    factor->rank = 0;
    for (int degree = 0; degree <= factor->degree; degree++) {
        const double share = unseen * pow(unseen_decay, fmax(0, degree - 3));
        double least = -1;
        for (;;) {
            int pivot = list->first[degree];
            for (int m = pivot; m < list->first[degree + 1]; m++)
                pivot = list->norm2[m] * rest[m] > list->norm2[pivot] * rest[pivot] ? m : pivot;
            const double size = list->norm2[pivot] * rest[pivot];
            least = least < 0 ? share * share * size : least;
            if (!(size > least && rest[pivot] > 100 * rounding * moments[2 * list->code[pivot]] &&
                  rest[pivot] > 0))
                break;
            eliminate(factor, pivot, list->first[degree], count, rest);
        }
    }
}

double mfq_factorise_volume(const mfq_neighbours *y, int degree, mfq_volume_factor *factor)
{
    factor->degree = degree;
    factor->stride = (factor->list->first[degree + 1] + MFQ_LANES - 1) / MFQ_LANES * MFQ_LANES;
    mfq_sum_moments(factor->list, 2 * degree, y->at, y->freedom2, factor->sums, factor->table);
    factorise(factor);
    return *factor->table;
}

MFQ_KERNEL static void whiten(const mfq_volume_factor *factor, const double *moments, double *xi)
{
    for (int j = 0; j < factor->rank; j++) {
        const double *row = row_of(factor, factor->pivot[j]);
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int l = 0; l < j; l++)
            sum += row[l] * xi[l];
        xi[j] = (moments[factor->list->code[factor->pivot[j]]] - sum) / row[j];
    }
}

void mfq_whiten_moments(const mfq_volume_factor *factor, const double *moments, double *xi)
{
    whiten(factor, moments, xi);
}

void mfq_add_volume_change(const mfq_volume_factor *factor, double *xi, mfq_neighbours *y)
{
    const mfq_monomials *list = factor->list;
    for (int m = 0; m < list->first[factor->degree + 1]; m++)
        factor->table[list->code[m]] = 0;
    for (int j = factor->rank - 1; j >= 0; j--) {
        const double *row = row_of(factor, factor->pivot[j]);
        const double coefficient = factor->table[list->code[factor->pivot[j]]] = xi[j] / row[j];
        for (int l = 0; l < j; l++)
            xi[l] -= coefficient * row[l];
    }
    mfq_add_polynomial(list, factor->degree, factor->table, y->at, y->freedom2, y->weight);
}
