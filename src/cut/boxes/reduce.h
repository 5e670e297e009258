/* A positive rule with given moments, on no more nodes than there are moments. */
#ifndef MFQ_CUT_BOXES_REDUCE_H
#define MFQ_CUT_BOXES_REDUCE_H

#include "cut/basis.h"

/* Candidates in one offer, for each moment. With half as many, half of the offers fail. */
enum { MFQ_CANDIDATES = 6 };

typedef struct mfq_reduction {
    const mfq_monomials *basis;
    const mfq_bounds *box;
    int rows; /* of a mfq_moment_table */
    double tolerance;
    double *room;
} mfq_reduction;

/* In doubles. */
int64_t mfq_reduction_room(int rows);

/* Keeps a few of the masses of a positive rule, with the moments of all. */
void mfq_recombine(const mfq_reduction *reduction, mfq_masses *masses);

/* Keeps those of the positive masses that come nearest to some moments, and weighs them. */
void mfq_search_rule(const mfq_reduction *reduction, const double *moments, mfq_masses *masses);

/* The norm of the errors of the moments. */
double mfq_miss_of_rule(const mfq_reduction *reduction, const double *moments,
                        const mfq_masses *masses);

#endif
