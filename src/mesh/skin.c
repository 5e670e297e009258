#include "mesh/skin.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sized.h"
#include "base/sort.h"
#include "shape/mend/tuning.h"

#include <stdlib.h>
#include <string.h>

enum { FACE_ROOM = 8 }; /* face f of cell c is FACE_ROOM c + f */

typedef struct named_face {
    mfq_face_name name;
    int64_t face;
} named_face;

typedef struct skinner {
    mfq_skin *skin;
    const mfq_mesh *mesh;
    int64_t *first;        /* of each cell in mesh->cells */
    int64_t *body;         /* a partition of the vertices */
    int64_t *start, *face; /* the faces, by their lowest vertex */
    MFQ_LIST(named_face) around;
} skinner;

static mfq_status check_counts(const mfq_mesh *mesh)
{
    if (mesh->dim < 2 || mesh->dim > 3 || mesh->cell_dim < 2 || mesh->cell_dim > mesh->dim)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the mesh has %d dimensions and its cells %d; each must have 2 or 3, and "
                        "the cells no more than the mesh",
                        mesh->dim, mesh->cell_dim);
    if (mesh->vertex_count < 1 || mesh->vertex_count > INT32_MAX / 2 || mesh->cell_count < 1)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the mesh has %" PRId64 " vertices and %" PRId64 " cells; it needs at "
                        "least one cell, and at most %d vertices",
                        mesh->vertex_count, mesh->cell_count, INT32_MAX / 2);
    if (!mesh->vertices || !mesh->cell_sizes || !mesh->cells)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "vertices, cell_sizes and cells must not be NULL");
    return MFQ_OK;
}

static mfq_status take_cell(const skinner *s, int64_t c)
{
    const mfq_mesh *mesh = s->mesh;
    const int64_t size = mesh->cell_sizes[c], *cell = mesh->cells + s->first[c];
    if (!mfq_mesh_kind_of(mesh->cell_dim, size))
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "cell %" PRId64 " has %" PRId64 " vertices, as no cell of first or second "
                        "order in %dD has",
                        c, size, mesh->cell_dim);
    for (const int64_t *v = cell; v < cell + size; v++) {
        if (*v < 0 || *v >= mesh->vertex_count)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "cell %" PRId64 " has the vertex %" PRId64 "; vertices are numbered "
                            "from 0 to %" PRId64,
                            c, *v, mesh->vertex_count - 1);
        if (!point_is_finite(mfq_vertex_of(s->skin, *v)))
            return mfq_fail(MFQ_INVALID_NODES, "vertex %" PRId64 " is not finite; correct it", *v);
        bounds_include(&s->skin->bounds, mfq_vertex_of(s->skin, *v));
        mfq_join(s->body, *cell, *v);
    }
    s->first[c + 1] = s->first[c] + size;
    return MFQ_OK;
}

static const mfq_mesh_kind *kind_of(const skinner *s, int64_t cell)
{
    return mfq_mesh_kind_of(s->mesh->cell_dim, s->mesh->cell_sizes[cell]);
}

static int faces_of(const skinner *s, int64_t cell)
{
    return s->mesh->cell_dim < s->mesh->dim ? 1 : kind_of(s, cell)->faces;
}

static mfq_cell_face face_of(const skinner *s, int64_t face)
{
    const int64_t cell = face / FACE_ROOM;
    return mfq_face_of_cell(kind_of(s, cell), s->mesh->cell_sizes[cell],
                            s->mesh->cells + s->first[cell],
                            s->mesh->cell_dim < s->mesh->dim ? -1 : (int)(face % FACE_ROOM));
}

/* The normal, with the length or the area as its size. */
static mfq_xyz vector_area(const mfq_skin *skin, int corners, const int64_t *corner)
{
    const mfq_xyz first = mfq_vertex_of(skin, *corner), second = mfq_vertex_of(skin, corner[1]);
    if (corners == 2)
        return point_right(point_minus(second, first));
    return point_times(0.5,
                       point_cross(point_minus(mfq_vertex_of(skin, corner[2]), first),
                                   point_minus(mfq_vertex_of(skin, corner[3 % corners]), second)));
}

