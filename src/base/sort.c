#include "base/sort.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"

#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS }; /* the counters stay in the first cache */

static void sort_by_digit(int64_t count, const mfq_keyed *from, mfq_keyed *to, int shift)
{
    int64_t next[DIGITS + 1] = {0};
    for (int64_t i = 0; i < count; i++)
        next[(from[i].key >> shift) % DIGITS + 1]++;
    mfq_sizes_to_offsets(DIGITS, next);
    for (int64_t i = 0; i < count; i++)
        to[next[(from[i].key >> shift) % DIGITS]++] = from[i];
}

mfq_status mfq_sort(int64_t count, mfq_keyed *items)
{
    mfq_keyed *spare = mfq_alloc(count, sizeof *spare);
    if (!spare)
        return mfq_out_of_memory("sorting");

    uint64_t used_bits = 0;
    for (int64_t i = 0; i < count; i++)
        used_bits |= items[i].key;
    mfq_keyed *sorted = items;
    for (int shift = 0; shift < 64 && used_bits >> shift; shift += DIGIT_BITS) {
        mfq_keyed *other = sorted == items ? spare : items;
        sort_by_digit(count, sorted, other, shift);
        sorted = other;
    }
    if (sorted != items)
        memcpy(items, sorted, (size_t)count * sizeof *items);
    mfq_free(spare);
    return MFQ_OK;
}

void mfq_sizes_to_offsets(int64_t count, int64_t *start)
{
    start[0] = 0;
    for (int64_t i = 0; i < count; i++)
        start[i + 1] += start[i];
}

static uint64_t hash_of(mfq_xyz point)
{
    uint64_t hash = 0;
    for (int k = 0; k < 3; k++) {
        const double x = point.x[k] + 0.0; /* without the sign of a zero */
        mfq_random mixer;
        memcpy(&mixer.state, &x, sizeof x);
        mixer.state ^= hash;
        hash = mfq_random_bits(&mixer);
    }
    return hash;
}

mfq_status mfq_name_points(int64_t count, const mfq_xyz *points, int64_t *name)
{
    const int64_t slots = 2 * count;
    int64_t *table = mfq_calloc(slots, sizeof *table); /* 1 + a point's number */
    if (!table)
        return mfq_out_of_memory("finding equal points");
    for (int64_t i = 0; i < count; i++) {
        name[i] = i;
        if (!point_is_finite(points[i]))
            continue;
        int64_t slot = (int64_t)(hash_of(points[i]) % (uint64_t)slots);
        while (table[slot] && !point_is_same(points[table[slot] - 1], points[i]))
            slot = (slot + 1) % slots;
        table[slot] = table[slot] ? table[slot] : 1 + i;
        name[i] = table[slot] - 1;
    }
    mfq_free(table);
    return MFQ_OK;
}

void mfq_group_by_label(int64_t count, const int32_t *label, int64_t labels, int64_t *start,
                        int32_t *item)
{
    memset(start, 0, (size_t)(labels + 1) * sizeof *start);
    for (int64_t i = 0; i < count; i++)
        start[label[i]]++;
    for (int64_t l = 0; l < labels; l++)
        start[l + 1] += start[l];
    for (int64_t i = count - 1; i >= 0; i--)
        item[--start[label[i]]] = (int32_t)i;
}
