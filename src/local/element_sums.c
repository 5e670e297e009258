#include "local/element_sums.h"

#include "base/fail.h"
#include "base/memory.h"
#include "geometry/gauss.h"

#include <string.h>

enum { MOST_CUBIC_NODES = 16 };

/* A curved facet's nodes. */
typedef struct facet_nodes {
    const mfq_element_rule *of_facet, *of_cubic;
    mfq_xyz corner[4], lift[MOST_CUBIC_NODES];
} facet_nodes;

static inline void set_nodes(const mfq_element_sums *sums, const mfq_curved_facet *c,
                             mfq_xyz origin, facet_nodes *a)
{
    a->of_facet = sums->of_facet + mfq_facet_figure(c->corners);
    a->of_cubic = sums->of_cubic + mfq_facet_figure(c->corners);
    mfq_offsets_of(sums->complex, c->corners, c->node, origin, a->corner);
    mfq_list_lifts(c->corners, c->cubic, a->lift);
}

/* The normal of the surface at a share of the way up, times its element of area. A curve in the
 * plane is a wall along z. */
MFQ_ON_LANES mfq_lane_xyz area_at(int corners, const mfq_mapped *flat, const mfq_mapped *lift,
                                  double share)
{
    const mfq_lane_xyz along = mfq_lanes_step(flat->tangent[0], share, lift->tangent[0]);
    if (corners == 2)
        return (mfq_lane_xyz){{along.x[1], -along.x[0], {0}}};
    return mfq_lanes_cross(along, mfq_lanes_step(flat->tangent[1], share, lift->tangent[1]));
}

/* The thin layer between a solid's facet and the smooth shape, with two points across it. */
MFQ_ON_LANES void add_lining(const mfq_element_sums *sums, const mfq_curved_facet *c,
                             mfq_moments *moments)
{
    static const double shares[] = {0.21132486540518712, 0.78867513459481288};
    facet_nodes a;
    set_nodes(sums, c, moments->frame.origin, &a);
    for (int g = 0; g < a.of_facet->groups; g++) {
        const mfq_mapped flat = mfq_map_group(a.of_facet, g, a.corner),
                         lift = mfq_map_group(a.of_cubic, g, a.lift);
        for (int k = 0; k < 2; k++)
            mfq_add_points(
                moments, mfq_lanes_step(flat.at, shares[k], lift.at),
                a.of_facet->weight[g] / 2 *
                    mfq_lanes_dot(area_at(c->corners, &flat, &lift, shares[k]), lift.at));
    }
}

/* The normal that the corners' ones give. */
MFQ_ON_LANES mfq_lane_xyz smooth_normal(const mfq_complex *complex, const mfq_curved_facet *c,
                                        const mfq_element_rule *rule, int group)
{
    mfq_lane_xyz sum = {0};
    for (int i = 0; i < c->corners; i++)
        for (int k = 0; k < 3; k++)
            sum.x[k] += rule->shape[group * c->corners + i][0] * complex->normal[c->node[i]].x[k];
    const mfq_lanes inverse = 1 / mfq_lanes_sqrt(mfq_lanes_dot(sum, sum) + 1e-300);
    return (mfq_lane_xyz){{inverse * sum.x[0], inverse * sum.x[1], inverse * sum.x[2]}};
}

/* A surface's area is taken along its smooth normal. A facet that is narrower than the errors of
 * its edges' curves is crumpled or folded, and its own area would be far too large. */
MFQ_ON_LANES mfq_lanes curved_density(const mfq_complex *complex, const mfq_curved_facet *c,
                                      const facet_nodes *a, int group, mfq_lane_xyz *at)
{
    const mfq_mapped flat = mfq_map_group(a->of_facet, group, a->corner),
                     lift = mfq_map_group(a->of_cubic, group, a->lift);
    *at = mfq_lanes_step(flat.at, 1, lift.at);
    if (c->corners > 2)
        return mfq_lanes_dot(area_at(c->corners, &flat, &lift, 1),
                             smooth_normal(complex, c, a->of_facet, group));
    const mfq_lane_xyz along = mfq_lanes_step(flat.tangent[0], 1, lift.tangent[0]);
    return mfq_lanes_sqrt(mfq_lanes_dot(along, along));
}

MFQ_ON_LANES void add_curved_element(const mfq_element_sums *sums, const mfq_curved_facet *c,
                                     mfq_moments *moments)
{
    facet_nodes a;
    set_nodes(sums, c, moments->frame.origin, &a);
    for (int g = 0; g < a.of_facet->groups; g++) {
        mfq_lane_xyz at;
        const mfq_lanes density = curved_density(sums->complex, c, &a, g, &at);
        mfq_add_points(moments, at, a.of_facet->weight[g] * density);
    }
}

