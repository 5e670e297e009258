/* A greedy pass keeps each point that is far enough from those kept before, boundary points first.
 * It is made to keep too few, and further passes with a falling threshold fill the widest holes
 * until the count is met. One pass with a tuned radius would not do: on a grid its count jumps. */
#include "scheme/mfd/thin.h"

#include "base/fail.h"
#include "base/memory.h"
#include "scheme/tuning.h"
#include "survey/gaps.h"

typedef struct thinning {
    const mfq_survey *survey;
    int64_t *keeper;
    double *distance2; /* from each point to its keeper */
    int64_t newest;
    bool is_closed;
    double reach; /* the first threshold, in spacings */
} thinning;

static bool is_in_wall(const mfq_survey *survey, int64_t point)
{
    return survey->thickness && isfinite(survey->thickness[point]);
}

/* What a wall adds to the squared distance of two of its points when it is stretched. Otherwise one
 * point would stand for its whole thickness, and no field could vary across it. */
static double stretch_across(const thinning *state, int64_t a, int64_t b)
{
    const mfq_survey *survey = state->survey;
    const mfq_cloud *cloud = survey->cloud;
    const double wanted =
        (state->is_closed ? closed_wall : open_wall) * state->reach * survey->spacing[a];
    const double stretch = wanted / fmaxf(survey->thickness[a], survey->thickness[b]);
    const double cosine = mfq_cosine(cloud, survey->wall_face[a], survey->wall_face[b]);
    if (stretch <= 1 || cosine * cosine < 0.5)
        return 0;
    const double *x = mfq_point(cloud, a);
    const double *y = mfq_point(cloud, b);
    const double across =
        (mfq_height(survey->dim, x, y, mfq_normal(cloud, survey->wall_face[a])) +
         copysign(1, cosine) *
             mfq_height(survey->dim, x, y, mfq_normal(cloud, survey->wall_face[b]))) /
        2;
    return across * across * (stretch * stretch - 1);
}

static void offer(thinning *state, int64_t point, double distance2)
{
    if (is_in_wall(state->survey, point) && is_in_wall(state->survey, state->newest))
        distance2 += stretch_across(state, point, state->newest);
    if (distance2 < state->distance2[point] && mfq_sees(state->survey, point, state->newest)) {
        state->distance2[point] = distance2;
        state->keeper[point] = state->newest;
    }
}

static bool offer_to_face(void *context, int64_t face, double distance2)
{
    thinning *state = context;
    offer(state, state->survey->cloud->point_of[face], distance2);
    return true;
}

static bool offer_to_interior(void *context, int64_t index, double distance2)
{
    thinning *state = context;
    offer(state, state->survey->cloud->boundary_count + index, distance2);
    return true;
}

static void keep(thinning *state, int64_t point, double radius)
{
    const mfq_cloud *cloud = state->survey->cloud;
    const double *centre = mfq_point(cloud, point);
    state->newest = point;
    mfq_kdtree_visit_ball(cloud->face_tree, centre, radius, offer_to_face, state);
    mfq_kdtree_visit_ball(cloud->interior_tree, centre, radius, offer_to_interior, state);
}

static bool is_beyond(const thinning *state, int64_t point, double spacings)
{
    const double distance = spacings * state->survey->spacing[point];
    return state->distance2[point] > distance * distance;
}

/* A wall gets no more layers of kept points than its weights can answer for. */
static bool may_keep(const thinning *state, int64_t point)
{
    const mfq_survey *survey = state->survey;
    if (!is_in_wall(survey, point))
        return true;
    const bool is_between_sides = state->is_closed && point >= survey->cloud->boundary_count;
    return survey->cloud->y_of_point[point] >= 0 &&
           !(is_between_sides && survey->thickness[point] < three_layers * survey->spacing[point]);
}

/* Keeps points beyond the threshold, and returns how many of the `missing` are still missing. */
static int64_t fill_holes(thinning *state, double threshold, double reach, int64_t missing)
{
    const mfq_survey *survey = state->survey;
    /* Each pass takes every 16th point at a time, so one that is cut short still spreads evenly. */
    enum { SWEEPS = 16, SWEEP_STEP = 7 };
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        for (int64_t i = sweep * SWEEP_STEP % SWEEPS; i < survey->cloud->count && missing > 0;
             i += SWEEPS)
            if (is_beyond(state, i, threshold) && may_keep(state, i)) {
                keep(state, i, reach * survey->spacing[i]);
                missing--;
            }
    return missing;
}

mfq_status mfq_thin(const mfq_survey *survey, int64_t wanted, double step, int64_t *keeper)
{
    const mfq_cloud *cloud = survey->cloud;
    const double reach = first_threshold * step;
    thinning state = {.survey = survey,
                      .keeper = keeper,
                      .distance2 = mfq_alloc(cloud->count, sizeof(double)),
                      .is_closed = cloud->y_of_point[0] >= 0,
                      .reach = reach};
    if (!state.distance2)
        return mfq_out_of_memory("thinning the nodes");
    for (int64_t i = 0; i < cloud->count; i++)
        state.distance2[i] = INFINITY;

    int64_t missing = wanted;
    for (int64_t i = 0; i < cloud->count; i++)
        if (is_beyond(&state, i, reach) && may_keep(&state, i)) {
            keep(&state, i, (is_in_wall(survey, i) ? overreach : 1) * reach * survey->spacing[i]);
            missing--;
        }
    for (int64_t i = 0; i < cloud->count; i++) /* a wall may hold no node of Y */
        if (is_in_wall(survey, i) && is_beyond(&state, i, overreach * reach)) {
            keep(&state, i, overreach * reach * survey->spacing[i]);
            missing--;
        }
    for (double threshold = reach; missing > 0 && threshold > last_threshold * step;) {
        threshold *= threshold_decay;
        missing = fill_holes(&state, threshold, reach, missing);
    }
    mfq_free(state.distance2);
    return MFQ_OK;
}
