/* Wavefront OBJ: its vertices and faces. Textures, normals, groups and lines are passed over. */
#include "io/triangles/triangles.h"

#include <string.h>

/* A corner is v, v/t, v//n or v/t/n. A negative v counts back from the last vertex so far. */
static void read_face(mfq_cursor *c, mfq_triangles *mesh)
{
    while (*mfq_read_in_line(c)) {
        c->length = 1 + (int64_t)strcspn(c->word + 1, "/");
        double number = mfq_word_as_finite(c, "the number of a vertex");
        if (number < 0 && -number <= (double)mesh->vertices.count)
            number += (double)mesh->vertices.count + 1;
        mfq_cursor_try_here(c, mfq_add_corner(mesh, number, 1));
    }
    mfq_cursor_try_here(c, mfq_end_face(mesh));
}

void mfq_read_obj(mfq_cursor *c, mfq_triangles *mesh)
{
    for (; *mfq_read_word(c); mfq_go_to_next_line(c))
        if (mfq_word_is(c, "v")) {
            const mfq_xyz x = mfq_read_point(c);
            mfq_cursor_push(c, mesh->vertices, x);
        } else if (mfq_word_is(c, "f")) {
            read_face(c, mesh);
        } else if (mfq_word_is(c, "surf")) {
            mfq_cursor_fail(c,
                            "free-form surfaces are not read; export the solid as a polygon mesh");
        }
}
