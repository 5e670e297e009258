/* Solids of revolution and plane domains, as level sets and as patches, with the integrals of a
 * wave. */
#ifndef MFQ_TESTS_CUT_TURNED_H
#define MFQ_TESTS_CUT_TURNED_H

#include "support/domain.h"
#include "support/solid.h"

#include <mfquad/mfquad.h>

/* The solid that its outline sweeps about the z axis, or in 2D the outline's own domain. */
typedef struct turned {
    const char *name;
    solid outline; /* r and z, without what lies on the axis */
    double (*level)(const double *x);
    double tilt; /* about two axes, in radians */
} turned;

enum { BALL, TORUS, PIPE, PUCK, CONE, SNOWMAN, ROUNDED, SHELL, DISK, SECTOR, PLATE, TURNED_SOLIDS };

/* Those in space come first. All lie within 1.5 of the origin. */
turned turned_solid(int index);

/* The shapes refer to their solid. */
mfq_shape *turned_level_set(const turned *body);
mfq_shape *turned_patches(const turned *body);

/* The wave is given in the solid's own frame. */
integrals turned_integrals(const turned *body, const wave *f);

/* From that frame to space, and back. */
void tilt_point(double tilt, int dim, double *x);
void untilt(double tilt, int dim, const double *x, double *own);

#endif
