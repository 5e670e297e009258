/* Small positive rules for the boxes of a grid that a shape cuts, as immersed methods need them. */
#ifndef MFQUAD_CUT_H
#define MFQUAD_CUT_H

#include <mfquad/shapes.h>
#include <mfquad/weights.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Equal boxes between two corners. Start from MFQ_GRID_INIT. In the plane, the third of each array
 * is not read. The box (i, j, k) has the number i + boxes[0] * (j + boxes[1] * k). */
typedef struct mfq_grid {
    size_t size; /* sizeof(mfq_grid), as the caller was compiled */
    double lower[3];
    double upper[3];
    int64_t boxes[3]; /* along each axis */
    /* Non-zero: the boundary's rules are as small as the domain's. In a box that holds an edge they
     * then lose their order for integrands that jump there, as the normal does. */
    int compress;
    /* Non-zero: `whole` stays NULL, so that time and memory follow the cut boxes alone. */
    int count_whole_only;
} mfq_grid;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_GRID_INIT ([] { mfq_grid init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_GRID_INIT {.size = sizeof(mfq_grid)}
#endif
/* clang-format on */

/* The library makes and owns this struct, and later releases may add fields at its end. Boxes are
 * listed by rising number, and coordinates are interleaved. */
typedef struct mfq_cut_rules {
    int dim;
    int order;

    int64_t count; /* of the boxes that hold a part of the boundary */
    const int64_t *box;

    /* The rule for the domain in the box box[c] has the nodes from y_start[c] to before
     * y_start[c + 1]. It has at most one for each polynomial of a degree below the order. */
    const int64_t *y_start;
    const double *y;
    const double *w;

    /* Likewise for the boundary. Where that lies in a face of the grid, it belongs to the box on
     * its inner side. */
    const int64_t *z_start;
    const double *z;
    const double *normals; /* outward, and of unit length */
    const double *v;

    int64_t whole_count; /* of the other boxes in the domain, which need only a Gauss rule */
    const int64_t *whole;
} mfq_cut_rules;

/* Computes rules with positive weights that integrate the polynomials of a degree below the order.
 *
 *   shape    in   the domain. It may reach beyond the grid.
 *   grid     in   the boxes
 *   options  in   or NULL. Its order, threads, memory limit and callbacks are used. A
 *                 method, a solver, measures, sides and variants are refused.
 *   out      out  the rules, for mfq_cut_rules_destroy() */
MFQ_API mfq_status mfq_cut_boxes(const mfq_shape *shape, const mfq_grid *grid,
                                 const mfq_options *options, mfq_cut_rules **out);

/* Frees the rules. NULL is allowed. */
MFQ_API void mfq_cut_rules_destroy(mfq_cut_rules *rules);

#ifdef __cplusplus
}
#endif

#endif
