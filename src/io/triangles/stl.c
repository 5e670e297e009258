/* STL, binary and text. The stored normals are ignored: exporters often leave them zero. */
#include "io/triangles/triangles.h"

#include "io/number.h"

/* A title, a count, and for each triangle a normal, three corners and two spare bytes. */
enum { COUNT_OFFSET = 80, HEADER_SIZE = 84, POINT_SIZE = 12, TRIANGLE_SIZE = 50 };

static int64_t announced_count(const mfq_bytes *bytes)
{
    return (int64_t)mfq_decode_number(bytes->items + COUNT_OFFSET, 'u', 4, false);
}

/* Many binary files begin with "solid" too, so only the size tells. A few bytes of padding at the
 * end do no harm. */
bool mfq_is_binary_stl(const mfq_bytes *bytes)
{
    return bytes->count >= HEADER_SIZE &&
           (bytes->count - HEADER_SIZE) / TRIANGLE_SIZE == announced_count(bytes);
}

static mfq_status add_new_corner(mfq_triangles *mesh, mfq_xyz x)
{
    const mfq_status status = mfq_add_vertex(mesh, x);
    return status ? status : mfq_add_corner(mesh, (double)mesh->vertices.count, 1);
}

mfq_status mfq_read_binary_stl(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    if (bytes->count < HEADER_SIZE)
        return mfq_fail(MFQ_FILE_ERROR,
                        "it has %" PRId64 " bytes, and the header of a binary STL file alone has "
                        "%d; it is truncated, or no mesh",
                        bytes->count, HEADER_SIZE);
    const int64_t count = announced_count(bytes);
    if (!mfq_is_binary_stl(bytes))
        return mfq_fail(MFQ_FILE_ERROR,
                        "as a binary STL file it announces %" PRId64 " triangles, but its %" PRId64
                        " bytes hold %" PRId64 "; it is truncated or damaged, or no mesh",
                        count, bytes->count, (bytes->count - HEADER_SIZE) / TRIANGLE_SIZE);
    for (int64_t t = 0; t < count; t++) {
        double x[9];
        mfq_decode_numbers(bytes->items + HEADER_SIZE + t * TRIANGLE_SIZE + POINT_SIZE, 'f', 4,
                           false, 9, x);
        mfq_status status = MFQ_OK;
        for (int c = 0; c < 3 && !status; c++)
            status = add_new_corner(mesh, point_from(3, x + 3 * c));
        if (!status)
            status = mfq_end_face(mesh);
        if (status)
            return mfq_fail(status, "triangle %" PRId64 ": %s", t, mfq_last_error());
    }
    return MFQ_OK;
}

static bool next_is(mfq_cursor *c, const char *keyword)
{
    mfq_read_word(c);
    return mfq_word_is(c, keyword);
}

/* From after "facet" to "endfacet". */
static void read_facet(mfq_cursor *c, mfq_triangles *mesh)
{
    enum { WORDS_TO_OUTER = 5 }; /* normal nx ny nz outer */
    for (int i = 1; !c->status && !next_is(c, "outer"); i++)
        if (i == WORDS_TO_OUTER)
            mfq_fail_to_find(c, "\"outer loop\"");
    mfq_expect_word(c, "loop");
    while (next_is(c, "vertex")) {
        mfq_text_goes_on(c);
        const mfq_xyz x = mfq_read_point(c);
        mfq_cursor_try(c, add_new_corner(mesh, x));
    }
    if (!mfq_word_is(c, "endloop"))
        mfq_fail_to_find(c, "\"vertex\" or \"endloop\"");
    mfq_expect_word(c, "endfacet");
    mfq_cursor_try_here(c, mfq_end_face(mesh));
}

/* One or more solids, each with a name to the end of its first and last line. */
void mfq_read_text_stl(mfq_cursor *c, mfq_triangles *mesh)
{
    do {
        mfq_expect_word(c, "solid");
        mfq_go_to_next_line(c);
        while (next_is(c, "facet"))
            read_facet(c, mesh);
        if (mfq_word_is(c, "end") ? !next_is(c, "solid") : !mfq_word_is(c, "endsolid"))
            mfq_fail_to_find(c, "\"facet\" or \"endsolid\"");
    } while (mfq_go_to_next_line(c) && !c->status);
}
