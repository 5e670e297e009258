#include "problem/domain.h"

#include "check/domain.h"
#include "flux/beams.h"
#include "flux/measures.h"
#include "flux/parts.h"
#include "problem/choice.h"
#include "problem/measures.h"
#include "problem/sizes.h"
#include "problem/tuning.h"
#include "survey/domain.h"
#include "survey/faults/faults.h"
#include "survey/faults/searches.h"

/* A solid whose facets give the moments needs no sight through its gaps, unless MFD is to serve. */
mfq_status mfq_domain_survey(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey)
{
    const bool is_known =
        call->known.solid && cloud->dim == 3 && call->options.method != MFQ_METHOD_MFD;
    return mfq_survey_domain(cloud, !is_known, &call->job, survey);
}

mfq_status mfq_domain_split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    (void)call;
    const mfq_status status = mfq_refuse_faults(survey, false);
    return status ? status : mfq_find_pieces(survey, pieces);
}

static mfq_status isolate(mfq_job *job, const mfq_survey *whole, const mfq_pieces *pieces,
                          int64_t index, mfq_cloud *cloud, mfq_survey *survey)
{
    const int64_t *start = pieces->start + index;
    const mfq_status status =
        mfq_cloud_part(whole->cloud, start[1] - start[0], pieces->unknown + *start, 1, cloud);
    return status ? status : mfq_survey_domain(cloud, true, job, survey);
}

/* The first guess meets no equation, so its own errors count. */
static void check(const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_normalisation *normalisation = &piece->normalisation;
    if (rule->plan.order == MFQ_GUESS_ORDER)
        rule->findings.discord = (normalisation->boundary.error + normalisation->domain.error) / 2;
    else
        rule->poor_point =
            mfq_check_domain(piece->survey, normalisation, piece->constraints.group + MFQ_MEASURES,
                             rule->x, &rule->findings);
}

mfq_status mfq_domain_piece(const mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    const mfq_status status =
        mfq_piece_create(&call->options, survey, mfq_divergence(survey->dim), piece);
    if (status || mfq_size_by_spacing(piece))
        return status ? status : MFQ_OUT_OF_MEMORY;
    piece->check = check;
    piece->has_slot = survey->has_slot;
    mfq_resolution *own = &piece->resolution;
    own->has_wide_stencils = own->fits_knots = true;
    own->knot_ratio = domain_knot_ratio;
    own->most_equations =
        fmin(survey->useful_unknowns, most_equations * (double)survey->cloud->unknowns);
    /* Most knot cells are slivers beside edges, and in four dimensions. */
    own->softness = mfq_has_edges(survey) || survey->dim > 3 ? edge_softness : smooth_softness;
    return mfq_inner_sources(survey, piece->order, piece->normalisation.kind + MFQ_INNER);
}

static double greatest_radius(const mfq_fields *sources)
{
    double radius = 0;
    for (int64_t i = 0; i < sources->count; i++)
        radius = fmax(radius, sources->items[i].radius);
    return radius;
}

mfq_status mfq_place_test_fields(mfq_piece *piece, bool with_all_constraints)
{
    const mfq_survey *survey = piece->survey;
    const int order = piece->order;
    mfq_normalisation *normalisation = &piece->normalisation;
    mfq_fields *inner = normalisation->kind + MFQ_INNER,
               *filling = normalisation->kind + MFQ_FILLING;
    mfq_fields *constraints = piece->constraints.group;
    normalisation->boundary = mfq_boundary_measure(survey);
    normalisation->domain = mfq_domain_measure(survey);
    mfq_sheets sheets = {0};
    mfq_status status = mfq_constrain_holes(survey, &piece->constraints);
    if (!status)
        status = mfq_filling_sources(survey, order, filling);
    if (!status)
        status = mfq_find_sheets(survey, &sheets);
    if (!status)
        status =
            mfq_find_beams(&sheets, order, fmax(greatest_radius(inner), greatest_radius(filling)),
                           normalisation->kind + MFQ_BEAMS);
    if (!status && with_all_constraints)
        status = mfq_find_parts(&sheets, inner, order, constraints + MFQ_PARTS);
    if (!status && with_all_constraints)
        status = mfq_constrain_details(survey, order, &piece->constraints);
    if (!status && with_all_constraints && survey->dim > 1)
        status = mfq_add_measures(survey, normalisation->boundary, normalisation->domain,
                                  constraints + MFQ_MEASURES);
    mfq_sheets_free(&sheets);
    for (int kind = 0; kind < MFQ_SCALE_KINDS; kind++)
        mfq_keep_trusted(normalisation->kind + kind);
    return status;
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    mfq_status status = mfq_domain_piece(call, survey, piece);
    if (!status)
        status = mfq_choose_for_domain(call, NULL, piece);
    if (!call->options.order)
        piece->least_order = MFQ_GUESS_ORDER;
    return status ? status : mfq_place_test_fields(piece, true);
}

mfq_status mfq_domain_explain(const mfq_survey *survey)
{
    const mfq_status cause = mfq_refuse_faults(survey, true);
    return cause ? cause : MFQ_NO_RULE;
}

/* Such nodes may well be meant for all that their boundary encloses. */
static void warn_of_hollow(mfq_call *call, const mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_hollow hollow = mfq_find_hollow(survey);
    if (hollow.point < 0)
        return;
    const mfq_xyz centre =
        point_step(point_from(3, cloud->origin), cloud->unit, point_from(3, hollow.centre));
    mfq_warn(&call->report, MFQ_WARNING_INACCURATE,
             "the nodes leave a void around %s, %.2g wide, which counts as part of the domain; if "
             "it is empty, give its boundary",
             point_text(cloud->dim, centre).text, 2 * cloud->unit * hollow.radius);
}

static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    warn_of_hollow(call, survey);
    mfq_warn_of_left_out(call, survey->cloud);
    return mfq_apply_measures(call, survey, "volume", call->options.volume, MFQ_RESCALE_BOTH, x);
}

const mfq_problem mfq_domain_problem = {
    "piece", mfq_domain_survey, mfq_domain_split, isolate, set_up, mfq_domain_explain, finish};
