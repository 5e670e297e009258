/* The structs that can grow, as the headers of the first release have them. These never change. */
#ifndef MFQ_TESTS_RELEASED_H
#define MFQ_TESTS_RELEASED_H

#include <mfquad/mfquad.h>

typedef struct released_variants {
    size_t size;
    mfq_operators operators;
    int stencil_per_node;
    int stencil_size;
    int boundary_stencil_size;
    int64_t nx;
    const double *x;
    int x_grid;
    int reserved;
    double x_ratio;
    double knot_ratio;
    double spacing;
    int64_t sources;
    const double *x0;
    int64_t moments;
    const double *f_hat;
    const double *g_hat;
    const double *integrals;
    mfq_measure_use measures;
    mfq_objective objective;
    double lambda_w;
    double lambda_v;
    double penalty;
    double rank_tolerance;
    double time_limit;
    const double *boundary_weights;
    const mfq_nodes *boundary_nodes;
} released_variants;

typedef struct released_options {
    size_t size;
    int order;
    mfq_method method;
    mfq_solver solver;
    int threads;
    double boundary_measure;
    double volume;
    int64_t memory_limit;
    mfq_progress progress;
    void *progress_context;
    int positive;
    int reserved;
    const released_variants *variants;
} released_options;

typedef struct released_report {
    size_t size;
    mfq_method method;
    mfq_solver solver;
    int order;
    int threads;
    double coarsening;
    int64_t pieces;
    int64_t holes;
    double spacing_min;
    double spacing_max;
    int64_t unknowns;
    int64_t equations;
    int64_t factor_entries;
    double factor_flops;
    int64_t memory;
    double volume;
    double boundary_measure;
    double stability_w;
    double stability_v;
    int64_t negative_w;
    int64_t negative_v;
    double residual;
    double self_check;
    double seconds_total;
    double seconds_nodes;
    double seconds_scheme;
    double seconds_ordering;
    double seconds_assembly;
    double seconds_factor;
    double seconds_solve;
    double seconds_check;
    uint64_t warnings;
    char warning_text[2048];
} released_report;

typedef struct released_rim {
    size_t size;
    int64_t count;
    const double *points;
    const double *tangents;
    double length;
} released_rim;

typedef struct released_node_options {
    size_t size;
    double spacing;
    mfq_function spacing_function;
    void *spacing_context;
    mfq_node_kind kind;
    mfq_node_cover cover;
    uint64_t seed;
    int64_t max_nodes;
    mfq_progress progress;
    void *progress_context;
} released_node_options;

typedef struct released_normal_options {
    size_t size;
    int threads;
    int reserved;
    mfq_progress progress;
    void *progress_context;
} released_normal_options;

typedef struct released_mpi_options {
    size_t size;
    const char *out_of_core;
} released_mpi_options;

#endif
