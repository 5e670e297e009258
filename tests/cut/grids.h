/* What the rules of a grid's cut boxes add up to. */
#ifndef MFQ_TESTS_CUT_GRIDS_H
#define MFQ_TESTS_CUT_GRIDS_H

#include "base/space.h"
#include "support/domain.h"

/* From -1.5 to 1.5 along each axis. */
mfq_grid grid_of(int boxes);

mfq_bounds box_in(const mfq_grid *grid, int dim, int64_t number);

/* The wave is given in the frame of a solid with this tilt. Whole boxes count exactly. */
integrals sum_wave(const mfq_cut_rules *rules, const mfq_grid *grid, const wave *f, double tilt);

/* The least share of its box that a rule's weights sum to. */
double least_fraction(const mfq_cut_rules *rules, const mfq_grid *grid);

/* A prism over the L of solid_l_shape(), from z = -0.5 to 0.5, as a mesh in such a frame. */
mfq_shape *tilted_l_mesh(double tilt);
integrals l_integrals(const wave *f);

#endif
