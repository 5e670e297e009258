/* The rows of a text table: one pass to measure and check them, one to store their cells. */
#include "io/table/table.h"

#include "base/fail.h"
#include "base/memory.h"
#include "io/table/layout.h"

#include <string.h>
#include <strings.h>

/* The rows that have one number of fields. */
typedef struct row_class {
    int64_t count, first_line;
} row_class;

typedef struct census {
    row_class of_width[MFQ_MAX_COLUMNS + 1];
    int filled; /* the most fields with content in a row */
    int64_t filled_line;
} census;

static bool field_is(const mfq_table_field *field, const char *text, int64_t length)
{
    return field->length == length && strncasecmp(field->text, text, (size_t)length) == 0;
}

/* Files that were joined repeat their header, and a spreadsheet may end with its totals. */
static bool is_data(const mfq_row *row, const mfq_table *table, const char *rest)
{
    if (row->comment || row->filled == 0)
        return false;
    if (field_is(&row->field[0], "total", 5) && !rest[strspn(rest, " \t\r\n,;")])
        return false;
    for (int c = 0; c < row->filled; c++)
        if (!table->has_header || c >= table->width ||
            !field_is(&row->field[c], table->columns[c].name,
                      (int64_t)strlen(table->columns[c].name)))
            return true;
    return false;
}

/* Ends the field's text in place, and returns it. */
static char *take_text(const mfq_table_field *field)
{
    char *out = field->text;
    for (int i = 0; i < field->length; i++) {
        *out++ = field->text[i];
        i += field->quoted && field->text[i] == '"';
    }
    *out = '\0';
    return field->text;
}

static mfq_status take_census(mfq_scanner scanner, mfq_table *table, census *found)
{
    bool labelled = false; /* the first column holds text, which may well begin with '#' */
    mfq_row row;
    while (*scanner.at) {
        const mfq_status status = mfq_scan_row(&scanner, &row);
        if (status)
            return status;
        if (row.comment && labelled && found->of_width[row.count].count > 0 &&
            mfq_row_numbers(&row) >= 2)
            return mfq_fail(MFQ_FILE_ERROR,
                            "row %" PRId64 " may be a comment or a node; remove it, or put its "
                            "first cell in double quotes",
                            row.line);
        if (!is_data(&row, table, scanner.at))
            continue;
        if (table->rows++ == 0)
            labelled = !mfq_is_number(row.field[0].text, row.field[0].length);
        if (found->of_width[row.count].count++ == 0)
            found->of_width[row.count].first_line = row.line;
        if (row.filled > found->filled) {
            found->filled = row.filled;
            found->filled_line = row.line;
        }
        for (int c = 0; c < row.filled; c++)
            mfq_notation_observe(&table->notation, row.field[c].text, row.field[c].length);
    }
    return MFQ_OK;
}

static mfq_status uneven(int64_t line, int count, int64_t other_line, int other_count)
{
    return mfq_fail(MFQ_FILE_ERROR,
                    "row %" PRId64 " has %d value%s, but row %" PRId64 " has %d columns; give "
                    "every row the same columns",
                    line, count, count == 1 ? "" : "s", other_line, other_count);
}

/* Rows may leave out their last cells, as interior nodes do their normals, if several do so alike.
 * A single short row has lost a value. Between spaces, only a position may stand alone. */
static mfq_status check_widths(const census *found, const mfq_table_layout *layout)
{
    const mfq_row *header = &layout->header;
    if (header->count > 0 && found->filled > header->count)
        return uneven(found->filled_line, found->filled, header->line, header->count);
    const int width = header->count > 0 ? header->filled : found->filled;
    const int64_t line = header->count > 0 ? header->line : found->filled_line;

    const bool spaced = layout->data.separator == ' ';
    int common = 0;
    int64_t full_rows = 0;
    for (int count = 1; count <= MFQ_MAX_COLUMNS; count++) {
        if (count >= width)
            full_rows += found->of_width[count].count;
        else if (found->of_width[count].count > found->of_width[common].count)
            common = count;
    }
    if (common > 0 && header->count == 0 && full_rows == 1)
        return uneven(line, width, found->of_width[common].first_line, common);
    for (int count = 1; count < width; count++) {
        const row_class *rows = &found->of_width[count];
        if (rows->count > 0 && (count != common || rows->count == 1 || (spaced && count > 3)))
            return uneven(rows->first_line, count, line, width);
    }
    return MFQ_OK;
}

