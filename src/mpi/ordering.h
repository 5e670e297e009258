/* The serial library's order of the sites, for a system whose blocks are spread over the ranks. */
#ifndef MFQ_MPI_ORDERING_H
#define MFQ_MPI_ORDERING_H

#include "mpi/exchange/group.h"
#include "system/system.h"

/* All ranks must call it. It renumbers the sites alike on all, as mfq_dissect() would. */
mfq_status mfq_order_sites(mfq_group *group, mfq_system *system);

#endif
