/* libmfquad_mpi: weights on nodes that are spread over MPI ranks. */
#ifndef MFQUAD_MPI_H
#define MFQUAD_MPI_H

#include <mfquad/meshes.h>
#include <mfquad/weights.h>

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What only a distributed call can be asked. Start from MFQ_MPI_OPTIONS_INIT. */
typedef struct mfq_mpi_options {
    size_t size; /* sizeof(mfq_mpi_options), as the caller was compiled */
    /* A folder in which this rank keeps its part of the factor during the call, or NULL to keep it
     * in memory. Either all ranks give one, or none. */
    const char *out_of_core;
} mfq_mpi_options;

/* clang-format off */
#define MFQ_MPI_OPTIONS_INIT {sizeof(mfq_mpi_options), NULL}
/* clang-format on */

/* mfq_weights() on the union of all ranks' nodes. Every rank of `comm` must call it.
 *
 *   dim          in   the dimension of space
 *   y            in   this rank's ny nodes for the domain's rule; ny may be 0
 *   z, normals   in   its nz boundary nodes and their outward normals; nz may be 0
 *   options      in   or NULL. All ranks must ask for the same rule; `threads`, `memory_limit`
 *                     and `progress` are each rank's own.
 *   mpi_options  in   or NULL
 *   w, v         out  the weights of this rank's nodes, or NULL. A node that several ranks give
 *                     has its weight split among them, so that sums over all ranks are right.
 *   report       out  of the whole rule, the same on all ranks, or NULL
 *
 * All ranks return the same status. On failure no output is touched, and mfq_mpi_last_error() gives
 * the same message on all. A process may run only one such call at a time. */
MFQ_API mfq_status mfq_mpi_weights(MPI_Comm comm, int dim, int64_t ny, const double *y, int64_t nz,
                                   const double *z, const double *normals,
                                   const mfq_options *options, const mfq_mpi_options *mpi_options,
                                   double *w, double *v, mfq_report *report);

/* The same with `count` companion rules, as mfq_weights_companions() gives them. The count may be
 * 0. If no rank has nodes in Y, the rule is that of a closed surface. */
MFQ_API mfq_status mfq_mpi_weights_companions(MPI_Comm comm, int dim, int64_t ny, const double *y,
                                              int64_t nz, const double *z, const double *normals,
                                              const mfq_options *options,
                                              const mfq_mpi_options *mpi_options, int count,
                                              double *w, double *v, double *companion_w,
                                              double *companion_v, mfq_report *report);

/* The rule on a mesh whose cells are divided among the ranks, in any way. Every rank must call it.
 *
 *   mesh         in   this rank's cells and their vertices; it may have none. A cell that several
 *                     ranks give counts once.
 *   numbers      in   for each vertex, a number from 0 to 2^53 that it has on all ranks
 *   count        in   the number of companion rules, or 0
 *   w, v         out  a weight for each of this rank's vertices, or NULL. A vertex that several
 *                     ranks have has its weights split among them.
 *   companion_w, companion_v  out  `count` such arrays, one after another; or NULL
 *
 * The rest is as for mfq_mpi_weights(). The report counts no pieces and no holes. */
MFQ_API mfq_status mfq_mpi_mesh_weights(MPI_Comm comm, const mfq_mesh *mesh, const int64_t *numbers,
                                        const mfq_options *options, int count, double *w, double *v,
                                        double *companion_w, double *companion_v,
                                        mfq_report *report);

/* mfq_integrate() over all ranks' values. Every rank must call it, and gets the same result. */
MFQ_API mfq_status mfq_mpi_integrate(MPI_Comm comm, int64_t n, const double *values,
                                     const double *weights, int count, const double *companions,
                                     double *integral, double *error);

/* mfq_mpi_weights_companions() with the communicator's Fortran handle, which mpi4py has too. */
MFQ_API mfq_status mfq_mpi_weights_f(int comm, int dim, int64_t ny, const double *y, int64_t nz,
                                     const double *z, const double *normals,
                                     const mfq_options *options, const mfq_mpi_options *mpi_options,
                                     int count, double *w, double *v, double *companion_w,
                                     double *companion_v, mfq_report *report);

/* mfq_mpi_mesh_weights() with such a handle. */
MFQ_API mfq_status mfq_mpi_mesh_weights_f(int comm, const mfq_mesh *mesh, const int64_t *numbers,
                                          const mfq_options *options, int count, double *w,
                                          double *v, double *companion_w, double *companion_v,
                                          mfq_report *report);

/* mfq_mpi_integrate() with such a handle. */
MFQ_API mfq_status mfq_mpi_integrate_f(int comm, int64_t n, const double *values,
                                       const double *weights, int count, const double *companions,
                                       double *integral, double *error);

/* This thread's last failure in libmfquad_mpi, in a sentence; mfq_last_error() does not see it.
 * Here and in warnings, "interior node N of rank R" is that rank's y[N]. */
MFQ_API const char *mfq_mpi_last_error(void);

#ifdef __cplusplus
}
#endif

#endif
