#include "base/dense.h"

#include <lapacke.h>

void mfq_symmetric_eigen(int size, double *matrix, double *values)
{
    double work[3 * MFQ_MOST_EIGEN];
    LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', size, matrix, size, values, work,
                       3 * MFQ_MOST_EIGEN);
}
