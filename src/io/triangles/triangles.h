/* Reading the files that hold a shape as faces. Messages name the line or the face, but not the
 * file. */
#ifndef MFQ_IO_TRIANGLES_TRIANGLES_H
#define MFQ_IO_TRIANGLES_TRIANGLES_H

#include "io/cursor.h"

#include <mfquad/shapes.h>

/* A mesh as a file lists it. Starts zeroed, and is released whatever a reader returns. */
typedef struct mfq_triangles {
    MFQ_LIST(mfq_xyz) vertices;
    MFQ_LIST(int64_t) triangles; /* three vertex numbers each */
    MFQ_LIST(int64_t) face;      /* the corners of the face that is being read */
} mfq_triangles;

mfq_status mfq_add_vertex(mfq_triangles *mesh, mfq_xyz x);

/* Adds a corner to the current face. The file counts its vertices from `base`. */
mfq_status mfq_add_corner(mfq_triangles *mesh, double number, int base);

/* Cuts the current face, which need not be convex, into triangles. */
mfq_status mfq_end_face(mfq_triangles *mesh);

void mfq_triangles_free(mfq_triangles *mesh);

bool mfq_is_binary_stl(const mfq_bytes *bytes);
mfq_status mfq_read_binary_stl(const mfq_bytes *bytes, mfq_triangles *mesh);
void mfq_read_text_stl(mfq_cursor *c, mfq_triangles *mesh);
void mfq_read_obj(mfq_cursor *c, mfq_triangles *mesh);
void mfq_read_off(mfq_cursor *c, mfq_triangles *mesh);
mfq_status mfq_read_ply_mesh(const mfq_bytes *bytes, mfq_triangles *mesh);

/* Tells the format from the content, which it may convert to UTF-8. */
mfq_status mfq_shape_parse(mfq_bytes *bytes, mfq_shape **out);

#endif
