#include "rule/setup.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/beams.h"
#include "flux/measures.h"
#include "flux/parts.h"
#include "rule/plan.h"
#include "rule/sizes.h"

#include <string.h>

/* A known rule whose flux is further from 1 than this has the wrong size. */
static const double known_flux_error = 0.05;

/* The equations cannot tell whether all known weights are too large by one factor. A given measure
 * can, and in thin walls too. */
static void check_known_size(mfq_call *call, const mfq_piece *piece)
{
    if (call->options.boundary_measure > 0)
        return;
    const mfq_fields *inner = piece->gauges + MFQ_INNER;
    const mfq_field *deepest = inner->field;
    for (int64_t i = 1; i < inner->count; i++)
        deepest = inner->field[i].trust > deepest->trust ? inner->field + i : deepest;
    if (!deepest->density)
        return;
    mfq_field source = *deepest;
    source.end = piece->known.cloud.faces;
    const double flux = mfq_flux_of(&piece->known.cloud, &source, piece->known.weights);
    if (!(fabs(flux - 1) < known_flux_error))
        mfq_warn(call, MFQ_WARNING_MEASURE,
                 "the known boundary weights are used, but seem %.3g times what they should be",
                 flux);
}

static mfq_status apply_variants(mfq_call *call, mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->cloud;
    if (call->variants.operators == MFQ_OPERATORS_ELLIPTIC) {
        piece->identity = mfq_elliptic();
        if (cloud->crease_faces > 0)
            mfq_warn(call, MFQ_WARNING_OTHER_METHOD,
                     "the boundary has corners or edges, where the elliptic operators lose their "
                     "order; the divergence suits these nodes better");
    }
    if (call->variants.objective == MFQ_OBJECTIVE_NORM_2)
        mfq_size_by_lambdas(&call->variants, piece);
    if (!call->has_scale_rows)
        return MFQ_OK;
    const mfq_status status =
        mfq_make_scale_rows(call, cloud, piece->size, piece->gauges + MFQ_INNER, &piece->scale);
    if (!status)
        memcpy(piece->guess, piece->scale.rows, (size_t)cloud->unknowns * sizeof *piece->guess);
    return status;
}

static double greatest_radius(const mfq_fields *sources)
{
    double radius = 0;
    for (int64_t i = 0; i < sources->count; i++)
        radius = fmax(radius, sources->field[i].radius);
    return radius;
}

/* Variants are the paper's equations, to which anchors would add. */
static mfq_status place_further_fields(const mfq_call *call, int order, mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->cloud;
    mfq_fields *gauges = piece->gauges;
    mfq_anchors *anchors = &piece->anchors;
    mfq_sheets sheets = {0};
    mfq_status status = mfq_anchor_holes(cloud, anchors);
    if (!status)
        status = mfq_filling_sources(cloud, order, gauges + MFQ_FILLING);
    if (!status)
        status = mfq_find_sheets(cloud, &sheets);
    const double depth =
        fmax(greatest_radius(gauges + MFQ_INNER), greatest_radius(gauges + MFQ_FILLING));
    if (!status)
        status = mfq_find_beams(&sheets, order, depth, gauges + MFQ_BEAMS);
    if (!status && !call->as_asked)
        status = mfq_find_parts(&sheets, gauges + MFQ_INNER, order, anchors->group + MFQ_PARTS);
    if (!status && !call->as_asked)
        status = mfq_anchor_details(cloud, order, anchors);
    if (!status && !call->as_asked && cloud->dim > 1)
        status =
            mfq_add_measures(cloud, piece->boundary, piece->domain, anchors->group + MFQ_MEASURES);
    mfq_sheets_free(&sheets);
    for (int kind = 0; kind < MFQ_GAUGES; kind++)
        mfq_keep_trusted(gauges + kind);
    return status;
}

mfq_status mfq_piece_set_up(mfq_call *call, const mfq_cloud *cloud, mfq_piece *piece)
{
    *piece = (mfq_piece){.cloud = cloud,
                         .identity = mfq_divergence(cloud->dim),
                         .size = mfq_alloc(cloud->unknowns, sizeof(double)),
                         .guess = mfq_alloc(cloud->unknowns, sizeof(double))};
    if (!piece->size || !piece->guess)
        return mfq_out_of_memory("scaling the unknowns");
    const bool is_known = call->variants.boundary_weights;
    mfq_status status = is_known ? mfq_known_create(call, cloud, &piece->known) : MFQ_OK;
    if (status)
        return status;

    mfq_size_by_spacing(piece);
    piece->boundary = mfq_boundary_measure(cloud);
    piece->domain = mfq_domain_measure(cloud);
    const int order = call->options.order ? call->options.order : MFQ_DEFAULT_ORDER;
    status = mfq_inner_sources(cloud, order, piece->gauges + MFQ_INNER);
    if (!status && is_known)
        check_known_size(call, piece);
    else if (!status)
        status = place_further_fields(call, order, piece);
    return status ? status : apply_variants(call, piece);
}

void mfq_piece_free(mfq_piece *piece)
{
    mfq_free(piece->size);
    mfq_free(piece->guess);
    for (int kind = 0; kind < MFQ_GAUGES; kind++)
        mfq_fields_free(piece->gauges + kind);
    mfq_anchors_free(&piece->anchors);
    mfq_free(piece->scale.rows);
    mfq_known_free(&piece->known);
}
