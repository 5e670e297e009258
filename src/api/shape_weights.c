/* Weights for nodes on a shape. The facets of a polygon or a mesh give the boundary terms of the
 * divergence theorem exactly, so their rough normals at the nodes do no harm. */
#include "base/fail.h"
#include "base/sized.h"
#include "rule/surface_known.h"
#include "shape/facets/facet_rule.h"
#include "shape/given.h"

#include <mfquad/generate.h>
#include <mfquad/surface.h>

enum { USUAL_ORDER = 5, HIGHEST_ORDER = 10, MOST_COMPANIONS = 64 };

/* The arguments that pass through to the weight calls. */
typedef struct request {
    const mfq_nodes *nodes;
    bool with_companions;
    int count;
    double *w, *v, *companion_w, *companion_v;
    mfq_report *report;
} request;

static mfq_status solve(const request *r, const mfq_options *options)
{
    if (r->with_companions)
        return mfq_weights_companions(r->nodes, options, r->count, r->w, r->v, r->companion_w,
                                      r->companion_v, r->report);
    return mfq_nodes_ny(r->nodes) > 0 ? mfq_weights(r->nodes, options, r->w, r->v, r->report)
                                      : mfq_weights_surface(r->nodes, options, r->v, r->report);
}

static mfq_status fit_surface(const mfq_shape *shape, const request *r, mfq_options options)
{
    if (r->with_companions && (r->count < 1 || r->count > MOST_COMPANIONS))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the number of companions is %d; it must be from 1 to %d", r->count,
                        MOST_COMPANIONS);
    if (options.volume != 0 || options.method == MFQ_METHOD_MFD)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "the surface of a polygon or a mesh is fitted by splines and needs no "
                        "volume; leave out the %s",
                        options.volume != 0 ? "volume" : "method");
    const mfq_status status =
        mfq_weights_known_surface(r->nodes, &options, r->count, r->v, r->companion_v, r->report);
    if (!status && r->report)
        r->report->volume = shape->volume;
    return status;
}

static mfq_status check_nodes(const mfq_shape *shape, const mfq_nodes *nodes)
{
    if (mfq_nodes_nz(nodes) <= shape->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few boundary nodes: %" PRId64 "; mfq_nodes_add_boundary() makes them",
                        mfq_nodes_nz(nodes));
    return mfq_check_on_boundary(shape, mfq_nodes_nz(nodes), mfq_nodes_z(nodes));
}

static mfq_status solve_with_facets(const mfq_shape *shape, const request *r, mfq_options options)
{
    const bool order_is_given = options.order > 0 && options.order <= HIGHEST_ORDER;
    mfq_facet_rule rule;
    mfq_status status =
        mfq_facet_rule_create(shape, r->nodes, order_is_given ? options.order : USUAL_ORDER, &rule);
    if (!status) {
        mfq_variants variants = MFQ_VARIANTS_INIT;
        variants.boundary_nodes = rule.nodes;
        variants.boundary_weights = rule.weights.items;
        options.variants = &variants;
        if (options.boundary_measure == 0)
            options.boundary_measure = shape->boundary_measure;
        if (options.volume == 0 && mfq_nodes_ny(r->nodes) > 0)
            options.volume = shape->volume;
        status = mfq_nodes_ny(r->nodes) > 0 ? solve(r, &options) : fit_surface(shape, r, options);
    }
    mfq_facet_rule_release(&rule);
    return status;
}

static mfq_status weights_on(const mfq_shape *shape, const request *r, const mfq_options *given)
{
    if (!shape || !r->nodes)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", shape ? "nodes" : "shape");
    if (mfq_nodes_dim(r->nodes) != shape->dim)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the nodes have %d coordinates, and the shape %d",
                        mfq_nodes_dim(r->nodes), shape->dim);
    if (shape->volume == 0)
        return solve(r, given);

    mfq_options options = MFQ_OPTIONS_INIT;
    mfq_status status = mfq_copy_sized("options", "MFQ_OPTIONS_INIT", given,
                                       offsetof(mfq_options, variants), &options);
    if (!status && options.variants)
        status =
            mfq_fail(MFQ_UNSUPPORTED, "this call has no variants; leave options.variants NULL");
    if (!status)
        status = check_nodes(shape, r->nodes);
    return status ? status : solve_with_facets(shape, r, options);
}

mfq_status mfq_weights_shape(const mfq_shape *shape, const mfq_nodes *nodes,
                             const mfq_options *options, double *w, double *v, mfq_report *report)
{
    return weights_on(shape, &(request){nodes, false, 0, w, v, NULL, NULL, report}, options);
}

mfq_status mfq_weights_shape_companions(const mfq_shape *shape, const mfq_nodes *nodes,
                                        const mfq_options *options, int count, double *w, double *v,
                                        double *companion_w, double *companion_v,
                                        mfq_report *report)
{
    return weights_on(shape, &(request){nodes, true, count, w, v, companion_w, companion_v, report},
                      options);
}
