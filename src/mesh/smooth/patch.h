/* A surface fitted to the first sectors of some rings. In a frame (u, v, w) with w along their pole
 * it is  w = p(u, v),  or for a quadric  w = p(u, v) + w (a u + b v + c w).
 *
 * u and v are sheared and scaled so that the points spread evenly. A term that the points cannot
 * tell from the earlier ones is left out, so a face of few rows has a lower degree across them. */
#ifndef MFQ_MESH_SMOOTH_PATCH_H
#define MFQ_MESH_SMOOTH_PATCH_H

#include "mesh/smooth/sectors.h"

enum { MFQ_MOST_PATCH_TERMS = 28 };

typedef struct mfq_patch_form {
    int degree;
    int degree_across; /* the border of the first sector */
    bool is_quadric;
} mfq_patch_form;

typedef struct mfq_patch {
    int dim;
    mfq_patch_form form;
    mfq_xyz origin, axis[3]; /* whose products with an offset are u, v and w */
    double coefficient[MFQ_MOST_PATCH_TERMS];
    int freedom;     /* the points that are left to check it */
    double residual; /* their root mean square height */
    double error;    /* of the normal at the first sector; infinite if the points do not fix it */
} mfq_patch;

int mfq_patch_terms(int dim, mfq_patch_form form);
void mfq_fit_patch(const mfq_rings *rings, int count, mfq_patch_form form, mfq_patch *patch);

/* About the height of x over the patch, and the patch's normal beneath it. */
double mfq_patch_misfit(const mfq_patch *patch, mfq_xyz x, mfq_xyz *normal);

#endif
