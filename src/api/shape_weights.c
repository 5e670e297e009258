#include "api/shape_weights.h"

#include "api/surface.h"
#include "base/fail.h"
#include "mesh/mesh_shape.h"
#include "problem/known/fit.h"
#include "shape/facets/facet_rule.h"
#include "shape/given.h"

#include <mfquad/generate.h>
#include <mfquad/surface.h>

/* The arguments that pass through to the weight calls. */
typedef struct request {
    const mfq_nodes *nodes;
    mfq_errand errand;
    mfq_outputs out;
} request;

static mfq_status solve(const request *r, const mfq_options *options)
{
    return r->nodes->ny > 0
               ? mfq_run(r->nodes, options, r->errand, r->out)
               : mfq_run_surface(r->nodes, NULL, options, r->errand.companions, r->out);
}

static mfq_status fit_surface(double volume, request r, mfq_options options)
{
    if (options.volume != 0 || options.method == MFQ_METHOD_MFD)
        return mfq_fail(
            MFQ_UNSUPPORTED,
            "the surface of a polygon or a mesh is fitted by splines or cells and needs no "
            "volume; leave out the %s",
            options.volume != 0 ? "volume" : "method");
    r.errand.problem = &mfq_fit_problem;
    const mfq_status status = mfq_run(r.nodes, &options, r.errand, r.out);
    if (!status && r.out.report)
        r.out.report->volume = volume;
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

static mfq_status solve_with_facets(const mfq_shape *shape, request r, mfq_options options)
{
    mfq_facet_rule rule;
    mfq_status status = mfq_facet_rule_create(
        shape, r.nodes, options.order ? options.order : MFQ_DEFAULT_ORDER, &rule);
    if (!status) {
        mfq_variants variants = MFQ_VARIANTS_INIT;
        variants.boundary_nodes = rule.nodes;
        variants.boundary_weights = rule.weights.items;
        options.variants = &variants;
        const bool is_curved = shape->kind->lift;
        const double volume = is_curved ? rule.volume : shape->volume;
        if (options.boundary_measure == 0)
            options.boundary_measure = is_curved ? rule.area : shape->boundary_measure;
        if (options.volume == 0 && r.nodes->ny > 0)
            options.volume = volume;
        r.errand.solid = &rule.solid;
        r.errand.mended = shape->is_mended ? shape->warning : NULL;
        status = r.nodes->ny > 0 ? mfq_run(r.nodes, &options, r.errand, r.out)
                                 : fit_surface(volume, r, options);
    }
    mfq_facet_rule_release(&rule);
    return status;
}

/* The paper's methods take the vertices as bare nodes, and the boundary as they take any shape's. A
 * shape has no cracks, and a surface alone needs none. */
static mfq_status solve_on_mesh(request r, bool is_flat, const mfq_options *options)
{
    const mfq_method method = r.errand.method ? r.errand.method : options->method;
    r.errand.is_on_mesh = method == MFQ_METHOD_AUTO || method == MFQ_METHOD_CELLS;
    r.errand.is_flat = is_flat;
    if (r.errand.is_on_mesh)
        return mfq_run(r.nodes, options, r.errand, r.out);
    if (!mfq_is_solid(r.nodes->mesh) && !r.nodes->mesh->is_closed)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "MFD and BSP need a mesh that is solid or closed; leave the method open");
    if (!is_flat && (r.nodes->mesh->may_touch || r.nodes->ny == 0))
        return solve(&r, options);
    mfq_shape *shape = NULL;
    mfq_status status =
        (is_flat ? mfq_shape_of_facets : mfq_shape_over_facets)(r.nodes->mesh, &shape);
    if (!status)
        status = solve_with_facets(shape, r, *options);
    mfq_shape_destroy(shape);
    return status;
}

mfq_status mfq_run_nodes(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                         mfq_outputs out)
{
    mfq_options own;
    const mfq_status status =
        nodes ? mfq_read_options(options, out.report, &own) : mfq_check_nodes(nodes);
    if (status || !nodes)
        return status;
    const request r = {nodes, errand, out};
    return nodes->mesh && !own.variants ? solve_on_mesh(r, nodes->mesh->is_flat, &own)
                                        : solve(&r, &own);
}

static mfq_status weights_on(const mfq_shape *shape, const request *r, const mfq_options *given)
{
    if (!shape || !r->nodes)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", shape ? "nodes" : "shape");
    if (mfq_nodes_dim(r->nodes) != shape->dim)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the nodes have %d coordinates, and the shape %d",
                        mfq_nodes_dim(r->nodes), shape->dim);

    mfq_options options;
    mfq_status status = mfq_read_options(given, r->out.report, &options);
    if (!status && !mfq_has_facet_rule(shape))
        return solve(r, &options);
    if (!status && options.variants)
        status = mfq_refuse_variants();
    if (!status && r->nodes->mesh && r->nodes->mesh->print == shape->mesh_print)
        return solve_on_mesh(*r, true, &options);
    if (!status)
        status = check_nodes(shape, r->nodes);
    return status ? status : solve_with_facets(shape, *r, options);
}

mfq_status mfq_weights_shape(const mfq_shape *shape, const mfq_nodes *nodes,
                             const mfq_options *options, double *w, double *v, mfq_report *report)
{
    return weights_on(shape, &(request){nodes, {0}, {w, v, .report = report}}, options);
}

mfq_status mfq_weights_shape_companions(const mfq_shape *shape, const mfq_nodes *nodes,
                                        const mfq_options *options, int count, double *w, double *v,
                                        double *companion_w, double *companion_v,
                                        mfq_report *report)
{
    if (mfq_check_companions(count))
        return MFQ_INVALID_ARGUMENT;
    return weights_on(
        shape, &(request){nodes, {.companions = count}, {w, v, companion_w, companion_v, report}},
        options);
}
