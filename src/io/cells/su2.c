#include "io/cells/su2.h"

#include <string.h>

static const mfq_scalar text = {0};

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

static void read_cells(mfq_cursor *c, mfq_cell_file *file, double marker)
{
    mfq_data *markers = NULL;
    mfq_cursor_try(c, mfq_data_named(file, MFQ_MARKER, true, 1, &markers));
    for (int64_t left = mfq_read_text_count(c, 3); markers && left > 0 && !c->status; left--) {
        start_item(c);
        const int64_t type = mfq_read_whole(c, text);
        for (int i = 0; i < mfq_size_of_type(type); i++) {
            need_more(c);
            const int64_t vertex = mfq_read_whole(c, text);
            mfq_cursor_push(c, file->corners, vertex);
        }
        mfq_cursor_try(c, mfq_end_cell(file, type));
        mfq_cursor_push(c, markers->numbers, marker);
    }
}

static void read_points(mfq_cursor *c, mfq_cell_file *file, int64_t dim)
{
    if (dim < 2 || dim > 3)
        mfq_cursor_fail(c, "NDIME must be 2 or 3, and stand before the points");
    for (int64_t left = mfq_read_text_count(c, 3); left > 0 && !c->status; left--) {
        start_item(c);
        mfq_xyz x = {{0}};
        for (int k = 0; k < dim; k++) {
            need_more(c);
            x.x[k] = mfq_read_number(c, text);
        }
        mfq_cursor_push(c, file->vertices, x);
    }
}

void mfq_read_su2(mfq_cursor *c, mfq_cell_file *file)
{
    int64_t dim = 0, markers = 0;
    /* Boxes for deformation and periodic maps follow the mesh, and have formats of their own. */
    for (read_key(c); *c->word && strncmp(c->word, "FFD_", 4) != 0 && !mfq_word_is(c, "NPERIODIC");
         read_key(c)) {
        if (mfq_word_is(c, "NDIME"))
            dim = mfq_read_text_count(c, 0);
        else if (mfq_word_is(c, "NZONE") && mfq_read_text_count(c, 0) > 1)
            mfq_cursor_fail(c, "the mesh has several zones; save each in a file of its own");
        else if (mfq_word_is(c, "NPOIN"))
            read_points(c, file, dim);
        else if (mfq_word_is(c, "NMARK"))
            markers = mfq_read_text_count(c, 0);
        else if (mfq_word_is(c, "NELEM") || mfq_word_is(c, "MARKER_ELEMS"))
            read_cells(c, file, mfq_word_is(c, "NELEM") ? 0 : (double)file->names.count);
        else if (mfq_word_is(c, "MARKER_TAG")) {
            mfq_cursor_try(c, mfq_name_marker(file, mfq_read_line(c), (double)file->names.count + 1,
                                              (int)mfq_min(dim, 3) - 1));
            continue;
        }
        mfq_read_line(c);
    }
    if (file->names.count < markers)
        mfq_cursor_fail(c,
                        "the file has %" PRId64 " of its %" PRId64 " markers; it is truncated, so "
                        "copy or export it again",
                        file->names.count, markers);
}
