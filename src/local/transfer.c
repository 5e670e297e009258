#include "local/transfer.h"

#include "local/tuning.h"

#include <string.h>

enum { VECTORS = MFQ_STRIP / MFQ_LANES };

int64_t mfq_transfer_room(const mfq_monomials *list)
{
    return list->count * mfq_padded(list->count) + (1 + MFQ_LANES) * mfq_padded(list->table_size);
}

void mfq_transfer_place(const mfq_monomials *list, double *room, mfq_transfer *transfer)
{
    transfer->list = list;
    transfer->L = room;
    transfer->table = room + list->count * mfq_padded(list->count);
    transfer->sums = (mfq_lanes *)(transfer->table + mfq_padded(list->table_size));
}

/* Appends the column of a pivot, from the row `first` on, and takes its squares from `rest`. */
static inline const double *eliminate(mfq_transfer *t, int pivot, int first, double *rest)
{
    const int *code = t->list->code, count = t->list->first[t->degree + 1], stride = t->stride;
    const double *gram = t->table + code[pivot], inverse = 1 / sqrt(rest[pivot]);
    double *column = t->L + t->rank * stride;
    first -= first % MFQ_STRIP;
    for (int m = first; m < stride; m++)
        column[m] = m < count ? gram[code[m]] : 0;
    for (int m = first; m < stride; m += MFQ_STRIP) {
        mfq_lanes sum[VECTORS] = {0};
        for (const double *earlier = t->L; earlier < column; earlier += stride)
            for (int i = 0; i < VECTORS; i++)
                sum[i] += earlier[pivot] * ((const mfq_lanes *)(earlier + m))[i];
        for (int i = 0; i < VECTORS; i++) {
            const mfq_lanes entry = inverse * (((mfq_lanes *)(column + m))[i] - sum[i]);
            ((mfq_lanes *)(column + m))[i] = entry;
            ((mfq_lanes *)(rest + m))[i] -= entry * entry;
        }
    }
    column[pivot] = 1 / inverse;
    t->pivot[t->rank++] = pivot;
    return column;
}

static inline int largest(const mfq_monomials *list, int degree, const double *rest)
{
    int pivot = list->first[degree];
    double most = 0;
    for (int m = pivot; m < list->first[degree + 1]; m++) {
        const double size = list->norm2[m] * rest[m];
        pivot = size > most ? m : pivot;
        most = size > most ? size : most;
    }
    return pivot;
}

/* `rest` has what is left of the diagonal, and is negative in the rows that are done with. */
static inline void factorise_degree(mfq_transfer *t, int degree, mfq_demand *demand, double *rest)
{
    const mfq_monomials *list = t->list;
    const int first = list->first[degree], count = list->first[t->degree + 1];
    const double dearest = demand ? demand->most * demand->most * *t->table : 0;
    int pivot = largest(list, degree, rest);
    const double least = fmax(0, unseen * unseen * list->norm2[pivot] * rest[pivot]);
    for (; list->norm2[pivot] * rest[pivot] > least; pivot = largest(list, degree, rest)) {
        const double wanted = demand ? demand->unmet[pivot] : 0;
        if (rest[pivot] > 100 * rounding * t->table[2 * list->code[pivot]] &&
            (degree == 0 || wanted * wanted <= dearest * rest[pivot])) {
            const double *column = eliminate(t, pivot, first, rest), xi = wanted / column[pivot];
            for (int m = first; m < count && demand; m++)
                demand->unmet[m] -= xi * column[m];
            if (demand)
                demand->xi[t->rank - 1] = xi;
        }
        rest[pivot] = -INFINITY;
    }
}

MFQ_KERNEL static void factorise(mfq_transfer *t, mfq_demand *demand)
{
    const mfq_monomials *list = t->list;
    double rest[MFQ_MOST_MONOMIALS + MFQ_STRIP];
    for (int m = 0; m < t->stride; m++)
        rest[m] = m < list->first[t->degree + 1] ? t->table[2 * list->code[m]] * (1 + rounding) : 0;
    t->rank = 0;
    for (int degree = 0; degree <= t->degree; degree++)
        factorise_degree(t, degree, demand, rest);
    for (int j = 0; j < t->rank && demand; j++)
        demand->unmet[t->pivot[j]] = 0;
}

