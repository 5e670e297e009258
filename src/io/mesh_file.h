/* A simulation's mesh as a file holds it: vertices, elements of any dimension, and their data. */
#ifndef MFQ_IO_MESH_FILE_H
#define MFQ_IO_MESH_FILE_H

#include "io/cursor.h"

#include <string.h>

/* Values at the vertices or on the elements, interleaved. */
typedef struct mfq_data {
    char *name;
    bool is_on_elements;
    int components;
    mfq_numbers numbers;
    MFQ_LIST(char) text; /* or else strings, each with its zero */
} mfq_data;

typedef struct mfq_marker_name {
    char *name;
    double marker;
    int dim; /* of its elements */
} mfq_marker_name;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_mesh_file {
    MFQ_LIST(mfq_xyz) vertices;
    MFQ_LIST(uint8_t) types;   /* as VTK numbers them */
    MFQ_LIST(uint8_t) dims;    /* which is 0 for those that count for nothing */
    int dim;                   /* the highest of those */
    MFQ_LIST(int64_t) ends;    /* of each element in `corners` */
    MFQ_LIST(int64_t) corners; /* in the order of VTK */
    MFQ_LIST(mfq_data) data;
    MFQ_LIST(mfq_marker_name) names;
    bool has_time;
    double time;
    const char *note; /* what a user of its markers should know, or NULL */
} mfq_mesh_file;

/* The name of the elements' data that Gmsh's physical groups and SU2's markers become. */
#define MFQ_MARKER "marker"

/* The name of VTK's flags for what belongs to another piece, or is hidden. */
#define MFQ_GHOSTS "vtkGhostType"

enum { MFQ_MOST_COMPONENTS = 200 }; /* of all data at the vertices together */

void mfq_mesh_file_free(mfq_mesh_file *file);

/* Finds the data of this name, or adds it empty. The pointer lasts until the next call. */
mfq_status mfq_data_named(mfq_mesh_file *file, const char *name, bool is_on_elements,
                          int64_t components, mfq_data **data);
mfq_status mfq_name_marker(mfq_mesh_file *file, const char *name, double marker, int dim);

/* These give NULL if there is none. */
const mfq_data *mfq_find_data(const mfq_mesh_file *file, const char *name, bool is_on_elements);
const char *mfq_name_of_marker(const mfq_mesh_file *file, double marker, int dim);

static inline int64_t mfq_tuples_of(const mfq_mesh_file *file, const mfq_data *data)
{
    return data->is_on_elements ? file->types.count : file->vertices.count;
}

/* Ends the element whose corners were pushed last. */
mfq_status mfq_end_element(mfq_mesh_file *file, int64_t type);

static inline int64_t mfq_element_start(const mfq_mesh_file *file, int64_t element)
{
    return element > 0 ? file->ends.items[element - 1] : 0;
}

static inline int64_t mfq_element_size(const mfq_mesh_file *file, int64_t element)
{
    return file->ends.items[element] - mfq_element_start(file, element);
}

static inline int mfq_element_dim(const mfq_mesh_file *file, int64_t element)
{
    return file->dims.items[element];
}

/* Of the polyhedron's face that starts here. */
static inline int64_t mfq_face_size(const int64_t *vertex)
{
    int64_t size = 1;
    while (vertex[size] != *vertex)
        size++;
    return size;
}

/* Adds the elements of VTK's three arrays, whose vertices count from `first_vertex`. A polyhedron
 * lists the number of its faces, and then each after its size. */
mfq_status mfq_add_vtk_elements(mfq_mesh_file *file, int64_t first_vertex, const mfq_numbers *types,
                                int64_t count, const double *ends, const mfq_numbers *corners);

/* Refuses a vertex that is not there or not finite, and data of the wrong length. */
mfq_status mfq_check_mesh_file(const mfq_mesh_file *file);

/* Checks the file, and gives ghosts and hidden elements the dimension 0. */
mfq_status mfq_finish_mesh_file(mfq_mesh_file *file);

#endif
