/* The ranks of one call, and how they stay in step.
 *
 * Every exchange begins with a meeting, at which each rank tells its status and what it came for.
 * A rank that fails returns to the top of the call and goes to one last meeting, where it finds the
 * others, whatever they came for. From then on the group has failed: each function here returns
 * that failure at once, without MPI, so all ranks unwind and none waits. */
#ifndef MFQ_MPI_EXCHANGE_GROUP_H
#define MFQ_MPI_EXCHANGE_GROUP_H

#include "base/fail.h"

#include <mpi.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct mfq_group {
    MPI_Comm comm;    /* a duplicate of the caller's */
    MPI_Comm machine; /* the ranks that share this one's memory */
    int rank, size, neighbours /* the size of `machine` */;

    mfq_status failure;
    char message[MFQ_MESSAGE_SIZE];
} mfq_group;

/* What a rank comes to a meeting for. */
typedef enum mfq_purpose {
    MFQ_TO_START,
    MFQ_TO_GATHER,
    MFQ_TO_SHARE,
    MFQ_TO_SEND,
    MFQ_TO_SUM,
    MFQ_TO_ORDER,
    MFQ_TO_ANALYSE,
    MFQ_TO_FACTORISE,
    MFQ_TO_SOLVE,
    MFQ_TO_FINISH
} mfq_purpose;

mfq_status mfq_group_open(MPI_Comm comm, mfq_group *group);
void mfq_group_close(mfq_group *group);

/* Returns the status of the first rank that has failed, and sets its message. It is a failure too
 * if the ranks differ in their purpose, or in `subject`: a size or a digest of what they hold. */
mfq_status mfq_meet(mfq_group *group, mfq_status status, mfq_purpose purpose, uint64_t subject);

/* Makes a failure that all ranks know of the group's, with this thread's message. */
mfq_status mfq_group_fail(mfq_group *group, mfq_status status);

/* The status for what an MPI function returned, which matters under MPI_ERRORS_RETURN. */
mfq_status mfq_group_check(mfq_group *group, int code);

/* Puts this rank's number before the message of a failure that is its alone. */
mfq_status mfq_on_this_rank(const mfq_group *group, mfq_status status);

/* These must follow a meeting. They work in place, on any number of values, and leave the same
 * bits on all ranks. */
mfq_status mfq_broadcast(mfq_group *group, int64_t count, MPI_Datatype type, void *values);
mfq_status mfq_combine(mfq_group *group, int64_t count, MPI_Datatype type, MPI_Op op, void *values);

/* This too must follow a meeting. Rank 0 gets all ranks' values in `all`, rank after rank. */
mfq_status mfq_collect(mfq_group *group, int64_t count, MPI_Datatype type, const void *own,
                       void *all);

#endif
