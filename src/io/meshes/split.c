#include "io/meshes/split.h"

#include "base/fail.h"
#include "base/sort.h"
#include "io/triangles/triangles.h"
#include "io/vtk_types.h"
#include "local/complex.h"

#include <string.h>

enum { MOST_MOVES = 200 }; /* of an apex, in search of a place from which it sees all sides */

/* An edge, a triangle or a quadrilateral. */
typedef struct side {
    int size;
    int64_t vertex[4];
    mfq_xyz area, middle;
} side;

typedef struct splitter {
    const mfq_mesh_file *file;
    int space;
    mfq_split_mesh *list;
    mfq_triangles polygon;
    MFQ_LIST(side) sides; /* of the present element */
    mfq_status status;
} splitter;

static void need(splitter *s, bool fits)
{
    if (!fits && !s->status)
        s->status = mfq_out_of_memory("listing the cells");
}

static void add_plain(splitter *s, int64_t element, int64_t size, const int64_t *vertex)
{
    mfq_split_mesh *list = s->list;
    need(s, mfq_list_append(list->corners, vertex, size) && mfq_list_push(list->sizes, size) &&
                mfq_list_push(list->element, element));
}

static void add_side(splitter *s, int size, const int64_t *vertex)
{
    side added = {.size = size};
    mfq_xyz x[4];
    for (int c = 0; c < size; c++) {
        x[c] = s->file->vertices.items[added.vertex[c] = vertex[c]];
        added.middle = point_step(added.middle, 1.0 / size, x[c]);
    }
    added.area = mfq_vector_area(size, x);
    need(s, mfq_list_push(s->sides, added));
}

/* Both elements at a face must cut it alike, so the cut starts from its lowest vertices. */
static void add_polygon(splitter *s, int64_t size, const int64_t *vertex)
{
    if (size <= 4) {
        if (size > 2)
            add_side(s, (int)size, vertex);
        return;
    }
    int64_t low = 0;
    for (int64_t i = 1; i < size; i++)
        low = vertex[i] < vertex[low] ? i : low;
    const bool is_turned = vertex[(low + size - 1) % size] < vertex[(low + 1) % size];
    s->polygon.triangles.count = 0;
    for (int64_t i = 0; i < size; i++)
        need(s, mfq_list_push(s->polygon.face, vertex[(low + (is_turned ? size - i : i)) % size]));
    s->status = s->status ? s->status : mfq_end_face(&s->polygon);
    for (int64_t i = 0; i < s->polygon.triangles.count; i += 3) {
        const int64_t *t = s->polygon.triangles.items + i;
        add_side(s, 3, (int64_t[]){t[0], t[1 + is_turned], t[2 - is_turned]});
    }
}

static bool is_polyhedron(int type)
{
    return type == MFQ_VTK_POLYHEDRON || mfq_corners_of_base(type) > 0;
}

/* Of an element that is no solid, these are its pieces. */
static void list_faces(splitter *s, int type, int64_t size, const int64_t *vertex)
{
    const int64_t base = mfq_corners_of_base(type);
    for (int64_t i = 0; i < base; i++) {
        if (i < 2)
            add_polygon(s, base, vertex + i * base);
        const int64_t next = (i + 1) % base;
        add_side(s, 4, (int64_t[]){vertex[i], vertex[next], vertex[base + next], vertex[base + i]});
    }
    for (int64_t i = 0; type == MFQ_VTK_CHAIN && i + 1 < size; i++)
        add_side(s, 2, vertex + i);
    if (type == MFQ_VTK_POLYGON)
        add_polygon(s, size, vertex);
    for (int64_t i = 0; type == MFQ_VTK_STRIP && i + 2 < size; i++)
        add_side(s, 3, (int64_t[]){vertex[i + i % 2], vertex[i + 1 - i % 2], vertex[i + 2]});
    for (int64_t i = 0; type == MFQ_VTK_POLYHEDRON && i < size; i += mfq_face_size(vertex + i) + 1)
        add_polygon(s, mfq_face_size(vertex + i), vertex + i);
}

