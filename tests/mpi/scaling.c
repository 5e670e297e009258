/* One local rule on so many nodes in all, with what it costs the rank that needs most of each. */
#include "mpi/shares.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

static double bytes_sent, seconds_in_mpi;

static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double bytes_of(int count, MPI_Datatype type)
{
    int size = 0;
    PMPI_Type_size(type, &size);
    return (double)count * size;
}

static double bytes_to_others(const int *counts, MPI_Datatype type)
{
    double bytes = 0;
    for (int rank = 0; rank < rank_count(); rank++)
        bytes += rank == my_rank() ? 0 : bytes_of(counts[rank], type);
    return bytes;
}

/* These stand in for the calls of MPI that the library waits in. Their parameters are MPI's own. */
#define COUNTED(name, bytes, parameters, arguments)                                                \
    int MPI_##name parameters                                                                      \
    {                                                                                              \
        bytes_sent += (bytes);                                                                     \
        seconds_in_mpi -= processor_seconds();                                                     \
        const int code = PMPI_##name arguments;                                                    \
        seconds_in_mpi += processor_seconds();                                                     \
        return code;                                                                               \
    }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
COUNTED(Alltoallv, bytes_to_others(n, t),
        (const void *a, const int *n, const int *i, MPI_Datatype t, void *b, const int *m,
         const int *j, MPI_Datatype u, MPI_Comm c),
        (a, n, i, t, b, m, j, u, c))
COUNTED(Alltoall, bytes_of(n, t) * rank_count(),
        (const void *a, int n, MPI_Datatype t, void *b, int m, MPI_Datatype u, MPI_Comm c),
        (a, n, t, b, m, u, c))
COUNTED(Allgather, bytes_of(m, u) * rank_count(),
        (const void *a, int n, MPI_Datatype t, void *b, int m, MPI_Datatype u, MPI_Comm c),
        (a, n, t, b, m, u, c))
COUNTED(Allreduce, bytes_of(n, t),
        (const void *a, void *b, int n, MPI_Datatype t, MPI_Op o, MPI_Comm c), (a, b, n, t, o, c))
COUNTED(Reduce, bytes_of(n, t),
        (const void *a, void *b, int n, MPI_Datatype t, MPI_Op o, int r, MPI_Comm c),
        (a, b, n, t, o, r, c))
COUNTED(Bcast, bytes_of(n, t), (void *a, int n, MPI_Datatype t, int r, MPI_Comm c), (a, n, t, r, c))
COUNTED(Comm_dup, 0, (MPI_Comm c, MPI_Comm *d), (c, d))
COUNTED(Comm_split_type, 0, (MPI_Comm c, int k, int r, MPI_Info i, MPI_Comm *d), (c, k, r, i, d))
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static double peak_mebibytes(void)
{
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    return (double)used.ru_maxrss / 1024;
}

int main(int argc, char **argv)
{
    const int64_t nodes = argc == 3 ? strtoll(argv[2], NULL, 10) : 0;
    if (nodes <= 0) {
        fputs("usage: mfquad_mpi_scaling nodes|mesh COUNT\n", stderr);
        return 2;
    }
    const bool is_mesh = strcmp(argv[1], "mesh") == 0;
    start_ranks(&argc, &argv);
    cloud ball = is_mesh ? (cloud){0} : share_of_ball(nodes, 0, BLOCKS);
    mesh_share pipe =
        share_of_pipe(is_mesh ? (int)lround(cbrt((double)nodes)) - 1 : 0, false, BLOCKS);
    const int64_t count = is_mesh ? pipe.mesh.vertex_count : ball.ny;
    double *w = memset(must_allocate(count, sizeof *w), 1, (size_t)count * sizeof *w);
    mfq_report report = MFQ_REPORT_INIT;
    MPI_Barrier(MPI_COMM_WORLD);

    double cost[] = {-MPI_Wtime(), seconds_in_mpi - processor_seconds(), -peak_mebibytes(),
                     -bytes_sent};
    const mfq_status status =
        is_mesh ? mfq_mpi_mesh_weights(MPI_COMM_WORLD, &pipe.mesh, pipe.numbers, NULL, 0, w, NULL,
                                       NULL, NULL, &report)
                : mfq_mpi_weights(MPI_COMM_WORLD, 3, ball.ny, ball.y, ball.nz, ball.z, ball.normals,
                                  NULL, NULL, w, NULL, &report);
    cost[0] += MPI_Wtime();
    cost[1] += processor_seconds() - seconds_in_mpi;
    cost[2] += peak_mebibytes();
    cost[3] = (cost[3] + bytes_sent) / (1 << 20);
    double integral = 0;
    for (int64_t i = 0; i < count; i++)
        integral += w[i] * (is_mesh ? exp(pipe.mesh.vertices[3 * i + 2]) * pipe.mesh.vertices[3 * i]
                                    : exp(ball.y[3 * i]));
    MPI_Allreduce(MPI_IN_PLACE, cost, 4, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &integral, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    printf("%s\t%lld\t%d\t%.2f\t%.3f\t%.1f\t%.2f\t%.1e\t%s\n", argv[1], (long long)nodes,
           rank_count(), cost[0], cost[1], cost[2], cost[3],
           fabs(integral / (is_mesh ? pipe_integral() : ball_integral(0)) - 1),
           status ? mfq_mpi_last_error() : "");
    free(w);
    cloud_free(&ball);
    mesh_share_free(&pipe);
    MPI_Finalize();
    return status != MFQ_OK;
}
