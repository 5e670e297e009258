/* A Voronoi cell that is far longer than those around it are wide reaches into a void.
 * Stretched nodes have long ones too, but those are as long on both sides of their node. */
#include "survey/faults/searches.h"
#include "survey/shells.h"
#include "survey/tuning.h"
#include "survey/voronoi.h"

#include <string.h>

typedef struct widths {
    const mfq_survey *survey;
    double enough;
    bool found;
} widths;

static bool is_narrow_cell(void *context, int64_t index, double unused)
{
    (void)unused;
    widths *around = context;
    around->found |= around->survey->voronoi[around->survey->cloud->boundary_count + index].width >
                     around->enough;
    return !around->found;
}

static bool is_narrow_tile(void *context, int64_t face, double unused)
{
    (void)unused;
    widths *around = context;
    around->found |= around->survey->tiles[face].width > around->enough;
    return !around->found;
}

static bool is_large(const mfq_survey *survey, const double *centre, double radius, double large)
{
    widths around = {survey, radius / large, false};
    mfq_kdtree_visit_ball(survey->cloud->interior_tree, centre, overreach * radius, is_narrow_cell,
                          &around);
    if (!around.found)
        mfq_kdtree_visit_ball(survey->cloud->face_tree, centre, overreach * radius, is_narrow_tile,
                              &around);
    return !around.found;
}

static double distance_to_nodes(const mfq_cloud *cloud, const double *x)
{
    int64_t nearest = 0;
    double to_face = INFINITY;
    double to_interior = INFINITY;
    mfq_kdtree_nearest(cloud->face_tree, x, 1, &nearest, &to_face);
    mfq_kdtree_nearest(cloud->interior_tree, x, 1, &nearest, &to_interior);
    return sqrt(fmin(to_face, to_interior));
}

/* The largest empty ball on the way to the Voronoi cell's farthest corner, which may lie on a wall.
 * A Voronoi cell at the edge of a fine patch is cut short, so the way goes on while the ball grows.
 * Then it meets the coarse nodes beyond, if there are any. */
static mfq_hollow ball_in_cell(const mfq_survey *survey, int64_t point)
{
    mfq_candidates near = {0};
    mfq_polytope cell;
    mfq_cut_voronoi_cell(survey, point, &near, &cell);
    memset(cell.settled, 0, sizeof cell.settled);
    double corner[MFQ_MAX_DIM] = {0};
    mfq_polytope_corner(&cell, mfq_polytope_unsettled(&cell), corner);

    mfq_hollow best = {.point = point};
    bool is_growing = true;
    for (int64_t quarters = 1; quarters <= 4 || is_growing; quarters += mfq_max(1, quarters / 4)) {
        mfq_hollow ball = best;
        for (int k = 0; k < survey->dim; k++)
            ball.centre[k] = mfq_point(survey->cloud, point)[k] + corner[k] * (double)quarters / 4;
        ball.radius = distance_to_nodes(survey->cloud, ball.centre);
        is_growing = ball.radius > best.radius && ball.radius < survey->cloud->radius;
        best = is_growing ? ball : best;
    }
    return best;
}

/* Whether few of the Voronoi cells around a place are much smaller than the median, as no random
 * ones are.
 */
static bool is_amid_regular_nodes(const mfq_survey *survey, const double *centre)
{
    enum { SAMPLE = 160 };
    int64_t index[SAMPLE];
    double volume[SAMPLE];
    const int count =
        mfq_kdtree_nearest(survey->cloud->interior_tree, centre, SAMPLE, index, volume);
    for (int i = 0; i < count; i++) {
        int place = i;
        const double own = survey->voronoi[survey->cloud->boundary_count + index[i]].volume;
        for (; place > 0 && volume[place - 1] > own; place--)
            volume[place] = volume[place - 1];
        volume[place] = own;
    }
    return count == SAMPLE && volume[count / 10] > regular_volumes * volume[count / 2];
}

static mfq_hollow void_beside(const mfq_survey *survey, int64_t point, double large,
                              bool must_be_regular)
{
    const mfq_voronoi_cell *cell = survey->voronoi + point;
    if (cell->radius > fmax(large, 2 * must_be_regular) * cell->width &&
        is_large(survey, mfq_point(survey->cloud, point), cell->radius / overreach,
                 large / overreach) &&
        (!must_be_regular || is_amid_regular_nodes(survey, mfq_point(survey->cloud, point)))) {
        const mfq_hollow ball = ball_in_cell(survey, point);
        if (is_large(survey, ball.centre, ball.radius, large) &&
            mfq_winding_number(survey, ball.centre) > 1 - rough_flux_error)
            return ball;
    }
    return (mfq_hollow){.point = -1};
}

static mfq_hollow first_void(const mfq_survey *survey, double large, bool must_be_regular)
{
    int64_t first = survey->cloud->count;
#pragma omp parallel for schedule(static, 256) reduction(min : first)
    for (int64_t point = 0; point < survey->cloud->count; point++)
        if (point < first && void_beside(survey, point, large, must_be_regular).point >= 0)
            first = point;
    return first < survey->cloud->count ? void_beside(survey, first, large, must_be_regular)
                                        : (mfq_hollow){.point = -1};
}

mfq_hollow mfq_find_void(const mfq_survey *survey, double share)
{
    return first_void(survey, share * void_radius[survey->dim], false);
}

mfq_hollow mfq_find_hollow(const mfq_survey *survey)
{
    return survey->dim > 1 ? first_void(survey, hollow_radius, true) : (mfq_hollow){.point = -1};
}
