#include "nodes/nodes.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"

/* Search trees and sparse patterns number their points in 32 bits. */
static const int64_t max_nodes = INT32_MAX / 2;

static mfq_status check_arguments(int dim, int64_t ny, const double *y, int64_t nz, const double *z,
                                  const double *normals)
{
    if (dim < 1 || dim > MFQ_MAX_DIM)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the dimension is %d; it must be from 1 to %d", dim,
                        MFQ_MAX_DIM);
    if (ny < 0 || nz < 0 || ny > max_nodes || nz > max_nodes)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "ny is %" PRId64 " and nz is %" PRId64 "; each must be from 0 to %" PRId64,
                        ny, nz, max_nodes);
    if (ny > 0 && !y)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "y is NULL, but ny is %" PRId64, ny);
    if (nz > 0 && (!z || !normals))
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL, but nz is %" PRId64, z ? "normals" : "z",
                        nz);
    return MFQ_OK;
}

static mfq_status check_finite(int dim, int64_t count, const double *values, const char *kind,
                               const char *what)
{
    for (int64_t i = 0; i < count * dim; i++)
        if (!isfinite(values[i]))
            return mfq_fail(MFQ_INVALID_NODES,
                            "%s node %" PRId64 ": its %s is %s; correct or remove the node", kind,
                            i / dim, what, isnan(values[i]) ? "NaN" : "infinite");
    return MFQ_OK;
}

static mfq_status normalise(int dim, int64_t count, double *normals)
{
    for (int64_t j = 0; j < count; j++) {
        double *normal = normals + j * dim;
        double largest = 0; /* divided out first, so that no square overflows */
        for (int k = 0; k < dim; k++)
            largest = fmax(largest, fabs(normal[k]));
        if (largest == 0)
            return mfq_fail(MFQ_INVALID_NODES,
                            "boundary node %" PRId64 ": its normal is zero; give the outward "
                            "normal, or leave the node out of the boundary",
                            j);
        for (int k = 0; k < dim; k++)
            normal[k] /= largest;
        const double length = mfq_norm(dim, normal);
        for (int k = 0; k < dim; k++)
            normal[k] /= length;
    }
    return MFQ_OK;
}

mfq_status mfq_nodes_create(int dim, int64_t ny, const double *y, int64_t nz, const double *z,
                            const double *normals, mfq_nodes **out)
{
    if (!out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "out is NULL; give the address of a pointer");
    mfq_status status = check_arguments(dim, ny, y, nz, z, normals);
    if (!status)
        status = check_finite(dim, nz, z, "boundary", "position");
    if (!status)
        status = check_finite(dim, nz, normals, "boundary", "normal");
    if (!status)
        status = check_finite(dim, ny, y, "interior", "position");
    if (status)
        return status;

    mfq_nodes *nodes = mfq_alloc(1, sizeof *nodes);
    if (nodes)
        *nodes = (mfq_nodes){.dim = dim,
                             .ny = ny,
                             .nz = nz,
                             .y = mfq_copy(y, ny * dim, sizeof *y),
                             .z = mfq_copy(z, nz * dim, sizeof *z),
                             .normals = mfq_copy(normals, nz * dim, sizeof *normals),
                             .closed = mfq_calloc(1, sizeof(mfq_closed_set *))};
    status = nodes && nodes->y && nodes->z && nodes->normals && nodes->closed
                 ? normalise(dim, nz, nodes->normals)
                 : mfq_out_of_memory("copying the nodes");
    if (status)
        mfq_nodes_destroy(nodes);
    else
        *out = nodes;
    return status;
}

void mfq_closed_set_destroy(mfq_closed_set *closed)
{
    if (!closed)
        return;
    mfq_nodes_destroy(closed->nodes);
    MFQ_FREE_ALL(closed->v, closed);
}

void mfq_nodes_destroy(mfq_nodes *nodes)
{
    if (!nodes)
        return;
    if (nodes->mesh)
        nodes->destroy_mesh(nodes->mesh);
    if (nodes->closed)
        mfq_closed_set_destroy(*nodes->closed);
    MFQ_FREE_ALL((void *)nodes->closed, nodes->y, nodes->z, nodes->normals, nodes->y_vertex,
                 nodes->z_vertex, nodes);
}

int mfq_nodes_dim(const mfq_nodes *nodes)
{
    return nodes ? nodes->dim : 0;
}

int64_t mfq_nodes_ny(const mfq_nodes *nodes)
{
    return nodes ? nodes->ny : 0;
}

int64_t mfq_nodes_nz(const mfq_nodes *nodes)
{
    return nodes ? nodes->nz : 0;
}

const double *mfq_nodes_y(const mfq_nodes *nodes)
{
    return nodes ? nodes->y : NULL;
}

const double *mfq_nodes_z(const mfq_nodes *nodes)
{
    return nodes ? nodes->z : NULL;
}

const double *mfq_nodes_normals(const mfq_nodes *nodes)
{
    return nodes ? nodes->normals : NULL;
}

const char *mfq_nodes_warning(const mfq_nodes *nodes)
{
    return nodes ? nodes->note : "";
}
