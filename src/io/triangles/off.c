/* Geomview's OFF in text. Colours and normals at the end of a line are passed over. */
#include "io/triangles/off.h"

#include "io/triangles/triangles.h"

#include <string.h>
#include <strings.h>

/* The shortest lines: "0 0 0" and "3 0 1 2", with a line end between any two. */
enum { VERTEX_BYTES = 6, FACE_BYTES = 8 };

static double word_as_count(mfq_cursor *c, const char *expected)
{
    const double count = mfq_word_as_finite(c, expected);
    if (count < 0 || count != floor(count))
        mfq_fail_to_find(c, expected);
    return count;
}

/* The number of letters before "OFF" in the last word, or -1 if it is no keyword. In the ModelNet
 * collection, the first count follows without a space. */
static int64_t prefix_of(const mfq_cursor *c)
{
    const int64_t prefix = (int64_t)strspn(c->word, "STCN4stcn");
    const bool is_keyword =
        strncasecmp(c->word + prefix, "OFF", 3) == 0 &&
        prefix + 3 + (int64_t)strspn(c->word + prefix + 3, "0123456789") == c->length;
    return is_keyword ? prefix : -1;
}

bool mfq_is_off(const mfq_bytes *bytes)
{
    mfq_cursor c = mfq_loose_cursor_on(bytes);
    return bytes->count > 0 && *mfq_read_word(&c) && prefix_of(&c) >= 0;
}

/* A small n asks for the dimension, unless the whole keyword is in small letters. */
static void read_keyword(mfq_cursor *c, mfq_off_header *header)
{
    const size_t prefix = (size_t)prefix_of(c);
    const bool is_small = c->word[prefix] == 'o',
               has_dim = !is_small && memchr(c->word, 'n', prefix);
    header->has_normals = memchr(c->word, is_small ? 'n' : 'N', prefix);
    header->has_colours = memchr(c->word, is_small ? 'c' : 'C', prefix);
    header->is_homogeneous = memchr(c->word, '4', prefix);
    c->at -= strlen(c->word + prefix + 3);
    if (has_dim && strcmp(mfq_read_word(c), "3") != 0)
        mfq_fail_to_find(c, "the dimension 3");
    mfq_read_word(c);
}

mfq_off_header mfq_read_off_header(mfq_cursor *c)
{
    mfq_off_header header = {0};
    mfq_read_word(c);
    if (prefix_of(c) >= 0)
        read_keyword(c, &header);
    if (mfq_word_is(c, "binary"))
        c->status = mfq_fail(MFQ_FILE_ERROR, "binary OFF is not read; export text OFF, STL or PLY");
    header.vertices = word_as_count(c, "the number of vertices");
    mfq_read_in_line(c);
    header.faces = word_as_count(c, "the number of faces");
    const int64_t left = c->end - c->at + c->length;
    if (header.vertices * VERTEX_BYTES + header.faces * FACE_BYTES > (double)left)
        mfq_cursor_fail(c,
                        "%.15g vertices and %.15g faces cannot fit in the %" PRId64 " bytes that "
                        "follow; the file is truncated or damaged",
                        header.vertices, header.faces, left);
    return header;
}

mfq_xyz mfq_read_off_vertex(mfq_cursor *c, const mfq_off_header *header)
{
    mfq_go_to_next_line(c);
    mfq_xyz x = mfq_read_point(c);
    if (header->is_homogeneous)
        x = point_times(1 / mfq_read_finite(c, "a fourth coordinate"), x);
    if (!point_is_finite(x))
        mfq_fail_to_find(c, "a fourth coordinate that is not 0");
    return x;
}

void mfq_end_off(mfq_cursor *c, const char *expected)
{
    if (mfq_go_to_next_line(c) && *mfq_read_word(c))
        mfq_fail_to_find(c, expected);
}

static void read_face(mfq_cursor *c, mfq_triangles *mesh)
{
    mfq_go_to_next_line(c);
    mfq_read_word(c);
    const double corners = word_as_count(c, "a face's number of corners");
    while (!c->status && (double)mesh->face.count < corners) {
        const double number = mfq_read_finite(c, "the number of a vertex");
        mfq_cursor_try_here(c, mfq_add_corner(mesh, number, 0));
    }
    mfq_cursor_try_here(c, mfq_end_face(mesh));
}

void mfq_read_off(mfq_cursor *c, mfq_triangles *mesh)
{
    const mfq_off_header header = mfq_read_off_header(c);
    while (!c->status && (double)mesh->vertices.count < header.vertices) {
        const mfq_xyz x = mfq_read_off_vertex(c, &header);
        mfq_cursor_push(c, mesh->vertices, x);
    }
    for (int64_t i = 0; !c->status && (double)i < header.faces; i++)
        read_face(c, mesh);
    mfq_end_off(c, "nothing after the faces that the header counts");
}
