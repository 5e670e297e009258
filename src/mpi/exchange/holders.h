/* Which other ranks have each of this rank's vertices. */
#ifndef MFQ_MPI_EXCHANGE_HOLDERS_H
#define MFQ_MPI_EXCHANGE_HOLDERS_H

#include "base/sort.h"
#include "mpi/exchange/homes.h"

/* The homes are those of the vertices' numbers. Lists the place of a number among those given, with
 * another rank that has it as the key, by rising ranks. The owner frees `shares` in any case. */
mfq_status mfq_find_other_holders(const mfq_homes *homes, int64_t *count, mfq_keyed **shares);

#endif
