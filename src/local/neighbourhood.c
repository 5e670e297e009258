#include "local/neighbourhood.h"

#include <string.h>

static const float stride = 0.5F; /* of the reach */

size_t mfq_neighbourhood_bytes(const mfq_graph *graph, int room)
{
    return (size_t)room * sizeof(mfq_neighbour) + (size_t)graph->complex->nodes * sizeof(int32_t);
}

mfq_neighbourhood mfq_neighbourhood_in(const mfq_graph *graph, int room, void *memory)
{
    mfq_neighbour *near = memory;
    int32_t *place = memset(near + room, 0, (size_t)graph->complex->nodes * sizeof *place);
    return (mfq_neighbourhood){graph, place, 0, room, near, 0};
}

void mfq_neighbourhood_clear(mfq_neighbourhood *v)
{
    for (int i = 0; i < v->count; i++)
        v->place[v->near[i].node] = 0;
    v->count = 0;
    v->reach = 0;
}

/* Returns whether a node before this one came nearer. Whether a node is new cannot be foreseen, so
 * no branch depends on it: each is written to the next free place, and only a new one stays. */
static inline bool tell_neighbours(mfq_neighbourhood *v, mfq_neighbour *from)
{
    const mfq_graph *graph = v->graph;
    const int64_t first = graph->start[from->node];
    const int64_t end = mfq_min(graph->start[from->node + 1], first + v->room - v->count);
    const float own = from->distance, reach = v->reach;
    mfq_neighbour *const near = v->near;
    int count = v->count;
    bool goes_back = false;
    from->is_fresh = false;
    for (int64_t arc = first; arc < end; arc++) {
        const int32_t node = graph->to[arc], known = v->place[node];
        const int32_t place = known + ((count + 1) & -(known == 0));
        near[count] = mfq_new_neighbour(graph, node);
        count += known == 0;
        v->place[node] = place;
        mfq_neighbour *to = near + place - 1;
        const float distance = own + graph->step[arc], before = to->distance;
        to->distance = distance < before ? distance : before;
        to->is_fresh |= distance < before;
        goes_back |= (distance < before) & (to < from) & (distance + to->min_step < reach);
    }
    v->count = count;
    return goes_back;
}

/* The reach rises by little at a time, so few distances are corrected and no heap is needed. */
static void spread(mfq_neighbourhood *v)
{
    for (bool goes_back = true; goes_back;) {
        goes_back = false;
        for (mfq_neighbour *n = v->near; n < v->near + v->count; n++)
            if (n->is_fresh & (n->distance + n->min_step < v->reach))
                goes_back |= tell_neighbours(v, n);
    }
}

static float count_within(const mfq_neighbourhood *v)
{
    float sum = 0;
    for (const mfq_neighbour *n = v->near; n < v->near + v->count; n++) {
        const float depth = v->reach - n->distance, at_most_one = depth < 1 ? depth : 1;
        sum += n->min_step * (at_most_one > 0 ? at_most_one : 0);
    }
    return sum;
}

bool mfq_neighbourhood_grow(mfq_neighbourhood *v, double wanted, double most_reach)
{
    const float before = count_within(v);
    float within = before;
    while (within < wanted && v->reach < most_reach) {
        v->reach = fmaxf(1, v->reach) + stride;
        spread(v);
        within = count_within(v);
    }
    return within > before;
}
