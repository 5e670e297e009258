/* Where the blocks of a solid mesh touch without matching, or overlap. */
#ifndef MFQ_MESH_CONTACTS_H
#define MFQ_MESH_CONTACTS_H

#include "mesh/cubics.h"
#include "mesh/orient.h"
#include "shape/mend/mending.h"

/* Whether any face could lie on another: false for one body with a skin that nowhere folds. */
bool mfq_may_touch(const mfq_surface_mesh *surface, const mfq_sheets_of_skin *sheets);

/* Marks the faces as inner that lie on others, as at hanging vertices and between blocks. Those of
 * a crack stay, since they match corner by corner. With `cubic patches` it is their smooth shapes
 * that must meet, as on a sliding interface. */
mfq_status mfq_find_contacts(mfq_skin *skin, const mfq_cubics *cubics, mfq_flaw *contact);

/* Notes the boundary that runs through other elements. */
mfq_status mfq_find_overlaps(const mfq_skin *skin, mfq_flaw *overlap);

#endif
