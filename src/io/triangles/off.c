/* Geomview's OFF in text. Colours and normals at the end of a line are passed over. */
#include "io/triangles/off.h"

#include "base/fail.h"
#include "io/triangles/triangles.h"

#include <string.h>
#include <strings.h>

/* The shortest lines: "0 0 0" and "3 0 1 2", with a line end between any two. */
enum { VERTEX_BYTES = 6, FACE_BYTES = 8 };

static mfq_status read_count(const mfq_words *text, const char *expected, double *count)
{
    const mfq_status status = mfq_words_number(text, expected, count);
    if (!status && (*count < 0 || *count != floor(*count)))
        return mfq_words_unexpected(text, expected);
    return status;
}

/* The number of letters before "OFF" in the present word, or -1 if it is no keyword. In the
 * ModelNet collection, the first count follows without a space. */
static int64_t prefix_of(const mfq_words *text)
{
    const int64_t prefix = (int64_t)strspn(text->word, "STCN4stcn");
    const bool is_keyword =
        strncasecmp(text->word + prefix, "OFF", 3) == 0 &&
        prefix + 3 + (int64_t)strspn(text->word + prefix + 3, "0123456789") == text->length;
    return is_keyword ? prefix : -1;
}

bool mfq_is_off(const mfq_bytes *bytes)
{
    mfq_words text = mfq_words_start(bytes);
    return bytes->size > 0 && mfq_words_next(&text) && prefix_of(&text) >= 0;
}

/* A small n asks for the dimension, unless the whole keyword is in small letters. */
static mfq_status read_keyword(mfq_words *text, mfq_off_header *header)
{
    const size_t prefix = (size_t)prefix_of(text);
    const bool is_small = text->word[prefix] == 'o',
               has_dim = !is_small && memchr(text->word, 'n', prefix);
    header->has_normals = memchr(text->word, is_small ? 'n' : 'N', prefix);
    header->has_colours = memchr(text->word, is_small ? 'c' : 'C', prefix);
    header->is_homogeneous = memchr(text->word, '4', prefix);
    text->length = (int64_t)prefix + 3;
    mfq_words_next(text);
    if (!has_dim)
        return MFQ_OK;
    if (!mfq_words_match(text, "3"))
        return mfq_words_unexpected(text, "the dimension 3");
    mfq_words_next(text);
    return MFQ_OK;
}

mfq_status mfq_read_off_header(mfq_words *text, mfq_off_header *header)
{
    *header = (mfq_off_header){0};
    double *vertices = &header->vertices, *faces = &header->faces;
    mfq_words_next(text);
    if (prefix_of(text) >= 0 && read_keyword(text, header))
        return MFQ_FILE_ERROR;
    if (mfq_words_match(text, "binary"))
        return mfq_fail(MFQ_FILE_ERROR, "binary OFF is not read; export text OFF, STL or PLY");
    mfq_status status = read_count(text, "the number of vertices", vertices);
    if (status)
        return status;
    mfq_words_next_in_line(text);
    status = read_count(text, "the number of faces", faces);
    const int64_t left = text->end - text->word;
    if (!status && *vertices * VERTEX_BYTES + *faces * FACE_BYTES > (double)left)
        return mfq_fail(MFQ_FILE_ERROR,
                        "line %" PRId64 ": %.15g vertices and %.15g faces cannot fit in the "
                        "%" PRId64 " bytes that follow; the file is truncated or damaged",
                        text->line, *vertices, *faces, left);
    return status;
}

mfq_status mfq_read_off_vertex(mfq_words *text, const mfq_off_header *header, mfq_xyz *x)
{
    mfq_words_next_line(text);
    mfq_status status = mfq_words_point(text, x);
    if (status || !header->is_homogeneous)
        return status;
    double scale = 0;
    mfq_words_next_in_line(text);
    status = mfq_words_number(text, "a fourth coordinate", &scale);
    *x = point_times(1 / scale, *x);
    return status || point_is_finite(*x)
               ? status
               : mfq_words_unexpected(text, "a fourth coordinate that is not 0");
}

static mfq_status read_face(mfq_words *text, mfq_triangles *mesh)
{
    double corners, number;
    mfq_status status = read_count(text, "a face's number of corners", &corners);
    while (!status && (double)mesh->face.count < corners) {
        mfq_words_next_in_line(text);
        status = mfq_words_number(text, "the number of a vertex", &number);
        if (!status)
            status = mfq_words_locate(text, mfq_add_corner(mesh, number, 0));
    }
    return status ? status : mfq_words_locate(text, mfq_end_face(mesh));
}

mfq_status mfq_read_off(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    mfq_words text = mfq_words_start(bytes);
    mfq_off_header header;
    mfq_status status = mfq_read_off_header(&text, &header);
    while (!status && (double)mesh->vertices.count < header.vertices) {
        mfq_xyz x;
        status = mfq_read_off_vertex(&text, &header, &x);
        if (!status)
            status = mfq_add_vertex(mesh, x);
    }
    for (int64_t i = 0; !status && (double)i < header.faces; i++) {
        mfq_words_next_line(&text);
        status = read_face(&text, mesh);
    }
    if (!status && mfq_words_next_line(&text))
        return mfq_words_unexpected(&text, "nothing after the faces that the header counts");
    return status;
}
