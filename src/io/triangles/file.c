/* From a mesh file of any format to a shape. */
#include "io/triangles/triangles.h"

#include "base/fail.h"
#include "io/ply.h"
#include "io/triangles/off.h"
#include "io/triangles/words.h"

#include <string.h>

static mfq_status read_any(mfq_bytes *bytes, mfq_triangles *mesh)
{
    if (bytes->size == 0)
        return mfq_fail(MFQ_FILE_ERROR, "it is empty");
    if (mfq_is_binary_stl(bytes) && !mfq_is_ply(bytes))
        return mfq_read_binary_stl(bytes, mesh);
    const mfq_status status = mfq_bytes_to_utf8(bytes);
    if (status)
        return status;
    if (mfq_is_ply(bytes))
        return mfq_read_ply_mesh(bytes, mesh);
    mfq_words text = mfq_words_start(bytes);
    mfq_words_next(&text);
    if (mfq_is_off(bytes))
        return mfq_read_off(bytes, mesh);
    if (memchr(bytes->data, '\0', (size_t)bytes->size))
        return mfq_read_binary_stl(bytes, mesh); /* which says what is wrong with its size */
    if (text.length > 0 && (int64_t)strspn(text.word, "0123456789") == text.length)
        return mfq_read_off(bytes, mesh); /* whose keyword may be left out */
    if (mfq_words_match(&text, "solid"))
        return mfq_read_text_stl(bytes, mesh);
    return mfq_read_obj(bytes, mesh);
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
