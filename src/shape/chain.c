#include "shape/chain.h"

#include "shape/tuning.h"

enum { FEWEST_ON_A_LOOP = 6 }; /* so that even a tiny hole shows as one */

typedef struct arrival {
    const mfq_xyz *normals;
    mfq_surfel surfel;
    double spacing;
    bool joins; /* a node that is there already */
} arrival;

/* A surfel may join a node at the same place with another normal, or one across an edge or a step.
 * This merges the seams of patches, and keeps a rough mesh from crowding its edges with nodes. */
static bool tolerates(void *context, int64_t index, mfq_xyz at)
{
    arrival *comer = context;
    const double distance = point_distance(at, comer->surfel.at) / comer->spacing;
    comer->joins |= distance < same_place;
    if (distance < same_place)
        comer->surfel.at = at;
    const double cosine = point_dot(comer->normals[index], comer->surfel.normal);
    if (distance < border_agreement)
        return cosine < (distance < same_place ? 1 - long_rounding
                                               : 1 - border_agreement * border_agreement);
    const mfq_xyz chord = point_unit(point_minus(at, comer->surfel.at));
    const double rise =
        point_dot(chord, point_step(comer->normals[index], 1, comer->surfel.normal)) / 2;
    return cosine < MFQ_SHARP_COSINE || fabs(rise) > step_rise;
}

static arrival arrive(mfq_placer *placer, mfq_surfel surfel, double radius, bool *has_room)
{
    arrival comer = {placer->normals.items, surfel, mfq_placer_spacing(placer, surfel.at), false};
    *has_room =
        mfq_kdforest_visit(&placer->nodes, surfel.at, radius * comer.spacing, tolerates, &comer);
    return comer;
}

/* A node on an edge comes with all its normals or with none, so a narrow face has both its edges.
 */
static void place(mfq_placer *placer, const mfq_chain *chain, int64_t link, double t)
{
    mfq_surfel surfels[MFQ_CHAIN_SIDES];
    const int count = chain->locate(chain->context, link % chain->links, t, surfels);
    bool is_wanted = placer->is_trial, has_room = false;
    for (int side = 0; side < count; side++) {
        is_wanted |= arrive(placer, surfels[side], border_agreement, &has_room).joins;
        arrive(placer, surfels[side], room_on_chain, &has_room);
        is_wanted |= has_room;
    }
    for (int side = 0; side < count && is_wanted; side++) {
        const arrival comer = arrive(placer, surfels[side], border_agreement, &has_room);
        if (has_room)
            mfq_placer_add_surfel(placer, comer.surfel);
    }
}

/* Walks the links from `first` up to `end`, and returns their length in spacings. Places `count`
 * nodes on the way, at the lengths next, next + stride, ... */
static double walk(mfq_placer *placer, const mfq_chain *chain, int64_t first, int64_t end,
                   int64_t count, double next, double stride)
{
    double walked = 0;
    for (int64_t link = first; link < end; link++) {
        const mfq_xyz *ends = chain->vertex + link % chain->links;
        const double length = point_distance(ends[0], ends[1]);
        for (double t = 0; t < 1 - same_place && length > 0 && !placer->status;) {
            const double rough = mfq_placer_spacing(placer, point_between(ends[0], ends[1], t));
            const double step = fmin(1 - t, measuring_step * rough / length);
            const mfq_xyz middle = point_between(ends[0], ends[1], t + step / 2);
            const double gain = step * length / mfq_placer_spacing(placer, middle);
            for (; count > 0 && next <= walked + gain; count--) {
                place(placer, chain, link, t + step * (next - walked) / gain);
                next += stride;
            }
            walked += gain;
            t += step;
            if (walked > (double)placer->options.max_nodes)
                return walked; /* placing them will meet the limit */
        }
    }
    return walked;
}

/* Rejection sampling fills a plane boundary itself, and takes only the corners from here. */
static bool takes_only_corners(const mfq_placer *placer)
{
    return placer->shape->dim == 2 && placer->options.kind != MFQ_NODES_FRONT;
}

static void lay_between_corners(mfq_placer *placer, const mfq_chain *chain, int64_t first,
                                int64_t end)
{
    place(placer, chain, first, 0);
    place(placer, chain, end - 1, 1);
    if (takes_only_corners(placer))
        return;
    const double length = walk(placer, chain, first, end, 0, 0, 0);
    const double steps = fmax(1, round(length));
    walk(placer, chain, first, end, (int64_t)steps - 1, length / steps, length / steps);
}

static void lay_loop(mfq_placer *placer, const mfq_chain *chain)
{
    const double length = walk(placer, chain, 0, chain->links, 0, 0, 0);
    const double steps = fmax(FEWEST_ON_A_LOOP, round(length)), stride = length / steps;
    if (!takes_only_corners(placer) || steps == FEWEST_ON_A_LOOP)
        walk(placer, chain, 0, chain->links, (int64_t)steps,
             stride * mfq_random_uniform(&placer->random), stride);
}

static bool is_corner(mfq_placer *placer, const mfq_chain *chain, int64_t index)
{
    if (!chain->closed && index % chain->links == 0)
        return true;
    index %= chain->links;
    if (chain->corner || !chain->flat)
        return chain->corner && chain->corner[index];
    const mfq_xyz at = chain->vertex[index];
    const mfq_xyz in = point_minus(at, chain->vertex[(index ? index : chain->links) - 1]);
    const mfq_xyz out = point_minus(chain->vertex[index + 1], at);
    const double cosine = point_dot(point_unit(in), point_unit(out));
    return cosine < MFQ_SHARP_COSINE ||
           (cosine < 1 - long_rounding &&
            fmin(point_norm(in), point_norm(out)) > long_link * mfq_placer_spacing(placer, at));
}

void mfq_lay_chain(mfq_placer *placer, const mfq_chain *chain)
{
    int64_t start = 0;
    while (start < chain->links && !is_corner(placer, chain, start))
        start++;
    if (start == chain->links) {
        if (chain->links > 0)
            lay_loop(placer, chain);
        return;
    }
    for (int64_t first = start, end = start + 1; end <= start + chain->links; end++)
        if (is_corner(placer, chain, end)) {
            lay_between_corners(placer, chain, first, end);
            first = end;
        }
}
