/* The header of Geomview's OFF, whose keyword is [ST][C][N][4][n]OFF. */
#ifndef MFQ_IO_TRIANGLES_OFF_H
#define MFQ_IO_TRIANGLES_OFF_H

#include "io/triangles/words.h"

#include <mfquad/status.h>

typedef struct mfq_off_header {
    bool has_normals, has_colours, is_homogeneous;
    double vertices, faces;
} mfq_off_header;

bool mfq_is_off(const mfq_bytes *bytes);

/* Leaves the text on the header's last line. */
mfq_status mfq_read_off_header(mfq_words *text, mfq_off_header *header);

/* Reads the position on the next line, and leaves the text on its last number. */
mfq_status mfq_read_off_vertex(mfq_words *text, const mfq_off_header *header, mfq_xyz *x);

#endif
