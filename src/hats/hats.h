/* The rule by hats on boxes, which docs/cells.md describes. It serves many even nodes whose
 * boundary is made of resolved sheets, and needs neither Voronoi cells nor joints. It names no
 * fault: wherever anything is out of the ordinary, it leaves the nodes to the full survey. */
#ifndef MFQ_HATS_HATS_H
#define MFQ_HATS_HATS_H

#include "hats/grid.h"
#include "problem/outputs.h"

/* For a domain, or without Y for a closed surface. Returns MFQ_NO_RULE, with no message and nothing
 * written, if it does not serve. With a block, the nodes are those within its halos. */
mfq_status mfq_solve_by_hats(mfq_call *call, const mfq_block_of_boxes *block, mfq_outputs out);

/* As far as the counts and the options tell. */
bool mfq_may_hats_serve(int dim, int64_t ny, int64_t nz, const mfq_options *options);

double mfq_spacings_in_box(int dim, bool is_solid, const mfq_options *options);

#endif
