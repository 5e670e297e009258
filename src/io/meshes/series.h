/* A result in any format as steps in time, which are read one at a time. */
#ifndef MFQ_IO_MESHES_SERIES_H
#define MFQ_IO_MESHES_SERIES_H

#include "io/meshes/collection.h"
#include "io/meshes/gmsh.h"
#include "io/modules/reader.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_series {
    mfq_numbers times; /* of each step, of which there is one at least; NaN if it has none */
    int depth;         /* of the lists that led to this file */
    const char *path, *format;
    mfq_bytes bytes;
    bool is_gmsh;

    /* At most one of these is in use. */
    mfq_gmsh gmsh;
    mfq_collection files;
    void *reader;
    const mfq_reader_calls *calls;
} mfq_series;

/* Whether the ending is that of a format with elements. */
bool mfq_has_mesh_ending(const char *path);

/* Whether it is that of a format whose library opens the file itself. */
bool mfq_is_for_module(const char *path);

/* Fails, with the way out, if the ending is that of a format which nothing here reads. */
mfq_status mfq_refuse_foreign_mesh(const char *path);

/* Takes over the file's bytes, which are none if it is for a module. The path must last. */
mfq_status mfq_series_open(const char *path, mfq_bytes *bytes, mfq_series *series);

/* The step may be MFQ_ALL_STEPS, which is the first unless the format is Gmsh's. */
mfq_status mfq_series_read(mfq_series *series, int64_t step, mfq_mesh_file *file);
void mfq_series_free(mfq_series *series);

#endif
