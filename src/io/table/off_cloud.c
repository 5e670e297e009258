#include "io/table/off_cloud.h"

#include "base/fail.h"
#include "io/triangles/off.h"

#include <ctype.h>
#include <sys/stat.h>

enum { NORMALS = 3, COLOURS = 6, MOST_COLUMNS = 10 };

bool mfq_is_off_table(const mfq_bytes *bytes)
{
    mfq_words text = mfq_words_start(bytes);
    return mfq_is_off(bytes) && mfq_words_next(&text) &&
           (!mfq_words_next_in_line(&text) || isdigit((unsigned char)*text.word));
}

/* Colours come as 1, 3 or 4 numbers, so the first vertex decides. Texture is passed over. */
static mfq_status add_columns(mfq_words text, const mfq_off_header *header, mfq_table *table)
{
    static const char *const names[MOST_COLUMNS] = {"x",  "y",   "z",     "nx",   "ny",
                                                    "nz", "red", "green", "blue", "alpha"};
    mfq_xyz x;
    mfq_status status = mfq_read_off_vertex(&text, header, &x);
    int colours = header->has_normals ? -3 : 0;
    while (colours < 4 && mfq_words_next_in_line(&text))
        colours++;
    const int end = header->has_colours && colours >= 3 ? COLOURS + colours : COLOURS;
    double *numbers = NULL;
    for (int c = 0; c < end && !status; c++)
        if (c < NORMALS || c >= COLOURS || header->has_normals)
            status = mfq_table_add_numbers(table, names[c], &numbers);
    return status;
}

mfq_status mfq_table_parse_off(const mfq_bytes *bytes, mfq_table *table)
{
    mfq_words text = mfq_words_start(bytes);
    mfq_off_header header;
    mfq_status status = mfq_read_off_header(&text, &header);
    if (status || header.vertices == 0)
        return status ? status : mfq_fail(MFQ_FILE_ERROR, "the OFF file has no vertices");
    table->rows = (int64_t)header.vertices;
    table->has_header = true;
    status = add_columns(text, &header, table);
    for (int64_t row = 0; row < table->rows && !status; row++) {
        mfq_xyz x = {{0}};
        status = mfq_read_off_vertex(&text, &header, &x);
        for (int c = 0; c < table->width && !status; c++) {
            double *number = table->columns[c].numbers + row;
            if (c < NORMALS) {
                *number = x.x[c];
            } else {
                mfq_words_next_in_line(&text);
                status = mfq_words_number(&text, "a number, as on the first vertex's line", number);
            }
        }
    }
    if (!status && header.faces == 0 && mfq_words_next_line(&text))
        return mfq_words_unexpected(&text, "nothing after the vertices that the header counts");
    return status;
}

bool mfq_is_off_cloud(const char *path)
{
    struct stat facts;
    mfq_bytes bytes = {0};
    mfq_off_header header = {0};
    bool is_cloud = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
                    !mfq_bytes_read_file(path, &bytes) && !mfq_bytes_to_utf8(&bytes) &&
                    mfq_is_off(&bytes);
    if (is_cloud) {
        mfq_words text = mfq_words_start(&bytes);
        is_cloud = !mfq_read_off_header(&text, &header) && header.faces == 0;
    }
    mfq_bytes_free(&bytes);
    return is_cloud;
}
