#include "problem/layers.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/space.h"
#include "local/tuning.h"
#include "problem/tuning.h"

enum { SHORTEST = 4, LONGEST = 256 }; /* in points; the first is also the stencil */

typedef struct line {
    const mfq_cloud *cloud;
    mfq_xyz tip, ahead;
    double least_cosine;
    int count;
    int64_t point[LONGEST];
    double at[LONGEST], end; /* lengths from the wall */
} line;

static mfq_xyz place_of(const mfq_cloud *cloud, int64_t point)
{
    return point_from(cloud->dim, mfq_point(cloud, point));
}

static bool is_ahead(const line *l, int64_t point)
{
    const mfq_xyz step = point_minus(place_of(l->cloud, point), l->tip);
    return l->cloud->y_of_point[point] >= 0 &&
           point_dot(step, l->ahead) > l->least_cosine * point_norm(step);
}

static bool is_interior_ahead(void *context, int64_t index, double unused)
{
    (void)unused;
    return is_ahead(context, ((const line *)context)->cloud->boundary_count + index);
}

static bool is_face_ahead(void *context, int64_t face, double unused)
{
    (void)unused;
    return is_ahead(context, ((const line *)context)->cloud->point_of[face]);
}

/* The nearest point of Y ahead, or -1. */
static int64_t next_point(line *l, double reach)
{
    const mfq_cloud *cloud = l->cloud;
    const int64_t index =
        mfq_kdtree_first(cloud->interior_tree, l->tip.x, reach, is_interior_ahead, l);
    if (index >= 0)
        reach = point_distance(l->tip, place_of(cloud, cloud->boundary_count + index));
    const int64_t face = mfq_kdtree_first(cloud->face_tree, l->tip.x, reach, is_face_ahead, l);
    return face >= 0 ? cloud->point_of[face] : index >= 0 ? cloud->boundary_count + index : -1;
}

/* Up to where its steps are long, or shrink towards another wall, or it has been followed from
 * there. Returns the cosine between the line and the wall's inward normal. */
static double follow(const mfq_survey *survey, int64_t face, const mfq_xyz *followed, line *l)
{
    const mfq_cloud *cloud = l->cloud = survey->cloud;
    const int64_t foot = l->point[0] = cloud->point_of[face];
    l->tip = place_of(cloud, foot);
    l->ahead = point_times(-1, point_from(cloud->dim, mfq_normal(cloud, face)));
    l->least_cosine = steep_cosine;
    l->count = cloud->y_of_point[foot] >= 0;
    l->end = l->at[0] = 0;
    double cosine = 1, reach = thin_step * survey->spacing[foot];
    for (double longest = 0; l->count < LONGEST;) {
        const int64_t next = next_point(l, reach);
        if (next < 0)
            break;
        const mfq_xyz step = point_minus(place_of(cloud, next), l->tip);
        const double length = point_norm(step);
        cosine = longest > 0 ? cosine : point_dot(step, l->ahead) / length;
        l->ahead = point_unit(step);
        if (length > thin_step * survey->spacing[next] || length < 0.9 * longest ||
            fabs(point_dot(followed[next], l->ahead)) > line_cosine) {
            l->end += length / 2;
            break;
        }
        longest = fmax(longest, length);
        reach = line_growth * length;
        l->least_cosine = straight_layer;
        l->tip = place_of(cloud, next);
        l->point[l->count] = next;
        l->at[l->count++] = l->end += length;
    }
    return cosine;
}

/* Each step takes the cubic through the nearest points, and the last half step the last point. */
static void weigh(const line *l, double *weight)
{
    for (int i = 0; i < l->count; i++)
        weight[i] = i < l->count - 1 ? 0 : l->end - l->at[i];
    for (int step = 0; step < l->count; step++) {
        const double from = step ? l->at[step - 1] : 0, length = l->at[step] - from;
        const int first = (int)mfq_max(0, mfq_min(step - 2, l->count - SHORTEST));
        for (int side = -1; side <= 1; side += 2)
            for (int i = first; i < first + SHORTEST; i++) {
                double own = length / 2;
                for (int j = first; j < first + SHORTEST; j++)
                    own *= j == i ? 1
                                  : (from + length * (1 + side / sqrt(3)) / 2 - l->at[j]) /
                                        (l->at[i] - l->at[j]);
                weight[i] += own;
            }
    }
}

/* The line's section starts as the face's tile, and widens evenly so as to keep its volume. */
static bool share_anew(const mfq_survey *survey, const line *l, double section, double *measure)
{
    double weight[LONGEST], volume = 0;
    weigh(l, weight);
    for (int i = 0; i < l->count; i++) {
        volume += survey->voronoi[l->point[i]].volume;
        if (!(weight[i] > 0 && survey->voronoi[l->point[i]].volume > 0))
            return false;
    }
    const double widening = (volume / section - l->end) / mfq_dot(l->count, weight, l->at);
    if (!(fabs(widening * l->end - 1) < 1.8))
        return false;
    for (int i = 0; i < l->count; i++)
        measure[l->cloud->y_of_point[l->point[i]]] *=
            weight[i] * section * (1 + widening * l->at[i]) / survey->voronoi[l->point[i]].volume;
    return true;
}

mfq_status mfq_follow_layers(const mfq_survey *survey, double *measure)
{
    const mfq_cloud *cloud = survey->cloud;
    if (cloud->dim < 2 || cloud->dim > 3)
        return MFQ_OK;
    mfq_xyz *followed =
        mfq_calloc(cloud->count, sizeof *followed); /* the direction of a point's line */
    if (!followed)
        return mfq_out_of_memory("following the layers");
    for (int64_t face = 0; face < cloud->faces; face++) {
        line l;
        const double cosine = follow(survey, face, followed, &l);
        if (l.count < SHORTEST || cloud->left_out[face] ||
            !share_anew(survey, &l, cosine * mfq_face_area(survey, face), measure))
            continue;
        for (int i = 0; i < l.count; i++)
            // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): set up to the count
            followed[l.point[i]] = l.ahead;
    }
    mfq_free(followed);
    return MFQ_OK;
}
