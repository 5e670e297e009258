#include "mpi/exchange/group.h"

#include "base/vector.h"

#include <stdio.h>
#include <string.h>

/* Values in one message. It keeps counts within an int, and MPI's own buffers small. */
enum { CHUNK = 1 << 20 };

static mfq_status check_communicator(MPI_Comm comm)
{
    int started = 0;
    int ended = 0;
    int joins_two = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&ended);
    if (!started || ended)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "MPI is not running; call between MPI_Init() and MPI_Finalize()");
    if (comm == MPI_COMM_NULL || MPI_Comm_test_inter(comm, &joins_two) || joins_two)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "comm is %s; give the communicator of the ranks that make this call",
                        joins_two ? "an intercommunicator" : "null");
    return MFQ_OK;
}

mfq_status mfq_group_open(MPI_Comm comm, mfq_group *group)
{
    *group = (mfq_group){.comm = MPI_COMM_NULL, .machine = MPI_COMM_NULL};
    mfq_status status = check_communicator(comm);
    if (!status)
        status = mfq_group_check(group, MPI_Comm_dup(comm, &group->comm));
    if (!status)
        status = mfq_group_check(group, MPI_Comm_split_type(group->comm, MPI_COMM_TYPE_SHARED, 0,
                                                            MPI_INFO_NULL, &group->machine));
    if (status) {
        mfq_group_close(group);
        return status;
    }
    MPI_Comm_rank(group->comm, &group->rank);
    MPI_Comm_size(group->comm, &group->size);
    MPI_Comm_size(group->machine, &group->neighbours);
    return MFQ_OK;
}

void mfq_group_close(mfq_group *group)
{
    if (group->machine != MPI_COMM_NULL)
        MPI_Comm_free(&group->machine);
    if (group->comm != MPI_COMM_NULL)
        MPI_Comm_free(&group->comm);
}

mfq_status mfq_group_fail(mfq_group *group, mfq_status status)
{
    if (status && !group->failure) {
        group->failure = status;
        (void)snprintf(group->message, sizeof group->message, "%s", mfq_last_error());
    }
    return group->failure ? mfq_fail(group->failure, "%s", group->message) : MFQ_OK;
}

mfq_status mfq_group_check(mfq_group *group, int code)
{
    if (code == MPI_SUCCESS)
        return MFQ_OK;
    char text[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    MPI_Error_string(code, text, &length);
    return mfq_group_fail(group, mfq_fail(MFQ_SOLVER_FAILED, "MPI failed: %s", text));
}

mfq_status mfq_on_this_rank(const mfq_group *group, mfq_status status)
{
    return status ? mfq_fail(status, "on rank %d: %s", group->rank, mfq_last_error()) : MFQ_OK;
}

static mfq_status hear_failure(mfq_group *group, mfq_status own, int from)
{
    /* The serial code has these two failures on one rank alone, and knows nothing of ranks. */
    if (own == MFQ_OUT_OF_MEMORY || own == MFQ_CANCELLED)
        mfq_on_this_rank(group, own);
    struct {
        mfq_status status;
        char message[MFQ_MESSAGE_SIZE];
    } news = {.status = own};
    (void)snprintf(news.message, sizeof news.message, "%s", mfq_last_error());
    const int code = MPI_Bcast(&news, sizeof news, MPI_BYTE, from, group->comm);
    return code ? mfq_group_check(group, code)
                : mfq_group_fail(group, mfq_fail(news.status, "%s", news.message));
}

mfq_status mfq_meet(mfq_group *group, mfq_status status, mfq_purpose purpose, uint64_t subject)
{
    if (group->failure)
        return mfq_group_fail(group, status);

    /* The least of a value and of its negative tell whether all ranks have the same. */
    const int64_t topic = (int64_t)(subject & INT64_MAX);
    int64_t least[] = {status ? group->rank : group->size, purpose, -(int64_t)purpose, topic,
                       -topic};
    const int code = MPI_Allreduce(MPI_IN_PLACE, least, 5, MPI_INT64_T, MPI_MIN, group->comm);
    if (code)
        return mfq_group_check(group, code);
    if (least[0] < group->size)
        return hear_failure(group, status, (int)least[0]);
    if (least[1] == -least[2] && least[3] == -least[4])
        return MFQ_OK;
    return mfq_group_fail(group, mfq_fail(MFQ_SOLVER_FAILED,
                                          "the ranks computed different things from the same "
                                          "nodes; run one build of the library on one kind of "
                                          "processor"));
}

static void *value_at(const void *values, MPI_Datatype type, int64_t index)
{
    int size = 0;
    MPI_Type_size(type, &size);
    return (char *)values + index * size;
}

mfq_status mfq_broadcast(mfq_group *group, int64_t count, MPI_Datatype type, void *values)
{
    int code = MPI_SUCCESS;
    for (int64_t first = 0; first < count && !code; first += CHUNK)
        code = MPI_Bcast(value_at(values, type, first), (int)mfq_min(CHUNK, count - first), type, 0,
                         group->comm);
    return mfq_group_check(group, code);
}

/* MPI_Allreduce() does not promise that all ranks round alike. */
mfq_status mfq_combine(mfq_group *group, int64_t count, MPI_Datatype type, MPI_Op op, void *values)
{
    const bool is_root = group->rank == 0;
    int code = MPI_SUCCESS;
    for (int64_t first = 0; first < count && !code; first += CHUNK) {
        void *chunk = value_at(values, type, first);
        code = MPI_Reduce(is_root ? MPI_IN_PLACE : chunk, is_root ? chunk : NULL,
                          (int)mfq_min(CHUNK, count - first), type, op, 0, group->comm);
    }
    return code ? mfq_group_check(group, code) : mfq_broadcast(group, count, type, values);
}

/* A message that is shorter than CHUNK, if only an empty one, is a rank's last. */
mfq_status mfq_collect(mfq_group *group, int64_t count, MPI_Datatype type, const void *own,
                       void *all)
{
    int code = MPI_SUCCESS;
    if (group->rank > 0) {
        for (int64_t first = 0; first <= count && !code; first += CHUNK)
            code = MPI_Send(first < count ? value_at(own, type, first) : NULL,
                            (int)mfq_min(CHUNK, count - first), type, 0, 0, group->comm);
        return mfq_group_check(group, code);
    }
    char *next = value_at(all, type, count);
    if (count > 0)
        memcpy(all, own, (size_t)(next - (char *)all));
    for (int from = 1; from < group->size && !code;) {
        MPI_Status message;
        int length = 0;
        code = MPI_Recv(next, CHUNK, type, from, 0, group->comm, &message);
        if (!code)
            MPI_Get_count(&message, type, &length);
        next = value_at(next, type, length);
        from += length < CHUNK;
    }
    return mfq_group_check(group, code);
}
