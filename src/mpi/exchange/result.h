/* What a distributed call has found, until all ranks know that it succeeded. */
#ifndef MFQ_MPI_EXCHANGE_RESULT_H
#define MFQ_MPI_EXCHANGE_RESULT_H

#include <mfquad/weights.h>

/* For this rank's nodes or vertices: the rule, and then its companions. They start as zero. */
typedef struct mfq_result {
    int companions;
    int64_t ny, nz;
    double *w, *v;
    mfq_report report;
} mfq_result;

#endif
