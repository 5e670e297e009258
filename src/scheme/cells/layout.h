/* The cells, and the interfaces between them.
 *
 * A cell is the part of the domain in one box; a box that a gap divides holds several. An interface
 * is a rectangle that two boxes share. A wet one has known moments, and a cut one is a joint, whose
 * moments are unknown. Only cut cells list their interfaces, since a whole one is just its box. */
#ifndef MFQ_SCHEME_CELLS_LAYOUT_H
#define MFQ_SCHEME_CELLS_LAYOUT_H

#include "scheme/cells/boxes.h"

enum { MFQ_MOST_EYES = 8, MFQ_MOST_NORMALS = 12 };

typedef struct mfq_cell {
    mfq_bounds box;
    double centre[3];
    float extent; /* from there to the farthest corner of what the box holds */
    float spacing;
    int32_t eye; /* a point from which its stencil must be in sight, or -1 */
} mfq_cell;

typedef struct mfq_cut_cell {
    mfq_cell cell;
    float face_spacing;
    float turn;        /* of the normal from face to face in a hollow, in the mean */
    bool is_two_sided; /* it holds faces that look opposite ways */
    int eyes, normals;
    int32_t eye[MFQ_MOST_EYES];       /* round a crack's tip, no one point sees all of it */
    int32_t normal[MFQ_MOST_NORMALS]; /* faces that stand for the directions of its own */
    int32_t first_side, sides, joints;
    int32_t first_item, items; /* the known facets or points that matter to it */
} mfq_cut_cell;

/* An interface as one cell has it. */
typedef struct mfq_interface {
    mfq_bounds box;
    int32_t cell, axis, sign; /* its outward normal is sign times that axis */
    int32_t joint;            /* its number, or -1 if it is wet */
} mfq_interface;

static inline double mfq_interface_measure(int dim, const mfq_interface *interface)
{
    double measure = 1;
    for (int k = 0; k < dim; k++)
        measure *= k == interface->axis ? 1 : interface->box.upper.x[k] - interface->box.lower.x[k];
    return measure;
}

/* Starts as zero. */
typedef struct mfq_cell_layout {
    MFQ_LIST(mfq_cell) whole;
    MFQ_LIST(mfq_cut_cell) cut;
    MFQ_LIST(mfq_interface) interfaces; /* cell by cell */
    int32_t *items;
    int64_t joints, wet_interfaces;
} mfq_cell_layout;

/* `side` is that of a box, in spacings. mfq_cell_layout_free() must follow, after a failure too. */
mfq_status mfq_lay_cells(const mfq_survey *survey, const mfq_known_terms *known, double side,
                         mfq_cell_layout *layout);
void mfq_cell_layout_free(mfq_cell_layout *layout);

/* Whether a point lies on the side of every gap on which one of these eyes is. */
bool mfq_is_in_sight(const mfq_survey *survey, int eyes, const int32_t *eye, int64_t point);

#endif
