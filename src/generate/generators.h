/* The ways to fill a layout. */
#ifndef MFQ_GENERATE_GENERATORS_H
#define MFQ_GENERATE_GENERATORS_H

#include "shape/layout.h"

/* Covers the boundary evenly: corners and edges first, then the faces by an advancing front. */
void mfq_refine_steps(mfq_layout *layout);
void mfq_front_boundary(mfq_layout *layout);

/* Advances from the boundary nodes until the domain is full. */
void mfq_front_interior(mfq_layout *layout);

/* Rejection sampling of the points that options.kind names, for boundary and interior. */
void mfq_sample_boundary(mfq_layout *layout);
void mfq_sample_interior(mfq_layout *layout);

/* After the interior: adds nodes midway in thin walls. */
void mfq_fill_walls(mfq_layout *layout);

#endif
