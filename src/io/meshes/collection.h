/* VTK's files that list other files: .pvd, .pvtu and .vtm. */
#ifndef MFQ_IO_MESHES_COLLECTION_H
#define MFQ_IO_MESHES_COLLECTION_H

#include "io/mesh_file.h"

typedef struct mfq_listed_file {
    char *path, *name; /* the name is "" if it has none */
    double time;       /* or NaN */
    int64_t place;     /* in the list */
} mfq_listed_file;

/* By rising times. Starts zeroed. Whatever a call returns, the owner frees it. */
typedef MFQ_LIST(mfq_listed_file) mfq_collection;

bool mfq_is_collection(const mfq_bytes *bytes);

/* `path` is that of the list itself, from which the others are found. */
mfq_status mfq_read_collection(const char *path, const mfq_bytes *bytes, mfq_collection *files);
void mfq_collection_free(mfq_collection *files);

#endif
