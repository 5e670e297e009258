#include "cut/boxes/reduce.h"

#include "cut/boxes/nonnegative.h"

#include <float.h>
#include <string.h>

enum { MOST_ROWS = 4 * MFQ_BASIS_SIZE, MOST_RUNS = (1 + MFQ_CANDIDATES) * MOST_ROWS };

/* The table of the runs that are still to be dropped, in terms of the chosen ones. */
typedef struct tableau {
    mfq_moment_table table;
    int chosen[MOST_ROWS], run[MOST_RUNS]; /* for each row, or -1; and for each column */
    double taken[MOST_ROWS];
} tableau;

int64_t mfq_reduction_room(int rows)
{
    return (int64_t)(rows + 6) * mfq_whole_lanes((1 + MFQ_CANDIDATES) * rows + 1);
}

/* The last column takes its place. Returns its run. */
static int take_column(tableau *t, int column)
{
    const int last = --t->table.columns, run = t->run[column];
    double *row = t->table.entry;
    for (int i = 0; i < t->table.rows; i++, row += t->table.stride) {
        t->taken[i] = row[column];
        row[column] = row[last];
        row[last] = 0;
    }
    t->run[column] = t->run[last];
    return run;
}

/* Gauss and Jordan's step, which makes the taken column the chosen one of a row. */
static void pivot(tableau *t, int row, int run)
{
    const int rows = t->table.rows, stride = t->table.stride / MFQ_LANES;
    mfq_lanes *entry = (mfq_lanes *)t->table.entry;
    const double inverse = 1 / t->taken[row];
    t->taken[row] = 0;
    t->chosen[row] = run;
    for (int c = 0; c * MFQ_LANES < t->table.columns; c += 2) {
        const mfq_lanes a = entry[row * stride + c] *= inverse,
                        b = entry[row * stride + c + 1] *= inverse;
        mfq_lanes *own = entry + c;
        for (int i = 0; i < rows; i++, own += stride) {
            const double factor = t->taken[i];
            own[0] -= factor * a;
            own[1] -= factor * b;
        }
    }
}

/* Each row chooses its largest entry, so a sliver's tiny moments do no harm. */
static void choose_runs(tableau *t, double negligible)
{
    for (int i = 0; i < t->table.rows; i++) {
        double *row = t->table.entry + i * t->table.stride, most = negligible;
        int best = -1;
        for (int c = 0; c < t->table.columns; c++)
            if (fabs(row[c]) > most)
                most = fabs(row[best = c]);
        t->chosen[i] = -1;
        if (best >= 0)
            pivot(t, i, take_column(t, best));
        else
            memset(row, 0, (size_t)t->table.stride * sizeof *row);
    }
}

/* Caratheodory's construction: each other run hands its weight to the chosen ones, until it has
 * none, or one of those has none and gives up its place. Writes a factor for each run. */
MFQ_KERNEL static void drop_runs(tableau *t, double negligible, double *factor)
{
    for (int c = 0; c < t->table.columns; c++)
        t->run[c] = c, factor[c] = 0;
    choose_runs(t, negligible);
    const int rows = t->table.rows;
    double weight[MOST_ROWS];
    for (int i = 0; i < rows; i++)
        weight[i] = 1;
    while (t->table.columns > 0) {
        const int run = take_column(t, t->table.columns - 1);
        double step = 1;
        int stop = -1;
        for (int i = 0; i < rows; i++)
            if (weight[i] + step * t->taken[i] < 0)
                step = -weight[i] / t->taken[i], stop = i;
        for (int i = 0; i < rows; i++) {
            const double next = weight[i] + step * t->taken[i];
            weight[i] = next > 0 ? next : 0;
        }
        if (stop >= 0) {
            weight[stop] = 1 - step;
            pivot(t, stop, run);
        }
    }
    for (int i = 0; i < rows; i++)
        if (t->chosen[i] >= 0)
            factor[t->chosen[i]] = weight[i];
}

/* Multiplies the weights of each run, and keeps the positive ones. */
static void reweigh(int runs, const double *factor, mfq_lumps *lumps)
{
    int64_t kept = 0;
    for (int64_t run = 0, j = 0; run < runs; run++)
        for (const int64_t end = mfq_run_start(lumps->count, runs, (int)run + 1); j < end; j++)
            if (factor[run] > 0 && lumps->items[j].weight > 0) {
                lumps->items[kept] = lumps->items[j];
                lumps->items[kept++].weight *= factor[run];
            }
    lumps->count = kept;
}

/* Half of the runs drop out in each round, until they are single lumps. */
void mfq_recombine(const mfq_reduction *r, mfq_lumps *lumps)
{
    tableau t;
    double factor[MOST_RUNS];
    for (bool is_last = lumps->count <= r->rows; !is_last;) {
        is_last = lumps->count <= 3 * r->rows;
        const int runs = is_last ? (int)lumps->count : 2 * r->rows;
        t.table = (mfq_moment_table){r->rows, runs, mfq_whole_lanes(runs) + MFQ_LANES, r->room};
        mfq_tabulate_lumps(r->basis, r->box, lumps->count, lumps->items, t.table);
        drop_runs(&t, r->tolerance / runs, factor);
        reweigh(runs, factor, lumps);
    }
}

void mfq_search_rule(const mfq_reduction *r, const double *moments, mfq_lumps *lumps)
{
    reweigh(1, (double[]){1}, lumps);
    const int rows = r->rows, runs = (int)mfq_min(lumps->count, (1 + MFQ_CANDIDATES) * rows),
              stride = mfq_whole_lanes(runs + 1);
    double *A = r->room, *x = A + rows * stride, factor[MOST_RUNS] = {0}, mass[MOST_RUNS];
    mfq_tabulate_lumps(r->basis, r->box, lumps->count, lumps->items,
                       (mfq_moment_table){rows, runs, stride, A});
    memcpy(mass, A, (size_t)runs * sizeof *A);
    const double unit = fmax(mfq_norm(rows, moments), DBL_MIN);
    for (int i = 0; i < rows; i++) {
        for (int c = 0; c < runs; c++)
            A[i * stride + c] /= mass[c];
        A[i * stride + runs] = moments[i] / unit;
    }
    int column[MOST_RUNS];
    mfq_nonnegative problem = {rows, runs, stride, A, r->tolerance / unit, x + rows,
                               .column = column, .x = x};
    mfq_solve_nonnegative(&problem);
    for (int k = 0; k < problem.count; k++)
        factor[column[k]] = x[k] * unit / mass[column[k]];
    reweigh(runs, factor, lumps);
}

double mfq_miss_of_rule(const mfq_reduction *r, const double *moments, const mfq_lumps *lumps)
{
    for (int i = 0; i < r->rows; i++)
        r->room[i] = -moments[i];
    mfq_add_moments(r->basis, r->box, lumps->count, lumps->items, r->rows, r->room);
    return mfq_norm(r->rows, r->room);
}
