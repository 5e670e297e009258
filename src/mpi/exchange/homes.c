#include "mpi/exchange/homes.h"

#include "base/random.h"

#include <string.h>

static uint64_t hash_of(int width, const double *key)
{
    uint64_t hash = 0;
    for (int k = 0; k < width; k++) {
        const double number = key[k] + 0.0; /* never -0 */
        uint64_t bits = 0;
        memcpy(&bits, &number, sizeof bits);
        hash = mfq_random_bits(&(mfq_random){hash ^ bits});
    }
    return hash;
}

static bool is_same_key(int width, const double *a, const double *b)
{
    bool is_same = true;
    for (int k = 0; k < width; k++)
        is_same &= a[k] == b[k];
    return is_same;
}

/* Moves the different keys to the front. Those from `first` to `end` have no copies. */
static bool find_copies(int width, int64_t first, int64_t end, mfq_homes *homes)
{
    const int64_t arrived = homes->route.received, room = 2 * (arrived - (end - first)) + 1;
    int32_t *table = mfq_calloc(room, sizeof *table); /* 1 + a place, or 0 */
    for (int64_t i = 0; i < arrived && table; i++) {
        const double *key = homes->keys + i * width;
        int32_t alone = 0, *slot = &alone;
        if (i < first || i >= end) {
            int64_t at = (int64_t)((hash_of(width, key) & UINT32_MAX) * (uint64_t)room >> 32);
            while (table[at] &&
                   !is_same_key(width, key, homes->keys + (int64_t)(table[at] - 1) * width))
                at = (at + 1) % room;
            slot = table + at;
        }
        if (!*slot) {
            for (int k = 0; k < width; k++)
                homes->keys[homes->count * width + k] = key[k];
            *slot = (int32_t)++homes->count;
        }
        homes->copies[homes->place[i] = *slot - 1]++;
    }
    mfq_free(table);
    return table;
}

mfq_status mfq_homes_create(mfq_group *group, int64_t count, int width, const double *keys,
                            const bool *may_be_shared, mfq_homes *homes)
{
    mfq_addresses addresses = {0};
    const bool fits = mfq_list_reserve(addresses, count);
    for (int32_t i = 0; i < count && fits && may_be_shared; i++)
        if (!may_be_shared[i])
            addresses.items[addresses.count++] = (mfq_address){group->rank, i};
    const int64_t staying = addresses.count;
    for (int32_t i = 0; i < count && fits; i++)
        if (!may_be_shared || may_be_shared[i])
            addresses.items[addresses.count++] =
                (mfq_address){(int32_t)((hash_of(width, keys + (int64_t)i * width) >> 32) %
                                        (uint64_t)group->size),
                              i};
    mfq_route *route = &homes->route;
    mfq_status status = mfq_route_create(group, fits, &addresses, route);
    if (status)
        return status;
    homes->keys = mfq_alloc(route->received * width, sizeof *homes->keys);
    if ((status = mfq_send_along(route, (size_t)width * sizeof *keys, keys, homes->keys)))
        return status;
    homes->place = mfq_alloc(route->received, sizeof *homes->place);
    homes->copies = mfq_calloc(route->received, sizeof *homes->copies);
    const int64_t first = route->in_first[group->rank];
    return homes->place && homes->copies && find_copies(width, first, first + staying, homes)
               ? MFQ_OK
               : mfq_out_of_memory("finding the shared nodes");
}

void mfq_homes_free(mfq_homes *homes)
{
    mfq_route_free(&homes->route);
    MFQ_FREE_ALL(homes->keys, homes->place, homes->copies);
    *homes = (mfq_homes){0};
}

mfq_status mfq_split_among_copies(const mfq_homes *homes, const double *values, double *own)
{
    double *shares = mfq_alloc(homes->route.received, sizeof *shares);
    for (int64_t i = 0; i < homes->route.received && shares; i++)
        shares[i] = values[homes->place[i]] / homes->copies[homes->place[i]];
    const mfq_status status = mfq_send_back(&homes->route, MFQ_ADD_UP, shares, own);
    mfq_free(shares);
    return status;
}