static void list_sides(splitter *s, int64_t element, int64_t size, const int64_t *vertex)
{
    const int type = s->file->types.items[element];
    if (is_polyhedron(type)) {
        list_faces(s, type, size, vertex);
    } else if (type == MFQ_VTK_STRIP) {
        s->status = mfq_fail(MFQ_UNSUPPORTED, "a strip has no centre; save it as triangles");
    } else if (mfq_element_dim(s->file, element) == 2) {
        const int64_t corners = mfq_corners_of_type(type, size);
        for (int64_t c = 0; c < corners; c++)
            add_side(s, 2, (int64_t[]){vertex[c], vertex[(c + 1) % corners]});
    } else {
        mfq_kind kind = 0;
        mfq_find_kind_of_type(type, size, &kind);
        const mfq_figure *figure = mfq_figure_of(kind);
        for (int f = 0; f < figure->sides; f++) {
            int64_t own[4];
            for (int c = 0; c < mfq_corners_of_side(figure, f); c++)
                own[c] = vertex[figure->side[f][c]];
            add_side(s, mfq_corners_of_side(figure, f), own);
        }
    }
}

/* 1 if two faces run along a common edge as those of one surface do, -1 if not, 0 without one. */
static int agreement(const side *a, const side *b)
{
    for (int i = 0; i < a->size; i++)
        for (int j = 0; j < b->size; j++) {
            const int64_t from = a->vertex[i], to = a->vertex[(i + 1) % a->size];
            if (from == b->vertex[j] && to == b->vertex[(j + 1) % b->size])
                return -1;
            if (to == b->vertex[j] && from == b->vertex[(j + 1) % b->size])
                return 1;
        }
    return 0;
}

/* A file need not list a polyhedron's faces all one way round. */
static void align_faces(int64_t count, side *sides)
{
    for (int64_t next = 0, done = 1; next < done && done < count; next++)
        for (int64_t i = done; i < count; i++) {
            const int way = agreement(sides + next, sides + i);
            if (way == 0)
                continue;
            side found = sides[i];
            if (way < 0) {
                found.vertex[0] = sides[i].vertex[2];
                found.vertex[2] = sides[i].vertex[0];
                found.area = point_times(-1, found.area);
            }
            sides[i] = sides[done];
            sides[done++] = found;
        }
}

static double cone_on(const side *base, mfq_xyz apex)
{
    return point_dot(base->area, point_minus(base->middle, apex));
}

/* Also makes the sides' areas point outward. A quadrilateral counts as four triangles. */
static mfq_xyz centroid_of(splitter *s, int dim)
{
    side *sides = s->sides.items;
    const mfq_xyz origin = sides->middle, *x = s->file->vertices.items;
    mfq_xyz moment = {{0}};
    double whole = 0;
    for (const side *f = sides; f < sides + s->sides.count; f++)
        for (int c = 0; c < (dim == 2 ? 1 : f->size); c++) {
            const mfq_xyz p[] = {x[f->vertex[c]], x[f->vertex[(c + 1) % f->size]], f->middle};
            const double cone = point_dot(mfq_vector_area(dim, p), point_minus(*p, origin));
            for (int i = 0; i < dim; i++)
                moment = point_step(moment, cone / (dim + 1), point_minus(p[i], origin));
            whole += cone;
        }
    for (int64_t i = 0; i < s->sides.count && whole < 0; i++)
        sides[i].area = point_times(-1, sides[i].area);
    return whole != 0 ? point_step(origin, 1 / whole, moment) : origin;
}

/* Steps behind each side that it lies before. */
static mfq_xyz find_apex(const splitter *s, mfq_xyz centroid)
{
    mfq_xyz apex = centroid;
    for (int move = 0; move < MOST_MOVES; move++) {
        const side *f = s->sides.items, *end = f + s->sides.count;
        while (f < end && cone_on(f, apex) >= 0)
            f++;
        if (f == end)
            return apex;
        apex = point_step(apex, 1.5 * cone_on(f, apex) / point_dot(f->area, f->area), f->area);
    }
    return centroid;
}

static void add_vertex(splitter *s, mfq_xyz x, int64_t vertex)
{
    need(s, mfq_list_append(s->list->x, x.x, s->space) && mfq_list_push(s->list->vertex, vertex));
}

/* The apex is listed as -1 minus its number among the new vertices. */
static void add_cones(splitter *s, int64_t element, bool is_at_centroid)
{
    const int dim = mfq_element_dim(s->file, element);
    if (s->sides.count == 0 || s->status)
        return;
    if (is_polyhedron(s->file->types.items[element]))
        align_faces(s->sides.count, s->sides.items);
    const mfq_xyz centroid = centroid_of(s, dim);
    const mfq_xyz apex = is_at_centroid ? centroid : find_apex(s, centroid);
    add_vertex(s, apex, -1 - element);
    for (const side *f = s->sides.items; f < s->sides.items + s->sides.count; f++) {
        int64_t vertex[5];
        memcpy(vertex, f->vertex, sizeof f->vertex);
        vertex[f->size] = -s->list->vertex.count;
        if (cone_on(f, apex) < 0)
            need(s, mfq_list_push(s->list->inverted, s->list->sizes.count));
        add_plain(s, element, f->size + 1, vertex);
    }
}

