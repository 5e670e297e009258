/* Large node sets and meshes, of which each rank of MPI_COMM_WORLD makes its own share alone. */
#ifndef MFQ_TESTS_MPI_SHARES_H
#define MFQ_TESTS_MPI_SHARES_H

#include "mpi/ranks.h"

typedef enum division {
    SLABS,
    BLOCKS,
    SCATTER,
    OVERLAPPING, /* slabs that also have a third of the next */
    EVEN_RANKS,  /* slabs; the other ranks have nothing */
    DIVISIONS,
    WHOLE = DIVISIONS /* each rank has all */
} division;

/* A shaken lattice in the unit ball, perhaps around a hollow, and spirals on the spheres. */
cloud share_of_ball(int64_t nodes, double hollow, division how);

/* Of exp(x) over that. */
double ball_integral(double hollow);
double sphere_integral(double hollow);

/* Hexahedra or tetrahedra, with so many steps along each axis, in a piece of a thick pipe: the
 * radius runs from 1 to 2, and the angle and z from 0 to 1. */
typedef struct mesh_share {
    mfq_mesh mesh;
    int64_t *numbers;
} mesh_share;

mesh_share share_of_pipe(int steps, bool has_tetrahedra, division how);
void mesh_share_free(mesh_share *share);

/* Of exp(z) x over that, and over its boundary. */
double pipe_integral(void);
double pipe_wall_integral(void);

#endif
