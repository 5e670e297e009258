/* The columns are cut into panels of consecutive sites. One thread sums a panel in a dense array,
 * with one dgemm for each block that touches it, and then keeps the entries that some block has
 * reached. So no two threads write to one place, and no position is ever searched for. */
#include "solve/gram.h"

#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/vector.h"

#include <cblas.h>
#include <stdbool.h>
#include <string.h>

enum { PANEL_SITES = 64 }; /* one bit of a word for each */

/* A block, and the first of its entries that lies in a panel. */
typedef struct visit {
    int32_t block, first;
} visit;

typedef struct panels {
    const mfq_system *system;
    int64_t count;
    int64_t *start;
    visit *visits;
    int64_t most_rows; /* sites, in any panel */
} panels;

/* One thread's panel. */
typedef struct panel {
    int64_t first_site;
    int sites;
    int32_t rows;      /* sites that share a block with the panel's; its own come first */
    int32_t *row_site; /* of each row */
    int32_t *row_of;   /* of each site in the list */
    uint64_t *partner; /* of each site: the panel's sites that it shares a block with */
} panel;

/* With `visits` NULL, counts them into start[1...]; otherwise uses up start as cursors. */
static void list_visits(const mfq_system *system, int64_t *start, visit *visits)
{
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        for (int s = 0, last = -1; s < block.sites; s++) {
            const int index = block.entry[s].site / PANEL_SITES;
            if (index != last && visits)
                visits[start[index]++] = (visit){(int32_t)b, s};
            else if (index != last)
                start[index + 1]++;
            last = index;
        }
    }
}

static bool index_panels(panels *all)
{
    all->start = mfq_calloc(all->count + 2, sizeof *all->start);
    if (!all->start)
        return false;
    list_visits(all->system, all->start + 1, NULL);
    mfq_sizes_to_offsets(all->count, all->start + 1);
    all->visits = mfq_alloc(all->start[all->count + 1], sizeof *all->visits);
    if (all->visits)
        list_visits(all->system, all->start + 1, all->visits);
    return all->visits;
}

static int sites_in_panel(const panel *work, mfq_block block, int first)
{
    int end = first;
    while (end < block.sites && block.entry[end].site < work->first_site + work->sites)
        end++;
    return end - first;
}

/* Finds a panel's pattern. `room` must come with all partners zero. */
static panel open_panel(const panels *all, int64_t index, void *room)
{
    const int64_t sites = all->system->sites;
    panel work = {.first_site = index * PANEL_SITES,
                  .sites = (int)mfq_min(PANEL_SITES, sites - index * PANEL_SITES),
                  .partner = room};
    work.row_site = (int32_t *)(work.partner + sites);
    work.row_of = work.row_site + sites;
    for (int j = 0; j < work.sites; j++) {
        work.partner[work.first_site + j] = UINT64_C(1) << j;
        work.row_site[work.rows++] = (int32_t)(work.first_site + j);
    }
    for (const visit *v = all->visits + all->start[index]; v < all->visits + all->start[index + 1];
         v++) {
        const mfq_block block = mfq_system_block(all->system, v->block);
        uint64_t earlier = 0;
        for (int s = v->first; s < block.sites; s++) {
            const int32_t site = block.entry[s].site;
            if (site < work.first_site + work.sites)
                earlier |= UINT64_C(1) << (site - work.first_site);
            if (!work.partner[site])
                work.row_site[work.rows++] = site;
            work.partner[site] |= earlier;
        }
    }
    for (int32_t r = 0; r < work.rows; r++)
        work.row_of[work.row_site[r]] = r;
    return work;
}

static void close_panel(const panel *work)
{
    for (int32_t r = 0; r < work->rows; r++)
        work->partner[work->row_site[r]] = 0;
}

static void count_entries(const panel *work, int width, int64_t *size)
{
    int64_t sites[PANEL_SITES] = {0};
    for (int32_t r = 0; r < work->rows; r++)
        for (uint64_t bits = work->partner[work->row_site[r]]; bits; bits &= bits - 1)
            sites[__builtin_ctzll(bits)]++;
    for (int j = 0; j < work->sites; j++)
        for (int k = 0; k < width; k++)
            size[(work->first_site + j) * width + k] = sites[j] * width - k;
}

/* The doubles that add_block() needs. */
static int64_t block_room(const mfq_system *system)
{
    const int64_t rows = (int64_t)system->max_sites * system->width;
    return mfq_system_block_size(system) + rows * (PANEL_SITES * system->width + 1);
}

