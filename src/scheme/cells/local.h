/* The rule of one cell: the least change of its share of a first guess that meets its equations.
 *
 * Where the cell's moments are known, those are the equations. Any other cell has rows A for the
 * weights in its stencil. Each of its joints has a few points with free weights lambda, which stand
 * for the joint's unknown moments. With R'R = A A' plus a ridge, the change has the norm of
 * b + C lambda,  where b is R'^-1 times the guess's residual. */
#ifndef MFQ_SCHEME_CELLS_LOCAL_H
#define MFQ_SCHEME_CELLS_LOCAL_H

#include "local/transfer.h"
#include "scheme/cells/model.h"
#include "scheme/cells/neighbours.h"

enum { MFQ_MOST_INTERFACE_POINTS = (MFQ_MOST_DEGREE + 1) * (MFQ_MOST_DEGREE + 2) / 2 + MFQ_LANES };

/* One thread's cell. */
typedef struct mfq_local {
    const mfq_cell_model *model;
    mfq_stencil stencil;
    mfq_neighbours y, faces;
    mfq_transfer volume;
    bool is_seen[3 * MFQ_MOST_MONOMIALS]; /* of each row */
    int columns, stride;                  /* of A: the faces, then those for Y */
    double *A, *R, *tau, *residual, *vector, *work, *fluxes;
} mfq_local;

/* A kind of rows. */
struct mfq_cell_kind {
    bool has_volume; /* whose factor stands for the columns of Y */
    /* Sets the columns, and writes A with them. Returns a usual row's squared norm. */
    double (*fill)(mfq_local *local);
    /* Writes the right-hand side, or zero, less the rows times the neighbours' weights. */
    void (*residual)(mfq_local *local, bool is_wet, double *b);
    /* Writes the columns of a joint's lambda, one after the other. */
    void (*on_joint)(const mfq_local *local, const mfq_interface *interface, mfq_points at,
                     double *C);
};

/* Lays the arrays into `room`, or only counts them if that is NULL. Returns their doubles. */
int64_t mfq_local_place(const mfq_cell_model *model, double *room, mfq_local *local);

/* Leaves room behind each row for the ridge. */
static inline void mfq_local_set_columns(mfq_local *local, int columns)
{
    local->columns = columns;
    local->stride = mfq_padded(columns + local->model->rows * local->model->uses_qr) + MFQ_LANES;
}

/* Writes the moments of -y.weight to the volume's table. */
void mfq_local_shortfall(mfq_local *local);

/* Gathers a cell's stencil, and factorises its equations. Returns whether that succeeded. */
bool mfq_local_factorise(mfq_local *local, int64_t index);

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
