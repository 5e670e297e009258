#include "local/complex.h"

#include "base/memory.h"

#include <string.h>

bool mfq_complex_reserve(int64_t nodes, int64_t elements, int64_t entries, mfq_complex *complex)
{
    complex->x = mfq_alloc(nodes, sizeof *complex->x);
    complex->kind = mfq_alloc(elements, sizeof *complex->kind);
    complex->first = mfq_calloc(elements + 1, sizeof *complex->first);
    complex->node = mfq_alloc(entries, sizeof *complex->node);
    return complex->x && complex->kind && complex->first && complex->node;
}

void mfq_complex_free(mfq_complex *complex)
{
    MFQ_FREE_ALL(complex->x, complex->normal, complex->kind, complex->first, complex->node,
                 complex->curved, complex->is_foreign, complex->node_of, complex->origin);
    *complex = (mfq_complex){0};
}

MFQ_KERNEL static double measure_by_rule(const mfq_complex *complex, int64_t element)
{
    const mfq_element_rule *rule = &mfq_type_of(complex, element)->coarse;
    const int32_t *node = mfq_nodes_of(complex, element);
    mfq_xyz offset[MFQ_MOST_NODES];
    mfq_offsets_of(complex, rule->size, node, complex->x[*node], offset);
    mfq_lanes sum = {0};
    for (int g = 0; g < rule->groups; g++) {
        const mfq_mapped map = mfq_map_group(rule, g, offset);
        sum += rule->weight[g] * mfq_jacobian(complex->dim, complex->space, &map);
    }
    return mfq_lanes_sum(sum);
}

double mfq_element_measure(const mfq_complex *complex, int64_t element)
{
    if (!mfq_type_of(complex, element)->is_affine)
        return measure_by_rule(complex, element);
    const int32_t *node = mfq_nodes_of(complex, element);
    const mfq_xyz *x = complex->x, edge = point_minus(x[node[1]], x[*node]);
    if (complex->dim == 1)
        return point_norm(edge);
    const mfq_xyz area = point_cross(edge, point_minus(x[node[2]], x[*node]));
    if (complex->dim == 3)
        return point_dot(area, point_minus(x[node[3]], x[*node])) / 6;
    return (complex->space == 2 ? area.x[2] : point_norm(area)) / 2;
}

void mfq_list_lifts(int corners, const mfq_cubic_patch *cubic, mfq_xyz *lift)
{
    static const int lifts[] = {[2] = 2, [3] = 7, [4] = 12};
    memset(lift, 0, (size_t)corners * sizeof *lift);
    memcpy(lift + corners, cubic->lift, (size_t)lifts[corners] * sizeof *lift);
}

mfq_xyz mfq_point_over(const mfq_elements *types, const mfq_element *facet, const mfq_xyz *x,
                       const mfq_cubic_patch *cubic, mfq_xyz u)
{
    double shape[MFQ_MOST_FACET_NODES];
    mfq_xyz offset = {{0}};
    mfq_shapes_at(facet, u, shape);
    for (int i = 1; i < facet->size; i++)
        offset = point_step(offset, shape[i], point_minus(x[i], *x));
    if (cubic) {
        const mfq_element *third =
            types->of[mfq_kind_of(mfq_figure_name_of(facet->kind), MFQ_CUBIC_ORDER)];
        mfq_shapes_at(third, u, shape);
        for (int i = facet->size; i < third->size; i++)
            offset = point_step(offset, shape[i], cubic->lift[i - facet->size]);
    }
    return point_step(*x, 1, offset);
}

/* By Simpson's second rule. The cubic element has two nodes within each edge, edge after edge. */
mfq_xyz mfq_bend_of_edge(int corners, const mfq_cubic_patch *cubic, int corner)
{
    const mfq_xyz *lift = cubic->lift + (corners > 2 ? 2 * corner : 0);
    return point_times(0.375, point_step(lift[0], 1, lift[1]));
}
