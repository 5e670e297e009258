#include "shape/crowd.h"

enum { SMALLEST_TREE = 64, MERGED = 8 }; /* the fastest for the advancing front */

static void drop_trees_from(mfq_crowd *crowd, int64_t first)
{
    while (crowd->in_trees > first) {
        const mfq_crowd_tree *last = crowd->trees.items + --crowd->trees.count;
        mfq_kdtree_destroy(last->tree);
        mfq_free(last->copy);
        crowd->in_trees = last->first;
    }
}

bool mfq_crowd_add(mfq_crowd *crowd, mfq_xyz x)
{
    if (!mfq_list_push(crowd->points, x))
        return false;
    const int64_t count = crowd->points.count;
    if (count % SMALLEST_TREE)
        return true;
    int64_t size = SMALLEST_TREE;
    while (count % (MERGED * size) == 0)
        size *= MERGED;
    drop_trees_from(crowd, count - size);
    if (!mfq_list_push(crowd->trees,
                       (mfq_crowd_tree){.first = count - size, .bounds = bounds_empty()}))
        return false;
    crowd->in_trees = count;
    mfq_crowd_tree *own = crowd->trees.items + crowd->trees.count - 1;
    own->copy = mfq_alloc(size * crowd->dim, sizeof *own->copy);
    for (int64_t i = 0; i < size && own->copy; i++) {
        bounds_include(&own->bounds, crowd->points.items[own->first + i]);
        for (int k = 0; k < crowd->dim; k++)
            own->copy[i * crowd->dim + k] = crowd->points.items[own->first + i].x[k];
    }
    if (own->copy && !mfq_kdtree_create(crowd->dim, size, own->copy, &own->tree))
        return true;
    drop_trees_from(crowd, own->first);
    return false;
}

typedef struct search {
    const mfq_xyz *points;
    mfq_crowd_visitor visit;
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

bool mfq_crowd_visit(const mfq_crowd *crowd, mfq_xyz x, double radius, mfq_crowd_visitor visit,
                     void *context)
{
    search s = {crowd->points.items, visit, context, 0, true};
    for (int64_t i = crowd->in_trees; i < crowd->points.count && s.goes_on; i++)
        if (point_distance2(x, s.points[i]) < radius * radius)
            pass_on(&s, i, 0);
    for (int64_t t = crowd->trees.count - 1; t >= 0 && s.goes_on; t--) {
        const mfq_crowd_tree *own = crowd->trees.items + t;
        s.first = own->first;
        if (bounds_distance2(&own->bounds, x) < radius * radius)
            mfq_kdtree_visit_ball(own->tree, x.x, radius, pass_on, &s);
    }
    return s.goes_on;
}

void mfq_crowd_release(mfq_crowd *crowd)
{
    drop_trees_from(crowd, 0);
    MFQ_FREE_ALL(crowd->points.items, crowd->trees.items);
}
