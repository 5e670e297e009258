/* Collects a file's vertices and faces, and cuts the faces into triangles. */
#include "io/triangles/triangles.h"

#include "base/fail.h"

#include <string.h>

/* Clipping ears takes up to the cube of this many steps for a face that is not convex. */
enum { MOST_CORNERS = 1000 };

mfq_status mfq_add_vertex(mfq_triangles *mesh, mfq_xyz x)
{
    if (!point_is_finite(x))
        return mfq_fail(MFQ_FILE_ERROR, "a coordinate is not finite; export the file again");
    return mfq_list_push(mesh->vertices, x) ? MFQ_OK : mfq_out_of_memory("reading the mesh");
}

mfq_status mfq_add_corner(mfq_triangles *mesh, double number, int base)
{
    if (!(number >= base && number < (double)(mesh->vertices.count + base)) ||
        number != floor(number))
        return mfq_fail(MFQ_FILE_ERROR,
                        "a face has the vertex %.15g, but there are %" PRId64 " vertices, "
                        "numbered from %d; export the file again",
                        number, mesh->vertices.count, base);
    return mfq_list_push(mesh->face, (int64_t)number - base)
               ? MFQ_OK
               : mfq_out_of_memory("reading the mesh");
}

static mfq_xyz corner(const mfq_triangles *mesh, int64_t i)
{
    return mesh->vertices.items[mesh->face.items[i % mesh->face.count]];
}

/* Positive if a, b, c turn with the face. */
static double turn(mfq_xyz normal, mfq_xyz a, mfq_xyz b, mfq_xyz c)
{
    return point_dot(normal, point_cross(point_minus(b, a), point_minus(c, a)));
}

/* Whether the corners i, i + 1 and i + 2 make a triangle of the face with no other in it. */
static bool is_ear(const mfq_triangles *mesh, mfq_xyz normal, int64_t i)
{
    const mfq_xyz a = corner(mesh, i), b = corner(mesh, i + 1), c = corner(mesh, i + 2);
    const double area = turn(normal, a, b, c), slack = -1e-9 * area;
    for (int64_t j = i + 3; j < i + mesh->face.count && area > 0; j++) {
        const mfq_xyz x = corner(mesh, j);
        const bool repeats = point_distance2(x, a) == 0 || point_distance2(x, b) == 0 ||
                             point_distance2(x, c) == 0; /* as on the bridge to a hole */
        if (!repeats && turn(normal, a, b, x) >= slack && turn(normal, b, c, x) >= slack &&
            turn(normal, c, a, x) >= slack)
            return false;
    }
    return area > 0;
}

static bool add_triangle(mfq_triangles *mesh, int64_t a, int64_t b, int64_t c)
{
    const int64_t *face = mesh->face.items, count = mesh->face.count;
    return mfq_list_push(mesh->triangles, face[a % count]) &&
           mfq_list_push(mesh->triangles, face[b % count]) &&
           mfq_list_push(mesh->triangles, face[c % count]);
}

/* Down to a triangle. A face without ears has no area left, and any cut will do. */
static bool clip_ears(mfq_triangles *mesh, mfq_xyz normal)
{
    for (int64_t i = 0; mesh->face.count > 3; mesh->face.count--) {
        for (int64_t tries = 0; tries < mesh->face.count && !is_ear(mesh, normal, i); tries++)
            i++;
        if (!add_triangle(mesh, i, i + 1, i + 2))
            return false;
        i = (i + 1) % mesh->face.count;
        int64_t *tip = mesh->face.items + i;
        memmove(tip, tip + 1, (size_t)(mesh->face.count - i - 1) * sizeof *tip);
    }
    return true;
}

mfq_status mfq_end_face(mfq_triangles *mesh)
{
    const int64_t count = mesh->face.count;
    if (count < 3)
        return mfq_fail(MFQ_FILE_ERROR,
                        "a face has %" PRId64 " corners, and needs at least 3; export the file "
                        "again",
                        count);
    mfq_xyz normal = {{0}};
    for (int64_t i = 1; i + 1 < count; i++)
        normal = point_step(normal, 1,
                            point_cross(point_minus(corner(mesh, i), corner(mesh, 0)),
                                        point_minus(corner(mesh, i + 1), corner(mesh, 0))));
    bool is_fan = true;
    for (int64_t i = 1; i + 1 < count; i++)
        is_fan &= turn(normal, corner(mesh, 0), corner(mesh, i), corner(mesh, i + 1)) > 0;
    if (!is_fan && count > MOST_CORNERS)
        return mfq_fail(MFQ_FILE_ERROR,
                        "a face that is not convex has %" PRId64 " corners, and the limit is %d; "
                        "export the mesh as triangles",
                        count, MOST_CORNERS);
    bool fits = is_fan || clip_ears(mesh, normal);
    for (int64_t i = 1; i + 1 < mesh->face.count && fits; i++)
        fits = add_triangle(mesh, 0, i, i + 1);
    mesh->face.count = 0;
    return fits ? MFQ_OK : mfq_out_of_memory("reading the mesh");
}

void mfq_triangles_free(mfq_triangles *mesh)
{
    MFQ_FREE_ALL(mesh->vertices.items, mesh->triangles.items, mesh->face.items);
}
