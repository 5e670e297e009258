/* The edges of a complex, and how many steps each counts as.
 *
 * Neighbours are found along edges, so a crack, a thin wall or a steep grading needs no care. A
 * short edge counts as less than a step, so that a cluster is about as thick as it is wide:
 * polynomials cannot follow a curved layer that is thinner than its own sag. */
#ifndef MFQ_LOCAL_GRAPH_H
#define MFQ_LOCAL_GRAPH_H

#include "local/complex.h"

/* Each edge is two arcs. Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_graph {
    const mfq_complex *complex;
    int64_t *start; /* of each node's arcs */
    int32_t *to;
    bool *is_ruled;  /* of each arc: it is one of the parallel edges of an element of first order */
    float *step;     /* of each arc: at most 1 */
    float *min_step; /* of each node: its least step */
    double *width;   /* of each node: the length beside which its edges may be short */
} mfq_graph;

mfq_status mfq_graph_create(const mfq_complex *complex, mfq_graph *graph);
void mfq_graph_free(mfq_graph *graph);

/* Sets the steps anew, after a change of the widths. */
void mfq_count_steps(const mfq_graph *graph);

/* The arc between two nodes, or -1. */
static inline int64_t mfq_arc_of(const mfq_graph *graph, int32_t from, int32_t to)
{
    for (int64_t arc = graph->start[from]; arc < graph->start[from + 1]; arc++)
        if (graph->to[arc] == to)
            return arc;
    return -1;
}

/* Whether the element's edge between two of its nodes is ruled. */
static inline bool mfq_is_ruled(const mfq_element *type, int a, int b)
{
    const mfq_figure_name name = mfq_figure_name_of(type->kind);
    return type->order == 1 &&
           (name == MFQ_PRISM
                ? a % 3 == b % 3
                : name == MFQ_SEGMENT || name == MFQ_QUADRILATERAL || name == MFQ_HEXAHEDRON);
}

#endif
