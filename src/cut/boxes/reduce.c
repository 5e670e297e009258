#include "cut/boxes/reduce.h"

#include "cut/boxes/nonnegative.h"

#include <string.h>

enum { MOST_MOMENTS = 4 * MFQ_BASIS_SIZE, RUNS = 4 }; /* the second for each moment */

int64_t mfq_reduction_room(int moments)
{
    return (int64_t)(moments + 6) * ((1 + MFQ_CANDIDATES) * moments + 1);
}

static void add_column(const mfq_basis *basis, const mfq_bounds *box, mfq_weighted_spot node,
                       int rows, int64_t stride, double *column)
{
    double own[MFQ_BASIS_SIZE];
    mfq_basis_at(basis, box, node.spot.at, 1, own);
    for (int block = 0; block < rows / basis->count; block++) {
        const double factor = node.weight * (block ? node.spot.normal.x[block - 1] : 1);
        for (int i = 0; i < basis->count; i++, column += stride)
            *column += factor * own[i];
    }
}

/* `room` starts with the columns, and after each row there is space for its moment. Writes a weight
 * for each column, and returns the residual. */
static double solve(int rows, int columns, const double *moments, double tolerance, double *room,
                    double *weight)
{
    const int stride = columns + 1;
    double *x = room + rows * stride, unit = 0;
    int column[(1 + MFQ_CANDIDATES) * MOST_MOMENTS];
    for (int i = 0; i < rows; i++)
        unit = fmax(unit, fabs(moments[i]));
    for (int i = 0; i < rows; i++)
        room[i * stride + columns] = unit > 0 ? moments[i] / unit : 0;
    mfq_nonnegative problem = {rows,     columns,          stride, room, tolerance / unit,
                               x + rows, .column = column, .x = x};
    mfq_solve_nonnegative(&problem);
    memset(weight, 0, (size_t)columns * sizeof *weight);
    for (int k = 0; k < problem.count; k++)
        weight[column[k]] = x[k] * unit;
    return problem.residual * unit;
}

static int64_t keep_positive(int64_t count, mfq_weighted_spot *nodes)
{
    int64_t kept = 0;
    for (int64_t j = 0; j < count; j++)
        if (nodes[j].weight > 0)
            nodes[kept++] = nodes[j];
    return kept;
}

double mfq_reduce(const mfq_basis *basis, const mfq_cut *cut, double tolerance, int *count,
                  mfq_weighted_spot *nodes, double *room)
{
    double weight[(1 + MFQ_CANDIDATES) * MFQ_BASIS_SIZE];
    for (int j = 0; j < *count; j++)
        mfq_basis_at(basis, &cut->box, nodes[j].spot.at, *count + 1, room + j);
    const double residual = solve(basis->count, *count, cut->moments, tolerance, room, weight);
    for (int j = 0; j < *count; j++)
        nodes[j].weight = weight[j];
    *count = (int)keep_positive(*count, nodes);
    return residual;
}

/* Recombination: runs of spots are the candidates, and most drop out in each round. What is left is
 * always a rule, so the next round has a solution. */
double mfq_reduce_spots(const mfq_basis *basis, int rows, double tolerance, mfq_cut *cut,
                        double *room)
{
    mfq_weighted_spot *spots = cut->spots.items;
    double moments[MOST_MOMENTS] = {0}, residual = 0;
    for (int64_t j = 0; j < cut->spots.count; j++)
        add_column(basis, &cut->box, spots[j], rows, 1, moments);
    int64_t count = keep_positive(cut->spots.count, spots);
    for (bool is_last = count == cut->spots.count && count <= rows; !is_last && count > 0;) {
        const int runs = (int)mfq_min(count, RUNS * rows);
        double mass[RUNS * MOST_MOMENTS] = {0}, weight[RUNS * MOST_MOMENTS];
        for (int64_t j = 0; j < count; j++)
            mass[j * runs / count] += spots[j].weight;
        memset(room, 0, (size_t)rows * (size_t)(runs + 1) * sizeof *room);
        for (int64_t j = 0; j < count; j++) {
            spots[j].weight /= mass[j * runs / count];
            add_column(basis, &cut->box, spots[j], rows, runs + 1, room + j * runs / count);
        }
        residual = solve(rows, runs, moments, tolerance, room, weight);
        for (int64_t j = 0; j < count; j++)
            spots[j].weight *= weight[j * runs / count];
        is_last = runs == count;
        count = keep_positive(count, spots);
    }
    cut->spots.count = count;
    return residual;
}
