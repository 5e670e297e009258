#include "mesh/kinds.h"

#include <stdbool.h>
#include <stddef.h>

/* clang-format off */
static const mfq_mesh_kind line = {1, 2, 1, 0, {{0, 1}}, {{0}}};
static const mfq_mesh_kind triangle = {2, 3, 3, 3, {{0, 1}, {1, 2}, {2, 0}}, {{0}}};
static const mfq_mesh_kind quadrilateral = {2, 4, 4, 4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {{0}}};
static const mfq_mesh_kind tetrahedron = {3, 4, 6, 4,
    {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
    {{0, 1, 3, -1}, {1, 2, 3, -1}, {2, 0, 3, -1}, {0, 2, 1, -1}}};
/* The faces that may have a centre come first, in the order of those. */
static const mfq_mesh_kind pyramid = {3, 5, 8, 5,
    {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
    {{0, 3, 2, 1}, {0, 1, 4, -1}, {1, 2, 4, -1}, {2, 3, 4, -1}, {3, 0, 4, -1}}};
static const mfq_mesh_kind prism = {3, 6, 9, 5,
    {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
    {{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}, {0, 2, 1, -1}, {3, 4, 5, -1}}};
static const mfq_mesh_kind hexahedron = {3, 8, 12, 6,
    {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}},
    {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}}};
/* clang-format on */

const mfq_mesh_kind *mfq_mesh_kind_of(int dim, int64_t size)
{
    static const struct {
        const mfq_mesh_kind *kind;
        int centres;
    } all[] = {{&tetrahedron, 0}, {&hexahedron, 7},    {&prism, 3}, {&pyramid, 1},
               {&triangle, 1},    {&quadrilateral, 1}, {&line, 0}};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        const mfq_mesh_kind *kind = all[i].kind;
        const int serendipity = kind->corners + kind->edges;
        if (kind->dim == dim &&
            (size == kind->corners || size == serendipity || size == serendipity + all[i].centres))
            return kind;
    }
    return NULL;
}

static int64_t middle_of(const mfq_mesh_kind *kind, int64_t size, const int64_t *cell, int a, int b)
{
    for (int e = 0; e < kind->edges && size > kind->corners; e++)
        if ((kind->edge[e][0] == a && kind->edge[e][1] == b) ||
            (kind->edge[e][0] == b && kind->edge[e][1] == a))
            return cell[kind->corners + e];
    return -1;
}

mfq_cell_face mfq_face_of_cell(const mfq_mesh_kind *kind, int64_t size, const int64_t *cell,
                               int face)
{
    static const int8_t own[] = {0, 1, 2, 3};
    const bool is_own = face < 0, is_edge = !is_own && kind->dim == 2;
    const int8_t *local = is_own ? own : is_edge ? kind->edge[face] : kind->face[face];
    const int count = is_own ? kind->corners : is_edge ? 2 : 3 + (local[3] >= 0);
    const int centre = kind->corners + kind->edges + (is_own ? 0 : face);
    mfq_cell_face found = {.centre = !is_edge && centre < size ? cell[centre] : -1};
    for (int c = 0; c < count; c++) {
        const int8_t from = local[c], to = local[(c + 1) % count];
        found.corner[found.corners] = cell[from];
        found.middle[found.corners] = middle_of(kind, size, cell, from, to);
        found.corners += cell[from] != cell[to];
    }
    return found;
}

mfq_face_name mfq_name_of_face(const mfq_cell_face *face)
{
    mfq_face_name name = {{-1, -1, -1, -1}};
    for (int c = 0; c < face->corners; c++) {
        int place = c;
        for (; place > 0 && name.corner[place - 1] > face->corner[c]; place--)
            name.corner[place] = name.corner[place - 1];
        name.corner[place] = (int32_t)face->corner[c];
    }
    return name;
}

int mfq_compare_face_names(const void *left, const void *right)
{
    const mfq_face_name *a = left, *b = right;
    for (int c = 0; c < 4; c++)
        if (a->corner[c] != b->corner[c])
            return a->corner[c] < b->corner[c] ? -1 : 1;
    return 0;
}
