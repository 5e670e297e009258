/* The nodes under a hat or in a ball, and the least change of their weights. */
#ifndef MFQ_HATS_STENCIL_H
#define MFQ_HATS_STENCIL_H

#include "hats/grid.h"
#include "local/transfer.h"

enum { MFQ_STENCIL_ROOM = 4096 };

/* Offsets from a centre. Past the count, the arrays are padded with zeros. */
typedef struct mfq_box_stencil {
    int count; /* or 0, if they were too many */
    int32_t node[MFQ_STENCIL_ROOM];
    double u[3][MFQ_STENCIL_ROOM], freedom[MFQ_STENCIL_ROOM], change[MFQ_STENCIL_ROOM];
} mfq_box_stencil;

static inline mfq_points mfq_points_of(mfq_box_stencil *s)
{
    return (mfq_points){s->count, {s->u[0], s->u[1], s->u[2]}};
}

void mfq_pad_stencil(mfq_box_stencil *stencil);

/* The freedoms are the hat's heights; or they fade towards the ball's rim. */
void mfq_gather_hat(const mfq_box_grid *grid, int64_t corner, mfq_box_stencil *stencil);
void mfq_gather_ball(const mfq_box_grid *grid, const mfq_bins *bins, mfq_xyz centre, double radius,
                     mfq_box_stencil *stencil);

/* A rule, and after it the differences of its companions. */
typedef struct mfq_binned_rule {
    int64_t count;
    int companions;
    double *x;
} mfq_binned_rule;

/* Adds the factorised transfer's change to the rule, and a null rule to each companion. */
void mfq_apply_transfer(const mfq_transfer *transfer, mfq_demand *demand, uint64_t seed,
                        mfq_box_stencil *stencil, const mfq_binned_rule *rule);

/* Adds the moments of the stencil's points, weighted by their freedoms, to those with the given
 * codes. Empties the stencil. */
void mfq_add_waiting(const mfq_transfer *t, int degree, mfq_box_stencil *s, int count,
                     const int *code, double *moments);

#endif
