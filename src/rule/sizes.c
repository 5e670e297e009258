#include "rule/sizes.h"

#include "survey/graph/graph.h"
#include "survey/spacing.h"

#include <string.h>

/* The size of a v, as a share of its face's area. A small share makes v nearly uniform, and leaves
 * it to w to meet the equations. Beside edges v must bend, and large w would have to force it. */
static const double boundary_share = 0.3;
static const double boundary_share_at_edges = 0.6;
/* The equations see only the difference of the v on the two sides of a crack or a thin wall. The
 * tiles know their sum better, so within these widths, in spacings, a change costs more. */
static const double narrow_crack = 0.5, crack_stiffness = 1e-4;
static const double thin_wall = 1.25, wall_stiffness = 1e-2;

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
static double usual_area(const mfq_cloud *cloud, int64_t face)
{
    const mfq_tile *tile = cloud->tiles + face;
    const double spacing = cloud->spacing[cloud->point_of[face]];
    const double thickness = cloud->thickness[cloud->point_of[face]] / spacing;
    double area = mfq_power(spacing, cloud->dim - 1);
    if (tile->behind < 0) /* on the rim, if it is a wall */
        area *= fmin(1, thickness);
    if (thickness < thin_wall)
        area *= wall_stiffness;
    if (tile->across >= 0 && mfq_gap_between(cloud, face, tile->across) < narrow_crack * spacing)
        area *= crack_stiffness;
    return area;
}

/* The first guess is the tiles' areas and the cells' volumes. The size of an unknown lies midway
 * between that and the usual one, so that a node in a crowd may take more than its own cell. */
void mfq_size_by_spacing(mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->cloud;
    const double share = mfq_has_edges(cloud) ? boundary_share_at_edges : boundary_share;
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const int64_t point = cloud->point_of[u];
        const double spacing = cloud->spacing[point];
        double measure = mfq_measure_of(cloud, u);
        double usual = 0;
        if (u >= cloud->faces)
            usual = mfq_power(spacing, cloud->dim - 1) * fmin(spacing, cloud->thickness[point]);
        else if (!piece->known.weights)
            usual = share * share * usual_area(cloud, u);

        /* Nothing tells which of the two is on which side, so they weigh the same. */
        const int64_t twin = u < cloud->faces ? -1 : twin_of(cloud, point);
        if (twin >= 0) {
            measure = (measure + cloud->cells[twin].volume) / 2;
            usual *= crack_stiffness;
        }
        piece->size[u] = measure > 0 ? sqrt(usual * measure) : 0;
        piece->guess[u] = piece->size[u] > 0 ? measure / piece->size[u] : 0;
    }
}

/* The norm of weight / size becomes the user's, in the user's units, but for a common factor. The
 * copies of a node share its weight, which makes it cheaper. */
void mfq_size_by_lambdas(const mfq_variants *variants, mfq_piece *piece)
{
    const mfq_cloud *cloud = piece->cloud;
    const double w_size = mfq_power(cloud->coarse_spacing, cloud->dim);
    const double v_size = w_size * cloud->unit * sqrt(variants->lambda_w / variants->lambda_v);
    for (int64_t u = 0; u < cloud->unknowns; u++)
        if (piece->size[u] > 0)
            piece->size[u] = (u < cloud->faces ? v_size : w_size) * sqrt(cloud->copies[u]);
    memset(piece->guess, 0, (size_t)cloud->unknowns * sizeof *piece->guess);

    /* That factor is lambda_w (w_size unit^d)^2, and L'w - B'v has the unit^(d - derivatives). */
    if (variants->penalty > 0)
        piece->slack = variants->lambda_w / variants->penalty *
                       mfq_power(w_size * mfq_power(cloud->unit, piece->identity.derivatives), 2);
}
