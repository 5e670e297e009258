/* The sections of data in a Gmsh file, and the steps in time that they make up. */
#ifndef MFQ_IO_MESHES_GMSH_VIEWS_H
#define MFQ_IO_MESHES_GMSH_VIEWS_H

#include "io/meshes/cursor.h"

typedef struct mfq_gmsh_section {
    char name[MFQ_WORD_SIZE];
    bool is_on_elements;
    double time;
    int64_t number, components, count, partition;
    const char *values;

    int64_t frame; /* which of its field's it is a part of */
    int64_t step;  /* of the file; -1 if the field has no other frame, and so holds for all */
} mfq_gmsh_section;

/* Starts zeroed, and the owner frees the lists' items. */
typedef struct mfq_gmsh_views {
    MFQ_LIST(mfq_gmsh_section) sections;
    mfq_numbers times;
} mfq_gmsh_views;

/* Reads a section's header, up to its values. */
void mfq_read_gmsh_header(mfq_cursor *c, bool is_on_elements, mfq_gmsh_views *views);

/* Finds each section's frame and step, for a mesh of so many vertices and elements. */
mfq_status mfq_find_gmsh_steps(int64_t vertices, int64_t elements, mfq_gmsh_views *views);

#endif