MFQ_ON_LANES void add_own_element(const mfq_element_sums *sums, int64_t element,
                                  mfq_moments *moments)
{
    const mfq_complex *complex = sums->complex;
    const mfq_element *type = mfq_type_of(complex, element);
    const mfq_element_rule *rule = sums->rule + type->kind;
    mfq_xyz offset[MFQ_MOST_NODES];
    mfq_offsets_of(complex, type->size, mfq_nodes_of(complex, element), moments->frame.origin,
                   offset);
    if (type->is_affine)
        mfq_add_simplex(moments, offset, fabs(sums->measure[element]));
    for (int g = 0; g < rule->groups; g++) {
        const mfq_mapped map = mfq_map_group(rule, g, offset);
        mfq_add_points(moments, map.at,
                       copysign(1, sums->measure[element]) * rule->weight[g] *
                           mfq_jacobian(complex->dim, complex->space, &map));
    }
}

MFQ_KERNEL static void add_elements(const mfq_element_sums *sums, int64_t count,
                                    const int32_t *elements, mfq_moments *moments)
{
    const mfq_complex *complex = sums->complex;
    const bool is_solid = complex->dim == complex->space;
    for (const int32_t *element = elements; element < elements + count; element++) {
        const int32_t first = sums->first_curved[*element], end = sums->first_curved[*element + 1];
        if (is_solid || first == end)
            add_own_element(sums, *element, moments);
        for (int32_t c = first; c < end; c++)
            if (is_solid)
                add_lining(sums, complex->curved + c, moments);
            else
                add_curved_element(sums, complex->curved + c, moments);
    }
}

void mfq_add_element_moments(const mfq_element_sums *sums, int64_t count, const int32_t *elements,
                             mfq_moments *moments)
{
    add_elements(sums, count, elements, moments);
}

MFQ_KERNEL static void integrate_shapes(const mfq_element_sums *sums, int64_t element,
                                        double *weights)
{
    const mfq_complex *complex = sums->complex;
    const mfq_element *type = mfq_type_of(complex, element);
    const mfq_element_rule *rule = type->order > 1 ? sums->rule + type->kind : &type->coarse;
    const int32_t *node = mfq_nodes_of(complex, element);
    mfq_xyz offset[MFQ_MOST_NODES];
    mfq_lanes sum[MFQ_MOST_NODES], whole = {0};
    mfq_offsets_of(complex, rule->size, node, complex->x[*node], offset);
    for (int g = 0; g < rule->groups; g++) {
        const mfq_mapped map = mfq_map_group(rule, g, offset);
        const mfq_lanes weight = rule->weight[g] * mfq_jacobian(complex->dim, complex->space, &map);
        for (int i = 0; i < rule->size; i++)
            sum[i] = weight * rule->shape[g * rule->size + i][0] + (g ? sum[i] : mfq_lanes_of(0));
        whole += weight;
    }
    const bool is_stretched = complex->dim < complex->space && type->order == 1;
    const double factor = is_stretched && mfq_lanes_sum(whole) > 0
                              ? sums->measure[element] / mfq_lanes_sum(whole)
                              : copysign(1, sums->measure[element]);
    for (int i = 0; i < rule->size && rule->groups > 0; i++)
        weights[i] = factor * mfq_lanes_sum(sum[i]);
}

void mfq_own_weights(const mfq_element_sums *sums, int64_t element, double *weights)
{
    const mfq_element *type = mfq_type_of(sums->complex, element);
    if (!type->is_affine) {
        integrate_shapes(sums, element, weights);
        return;
    }
    const double share = fabs(sums->measure[element]) / type->size;
    for (int i = 0; i < type->size; i++)
        weights[i] = share;
}

/* A curve's length. Of a surface, what lies over the flat facet: its edges' own bends are left to
 * the guess, which knows how they go on through a layer. */
