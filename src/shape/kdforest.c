#include "shape/kdforest.h"

enum { SMALLEST_TREE = 64, MERGED = 8 }; /* the fastest for the advancing front */

static void drop_trees_from(mfq_kdforest *forest, int64_t first)
{
    while (forest->in_trees > first) {
        const mfq_kdforest_tree *last = forest->trees.items + --forest->trees.count;
        mfq_kdtree_destroy(last->tree);
        mfq_free(last->copy);
        forest->in_trees = last->first;
    }
}

bool mfq_kdforest_add(mfq_kdforest *forest, mfq_xyz x)
{
    if (!mfq_list_push(forest->points, x))
        return false;
    const int64_t count = forest->points.count;
    if (count % SMALLEST_TREE)
        return true;
    int64_t size = SMALLEST_TREE;
    while (count % (MERGED * size) == 0)
        size *= MERGED;
    drop_trees_from(forest, count - size);
    if (!mfq_list_push(forest->trees,
                       (mfq_kdforest_tree){.first = count - size, .bounds = bounds_empty()}))
        return false;
    forest->in_trees = count;
    mfq_kdforest_tree *own = forest->trees.items + forest->trees.count - 1;
    own->copy = mfq_alloc(size * forest->dim, sizeof *own->copy);
    for (int64_t i = 0; i < size && own->copy; i++) {
        bounds_include(&own->bounds, forest->points.items[own->first + i]);
        for (int k = 0; k < forest->dim; k++)
            own->copy[i * forest->dim + k] = forest->points.items[own->first + i].x[k];
    }
    if (own->copy && !mfq_kdtree_create(forest->dim, size, own->copy, &own->tree))
        return true;
    drop_trees_from(forest, own->first);
    return false;
}

typedef struct search {
    const mfq_xyz *points;
    mfq_kdforest_visitor visit;
    void *context;
    int64_t first;
    bool goes_on;
} search;

static bool pass_on(void *context, int64_t index, double unused)
{
    (void)unused;
    search *s = context;
    return s->goes_on = s->visit(s->context, s->first + index, s->points[s->first + index]);
}

bool mfq_kdforest_visit(const mfq_kdforest *forest, mfq_xyz x, double radius,
                        mfq_kdforest_visitor visit, void *context)
{
    search s = {forest->points.items, visit, context, 0, true};
    for (int64_t i = forest->in_trees; i < forest->points.count && s.goes_on; i++)
        if (point_distance2(x, s.points[i]) < radius * radius)
            pass_on(&s, i, 0);
    for (int64_t t = forest->trees.count - 1; t >= 0 && s.goes_on; t--) {
        const mfq_kdforest_tree *own = forest->trees.items + t;
        s.first = own->first;
        if (bounds_distance2(&own->bounds, x) < radius * radius)
            mfq_kdtree_visit_ball(own->tree, x.x, radius, pass_on, &s);
    }
    return s.goes_on;
}

void mfq_kdforest_release(mfq_kdforest *forest)
{
    drop_trees_from(forest, 0);
    MFQ_FREE_ALL(forest->points.items, forest->trees.items);
}
