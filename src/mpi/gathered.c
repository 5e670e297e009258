#include "mpi/gathered.h"

#include "api/call.h"
#include "base/memory.h"
#include "mpi/team.h"

#include <stdio.h>

/* `all` is for rank 0 alone: the rules of Y, and then those of Z. */
static mfq_status compute(mfq_mpi_team *team, const mfq_options *options, const mfq_nodes *nodes,
                          const mfq_rosters *rosters, double *all, mfq_result *out)
{
    mfq_outputs outputs = {.report = &out->report};
    if (all) {
        double *v = all + (1 + out->companions) * nodes->ny;
        outputs = (mfq_outputs){all, v, all + nodes->ny, v + nodes->nz, &out->report};
    }
    const mfq_status status = mfq_run(
        nodes, options, (mfq_errand){.companions = out->companions, .team = &team->base}, outputs);
    if (status) {
        char message[MFQ_MESSAGE_SIZE];
        (void)snprintf(message, sizeof message, "%s", mfq_last_error());
        mfq_name_owners(rosters, message, sizeof message);
        return mfq_fail(status, "%s", message);
    }
    mfq_name_owners(rosters, out->report.warning_text, sizeof out->report.warning_text);
    return MFQ_OK;
}

static mfq_status hand_out(mfq_group *group, const mfq_rosters *rosters, const double *all,
                           mfq_result *out)
{
    const int64_t rules = 1 + out->companions, ny = rosters->y.total, nz = rosters->z.total;
    mfq_status status = MFQ_OK;
    for (int64_t r = 0; r < rules && !status; r++)
        if (!(status = mfq_scatter_weights(group, &rosters->y, all ? all + r * ny : NULL,
                                           out->w + r * out->ny)))
            status = mfq_scatter_weights(group, &rosters->z, all ? all + rules * ny + r * nz : NULL,
                                         out->v + r * out->nz);
    return status;
}

mfq_status mfq_solve_gathered(mfq_group *group, mfq_own_nodes own, const mfq_settings *settings,
                              mfq_result *out)
{
    mfq_mpi_team team;
    mfq_mpi_team_start(group, (double)settings->options.memory_limit, settings->folder, &team);
    mfq_rosters rosters = {0};
    mfq_nodes *nodes = NULL;
    double *all = NULL;
    mfq_status status = mfq_gather_nodes(group, own, &rosters, &nodes);
    if (!status && nodes->ny + nodes->nz == 0)
        status = mfq_fail(MFQ_TOO_FEW_NODES, "the ranks have no nodes");
    if (!status && group->rank == 0 &&
        !(all = mfq_alloc((1 + out->companions) * (nodes->ny + nodes->nz), sizeof *all)))
        status = mfq_out_of_memory("storing the weights");
    if (!status)
        status = compute(&team, &settings->options, nodes, &rosters, all, out);
    status = mfq_meet(group, status, MFQ_TO_FINISH, 0);
    mfq_mpi_team_end(&team);
    if (!status)
        status = hand_out(group, &rosters, all, out);
    mfq_free(all);
    mfq_nodes_destroy(nodes);
    mfq_rosters_free(&rosters);
    return status;
}
