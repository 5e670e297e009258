/* Sorting items by an integer key, and grouping them by a label. */
#ifndef MFQ_BASE_SORT_H
#define MFQ_BASE_SORT_H

#include "base/space.h"

#include <mfquad/status.h>

#include <stdint.h>

typedef struct mfq_keyed {
    uint64_t key;
    int64_t item;
} mfq_keyed;

/* Numbers that are not negative are in the order of their bits. */
static inline uint32_t mfq_key_of_size(double size)
{
    const union {
        float number;
        uint32_t bits;
    } both = {(float)size};
    return both.bits;
}

/* A stable radix sort. */
mfq_status mfq_sort(int64_t count, mfq_keyed *items);

/* The place of the first of the sorted items that has the key or a greater one. */
static inline int64_t mfq_first_with_key(int64_t count, const mfq_keyed *items, uint64_t key)
{
    int64_t low = 0;
    for (int64_t high = count; low < high;) {
        const int64_t middle = (low + high) / 2;
        low = items[middle].key < key ? middle + 1 : low;
        high = items[middle].key < key ? high : middle;
    }
    return low;
}

/* Writes for each point the number of the first that is equal to it. */
mfq_status mfq_name_points(int64_t count, const mfq_xyz *points, int64_t *name);

/* Turns the sizes of `count` lists, in start[1..count], into the offsets start[0..count]. */
void mfq_sizes_to_offsets(int64_t count, int64_t *start);

/* Lists the items label by label, and writes the labels + 1 offsets of those lists. */
void mfq_group_by_label(int64_t count, const int32_t *label, int64_t labels, int64_t *start,
                        int32_t *item);

#endif
