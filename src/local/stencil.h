/* The nodes that a cluster's rule may use, with their freedoms, in axes that suit them. */
#ifndef MFQ_LOCAL_STENCIL_H
#define MFQ_LOCAL_STENCIL_H

#include "geometry/moments.h"
#include "local/neighbourhood.h"

enum { MFQ_MEMBER_WORDS = 7 };

/* The lists are padded with zeros. */
typedef struct mfq_members {
    int guessed; /* so many of the neighbourhood's first nodes are members even if they are not free
                  */
    mfq_points at; /* offsets from the first member, until they are moved into the frame */
    double *guess, *size, *freedom;
    int *place; /* in the neighbourhood */
    mfq_xyz first;
    mfq_frame frame;
} mfq_members;

/* Lays the lists into MFQ_MEMBER_WORDS padded rows. */
void mfq_members_place(int room, double *memory, mfq_members *members);

/* A node's freedom is its size, fading toward the neighbourhood's reach. One in a layer has less:
 * it is there because the integrand varies across the layer, and its guess knows that best. */
void mfq_list_members(const mfq_neighbourhood *v, const double *size, mfq_members *members);

/* The principal axes of the freedom, each with its own unit. `normal` is that of a surface, and the
 * last axis; or zero. False if no member is free. */
bool mfq_choose_frame(int dim, mfq_xyz normal, mfq_members *members);

void mfq_move_into_frame(mfq_members *members);

/* The number of monomials up to a degree. */
static inline int mfq_terms_of(int dim, int degree)
{
    return (degree + 1) * (dim > 1 ? degree + 2 : 2) / 2 * (dim > 2 ? degree + 3 : 3) / 3;
}

#endif
