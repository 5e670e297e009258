#include "local/guess.h"

#include "local/tuning.h"

/* An element of first order, with its own rule. */
typedef struct linear_element {
    const mfq_lines *lines;
    const mfq_element *type;
    const int32_t *node;
    double *weight;
    double measure;
    int32_t edge[MFQ_MOST_EDGES];
} linear_element;

static bool has_edges(const linear_element *element)
{
    if (!element->type->is_affine || element->type->size == 2)
        return true;
    for (int i = 0; i < element->type->size; i++)
        if (element->lines->graph->min_step[element->node[i]] < 1)
            return true;
    return false;
}

/* The mean lift of a side is half the sum of its edges' bends, as a triangle or a quadrilateral. */
static double volume_of_bends(const linear_element *element)
{
    const mfq_figure *figure = element->type->figure;
    const mfq_complex *complex = element->lines->graph->complex;
    mfq_xyz x[MFQ_MOST_CORNERS] = {{{0}}}, bend[MFQ_MOST_CORNERS][MFQ_MOST_CORNERS];
    mfq_offsets_of(complex, figure->corners, element->node, complex->x[*element->node], x);
    for (int e = 0; e < figure->edges; e++)
        bend[figure->edge[e][0]][figure->edge[e][1]] =
            bend[figure->edge[e][1]][figure->edge[e][0]] =
                element->edge[e] < 0 ? (mfq_xyz){{0}} : element->lines->bend[element->edge[e]];
    const mfq_xyz normal = point_unit(mfq_vector_area(figure->dim == 2 ? figure->corners : 3, x));
    double volume = 0;
    for (int s = 0; s < figure->sides; s++) {
        const int8_t *side = figure->side[s];
        if (figure->dim == 2) {
            volume += point_dot(bend[side[0]][side[1]],
                                point_cross(point_minus(x[side[1]], x[side[0]]), normal));
            continue;
        }
        const int corners = mfq_corners_of_side(figure, s);
        mfq_xyz corner[4], lift = {{0}};
        for (int c = 0; c < corners; c++) {
            corner[c] = x[side[c]];
            lift = point_step(lift, 0.5, bend[side[c]][side[c + 1 < corners ? c + 1 : 0]]);
        }
        volume += copysign(1, element->measure) * point_dot(lift, mfq_vector_area(corners, corner));
    }
    return volume;
}

static bool is_bent(const linear_element *element)
{
    for (int e = 0; e < element->type->figure->edges; e++) {
        const mfq_xyz *bend = element->lines->bend + element->edge[e];
        if (element->edge[e] >= 0 && point_dot(*bend, *bend) > 0)
            return true;
    }
    return false;
}

static void add_line(const linear_element *element, int e, double volume, mfq_neighbourhood *v)
{
    const mfq_lines *lines = element->lines;
    if (element->edge[e] < 0)
        return;
    const mfq_line_term *term = lines->term + (int64_t)element->edge[e] * lines->length;
    for (int j = 0; j < lines->count[element->edge[e]]; j++) {
        mfq_neighbour *n = mfq_neighbour_at(v, term[j].node);
        n->guess += volume * term[j].weight;
        n->doubt += volume * term[j].doubt;
    }
}

/* Of so many edges from the first. Unless it is short, it is on no line. */
static int shortest_edge(const linear_element *element, int first, int count)
{
    const mfq_xyz *x = element->lines->graph->complex->x;
    int shortest = first;
    double least = INFINITY;
    for (int e = first; e < first + count; e++) {
        const int8_t *end = element->type->figure->edge[e];
        const double length2 = point_distance2(x[element->node[end[0]]], x[element->node[end[1]]]);
        const bool is_shorter = (1 + six_digits) * length2 < least;
        shortest = is_shorter ? e : shortest;
        least = is_shorter ? length2 : least;
    }
    return shortest;
}

/* Parallel edges share the element's volume. A simplex in a layer has one edge across it. */
static void add_lines(const linear_element *element, mfq_neighbourhood *v)
{
    const mfq_figure *figure = element->type->figure;
    for (int e = 0; e < figure->edges; e++) {
        const int8_t *end = figure->edge[e];
        if (mfq_is_ruled(element->type, end[0], end[1]))
            add_line(element, e, element->weight[end[0]] + element->weight[end[1]], v);
    }
    if (element->type->is_affine && figure->dim > 1)
        add_line(element, shortest_edge(element, 0, figure->edges), fabs(element->measure), v);
    for (int level = 0; level < 2 && figure == mfq_figures + MFQ_PRISM; level++)
        add_line(element, shortest_edge(element, 3 * level, 3), fabs(element->measure) / 2, v);
}

static void raise_order(linear_element *element, mfq_neighbourhood *v)
{
    const mfq_figure *figure = element->type->figure;
    for (int e = 0; e < MFQ_MOST_EDGES; e++)
        element->edge[e] = e < figure->edges
                               ? mfq_edge_between(element->lines, element->node[figure->edge[e][0]],
                                                  element->node[figure->edge[e][1]])
                               : -1;
    const double gain = figure->dim > 1 && is_bent(element) ? volume_of_bends(element) : 0;
    for (int i = 0; i < figure->corners && fabs(gain) < most_bending * fabs(element->measure); i++)
        element->weight[i] += gain / figure->corners;
    add_lines(element, v);
}

void mfq_add_guess(const mfq_element_sums *sums, const mfq_lines *lines, int64_t count,
                   const int32_t *elements, mfq_neighbourhood *v)
{
    double weight[MFQ_MOST_NODES];
    for (const int32_t *c = elements; c < elements + count; c++) {
        linear_element element;
        element.lines = lines;
        element.type = mfq_type_of(sums->complex, *c);
        element.node = mfq_nodes_of(sums->complex, *c);
        element.weight = weight;
        element.measure = sums->measure[*c];
        mfq_own_weights(sums, *c, weight);
        if (lines->edges > 0 && element.type->order == 1 && has_edges(&element))
            raise_order(&element, v);
        const double share = fabs(element.measure) / element.type->size;
        for (int i = 0; i < element.type->size; i++) {
            mfq_neighbour *n = mfq_neighbour_at(v, element.node[i]);
            n->guess += weight[i];
            n->share += share;
        }
    }
    for (mfq_neighbour *n = v->near; n < v->near + v->count; n++)
        if (n->share > 0)
            n->distance = (float)(1 - n->share / sums->size[n->node]);
}
