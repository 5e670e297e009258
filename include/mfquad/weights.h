/* Quadrature weights on a node set: options, report and the calls. */
#ifndef MFQUAD_WEIGHTS_H
#define MFQUAD_WEIGHTS_H

#include <mfquad/nodes.h>
#include <mfquad/status.h>
#include <mfquad/variants.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How the divergence theorem is discretised. */
typedef enum mfq_method {
    MFQ_METHOD_AUTO = 0,
    MFQ_METHOD_MFD = 1,  /* meshless finite differences */
    MFQ_METHOD_BSP = 2,  /* tensor-product B-splines */
    MFQ_METHOD_CELLS = 3 /* small rules on boxes, in time proportional to the nodes */
} mfq_method;

typedef enum mfq_solver {
    MFQ_SOLVER_AUTO = 0,
    MFQ_SOLVER_QR = 1,       /* SPQR: accurate to rounding */
    MFQ_SOLVER_CHOLESKY = 2, /* CHOLMOD: faster and smaller, with a floor under its error */
    MFQ_SOLVER_SIMPLEX = 3   /* only in a report: CLP, for MFQ_OBJECTIVE_NORM_1 */
} mfq_solver;

/* The bits of mfq_report.warnings. Later releases may add more. */
typedef enum mfq_warning {
    MFQ_WARNING_ORDER_LOWERED = 1,   /* the nodes cannot carry the default order */
    MFQ_WARNING_COARSENED = 2,       /* fewer equations than usual were imposed */
    MFQ_WARNING_UNSTABLE = 4,        /* large weights of both signs amplify noise */
    MFQ_WARNING_INACCURATE = 8,      /* the self-check is poor: the nodes are too coarse */
    MFQ_WARNING_OTHER_METHOD = 16,   /* another method suits these nodes better */
    MFQ_WARNING_SOLVER_FLOOR = 32,   /* QR would be more accurate, but would not fit in memory */
    MFQ_WARNING_NODES_LEFT_OUT = 64, /* strays and nodes with unusable normals have v = 0 */
    MFQ_WARNING_MEASURE = 128,  /* a given measure is used, but seems less accurate than the rule */
    MFQ_WARNING_MENDED = 256,   /* the shape or the mesh of the nodes had flaws */
    MFQ_WARNING_RIM_FOUND = 512 /* the rim was found from the nodes, and is uncertain */
} mfq_warning;

/* Called on the caller's thread with the name of the current phase and the share of the whole
 * call that is done, from 0 to 1. Return 0 to go on, or anything else to cancel. */
typedef int (*mfq_progress)(void *context, const char *phase, double fraction);

/* Called on the caller's thread with a line on each attempt, choice and check of a call. The lines
 * are for people, and their wording may change from release to release. */
typedef void (*mfq_tracer)(void *context, const char *line);

/* Start from MFQ_OPTIONS_INIT. In every field, zero means "choose for me". */
typedef struct mfq_options {
    size_t size;             /* sizeof(mfq_options), as the caller was compiled */
    int order;               /* q, from 2 to 10: errors fall like h^(q-1) or faster. Default 5. */
    mfq_method method;       /* for the calls that do not name one */
    mfq_solver solver;       /* how the sparse system is factorised */
    int threads;             /* default: as OpenMP is set */
    double boundary_measure; /* the boundary's length or area, if known; then sum v equals it */
    double volume;           /* the domain's area or volume, if known; then sum w equals it */
    int64_t memory_limit;    /* in bytes. Default: the memory that is available. */
    mfq_progress progress;
    void *progress_context;
    int positive;                 /* non-zero: no weight may be negative */
    int reserved;                 /* stays 0 */
    const mfq_variants *variants; /* for the study of the method; see variants.h */
    mfq_tracer trace;
    void *trace_context;

    /* Planes that bound the domain but have no nodes in Z, as planes of symmetry do. Each is dim +
     * 1 numbers: a and then b, of the equation a . x = b. The integrand need not be symmetric. */
    int64_t side_count;
    const double *sides;
    /* The length after which the domain and the integrands repeat along each axis, or 0. */
    double period[3];
} mfq_options;

#define MFQ_WARNING_TEXT_SIZE 2048

/* What a successful call chose and found. Start from MFQ_REPORT_INIT. Counts are summed over the
 * domain's separate pieces; of a choice or a figure of quality, the worst piece's is given. */
