#include "api/call.h"

#include "api/routes.h"
#include "base/sized.h"
#include "base/threads.h"
#include "hats/hats.h"
#include "mesh/mesh_rule.h"
#include "mesh/mesh_shape.h"
#include "nodes/sides.h"
#include "shape/given.h"

enum { NODES_PER_THREAD = 1000 }; /* with fewer, waking a thread costs more than it gains */

static mfq_status solve_bare(mfq_call *call, mfq_outputs out)
{
    return call->nodes->ny > 0 ? mfq_solve_domain(call, out)
                               : mfq_solve_surface(call, NULL, false, out);
}

/* The paper's methods take the vertices as bare nodes, and the boundary as they take any shape's. A
 * shape has no cracks, and a surface alone needs none. */
static mfq_status solve_on_mesh(mfq_call *call, bool is_flat, mfq_outputs out)
{
    const mfq_meshed *mesh = call->nodes->mesh;
    if (!call->options.method || call->options.method == MFQ_METHOD_CELLS)
        return mfq_solve_mesh(call, is_flat, out);
    if (!mfq_is_solid(mesh) && !mesh->is_closed)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "MFD and BSP need a mesh that is solid or closed; leave the method open");
    if (!is_flat && (mesh->may_touch || call->nodes->ny == 0))
        return solve_bare(call, out);
    mfq_shape *shape = NULL;
    mfq_status status = (is_flat ? mfq_shape_of_facets : mfq_shape_over_facets)(mesh, &shape);
    if (!status)
        status = mfq_solve_with_facets(call, shape, out);
    mfq_shape_destroy(shape);
    return status;
}

static mfq_status solve_on_shape(mfq_call *call, const mfq_shape *shape, mfq_outputs out)
{
    const mfq_nodes *nodes = call->nodes;
    if (nodes->mesh && nodes->mesh->print == shape->mesh_print)
        return solve_on_mesh(call, true, out);
    const mfq_status status = mfq_check_on_boundary(shape, nodes->nz, nodes->z);
    return status ? status : mfq_solve_with_facets(call, shape, out);
}

static bool has_facets(const mfq_errand *errand)
{
    return errand->shape && mfq_has_facet_rule(errand->shape);
}

static mfq_status solve(mfq_call *call, const mfq_errand *errand, mfq_outputs out)
{
    const mfq_meshed *mesh = call->nodes->mesh;
    if (errand->block)
        return mfq_solve_by_hats(call, errand->block, out);
    if (errand->subject == MFQ_FOR_OPEN_SURFACE || errand->subject == MFQ_FOR_SCAN)
        return mfq_solve_surface(call, errand->rim, errand->subject == MFQ_FOR_SCAN, out);
    if (has_facets(errand))
        return solve_on_shape(call, errand->shape, out);
    return mesh && !errand->shape && !call->options.variants
               ? solve_on_mesh(call, mesh->is_flat, out)
               : solve_bare(call, out);
}

static mfq_status check_errand(const mfq_call *call, const mfq_errand *errand)
{
    const mfq_nodes *nodes = call->nodes;
    const bool has_sides = mfq_has_sides(&call->options);
    if (errand->shape && nodes->dim != errand->shape->dim)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the nodes have %d coordinates, and the shape %d",
                        nodes->dim, errand->shape->dim);
    if (errand->subject == MFQ_FOR_DOMAIN && nodes->ny == 0 && !nodes->mesh)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        has_sides ? "sides and periods need nodes in Y"
                                  : "there are no nodes in Y; for weights on a surface alone, call "
                                    "mfq_weights_surface()");
    const bool is_bare_domain = nodes->ny > 0 && !has_facets(errand);
    if (call->options.variants && !is_bare_domain)
        return mfq_refuse_variants();
    if (has_sides && (!is_bare_domain || nodes->mesh || call->options.variants))
        return mfq_fail(MFQ_UNSUPPORTED,
                        "sides and periods are for the nodes of a domain, without a mesh, a shape "
                        "or variants; leave them out");
    return MFQ_OK;
}

static int choose_threads(const mfq_call *call)
{
    const int wanted = call->options.threads ? call->options.threads : mfq_default_threads();
    const int64_t useful = mfq_max(1, (call->nodes->ny + call->nodes->nz) / NODES_PER_THREAD);
    return (int)mfq_min(wanted, useful);
}

static void note_times(const double *seconds, mfq_report *own)
{
    own->seconds_nodes = seconds[MFQ_PHASE_NODES];
    own->seconds_scheme = seconds[MFQ_PHASE_SCHEME];
    own->seconds_ordering = seconds[MFQ_PHASE_ORDERING];
    own->seconds_assembly = seconds[MFQ_PHASE_ASSEMBLY];
    own->seconds_factor = seconds[MFQ_PHASE_FACTOR];
    own->seconds_solve = seconds[MFQ_PHASE_SOLVE];
    own->seconds_check = seconds[MFQ_PHASE_CHECK];
    for (int phase = 0; phase < MFQ_PHASES; phase++)
        own->seconds_total += seconds[phase];
}

mfq_status mfq_run(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                   mfq_outputs out)
{
    if (!nodes)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "nodes is NULL; make a set with mfq_nodes_create()");
    mfq_nodes used = *nodes;
    used.ny = errand.subject == MFQ_FOR_ANY || errand.subject == MFQ_FOR_DOMAIN ? used.ny : 0;
    mfq_call call = {.nodes = &used,
                     .variants = MFQ_VARIANTS_INIT,
                     .rules = 1 + errand.companions,
                     .team = used.ny > 0 ? errand.team : NULL,
                     .peers = errand.block ? errand.block->peers : errand.peers,
                     .report = MFQ_REPORT_INIT};
    mfq_status status = mfq_read_options(options, out.report, &call.options);
    if (!status)
        status = mfq_copy_in("variants", MFQ_VARIANTS, call.options.variants, &call.variants);
    if (status || (status = check_errand(&call, &errand)))
        return status;
    call.options.method = errand.method ? errand.method : call.options.method;
    call.known =
        (mfq_known_rule){call.variants.boundary_nodes, call.variants.boundary_weights, NULL};
    call.job = mfq_job_start(&call.options);
    if (has_facets(&errand) && errand.shape->is_mended)
        mfq_warn(&call.report, MFQ_WARNING_MENDED, "%s", errand.shape->warning);
    if (*nodes->note)
        mfq_warn(&call.report, MFQ_WARNING_MENDED, "%s", nodes->note);

    /* The ranks of a team have agreed on their threads, and can fail only together. */
    mfq_lease lease;
    status =
        mfq_lease_threads(choose_threads(&call), call.team, call.team ? NULL : &call.job, &lease);
    if (status)
        return status;
    call.report.threads = lease.threads;
    status = solve(&call, &errand, out);
    mfq_return_threads(&lease);

    note_times(call.job.seconds, &call.report);
    if (!status && out.report)
        mfq_copy_fields(&call.report, out.report);
    return status;
}
