/* The vertices and faces of a PLY file. */
#include "io/triangles/triangles.h"

#include "base/fail.h"
#include "io/ply.h"

static mfq_status add_vertices(const mfq_ply_element *vertices, mfq_triangles *mesh)
{
    static const char *const names[] = {"x", "y", "z"};
    const double *coordinate[3];
    for (int k = 0; k < 3; k++) {
        const mfq_ply_property *property = mfq_ply_find_property(vertices, names[k]);
        if (!property || property->first)
            return mfq_fail(MFQ_FILE_ERROR,
                            "its vertices have no coordinate %s; export it with x, y and z",
                            names[k]);
        coordinate[k] = property->values.items;
    }
    for (int64_t i = 0; i < vertices->count; i++) {
        const mfq_xyz x = {{coordinate[0][i], coordinate[1][i], coordinate[2][i]}};
        const mfq_status status = mfq_add_vertex(mesh, x);
        if (status)
            return mfq_fail(status, "vertex %" PRId64 ": %s", i, mfq_last_error());
    }
    return MFQ_OK;
}

static mfq_status add_faces(const mfq_ply_element *faces, mfq_triangles *mesh)
{
    const mfq_ply_property *corners = mfq_ply_find_property(faces, "vertex_indices");
    if (!corners)
        corners = mfq_ply_find_property(faces, "vertex_index");
    if (!corners || !corners->first || faces->count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "it has no faces with a list vertex_indices, so it is a "
                                        "cloud of points and no mesh");
    for (int64_t i = 0; i < faces->count; i++) {
        mfq_status status = MFQ_OK;
        for (int64_t j = corners->first[i]; j < corners->first[i + 1] && !status; j++)
            status = mfq_add_corner(mesh, corners->values.items[j], 0);
        if (!status)
            status = mfq_end_face(mesh);
        if (status)
            return mfq_fail(status, "face %" PRId64 ": %s", i, mfq_last_error());
    }
    return MFQ_OK;
}

/* Each vertex makes a triangle with the two before it, and -1 ends a strip. */
static mfq_status add_strips(const mfq_ply_property *corners, int64_t count, mfq_triangles *mesh)
{
    const double *vertex = corners->values.items;
    for (int64_t i = 0; i < count; i++)
        for (int64_t j = corners->first[i], length = 0; j < corners->first[i + 1]; j++) {
            length = vertex[j] == -1 ? 0 : length + 1;
            if (length < 3)
                continue;
            const int64_t turned = length % 2 == 0;
            const int64_t order[] = {j - 2 + turned, j - 1 - turned, j};
            mfq_status status = MFQ_OK;
            for (int k = 0; k < 3 && !status; k++)
                status = mfq_add_corner(mesh, vertex[order[k]], 0);
            if (!status)
                status = mfq_end_face(mesh);
            if (status)
                return mfq_fail(status, "strip %" PRId64 ": %s", i, mfq_last_error());
        }
    return MFQ_OK;
}

mfq_status mfq_read_ply_mesh(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    mfq_ply ply;
    mfq_status status = mfq_ply_parse(bytes, &ply);
    if (status)
        return status;
    status = add_vertices(mfq_ply_find_element(&ply, "vertex"), mesh);
    const mfq_ply_element *strips = mfq_ply_find_element(&ply, "tristrips");
    const mfq_ply_element *faces = mfq_ply_find_element(&ply, "face");
    const mfq_ply_property *in_strips = mfq_ply_find_property(strips, "vertex_indices");
    if (!status && in_strips && in_strips->first)
        status = add_strips(in_strips, strips->count, mesh);
    if (!status && (mesh->triangles.count == 0 || (faces && faces->count > 0)))
        status = add_faces(faces, mesh);
    mfq_ply_free(&ply);
    return status;
}
