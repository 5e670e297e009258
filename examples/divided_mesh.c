/* A mesh that is divided among MPI ranks: each has a strip of the unit square's quadrilaterals, and
 * knows the vertices by their numbers in the whole. Run with mpirun. */
#include <mfquad/mpi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEPS = 40, ROW = STEPS + 1 };

static double x[ROW * ROW][2], values[ROW * ROW], w[(1 + MFQ_COMPANIONS) * ROW * ROW];
static int64_t numbers[ROW * ROW], sizes[STEPS * STEPS], cells[STEPS * STEPS][4];

static mfq_mesh make_strip(int first_row, int rows)
{
    for (int i = 0; i < (rows + 1) * ROW; i++) {
        const int row = first_row + i / ROW;
        numbers[i] = first_row * ROW + i;
        x[i][0] = (double)(i % ROW) / STEPS;
        x[i][1] = (double)row / STEPS;
        values[i] = exp(x[i][0] + x[i][1]);
    }
    for (int i = 0; i < rows * STEPS; i++) {
        sizes[i] = 4;
        for (int c = 0; c < 4; c++)
            cells[i][c] = i + i / STEPS + (int[]){0, 1, ROW + 1, ROW}[c];
    }
    return (mfq_mesh){.size = sizeof(mfq_mesh),
                      .dim = 2,
                      .vertex_count = (int64_t)(rows + 1) * ROW,
                      .vertices = *x,
                      .cell_count = (int64_t)rows * STEPS,
                      .cell_sizes = sizes,
                      .cells = *cells};
}

int main(int argc, char **argv)
{
    int rank = 0, ranks = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    const int first_row = STEPS * rank / ranks;
    const mfq_mesh mesh = make_strip(first_row, STEPS * (rank + 1) / ranks - first_row);
    double *companions = w + mesh.vertex_count, integral = 0, estimate = 0;
    mfq_status status = mfq_mpi_mesh_weights(MPI_COMM_WORLD, &mesh, numbers, NULL, MFQ_COMPANIONS,
                                             w, NULL, companions, NULL, NULL);
    if (status == MFQ_OK)
        status = mfq_mpi_integrate(MPI_COMM_WORLD, mesh.vertex_count, values, w, MFQ_COMPANIONS,
                                   companions, &integral, &estimate);

    const double error = fabs(integral - pow(exp(1) - 1, 2));
    if (rank == 0 && status != MFQ_OK)
        fprintf(stderr, "%s\n", mfq_mpi_last_error());
    else if (rank == 0)
        printf("integral    %.12f\nestimate    %.1e\ntrue error  %.1e\n", integral, estimate,
               error);
    MPI_Finalize();
    return status == MFQ_OK && error < 1e-9 ? EXIT_SUCCESS : EXIT_FAILURE;
}
