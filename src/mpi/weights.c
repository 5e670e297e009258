/* The public call. Every rank runs the serial library's call on all nodes, as one of a team. The
 * weights and the report that are handed out are those that rank 0 has checked. */
#include "api/call.h"
#include "base/memory.h"
#include "base/sized.h"
#include "mpi/roster.h"
#include "mpi/settings.h"
#include "mpi/team.h"

#include <stdio.h>
#include <string.h>

typedef struct result {
    double *all_w, *all_v; /* on rank 0 */
    double *w, *v;         /* of this rank's nodes */
    mfq_report report;
} result;

static mfq_status allocate_result(int rank, const mfq_rosters *rosters, result *out)
{
    if (rank == 0) {
        out->all_w = mfq_alloc(rosters->y.total, sizeof(double));
        out->all_v = mfq_alloc(rosters->z.total, sizeof(double));
    }
    out->w = mfq_alloc(rosters->y.count[rank], sizeof(double));
    out->v = mfq_alloc(rosters->z.count[rank], sizeof(double));
    const bool allocated = out->w && out->v && (rank > 0 || (out->all_w && out->all_v));
    return allocated ? MFQ_OK : mfq_out_of_memory("storing the weights");
}

static mfq_status compute(mfq_mpi_team *team, const mfq_options *options, const mfq_nodes *nodes,
                          const mfq_rosters *rosters, result *out)
{
    mfq_status status = allocate_result(team->group->rank, rosters, out);
    if (!status)
        status = mfq_run(nodes, options, (mfq_errand){.team = &team->base},
                         (mfq_outputs){.w = out->all_w, .v = out->all_v, .report = &out->report});
    if (status) {
        char message[MFQ_MESSAGE_SIZE];
        (void)snprintf(message, sizeof message, "%s", mfq_last_error());
        mfq_name_owners(rosters, message, sizeof message);
        return mfq_fail(status, "%s", message);
    }
    mfq_name_owners(rosters, out->report.warning_text, sizeof out->report.warning_text);
    return MFQ_OK;
}

static mfq_status hand_out(mfq_group *group, const mfq_rosters *rosters, result *out)
{
    mfq_status status = mfq_scatter_weights(group, &rosters->y, out->all_w, out->w);
    if (!status)
        status = mfq_scatter_weights(group, &rosters->z, out->all_v, out->v);
    return status ? status : mfq_broadcast(group, sizeof out->report, MPI_BYTE, &out->report);
}

static mfq_status run(mfq_group *group, mfq_own_nodes own, const mfq_settings *settings,
                      result *out)
{
    mfq_mpi_team team;
    mfq_mpi_team_start(group, (double)settings->options.memory_limit, settings->folder, &team);
    mfq_rosters rosters = {0};
    mfq_nodes *nodes = NULL;
    mfq_status status = mfq_gather_nodes(group, own, &rosters, &nodes);
    if (!status)
        status = compute(&team, &settings->options, nodes, &rosters, out);
    status = mfq_meet(group, status, MFQ_TO_FINISH, 0);
    mfq_mpi_team_end(&team);
    if (!status)
        status = hand_out(group, &rosters, out);
    mfq_nodes_destroy(nodes);
    mfq_rosters_free(&rosters);
    return status;
}

static void copy_weights(int64_t count, const double *from, double *to)
{
    if (from && to)
        memcpy(to, from, (size_t)count * sizeof *to);
}

mfq_status mfq_mpi_weights(MPI_Comm comm, int dim, int64_t ny, const double *y, int64_t nz,
                           const double *z, const double *normals, const mfq_options *options,
                           const mfq_mpi_options *mpi_options, double *w, double *v,
                           mfq_report *report)
{
    mfq_group group;
    mfq_status status = mfq_group_open(comm, &group);
    if (status)
        return status;
    mfq_settings settings;
    result out = {.report = MFQ_REPORT_INIT};
    status = mfq_agree_on_settings(&group, dim, options, mpi_options, report, &settings);
    if (!status)
        status = run(&group, (mfq_own_nodes){dim, ny, nz, y, z, normals}, &settings, &out);
    mfq_group_close(&group);

    if (!status) {
        copy_weights(ny, out.w, w);
        copy_weights(nz, out.v, v);
    }
    if (!status && report)
        mfq_copy_fields(&out.report, report);
    MFQ_FREE_ALL(out.all_w, out.all_v, out.w, out.v);
    return status;
}

const char *mfq_mpi_last_error(void)
{
    return mfq_last_error();
}
