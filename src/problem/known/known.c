#include "problem/known/known.h"

#include "base/sum.h"
#include "problem/choice.h"
#include "problem/domain.h"
#include "problem/known/fit.h"
#include "problem/known/terms.h"
#include "problem/measures.h"
#include "problem/published.h"
#include "problem/tuning.h"
#include "survey/shells.h"

/* Where another rule stands for the boundary, Z need not describe it well. */
static mfq_status split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    const mfq_status status = call->known.nodes ? mfq_find_pieces(survey, pieces)
                                                : mfq_domain_split(call, survey, pieces);
    mfq_pieces_free(pieces);
    *pieces = (mfq_pieces){.count = pieces->count};
    return status;
}

/* For |x|^(2 power), which is the divergence of x |x|^(2 power) / (dim + 2 power). */
static double moment_error(const mfq_piece *piece, const double *x, int power)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    const mfq_known_terms *known = &piece->identity.known;
    const int dim = cloud->dim;
    mfq_sum flux = {0}, sum = {0};
    for (int64_t j = 0; j < known->count; j++) {
        const double *z = known->points + j * dim;
        mfq_add(&flux, known->weights[j] * mfq_dot(dim, z, known->normals + j * dim) *
                           mfq_power(mfq_dot(dim, z, z), power));
    }
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++) {
        const double *y = mfq_position(cloud, u);
        mfq_add(&sum, x[u] * mfq_power(mfq_dot(dim, y, y), power));
    }
    return fabs(mfq_total(sum) * (dim + 2 * power) / mfq_total(flux) - 1);
}

/* The terms of a thin wall's two sides all but cancel, so an identity that is met to 1e-3 of its
 * terms may leave the volume wrong by a fifth. */
static void check(const mfq_piece *piece, mfq_rule *rule)
{
    rule->findings.scale = fmax(moment_error(piece, rule->x, 0), moment_error(piece, rule->x, 1));
}

/* The equations cannot tell whether all known weights are too large by one factor. */
static void check_known_size(mfq_call *call, const mfq_known_terms *known, const mfq_fields *inner)
{
    const int dim = call->nodes->dim;
    const mfq_field *deepest = inner->items;
    for (int64_t i = 1; i < inner->count; i++)
        deepest = inner->items[i].trust > deepest->trust ? inner->items + i : deepest;
    double flux = 0;
    for (int64_t j = 0; j < known->count; j++)
        flux +=
            known->weights[j] * mfq_source_density(dim, deepest->position, known->points + j * dim,
                                                   known->normals + j * dim);
    if (deepest->density && !(fabs(flux - 1) < guess_error))
        mfq_warn(&call->report, MFQ_WARNING_MEASURE,
                 "the known boundary weights are used, but seem %.3g times what they should be",
                 flux);
}

/* With the boundary terms of a mesh known, edges and drilled holes cost BSP nothing. */
static void suit_to_finer_rule(mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    const double share = (double)cloud->boundary_count / (double)cloud->count;
    piece->resolution.softness =
        firmer_if_known *
        (smooth_softness + edge_softness * mfq_power(fmin(1, share / share_in_walls), 10));
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_status status = mfq_domain_piece(call, survey, piece);
    if (!status)
        status = mfq_choose_for_known(call, piece);
    if (!status)
        status = mfq_add_known_terms(call, 1, piece);
    if (!status && call->known.solid)
        status = mfq_add_known_facets(call, piece);
    if (status)
        return status;
    for (int64_t face = 0; face < cloud->faces; face++)
        mfq_guess(piece, face, 0, 0);
    piece->check = check;
    piece->resolution.free_share = 1 - (double)cloud->faces / (double)cloud->unknowns;
    if (call->known.nodes)
        suit_to_finer_rule(piece);
    else if (piece->resolution.softness == smooth_softness)
        piece->resolution.softness *= firmer_if_known;
    if (call->options.boundary_measure == 0) /* which would tell better, and in thin walls too */
        check_known_size(call, &piece->identity.known, piece->normalisation.kind + MFQ_INNER);
    mfq_normalisation_free(&piece->normalisation);
    mfq_apply_variants(call, piece);
    return MFQ_OK;
}

static mfq_status copy_v(const mfq_call *call, const mfq_cloud *cloud, double *x)
{
    for (int r = 0; r < call->rules; r++, x += cloud->unknowns)
        for (int64_t j = 0; j < call->nodes->nz; j++)
            x[cloud->z_unknown[j]] +=
                call->known.weights[j] / mfq_power(cloud->unit, cloud->dim - 1);
    return MFQ_OK;
}

static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    const mfq_status status =
        call->known.nodes ? mfq_fit_faces(call, survey->cloud, x) : copy_v(call, survey->cloud, x);
    return status ? status
                  : mfq_apply_measures(call, survey, "volume", call->options.volume,
                                       MFQ_RESCALE_OWN, x);
}

const mfq_problem mfq_known_problem = {"piece", mfq_domain_survey, split, NULL, set_up, NULL,
                                       finish};
