/* One mesh from several pieces, as a parallel code or a format with blocks writes them. */
#ifndef MFQ_IO_MESHES_PIECES_H
#define MFQ_IO_MESHES_PIECES_H

#include "io/mesh_file.h"

/* Starts zeroed but for `whole`. Whatever a call returns, the owner frees the lists' items. */
typedef struct mfq_file_pieces {
    mfq_mesh_file *whole;
    MFQ_LIST(int64_t) ends; /* of each piece's vertices */
} mfq_file_pieces;

/* Data that either lacks are empty there. */
mfq_status mfq_append_mesh_file(mfq_mesh_file *whole, const mfq_mesh_file *piece);

/* Takes over the piece. Unless it has markers, a name that is not "" marks its elements. */
mfq_status mfq_add_piece(mfq_file_pieces *pieces, mfq_mesh_file *piece, const char *name);

/* Makes one of the copies that several pieces have of a vertex, unless their data differ. */
mfq_status mfq_join_pieces(const mfq_file_pieces *pieces);

#endif
