#include "api/routes.h"

#include "api/variants.h"
#include "hats/hats.h"
#include "nodes/sides.h"
#include "problem/domain.h"
#include "problem/known/known.h"
#include "problem/published.h"

static mfq_status solve_closed(mfq_call *call, mfq_outputs out)
{
    mfq_status status = mfq_settle_variants(call);
    if (status)
        return status;
    if (call->known.weights)
        return mfq_solve_problem(call, &mfq_known_problem, out);
    if (mfq_varies_method(&call->variants))
        return mfq_solve_problem(call, &mfq_published_problem, out);
    status = mfq_solve_by_hats(call, NULL, out);
    return status == MFQ_NO_RULE ? mfq_solve_problem(call, &mfq_domain_problem, out) : status;
}

mfq_status mfq_solve_domain(mfq_call *call, mfq_outputs out)
{
    if (!mfq_has_sides(&call->options))
        return solve_closed(call, out);
    const mfq_nodes *given = call->nodes;
    mfq_nodes *closed = NULL;
    mfq_status status = mfq_close_sides(given, &call->options, &closed);
    call->nodes = closed;
    if (!status)
        status = solve_closed(call, out);
    call->nodes = given;
    mfq_nodes_destroy(closed);
    return status;
}
