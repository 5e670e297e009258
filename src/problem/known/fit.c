#include "problem/known/fit.h"

#include "base/fail.h"
#include "base/memory.h"
#include "problem/choice.h"
#include "problem/known/terms.h"
#include "problem/measures.h"
#include "problem/tuning.h"
#include "rule/search.h"
#include "survey/surface/surface.h"

enum { SHARERS_PER_DIM = 4, MOST_SHARERS = 64 }; /* the faces that share a known weight */

/* sum v (g, g normal) is the same for both rules. In four dimensions there is no room for that. */
static void describe_sums(int dim, const double *normal, double size, mfq_functional *out)
{
    out->value = size;
    for (int k = 0; k < dim && dim < MFQ_MAX_DIM; k++)
        out[1 + k].value = flux_weight * size * normal[k];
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
    const mfq_nodes *known = call->known.nodes;
    const int64_t sharers = SHARERS_PER_DIM * (dim - 1) * (1 + cloud->faces / known->nz);
    for (int64_t g = 0; g < known->nz; g++) {
        double point[MFQ_MAX_DIM];
        mfq_move_into_cloud(cloud, 1, known->z + g * dim, point);
        share_out(cloud, (int)mfq_min(sharers, MOST_SHARERS), point, known->normals + g * dim,
                  fabs(call->known.weights[g]) / mfq_power(cloud->unit, dim - 1), area);
    }
}

/* The spacings follow from those areas, so the nodes need no other survey. */
static mfq_status survey_faces(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey)
{
    const mfq_status status = mfq_begin_surface_survey(cloud, survey);
    if (status)
        return status;
    double *area = survey->face_spacing;
    guess_areas(call, cloud, area);
    const double least = 1e-6 * mfq_tally_weights(cloud->faces, area).sum / (double)cloud->faces;
    for (int64_t face = 0; face < cloud->faces; face++) {
        survey->spacing[cloud->point_of[face]] += fmax(area[face], least);
        survey->face_spacing[face] = pow(fmax(area[face], least), 1.0 / survey->filled_dim);
    }
    for (int64_t i = 0; i < cloud->count; i++)
        survey->spacing[i] = pow(survey->spacing[i], 1.0 / survey->filled_dim);
    mfq_sum_up_surface(survey);
    return MFQ_OK;
}

static mfq_status keep_whole(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    (void)call, (void)survey;
    *pieces = (mfq_pieces){.count = 1};
    return MFQ_OK;
}

static void check(const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_known_terms *known = &piece->identity.known;
    const double area = -mfq_tally_weights(known->count, known->weights).sum;
    rule->findings.scale =
        fabs(mfq_tally_weights(piece->survey->cloud->faces, rule->x).sum / area - 1);
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_operator sums = {.width = cloud->dim < MFQ_MAX_DIM ? 1 + cloud->dim : 1,
                               .derivatives = 1,
                               .on_face = describe_sums};
    const mfq_status status = mfq_piece_create(&call->options, survey, sums, piece);
    if (status)
        return status;
    for (int64_t face = 0; face < cloud->faces; face++)
        mfq_guess(piece, face, mfq_face_area(survey, face),
                  mfq_power(survey->spacing[cloud->point_of[face]], survey->filled_dim));
    piece->check = check;
    mfq_choose_for_fit(call, piece);
    piece->resolution.knot_ratio = knot_ratio_per_order * piece->order;
    piece->resolution.softness = firmer_if_known * surface_softness;
    return mfq_add_known_terms(call, -1, piece);
}

static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    return mfq_apply_measures(call, survey, NULL, 0, MFQ_RESCALE_OWN, x);
}

const mfq_problem mfq_fit_problem = {"piece", survey_faces, keep_whole, NULL, set_up, NULL, finish};

mfq_status mfq_fit_faces(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    if (cloud->dim == 1)
        return mfq_fail(MFQ_UNSUPPORTED, "the ends of an interval have no finer rule; leave "
                                         "variants.boundary_nodes NULL");
    mfq_nodes z = *call->nodes;
    z.ny = 0;
    mfq_cloud faces;
    mfq_survey survey = {0};
    mfq_piece piece = {0};
    mfq_rule rule = {0};
    mfq_status status = mfq_cloud_create(&z, &faces);
    if (!status)
        status = survey_faces(call, &faces, &survey);
    if (!status)
        status = set_up(call, &survey, &piece);
    if (!status)
        status = mfq_find_rule(call, &piece, &rule);
    for (int r = 0; r < call->rules && !status; r++)
        for (int64_t j = 0; j < z.nz; j++)
            x[r * cloud->unknowns + cloud->z_unknown[j]] =
                rule.x[r * faces.faces + faces.z_unknown[j]] *
                mfq_power(faces.unit / cloud->unit, cloud->dim - 1);
    call->report.self_check = fmax(call->report.self_check, rule.self_check);
    mfq_free(rule.x);
    mfq_piece_free(&piece);
    mfq_survey_free(&survey);
    mfq_cloud_free(&faces);
    return status;
}
