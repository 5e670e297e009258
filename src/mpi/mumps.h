/* Cholesky's method by MUMPS, on a matrix that is spread over the ranks.
 *
 * All ranks must come to each of these functions together. They hold their own meetings, except
 * for mfq_mumps_end(), and a failure is the group's. */
#ifndef MFQ_MPI_MUMPS_H
#define MFQ_MPI_MUMPS_H

#include "mpi/exchange/group.h"
#include "mpi/triplets.h"

#include <dmumps_c.h>

enum { MFQ_LONGEST_FOLDER = 255 }; /* what MUMPS's ooc_tmpdir holds */

typedef struct mfq_mumps {
    mfq_group *group;
    const char *folder; /* for the factor, or NULL to keep it in memory */
    bool running;
    DMUMPS_STRUC_C instance;
} mfq_mumps;

/* What the analysis foresees. */
typedef struct mfq_mumps_needs {
    int64_t entries; /* in the whole factor */
    double flops;
    double bytes, bytes_out_of_core; /* that this rank will allocate */
    double file_bytes;               /* that it would write out of core */
} mfq_mumps_needs;

/* Starts an instance that eliminates the equations in their order. Those of one site, `width`
 * consecutive ones, have one pattern. */
mfq_status mfq_mumps_analyse(mfq_mumps *mumps, int64_t equations, int width,
                             const mfq_triplets *matrix);

/* After the analysis. A rank may ask alone. */
mfq_mumps_needs mfq_mumps_foresee(const mfq_mumps *mumps);

/* The matrix must have the analysed pattern. Its diagonal is raised if it proves indefinite. It is
 * not needed afterwards. */
mfq_status mfq_mumps_factorise(mfq_mumps *mumps, mfq_triplets *matrix);

/* Every rank gives and gets the whole vector. */
mfq_status mfq_mumps_solve(mfq_mumps *mumps, double *x);

/* Frees the instance, if there is one, and removes its files. */
void mfq_mumps_end(mfq_mumps *mumps);

#endif
