/* Geomview's OFF in text. Colours and normals at the end of a line are passed over. */
#include "io/mesh/mesh.h"

#include "base/fail.h"
#include "io/mesh/words.h"

/* The shortest lines: "0 0 0" and "3 0 1 2", with a line end between any two. */
enum { VERTEX_BYTES = 6, FACE_BYTES = 8 };

static mfq_status read_count(const mfq_words *text, const char *expected, double *count)
{
    const mfq_status status = mfq_words_number(text, expected, count);
    if (!status && (*count < 0 || *count != floor(*count)))
        return mfq_words_unexpected(text, expected);
    return status;
}

static mfq_status read_header(mfq_words *text, double *vertices, double *faces)
{
    /* In the ModelNet collection, the first count follows "OFF" without a space. */
    mfq_words_next(text);
    while (text->length > 0 && text->word[text->length - 1] >= '0' &&
           text->word[text->length - 1] <= '9')
        text->length--;
    mfq_words_next(text);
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

static mfq_status read_face(mfq_words *text, mfq_mesh_data *mesh)
{
    double corners, number;
    mfq_status status = read_count(text, "a face's number of corners", &corners);
    while (!status && (double)mesh->face.count < corners) {
        mfq_words_next_in_line(text);
        status = mfq_words_number(text, "the number of a vertex", &number);
        if (!status)
            status = mfq_words_locate(text, mfq_mesh_add_corner(mesh, number, 0));
    }
    return status ? status : mfq_words_locate(text, mfq_mesh_end_face(mesh));
}

mfq_status mfq_read_off(const mfq_bytes *bytes, mfq_mesh_data *mesh)
{
    mfq_words text = mfq_words_start(bytes);
    double vertices = 0, faces = 0;
    mfq_status status = read_header(&text, &vertices, &faces);
    while (!status && (double)mesh->vertices.count < vertices) {
        mfq_xyz x;
        mfq_words_next_line(&text);
        status = mfq_words_point(&text, &x);
        if (!status)
            status = mfq_mesh_add_vertex(mesh, x);
    }
    for (int64_t i = 0; !status && (double)i < faces; i++) {
        mfq_words_next_line(&text);
        status = read_face(&text, mesh);
    }
    if (!status && mfq_words_next_line(&text))
        return mfq_words_unexpected(&text, "nothing after the faces that the header counts");
    return status;
}
