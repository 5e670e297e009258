/* The public calls. */
#include "api/call.h"
#include "base/sized.h"
#include "check/estimate.h"
#include "mpi/exchange/route.h"
#include "mpi/gathered.h"
#include "mpi/local_mesh.h"
#include "mpi/local_nodes.h"
#include "nodes/sides.h"

#include <string.h>

/* One call, from the opening of its group to the caller's arrays. */
typedef struct call {
    mfq_group group;
    mfq_settings settings;
    mfq_result result;
} call;

static mfq_status make_room(int64_t ny, int64_t nz, mfq_result *out)
{
    out->ny = ny;
    out->nz = nz;
    out->w = mfq_calloc((1 + out->companions) * ny, sizeof *out->w);
    out->v = mfq_calloc((1 + out->companions) * nz, sizeof *out->v);
    return out->w && out->v ? MFQ_OK : mfq_out_of_memory("storing the weights");
}

static void copy_weights(int64_t count, const double *from, double *to)
{
    if (from && to)
        memcpy(to, from, (size_t)count * sizeof *to);
}

/* The figures are the same on all ranks, but one may have found more to warn of. */
static mfq_status agree_on_report(mfq_group *group, mfq_report *report)
{
    struct {
        int kinds, rank;
    } most = {__builtin_popcount((unsigned)report->warnings), group->rank};
    int code = MPI_Allreduce(MPI_IN_PLACE, &most, 1, MPI_2INT, MPI_MAXLOC, group->comm);
    if (!code)
        code = MPI_Bcast(report, sizeof *report, MPI_BYTE, most.rank, group->comm);
    return mfq_group_check(group, code);
}

static mfq_status finish(call *c, mfq_status status, mfq_outputs out)
{
    const mfq_result *found = &c->result;
    status = mfq_meet(&c->group, status, MFQ_TO_FINISH, 0);
    if (!status)
        status = agree_on_report(&c->group, &c->result.report);
    mfq_group_close(&c->group);
    if (!status && found->w && found->v) {
        copy_weights(found->ny, found->w, out.w);
        copy_weights(found->nz, found->v, out.v);
        copy_weights(found->companions * found->ny, found->w + found->ny, out.companion_w);
        copy_weights(found->companions * found->nz, found->v + found->nz, out.companion_v);
    }
    if (!status && out.report)
        mfq_copy_fields(&found->report, out.report);
    MFQ_FREE_ALL(found->w, found->v);
    return status;
}

/* Hats that decline on one rank end their exchanges as a failure does, but the group goes on. */
static mfq_status try_hats(call *c, mfq_own_nodes own)
{
    mfq_nodes *nodes = NULL;
    const mfq_options *options = &c->settings.options;
    mfq_status status =
        mfq_nodes_create(own.dim, own.ny, own.y, own.nz, own.z, own.normals, &nodes);
    status = status == MFQ_OUT_OF_MEMORY ? status : mfq_on_this_rank(&c->group, status);
    if (!status)
        status = make_room(own.ny, own.nz, &c->result);
    if (!status)
        status = mfq_has_sides(options)
                     ? MFQ_NO_RULE
                     : mfq_solve_in_blocks(&c->group, nodes, options, &c->result);
    mfq_nodes_destroy(nodes);
    char message[MFQ_MESSAGE_SIZE];
    (void)snprintf(message, sizeof message, "%s", mfq_last_error());
    const mfq_status all = mfq_meet(&c->group, status, MFQ_TO_FINISH, 0);
    if (all != MFQ_NO_RULE)
        return all;
    c->group.failure = MFQ_OK;
    status = mfq_meet(&c->group, status && status != all ? mfq_fail(status, "%s", message) : MFQ_OK,
                      MFQ_TO_GATHER, 0);
    return status ? status : MFQ_NO_RULE;
}

