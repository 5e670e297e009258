#include "rule/attempt.h"

#include "base/fail.h"
#include "base/memory.h"
#include "check/companions.h"
#include "rule/by_cells.h"
#include "rule/by_system.h"
#include "rule/scaling.h"
#include "scheme/bsp/bsp.h"
#include "scheme/mfd/mfd.h"

#include <string.h>

static const struct {
    const char *name;
    mfq_scheme *build; /* its one system, if it has that */
} schemes[] = {[MFQ_METHOD_MFD] = {"MFD", mfq_scheme_mfd},
               [MFQ_METHOD_BSP] = {"BSP", mfq_scheme_bsp},
               [MFQ_METHOD_CELLS] = {"cells", NULL}};

static mfq_status solve(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_plan plan = rule->plan;
    if (plan.order == MFQ_GUESS_ORDER) {
        memcpy(rule->x, piece->guess, (size_t)piece->survey->cloud->unknowns * sizeof *rule->x);
        mfq_draw_noise(piece->survey, piece->guess, piece->guess, call->rules - 1,
                       rule->x + piece->survey->cloud->unknowns);
        return MFQ_OK;
    }
    const mfq_request request = {piece->survey,     piece->identity, piece->size,
                                 piece->resolution, piece->variants, plan.order,
                                 plan.coarsening,   call->team};
    mfq_scheme *build = schemes[plan.method].build;
    const mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_SCHEME, 0);
    return status  ? status
           : build ? mfq_solve_by_system(call, piece, build, &request, rule)
                   : mfq_solve_by_cells(call, piece, &request, rule);
}

mfq_status mfq_attempt(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *rule)
{
    const int64_t unknowns = piece->survey->cloud->unknowns;
    mfq_trace(&call->job, "attempt: %s of order %d, coarsened %.2f times",
              schemes[plan.method].name, plan.order, plan.coarsening);
    *rule = (mfq_rule){.plan = plan, .x = mfq_alloc(call->rules * unknowns, sizeof *rule->x)};
    mfq_status status = rule->x ? solve(call, piece, rule) : mfq_out_of_memory("solving");
    for (int64_t i = unknowns; i < call->rules * unknowns && !status; i++)
        rule->x[i] += rule->x[i % unknowns]; /* from null rules to companions */
    if (!status)
        status = mfq_scale_and_check(call, piece, rule);
    if (status) {
        mfq_trace(&call->job, "  failed: %s", mfq_last_error());
        mfq_free(rule->x);
        rule->x = NULL;
    }
    return status;
}