double mfq_transfer_factorise(mfq_points at, const double *freedom, int degree, mfq_demand *demand,
                              mfq_transfer *transfer)
{
    transfer->at = at;
    transfer->freedom = freedom;
    transfer->degree = degree;
    transfer->stride = mfq_padded(transfer->list->first[degree + 1]);
    mfq_sum_moments(transfer->list, 2 * degree, at, freedom, transfer->sums, transfer->table);
    factorise(transfer, demand);
    return *transfer->table;
}

void mfq_transfer_row(const mfq_transfer *transfer, int monomial, double *row)
{
    const int *first = transfer->list->first;
    bool has_ended = false;
    for (int j = 0, degree = 0; j < transfer->rank; j++) {
        while (transfer->pivot[j] >= first[degree + 1])
            degree++;
        has_ended |= monomial < first[degree];
        row[j] = has_ended ? 0 : transfer->L[j * transfer->stride + monomial];
        has_ended |= monomial == transfer->pivot[j];
    }
}

/* A column of L starts at its pivot's degree, and so at or before all later pivots. */
MFQ_KERNEL static void whiten(const mfq_transfer *t, const double *moments, double *xi)
{
    for (int j = 0; j < t->rank; j++)
        xi[j] = moments[t->list->code[t->pivot[j]]];
    for (int j = 0; j < t->rank; j++) {
        const double *column = t->L + j * t->stride, own = xi[j] /= column[t->pivot[j]];
        for (int l = j + 1; l < t->rank; l++)
            xi[l] -= own * column[t->pivot[l]];
    }
}

void mfq_whiten_moments(const mfq_transfer *transfer, const double *moments, double *xi)
{
    whiten(transfer, moments, xi);
}

MFQ_KERNEL static void find_coefficients(const mfq_transfer *t, double *xi)
{
    for (int j = t->rank - 1; j >= 0; j--) {
        const double *row = t->L + t->pivot[j];
        const double own = t->table[t->list->code[t->pivot[j]]] = xi[j] / row[j * t->stride];
        for (int l = 0; l < j; l++)
            xi[l] -= own * row[l * t->stride];
    }
}

void mfq_add_change(const mfq_transfer *transfer, double *xi, double *weights)
{
    const mfq_monomials *list = transfer->list;
    const int degree = transfer->degree;
    for (int c = 0; c <= (list->dim > 2 ? degree : 0); c++)
        for (int b = 0; b + c <= degree; b++)
            memset(transfer->table + b * list->stride[1] + c * list->stride[2], 0,
                   (size_t)(degree + 1 - b - c) * sizeof(double));
    find_coefficients(transfer, xi);
    mfq_add_polynomial(list, degree, transfer->table, transfer->at, transfer->freedom, weights);
}

double mfq_usual_xi(const mfq_transfer *transfer, const double *xi)
{
    const int first = transfer->list->first[mfq_max(1, transfer->degree - 1)];
    double sum = 0;
    int count = 0;
    for (int j = transfer->rank - 1; j > 0 && (transfer->pivot[j] >= first || count < 2);
         j--, count++)
        sum += xi[j] * xi[j];
    return sqrt(sum / (double)mfq_max(1, count));
}

void mfq_draw_signs(const mfq_transfer *transfer, mfq_random *random, double size, double *weights)
{
    uint64_t bits = 0;
    for (int i = 0; i < mfq_padded(transfer->at.count); i++, bits >>= 1) {
        bits = i % 64 ? bits : mfq_random_bits(random);
        weights[i] = size * (double)(2 * (int)(bits & 1) - 1) * sqrt(transfer->freedom[i]);
    }
}

void mfq_undo_moments(const mfq_transfer *transfer, const double *weights, double *xi)
{
    mfq_sum_moments(transfer->list, transfer->degree, transfer->at, weights, transfer->sums,
                    transfer->table);
    whiten(transfer, transfer->table, xi);
    mfq_multiply(transfer->rank, xi, -1);
}
