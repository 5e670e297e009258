/* The constraints of a domain's parts. Where a fin or a narrow neck meets a wall, the wall's
 * weights can nearly close the opening. The equations then let the parts on its two sides take
 * different scales, as separate pieces do. So every part gets a source or a beam. */
#ifndef MFQ_FLUX_PARTS_H
#define MFQ_FLUX_PARTS_H

#include "flux/field.h"
#include "flux/sheets.h"

/* Chooses them, best first, from all places that were tried for the inner sources. */
mfq_status mfq_find_parts(mfq_sheets *sheets, const mfq_fields *inner, int order,
                          mfq_fields *constraints);

#endif