/* `sum` has a column of the panel after the other. */
static void add_block(const mfq_system *system, const panel *work, visit v, double *room,
                      double *sum)
{
    const int width = system->width;
    const mfq_block block = mfq_system_block(system, v.block);
    const mfq_entry *entry = block.entry + v.first;
    const int rows = (block.sites - v.first) * width;
    const int own_sites = sites_in_panel(work, block, v.first);

    const double *values = mfq_system_values(system, v.block, v.first, room);
    double *product = room + mfq_system_block_size(system);
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, rows, own_sites * width, block.columns, 1,
                values, block.columns, values, block.columns, 0, product, rows);

    int32_t *place = (int32_t *)(product + (ptrdiff_t)rows * own_sites * width);
    for (int s = 0; s < block.sites - v.first; s++)
        for (int k = 0; k < width; k++)
            place[s * width + k] = work->row_of[entry[s].site] * width + k;
    for (int j = 0; j < own_sites * width; j++, product += rows) {
        double *column = sum + (ptrdiff_t)place[j] * work->rows * width;
        for (int i = j; i < rows; i++)
            column[place[i]] += product[i];
    }
}

/* Moves the entries from `sum` to the matrix, which leaves `sum` all zero. */
static void store_panel(const panel *work, int width, double *sum, int32_t *list, mfq_gram *gram)
{
    for (int j = 0; j < work->sites; j++) {
        int32_t count = 0;
        for (int32_t r = j; r < work->rows; r++) {
            list[count] = r;
            count += (int32_t)(work->partner[work->row_site[r]] >> j & 1);
        }
        for (int k = 0; k < width; k++, sum += (ptrdiff_t)work->rows * width) {
            int64_t next = gram->start[(work->first_site + j) * width + k];
            for (int32_t i = 0; i < count; i++)
                for (int l = i == 0 ? k : 0; l < width; l++, next++) {
                    gram->row[next] = (int64_t)work->row_site[list[i]] * width + l;
                    gram->value[next] = sum[list[i] * width + l];
                    sum[list[i] * width + l] = 0;
                }
        }
    }
}

static void size_columns(panels *all, mfq_scratch pattern, int64_t *start)
{
    int64_t most_rows = 0;
    for (int thread = 0; thread < omp_get_max_threads(); thread++)
        memset(mfq_scratch_of(pattern, thread), 0, (size_t)all->system->sites * sizeof(uint64_t));
#pragma omp parallel for schedule(dynamic) reduction(max : most_rows)
    for (int64_t p = 0; p < all->count; p++) {
        const panel work = open_panel(all, p, mfq_my_scratch(pattern));
        count_entries(&work, all->system->width, start + 1);
        most_rows = mfq_max(most_rows, work.rows);
        close_panel(&work);
    }
    all->most_rows = most_rows;
    mfq_sizes_to_offsets(mfq_system_equations(all->system), start);
}

static bool sum_panels(const panels *all, mfq_scratch pattern, mfq_gram *gram)
{
    const mfq_system *system = all->system;
    const int64_t sum_size = all->most_rows * system->width * PANEL_SITES * system->width;
    const mfq_scratch room =
        mfq_scratch_create(sum_size + mfq_max(block_room(system), all->most_rows), sizeof(double));
    if (!room.memory)
        return false;
#pragma omp parallel
    {
        double *sum = memset(mfq_my_scratch(room), 0, (size_t)sum_size * sizeof(double));
#pragma omp for schedule(dynamic)
        for (int64_t p = 0; p < all->count; p++) {
            const panel work = open_panel(all, p, mfq_my_scratch(pattern));
            for (int64_t v = all->start[p]; v < all->start[p + 1]; v++)
                add_block(system, &work, all->visits[v], sum + sum_size, sum);
            store_panel(&work, system->width, sum, (int32_t *)(sum + sum_size), gram);
            close_panel(&work);
        }
    }
    mfq_free(room.memory);
    return true;
}

mfq_status mfq_gram_assemble(const mfq_system *system, mfq_gram *gram)
{
    *gram = (mfq_gram){.size = mfq_system_equations(system)};
    gram->start = mfq_alloc(gram->size + 1, sizeof *gram->start);
    panels all = {.system = system, .count = (system->sites + PANEL_SITES - 1) / PANEL_SITES};
    const mfq_scratch pattern =
        mfq_scratch_create(system->sites, sizeof(uint64_t) + 2 * sizeof(int32_t));

    bool done = gram->start && pattern.memory && index_panels(&all);
    if (done) {
        size_columns(&all, pattern, gram->start);
        gram->row = mfq_alloc(gram->start[gram->size], sizeof *gram->row);
        gram->value = mfq_alloc(gram->start[gram->size], sizeof *gram->value);
        done = gram->row && gram->value && sum_panels(&all, pattern, gram);
    }
    MFQ_FREE_ALL(pattern.memory, all.start, all.visits);
    if (!done)
        mfq_gram_free(gram);
    return done ? MFQ_OK : mfq_out_of_memory("assembling the Gram matrix");
}

void mfq_gram_free(mfq_gram *gram)
{
    MFQ_FREE_ALL(gram->start, gram->row, gram->value);
    *gram = (mfq_gram){0};
}
