#include "scheme/cells/tiles.h"

#include "scheme/cells/tuning.h"
#include "survey/shells.h"

enum { JUDGES = 8 };

static double reach_of(const mfq_survey *survey, int64_t face)
{
    const double spacing = survey->spacing[survey->cloud->point_of[face]];
    return fmin(survey->tiles[face].radius,
                near_spacings * fmax(spacing, survey->tiles[face].width));
}

/* Whether the boundary that a face stands for may meet a box, which may be flat. Yes costs only
 * time, and a wrong no ruins the rule, so the answer is generous. */
static bool may_cut(const mfq_outline *outline, int32_t face, const mfq_bounds *box)
{
    const mfq_survey *survey = outline->survey;
    const double *z = survey->cloud->face_points + face * survey->dim;
    const double *normal = mfq_normal(survey->cloud, face);
    const double radius = reach_of(survey, face), depth = tile_depth * radius;
    double height = 0, thickness = depth;
    for (int k = 0; k < survey->dim; k++) {
        const double half = (box->upper.x[k] - box->lower.x[k]) / 2,
                     offset = box->lower.x[k] + half - z[k];
        const double beyond = fabs(offset) - half - depth;
        if (beyond > 0 &&
            beyond * beyond > mfq_power(tile_reach * radius, 2) * (1 - normal[k] * normal[k]))
            return false;
        height += offset * normal[k];
        thickness += half * fabs(normal[k]);
    }
    return fabs(height) <= thickness && !survey->cloud->left_out[face];
}

/* The nearest faces decide if they agree, and the place lies over them. Beside edges and thin
 * parts they do not, and the winding number must, which is blurred near the boundary. */
static mfq_wetness side_of(const mfq_survey *survey, const mfq_bounds *box)
{
    const mfq_cloud *cloud = survey->cloud;
    double centre[MFQ_MAX_DIM] = {0}, distance2[JUDGES];
    int64_t face[JUDGES];
    bounds_write_centre(box, centre);
    const int count = mfq_kdtree_nearest(cloud->face_tree, centre, JUDGES, face, distance2);
    int behind = 0, before = 0;
    bool is_over = false, is_near = false;
    for (int i = 0; i < count; i++) {
        const double height = mfq_height(cloud->dim, centre, mfq_position(cloud, face[i]),
                                         mfq_normal(cloud, face[i]));
        const double radius = reach_of(survey, face[i]);
        *(height < 0 ? &behind : &before) += !cloud->left_out[face[i]];
        is_over |=
            !cloud->left_out[face[i]] && distance2[i] < 2 * height * height + radius * radius;
        is_near |= distance2[i] < radius * radius;
    }
    if (is_over && behind * before == 0)
        return behind ? MFQ_WET : MFQ_DRY;
    const double winding = mfq_winding_number(survey, centre);
    if (is_near || fabs(winding - 0.5) < rough_flux_error)
        return MFQ_CUT;
    return winding > 0.5 ? MFQ_WET : MFQ_DRY;
}

static mfq_wetness wetness_of(const mfq_outline *outline, const mfq_bounds *box, int64_t count,
                              const int32_t *faces)
{
    (void)faces;
    return count > 0                      ? MFQ_CUT
           : mfq_has_rim(outline->survey) ? MFQ_DRY
                                          : side_of(outline->survey, box);
}

mfq_outline mfq_outline_of_tiles(const mfq_survey *survey)
{
    return (mfq_outline){survey, NULL, survey->cloud->faces, may_cut, wetness_of};
}
