/* One figure for the error of a rule on any shape that knows the integrals of plane waves. */
#ifndef MFQ_TESTS_WAVES_H
#define MFQ_TESTS_WAVES_H

#include "support/support.h"
#include "support/testing.h"

#include <stdio.h>

#define FOR_EACH_METHOD(method)                                                                    \
    for (mfq_method method = MFQ_METHOD_MFD; (method) <= MFQ_METHOD_CELLS; (method)++)

static const double origin[MFQ_MAX_DIM] = {0};

/* A spacing that gives the unit ball some thousand nodes. */
static inline double usual_spacing(int dim)
{
    return dim == 2 ? 0.045 : 0.12;
}

/* The root mean square over domain and boundary, for waves about as long as the unit ball. */
static inline double wave_error(const domain *shape, const cloud *nodes, const rule *weights)
{
    enum { WAVES = 12 };
    mfq_random random = {7};
    double sum = 0;
    for (int i = 0; i < WAVES; i++) {
        wave f = {.phase = 2 * MFQ_PI * mfq_random_uniform(&random)};
        for (int k = 0; k < shape->dim; k++)
            f.k[k] = 6 * mfq_random_uniform(&random) - 3;
        const integrals error = score_wave(shape, nodes, weights, &f);
        sum += error.interior * error.interior + error.boundary * error.boundary;
    }
    return sqrt(sum / (2 * WAVES));
}

/* With default options but for the method. The call must succeed. */
static inline rule rule_by(mfq_method method, const cloud *nodes)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.method = method;
    rule weights;
    assert_ok(cloud_weights(nodes, mfq_weights, &options, &weights));
    return weights;
}

static inline double error_by(mfq_method method, const domain *shape, const cloud *nodes)
{
    rule weights = rule_by(method, nodes);
    const double error = wave_error(shape, nodes, &weights);
    print_message("%dD, %5d nodes, method %d of order %d: error %.1e, K_w %.2f\n%s", shape->dim,
                  (int)nodes->ny, weights.report.method, weights.report.order, error,
                  weights.report.stability_w, weights.report.warning_text);
    rule_free(&weights);
    return error;
}

static inline double sampled_error(mfq_method method, const domain *shape, sampling how)
{
    cloud nodes = domain_sample(shape, how);
    const double error = error_by(method, shape, &nodes);
    cloud_free(&nodes);
    return error;
}

/* The error on evenly spread nodes in the unit ball, at the usual spacing. */
static inline double clean_error(mfq_method method, int dim)
{
    static double known[MFQ_MAX_DIM][MFQ_METHOD_CELLS + 1];
    const domain ball = domain_ball(dim, origin, 1);
    if (known[dim][method] == 0)
        known[dim][method] =
            sampled_error(method, &ball, (sampling){.spacing = usual_spacing(dim), .seed = 1});
    return known[dim][method];
}

#endif
