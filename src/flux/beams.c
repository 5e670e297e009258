#include "flux/beams.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/tuning.h"

#include <string.h>

enum {
    TRIED_BEAMS = 64,
    PROFILE_POWER = 6 /* of (1 - r^2): smoother at the rim, but narrower, as it grows */
};

typedef struct aiming {
    const mfq_sheets *sheets;
    mfq_field *beam;
    double least_width;
} aiming;

/* The squared distance of a face from the beam's axis. */
static double offset2(const mfq_cloud *cloud, const mfq_field *beam, int64_t face)
{
    const double *z = mfq_position(cloud, face);
    const double along = mfq_height(cloud->dim, z, beam->position, mfq_normal(cloud, beam->face));
    return fmax(0, mfq_distance2(cloud->dim, z, beam->position) - along * along);
}

static double cosine_to_axis(const mfq_cloud *cloud, const mfq_field *beam, int64_t face)
{
    return mfq_dot(cloud->dim, mfq_normal(cloud, face), mfq_normal(cloud, beam->face));
}

static void beam_density(const mfq_survey *survey, const mfq_field *beam, int count,
                         const int64_t *face, double *density)
{
    const int across = survey->dim - 1;
    double whole = mfq_ball_volume(across) * mfq_power(beam->radius, across);
    for (int k = 1; k <= PROFILE_POWER; k++)
        whole *= k / (k + across / 2.0);
    for (int i = 0; i < count; i++) {
        const double inside =
            1 - offset2(survey->cloud, beam, face[i]) / (beam->radius * beam->radius);
        density[i] = cosine_to_axis(survey->cloud, beam, face[i]) *
                     mfq_power(fmax(inside, 0), PROFILE_POWER) / whole;
    }
}

/* Narrows the beam wherever the sheet ends. */
static bool is_lit(void *context, int64_t face)
{
    const aiming *aim = context;
    const mfq_cloud *cloud = aim->sheets->survey->cloud;
    const double offset = sqrt(offset2(cloud, aim->beam, face));
    if (aim->sheets->at_edge[face] || cosine_to_axis(cloud, aim->beam, face) < steep_cosine)
        aim->beam->radius = fmin(aim->beam->radius, offset);
    return offset < aim->beam->radius && aim->beam->radius > aim->least_width;
}

mfq_status mfq_aim_beam(mfq_sheets *sheets, int64_t face, double depth, int order, mfq_field *beam)
{
    const mfq_survey *survey = sheets->survey;
    *beam = (mfq_field){.density = beam_density,
                        .radius = 2 * survey->cloud->radius,
                        .support = sheets->walked,
                        .face = face,
                        .contact = face,
                        .flux = 1};
    memcpy(beam->position, mfq_position(survey->cloud, face), (size_t)survey->dim * sizeof(double));
    const double spacing = mfq_spacing_at(survey, face);
    aiming aim = {sheets, beam, beam_per_depth * fmax(depth, survey->face_spacing[face])};
    mfq_walk_sheet(sheets, face, is_lit, &aim);
    /* While the beam was still too wide, it may have wound back onto another sheet. */
    beam->end = mfq_walk_sheet(sheets, face, is_lit, &aim);

    /* A sheet that stops short without an edge, for want of nodes, lets much of the beam pass. */
    if (!(mfq_rough_flux(survey, beam) > 0.5)) {
        *beam = (mfq_field){0};
        return MFQ_OK;
    }
    beam->area =
        mfq_ball_volume(survey->dim - 1) * mfq_power(waist * beam->radius, survey->dim - 1);
    beam->error = flux_error * mfq_power(beam_per_depth * spacing / beam->radius, order);
    beam->trust = mfq_power(beam->radius / spacing, order);
    beam->support = mfq_copy(sheets->walked, beam->end, sizeof *beam->support);
    return beam->support ? MFQ_OK : mfq_out_of_memory("placing test fields");
}

mfq_status mfq_find_beams(mfq_sheets *sheets, int order, double depth, mfq_fields *beams)
{
    const mfq_cloud *cloud = sheets->survey->cloud;
    *beams = (mfq_fields){0};
    if (beam_per_depth * depth > cloud->radius)
        return MFQ_OK;
    mfq_status status = mfq_fields_create(TRIED_BEAMS, beams);
    for (int64_t i = 0; i < TRIED_BEAMS && !status; i++) {
        const int64_t face = (2 * i + 1) * cloud->faces / (2 * beams->count);
        status = mfq_aim_beam(sheets, face, depth, order, beams->items + i);
    }
    return status;
}
