/* The lines of a grid or a layer, along which the trapezoid rule is raised to a high order.
 *
 * An edge's rule interpolates on the nearest nodes of its line, by a polynomial over a power of the
 * local spacing. On an even line that is a plain polynomial. On a geometric one it makes the rule
 * the trapezoid rule in the logarithm, whose error for a layer falls exponentially. */
#ifndef MFQ_LOCAL_LINES_H
#define MFQ_LOCAL_LINES_H

#include "local/graph.h"

enum { MFQ_MOST_LINE_NODES = 10 };

/* A node's part in an edge's mean value, less its part in the trapezoid rule. Single precision will
 * do, since the transfer restores the moments. */
typedef struct mfq_line_term {
    int32_t node;
    float weight;
    float doubt; /* what the line's last node adds to that */
} mfq_line_term;

/* The edges that are ruled, or have an end in a layer. Starts zeroed, and the owner frees it. */
typedef struct mfq_lines {
    const mfq_graph *graph;
    int length; /* the most nodes in a line */
    int64_t edges;
    int32_t *edge_of; /* of each arc that leads to a higher node: its number among these, or -1 */
    uint8_t *count;   /* of each edge's terms, which is 0 if it is on no line */
    mfq_line_term *term;
    mfq_xyz *bend; /* the mean way from each edge to the smooth curve that it stands for */
} mfq_lines;

mfq_status mfq_lines_create(const mfq_graph *graph, int length, mfq_lines *lines);
void mfq_lines_free(mfq_lines *lines);

static inline int32_t mfq_edge_between(const mfq_lines *lines, int32_t a, int32_t b)
{
    const int64_t arc = mfq_arc_of(lines->graph, a < b ? a : b, a < b ? b : a);
    return arc < 0 ? -1 : lines->edge_of[arc];
}

#endif
