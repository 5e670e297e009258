/* Beams: what point sources are to a thick part, for a thin one. A parallel beam with a smooth
 * profile has a known flux through any sheet that it crosses once. It can be as wide as the sheet,
 * whereas a source's field peaks within the part's thickness. */
#ifndef MFQ_FLUX_BEAMS_H
#define MFQ_FLUX_BEAMS_H

#include "flux/sheets.h"
#include "flux/sources.h"

/* The widest beam along a face's normal. It is an empty place if that would be no better than a
 * source at the given depth. Otherwise it owns a list of faces. */
mfq_status mfq_aim_beam(mfq_sheets *sheets, int64_t face, double depth, int order, mfq_field *beam);

/* Beams from all over the boundary that are better than a source at that depth. There may be
 * none. */
mfq_status mfq_find_beams(mfq_sheets *sheets, int order, double depth, mfq_fields *beams);

#endif
