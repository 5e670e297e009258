/* Building the tree of facets. */
#include "shape/facets.h"

#include "base/fail.h"
#include "base/memory.h"

enum { LEAF_SIZE = 4 };

mfq_facet mfq_segment(mfq_xyz a, mfq_xyz b, int64_t sheet)
{
    return (mfq_facet){{a, b, b}, point_unit(point_right(point_minus(b, a))), sheet};
}

mfq_facet mfq_triangle(mfq_xyz a, mfq_xyz b, mfq_xyz c, int64_t sheet)
{
    const mfq_xyz normal = point_cross(point_minus(b, a), point_minus(c, a));
    return (mfq_facet){{a, b, c}, point_unit(normal), sheet};
}

double mfq_facet_measure(int corners, const mfq_facet *facet)
{
    const mfq_xyz side = point_minus(facet->corner[1], facet->corner[0]);
    if (corners == 2)
        return point_norm(side);
    return point_norm(point_cross(side, point_minus(facet->corner[2], facet->corner[0]))) / 2;
}

mfq_xyz mfq_facet_centre(int corners, const mfq_facet *facet)
{
    const mfq_xyz middle = point_between(facet->corner[0], facet->corner[1], 0.5);
    return corners == 2 ? middle : point_between(middle, facet->corner[2], 1.0 / 3);
}

/* Hoare's selection: reorders so that no centre before `rank` lies beyond one after it. */
static void split_at_rank(int32_t *order, int32_t count, int32_t rank, const mfq_xyz *centre,
                          int axis)
{
    for (int32_t low = 0, high = count - 1; low < high;) {
        const double pivot = centre[order[rank]].x[axis];
        int32_t i = low, j = high;
        while (i <= j) {
            while (centre[order[i]].x[axis] < pivot)
                i++;
            while (centre[order[j]].x[axis] > pivot)
                j--;
            if (i <= j) {
                const int32_t moved = order[i];
                order[i++] = order[j];
                order[j--] = moved;
            }
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
}

/* Fills the box `index` and those below it, and returns the next free index. */
static int32_t build(mfq_facets *facets, const mfq_xyz *centre, int32_t index, int32_t first,
                     int32_t count)
{
    mfq_facet_node *box = facets->box + index;
    int32_t *order = facets->order + first;
    *box = (mfq_facet_node){bounds_empty(), first, count};
    if (count <= LEAF_SIZE) {
        for (int32_t i = 0; i < count; i++)
            for (int c = 0; c < 3; c++)
                bounds_include(&box->bounds, facets->facet[order[i]].corner[c]);
        return index + 1;
    }
    mfq_bounds centres = bounds_empty();
    for (int32_t i = 0; i < count; i++)
        bounds_include(&centres, centre[order[i]]);
    const int32_t half = count / 2;
    split_at_rank(order, count, half, centre, bounds_longest_axis(&centres));

    const int32_t second = build(facets, centre, index + 1, first, half);
    const int32_t next = build(facets, centre, second, first + half, count - half);
    *box = (mfq_facet_node){box[1].bounds, second, 0};
    bounds_include(&box->bounds, facets->box[second].bounds.lower);
    bounds_include(&box->bounds, facets->box[second].bounds.upper);
    return next;
}

mfq_status mfq_facets_create(int corners, int64_t count, mfq_facet *facet, mfq_facets **out)
{
    mfq_facets *facets = count < INT32_MAX ? mfq_alloc(1, sizeof *facets) : NULL;
    if (!facets) {
        mfq_free(facet);
        return mfq_out_of_memory("sorting the facets");
    }
    /* A leaf beside others has at least two facets, so there are no more boxes than facets. */
    *facets = (mfq_facets){corners, count, facet, mfq_calloc(count, sizeof *facets->order),
                           mfq_alloc(count, sizeof *facets->box)};
    mfq_xyz *centre = mfq_calloc(count, sizeof *centre);
    if (!facets->order || !facets->box || !centre) {
        mfq_free(centre);
        mfq_facets_destroy(facets);
        return mfq_out_of_memory("sorting the facets");
    }
    for (int32_t i = 0; i < count; i++) {
        facets->order[i] = i;
        centre[i] = mfq_facet_centre(corners, facet + i);
    }
    build(facets, centre, 0, 0, (int32_t)count);
    mfq_free(centre);
    *out = facets;
    return MFQ_OK;
}

void mfq_facets_destroy(mfq_facets *facets)
{
    if (!facets)
        return;
    MFQ_FREE_ALL(facets->facet, facets->order, facets->box, facets);
}
