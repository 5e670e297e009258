/* The header of Geomview's OFF, whose keyword is [ST][C][N][4][n]OFF. */
#ifndef MFQ_IO_TRIANGLES_OFF_H
#define MFQ_IO_TRIANGLES_OFF_H

#include "io/cursor.h"

typedef struct mfq_off_header {
    bool has_normals, has_colours, is_homogeneous;
    double vertices, faces;
} mfq_off_header;

bool mfq_is_off(const mfq_bytes *bytes);

/* Leaves the cursor on the header's last line. */
mfq_off_header mfq_read_off_header(mfq_cursor *c);

/* Reads the position on the next line. */
mfq_xyz mfq_read_off_vertex(mfq_cursor *c, const mfq_off_header *header);

/* Refuses any further line. */
void mfq_end_off(mfq_cursor *c, const char *expected);

#endif
