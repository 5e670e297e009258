/* The first guess gives each known weight to the faces around it. The equations then make the two
 * rules agree on splines, and less firmly on their fluxes, which jump at edges. */
#include "rule/surface_fit.h"

#include "base/fail.h"
#include "base/memory.h"
#include "rule/domain.h"
#include "rule/piece.h"
#include "rule/plan.h"
#include "scheme/scheme.h"
#include "survey/surface/components.h"

#include <string.h>

enum { SHARERS_PER_DIM = 4, MOST_SHARERS = 64 }; /* the faces that share a known weight */

/* A face whose normal is at right angles to the known one gets exp(-this) of its share. */
static const double normal_affinity = 8;
/* Of a flux's equation. Narrow faces have too few nodes to meet them all, and with more than this
 * they would try, by large weights. */
static const double flux_weight = 2e-3;
/* An oblique face meets several layers of splines, and a thin wall has two faces in them. */
static const double knot_ratio_per_order = 1.6;

static int width_in(int dim)
{
    return dim < MFQ_MAX_DIM ? 1 + dim : 1;
}

/* sum v (g, g normal) is the same for both rules. */
static void describe_sums(const mfq_cloud *cloud, int64_t unknown, double size, mfq_functional *out)
{
    out->value = unknown < cloud->faces ? -size : size;
    for (int k = 0; k + 1 < width_in(cloud->dim); k++)
        out[1 + k].value = flux_weight * out->value * mfq_normal(cloud, unknown)[k];
}

static void share_out(const mfq_cloud *cloud, int sharers, const double *point,
                      const double *normal, double weight, double *area)
{
    int64_t face[MOST_SHARERS + 1];
    double share[MOST_SHARERS + 1];
    const int count = mfq_kdtree_nearest(cloud->face_tree, point, sharers + 1, face, share);
    const double reach2 = 1.1 * share[count - 1] + 1e-300;
    double total = 0;
    for (int i = 0; i < count; i++) {
        const double cosine = mfq_dot(cloud->dim, normal, mfq_normal(cloud, face[i]));
        share[i] = mfq_power(1 - share[i] / reach2, 3) * exp(normal_affinity * (cosine - 1));
        total += share[i];
    }
    for (int i = 0; i < count; i++)
        area[face[i]] += weight * share[i] / total;
}

static void guess_areas(const mfq_call *call, const mfq_cloud *cloud, double *area)
{
    const int dim = cloud->dim;
    const mfq_nodes *known = call->variants.boundary_nodes;
    const int64_t sharers = SHARERS_PER_DIM * (dim - 1) * (1 + cloud->faces / known->nz);
    for (int64_t g = 0; g < known->nz; g++) {
        double point[MFQ_MAX_DIM];
        mfq_move_into_cloud(cloud, 1, known->z + g * dim, point);
        share_out(cloud, (int)mfq_min(sharers, MOST_SHARERS), point, known->normals + g * dim,
                  fabs(call->variants.boundary_weights[g]) / mfq_power(cloud->unit, dim - 1), area);
    }
}

mfq_status mfq_fit_set_up(const mfq_call *call, const mfq_cloud *cloud, mfq_piece *piece)
{
    *piece = (mfq_piece){
        .cloud = cloud,
        .identity = {.width = width_in(cloud->dim), .derivatives = 1, .describe = describe_sums},
        .size = mfq_alloc(cloud->unknowns, sizeof(double)),
        .guess = mfq_alloc(cloud->unknowns, sizeof(double))};
    if (!piece->size || !piece->guess)
        return mfq_out_of_memory("scaling the unknowns");
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const double usual = mfq_power(cloud->spacing[cloud->point_of[u]], cloud->dim - 1);
        piece->size[u] = sqrt(mfq_face_area(cloud, u) * usual);
        piece->guess[u] = mfq_face_area(cloud, u) / piece->size[u];
    }
    return mfq_known_create(call, cloud, &piece->known);
}

/* The faces as the unknowns of a surface that has no faces of its own: those are the known rule's.
 * `room` holds zeros, one for each face and one for each boundary point. */
static mfq_cloud faces_alone(const mfq_call *call, const mfq_cloud *cloud, double *room)
{
    mfq_cloud alone = *cloud;
    alone.is_surface = true;
    alone.gaps = NULL;
    alone.count = cloud->boundary_count;
    alone.unknowns = cloud->faces;
    alone.face_spacing = room;
    alone.spacing = room + cloud->faces;

    double *area = room;
    guess_areas(call, cloud, area);
    const double least = 1e-6 * mfq_tally_weights(cloud->faces, area).sum / (double)cloud->faces;
    const double root = 1.0 / (cloud->dim - 1);
    for (int64_t face = 0; face < cloud->faces; face++) {
        area[face] = fmax(area[face], least);
        alone.spacing[cloud->point_of[face]] += area[face];
        alone.face_spacing[face] = pow(area[face], root);
    }
    for (int64_t i = 0; i < alone.count; i++)
        alone.spacing[i] = pow(alone.spacing[i], root);
    alone.coarse_spacing = mfq_coarse_surface_spacing(&alone);
    alone.faces = alone.boundary_count = alone.crease_faces = 0;
    return alone;
}

static mfq_status fit(mfq_call *call, const mfq_cloud *alone, mfq_rule *rule)
{
    mfq_call own = *call;
    own.as_asked = false;
    own.options.method = MFQ_METHOD_BSP;
    const int order = call->options.order ? call->options.order : MFQ_DEFAULT_ORDER;
    own.variants = (mfq_variants){.knot_ratio = knot_ratio_per_order * order,
                                  .boundary_weights = call->variants.boundary_weights,
                                  .boundary_nodes = call->variants.boundary_nodes};
    const mfq_status status = mfq_piece_rule(&own, alone, rule);
    call->job = own.job;
    call->report = own.report;
    return status;
}

mfq_status mfq_fit_surface(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    if (cloud->dim == 1)
        return mfq_fail(MFQ_UNSUPPORTED, "the ends of an interval have no finer rule; leave "
                                         "variants.boundary_nodes NULL");
    double *room = mfq_calloc(cloud->faces + cloud->boundary_count, sizeof *room);
    if (!room)
        return mfq_out_of_memory("fitting the boundary's weights");
    const mfq_cloud alone = faces_alone(call, cloud, room);
    mfq_rule rule;
    const mfq_status status = fit(call, &alone, &rule);
    if (!status) {
        if (cloud->is_surface) {
            mfq_note_rule(&alone, &rule, &call->report);
            memcpy(cloud->spacing, alone.spacing, (size_t)cloud->count * sizeof *room);
        }
        call->report.self_check = fmax(call->report.self_check, mfq_rule_doubt(&rule));
        for (int r = 0; r < call->rules; r++)
            memcpy(x + r * cloud->unknowns, rule.x + r * cloud->faces,
                   (size_t)cloud->faces * sizeof *x);
    }
    mfq_free(rule.x);
    mfq_free(room);
    return status;
}
