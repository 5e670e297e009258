#include "mpi/exchange/holders.h"

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("exchanging the halos");
}

typedef struct notice {
    int32_t other, place; /* the second among all that the told rank sent to this home */
} notice;

typedef MFQ_LIST(notice) notices;

/* A home tells each holder of a vertex of all the others. */
static mfq_status write_notices(const mfq_homes *homes, notices *list, mfq_addresses *to)
{
    MFQ_LIST(notice) holders = {0};
    MFQ_LIST(int32_t) earlier = {0}; /* of each of those: 1 + the one before with its vertex */
    int32_t *last = mfq_calloc(homes->count, sizeof *last);
    bool fits = last;
    mfq_status status = MFQ_OK;
    for (int32_t rank = 0; rank < homes->route.group->size; rank++)
        for (int32_t i = 0; i < homes->route.in[rank] && fits && !status; i++) {
            const int32_t key = homes->place[homes->route.in_first[rank] + i];
            if (homes->copies[key] == 1)
                continue;
            for (int32_t h = last[key]; h && fits && holders.items && earlier.items;
                 h = earlier.items[h - 1]) {
                const notice before = holders.items[h - 1];
                if (before.other == rank)
                    status = mfq_fail(MFQ_INVALID_ARGUMENT,
                                      "on rank %d: two vertices have the number %.0f", rank,
                                      homes->keys[key]);
                fits = mfq_list_push(*to, (mfq_address){rank, (int32_t)list->count}) &&
                       mfq_list_push(*list, (notice){before.other, i}) &&
                       mfq_list_push(*to, (mfq_address){before.other, (int32_t)list->count}) &&
                       mfq_list_push(*list, (notice){rank, before.place});
            }
            fits = fits && mfq_list_push(holders, (notice){rank, i}) &&
                   mfq_list_push(earlier, last[key]);
            last[key] = (int32_t)holders.count;
        }
    MFQ_FREE_ALL(holders.items, earlier.items, last);
    return fits ? status : no_memory();
}

mfq_status mfq_find_other_holders(const mfq_homes *homes, int64_t *count, mfq_keyed **shares)
{
    const mfq_route *home = &homes->route;
    notices list = {0};
    mfq_addresses to = {0};
    mfq_route route = {0};
    mfq_status status = write_notices(homes, &list, &to);
    if (!status)
        status = mfq_route_create(home->group, true, &to, &route);
    notice *told = mfq_alloc(route.received, sizeof *told);
    if (!status)
        status = mfq_send_along(&route, sizeof *told, list.items, told);
    *count = 0;
    *shares = mfq_alloc(route.received, sizeof **shares);
    status = status || *shares ? status : no_memory();
    for (int rank = 0; rank < home->group->size && !status && told && *shares; rank++)
        for (int i = 0; i < route.in[rank]; i++, ++*count) {
            const notice n = told[*count];
            (*shares)[*count] =
                (mfq_keyed){(uint64_t)n.other, home->item[home->out_first[rank] + n.place]};
        }
    MFQ_FREE_ALL(list.items, to.items, told);
    mfq_route_free(&route);
    return status ? status : mfq_sort(*count, *shares);
}
