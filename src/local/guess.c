#include "local/guess.h"

#include "local/tuning.h"

/* A cell of first order, with its own rule. */
typedef struct linear_cell {
    const mfq_lines *lines;
    const mfq_element *element;
    const int32_t *node;
    double *weight;
    double measure;
    int32_t edge[MFQ_MOST_EDGES];
} linear_cell;

static bool has_edges(const linear_cell *cell)
{
    if (!cell->element->is_affine || cell->element->size == 2)
        return true;
    for (int i = 0; i < cell->element->size; i++)
        if (cell->lines->graph->fatness[cell->node[i]] < 1)
            return true;
    return false;
}

/* The mean lift of a side is half the sum of its edges' bends, as a triangle or a quadrilateral. */
static double volume_of_bends(const linear_cell *cell)
{
    const mfq_figure *figure = cell->element->figure;
    const mfq_complex *complex = cell->lines->graph->complex;
    mfq_xyz x[MFQ_MOST_CORNERS] = {{{0}}}, bend[MFQ_MOST_CORNERS][MFQ_MOST_CORNERS];
    mfq_offsets_of(complex, figure->corners, cell->node, complex->x[*cell->node], x);
    for (int e = 0; e < figure->edges; e++)
        bend[figure->edge[e][0]][figure->edge[e][1]] =
            bend[figure->edge[e][1]][figure->edge[e][0]] =
                cell->edge[e] < 0 ? (mfq_xyz){{0}} : cell->lines->bend[cell->edge[e]];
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
        volume += copysign(1, cell->measure) * point_dot(lift, mfq_vector_area(corners, corner));
    }
    return volume;
}

static bool is_bent(const linear_cell *cell)
{
    for (int e = 0; e < cell->element->figure->edges; e++) {
        const mfq_xyz *bend = cell->lines->bend + cell->edge[e];
        if (cell->edge[e] >= 0 && point_dot(*bend, *bend) > 0)
            return true;
    }
    return false;
}

static void add_line(const linear_cell *cell, int e, double volume, mfq_vicinity *v)
{
    const mfq_lines *lines = cell->lines;
    if (cell->edge[e] < 0)
        return;
    const mfq_line_term *term = lines->term + (int64_t)cell->edge[e] * lines->length;
    for (int j = 0; j < lines->count[cell->edge[e]]; j++) {
        mfq_neighbour *n = mfq_neighbour_at(v, term[j].node);
        n->guess += volume * term[j].weight;
        n->doubt += volume * term[j].doubt;
    }
}

/* Of so many edges from the first. Unless it is short, it is on no line. */
static int shortest_edge(const linear_cell *cell, int first, int count)
{
    const mfq_xyz *x = cell->lines->graph->complex->x;
    int shortest = first;
    double least = INFINITY;
    for (int e = first; e < first + count; e++) {
        const int8_t *end = cell->element->figure->edge[e];
        const double length2 = point_distance2(x[cell->node[end[0]]], x[cell->node[end[1]]]);
        const bool is_shorter = (1 + six_digits) * length2 < least;
        shortest = is_shorter ? e : shortest;
        least = is_shorter ? length2 : least;
    }
    return shortest;
}

/* Parallel edges share the cell's volume. A simplex in a layer has one edge across it. */
static void add_lines(const linear_cell *cell, mfq_vicinity *v)
{
    const mfq_figure *figure = cell->element->figure;
    for (int e = 0; e < figure->edges; e++) {
        const int8_t *end = figure->edge[e];
        if (mfq_is_ruled(cell->element, end[0], end[1]))
            add_line(cell, e, cell->weight[end[0]] + cell->weight[end[1]], v);
    }
    if (cell->element->is_affine && figure->dim > 1)
        add_line(cell, shortest_edge(cell, 0, figure->edges), fabs(cell->measure), v);
    for (int level = 0; level < 2 && figure == mfq_figures + MFQ_PRISM; level++)
        add_line(cell, shortest_edge(cell, 3 * level, 3), fabs(cell->measure) / 2, v);
}

static void raise_order(linear_cell *cell, mfq_vicinity *v)
{
    const mfq_figure *figure = cell->element->figure;
    for (int e = 0; e < MFQ_MOST_EDGES; e++)
        cell->edge[e] = e < figure->edges
                            ? mfq_edge_between(cell->lines, cell->node[figure->edge[e][0]],
                                               cell->node[figure->edge[e][1]])
                            : -1;
    const double gain = figure->dim > 1 && is_bent(cell) ? volume_of_bends(cell) : 0;
    for (int i = 0; i < figure->corners && fabs(gain) < most_bending * fabs(cell->measure); i++)
        cell->weight[i] += gain / figure->corners;
    add_lines(cell, v);
}

void mfq_add_guess(const mfq_cell_sums *sums, const mfq_lines *lines, int64_t count,
                   const int32_t *cells, mfq_vicinity *v)
{
    double weight[MFQ_MOST_NODES];
    for (const int32_t *c = cells; c < cells + count; c++) {
        linear_cell cell;
        cell.lines = lines;
        cell.element = mfq_element_of(sums->complex, *c);
        cell.node = mfq_nodes_of(sums->complex, *c);
        cell.weight = weight;
        cell.measure = sums->measure[*c];
        mfq_own_weights(sums, *c, weight);
        if (lines->edges > 0 && cell.element->order == 1 && has_edges(&cell))
            raise_order(&cell, v);
        const double share = fabs(cell.measure) / cell.element->size;
        for (int i = 0; i < cell.element->size; i++) {
            mfq_neighbour *n = mfq_neighbour_at(v, cell.node[i]);
            n->guess += weight[i];
            n->share += share;
        }
    }
    for (mfq_neighbour *n = v->near; n < v->near + v->count; n++)
        if (n->share > 0)
            n->distance = (float)(1 - n->share / sums->size[n->node]);
}
