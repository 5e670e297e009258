#include "mpi/roster.h"

#include "base/memory.h"

#include <mfquad/weights.h>

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* As in a serial node set. It also keeps MPI's counts and offsets within an int. */
static const int64_t max_nodes = INT32_MAX / 2;

static bool allocate_roster(int ranks, mfq_roster *roster)
{
    roster->count = mfq_alloc(ranks, sizeof *roster->count);
    roster->first = mfq_alloc(ranks, sizeof *roster->first);
    return roster->count && roster->first;
}

void mfq_rosters_free(mfq_rosters *rosters)
{
    MFQ_FREE_ALL(rosters->y.count, rosters->y.first, rosters->z.count, rosters->z.first);
}

static mfq_status fill_roster(mfq_group *group, int own_count, mfq_roster *roster)
{
    const mfq_status status = mfq_group_check(
        group, MPI_Allgather(&own_count, 1, MPI_INT, roster->count, 1, MPI_INT, group->comm));
    for (int rank = 0; rank < group->size && !status; rank++) {
        roster->first[rank] = (int)roster->total;
        roster->total += roster->count[rank];
        if (roster->total > max_nodes)
            return mfq_fail(MFQ_UNSUPPORTED,
                            "the ranks have more than %" PRId64 " nodes together in Y or in Z, "
                            "which is the most that one rule can have",
                            max_nodes);
    }
    return status;
}

static mfq_status gather_points(mfq_group *group, const mfq_roster *roster, int dim,
                                const double *own, double *all)
{
    MPI_Datatype point;
    int code = MPI_Type_contiguous(dim, MPI_DOUBLE, &point);
    if (code)
        return mfq_group_check(group, code);
    code = MPI_Type_commit(&point);
    if (!code)
        code = MPI_Allgatherv(own, roster->count[group->rank], point, all, roster->count,
                              roster->first, point, group->comm);
    MPI_Type_free(&point);
    return mfq_group_check(group, code);
}

static mfq_status gather(mfq_group *group, mfq_own_nodes own, const mfq_rosters *rosters,
                         mfq_nodes **out)
{
    const int64_t ny = rosters->y.total;
    const int64_t nz = rosters->z.total;
    double *y = mfq_alloc(ny * own.dim, sizeof *y);
    double *z = mfq_alloc(nz * own.dim, sizeof *z);
    double *normals = mfq_alloc(nz * own.dim, sizeof *normals);
    mfq_status status = y && z && normals ? MFQ_OK : mfq_out_of_memory("gathering the nodes");
    status = mfq_meet(group, status, MFQ_TO_GATHER, (uint64_t)own.dim);
    if (!status)
        status = gather_points(group, &rosters->y, own.dim, own.y, y);
    if (!status)
        status = gather_points(group, &rosters->z, own.dim, own.z, z);
    if (!status)
        status = gather_points(group, &rosters->z, own.dim, own.normals, normals);
    if (!status)
        status = mfq_nodes_create(own.dim, ny, y, nz, z, normals, out);
    MFQ_FREE_ALL(y, z, normals);
    return status;
}

mfq_status mfq_gather_nodes(mfq_group *group, mfq_own_nodes own, mfq_rosters *rosters,
                            mfq_nodes **out)
{
    if (!allocate_roster(group->size, &rosters->y) || !allocate_roster(group->size, &rosters->z))
        return mfq_out_of_memory("gathering the nodes");
    mfq_status status = mfq_meet(group, MFQ_OK, MFQ_TO_GATHER, 0);
    if (!status)
        status = fill_roster(group, (int)own.ny, &rosters->y);
    if (!status)
        status = fill_roster(group, (int)own.nz, &rosters->z);
    return status ? status : gather(group, own, rosters, out);
}

mfq_status mfq_scatter_weights(mfq_group *group, const mfq_roster *roster, const double *all,
                               double *own)
{
    return mfq_group_check(group,
                           MPI_Scatterv(all, roster->count, roster->first, MPI_DOUBLE, own,
                                        roster->count[group->rank], MPI_DOUBLE, 0, group->comm));
}

/* If the text begins by naming a node, its roster. The two names are equally long. */
static const mfq_roster *roster_named(const mfq_rosters *rosters, const char *text, size_t *length)
{
    *length = strlen("interior node ");
    const mfq_roster *roster = !strncmp(text, "interior node ", *length)   ? &rosters->y
                               : !strncmp(text, "boundary node ", *length) ? &rosters->z
                                                                           : NULL;
    const bool has_number = roster && isdigit((unsigned char)text[*length]);
    return has_number && strtoll(text + *length, NULL, 10) < roster->total ? roster : NULL;
}

void mfq_name_owners(const mfq_rosters *rosters, char *text, size_t size)
{
    char old[MFQ_WARNING_TEXT_SIZE];
    (void)snprintf(old, sizeof old, "%s", text);
    size_t used = 0;
    for (char *next = old; *next && used + 1 < size;) {
        size_t length = 0;
        const mfq_roster *roster = roster_named(rosters, next, &length);
        if (!roster) {
            text[used++] = *next++;
            continue;
        }
        const char *name = next;
        const long long node = strtoll(next + length, &next, 10);
        int rank = 0;
        while (node >= roster->first[rank] + roster->count[rank])
            rank++;
        used += (size_t)snprintf(text + used, size - used, "%.*s%lld of rank %d", (int)length, name,
                                 node - roster->first[rank], rank);
    }
    text[used < size ? used : size - 1] = '\0';
}