/* Negative if the cell runs the other way round. */
static double volume_of(const skinner *s, int64_t cell)
{
    const mfq_xyz origin = mfq_vertex_of(s->skin, s->mesh->cells[s->first[cell]]);
    double volume = 0;
    for (int f = 0; f < faces_of(s, cell); f++) {
        const mfq_cell_face face = face_of(s, FACE_ROOM * cell + f);
        for (int c = 0; c < face.corners && face.corners >= s->mesh->dim; c++)
            volume += point_dot(vector_area(s->skin, face.corners, face.corner),
                                point_minus(mfq_vertex_of(s->skin, face.corner[c]), origin)) /
                      face.corners;
    }
    return volume / s->mesh->dim;
}

static bool add_plate(mfq_skin *skin, mfq_plate plate, bool is_turned, int corners,
                      const int64_t *corner)
{
    const mfq_xyz area = point_times(is_turned ? -1 : 1, vector_area(skin, corners, corner));
    plate.corners = corners;
    plate.normal = point_unit(area);
    plate.area = point_norm(area);
    for (int c = 0; c < corners; c++)
        plate.vertex[c] = (int32_t)corner[is_turned ? corners - 1 - c : c];
    return !(plate.area > 0) || mfq_list_push(skin->plates, plate);
}

static bool add_face(const skinner *s, int64_t index)
{
    const mfq_cell_face face = face_of(s, index);
    const int n = face.corners;
    const int64_t *corner = face.corner, *middle = face.middle;
    const mfq_plate plate = {mfq_name_of_face(&face), .body = mfq_root(s->body, *corner)};
    const bool turned = s->mesh->cell_dim == s->mesh->dim && volume_of(s, index / FACE_ROOM) < 0;
    for (int c = 0; c < n; c++) {
        const mfq_xyz from = mfq_vertex_of(s->skin, corner[c]),
                      to = mfq_vertex_of(s->skin, corner[(c + 1) % n]);
        s->skin->is_straight &= middle[c] >= 0 && point_distance(mfq_vertex_of(s->skin, middle[c]),
                                                                 point_between(from, to, 0.5)) <
                                                      mfq_tolerance(&s->skin->bounds, sides_touch);
    }
    if (*middle < 0)
        return add_plate(s->skin, plate, turned, n, corner);
    if (n == 2)
        return add_plate(s->skin, plate, turned, 2, (int64_t[]){*corner, *middle}) &&
               add_plate(s->skin, plate, turned, 2, (int64_t[]){*middle, corner[1]});
    bool fits = face.centre >= 0 || add_plate(s->skin, plate, turned, n, middle);
    for (int c = 0; c < n && fits; c++)
        fits = add_plate(s->skin, plate, turned, 3 + (face.centre >= 0),
                         (int64_t[]){middle[(c + n - 1) % n], corner[c], middle[c], face.centre});
    return fits;
}

static bool sort_faces(skinner *s)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int64_t cell = 0; cell < s->mesh->cell_count; cell++)
            for (int f = faces_of(s, cell) - 1; f >= 0; f--) {
                const mfq_cell_face face = face_of(s, FACE_ROOM * cell + f);
                const int32_t lowest = *mfq_name_of_face(&face).corner;
                if (face.corners >= s->mesh->dim && pass == 0)
                    s->start[lowest + 2]++;
                if (face.corners >= s->mesh->dim && pass == 1)
                    s->face[s->start[lowest + 1]++] = FACE_ROOM * cell + f;
            }
        if (pass == 0) {
            mfq_sizes_to_offsets(s->mesh->vertex_count, s->start + 1);
            s->face = mfq_calloc(s->start[s->mesh->vertex_count + 1], sizeof *s->face);
        }
        if (!s->face)
            return false;
    }
    return true;
}

/* Gmsh's older format has a copy of a cell for each group that it is in. */
static bool is_copy(const skinner *s, int64_t a, int64_t b)
{
    const int64_t size = s->mesh->cell_sizes[a], *cells = s->mesh->cells;
    return size == s->mesh->cell_sizes[b] &&
           memcmp(cells + s->first[a], cells + s->first[b], (size_t)size * sizeof *cells) == 0;
}

