/* The rules that need one system for all nodes: joints, MFD and BSP. Every rank runs the serial
 * call on all nodes, as one of a team. The weights are those that rank 0 has checked. */
#ifndef MFQ_MPI_GATHERED_H
#define MFQ_MPI_GATHERED_H

#include "mpi/exchange/result.h"
#include "mpi/roster.h"
#include "mpi/settings.h"

mfq_status mfq_solve_gathered(mfq_group *group, mfq_own_nodes own, const mfq_settings *settings,
                              mfq_result *out);

#endif
