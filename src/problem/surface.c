#include "problem/surface.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sum.h"
#include "check/companions.h"
#include "check/surface.h"
#include "flux/measures.h"
#include "flux/rim_fields.h"
#include "flux/sources.h"
#include "problem/choice.h"
#include "problem/measures.h"
#include "problem/tuning.h"
#include "solve/ridge.h"
#include "survey/faults/opening.h"
#include "survey/holes.h"
#include "survey/shells.h"
#include "survey/surface/components.h"
#include "survey/surface/roughness.h"
#include "survey/surface/surface.h"

/* On more faces than this, QR would take minutes to gain digits beyond the tenth. Unless it is
 * asked for, the equations are then only as firm as Cholesky's method can make them. */
enum { MOST_FACES_FOR_QR = 20000 };

static mfq_status survey_surface(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey)
{
    return mfq_survey_surface(cloud, call->nodes->ny, call->tangents, &call->job, survey);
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
static mfq_status check_cavities(const mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    if (survey->holes == 0)
        return MFQ_OK;
    mfq_holes voids;
    mfq_status status = mfq_find_holes(survey, &voids);
    for (int64_t i = 0; !status && i < voids.count; i++) {
        const double *source = voids.deepest[i].centre;
        double flux = 0;
        for (int64_t face = 0; face < cloud->faces; face++)
            flux += mfq_face_area(survey, face) * mfq_flux_density(cloud, source, face);
        int64_t wall = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(cloud->face_tree, source, 1, &wall, &distance2);
        if (flux < -0.5 && survey->is_hole[survey->shell_of[wall]])
            status = refuse_inward(cloud, wall);
    }
    mfq_free(voids.deepest);
    return status;
}

static mfq_status split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    (void)call;
    mfq_status status = mfq_refuse_surface_faults(survey);
    if (!status)
        status = check_cavities(survey);
    return status ? status : mfq_list_components(survey, pieces);
}

/* The normals of a hole are turned, so that it encloses its inside. */
static mfq_status isolate(mfq_job *job, const mfq_survey *whole, const mfq_pieces *pieces,
                          int64_t index, mfq_cloud *cloud, mfq_survey *survey)
{
    (void)job;
    const int64_t *start = pieces->start + index;
    const mfq_status status =
        mfq_cloud_part(whole->cloud, start[1] - start[0], pieces->unknown + *start,
                       whole->is_hole[index] ? -1 : 1, cloud);
    return status ? status : mfq_survey_component(whole, pieces, index, cloud, survey);
}

static void resolve(mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    const int64_t faces = survey->cloud->faces;
    mfq_resolution *own = &piece->resolution;
    own->knot_ratio = survey->dim > 2 ? surface_knot_ratio : knot_ratio_per_order * piece->order;
    own->most_equations = most_equations_on_surface * survey->useful_unknowns;
    own->softness = surface_softness;
    if (mfq_has_edges(survey) && (double)survey->crease_faces > edged_share * (double)faces)
        own->widening = wider_at_edges;
    if (survey->dim > 2 && faces > MOST_FACES_FOR_QR && piece->solver != MFQ_SOLVER_QR) {
        piece->solver = MFQ_SOLVER_CHOLESKY;
        piece->least_softness = MFQ_CHOLESKY_ROUNDING;
    }
}

/* Sources within a thin sheet are too close to its nodes to fix the scale, and beside any edge the
 * weights tend to shrink. The tiles know the area of each face. */
static mfq_status lean_on_tiles(mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    mfq_field *area = &piece->normalisation.boundary;
    *area = mfq_boundary_measure(survey);
    area->error += piece->roughness +
                   error_at_creases * (double)survey->crease_faces / (double)survey->cloud->faces;
    return mfq_add_measures(survey, *area, (mfq_field){0}, piece->constraints.group + MFQ_MEASURES);
}