static bool add_lone_faces(skinner *s, int64_t vertex)
{
    s->around.count = 0;
    for (int64_t i = s->start[vertex]; i < s->start[vertex + 1]; i++) {
        const mfq_cell_face face = face_of(s, s->face[i]);
        if (!mfq_list_push(s->around, (named_face){mfq_name_of_face(&face), s->face[i]}))
            return false;
    }
    const named_face *around = s->around.items;
    if (s->around.count > 0)
        qsort(s->around.items, (size_t)s->around.count, sizeof *around, mfq_compare_face_names);
    for (int64_t first = 0, end = 0; first < s->around.count; first = end) {
        bool is_alone = true;
        for (end++;
             end < s->around.count && mfq_compare_face_names(around + first, around + end) == 0;
             end++)
            is_alone &= is_copy(s, around[first].face / FACE_ROOM, around[end].face / FACE_ROOM);
        if (is_alone && !add_face(s, around[first].face))
            return false;
    }
    return true;
}

/* At second order, roughly as the pieces between the vertices would share it. */
static void share_volume(const skinner *s, int64_t cell)
{
    const mfq_mesh_kind *kind = kind_of(s, cell);
    const int64_t size = s->mesh->cell_sizes[cell];
    const double volume = fabs(volume_of(s, cell)),
                 further = kind->corners == kind->dim + 1 ? 4 : 2.5;
    for (int64_t i = 0; i < size; i++)
        s->skin->volumes[s->mesh->cells[s->first[cell] + i]] +=
            volume * (i < kind->corners ? 1 : further) /
            (kind->corners + further * (double)(size - kind->corners));
}

static mfq_status flay(skinner *s)
{
    mfq_status status = MFQ_OK;
    for (int64_t vertex = 0; vertex < s->mesh->vertex_count; vertex++)
        s->body[vertex] = vertex;
    for (int64_t cell = 0; cell < s->mesh->cell_count && !status; cell++)
        status = take_cell(s, cell);
    if (status)
        return status;
    for (int64_t cell = 0; cell < s->mesh->cell_count && s->mesh->cell_dim == s->mesh->dim; cell++)
        if (cell == 0 || !is_copy(s, cell - 1, cell))
            share_volume(s, cell);
    bool fits = sort_faces(s);
    for (int64_t vertex = 0; vertex < s->mesh->vertex_count && fits; vertex++)
        fits = add_lone_faces(s, vertex);
    if (!fits || s->skin->plates.count > INT32_MAX / 4)
        return mfq_out_of_memory("finding the boundary");
    return s->skin->plates.count > 0
               ? MFQ_OK
               : mfq_fail(MFQ_INVALID_SHAPE, "the mesh has no boundary; its cells are collapsed");
}

mfq_status mfq_find_skin(const mfq_mesh *mesh, mfq_skin *skin)
{
    if (!mesh)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "mesh is NULL");
    *skin = (mfq_skin){.mesh = MFQ_MESH_INIT, .bounds = bounds_empty(), .is_straight = true};
    mfq_status status = mfq_copy_in("mesh", MFQ_MESH, mesh, &skin->mesh);
    mesh = &skin->mesh;
    skin->mesh.cell_dim = mesh->cell_dim ? mesh->cell_dim : mesh->dim;
    if (!status)
        status = check_counts(mesh);
    if (status)
        return status;
    skinner s = {skin, mesh, .first = mfq_calloc(mesh->cell_count + 1, sizeof *s.first),
                 .body = mfq_alloc(mesh->vertex_count, sizeof *s.body),
                 .start = mfq_calloc(mesh->vertex_count + 2, sizeof *s.start)};
    skin->volumes = mfq_calloc(mesh->vertex_count, sizeof *skin->volumes);
    status = s.first && s.body && s.start && skin->volumes
                 ? flay(&s)
                 : mfq_out_of_memory("finding the boundary");
    MFQ_FREE_ALL(s.first, s.body, s.start, s.face, s.around.items);
    return status;
}

void mfq_skin_free(mfq_skin *skin)
{
    MFQ_FREE_ALL(skin->plates.items, skin->volumes);
}
