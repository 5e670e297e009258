/* SU2's meshes, of one zone or several. */
#include "io/meshes/formats.h"

#include "io/vtk_types.h"

#include <string.h>

/* Reads "KEY=", after any comments. The word is "" at the end of the file. */
static void read_key(mfq_cursor *c)
{
    while (*mfq_read_word(c) == '%')
        mfq_read_line(c);
    char *equals = strchr(c->word, '=');
    if (equals) {
        c->at -= strlen(equals + 1);
        *equals = '\0';
    } else if (mfq_line_goes_on(c) && *c->at == '=') {
        c->at++;
    } else if (*c->word) {
        mfq_cursor_fail(
            c, "expected a keyword and =, but found \"%.24s\"; check the count above it", c->word);
    }
}

/* Each item has a line, which may end with its number. */
static void start_item(mfq_cursor *c)
{
    do
        mfq_read_line(c);
    while (c->at < c->end && (!mfq_line_goes_on(c) || *c->at == '%'));
}

static void need_more(mfq_cursor *c)
{
    if (!mfq_line_goes_on(c) && c->at < c->end)
        mfq_cursor_fail(c, "the line has too few numbers; complete it");
}

static void read_elements(mfq_cursor *c, mfq_mesh_file *file, int64_t first_vertex, double marker)
{
    mfq_data *markers = NULL;
    mfq_cursor_try(c, mfq_data_named(file, MFQ_MARKER, true, 1, &markers));
    for (int64_t left = mfq_read_count(c, MFQ_AS_WORD, 3); markers && left > 0 && !c->status;
         left--) {
        start_item(c);
        const int64_t type = mfq_read_whole(c, MFQ_AS_WORD);
        for (int i = 0; i < mfq_size_of_type(type); i++) {
            need_more(c);
            const int64_t vertex = mfq_read_whole(c, MFQ_AS_WORD);
            mfq_cursor_push(c, file->corners,
                            vertex < 0 || vertex > INT32_MAX ? -1 : first_vertex + vertex);
        }
        mfq_cursor_try(c, mfq_end_element(file, type));
        mfq_cursor_push(c, markers->numbers, marker);
    }
}

static void read_points(mfq_cursor *c, mfq_mesh_file *file, int64_t dim)
{
    if (dim < 2 || dim > 3)
        mfq_cursor_fail(c, "NDIME must be 2 or 3, and stand before the points");
    for (int64_t left = mfq_read_count(c, MFQ_AS_WORD, 3); left > 0 && !c->status; left--) {
        start_item(c);
        mfq_xyz x = {{0}};
        for (int k = 0; k < dim; k++) {
            need_more(c);
            x.x[k] = mfq_read_number(c, MFQ_AS_WORD);
        }
        mfq_cursor_push(c, file->vertices, x);
    }
}

/* Markers of one name are one group, in whatever zone. */
static double marker_named(mfq_cursor *c, mfq_mesh_file *file, const char *name, int64_t dim)
{
    for (int64_t i = 0; i < file->names.count; i++)
        if (file->names.items[i].dim == dim && strcmp(file->names.items[i].name, name) == 0)
            return file->names.items[i].marker;
    mfq_cursor_try(c, mfq_name_marker(file, name, (double)file->names.count + 1, (int)dim));
    return (double)file->names.count;
}

/* Boxes for deformation and periodic maps follow a zone, and have formats of their own. */
static void skip_to_next_zone(mfq_cursor *c)
{
    const char *next = strstr(c->at, "IZONE");
    c->at = next ? next : c->end;
}

void mfq_read_su2(mfq_cursor *c, mfq_mesh_file *file)
{
    int64_t dim = 0, zones = 1, zone = 0, first_vertex = 0, stated = 0, found = 0;
    double marker = 0;
    for (read_key(c); *c->word; read_key(c)) {
        if (strncmp(c->word, "FFD_", 4) == 0 || mfq_word_is(c, "NPERIODIC")) {
            skip_to_next_zone(c);
            continue;
        }
        if (mfq_word_is(c, "NDIME"))
            dim = mfq_read_count(c, MFQ_AS_WORD, 0);
        else if (mfq_word_is(c, "NZONE"))
            zones = mfq_read_count(c, MFQ_AS_WORD, 0);
        else if (mfq_word_is(c, "IZONE")) {
            zone++;
            first_vertex = file->vertices.count;
        } else if (mfq_word_is(c, "NPOIN"))
            read_points(c, file, dim);
        else if (mfq_word_is(c, "NMARK"))
            stated += mfq_read_count(c, MFQ_AS_WORD, 0);
        else if (mfq_word_is(c, "NELEM") || mfq_word_is(c, "MARKER_ELEMS"))
            read_elements(c, file, first_vertex,
                          mfq_word_is(c, "NELEM") ? (double)(zones > 1 ? zone : 0) : marker);
        else if (mfq_word_is(c, "MARKER_TAG")) {
            marker = marker_named(c, file, mfq_read_line(c), mfq_min(dim, 3) - 1);
            found++;
            continue;
        }
        mfq_read_line(c);
    }
    const bool lacks_zones = zones > 1 && zone < zones;
    if (found < stated || lacks_zones)
        mfq_cursor_fail(c,
                        "the file has %" PRId64 " of its %" PRId64 " %s; it is truncated, so "
                        "copy or export it again",
                        lacks_zones ? zone : found, lacks_zones ? zones : stated,
                        lacks_zones ? "zones" : "markers");
}
