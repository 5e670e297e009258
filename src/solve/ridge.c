#include "solve/ridge.h"

double mfq_set_ridge(const mfq_system *system, mfq_ridge policy, double rounding,
                     const double *squares, double *ridge)
{
    const int64_t sparse = (system->sites - system->dense.sites) * system->width;
    double norm2 = 0, fourth_powers = 0;
    for (int64_t i = 0; i < sparse; i++) {
        norm2 += squares[i];
        fourth_powers += squares[i] * squares[i];
    }
    const double usual = fourth_powers / norm2; /* a mean that tiny rows do not lower */
    const double soft = policy.softness * usual + policy.slack;
    for (int64_t i = 0; i < mfq_system_equations(system); i++) {
        const double shared = mfq_system_is_firm(system, i) ? 0 : soft;
        ridge[i] = squares[i] > 0 ? rounding * squares[i] + shared : 1;
        ridge[i] += i < sparse ? 0 : system->dense.slack[i - sparse];
    }
    return norm2;
}
