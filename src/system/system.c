#include "system/system.h"

#include "base/fail.h"
#include "base/threads.h"
#include "base/vector.h"

#include <stdbool.h>
#include <string.h>

void mfq_system_destroy(mfq_system *system)
{
    if (!system)
        return;
    MFQ_FREE_ALL(system->column_start, system->unknown, system->entry_start, system->entry,
                 system->centre, system->values, system->value_start, system->source,
                 system->dense.rows, system->rhs, system);
}

/* The block without the sites of dense rows. */
static mfq_block sparse_part(mfq_block block)
{
    while (block.sites > 0 && block.entry[block.sites - 1].local < 0)
        block.sites--;
    return block;
}

static void fill_dense_site(const mfq_system *system, mfq_block block, int64_t dense_site,
                            double *values)
{
    for (int k = 0; k < system->width; k++) {
        const double *row =
            system->dense.rows + (dense_site * system->width + k) * system->dense.length;
        for (int c = 0; c < block.columns; c++)
            *values++ = block.unknown[c] < system->dense.length ? row[block.unknown[c]] : 0;
    }
}

const double *mfq_system_values(const mfq_system *system, int64_t index, int first, double *room)
{
    mfq_block block = mfq_system_block(system, index);
    block.entry += first;
    block.sites -= first;
    const mfq_block sparse = sparse_part(block);
    const int64_t site_size = (int64_t)system->width * block.columns;

    if (!system->values) {
        system->fill(system->source, index, sparse, room);
    } else if (sparse.sites > 0) {
        const double *stored = system->values + system->value_start[index] + first * site_size;
        if (sparse.sites == block.sites && !system->gain)
            return stored;
        memcpy(room, stored, (size_t)(sparse.sites * site_size) * sizeof *room);
    }
    for (int s = sparse.sites; s < block.sites; s++)
        fill_dense_site(system, block, -1 - block.entry[s].local, room + s * site_size);

    for (int c = 0; c < block.columns && system->gain; c++)
        for (int64_t i = c; i < block.sites * site_size; i += block.columns)
            room[i] *= system->gain[block.unknown[c]];
    return room;
}

void mfq_system_measure(mfq_system *system)
{
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        system->max_sites = (int)mfq_max(system->max_sites, block.sites);
        system->max_columns = (int)mfq_max(system->max_columns, block.columns);
    }
}

static bool reaches(mfq_block block, int64_t length)
{
    for (int c = 0; c < block.columns; c++)
        if (block.unknown[c] < length)
            return true;
    return false;
}

mfq_status mfq_system_add_rows(mfq_system *system, int64_t count, int64_t length,
                               const double *rows, const double *slack)
{
    const int64_t added = (count + system->width - 1) / system->width; /* padded with zero rows */
    int64_t end = system->entry_start[system->blocks];
    for (int64_t b = 0; b < system->blocks; b++)
        end += reaches(mfq_system_block(system, b), length) ? added : 0;
    mfq_entry *entry = mfq_alloc(end, sizeof *entry);
    system->dense.rows = mfq_calloc(added * system->width * (length + 1), sizeof *rows);
    if (!entry || !system->dense.rows) {
        mfq_free(entry);
        return mfq_out_of_memory("adding equations");
    }
    memcpy(system->dense.rows, rows, (size_t)(count * length) * sizeof *rows);
    system->dense.slack = system->dense.rows + added * system->width * length;
    for (int64_t i = 0; i < count && slack; i++)
        system->dense.slack[i] = slack[i];

    for (int64_t b = system->blocks - 1; b >= 0; b--) {
        const mfq_block block = mfq_system_block(system, b);
        system->entry_start[b + 1] = end;
        for (int64_t n = reaches(block, length) ? added - 1 : -1; n >= 0; n--)
            entry[--end] = (mfq_entry){(int32_t)(system->sites + n), (int32_t)(-1 - n)};
        end -= block.sites;
        memcpy(entry + end, block.entry, (size_t)block.sites * sizeof *entry);
    }
    mfq_free(system->entry);
    system->entry = entry;
    system->sites += added;
    system->dense.sites = added;
    system->dense.length = length;
    mfq_system_measure(system);
    return MFQ_OK;
}

/* Each entry's place is the number of smaller sites. That takes count^2 comparisons, but they
 * vectorise and no branch is mispredicted. */
static void renumber_block(mfq_system *system, int64_t index, const int32_t *rank, int32_t *sites,
                           double *old_values)
{
    const mfq_block block = sparse_part(mfq_system_block(system, index));
    mfq_entry *entry = system->entry + system->entry_start[index];
    int32_t *local = sites + block.sites;
    for (int s = 0; s < block.sites; s++) {
        sites[s] = rank[entry[s].site];
        local[s] = entry[s].local;
    }
    const int64_t site_size = (int64_t)system->width * block.columns;
    double *values = system->values ? system->values + system->value_start[index] : NULL;
    if (values)
        memcpy(old_values, values, (size_t)(block.sites * site_size) * sizeof *values);

    for (int s = 0; s < block.sites; s++) {
        int place = 0;
        for (int other = 0; other < block.sites; other++)
            place += sites[other] < sites[s];
        entry[place] = (mfq_entry){sites[s], local[s]};
        if (values)
            memcpy(values + place * site_size, old_values + s * site_size,
                   (size_t)site_size * sizeof *values);
    }
}

static bool renumber_rhs(mfq_system *system, const int32_t *rank)
{
    const int width = system->width;
    double *old = mfq_copy(system->rhs, mfq_system_equations(system), sizeof *old);
    const bool allocated = old;
    for (int64_t i = 0; i < mfq_system_equations(system) && allocated; i++)
        system->rhs[(int64_t)rank[i / width] * width + i % width] = old[i];
    mfq_free(old);
    return allocated;
}

mfq_status mfq_system_renumber(mfq_system *system, const int32_t *rank)
{
    const mfq_scratch sites = mfq_scratch_create(system->max_sites, 2 * sizeof(int32_t));
    const mfq_scratch values = mfq_scratch_create(mfq_system_block_size(system), sizeof(double));
    const bool allocated =
        sites.memory && values.memory && (!system->rhs || renumber_rhs(system, rank));
    if (allocated) {
#pragma omp parallel for schedule(dynamic, 64)
        for (int64_t b = 0; b < system->blocks; b++)
            renumber_block(system, b, rank, mfq_my_scratch(sites), mfq_my_scratch(values));
    }
    mfq_free(sites.memory);
    mfq_free(values.memory);
    return allocated ? MFQ_OK : mfq_out_of_memory("ordering the equations");
}

double mfq_system_bytes(const mfq_system *system)
{
    const int64_t words = system->unknowns + system->entry_start[system->blocks] +
                          system->blocks * (system->dim + 3) +
                          system->dense.sites * system->width * system->dense.length +
                          (system->values ? system->value_start[system->blocks] : 0);
    return (double)words * sizeof(double);
}
