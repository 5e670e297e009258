/* The ways to place nodes. */
#ifndef MFQ_GENERATE_GENERATORS_H
#define MFQ_GENERATE_GENERATORS_H

#include "shape/placer.h"

/* Covers the boundary evenly: corners and edges first, then the faces by an advancing front. */
void mfq_refine_steps(mfq_placer *placer);
void mfq_front_boundary(mfq_placer *placer);

/* Advances from the boundary nodes until the domain is full. */
void mfq_front_interior(mfq_placer *placer);

/* Rejection sampling of the points that options.kind names, for boundary and interior. */
void mfq_sample_boundary(mfq_placer *placer);
void mfq_sample_interior(mfq_placer *placer);

/* After the interior: adds nodes midway in thin walls. */
void mfq_fill_walls(mfq_placer *placer);

#endif
