#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

enum { VECTOR_ALIGNMENT = 64, HUGE_PAGE = 2 << 20 };

void *mfq_prefer_huge_pages(void *array, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t before = -(uintptr_t)array % HUGE_PAGE;
    if (array && bytes >= before + HUGE_PAGE)
        madvise((char *)array + before, (bytes - before) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)bytes;
#endif
    return array;
}

/* The bytes to ask for, or 0 if no array can be that large. */
static size_t bytes_of(int64_t count, size_t size)
{
    if (count < 0 || (uint64_t)count > (PTRDIFF_MAX - VECTOR_ALIGNMENT) / size)
        return 0;
    return count > 0 ? (size_t)count * size : 1;
}

void *mfq_alloc(int64_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return bytes ? mfq_prefer_huge_pages(malloc(bytes), bytes) : NULL;
}

void *mfq_calloc(int64_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return bytes ? mfq_prefer_huge_pages(calloc(bytes, 1), bytes) : NULL;
}

void *mfq_copy(const void *source, int64_t count, size_t size)
{
    void *copy = mfq_alloc(count, size);
    if (copy && count > 0)
        memcpy(copy, source, (size_t)count * size);
    return copy;
}

void *mfq_alloc_aligned(int64_t count, size_t size)
{
    const size_t lines = (bytes_of(count, size) + VECTOR_ALIGNMENT - 1) / VECTOR_ALIGNMENT;
#ifdef _WIN32 /* whose aligned memory free() does not take; only speed depends on it */
    return lines ? malloc(lines * VECTOR_ALIGNMENT) : NULL;
#else
    return lines ? aligned_alloc(VECTOR_ALIGNMENT, lines * VECTOR_ALIGNMENT) : NULL;
#endif
}

void *mfq_realloc(void *array, int64_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return bytes ? realloc(array, bytes) : NULL;
}

void mfq_free(void *array)
{
    free(array);
}

void mfq_free_all(void *const *arrays, size_t bytes)
{
    for (size_t i = 0; i < bytes / sizeof *arrays; i++)
        free(arrays[i]);
}