mfq_status mfq_mpi_weights_companions(MPI_Comm comm, int dim, int64_t ny, const double *y,
                                      int64_t nz, const double *z, const double *normals,
                                      const mfq_options *options,
                                      const mfq_mpi_options *mpi_options, int count, double *w,
                                      double *v, double *companion_w, double *companion_v,
                                      mfq_report *report)
{
    call c = {.result = {count, .report = MFQ_REPORT_INIT}};
    const mfq_own_nodes own = {dim, ny, nz, y, z, normals};
    mfq_status status = mfq_group_open(comm, &c.group);
    if (status)
        return status;
    status = mfq_agree_on_settings(&c.group, (mfq_question){dim, .companions = count}, options,
                                   mpi_options, report, &c.settings);
    if (!status && (status = try_hats(&c, own)) == MFQ_NO_RULE)
        status = mfq_solve_gathered(&c.group, own, &c.settings, &c.result);
    return finish(&c, status, (mfq_outputs){w, v, companion_w, companion_v, report});
}

mfq_status mfq_mpi_weights(MPI_Comm comm, int dim, int64_t ny, const double *y, int64_t nz,
                           const double *z, const double *normals, const mfq_options *options,
                           const mfq_mpi_options *mpi_options, double *w, double *v,
                           mfq_report *report)
{
    return mfq_mpi_weights_companions(comm, dim, ny, y, nz, z, normals, options, mpi_options, 0, w,
                                      v, NULL, NULL, report);
}

static mfq_status read_mesh(const mfq_mesh *given, mfq_mesh *mesh)
{
    const mfq_status status = given ? mfq_copy_in("mesh", MFQ_MESH, given, mesh)
                                    : mfq_fail(MFQ_INVALID_ARGUMENT, "mesh is NULL");
    mesh->cell_dim = mesh->cell_dim ? mesh->cell_dim : mesh->dim;
    return status || (mesh->vertex_count >= 0 && mesh->vertex_count <= INT32_MAX / 2)
               ? status
               : mfq_fail(MFQ_INVALID_ARGUMENT,
                          "the mesh has %" PRId64 " vertices; a rank may have up to %d",
                          mesh->vertex_count, INT32_MAX / 2);
}

mfq_status mfq_mpi_mesh_weights(MPI_Comm comm, const mfq_mesh *mesh, const int64_t *numbers,
                                const mfq_options *options, int count, double *w, double *v,
                                double *companion_w, double *companion_v, mfq_report *report)
{
    call c = {.result = {count, .report = MFQ_REPORT_INIT}};
    mfq_mesh own = MFQ_MESH_INIT;
    mfq_status status = mfq_group_open(comm, &c.group);
    if (status)
        return status;
    status = mfq_on_this_rank(&c.group, read_mesh(mesh, &own));
    if (!status)
        status = mfq_agree_on_settings(
            &c.group, (mfq_question){own.dim, own.cell_dim, own.facets != 0, count}, options, NULL,
            report, &c.settings);
    if (!status)
        status = make_room(own.vertex_count, own.vertex_count, &c.result);
    if (!status)
        status = mfq_solve_divided_mesh(&c.group, &own, numbers, &c.settings.options, &c.result);
    return finish(&c, status, (mfq_outputs){w, v, companion_w, companion_v, report});
}

mfq_status mfq_mpi_integrate(MPI_Comm comm, int64_t n, const double *values, const double *weights,
                             int count, const double *companions, double *integral, double *error)
{
    mfq_group group;
    mfq_status status = mfq_group_open(comm, &group);
    if (status)
        return status;
    double sums[2 + MFQ_MOST_COMPANIONS];
    status = count != 0 || error ? mfq_check_companions(count) : MFQ_OK;
    if (!status)
        status = mfq_sum_with_rules(n, values, weights, count, companions, sums);
    status = mfq_meet(&group, mfq_on_this_rank(&group, status), MFQ_TO_START, 0);
    if (!status)
        status = mfq_merge_in_group(&group, MFQ_ADD_UP, 2 + count, sums);
    mfq_group_close(&group);
    if (!status && integral)
        *integral = *sums;
    if (!status && error)
        *error = mfq_error_of_sums(count, sums);
    return status;
}

const char *mfq_mpi_last_error(void)
{
    return mfq_last_error();
}
