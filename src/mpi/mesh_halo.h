/* A rank's part of a mesh, with some rings of its neighbours' cells around it. */
#ifndef MFQ_MPI_MESH_HALO_H
#define MFQ_MPI_MESH_HALO_H

#include "mesh/meshed.h"
#include "mpi/exchange/homes.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_mesh_halo {
    mfq_homes homes; /* of the vertices that the rank's own cells have, */
    int32_t *used;   /* which are these */
    int64_t uses;
    mfq_route route;  /* of the vertices that go into others' halos */
    int32_t *landing; /* of each that has arrived: its vertex here */

    /* The rank's own vertices and cells come first. */
    mfq_mesh mesh;
    bool *is_foreign, *is_complete; /* as in mfq_mesh_share */
} mfq_mesh_halo;

/* The source has the rank's own cells, or none. */
mfq_status mfq_mesh_halo_create(mfq_group *group, const mfq_source *own, const int64_t *numbers,
                                mfq_mesh_halo *halo);

/* The first frees the cells and the positions alone. */
void mfq_mesh_halo_trim(mfq_mesh_halo *halo);
void mfq_mesh_halo_free(mfq_mesh_halo *halo);

/* Sums a value for each of the halo's vertices over all ranks, and adds to `own` this rank's share
 * for each of its vertices. Overwrites the values. */
mfq_status mfq_share_out(const mfq_mesh_halo *halo, int64_t own_count, double *values, double *own);

#endif
