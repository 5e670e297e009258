/* CHOLMOD's factor of the equations, laid out from the pattern of the sites.
 *
 * CHOLMOD stores a supernode's diagonal block in full, and needs a workspace as large as its
 * update. So wide supernodes are cut into panels, which saves a fifth of the memory in 3D. */
#ifndef MFQ_SOLVE_PANELS_H
#define MFQ_SOLVE_PANELS_H

#include "solve/suitesparse.h"

#include <stdbool.h>

/* Whether CHOLMOD is of the version whose inner layout this was written for. */
bool mfq_knows_panels(void);

/* Only the sizes of that factor, with no array. */
cholmod_factor mfq_measure_panels(const cholmod_factor *sites, int width);

/* The factor with room for its values, or NULL if memory runs out. */
cholmod_factor *mfq_allocate_panels(const cholmod_factor *sites, int width, cholmod_common *common);

#endif
