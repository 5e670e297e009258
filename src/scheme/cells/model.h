/* What all cells of a rule share, and the stencil that follows from it for each. */
#ifndef MFQ_SCHEME_CELLS_MODEL_H
#define MFQ_SCHEME_CELLS_MODEL_H

#include "scheme/cells/fields.h"
#include "scheme/cells/neighbours.h"
#include "scheme/scheme.h"

typedef struct mfq_cell_kind mfq_cell_kind; /* see local.h */

typedef struct mfq_cell_model {
    const mfq_survey *survey;
    const mfq_operator *identity;
    const mfq_cell_kind *kind; /* of the cut cells; NULL if their moments are known */
    const double *size, *gain; /* see mfq_stencil */
    const mfq_cell_layout *layout;
    int degree, whole_degree; /* of the fields in a cut cell, and of the moments in a whole one */
    double side;              /* of a box, in spacings */
    double coarsening;
    bool has_terms; /* see term_rows.h */
    bool uses_qr;
    double softness; /* the root of the ridge, over the norm of a usual row */

    mfq_monomials list;
    int rows, solenoidal, interface_points, joint_width;
    mfq_polynomial_field fields[3 * MFQ_MOST_MONOMIALS];

    int most_y, most_faces; /* in any cell */
} mfq_cell_model;

/* Sets all but the kind, the layout and the last line. Fails if the nodes cannot carry the order.
 */
mfq_status mfq_choose_cell_model(const mfq_request *request, bool uses_qr, mfq_cell_model *model);

/* A cell's stencil. The cut cells are numbered first. */
mfq_stencil mfq_stencil_of(const mfq_cell_model *model, int64_t index);

#endif
