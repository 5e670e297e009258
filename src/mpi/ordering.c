/* Rank 0 dissects an outline of the whole system: each block's centre and sites, without columns
 * or values. That is smaller than the graph which MUMPS gathers there next. */
#include "mpi/ordering.h"

#include "base/memory.h"
#include "base/sort.h"
#include "solve/dissection.h"

/* The right-hand side holds each site's number, and so shows afterwards where the site went. */
static mfq_status allocate_outline(const mfq_system *system, int64_t blocks, int64_t entries,
                                   mfq_system **out)
{
    mfq_system *outline = *out = mfq_alloc(1, sizeof *outline);
    if (outline)
        *outline = (mfq_system){.dim = system->dim,
                                .width = 1,
                                .sites = system->sites,
                                .dense.sites = system->dense.sites,
                                .blocks = blocks,
                                .column_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                                .entry_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                                .entry = mfq_alloc(entries, sizeof(mfq_entry)),
                                .centre = mfq_alloc(blocks * system->dim, sizeof(double)),
                                .rhs = mfq_alloc(system->sites, sizeof(double))};
    if (!outline || !outline->column_start || !outline->entry_start || !outline->entry ||
        !outline->centre || !outline->rhs)
        return mfq_out_of_memory("ordering the sites");
    for (int64_t s = 0; s < system->sites; s++)
        outline->rhs[s] = (double)s;
    return MFQ_OK;
}

/* `outline` is NULL except on rank 0, and `sizes` has room for one number for each block. */
static mfq_status collect_blocks(mfq_group *group, const mfq_system *system, int64_t *sizes,
                                 mfq_system *outline)
{
    for (int64_t b = 0; b < system->blocks; b++)
        sizes[b] = mfq_system_block(system, b).sites;
    mfq_status status = mfq_collect(group, system->blocks, MPI_INT64_T, sizes,
                                    outline ? outline->entry_start + 1 : NULL);
    if (!status)
        status = mfq_collect(group, system->entry_start[system->blocks], MPI_2INT, system->entry,
                             outline ? outline->entry : NULL);
    if (!status)
        status = mfq_collect(group, system->blocks * system->dim, MPI_DOUBLE, system->centre,
                             outline ? outline->centre : NULL);
    return status;
}

static mfq_status gather_outline(mfq_group *group, const mfq_system *system, mfq_system **outline)
{
    int64_t totals[] = {system->blocks, system->entry_start[system->blocks]};
    mfq_status status = mfq_meet(group, MFQ_OK, MFQ_TO_ORDER, (uint64_t)system->sites);
    if (!status)
        status = mfq_combine(group, 2, MPI_INT64_T, MPI_SUM, totals);
    if (!status && group->rank == 0)
        status = allocate_outline(system, totals[0], totals[1], outline);
    if (status)
        return status;

    int64_t *sizes = mfq_alloc(system->blocks, sizeof *sizes);
    if (!sizes)
        return mfq_out_of_memory("ordering the sites");
    status = mfq_meet(group, MFQ_OK, MFQ_TO_ORDER, 0);
    if (!status)
        status = collect_blocks(group, system, sizes, *outline);
    mfq_free(sizes);
    return status;
}

static mfq_status dissect_outline(mfq_system *outline, int32_t *place)
{
    mfq_sizes_to_offsets(outline->blocks, outline->entry_start);
    mfq_system_measure(outline);
    const mfq_status status = mfq_dissect(outline);
    for (int32_t s = 0; s < outline->sites && !status; s++)
        place[(int64_t)outline->rhs[s]] = s;
    return status;
}

mfq_status mfq_order_sites(mfq_group *group, mfq_system *system)
{
    int32_t *place = mfq_alloc(system->sites, sizeof *place);
    if (!place)
        return mfq_out_of_memory("ordering the sites");
    mfq_system *outline = NULL;
    mfq_status status = gather_outline(group, system, &outline);
    if (!status && outline)
        status = dissect_outline(outline, place);
    mfq_system_destroy(outline);
    if (!status)
        status = mfq_meet(group, MFQ_OK, MFQ_TO_ORDER, 0);
    if (!status)
        status = mfq_broadcast(group, system->sites, MPI_INT32_T, place);
    if (!status)
        status = mfq_system_renumber(system, place);
    mfq_free(place);
    return status;
}
