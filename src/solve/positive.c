/* The problem is: minimise |x - x0|^2 / 2 - mu sum log x_i subject to A x = b. Its solution is
 * x = ramp(t) with t = x0 - A'y, where ramp(t) = (t + sqrt(t^2 + 4 mu)) / 2 is a smoothed max(t,
 * 0). Newton's method finds y. Linearised, each step is a projection in which unknown i has the
 * gain sqrt(ramp'(t_i)), and its result solves the equations exactly. The first such result without
 * a negative entry is taken, so nothing is ever clipped. */
#include "solve/positive.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"
#include "solve/tuning.h"

#include <string.h>

enum { MOST_STEPS = 12 };

typedef struct newton {
    int64_t count;
    double bend;
    double *t, *gain, *step;
} newton;

static double ramp(const newton *state, double t)
{
    const double root = sqrt(t * t + 4 * state->bend * state->bend);
    return t > 0 ? (t + root) / 2 : 2 * state->bend * state->bend / (root - t);
}

static double ramp_slope(const newton *state, double t)
{
    return ramp(state, t) / sqrt(t * t + 4 * state->bend * state->bend);
}

static double mean_of(int64_t count, const double *x)
{
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += x[i];
    return sum / (double)count;
}

static bool has_negative(int64_t count, const double *x)
{
    for (int64_t i = 0; i < count; i++)
        if (x[i] < 0)
            return true;
    return false;
}

/* The dual function is convex along the step, and its quadratic model is least at length 1. The
 * true slope differs from the model's only by what the ramp leaves out of its tangent. */
static double dual_slope(const newton *state, double length, double curvature)
{
    double slope = (length - 1) * curvature;
    for (int64_t i = 0; i < state->count; i++) {
        const double change = length * state->step[i];
        slope += state->step[i] * (ramp(state, state->t[i] + change) - ramp(state, state->t[i]) -
                                   state->gain[i] * state->gain[i] * change);
    }
    return slope;
}

static void take_step(newton *state)
{
    enum { BISECTIONS = 7 };
    double curvature = 0;
    for (int64_t i = 0; i < state->count; i++)
        curvature += mfq_power(state->gain[i] * state->step[i], 2);
    double low = 0;
    double high = 4;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(dual_slope(state, middle, curvature) < 0 ? &low : &high) = middle;
    }
    for (int64_t i = 0; i < state->count; i++)
        state->t[i] += (low + high) / 2 * state->step[i];
}

mfq_status mfq_make_positive(const mfq_system *system, const mfq_solving *how, const double *b,
                             double *x, mfq_projection *outcome)
{
    const int64_t n = system->unknowns;
    double *vectors = mfq_alloc(3 * n, sizeof *vectors);
    if (!vectors)
        return mfq_out_of_memory("making the weights positive");
    const double first_mean = mean_of(n, x);
    newton state = {n, bend_share * first_mean, vectors, vectors + n, vectors + 2 * n};
    memcpy(state.t, x, (size_t)n * sizeof *x);
    mfq_system weighted = *system;
    weighted.gain = state.gain;

    mfq_status status = MFQ_OK;
    for (int step = 0; step < MOST_STEPS && !status && has_negative(n, x) &&
                       mean_of(n, x) > collapsed_share * first_mean;
         step++) {
        for (int64_t i = 0; i < n; i++) {
            state.gain[i] = sqrt(ramp_slope(&state, state.t[i]));
            x[i] = ramp(&state, state.t[i]) / state.gain[i];
        }
        mfq_projector *projector = NULL;
        status = mfq_projector_create(&weighted, how, &projector);
        if (!status)
            status = mfq_project(projector, b, x, outcome);
        mfq_projector_destroy(projector);
        for (int64_t i = 0; i < n; i++) {
            x[i] *= state.gain[i];
            state.step[i] = (x[i] - ramp(&state, state.t[i])) / (state.gain[i] * state.gain[i]);
        }
        take_step(&state);
    }
    mfq_free(vectors);
    return status;
}
