/* The rule by hats on boxes, which docs/cells.md describes. It serves many even nodes whose
 * boundary is made of resolved sheets, and needs neither parcels nor joints. It names no fault:
 * wherever anything is out of the ordinary, it leaves the nodes to the full survey. */
#ifndef MFQ_HATS_HATS_H
#define MFQ_HATS_HATS_H

#include "problem/outputs.h"

/* For a domain, or without Y for a closed surface. Returns MFQ_NO_RULE, with no message and nothing
 * written, if it does not serve. */
mfq_status mfq_solve_by_hats(mfq_call *call, mfq_outputs out);

#endif
