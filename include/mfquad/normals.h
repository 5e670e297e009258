/* Outward normals for points on a closed curve or surface. */
#ifndef MFQUAD_NORMALS_H
#define MFQUAD_NORMALS_H

#include <mfquad/status.h>
#include <mfquad/weights.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Start from MFQ_NORMAL_OPTIONS_INIT. */
typedef struct mfq_normal_options {
    size_t size;  /* sizeof(mfq_normal_options), as the caller was compiled */
    int threads;  /* default: as OpenMP is set */
    int reserved; /* stays 0 */
    mfq_progress progress;
    void *progress_context;
} mfq_normal_options;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_NORMAL_OPTIONS_INIT \
    ([] { mfq_normal_options init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_NORMAL_OPTIONS_INIT {.size = sizeof(mfq_normal_options)}
#endif
/* clang-format on */

/* Estimates normals by local polynomial fits of degree up to 6, and turns them outward.
 *
 *   dim      in   2 or 3
 *   y        in   ny nodes of the domain, which show where its inside is; they may include z.
 *                 With ny = 0, a surface that lies within another is the wall of a cavity.
 *   z        in   nz nodes on the boundary
 *   options  in   or NULL
 *   normals  out  nz unit normals
 *   errors   out  for each, a rough estimate of its error in radians; or NULL. It is pi for a
 *                 stray point, which takes no part in the fits and gets its neighbour's normal.
 *
 * On failure no output is touched. */
MFQ_API mfq_status mfq_normals_estimate(int dim, int64_t ny, const double *y, int64_t nz,
                                        const double *z, const mfq_normal_options *options,
                                        double *normals, double *errors);

/* Turns given normals outward in the same way. Only their signs change. */
MFQ_API mfq_status mfq_normals_orient(int dim, int64_t ny, const double *y, int64_t nz,
                                      const double *z, const mfq_normal_options *options,
                                      double *normals);

#ifdef __cplusplus
}
#endif

#endif
