/* The library's score on one of the paper's domains, over several seeds. */
#ifndef MFQ_TESTS_ACCURACY_SEEDS_H
#define MFQ_TESTS_ACCURACY_SEEDS_H

#include "support/testing.h"

#include "support/support.h"

typedef struct study {
    const char *domain;
    double spacing;
    node_kind kind;
    int seeds;
    mfq_method method;
    int order;
    bool measure_given; /* the boundary's */
    bool open, positive;
} study;

/* Fails the test unless every seed gives a rule. */
static inline score study_score(const study *job)
{
    const domain shape = domain_paper(job->domain);
    mfq_options options = MFQ_OPTIONS_INIT;
    options.order = job->order;
    options.positive = job->positive;
    options.boundary_measure = job->measure_given ? shape.measure.boundary : 0;
    const weights_function calls[] = {mfq_weights, mfq_weights_mfd, mfq_weights_bsp,
                                      mfq_weights_cells};

    score *scores = must_allocate(job->seeds, sizeof *scores);
    for (int seed = 0; seed < job->seeds; seed++) {
        cloud nodes = domain_sample(&shape, (sampling){job->spacing, job->kind, .seed = seed});
        if (job->open)
            cloud_make_open(&nodes);
        rule weights;
        assert_ok(cloud_weights(&nodes, calls[job->method], &options, &weights));
        for (int64_t i = 0; i < nodes.ny && job->positive; i++)
            assert_true(weights.w[i] >= 0 && (i >= nodes.nz || weights.v[i] >= 0));
        scores[seed] = score_rule(&shape, &nodes, &weights);
        rule_free(&weights);
        cloud_free(&nodes);
    }
    const score all = score_over_seeds(job->seeds, scores);
    free(scores);
    print_message("%s %g %s, %s, q = %d: f1 %.1e g1 %.1e f2 %.1e g2 %.1e K_w %.2f\n", job->domain,
                  job->spacing, node_kind_names[job->kind],
                  (const char *[]){"auto", "MFD", "BSP", "cells"}[job->method], job->order, all.f1,
                  all.g1, all.f2, all.g2, all.k_w);
    return all;
}

#endif
