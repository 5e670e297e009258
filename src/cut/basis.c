#include "cut/basis.h"

#include <string.h>

/* The means from a to b follow from divided differences, which obey the polynomials' own recurrence
 * and lose nothing as b nears a. */
MFQ_ON_LANES void legendre_means(int degree, mfq_lanes a, mfq_lanes b, mfq_lanes *mean)
{
    mfq_lanes value = a, slope = mfq_lanes_of(1), last_value = slope, last_slope = {0};
    mean[0] = slope;
#pragma GCC unroll 9
    for (int n = 1; n <= MFQ_BASIS_DEGREE; n++) {
        if (n > degree)
            break;
        const double rise = (2.0 * n + 1) / (n + 1), fall = n / (n + 1.0);
        const mfq_lanes next_value = rise * a * value - fall * last_value,
                        next_slope = rise * (b * slope + value) - fall * last_slope;
        mean[n] = (next_slope - last_slope) * (1.0 / (2 * n + 1));
        last_value = value, last_slope = slope;
        value = next_value, slope = next_slope;
    }
}

#define OF_LANES(mass, field)                                                                      \
    ((mfq_lanes){(mass)[0]->field, (mass)[1]->field, (mass)[2]->field, (mass)[3]->field})

static void add_lanes(const mfq_monomials *basis, const mfq_bounds *box, const mfq_mass **mass,
                      mfq_moment_table table)
{
    mfq_lanes mean[3][MFQ_BASIS_DEGREE + 1];
    mean[2][0] = mfq_lanes_of(1);
    for (int k = 0; k < (basis->dim > 2 ? 3 : 2); k++) {
        const double scale = 2 / bounds_extent(box, k);
        const mfq_lanes a = (OF_LANES(mass, surfel.at.x[k]) - box->lower.x[k]) * scale - 1;
        legendre_means(basis->degree, a, a + scale * OF_LANES(mass, span.x[k]), mean[k]);
    }
    const int count = basis->count;
    for (int block = 0; block * count < table.rows; block++) {
        const mfq_lanes weight = OF_LANES(mass, weight) *
                                 (block ? OF_LANES(mass, surfel.normal.x[block - 1]) : mean[0][0]);
        for (int i = 0; i < count; i++, table.entry += table.stride) {
            const uint8_t *power = basis->power[i];
            *(mfq_lanes *)table.entry +=
                weight * mean[0][power[0]] * mean[1][power[1]] * mean[2][power[2]];
        }
    }
}

MFQ_KERNEL static void tabulate(const mfq_monomials *basis, const mfq_bounds *box, int64_t count,
                                const mfq_mass *masses, mfq_moment_table table)
{
    const mfq_mass none = {.surfel.at = box->lower};
    for (int first = 0; first < table.columns; first += MFQ_LANES, table.entry += MFQ_LANES) {
        int64_t start[MFQ_LANES + 1], longest = 0;
        for (int lane = 0; lane <= MFQ_LANES; lane++)
            start[lane] = mfq_run_start(count, table.columns, first + lane);
        for (int lane = 0; lane < MFQ_LANES; lane++)
            longest = mfq_max(longest, start[lane + 1] - start[lane]);
        for (int64_t j = 0; j < longest; j++) {
            const mfq_mass *mass[MFQ_LANES];
            for (int lane = 0; lane < MFQ_LANES; lane++)
                mass[lane] = start[lane] + j < start[lane + 1] ? masses + start[lane] + j : &none;
            add_lanes(basis, box, mass, table);
        }
    }
}

void mfq_tabulate_masses(const mfq_monomials *basis, const mfq_bounds *box, int64_t count,
                         const mfq_mass *masses, mfq_moment_table table)
{
    memset(table.entry, 0, (size_t)table.rows * (size_t)table.stride * sizeof *table.entry);
    tabulate(basis, box, count, masses, table);
}

void mfq_add_moments(const mfq_monomials *basis, const mfq_bounds *box, int64_t count,
                     const mfq_mass *masses, int rows, double *moments)
{
    mfq_lanes sum[4 * MFQ_BASIS_SIZE];
    mfq_tabulate_masses(basis, box, count, masses,
                        (mfq_moment_table){rows, MFQ_LANES, MFQ_LANES, (double *)sum});
    for (int i = 0; i < rows; i++)
        moments[i] += mfq_lanes_sum(sum[i]);
}
