/* STL, binary and text. The stored normals are ignored: exporters often leave them zero. */
#include "io/triangles/triangles.h"

#include "base/fail.h"
#include "io/triangles/words.h"

#include <string.h>

/* A title, a count, and for each triangle a normal, three corners and two spare bytes. */
enum { COUNT_OFFSET = 80, HEADER_SIZE = 84, POINT_SIZE = 12, TRIANGLE_SIZE = 50 };

static uint32_t little_endian(const char *bytes)
{
    uint32_t value = 0;
    for (int i = 3; i >= 0; i--)
        value = value << 8 | (unsigned char)bytes[i];
    return value;
}

static mfq_xyz binary_point(const char *bytes)
{
    mfq_xyz x;
    for (int k = 0; k < 3; k++) {
        const uint32_t bits = little_endian(bytes + 4 * k);
        float value;
        memcpy(&value, &bits, sizeof value);
        x.x[k] = value;
    }
    return x;
}

/* Many binary files begin with "solid" too, so only the size tells. A few bytes of padding at the
 * end do no harm. */
bool mfq_is_binary_stl(const mfq_bytes *bytes)
{
    return bytes->size >= HEADER_SIZE &&
           (bytes->size - HEADER_SIZE) / TRIANGLE_SIZE == little_endian(bytes->data + COUNT_OFFSET);
}

static mfq_status add_new_corner(mfq_triangles *mesh, mfq_xyz x)
{
    const mfq_status status = mfq_add_vertex(mesh, x);
    return status ? status : mfq_add_corner(mesh, (double)mesh->vertices.count, 1);
}

mfq_status mfq_read_binary_stl(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    if (bytes->size < HEADER_SIZE)
        return mfq_fail(MFQ_FILE_ERROR,
                        "it has %" PRId64 " bytes, and the header of a binary STL file alone has "
                        "%d; it is truncated, or no mesh",
                        bytes->size, HEADER_SIZE);
    const int64_t count = little_endian(bytes->data + COUNT_OFFSET);
    if (!mfq_is_binary_stl(bytes))
        return mfq_fail(MFQ_FILE_ERROR,
                        "as a binary STL file it announces %" PRId64 " triangles, but its %" PRId64
                        " bytes hold %" PRId64 "; it is truncated or damaged, or no mesh",
                        count, bytes->size, (bytes->size - HEADER_SIZE) / TRIANGLE_SIZE);
    for (int64_t t = 0; t < count; t++) {
        const char *record = bytes->data + HEADER_SIZE + t * TRIANGLE_SIZE;
        mfq_status status = MFQ_OK;
        for (int c = 1; c <= 3 && !status; c++)
            status = add_new_corner(mesh, binary_point(record + c * POINT_SIZE));
        if (!status)
            status = mfq_end_face(mesh);
        if (status)
            return mfq_fail(status, "triangle %" PRId64 ": %s", t, mfq_last_error());
    }
    return MFQ_OK;
}

static bool next_is(mfq_words *text, const char *keyword)
{
    return mfq_words_next(text) && mfq_words_match(text, keyword);
}

/* From after "facet" to "endfacet". */
static mfq_status read_facet(mfq_words *text, mfq_triangles *mesh)
{
    enum { WORDS_TO_OUTER = 5 }; /* normal nx ny nz outer */
    for (int i = 1; !next_is(text, "outer"); i++)
        if (i == WORDS_TO_OUTER)
            return mfq_words_unexpected(text, "\"outer loop\"");
    if (!next_is(text, "loop"))
        return mfq_words_unexpected(text, "\"loop\"");
    while (next_is(text, "vertex")) {
        mfq_xyz x;
        mfq_words_next(text);
        mfq_status status = mfq_words_point(text, &x);
        if (!status)
            status = add_new_corner(mesh, x);
        if (status)
            return status;
    }
    if (!mfq_words_match(text, "endloop"))
        return mfq_words_unexpected(text, "\"vertex\" or \"endloop\"");
    if (!next_is(text, "endfacet"))
        return mfq_words_unexpected(text, "\"endfacet\"");
    return mfq_words_locate(text, mfq_end_face(mesh));
}

/* One or more solids, each with a name to the end of its first and last line. */
mfq_status mfq_read_text_stl(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    mfq_words text = mfq_words_start(bytes);
    for (bool more = mfq_words_next(&text); more; more = mfq_words_next_line(&text)) {
        if (!mfq_words_match(&text, "solid"))
            return mfq_words_unexpected(&text, "\"solid\"");
        for (mfq_words_next_line(&text); mfq_words_match(&text, "facet"); mfq_words_next(&text)) {
            const mfq_status status = read_facet(&text, mesh);
            if (status)
                return status;
        }
        if (mfq_words_match(&text, "end") ? !next_is(&text, "solid")
                                          : !mfq_words_match(&text, "endsolid"))
            return mfq_words_unexpected(&text, "\"facet\" or \"endsolid\"");
    }
    return MFQ_OK;
}
