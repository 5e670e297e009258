/* Shapes bounded by parametric curves or patches. Facets on a grid of each patch's parameters
 * stand in for it in searches, and the map itself gives the nodes. */
#ifndef MFQ_SHAPE_PATCHES_PATCHES_H
#define MFQ_SHAPE_PATCHES_PATCHES_H

#include "shape/facets/faceted.h"

typedef struct mfq_patch_grid {
    int cells[2];        /* along each parameter; 1 for a curve's second */
    int64_t first_facet; /* then cell by cell, the first parameter running fastest */
} mfq_patch_grid;

typedef struct mfq_patches {
    mfq_shape shape;
    int64_t count;
    mfq_patch_map map;
    void *context;
    mfq_patch_grid *grid;
    double *sign; /* turns the map's own normal outward */
} mfq_patches;

static inline mfq_xyz mfq_patch_point(const mfq_patches *patches, int64_t patch, double u, double v)
{
    const double parameters[] = {u, v};
    mfq_xyz x = {{0}};
    patches->map(patches->context, patch, parameters, x.x);
    return x;
}

/* The parameters at the share t of a patch's border 0 to 3. A curve is its own border 0. */
static inline void mfq_border_parameters(int border, double t, double *u)
{
    u[border % 2] = t;
    u[1 - border % 2] = border < 2 ? 0 : 1;
}

/* Sets the grids, facets, signs and deviation. */
mfq_status mfq_patches_tessellate(mfq_patches *patches);

/* The parameters of a point of a facet. */
void mfq_patches_parameters(const mfq_patches *patches, int64_t facet, const double *share,
                            double *u);

/* Refuses curves or patches that do not close. */
mfq_status mfq_patches_check_closed(const mfq_patches *patches);

#endif