typedef struct mfq_report {
    size_t size; /* sizeof(mfq_report), as the caller was compiled */

    mfq_method method;
    mfq_solver solver;
    int order; /* 1 if no sound rule was found, and the weights are only a first guess */
    int threads;
    double coarsening; /* the resolution of the equations: 1 as usual, 2 for twice the spacing */

    int64_t pieces;     /* connected parts of the domain */
    int64_t holes;      /* holes in 2D, cavities in 3D */
    double spacing_min; /* the finest and the coarsest local spacing of the nodes */
    double spacing_max;
    int64_t unknowns;
    int64_t equations;
    int64_t factor_entries; /* in the triangular factor */
    double factor_flops;
    int64_t memory; /* the estimate of peak bytes that was held against the limit */

    double volume;           /* sum w */
    double boundary_measure; /* sum v */
    double stability_w;      /* K_w = sum |w| / sum w, which is 1 for a positive rule */
    double stability_v;      /* K_v, likewise */
    int64_t negative_w;      /* the number of negative weights */
    int64_t negative_v;
    double residual;   /* the relative residual of the imposed equations */
    double self_check; /* the sum of the relative errors in identities that were not imposed */

    double seconds_total;
    double seconds_nodes;    /* spacing, pieces and the search for faults */
    double seconds_scheme;   /* stencils, splines or cut cells */
    double seconds_ordering; /* ordering and symbolic analysis */
    double seconds_assembly; /* of the matrix that is factorised */
    double seconds_factor;
    double seconds_solve;
    double seconds_check;

    uint64_t warnings;                        /* bits of mfq_warning */
    char warning_text[MFQ_WARNING_TEXT_SIZE]; /* a sentence for each, ended by '\n' */
} mfq_report;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_OPTIONS_INIT ([] { mfq_options init_{}; init_.size = sizeof init_; return init_; }())
#define MFQ_REPORT_INIT ([] { mfq_report init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_OPTIONS_INIT {.size = sizeof(mfq_options)}
#define MFQ_REPORT_INIT {.size = sizeof(mfq_report)}
#endif
/* clang-format on */

/* Computes a rule by options->method, or by the method that suits the nodes, and checks it.
 *
 *   nodes    in   the node set
 *   options  in   or NULL for the defaults
 *   w        out  ny weights for the domain, or NULL
 *   v        out  nz weights for the boundary, or NULL
 *   report   out  or NULL
 *
 * On failure no output is touched, and mfq_last_error() gives the cause. */
MFQ_API mfq_status mfq_weights(const mfq_nodes *nodes, const mfq_options *options, double *w,
                               double *v, mfq_report *report);

/* The same by meshless finite differences. */
MFQ_API mfq_status mfq_weights_mfd(const mfq_nodes *nodes, const mfq_options *options, double *w,
                                   double *v, mfq_report *report);

/* The same by B-splines. */
MFQ_API mfq_status mfq_weights_bsp(const mfq_nodes *nodes, const mfq_options *options, double *w,
                                   double *v, mfq_report *report);

/* The same by cells, in 2 or 3 dimensions. They take no variants. */
MFQ_API mfq_status mfq_weights_cells(const mfq_nodes *nodes, const mfq_options *options, double *w,
                                     double *v, mfq_report *report);

/* A number of companions that gives a dependable error estimate. */
#define MFQ_COMPANIONS 4

/* mfq_weights(), and `count` companion rules beside it, from 1 to 64. A companion has other
 * weights, of both signs, errs about as much as the rule, and serves mfq_integrate().
 * On a set without Y, the rule is that of mfq_weights_surface().
 *
 *   companion_w  out  count * ny weights, one rule after the other, or NULL
 *   companion_v  out  count * nz weights, likewise */
MFQ_API mfq_status mfq_weights_companions(const mfq_nodes *nodes, const mfq_options *options,
                                          int count, double *w, double *v, double *companion_w,
                                          double *companion_v, mfq_report *report);

/* Sums weights times values, with compensation, and estimates the error.
 *
 *   values      in   the integrand at the n nodes
 *   weights     in   w or v
 *   companions  in   `count` companion rules of those weights; NULL if no estimate is wanted
 *   integral    out  or NULL
 *   error       out  or NULL: an estimate of the absolute error, which is seldom too small */
MFQ_API mfq_status mfq_integrate(int64_t n, const double *values, const double *weights, int count,
                                 const double *companions, double *integral, double *error);

#ifdef __cplusplus
}
#endif

#endif