static void check(const mfq_piece *piece, mfq_rule *rule)
{
    rule->findings.scale +=
        mfq_check_surface(piece->survey, piece->constraints.group + MFQ_PARTS, rule->x) +
        piece->roughness;
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_status status = mfq_piece_create(&call->options, survey, mfq_stokes(cloud->dim), piece);
    if (status)
        return status;
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const double spacing = survey->spacing[cloud->point_of[u]];
        if (u < cloud->faces)
            mfq_guess(piece, u, mfq_face_area(survey, u), mfq_power(spacing, survey->filled_dim));
        else
            mfq_guess(piece, u, mfq_rim_node_of(survey, u)->length,
                      v_share * v_share * mfq_power(spacing, survey->y_dim));
    }
    const double scatter = mfq_scatter_of_normals(survey);
    piece->roughness = rough_error * scatter * (scatter + 1 / sqrt((double)cloud->faces));
    piece->check = check;
    resolve(piece);
    piece->least_softness = fmax(piece->least_softness, rough_softness * scatter * scatter);
    mfq_choose_for_surface(call, piece);
    mfq_fields *normalisation = piece->normalisation.kind;
    if (mfq_rim_count(cloud) > 0)
        return mfq_place_rim_fields(survey, piece->order, normalisation,
                                    piece->constraints.group + MFQ_PARTS);
    status = mfq_inner_sources(survey, piece->order, normalisation);
    mfq_keep_trusted(normalisation);
    if (!status && mfq_has_edges(survey))
        return lean_on_tiles(piece);
    if (status || normalisation->count > 0)
        return status;
    return mfq_fail(MFQ_OPEN_BOUNDARY, "the boundary nodes enclose nothing; give nodes all around "
                                       "the boundary, with outward normals");
}

/* The flux of x / dim through the shells that have no rim. */
static double enclosed_volume(const mfq_survey *survey, const bool *has_rim, const double *v)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_sum flux = {0};
    for (int64_t face = 0; face < cloud->faces; face++)
        if (!has_rim[survey->shell_of[face]])
            mfq_add(&flux, v[face] * mfq_dot(cloud->dim, mfq_position(cloud, face),
                                             mfq_normal(cloud, face)));
    return mfq_total(flux) * cloud->unit / cloud->dim;
}

static void warn_of_found_rim(mfq_call *call, const mfq_survey *survey)
{
    const mfq_found_rim *rim = call->found_rim;
    const double share = rim->doubt / rim->area;
    call->report.self_check = fmax(call->report.self_check, share);
    mfq_warn(&call->report, MFQ_WARNING_RIM_FOUND,
             survey->dim == 2 ? "%.0f ends were found from the points; each is uncertain by about "
                                "%.1g, and so the length by %.1e of itself"
                              : "a rim of length %.3g was found from the points; its place is "
                                "uncertain by about %.1g, and so the area by %.1e of itself",
             rim->length,
             rim->doubt * mfq_power(survey->cloud->unit, survey->dim - 1) / rim->length, share);
}

/* A given volume is always checked, but rescales only in want of an area and a rim's length. */
static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    bool *has_rim = mfq_calloc(survey->shells, sizeof *has_rim);
    if (!has_rim)
        return mfq_out_of_memory("scaling the rule");
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++)
        has_rim[mfq_shell_of(survey, u)] = true;
    mfq_warn_of_left_out(call, cloud);
    if (call->found_rim) {
        warn_of_found_rim(call, survey);
        mfq_add_rim_doubt(cloud, call->found_rim->doubt, call->rules - 1, x);
    }
    const double volume = call->options.volume;
    mfq_status status =
        mfq_apply_measures(call, survey, "rim length", call->rim_length, MFQ_RESCALE_BOTH, x);
    if (!status)
        status = mfq_check_measure(call, "volume", volume, enclosed_volume(survey, has_rim, x));
    const bool rescales =
        !status && volume > 0 && call->options.boundary_measure + call->rim_length == 0;
    for (double *v = x; rescales && v < x + call->rules * cloud->unknowns; v += cloud->unknowns)
        mfq_multiply(cloud->unknowns, v, volume / enclosed_volume(survey, has_rim, v));
    call->report.volume = enclosed_volume(survey, has_rim, x);
    mfq_free(has_rim);
    return status;
}

const mfq_problem mfq_surface_problem = {"component", survey_surface, split, isolate,
                                         set_up,      NULL,           finish};
