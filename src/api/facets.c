#include "api/routes.h"

#include "base/fail.h"
#include "problem/known/fit.h"
#include "problem/known/known.h"
#include "shape/facets/facet_rule.h"

static mfq_status check_call(const mfq_call *call, const mfq_shape *shape)
{
    const mfq_nodes *nodes = call->nodes;
    if (nodes->ny == 0 && (call->options.volume != 0 || call->options.method == MFQ_METHOD_MFD))
        return mfq_fail(
            MFQ_UNSUPPORTED,
            "the surface of a polygon or a mesh is fitted by splines or cells and needs no "
            "volume; leave out the %s",
            call->options.volume != 0 ? "volume" : "method");
    if (nodes->nz <= shape->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few boundary nodes: %" PRId64 "; mfq_nodes_add_boundary() makes them",
                        nodes->nz);
    return MFQ_OK;
}

mfq_status mfq_solve_with_facets(mfq_call *call, const mfq_shape *shape, mfq_outputs out)
{
    mfq_options *options = &call->options;
    mfq_facet_rule rule = {0};
    mfq_status status = check_call(call, shape);
    if (!status)
        status = mfq_facet_rule_create(shape, call->nodes,
                                       options->order ? options->order : MFQ_DEFAULT_ORDER, &rule);
    if (!status) {
        const bool is_curved = shape->kind->lift, has_y = call->nodes->ny > 0;
        const double volume = is_curved ? rule.volume : shape->volume;
        if (options->boundary_measure == 0)
            options->boundary_measure = is_curved ? rule.area : shape->boundary_measure;
        if (options->volume == 0 && has_y)
            options->volume = volume;
        call->known = (mfq_known_rule){rule.nodes, rule.weights.items, &rule.solid};
        status = mfq_solve_problem(call, has_y ? &mfq_known_problem : &mfq_fit_problem, out);
        call->known = (mfq_known_rule){0};
        call->report.volume = has_y ? call->report.volume : volume;
    }
    mfq_facet_rule_release(&rule);
    return status;
}