MFQ_KERNEL static double stretched_measure(const mfq_element_sums *sums, const mfq_curved_facet *c)
{
    facet_nodes a;
    set_nodes(sums, c, sums->complex->x[*c->node], &a);
    mfq_lanes sum = {0};
    for (int g = 0; g < a.of_facet->groups && c->corners == 2; g++) {
        mfq_lane_xyz at;
        sum += a.of_facet->weight[g] * curved_density(sums->complex, c, &a, g, &at);
    }
    const mfq_element_rule *rule = &mfq_type_of(sums->complex, c->element)->coarse;
    for (int g = 0; g < rule->groups && c->corners > 2; g++) {
        const mfq_mapped flat = mfq_map_group(rule, g, a.corner);
        const mfq_lane_xyz area = area_at(c->corners, &flat, &flat, 0);
        const mfq_lanes size = mfq_lanes_sqrt(mfq_lanes_dot(area, area) + 1e-300);
        const mfq_lanes cosine =
            mfq_lanes_dot(area, smooth_normal(sums->complex, c, rule, g)) / size;
        sum +=
            rule->weight[g] * size * 2 / (1 + cosine * cosine); /* about 1 / cosine, but bounded */
    }
    return mfq_lanes_sum(sum);
}

static void find_sizes(const mfq_element_sums *sums)
{
    const mfq_complex *complex = sums->complex;
#pragma omp parallel for schedule(static)
    for (int64_t element = 0; element < complex->elements; element++) {
        const int32_t first = sums->first_curved[element];
        sums->measure[element] =
            complex->dim < complex->space && sums->first_curved[element + 1] > first
                ? stretched_measure(sums, complex->curved + first)
                : mfq_element_measure(complex, element);
    }
    for (int64_t element = 0; element < complex->elements; element++) {
        const int64_t first = complex->first[element], end = complex->first[element + 1];
        const double share = fabs(sums->measure[element]) / (double)(end - first);
        for (int64_t i = first; i < end; i++)
            sums->size[complex->node[i]] += share;
    }
}

/* Exact at first order. Of a higher one, the rule is exact for the volume, and for the moments of
 * an element that is not curved. */
static int points_for(const mfq_element *type, int degree)
{
    const int dim = type->figure->dim, order = type->order;
    if (order == 1)
        return (degree + dim + 1) / 2;
    return (int)mfq_min(MFQ_MOST_GAUSS_POINTS,
                        mfq_max((degree + order) / 2 + 2, (dim * order + 1) / 2));
}

static mfq_status make_rules(int degree, mfq_element_sums *sums)
{
    const mfq_complex *complex = sums->complex;
    mfq_element *const *types = complex->types->of;
    mfq_status status = MFQ_OK;
    for (int kind = 0; kind < MFQ_KINDS && !status; kind++) {
        const mfq_element *e = types[kind];
        if (e && e->figure->dim == complex->dim && !e->is_affine &&
            memchr(complex->kind, kind, (size_t)complex->elements))
            status = mfq_element_rule_create(e, points_for(e, degree), sums->rule + kind);
    }
    for (mfq_figure_name f = MFQ_SEGMENT; f <= MFQ_QUADRILATERAL && !status; f++) {
        const mfq_element *facet = types[mfq_kind_of(f, 1)],
                          *cubic = types[mfq_kind_of(f, MFQ_CUBIC_ORDER)];
        const int points =
            f == MFQ_SEGMENT ? MFQ_MOST_GAUSS_POINTS / 2 : (int)mfq_max(4, (degree + 3) / 2);
        if (facet && cubic && complex->curved_count > 0 && !sums->is_flat &&
            !(status = mfq_element_rule_create(facet, points, sums->of_facet + f)))
            status = mfq_element_rule_create(cubic, points, sums->of_cubic + f);
    }
    return status;
}

mfq_status mfq_element_sums_create(const mfq_complex *complex, int degree, bool is_flat,
                                   mfq_element_sums *sums)
{
    *sums = (mfq_element_sums){complex, is_flat,
                               .first_curved = mfq_calloc(complex->elements + 1, sizeof(int32_t)),
                               .measure = mfq_alloc(complex->elements, sizeof(double)),
                               .size = mfq_calloc(complex->nodes, sizeof(double))};
    if (!sums->first_curved || !sums->measure || !sums->size)
        return mfq_out_of_memory("measuring the cells");
    for (int64_t element = 0, c = 0; element < complex->elements && !is_flat; element++) {
        while (c < complex->curved_count && complex->curved[c].element == element)
            c++;
        sums->first_curved[element + 1] = (int32_t)c;
    }
    const mfq_status status = make_rules(degree, sums);
    if (!status)
        find_sizes(sums);
    return status;
}

void mfq_element_sums_free(mfq_element_sums *sums)
{
    for (int kind = 0; kind < MFQ_KINDS; kind++)
        mfq_free(sums->rule[kind].weight);
    for (int f = 0; f < 3; f++)
        MFQ_FREE_ALL(sums->of_facet[f].weight, sums->of_cubic[f].weight);
    MFQ_FREE_ALL(sums->first_curved, sums->measure, sums->size);
}
