#include "problem/sizes.h"

#include "problem/layers.h"
#include "problem/tuning.h"

/* The point at the same place on the other side of a crack, if both are in Y; or -1. */
static int64_t twin_of(const mfq_cloud *cloud, int64_t point)
{
    for (int64_t twin = point - 1; twin <= point + 1; twin += 2)
        if (0 <= twin && twin < cloud->boundary_count && cloud->y_of_point[twin] >= 0 &&
            mfq_distance2(cloud->dim, mfq_point(cloud, twin), mfq_point(cloud, point)) == 0)
            return twin;
    return -1;
}

/* What a tile of the usual size would measure there, less the stiffness. */
static double usual_area(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    const double spacing = survey->spacing[survey->cloud->point_of[face]];
    const double thickness = survey->thickness[survey->cloud->point_of[face]] / spacing;
    double area = mfq_power(spacing, survey->dim - 1);
    if (tile->behind < 0) /* on the rim, if it is a wall */
        area *= fmin(1, thickness);
    if (thickness < one_layer)
        area *= stiffness;
    if (tile->across >= 0 &&
        mfq_gap_between(survey->cloud, face, tile->across) < narrow_crack * spacing)
        area *= stiffness * stiffness;
    return area;
}

mfq_status mfq_size_by_spacing(mfq_piece *piece)
{
    const mfq_survey *survey = piece->survey;
    const mfq_cloud *cloud = survey->cloud;
    const double share = mfq_has_edges(survey) ? 2 * v_share : v_share;
    for (int64_t u = 0; u < cloud->unknowns; u++)
        piece->guess[u] = mfq_measure_of(survey, u);
    if (mfq_follow_layers(survey, piece->guess))
        return MFQ_OUT_OF_MEMORY;
    int64_t thin = 0;
    for (int64_t i = cloud->boundary_count; i < cloud->count; i++)
        thin += survey->voronoi[i].volume <
                layer_volume * mfq_power(spacing_per_width * survey->voronoi[i].width, survey->dim);
    piece->has_layers = (survey->dim == 2 || survey->dim == 3) && 10 * thin > cloud->count;
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const int64_t point = cloud->point_of[u];
        const double spacing = survey->spacing[point];
        double measure = piece->guess[u];
        double usual = 0;
        if (u >= cloud->faces)
            usual = mfq_power(spacing, survey->dim - 1) * fmin(spacing, survey->thickness[point]);
        else
            usual = share * share * usual_area(survey, u);

        /* Nothing tells which of the two is on which side, so they weigh the same. */
        const int64_t twin = u < cloud->faces ? -1 : twin_of(cloud, point);
        if (twin >= 0) {
            measure = (measure + survey->voronoi[twin].volume) / 2;
            usual *= stiffness * stiffness;
        }
        if (u >= cloud->faces)
            usual *= fmin(1, mfq_thinness(survey, u, measure) / thin_share);
        mfq_guess(piece, u, measure, usual);
    }
    return MFQ_OK;
}
