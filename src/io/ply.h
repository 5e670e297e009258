/* Reading PLY, in text or binary, with any elements and properties. */
#ifndef MFQ_IO_PLY_H
#define MFQ_IO_PLY_H

#include "io/cursor.h"

typedef struct mfq_ply_property {
    char name[MFQ_WORD_SIZE];
    mfq_scalar type, length_type; /* the second has the size 0 unless it is a list */
    mfq_numbers values;           /* one for each item, or the items' lists one after another */
    int64_t *first;               /* NULL, or where each item's list starts, and then their end */
} mfq_ply_property;

typedef struct mfq_ply_element {
    char name[MFQ_WORD_SIZE];
    int64_t count;
    MFQ_LIST(mfq_ply_property) properties;
} mfq_ply_element;

typedef MFQ_LIST(mfq_ply_element) mfq_ply;

bool mfq_is_ply(const mfq_bytes *bytes);

/* Of bytes that are PLY. Values are not checked: they may be NaN, and indices may be out of range.
 * On failure there is nothing to free. */
mfq_status mfq_ply_parse(const mfq_bytes *bytes, mfq_ply *ply);
void mfq_ply_free(mfq_ply *ply);

/* The header alone. Leaves the cursor at the values, and set to their format. */
void mfq_read_ply_header(mfq_cursor *c, mfq_ply *ply);

/* By name, in any case; NULL if there is none. `element` may be NULL. */
const mfq_ply_element *mfq_ply_find_element(const mfq_ply *ply, const char *name);
const mfq_ply_property *mfq_ply_find_property(const mfq_ply_element *element, const char *name);

#endif
