#include "mpi/exchange/route.h"

#include <string.h>

static mfq_status meet(mfq_group *group, bool fits, uint64_t subject)
{
    return mfq_meet(group, fits ? MFQ_OK : mfq_out_of_memory("exchanging the nodes"), MFQ_TO_SEND,
                    subject);
}

static mfq_status too_many(const mfq_group *group)
{
    return mfq_on_this_rank(
        group,
        mfq_fail(MFQ_UNSUPPORTED, "the share and its halo have more than %d items; use more ranks",
                 INT32_MAX));
}

static void sort_by_rank(const mfq_addresses *addresses, mfq_route *route)
{
    for (int64_t i = 0; i < addresses->count; i++)
        route->out[addresses->items[i].rank]++;
    for (int rank = 0, end = 0; rank < route->group->size; rank++)
        route->out_first[rank] = end += route->out[rank];
    for (int64_t i = addresses->count - 1; i >= 0; i--)
        route->item[--route->out_first[addresses->items[i].rank]] = addresses->items[i].item;
}

mfq_status mfq_route_create(mfq_group *group, bool fits, mfq_addresses *addresses, mfq_route *route)
{
    const int64_t size = group->size;
    *route = (mfq_route){group, addresses->count,
                         .item = mfq_alloc(addresses->count, sizeof *route->item),
                         .out = mfq_calloc(4 * size, sizeof *route->out)};
    fits = fits && route->item && route->out;
    mfq_status status = route->sent > INT32_MAX ? too_many(group) : meet(group, fits, 0);
    if (!status && fits) {
        route->out_first = route->out + size;
        route->in = route->out + 2 * size;
        route->in_first = route->out + 3 * size;
        sort_by_rank(addresses, route);
        status = mfq_group_check(
            group, MPI_Alltoall(route->out, 1, MPI_INT, route->in, 1, MPI_INT, group->comm));
    }
    mfq_free(addresses->items);
    *addresses = (mfq_addresses){0};
    for (int rank = 0; rank < size && !status && fits; rank++) {
        route->in_first[rank] = (int)route->received;
        route->received += route->in[rank];
        status = route->received > INT32_MAX ? too_many(group) : MFQ_OK;
    }
    return status;
}

void mfq_route_free(mfq_route *route)
{
    MFQ_FREE_ALL(route->item, route->out);
    *route = (mfq_route){0};
}

mfq_status mfq_send_along(const mfq_route *route, size_t bytes, const void *items, void *arrived)
{
    char *packed = mfq_alloc(route->sent, bytes);
    const bool fits = packed && arrived && (items || route->sent == 0);
    mfq_status status = meet(route->group, fits, bytes);
    for (int64_t i = 0; i < route->sent && fits; i++)
        memcpy(packed + (size_t)i * bytes, (const char *)items + (size_t)route->item[i] * bytes,
               bytes);
    MPI_Datatype type;
    if (!status && !(status = mfq_group_check(route->group,
                                              MPI_Type_contiguous((int)bytes, MPI_BYTE, &type)))) {
        int code = MPI_Type_commit(&type);
        if (!code)
            code = MPI_Alltoallv(packed, route->out, route->out_first, type, arrived, route->in,
                                 route->in_first, type, route->group->comm);
        MPI_Type_free(&type);
        status = mfq_group_check(route->group, code);
    }
    mfq_free(packed);
    return status;
}

mfq_status mfq_send_back(const mfq_route *route, mfq_merge how, const double *arrived,
                         double *values)
{
    double *back = mfq_alloc(route->sent, sizeof *back);
    const bool fits = back && arrived && values;
    mfq_status status = meet(route->group, fits, 1);
    if (!status)
        status = mfq_group_check(route->group,
                                 MPI_Alltoallv(arrived, route->in, route->in_first, MPI_DOUBLE,
                                               back, route->out, route->out_first, MPI_DOUBLE,
                                               route->group->comm));
    for (int64_t i = 0; i < route->sent && fits && !status; i++) {
        double *own = values + route->item[i];
        *own = how == MFQ_ADD_UP ? *own + back[i] : *own > back[i] ? *own : back[i];
    }
    mfq_free(back);
    return status;
}

mfq_status mfq_merge_in_group(mfq_group *group, mfq_merge how, int count, double *values)
{
    const mfq_status status = mfq_meet(group, MFQ_OK, MFQ_TO_SUM, (uint64_t)count);
    return status ? status
                  : mfq_combine(group, count, MPI_DOUBLE, how == MFQ_ADD_UP ? MPI_SUM : MPI_MAX,
                                values);
}

static mfq_status merge(mfq_peers *peers, mfq_merge how, int count, double *values)
{
    return mfq_merge_in_group(((mfq_group_peers *)peers)->group, how, count, values);
}

mfq_group_peers mfq_peers_in(mfq_group *group)
{
    return (mfq_group_peers){{group->rank, merge, NULL}, group};
}
