/* The data in a Gmsh file: their sections, the steps in time that those make up, and the values. */
#ifndef MFQ_IO_MESHES_GMSH_VIEWS_H
#define MFQ_IO_MESHES_GMSH_VIEWS_H

#include "base/sort.h"
#include "io/mesh_file.h"

/* As a step, this gives the data of all, with the number of each after the first in its name. */
enum { MFQ_ALL_STEPS = -1 };

typedef MFQ_LIST(mfq_keyed) mfq_tag_list;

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
    mfq_tag_list nodes, elements; /* of the mesh, by the tags with which the file names them */
    MFQ_LIST(mfq_gmsh_section) sections;
    mfq_numbers times; /* of each step; none without data */
} mfq_gmsh_views;

/* Finds the first item that has the key, in a sorted list. Returns how many have it. */
static inline int64_t mfq_find_tag(const mfq_tag_list *list, uint64_t key, int64_t *first)
{
    if (!list->items)
        return 0;
    const bool is_in_order = key > 0 && key <= (uint64_t)list->count &&
                             list->items[key - 1].key == key &&
                             (key == 1 || list->items[key - 2].key != key);
    int64_t end = *first =
        is_in_order ? (int64_t)key - 1 : mfq_first_with_key(list->count, list->items, key);
    while (end < list->count && list->items[end].key == key)
        end++;
    return end - *first;
}

/* Reads a node's tag, and returns its vertex. */
static inline int64_t mfq_read_gmsh_node(mfq_cursor *c, mfq_scalar type,
                                         const mfq_gmsh_views *views)
{
    const int64_t tag = mfq_read_whole(c, type);
    int64_t place = 0;
    if (mfq_find_tag(&views->nodes, (uint64_t)tag, &place) > 0)
        return views->nodes.items[place].item;
    mfq_cursor_fail(c, "the node %" PRId64 " is not among the file's; export the file again", tag);
    return 0;
}

/* Reads a section's header, up to its values. */
void mfq_read_gmsh_header(mfq_cursor *c, bool is_on_elements, mfq_gmsh_views *views);

/* Finds each section's frame and step, once all headers and the mesh are read. */
mfq_status mfq_find_gmsh_steps(const mfq_mesh_file *mesh, mfq_gmsh_views *views);

/* Adds a step's data to the mesh. */
void mfq_read_gmsh_data(mfq_cursor *c, const mfq_gmsh_views *views, int64_t step,
                        mfq_mesh_file *file);

#endif
