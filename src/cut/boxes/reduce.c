#include "cut/boxes/reduce.h"

#include "cut/boxes/nonnegative.h"
#include "cut/tuning.h"

#include <float.h>
#include <string.h>

enum { MOST_ROWS = 4 * MFQ_BASIS_SIZE, MOST_RUNS = (1 + MFQ_CANDIDATES) * MOST_ROWS };

enum { DELAY = 4 }; /* steps that one pass over the table applies */

/* The table of the runs that are still to be dropped, in terms of the chosen ones. It is the stored
 * one, less the products of some columns and rows that wait. */
typedef struct tableau {
    mfq_moment_table table;
    int chosen[MOST_ROWS], run[3 * MOST_ROWS]; /* for each row, or -1; and for each column */
    int waiting;
    double column[DELAY][MOST_ROWS], *row[DELAY];
} tableau;

int64_t mfq_reduction_room(int rows)
{
    return (int64_t)(rows + 6) * mfq_whole_lanes((1 + MFQ_CANDIDATES) * rows + 2 * MFQ_LANES);
}

static void subtract(int count, double factor, const double *restrict x, double *restrict y)
{
    for (int i = 0; i < count; i += MFQ_LANES)
        *(mfq_lanes *)(y + i) -= factor * *(const mfq_lanes *)(x + i);
}

/* Makes it the next column to wait, and the last one takes its place. Returns its run. */
static int take_column(tableau *t, int column)
{
    const int last = --t->table.columns, run = t->run[column], rows = t->table.rows;
    double *row = t->table.entry, *taken = t->column[t->waiting];
    for (int i = 0; i < rows; i++, row += t->table.stride) {
        taken[i] = row[column];
        row[column] = row[last];
    }
    for (int k = 0; k < t->waiting; k++) {
        subtract(rows, t->row[k][column], t->column[k], taken);
        t->row[k][column] = t->row[k][last];
    }
    t->run[column] = t->run[last];
    return run;
}

static double *current_row(tableau *t, int i)
{
    double *row = t->table.entry + i * t->table.stride;
    for (int k = 0; k < t->waiting; k++) {
        subtract(t->table.columns, t->column[k][i], t->row[k], row);
        t->column[k][i] = 0;
    }
    return row;
}

/* Gauss and Jordan's step, which makes the taken column the chosen one of a current row. */
static void pivot(tableau *t, int i, double *row, int run)
{
    const int rows = t->table.rows, stride = t->table.stride, columns = t->table.columns;
    const double inverse = 1 / t->column[t->waiting][i];
    for (int c = 0; c < columns; c += MFQ_LANES)
        *(mfq_lanes *)(t->row[t->waiting] + c) = *(mfq_lanes *)(row + c) *= inverse;
    t->column[t->waiting++][i] = 0;
    t->chosen[i] = run;
    for (int c = 0; c < columns && t->waiting == DELAY; c += 2 * MFQ_LANES) {
        mfq_lanes a[DELAY], b[DELAY];
        for (int k = 0; k < DELAY; k++)
            a[k] = *(mfq_lanes *)(t->row[k] + c), b[k] = *(mfq_lanes *)(t->row[k] + c + MFQ_LANES);
        for (int j = 0; j < rows; j++) {
            mfq_lanes *own = (mfq_lanes *)(t->table.entry + j * stride + c), x = own[0], y = own[1];
            for (int k = 0; k < DELAY; k++)
                x -= t->column[k][j] * a[k], y -= t->column[k][j] * b[k];
            own[0] = x, own[1] = y;
        }
    }
    t->waiting %= DELAY;
}

