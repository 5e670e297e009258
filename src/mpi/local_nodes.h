/* The rule by hats, with a block of its boxes on each rank. */
#ifndef MFQ_MPI_LOCAL_NODES_H
#define MFQ_MPI_LOCAL_NODES_H

#include "mpi/exchange/group.h"
#include "mpi/exchange/result.h"

/* Returns MFQ_NO_RULE, on one rank at least, if hats do not serve. */
mfq_status mfq_solve_in_blocks(mfq_group *group, const mfq_nodes *own, const mfq_options *options,
                               mfq_result *out);

#endif
