/* Wires: what point sources are to a closed surface, for one with a rim. The field around a
 * straight wire circulates once for each turn that the rim makes about it (Ampere's law), and that
 * fixes the rule's scale. The ends of a curve need none: their weights are 1. */
#ifndef MFQ_FLUX_WIRES_H
#define MFQ_FLUX_WIRES_H

#include "flux/sources.h"

/* Wires through the surface, and one through each loop of its rim. A wire's contact is the unknown
 * of the rim that is nearest to it, and its trust the clearance from there, in spacings; or 0 if
 * the rim does not wind around it. */
mfq_status mfq_lay_wires(const mfq_survey *survey, mfq_field *wires);
int64_t mfq_wire_count(const mfq_survey *survey);

/* Whether it is the wire of one loop, and its circulation is taken along that alone. */
bool mfq_heeds_one_loop(const mfq_field *wire);

#endif