static void add_element(splitter *s, int64_t element, bool has_centre)
{
    const int type = s->file->types.items[element];
    const int64_t size = mfq_element_size(s->file, element);
    const int64_t *vertex = s->file->corners.items + mfq_element_start(s->file, element);
    s->sides.count = 0;
    if (has_centre || is_polyhedron(type)) {
        list_sides(s, element, size, vertex);
        add_cones(s, element, has_centre);
    } else if (type == MFQ_VTK_POLYGON || type == MFQ_VTK_STRIP || type == MFQ_VTK_CHAIN) {
        list_faces(s, type, size, vertex);
        for (int64_t i = 0; i < s->sides.count; i++)
            add_plain(s, element, s->sides.items[i].size, s->sides.items[i].vertex);
    } else {
        add_plain(s, element, size, vertex);
    }
}

/* Numbers those of the file's vertices that the elements have, at a cost that the rest of the file
 * does not raise. */
static void add_used_vertices(splitter *s)
{
    mfq_indices *corners = &s->list->corners;
    mfq_keyed *use = mfq_alloc(corners->count, sizeof *use);
    int64_t count = 0;
    need(s, use);
    for (int64_t i = 0; i < corners->count && use; i++)
        if (corners->items[i] >= 0)
            use[count++] = (mfq_keyed){(uint64_t)corners->items[i], i};
    s->status = s->status ? s->status : mfq_sort(count, use);
    for (int64_t i = 0; i < count && !s->status; i++) {
        if (i == 0 || use[i].key != use[i - 1].key)
            add_vertex(s, s->file->vertices.items[use[i].key], (int64_t)use[i].key);
        corners->items[use[i].item] = s->list->vertex.count - 1;
    }
    mfq_free(use);
}

/* The centres go after the file's vertices. */
static void number_vertices(splitter *s, bool are_all)
{
    mfq_split_mesh *list = s->list;
    const mfq_numbers x = list->x;
    const mfq_indices centres = list->vertex;
    list->x = (mfq_numbers){0};
    list->vertex = (mfq_indices){0};
    for (int64_t i = 0; are_all && i < s->file->vertices.count; i++)
        add_vertex(s, s->file->vertices.items[i], i);
    if (!are_all)
        add_used_vertices(s);
    for (int64_t i = 0; i < list->corners.count && centres.count > 0; i++)
        if (list->corners.items[i] < 0)
            list->corners.items[i] = list->vertex.count - 1 - list->corners.items[i];
    for (int64_t i = 0; i < centres.count && !s->status; i++)
        add_vertex(s, point_from(s->space, x.items + s->space * i), centres.items[i]);
    MFQ_FREE_ALL(x.items, centres.items);
}

mfq_status mfq_split_elements(const mfq_mesh_file *file, int space, mfq_element_choice choice,
                              mfq_split_mesh *list)
{
    splitter s = {file, space, list, .status = MFQ_OK};
    s.polygon.vertices.items = file->vertices.items;
    const int64_t count = choice.elements ? choice.count : file->types.count;
    const bool is_whole = !choice.elements && choice.dim == file->dim;
    if (is_whole)
        need(&s, mfq_list_reserve(list->corners, file->corners.count) &&
                     mfq_list_reserve(list->sizes, count) &&
                     mfq_list_reserve(list->element, count));
    for (int64_t i = 0; i < count && !s.status; i++)
        if (choice.elements || mfq_element_dim(file, i) == choice.dim)
            add_element(&s, choice.elements ? choice.elements[i] : i, choice.has_centres);
    if (!s.status)
        number_vertices(&s, is_whole);
    MFQ_FREE_ALL(s.sides.items, s.polygon.face.items, s.polygon.triangles.items);
    return s.status;
}

mfq_mesh mfq_mesh_of_split(const mfq_split_mesh *list, int space, int dim)
{
    return (mfq_mesh){.size = sizeof(mfq_mesh),
                      .dim = space,
                      .cell_dim = dim,
                      .vertex_count = list->vertex.count,
                      .vertices = list->x.items,
                      .cell_count = list->sizes.count,
                      .cell_sizes = list->sizes.items,
                      .cells = list->corners.items};
}

void mfq_split_mesh_free(mfq_split_mesh *list)
{
    MFQ_FREE_ALL(list->x.items, list->sizes.items, list->corners.items, list->element.items,
                 list->vertex.items, list->inverted.items);
    *list = (mfq_split_mesh){0};
}
