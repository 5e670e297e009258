/* Wavefront OBJ: its vertices and faces. Textures, normals, groups and lines are passed over. */
#include "io/triangles/triangles.h"

#include "base/fail.h"
#include "io/triangles/words.h"

#include <string.h>

static mfq_status read_vertex(mfq_words *text, mfq_triangles *mesh)
{
    mfq_xyz x;
    mfq_words_next_in_line(text);
    const mfq_status status = mfq_words_point(text, &x);
    return status ? status : mfq_add_vertex(mesh, x);
}

/* A corner is v, v/t, v//n or v/t/n. A negative v counts back from the last vertex so far. */
static mfq_status read_face(mfq_words *text, mfq_triangles *mesh)
{
    while (mfq_words_next_in_line(text)) {
        mfq_words vertex = *text;
        const char *slash = memchr(text->word, '/', (size_t)text->length);
        if (slash && slash > text->word)
            vertex.length = slash - text->word;
        double number;
        mfq_status status = mfq_words_number(&vertex, "the number of a vertex", &number);
        if (status)
            return status;
        if (number < 0 && -number <= (double)mesh->vertices.count)
            number += (double)mesh->vertices.count + 1;
        status = mfq_add_corner(mesh, number, 1);
        if (status)
            return mfq_words_locate(text, status);
    }
    return mfq_words_locate(text, mfq_end_face(mesh));
}

mfq_status mfq_read_obj(const mfq_bytes *bytes, mfq_triangles *mesh)
{
    mfq_words text = mfq_words_start(bytes);
    mfq_status status = MFQ_OK;
    for (bool more = mfq_words_next(&text); more && !status; more = mfq_words_next_line(&text)) {
        if (mfq_words_match(&text, "v"))
            status = read_vertex(&text, mesh);
        else if (mfq_words_match(&text, "f"))
            status = read_face(&text, mesh);
        else if (mfq_words_match(&text, "surf"))
            status = mfq_words_locate(&text, mfq_fail(MFQ_FILE_ERROR,
                                                      "free-form surfaces are not read; export the "
                                                      "solid as a polygon mesh"));
    }
    return status;
}
