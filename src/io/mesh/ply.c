/* The vertices and faces of a PLY file. */
#include "io/mesh/mesh.h"

#include "base/fail.h"
#include "io/ply.h"

static mfq_status add_vertices(const mfq_ply_element *vertices, mfq_mesh_data *mesh)
{
    static const char *const names[] = {"x", "y", "z"};
    const double *coordinate[3];
    for (int k = 0; k < 3; k++) {
        const mfq_ply_property *property = mfq_ply_find_property(vertices, names[k]);
        if (!property || property->first)
            return mfq_fail(MFQ_FILE_ERROR,
                            "its vertices have no coordinate %s; export it with x, y and z",
                            names[k]);
        coordinate[k] = property->values;
    }
    for (int64_t i = 0; i < vertices->count; i++) {
        const mfq_xyz x = {{coordinate[0][i], coordinate[1][i], coordinate[2][i]}};
        const mfq_status status = mfq_mesh_add_vertex(mesh, x);
        if (status)
            return mfq_fail(status, "vertex %" PRId64 ": %s", i, mfq_last_error());
    }
    return MFQ_OK;
}

static mfq_status add_faces(const mfq_ply_element *faces, mfq_mesh_data *mesh)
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
            status = mfq_mesh_add_corner(mesh, corners->values[j], 0);
        if (!status)
            status = mfq_mesh_end_face(mesh);
        if (status)
            return mfq_fail(status, "face %" PRId64 ": %s", i, mfq_last_error());
    }
    return MFQ_OK;
}

mfq_status mfq_read_ply_mesh(const mfq_bytes *bytes, mfq_mesh_data *mesh)
{
    mfq_ply ply;
    mfq_status status = mfq_ply_parse(bytes, &ply);
    if (status)
        return status;
    status = add_vertices(mfq_ply_find_element(&ply, "vertex"), mesh);
    if (!status)
        status = add_faces(mfq_ply_find_element(&ply, "face"), mesh);
    mfq_ply_free(&ply);
    return status;
}
