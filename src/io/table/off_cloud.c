#include "io/table/off_cloud.h"

#include "io/triangles/off.h"

#include <ctype.h>
#include <sys/stat.h>

enum { NORMALS = 3, COLOURS = 6, MOST_COLUMNS = 10 };

bool mfq_is_off_table(const mfq_bytes *bytes)
{
    mfq_cursor c = mfq_loose_cursor_on(bytes);
    return mfq_is_off(bytes) && *mfq_read_word(&c) &&
           (!mfq_line_goes_on(&c) || isdigit((unsigned char)*c.at));
}

/* Colours come as 1, 3 or 4 numbers, so the first vertex decides. Texture is passed over. */
static mfq_status add_columns(mfq_cursor ahead, const mfq_off_header *header, mfq_table *table)
{
    static const char *const names[MOST_COLUMNS] = {"x",  "y",   "z",     "nx",   "ny",
                                                    "nz", "red", "green", "blue", "alpha"};
    mfq_read_off_vertex(&ahead, header);
    int colours = header->has_normals ? -3 : 0;
    while (colours < 4 && *mfq_read_in_line(&ahead))
        colours++;
    const int end = header->has_colours && colours >= 3 ? COLOURS + colours : COLOURS;
    double *numbers = NULL;
    mfq_status status = ahead.status;
    for (int c = 0; c < end && !status; c++)
        if (c < NORMALS || c >= COLOURS || header->has_normals)
            status = mfq_table_add_numbers(table, names[c], &numbers);
    return status;
}

mfq_status mfq_table_parse_off(const mfq_bytes *bytes, mfq_table *table)
{
    mfq_cursor c = mfq_loose_cursor_on(bytes);
    const mfq_off_header header = mfq_read_off_header(&c);
    if (c.status || header.vertices == 0)
        return c.status ? c.status : mfq_fail(MFQ_FILE_ERROR, "the OFF file has no vertices");
    table->rows = (int64_t)header.vertices;
    table->has_header = true;
    c.status = add_columns(c, &header, table);
    for (int64_t row = 0; row < table->rows && !c.status; row++) {
        const mfq_xyz x = mfq_read_off_vertex(&c, &header);
        for (int k = 0; k < table->width; k++)
            table->columns[k].numbers[row] =
                k < NORMALS ? x.x[k]
                            : mfq_read_finite(&c, "a number, as on the first vertex's line");
    }
    if (header.faces == 0)
        mfq_end_off(&c, "nothing after the vertices that the header counts");
    return c.status;
}

bool mfq_is_off_cloud(const char *path)
{
    struct stat facts;
    mfq_bytes bytes = {0};
    bool is_cloud = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
                    !mfq_bytes_read_file(path, &bytes) && !mfq_bytes_to_utf8(&bytes) &&
                    mfq_is_off(&bytes);
    if (is_cloud) {
        mfq_cursor c = mfq_loose_cursor_on(&bytes);
        is_cloud = mfq_read_off_header(&c).faces == 0 && !c.status;
    }
    mfq_bytes_free(&bytes);
    return is_cloud;
}
