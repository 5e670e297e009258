/* Makes one of the copies that several ranks give of a node, or of a vertex. Each goes to a home,
 * which is the same rank for all its copies. */
#ifndef MFQ_MPI_EXCHANGE_HOMES_H
#define MFQ_MPI_EXCHANGE_HOMES_H

#include "mpi/exchange/route.h"

/* Starts zeroed, and the owner frees it. */
typedef struct mfq_homes {
    mfq_route route;
    int64_t count;   /* of the different keys here */
    double *keys;    /* of those */
    int32_t *place;  /* among those, of each that has arrived */
    int32_t *copies; /* of each of those */
} mfq_homes;

/* A key has `width` numbers. Only one that `may_be_shared` leaves its rank; NULL means all. */
mfq_status mfq_homes_create(mfq_group *group, int64_t count, int width, const double *keys,
                            const bool *may_be_shared, mfq_homes *homes);
void mfq_homes_free(mfq_homes *homes);

/* Splits a value for each key here among its copies, and adds those shares to `own`. */
mfq_status mfq_split_among_copies(const mfq_homes *homes, const double *values, double *own);

#endif
