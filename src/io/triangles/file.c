/* From a mesh file of any format to a shape. */
#include "io/triangles/triangles.h"

#include "base/fail.h"
#include "io/ply.h"
#include "io/triangles/off.h"

#include <string.h>

static mfq_status read_any(mfq_bytes *bytes, mfq_triangles *mesh)
{
    if (bytes->count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "it is empty");
    if (mfq_is_binary_stl(bytes) && !mfq_is_ply(bytes))
        return mfq_read_binary_stl(bytes, mesh);
    const mfq_status status = mfq_bytes_to_utf8(bytes);
    if (status)
        return status;
    if (mfq_is_ply(bytes))
        return mfq_read_ply_mesh(bytes, mesh);
    const bool is_off = mfq_is_off(bytes);
    if (!is_off && memchr(bytes->items, '\0', (size_t)bytes->count))
        return mfq_read_binary_stl(bytes, mesh); /* which says what is wrong with its size */
    mfq_cursor c = mfq_loose_cursor_on(bytes), first = c;
    mfq_read_word(&first);
    if (is_off || (first.length > 0 && !first.word[strspn(first.word, "0123456789")]))
        mfq_read_off(&c, mesh); /* whose keyword may be left out */
    else if (mfq_word_is(&first, "solid"))
        mfq_read_text_stl(&c, mesh);
    else
        mfq_read_obj(&c, mesh);
    return c.status;
}

mfq_status mfq_shape_parse(mfq_bytes *bytes, mfq_shape **out)
{
    mfq_triangles mesh = {0};
    mfq_status status = read_any(bytes, &mesh);
    if (!status && mesh.triangles.count == 0)
        status = mfq_fail(MFQ_FILE_ERROR, "it has no faces; a mesh must be an STL, OBJ, OFF or "
                                          "PLY file, complete and not compressed");
    if (!status)
        status = mfq_shape_mesh(mesh.vertices.count, (const double *)mesh.vertices.items,
                                mesh.triangles.count / 3, mesh.triangles.items, out);
    mfq_triangles_free(&mesh);
    return status;
}

mfq_status mfq_shape_read(const char *path, mfq_shape **out)
{
    if (!path || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "%s is NULL", path ? "out" : "path");
    mfq_bytes bytes = {0};
    mfq_status status = mfq_bytes_read_file(path, &bytes);
    if (!status)
        status = mfq_shape_parse(&bytes, out);
    mfq_bytes_free(&bytes);
    return status ? mfq_fail(status, "%.300s: %s", path, mfq_last_error()) : MFQ_OK;
}
