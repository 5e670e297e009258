#include "support/thinning.h"

#include "base/vector.h"
#include "support/draw.h"

#include <stdlib.h>

typedef struct dart {
    double x[3], key;
    int64_t index;
    bool covered;
} dart;

/* The place along a unit vector that no face is likely to be normal to. */
static double key_of(const double *x)
{
    return mfq_dot(3, x, (double[]){0.8, 0.48, 0.36});
}

static int by_key(const void *first, const void *second)
{
    const dart *a = first;
    const dart *b = second;
    return (a->key > b->key) - (a->key < b->key);
}

static void cover(int64_t count, dart *darts, const double *x, double radius)
{
    const double key = key_of(x);
    int64_t first = 0;
    for (int64_t last = count; first < last;) {
        const int64_t middle = (first + last) / 2;
        if (darts[middle].key < key - radius)
            first = middle + 1;
        else
            last = middle;
    }
    for (int64_t i = first; i < count && darts[i].key <= key + radius; i++)
        darts[i].covered |= mfq_distance2(3, x, darts[i].x) < radius * radius;
}

bool *thin_at_random(const cloud *fixed, const cloud *candidates,
                     double (*room)(const void *context, const double *x), const void *context,
                     mfq_random *random)
{
    const int64_t count = candidates->ny;
    dart *darts = must_allocate(count, sizeof *darts);
    int64_t *order = must_allocate(count, sizeof *order);
    bool *kept = must_allocate(count, sizeof *kept);
    for (int64_t i = 0; i < count; i++) {
        const double *x = candidates->y + 3 * i;
        darts[i] = (dart){{x[0], x[1], x[2]}, key_of(x), i, false};
        const int other = draw_below(random, (int)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    qsort(darts, (size_t)count, sizeof *darts, by_key);

    for (int64_t i = 0; i < fixed->ny; i++)
        cover(count, darts, fixed->y + 3 * i, room(context, fixed->y + 3 * i));
    for (int64_t i = 0; i < count; i++) {
        const dart *next = darts + order[i];
        if (next->covered)
            continue;
        kept[next->index] = true;
        cover(count, darts, next->x, room(context, next->x));
    }
    free(order);
    free(darts);
    return kept;
}