static mfq_table_field with_spaces(const mfq_table *table, mfq_table_field field)
{
    for (; !field.quoted && field.text > table->text.items && field.text[-1] == ' '; field.length++)
        field.text--;
    while (!field.quoted && field.text[field.length] == ' ')
        field.length++;
    return field;
}

/* Spaces around a label are part of it, unless the row's numbers show them to be padding. */
static void keep_spaces_of_labels(const mfq_table *table, mfq_row *row)
{
    for (int pass = 0; pass < 2; pass++)
        for (mfq_table_field *field = row->field; field < row->field + row->filled; field++) {
            const mfq_table_field whole = with_spaces(table, *field);
            if (whole.length == field->length)
                continue;
            if (mfq_notation_read(&table->notation, field->text, field->length).kind !=
                MFQ_ENTRY_TEXT)
                return;
            *field = pass ? whole : *field;
        }
}

static mfq_status store_cells(mfq_scanner scanner, mfq_table *table)
{
    table->lines = mfq_alloc(table->rows, sizeof *table->lines);
    bool allocated = table->lines != NULL;
    for (int c = 0; c < table->width; c++) {
        table->columns[c].cells = mfq_alloc(table->rows, sizeof(char *));
        allocated &= table->columns[c].cells != NULL;
    }
    if (!allocated)
        return mfq_out_of_memory("reading the table");

    char *const empty = table->text.items + table->text.count;
    mfq_row row;
    for (int64_t r = 0; r < table->rows;) {
        (void)mfq_scan_row(&scanner, &row); /* the census found no fault */
        if (!is_data(&row, table, scanner.at))
            continue;
        if (scanner.separator != ' ')
            keep_spaces_of_labels(table, &row);
        for (int c = 0; c < table->width; c++)
            table->columns[c].cells[r] = c < row.filled ? take_text(&row.field[c]) : empty;
        table->lines[r++] = row.line;
    }
    return MFQ_OK;
}

/* Margins, doubled tabs and trailing separators make columns with neither name nor content. */
static void remove_blank_columns(mfq_table *table)
{
    for (int c = table->width - 1; c >= 0; c--) {
        bool blank = !*table->columns[c].name;
        for (int64_t r = 0; r < table->rows && blank; r++)
            blank = !*table->columns[c].cells[r];
        if (blank)
            mfq_table_remove_column(table, c);
    }
}

mfq_status mfq_table_parse_text(mfq_bytes *bytes, mfq_table *table)
{
    table->text = *bytes;
    *bytes = (mfq_bytes){0};
    mfq_table_layout layout;
    mfq_status status = mfq_find_layout(table->text.items, &layout);
    if (status)
        return status;
    table->has_header = layout.header.count > 0;
    table->notation.expect_comma = layout.data.separator == ';';
    for (int c = 0; c < layout.header.count && !status; c++) {
        const char *name = take_text(&layout.header.field[c]);
        status = mfq_table_add_column(table, name, (int64_t)strlen(name));
    }

    census found = {0};
    if (!status)
        status = take_census(layout.data, table, &found);
    if (!status && table->rows == 0)
        status = mfq_fail(MFQ_FILE_ERROR, "the table has a header, but no nodes");
    if (!status)
        status = check_widths(&found, &layout);
    while (!status && table->width < found.filled)
        status = mfq_table_add_column(table, "", 0);
    if (!status)
        status = store_cells(layout.data, table);
    if (!status)
        remove_blank_columns(table);
    return status;
}