/* Each row chooses its largest entry, so a sliver's tiny moments do no harm. */
static void choose_runs(tableau *t, double negligible)
{
    for (int i = 0; i < t->table.rows; i++) {
        double *row = current_row(t, i), most = 0;
#pragma omp simd reduction(max : most)
        for (int c = 0; c < t->table.columns; c++)
            most = fabs(row[c]) > most ? fabs(row[c]) : most;
        int best = 0;
        while (most > negligible && fabs(row[best]) != most)
            best++;
        t->chosen[i] = -1;
        if (most > negligible)
            pivot(t, i, row, take_column(t, best));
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
    const int rows = t->table.rows;
    t->waiting = 0;
    for (int k = 0; k < DELAY; k++) {
        t->row[k] = t->table.entry + (rows + k) * t->table.stride;
        memset(t->row[k], 0, (size_t)t->table.stride * sizeof(double));
        *(mfq_lanes *)(t->column[k] + (rows - 1) / MFQ_LANES * MFQ_LANES) = mfq_lanes_of(0);
    }
    choose_runs(t, negligible);
    double weight[MOST_ROWS];
    for (int i = 0; i < rows; i++)
        weight[i] = 1;
    while (t->table.columns > 0) {
        const int run = take_column(t, t->table.columns - 1);
        const double *taken = t->column[t->waiting];
        double step = 1;
        int stop = -1;
        for (int i = 0; i < rows; i++)
            if (weight[i] + step * taken[i] < -rounding)
                step = -weight[i] / taken[i], stop = i;
        /* A small pivot would spoil the table. The run may as well take weight from the others. */
        double back = -INFINITY;
        int other = stop;
        for (int i = 0; i < rows && stop >= 0 && taken[stop] > -small_pivot; i++)
            if (taken[i] > 0 && -weight[i] / taken[i] > back)
                back = -weight[i] / taken[i], other = i;
        if (other != stop && taken[other] > -taken[stop])
            step = back, stop = other;
        for (int i = 0; i < rows; i++) {
            const double next = weight[i] + step * taken[i];
            weight[i] = next > 0 ? next : 0;
        }
        if (stop >= 0) {
            weight[stop] = 1 - step;
            pivot(t, stop, current_row(t, stop), run);
        }
    }
    for (int i = 0; i < rows; i++)
        if (t->chosen[i] >= 0)
            factor[t->chosen[i]] = weight[i];
}

/* Multiplies the weights of each run, and keeps the positive ones. */
static void reweigh(int runs, const double *factor, mfq_masses *masses)
{
    int64_t kept = 0;
    for (int64_t run = 0, j = 0; run < runs; run++)
        for (const int64_t end = mfq_run_start(masses->count, runs, (int)run + 1); j < end; j++)
            if (factor[run] > 0 && masses->items[j].weight > 0) {
                masses->items[kept] = masses->items[j];
                masses->items[kept++].weight *= factor[run];
            }
    masses->count = kept;
}

/* Half of the runs drop out in each round, until they are single masses. */
void mfq_recombine(const mfq_reduction *r, mfq_masses *masses)
{
    tableau t;
    double factor[3 * MOST_ROWS];
    for (bool is_last = masses->count <= r->rows; !is_last;) {
        is_last = masses->count <= 3 * r->rows;
        const int runs = is_last ? (int)masses->count : 2 * r->rows;
        t.table = (mfq_moment_table){r->rows, runs, 2 * mfq_whole_lanes((runs + 1) / 2), r->room};
        mfq_tabulate_masses(r->basis, r->box, masses->count, masses->items, t.table);
        drop_runs(&t, r->tolerance / runs, factor);
        reweigh(runs, factor, masses);
    }
}

void mfq_search_rule(const mfq_reduction *r, const double *moments, mfq_masses *masses)
{
    reweigh(1, (double[]){1}, masses);
    const int rows = r->rows, runs = (int)mfq_min(masses->count, (1 + MFQ_CANDIDATES) * rows),
              stride = mfq_whole_lanes(runs + 1);
    double *A = r->room, *x = A + rows * stride, factor[MOST_RUNS] = {0}, total[MOST_RUNS];
    mfq_tabulate_masses(r->basis, r->box, masses->count, masses->items,
                        (mfq_moment_table){rows, runs, stride, A});
    memcpy(total, A, (size_t)runs * sizeof *A);
    const double unit = fmax(mfq_norm(rows, moments), DBL_MIN);
    for (int i = 0; i < rows; i++) {
        for (int c = 0; c < runs; c++)
            A[i * stride + c] /= total[c];
        A[i * stride + runs] = moments[i] / unit;
    }
    int column[MOST_RUNS];
    mfq_nonnegative problem = {
        rows, runs, stride, A, r->tolerance / unit, x + rows, .column = column, .x = x};
    mfq_solve_nonnegative(&problem);
    for (int k = 0; k < problem.count; k++)
        factor[column[k]] = x[k] * unit / total[column[k]];
    reweigh(runs, factor, masses);
}

double mfq_miss_of_rule(const mfq_reduction *r, const double *moments, const mfq_masses *masses)
{
    for (int i = 0; i < r->rows; i++)
        r->room[i] = -moments[i];
    mfq_add_moments(r->basis, r->box, masses->count, masses->items, r->rows, r->room);
    return mfq_norm(r->rows, r->room);
}
