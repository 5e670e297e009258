/* The seven figures that a mesh's cells can have, and the kinds of element on them. */
#ifndef MFQ_GEOMETRY_FIGURE_H
#define MFQ_GEOMETRY_FIGURE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum mfq_figure_name {
    MFQ_SEGMENT,
    MFQ_TRIANGLE,
    MFQ_QUADRILATERAL,
    MFQ_TETRAHEDRON,
    MFQ_PYRAMID,
    MFQ_PRISM,
    MFQ_HEXAHEDRON,
    MFQ_FIGURES
} mfq_figure_name;

enum { MFQ_MOST_CORNERS = 8, MFQ_MOST_EDGES = 12, MFQ_MOST_SIDES = 6 };

/* Its corners are those of the unit cube, in the order of VTK. */
typedef struct mfq_figure {
    int dim, corners, edges, sides;
    int8_t corner[MFQ_MOST_CORNERS][3];
    int8_t edge[MFQ_MOST_EDGES][2];
    int8_t side[MFQ_MOST_SIDES][4]; /* facing outward; the unused places hold -1 */
} mfq_figure;

extern const mfq_figure mfq_figures[MFQ_FIGURES];

static inline int mfq_corners_of_side(const mfq_figure *figure, int side)
{
    return figure->dim < 3 ? 2 : 3 + (figure->side[side][3] >= 0);
}

/* The segment, the triangle or the quadrilateral. */
static inline mfq_figure_name mfq_facet_figure(int corners)
{
    return (mfq_figure_name)(MFQ_SEGMENT + corners - 2);
}

/* Lagrange's elements have the forms 1 to 8, which are their orders. Two more are of second order:
 * one with nodes on the edges alone, and the triangle with a seventh node at its centre. */
enum { MFQ_EDGES_ONLY = 0, MFQ_HIGHEST_ORDER = 8, MFQ_WITH_CENTRE = 9, MFQ_FORMS = 10 };
enum { MFQ_KINDS = MFQ_FIGURES * MFQ_FORMS, MFQ_MOST_NODES = 729 };

/* A figure and a form. */
typedef uint8_t mfq_kind;

static inline mfq_kind mfq_kind_of(mfq_figure_name figure, int form)
{
    return (mfq_kind)(figure * MFQ_FORMS + form);
}

static inline mfq_figure_name mfq_figure_name_of(mfq_kind kind)
{
    return (mfq_figure_name)(kind / MFQ_FORMS);
}

static inline const mfq_figure *mfq_figure_of(mfq_kind kind)
{
    return mfq_figures + kind / MFQ_FORMS;
}

static inline int mfq_order_of(mfq_kind kind)
{
    const int form = kind % MFQ_FORMS;
    return form == MFQ_EDGES_ONLY || form == MFQ_WITH_CENTRE ? 2 : form;
}

/* The number of nodes, or 0 if the figure has no such form. */
int mfq_size_of_kind(mfq_kind kind);

/* False if the figure has no form with this many nodes. */
bool mfq_find_kind(mfq_figure_name figure, int64_t size, mfq_kind *kind);

mfq_kind mfq_kind_of_side(mfq_kind kind, int side);

#endif
