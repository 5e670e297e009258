/* A node set of the kind that simulation codes have, with the exact shape that it samples. */
#ifndef MFQ_TESTS_SPECIMEN_H
#define MFQ_TESTS_SPECIMEN_H

#include "support/score.h"
#include "support/solid.h"

/* Only `nodes` needs freeing. */
typedef struct specimen {
    cloud nodes;
    solid shape;
    double matrix[3][3], shift[3]; /* the map from the shape to the nodes */
    double focus[3];               /* a place where the nodes are finest */
    double spacing;                /* the spacing there, in its coarsest direction */
} specimen;

specimen specimen_of(const solid *shape); /* without nodes */

/* Adds to Z, and to Y unless another face has put the node there. */
void specimen_add_boundary(specimen *set, const double *x, const double *normal);

/* A point of the shape, and a normal times an element of area, as they lie among the nodes. */
void specimen_map_point(const specimen *set, double *x);
void specimen_map_normal(const specimen *set, double *normal);

/* Multiplies one coordinate by a factor of at most 1. */
void specimen_squash(specimen *set, int axis, double factor);

/* Turns, rescales, shifts and shuffles. */
void specimen_disguise(specimen *set, mfq_random *random);

/* The centre of the box round the nodes, and its longest side. */
double specimen_size(const specimen *set, double *centre);

#endif
