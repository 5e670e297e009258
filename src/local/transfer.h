/* The transfer: the least change of some weights that changes their moments by given amounts.
 *
 * A change is measured by the sum of its squares over the nodes' freedoms, so it is the freedom
 * times a polynomial. The Gram matrix of the monomials is factorised as L L', degree by degree and
 * with pivoting in each. With L xi = the moments, the change has the norm of xi.
 *
 * A monomial that the nodes cannot tell from the earlier ones is unseen, and has no equation: two
 * layers do not carry z^2, and to demand it would drive all weights to zero. */
#ifndef MFQ_LOCAL_TRANSFER_H
#define MFQ_LOCAL_TRANSFER_H

#include "base/random.h"
#include "geometry/monomials.h"

typedef struct mfq_transfer {
    const mfq_monomials *list;
    mfq_points at;
    const double *freedom;
    int degree, rank;
    int pivot[MFQ_MOST_MONOMIALS]; /* the seen monomials */
    int stride;
    double *L;       /* a column for each pivot */
    double *table;   /* room for moments */
    mfq_lanes *sums; /* likewise */
} mfq_transfer;

/* Moments that are known before the factorisation. One that would cost too much is given up, so
 * that it does not spoil the later ones. The sum itself is always met. */
typedef struct mfq_demand {
    double most;                      /* of one xi, as a share of the root of all freedom */
    double unmet[MFQ_MOST_MONOMIALS]; /* in the order of the list; what is met becomes zero */
    double xi[MFQ_MOST_MONOMIALS];
} mfq_demand;

/* The doubles that a transfer needs, and their use. */
int64_t mfq_transfer_room(const mfq_monomials *list);
void mfq_transfer_place(const mfq_monomials *list, double *room, mfq_transfer *transfer);

/* `demand` may be NULL. Returns the sum of the freedoms. */
double mfq_transfer_factorise(mfq_points at, const double *freedom, int degree, mfq_demand *demand,
                              mfq_transfer *transfer);

/* What is new in a pivot's monomial: its xi is its moment over this. */
static inline double mfq_transfer_diagonal(const mfq_transfer *transfer, int j)
{
    return transfer->L[j * transfer->stride + transfer->pivot[j]];
}

/* Writes a monomial's row of L. */
void mfq_transfer_row(const mfq_transfer *transfer, int monomial, double *row);

/* Solves L xi = the seen entries of a table of moments. */
void mfq_whiten_moments(const mfq_transfer *transfer, const double *moments, double *xi);

/* Adds the change whose moments are L xi to the weights. Overwrites xi. */
void mfq_add_change(const mfq_transfer *transfer, double *xi, double *weights);

/* The root mean square of the xi of the two highest degrees. The next ones, which make the rule's
 * error, are taken to be as large. */
double mfq_usual_xi(const mfq_transfer *transfer, const double *xi);

/* Writes weights of random signs, each `size` times the root of its freedom. */
void mfq_draw_signs(const mfq_transfer *transfer, mfq_random *random, double size, double *weights);

/* Writes the xi of the change that makes a null rule of some weights. */
void mfq_undo_moments(const mfq_transfer *transfer, const double *weights, double *xi);

#endif
