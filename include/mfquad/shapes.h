/* Shapes: domains given by their geometry, for those who have no nodes yet. */
#ifndef MFQUAD_SHAPES_H
#define MFQUAD_SHAPES_H

#include <mfquad/status.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A bounded domain in 2 or 3 dimensions. A shape never changes, so any number of threads may use
 * one at once if its callback allows that. A callback runs on the caller's thread, and it and its
 * context must outlive the shape. Arrays are copied. */
typedef struct mfq_shape mfq_shape;

/* A function of the point x. */
typedef double (*mfq_function)(void *context, const double *x);

/* Writes to x the point of a curve at u[0], or of a patch at (u[0], u[1]), each from 0 to 1. */
typedef void (*mfq_patch_map)(void *context, int64_t patch, const double *u, double *x);

/* One of the test domains of Davydov and Degli Esposti: "ellipse", "sector" and "cassini" in 2D;
 * "ellipsoid", "lshape", "torus" and "decotet" in 3D. */
MFQ_API mfq_status mfq_shape_builtin(const char *name, mfq_shape **out);

/* Those names, for index = 0, 1, ...; NULL past the last. */
MFQ_API const char *mfq_shape_builtin_name(int index);

/* The domain phi(x) < 0, which must lie in the box from `lower` to `upper`. phi is also called a
 * little outside the box. It need not be a distance, and may have creases, as min and max make. */
MFQ_API mfq_status mfq_shape_level_set(int dim, mfq_function phi, void *context,
                                       const double *lower, const double *upper, mfq_shape **out);

/* The domain bounded by `count` smooth curves (dim 2) or patches (dim 3), numbered from 0, which
 * meet at their ends or borders. Their order and orientation do not matter. */
MFQ_API mfq_status mfq_shape_patches(int dim, int64_t count, mfq_patch_map map, void *context,
                                     mfq_shape **out);

/* The plane domain bounded by closed rings. A ring inside another is a hole, and rings that touch
 * or overlap are united. Their order and sense do not matter.
 *
 *   ring_sizes  in  the number of vertices in each ring
 *   vertices    in  x0 y0 x1 y1 ..., ring after ring */
MFQ_API mfq_status mfq_shape_polygon(int64_t rings, const int64_t *ring_sizes,
                                     const double *vertices, mfq_shape **out);

/* The solid bounded by a triangle mesh. Seams and small holes are closed, bodies that touch or
 * overlap are united, and a shell inside another is a cavity. The triangles' orientation matters
 * only for an inner shell that touches another: it is a cavity if it faces inward.
 *
 *   vertices   in  x0 y0 z0 x1 y1 z1 ...
 *   triangles  in  three vertex numbers for each triangle, counted from 0 */
MFQ_API mfq_status mfq_shape_mesh(int64_t vertex_count, const double *vertices,
                                  int64_t triangle_count, const int64_t *triangles,
                                  mfq_shape **out);

/* The same from a file: STL or PLY, binary or text, OBJ or OFF, whatever its name. */
MFQ_API mfq_status mfq_shape_read(const char *path, mfq_shape **out);

/* Frees a shape. NULL is allowed. */
MFQ_API void mfq_shape_destroy(mfq_shape *shape);

/* 2 or 3. */
MFQ_API int mfq_shape_dim(const mfq_shape *shape);

/* Writes the corners of a box around the shape, dim numbers each. */
MFQ_API void mfq_shape_bounds(const mfq_shape *shape, double *lower, double *upper);

/* The measures of a polygon or a mesh and of its boundary, exact to rounding; 0 for a curved
 * shape, which mfq_options reads as "not known". */
MFQ_API double mfq_shape_volume(const mfq_shape *shape);
MFQ_API double mfq_shape_boundary_measure(const mfq_shape *shape);

/* What was mended in a polygon or a mesh, in a sentence, or "". The report of mfq_weights_shape()
 * has it too. */
MFQ_API const char *mfq_shape_warning(const mfq_shape *shape);

/* 1 if x lies inside, 0 if outside; either on the boundary. */
MFQ_API int mfq_shape_contains(const mfq_shape *shape, const double *x);

#ifdef __cplusplus
}
#endif

#endif
