/* The public calls for languages that know a communicator by its Fortran handle. */
#include <mfquad/mpi.h>

/* A handle means nothing unless MPI runs, which the calls then say. */
static MPI_Comm comm_of(int handle)
{
    int started = 0, ended = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&ended);
    return started && !ended ? MPI_Comm_f2c((MPI_Fint)handle) : MPI_COMM_NULL;
}

mfq_status mfq_mpi_weights_f(int comm, int dim, int64_t ny, const double *y, int64_t nz,
                             const double *z, const double *normals, const mfq_options *options,
                             const mfq_mpi_options *mpi_options, int count, double *w, double *v,
                             double *companion_w, double *companion_v, mfq_report *report)
{
    return mfq_mpi_weights_companions(comm_of(comm), dim, ny, y, nz, z, normals, options,
                                      mpi_options, count, w, v, companion_w, companion_v, report);
}

mfq_status mfq_mpi_mesh_weights_f(int comm, const mfq_mesh *mesh, const int64_t *numbers,
                                  const mfq_options *options, int count, double *w, double *v,
                                  double *companion_w, double *companion_v, mfq_report *report)
{
    return mfq_mpi_mesh_weights(comm_of(comm), mesh, numbers, options, count, w, v, companion_w,
                                companion_v, report);
}

mfq_status mfq_mpi_integrate_f(int comm, int64_t n, const double *values, const double *weights,
                               int count, const double *companions, double *integral, double *error)
{
    return mfq_mpi_integrate(comm_of(comm), n, values, weights, count, companions, integral, error);
}
