/* Weights on a curve or a surface alone, from its nodes and normals. */
#ifndef MFQUAD_SURFACE_H
#define MFQUAD_SURFACE_H

#include <mfquad/weights.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Computes a rule on closed curves in the plane or closed surfaces in space, and checks it.
 *
 *   nodes    in   the set whose Z is the surface. Its Y is not used, and may be empty.
 *   options  in   or NULL. boundary_measure is the surface's length or area.
 *   v        out  nz weights, or NULL
 *   report   out  or NULL. Its volume is the enclosed one, and its pieces are the components.
 *
 * A stray point, which lies off the surface, gets v = 0 and a warning.
 * On failure no output is touched, and mfq_last_error() gives the cause. */
MFQ_API mfq_status mfq_weights_surface(const mfq_nodes *nodes, const mfq_options *options,
                                       double *v, mfq_report *report);

/* The rim of an open surface, or the ends of an open curve. Start from MFQ_RIM_INIT.
 *
 * In space, the tangents run along the rim with the surface on their left, as seen from the side
 * to which the normals point. A corner may stand once for each of its tangents. In the plane, the
 * tangents point out of the curve. */
typedef struct mfq_rim {
    size_t size; /* sizeof(mfq_rim), as the caller was compiled */
    int64_t count;
    const double *points;   /* interleaved. They may be nodes of the surface too. */
    const double *tangents; /* of any length but zero */
    double length;          /* of the whole rim in space, if known; then sum u equals it */
} mfq_rim;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_RIM_INIT ([] { mfq_rim init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_RIM_INIT {.size = sizeof(mfq_rim)}
#endif
/* clang-format on */

/* The same for a surface with a rim. The normals may point to either side, if all to the same.
 *
 *   u  out  rim->count weights for integrals along the rim, or NULL
 *
 * Messages call the point N of the rim "rim node N". The report's figures for w are those of u,
 * and its volume is that of the components that have no rim. */
MFQ_API mfq_status mfq_weights_open_surface(const mfq_nodes *nodes, const mfq_rim *rim,
                                            const mfq_options *options, double *v, double *u,
                                            mfq_report *report);

/* The same for a surface that may be open, and whose rim is not known. The rim is found from the
 * nodes, to within about half their spacing, and a warning says how uncertain that leaves the area.
 */
MFQ_API mfq_status mfq_weights_scan(const mfq_nodes *nodes, const mfq_options *options, double *v,
                                    mfq_report *report);

/* mfq_weights_open_surface(), and `count` companion rules, as by mfq_weights_companions().
 *
 *   companion_v  out  count * nz weights, one rule after the other, or NULL
 *   companion_u  out  count * rim->count weights, likewise */
MFQ_API mfq_status mfq_weights_open_surface_companions(const mfq_nodes *nodes, const mfq_rim *rim,
                                                       const mfq_options *options, int count,
                                                       double *v, double *u, double *companion_v,
                                                       double *companion_u, mfq_report *report);

/* mfq_weights_scan(), likewise. The companions also differ by what is uncertain of the rim. */
MFQ_API mfq_status mfq_weights_scan_companions(const mfq_nodes *nodes, const mfq_options *options,
                                               int count, double *v, double *companion_v,
                                               mfq_report *report);

#ifdef __cplusplus
}
#endif

#endif
