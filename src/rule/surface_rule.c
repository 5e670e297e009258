#include "rule/surface_rule.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/rim_fields.h"
#include "rule/domain.h"
#include "rule/piece.h"
#include "rule/plan.h"
#include "rule/surface_fit.h"
#include "scheme/stokes.h"
#include "survey/graph/rim.h"
#include "survey/holes.h"
#include "survey/shells.h"
#include "survey/surface/components.h"

/* The size of a weight on the rim, as a share of its length. A small share keeps them even. */
static const double rim_share = 0.3;
/* On more faces than this, QR would take minutes to gain digits beyond the tenth. Unless it is
 * asked for, the equations are then only as firm as Cholesky's method can make them. */
enum { MOST_FACES_FOR_QR = 20000 };
static const double cholesky_softness = 1e-15;

/* The cells are the first guess, and each is corrected in proportion to the root of its area. */
mfq_status mfq_component_set_up(const mfq_call *call, const mfq_cloud *cloud, mfq_piece *piece)
{
    if (call->variants.boundary_weights)
        return mfq_fit_set_up(call, cloud, piece);
    *piece = (mfq_piece){.cloud = cloud,
                         .identity = mfq_stokes(cloud->dim),
                         .size = mfq_alloc(cloud->unknowns, sizeof(double)),
                         .guess = mfq_alloc(cloud->unknowns, sizeof(double))};
    if (!piece->size || !piece->guess)
        return mfq_out_of_memory("scaling the unknowns");
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const bool on_rim = u >= cloud->faces;
        const double measure = on_rim ? mfq_rim_node_of(cloud, u)->length : mfq_face_area(cloud, u);
        const double usual = mfq_power(cloud->spacing[cloud->point_of[u]], cloud->dim - 1 - on_rim);
        piece->size[u] = sqrt(measure * usual) * (on_rim ? rim_share : 1);
        piece->guess[u] = measure / piece->size[u];
    }
    if (cloud->dim > 2 && cloud->faces > MOST_FACES_FOR_QR && call->options.solver != MFQ_SOLVER_QR)
        piece->least_softness = cholesky_softness;
    const int order = call->options.order ? call->options.order : MFQ_DEFAULT_ORDER;
    mfq_fields *gauges = piece->gauges + MFQ_INNER;
    if (mfq_rim_count(cloud) > 0)
        return mfq_place_rim_fields(cloud, order, gauges, piece->anchors.group + MFQ_PARTS);
    const mfq_status status = mfq_inner_sources(cloud, order, gauges);
    mfq_keep_trusted(gauges);
    if (status || gauges->count > 0)
        return status;
    return mfq_fail(MFQ_OPEN_BOUNDARY, "the boundary nodes enclose nothing; give nodes all around "
                                       "the boundary, with outward normals");
}

static mfq_status refuse_inward(const mfq_cloud *cloud, int64_t face)
{
    return mfq_fail(MFQ_INWARD_NORMALS,
                    "the normals point inward on the %s that holds boundary node %" PRId64
                    ", and it is no cavity in another; flip them",
                    cloud->dim == 2 ? "curve" : "surface", cloud->node_of[face]);
}

/* Normals may point inward only on the wall of a cavity. A source in there has no flux through the
 * whole surface, since the outer wall makes up for the inner one. */
static mfq_status check_cavities(const mfq_cloud *cloud)
{
    if (cloud->holes == 0)
        return MFQ_OK;
    mfq_holes voids;
    mfq_status status = mfq_find_holes(cloud, &voids);
    for (int64_t i = 0; !status && i < voids.count; i++) {
        const double *source = voids.deepest[i].centre;
        double flux = 0;
        for (int64_t face = 0; face < cloud->faces; face++)
            flux += mfq_face_area(cloud, face) * mfq_flux_density(cloud, source, face);
        int64_t wall = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(cloud->face_tree, source, 1, &wall, &distance2);
        if (flux < -0.5 && cloud->is_hole[cloud->shell_of[wall]])
            status = refuse_inward(cloud, wall);
    }
    mfq_free(voids.deepest);
    return status;
}

/* `unknown` gives the whole cloud's unknown for each of the component's nodes. */
static void gather(const mfq_cloud *part, const double *part_x, const int64_t *unknown, double *x)
{
    const double rim_unit = mfq_power(part->unit, part->dim - 2);
    for (int64_t j = 0; j < part->faces; j++)
        x[unknown[j]] = part_x[part->z_unknown[j]] * rim_unit * part->unit;
    for (int64_t i = 0; i < mfq_rim_count(part); i++)
        x[unknown[part->faces + i]] = part_x[part->y_unknown[i]] * rim_unit;
}

static mfq_status solve_component(mfq_call *call, const mfq_cloud *cloud,
                                  const mfq_pieces *components, int64_t index, double *x)
{
    const int64_t *unknown = components->unknown + components->start[index];
    mfq_cloud *part = NULL;
    mfq_rule rule = {0};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = mfq_component_cloud(cloud, components, index, &part);
    if (!status)
        status = mfq_piece_rule(call, part, &rule);
    if (!status) {
        mfq_note_rule(part, &rule, &call->report);
        for (int r = 0; r < call->rules; r++)
            gather(part, rule.x + r * part->unknowns, unknown, x + r * cloud->unknowns);
    } else if (status != MFQ_CANCELLED && status != MFQ_OUT_OF_MEMORY &&
               components->start[index + 1] - components->start[index] <
                   components->start[components->count]) {
        mfq_set_message("in the separate component that holds boundary node %" PRId64 ": %s",
                        cloud->node_of[*unknown], mfq_last_error());
    }
    mfq_free(rule.x);
    mfq_cloud_destroy(part);
    return status;
}

mfq_status mfq_surface_rule(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    mfq_pieces components = {0};
    mfq_status status = check_cavities(cloud);
    if (!status)
        status = mfq_list_components(cloud, &components);
    for (int64_t c = 0; c < components.count && !status; c++) {
        const int64_t *start = components.start + c;
        call->job.part_start = (double)start[0] / (double)cloud->unknowns;
        call->job.part_size = (double)(start[1] - start[0]) / (double)cloud->unknowns;
        if (start[1] > start[0])
            status = solve_component(call, cloud, &components, c, x);
    }
    call->report.holes = cloud->holes;
    mfq_pieces_free(&components);
    return status;
}
