#include "nodes/local_fit.h"

#include <lapacke.h>

enum { MOST_COLUMNS = 15 + MFQ_FITTED_VALUES };

/* The constant is the last term, so the factor's last rows hold all that is asked. */
bool mfq_fit_locally(int dim, int degree, mfq_xyz normal, mfq_local_fit *fit)
{
    const int terms = dim == 2 ? degree + 1 : (degree + 1) * (degree + 2) / 2;
    if (fit->count < terms + terms / 2 + 1 || fit->count < terms + MFQ_FITTED_VALUES)
        return false;
    const mfq_xyz u = point_across(normal), v = point_cross(normal, u);
    const double scale = 1 / point_norm(fit->offset[fit->count - 1]);
    double A[MOST_COLUMNS][MFQ_MOST_FITTED], tau[MOST_COLUMNS], work[MOST_COLUMNS];
    for (int i = 0; i < fit->count; i++) {
        int c = 0;
        for (int p = degree; p >= 0; p--)
            for (int b = 0; b <= (dim == 2 ? 0 : p); b++)
                A[c++][i] = mfq_power(scale * point_dot(fit->offset[i], u), p - b) *
                            mfq_power(scale * point_dot(fit->offset[i], v), b);
        for (int k = 0; k < MFQ_FITTED_VALUES; k++)
            A[c++][i] = fit->value[i].x[k];
    }
    LAPACKE_dgeqr2_work(LAPACK_COL_MAJOR, fit->count, terms + MFQ_FITTED_VALUES, *A,
                        MFQ_MOST_FITTED, tau, work);
    for (int k = 0; k < MFQ_FITTED_VALUES; k++) {
        fit->at_centre.x[k] = A[terms + k][terms - 1] / A[terms - 1][terms - 1];
        fit->residual.x[k] = mfq_norm(k + 1, A[terms + k] + terms) / sqrt(fit->count - terms);
    }
    return true;
}
