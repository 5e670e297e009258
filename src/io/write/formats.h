/* Writing a node table. A failed write shows in the stream's error flag. */
#ifndef MFQ_IO_WRITE_FORMATS_H
#define MFQ_IO_WRITE_FORMATS_H

#include "io/table/node_table.h"

void mfq_write_csv(FILE *out, const mfq_table *table);

/* Binary PLY. It has no type for text, so columns of text are left out. */
void mfq_write_ply(FILE *out, const mfq_node_table *nodes);

/* VTK's XML format, with the elements of a mesh, or else one of a single vertex for each node. */
void mfq_write_vtu(FILE *out, const mfq_node_table *nodes);

/* What a picture shows beside the nodes. Each array has an entry for each row, or is NULL. */
typedef struct mfq_picture {
    const char *title;
    const double *w, *v;
    const double *error; /* shown in place of the weights */
    bool error_on_boundary;
    const bool *suspect;
} mfq_picture;

mfq_status mfq_write_svg(FILE *out, const mfq_node_table *nodes, const mfq_picture *picture);

#endif
