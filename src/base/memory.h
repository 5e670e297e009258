/* Allocation of arrays. Every call returns NULL on failure or overflow, and never for a count of
 * zero. */
#ifndef MFQ_BASE_MEMORY_H
#define MFQ_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

void *mfq_alloc(int64_t count, size_t size);
void *mfq_calloc(int64_t count, size_t size);
void *mfq_copy(const void *source, int64_t count, size_t size);

/* Aligned for the widest vector unit. */
void *mfq_alloc_aligned(int64_t count, size_t size);

/* On failure the old array stays valid. */
void *mfq_realloc(void *array, int64_t count, size_t size);

void mfq_free(void *array);

/* Frees each of its arguments. */
#define MFQ_FREE_ALL(...) mfq_free_all((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}))
void mfq_free_all(void *const *arrays, size_t bytes);

/* Returns the array. With small pages, their faults are a fifth of a large job's time, and threads
 * queue for them. mfq_alloc() and mfq_calloc() do this themselves. */
void *mfq_prefer_huge_pages(void *array, size_t bytes);

/* An array that grows. It starts zeroed; the owner frees `items`. */
#define MFQ_LIST(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        int64_t count, room;                                                                       \
    }

/* Returns the array with room for the number of items wanted, or unchanged if memory ran out. */
static inline void *mfq_list_grow(void *items, int64_t wanted, int64_t *room, size_t size)
{
    if (wanted <= *room)
        return items;
    const int64_t ample = wanted + *room + 63;
    void *grown = mfq_realloc(items, ample, size);
    if (!grown)
        return items;
    *room = ample;
    return grown;
}

/* Makes room for so many more items. False if memory ran out. */
#define mfq_list_reserve(list, more)                                                               \
    ((list).items =                                                                                \
         mfq_list_grow((list).items, (list).count + (more), &(list).room, sizeof *(list).items),   \
     (list).count + (more) <= (list).room)

/* Appends a value, which must not refer to the list. False if memory ran out. */
#define mfq_list_push(list, ...)                                                                   \
    (mfq_list_reserve(list, 1) && ((list).items[(list).count++] = (__VA_ARGS__), true))

/* Appends so many items of an array. False if memory ran out. */
#define mfq_list_append(list, array, more)                                                         \
    ((more) == 0 ||                                                                                \
     (mfq_list_reserve(list, more) &&                                                              \
      memcpy((list).items + (list).count, array, (size_t)(more) * sizeof *(list).items) &&         \
      ((list).count += (more))))

#endif
