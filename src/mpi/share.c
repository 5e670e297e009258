#include "mpi/share.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

static mfq_status sort_along_longest_side(const mfq_system *system, int64_t count,
                                          mfq_keyed *blocks)
{
    double longest = 0;
    for (int k = 0; k < system->dim; k++) {
        const double *coordinate = system->centre + k;
        double low = INFINITY;
        double high = -INFINITY;
        for (int64_t i = 0; i < count; i++) {
            low = fmin(low, coordinate[blocks[i].item * system->dim]);
            high = fmax(high, coordinate[blocks[i].item * system->dim]);
        }
        for (int64_t i = 0; i < count && high - low > longest; i++)
            blocks[i].key = (uint64_t)((coordinate[blocks[i].item * system->dim] - low) /
                                       (high - low) * UINT32_MAX);
        longest = fmax(longest, high - low);
    }
    return mfq_sort(count, blocks);
}

/* Recursive bisection, followed down to one part. Its blocks end up first, in their old order. */
static mfq_status choose_blocks(const mfq_system *system, int part, int parts, mfq_keyed *blocks,
                                int64_t *count)
{
    *count = system->blocks;
    for (int64_t b = 0; b < system->blocks; b++)
        blocks[b] = (mfq_keyed){0, b};
    while (parts > 1) {
        const mfq_status status = sort_along_longest_side(system, *count, blocks);
        if (status)
            return status;
        const int lower_parts = parts / 2;
        const int64_t cut = *count * lower_parts / parts;
        if (part < lower_parts) {
            *count = cut;
            parts = lower_parts;
        } else {
            *count -= cut;
            memmove(blocks, blocks + cut, (size_t)*count * sizeof *blocks);
            part -= lower_parts;
            parts -= lower_parts;
        }
    }
    for (int64_t i = 0; i < *count; i++)
        blocks[i].key = (uint64_t)blocks[i].item;
    return mfq_sort(*count, blocks);
}

/* Moves the kept blocks' items to the front of an array in which block b begins at start[b]. */
static void compact(int64_t count, const mfq_keyed *kept, int64_t *start, void *items, size_t size)
{
    int64_t end = 0;
    for (int64_t i = 0; i < count; i++) {
        const int64_t first = start[kept[i].item];
        const int64_t length = start[kept[i].item + 1] - first;
        if (length > 0)
            memmove((char *)items + end * size, (char *)items + first * size, length * size);
        start[i] = end;
        end += length;
    }
    start[count] = end;
}

mfq_status mfq_keep_share(mfq_system *system, int part, int parts)
{
    int64_t count = 0;
    mfq_keyed *kept = mfq_alloc(system->blocks, sizeof *kept);
    const mfq_status status = kept ? choose_blocks(system, part, parts, kept, &count)
                                   : mfq_out_of_memory("sharing out the nodes");
    if (!status) {
        compact(count, kept, system->column_start, system->unknown, sizeof *system->unknown);
        compact(count, kept, system->entry_start, system->entry, sizeof *system->entry);
        for (int64_t i = 0; i < count; i++)
            memmove(system->centre + i * system->dim, system->centre + kept[i].item * system->dim,
                    (size_t)system->dim * sizeof *system->centre);
        system->blocks = count;
    }
    mfq_free(kept);
    return status;
}

/* FNV-1a, a word at a time. */
static uint64_t digest_words(uint64_t digest, int64_t count, const void *words)
{
    for (int64_t i = 0; i < count; i++) {
        uint64_t word = 0;
        memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        digest = (digest ^ word) * UINT64_C(0x100000001b3);
    }
    return digest;
}

uint64_t mfq_system_digest(const mfq_system *system)
{
    uint64_t digest = digest_words((uint64_t)system->sites, system->unknowns, system->unknown);
    digest = digest_words(digest, system->blocks, system->column_start);
    return digest_words(digest, system->blocks * system->dim, system->centre);
}
