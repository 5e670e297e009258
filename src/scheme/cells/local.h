/* The equations of one cell. In its coordinates, for each polynomial field F,
 *
 *     sum w div F - radius (sum v F.normal + sum lambda F.axis) = radius * flux through wet panes.
 *
 * Each joint has a few points with free weights lambda, which stand for its unknown moments. With
 * R'R the Gram matrix of the rows, plus their ridge, the least change of the first guess that meets
 * them has the norm of  b + C lambda,  where b is R'^-1 times the guess's residual. */
#ifndef MFQ_SCHEME_CELLS_LOCAL_H
#define MFQ_SCHEME_CELLS_LOCAL_H

#include "scheme/cells/fields.h"
#include "scheme/cells/volume.h"

/* What all cells of a rule share. */
typedef struct mfq_cell_model {
    const mfq_survey *survey;
    const double *size, *gain; /* see mfq_stencil */
    const mfq_cell_layout *layout;
    int degree, whole_degree; /* of the fields in a cut cell, and of the moments in a whole one */
    double coarsening;
    bool uses_qr;
    double softness; /* the root of the ridge, over the norm of a usual row */

    mfq_monomials list;
    int rows, solenoidal, joint_points;
    mfq_polynomial_field fields[3 * MFQ_MOST_MONOMIALS];

    int most_y, most_faces; /* in any cell */
} mfq_cell_model;

/* A cell's stencil. The cut cells are numbered first. */
mfq_stencil mfq_stencil_of(const mfq_cell_model *model, int64_t index);

/* One thread's cell. */
typedef struct mfq_local {
    const mfq_cell_model *model;
    mfq_stencil stencil;
    mfq_neighbours y, faces;
    mfq_volume_factor volume;
    bool is_seen[3 * MFQ_MOST_MONOMIALS]; /* of each row */
    int columns, stride;                  /* of A: the faces, then those of the volume's factor */
    double *A, *R, *tau, *vector, *work, *fluxes;
} mfq_local;

/* Lays the arrays into `room`, or only counts them if that is NULL. Returns their doubles. */
int64_t mfq_local_place(const mfq_cell_model *model, double *room, mfq_local *local);

/* Gathers a cell's stencil, and factorises its equations. */
void mfq_local_factorise(mfq_local *local, int64_t index);

/* What a cell starts from: its share of the weights x, or its free response to the pull x. */
typedef struct mfq_draft {
    const double *x;
    bool is_pull;
    bool is_wet; /* or else the right-hand side is zero */
} mfq_draft;

void mfq_local_residual(mfq_local *local, mfq_draft draft, double *b);

/* Writes C, with a row of the length of b for each point of each of the cut cell's joints. */
void mfq_local_joints(mfq_local *local, double *C);

/* Sets the neighbours' weights to the draft, changed for the whitened residual r. */
void mfq_local_rule(mfq_local *local, mfq_draft draft, const double *r);

#endif
