/* From a file or standard input to a table, as text, PLY or OFF. */
#include "io/table/table.h"

#include "base/fail.h"
#include "io/ply.h"
#include "io/table/off_cloud.h"
#include "io/table/scanner.h"

#include <errno.h>
#include <string.h>

/* How far the text has been checked. */
typedef struct text_check {
    int64_t at, line, line_start;
} text_check;

/* `wide` text has zero bytes in it, and up to four bytes for a character. */
static mfq_status check_text(const mfq_bytes *bytes, bool wide, text_check *check)
{
    for (const char *text = bytes->items; check->at < bytes->count; check->at++) {
        const char c = text[check->at];
        if (c == '\n' || c == '\r') {
            check->line += c == '\r' || check->at == 0 || text[check->at - 1] != '\r';
            check->line_start = check->at + 1;
        } else if (c == '\0' && !wide) {
            return mfq_fail(MFQ_FILE_ERROR,
                            "row %" PRId64 " holds a zero byte, so this is not a text table; "
                            "save the nodes as CSV or PLY",
                            check->line);
        } else if (check->at - check->line_start >= (int64_t)MFQ_MAX_LINE * (wide ? 4 : 1)) {
            return mfq_fail(MFQ_FILE_ERROR,
                            "row %" PRId64 " is longer than %d bytes, which is the limit; give "
                            "each node a row",
                            check->line, MFQ_MAX_LINE);
        }
    }
    return MFQ_OK;
}

/* Names the formats that are often mistaken for a table. */
static mfq_status check_signature(const mfq_bytes *bytes)
{
    static const struct {
        const char *start, *format;
    } foreign[] = {
        {"\x1f\x8b", "compressed with gzip"},
        {"PK\x03\x04", "a ZIP archive, as .xlsx, .ods and .npz files are"},
        {"\x93NUMPY", "a NumPy array"},
        {"\x89HDF", "HDF5"},
        {"MATLAB 5.0 MAT", "a MAT-file"},
        {"MATLAB 7.3 MAT", "a MAT-file"},
        {"<?xml", "XML"},
    };
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++) {
        const size_t length = strlen(foreign[i].start);
        if (bytes->count >= (int64_t)length && memcmp(bytes->items, foreign[i].start, length) == 0)
            return mfq_fail(MFQ_FILE_ERROR,
                            "the file is %s; give the nodes as plain CSV or PLY, or as a mesh of "
                            "Gmsh, VTK or SU2",
                            foreign[i].format);
    }
    return MFQ_OK;
}

static mfq_status read_stream(FILE *stream, bool (*is_no_table)(const mfq_bytes *),
                              mfq_bytes *bytes)
{
    mfq_status status = MFQ_OK;
    text_check check = {.line = 1};
    for (bool at_end = false; !status && !at_end;) {
        status = mfq_bytes_read_block(stream, bytes, &at_end);
        if (status || mfq_is_ply(bytes) || is_no_table(bytes))
            continue;
        status = check_signature(bytes);
        if (!status)
            status = check_text(bytes, mfq_bytes_wide_encoding(bytes), &check);
    }
    return status;
}

mfq_status mfq_table_load(const char *path, bool (*is_no_table)(const mfq_bytes *),
                          mfq_bytes *bytes)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream)
        return mfq_fail(MFQ_FILE_ERROR, "cannot open the file: %s", strerror(errno));
    const mfq_status status = read_stream(stream, is_no_table, bytes);
    if (stream != stdin)
        fclose(stream);
    return status ? status : mfq_bytes_to_utf8(bytes);
}

/* Takes over the vertices' scalar properties. */
static mfq_status take_vertices(const mfq_ply *ply, mfq_table *table)
{
    const mfq_ply_element *vertex = mfq_ply_find_element(ply, "vertex");
    if (!vertex || vertex->count == 0 || vertex->properties.count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "the PLY file has no vertices");
    table->rows = vertex->count;
    table->has_header = true;
    for (int64_t p = 0; p < vertex->properties.count; p++) {
        mfq_ply_property *property = vertex->properties.items + p;
        if (property->first)
            continue;
        const mfq_status status =
            mfq_table_add_column(table, property->name, (int64_t)strlen(property->name));
        if (status)
            return status;
        table->columns[table->width - 1].numbers = property->values.items;
        property->values.items = NULL;
    }
    return MFQ_OK;
}

mfq_status mfq_table_parse(mfq_bytes *bytes, mfq_table *table)
{
    if (mfq_is_off_table(bytes))
        return mfq_table_parse_off(bytes, table);
    if (!mfq_is_ply(bytes)) {
        const mfq_status status = check_text(bytes, false, &(text_check){.line = 1});
        return status ? status : mfq_table_parse_text(bytes, table);
    }
    mfq_ply ply;
    mfq_status status = mfq_ply_parse(bytes, &ply);
    if (status)
        return status;
    status = take_vertices(&ply, table);
    mfq_ply_free(&ply);
    return status;
}
