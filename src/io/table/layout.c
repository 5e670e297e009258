#include "io/table/layout.h"

#include "base/fail.h"
#include "io/table/notation.h"
#include "io/table/roles.h"

#include <string.h>
#include <strings.h>

enum {
    SAMPLE_ROWS = 200, /* outweighs any title, and takes no time */
    FULL_NODE = 4,     /* so many numbers and nothing else are data, not a title */
};

/* How the top of the file looks when it is split at one separator. */
typedef struct survey {
    char separator;
    int64_t numbers;
    int64_t runs; /* fields that hold several numbers between spaces */
    int width;    /* of the widest row of numbers */
    int named;    /* the width of a header above the numbers that names the positions, or 0 */
    bool ragged;
} survey;

/* Moves to the next row that has content and is no comment. */
static bool next_row(mfq_scanner *scanner, mfq_row *row, mfq_scanner *before)
{
    while (*scanner->at) {
        *before = *scanner;
        (void)mfq_scan_row(scanner, row); /* a fault is reported when the data are read */
        if (row->filled > 0 && !row->comment)
            return true;
    }
    return false;
}

static bool is_run(const mfq_table_field *field)
{
    int pieces = 0;
    for (int at = 0; at < field->length; pieces++) {
        int end = at;
        while (end < field->length && !strchr(" \t", field->text[end]))
            end++;
        if (field->quoted || !mfq_is_number(field->text + at, end - at))
            return false;
        for (at = end; at < field->length && strchr(" \t", field->text[at]);)
            at++;
    }
    return pieces > 1;
}

static survey take_survey(mfq_scanner scanner, char separator)
{
    survey found = {.separator = separator};
    mfq_scanner before;
    mfq_row row;
    scanner.separator = separator;
    for (int sampled = 0; sampled < SAMPLE_ROWS && next_row(&scanner, &row, &before); sampled++) {
        for (int i = 0; i < row.filled; i++)
            found.runs += is_run(&row.field[i]);
        const int numbers = mfq_row_numbers(&row);
        if (found.width == 0 && mfq_find_positions(&row).count > 0)
            found.named = row.count;
        if (numbers < 2)
            continue;
        found.numbers += numbers;
        found.ragged |= found.width > 0 && row.count != found.width;
        if (row.count > found.width)
            found.width = row.count;
    }
    return found;
}

/* The separator with which a header fits the rows, or else the one that yields the most numbers.
 * Spaces must do more: they also split text. */
static survey choose_separator(mfq_scanner start)
{
    survey best = {0};
    for (const char *separator = "\t;,|"; *separator; separator++) {
        const survey found = take_survey(start, *separator);
        if (found.named > 0 && found.named == found.width && !found.ragged)
            return found;
        if (found.numbers > best.numbers)
            best = found;
    }
    const survey spaced = take_survey(start, ' ');
    const bool aligned_by_tabs = best.separator == '\t' && best.ragged && !spaced.ragged;
    if (spaced.numbers > 2 * best.numbers || best.numbers == 0 ||
        (spaced.numbers >= best.numbers && aligned_by_tabs))
        return spaced;
    /* Ordinary spaces between thousands look like runs too, but never in all the numbers. */
    return best.runs > 0 && spaced.numbers > best.numbers &&
                   (best.separator != '\t' || !spaced.ragged)
               ? spaced
               : best;
}

/* Where the names begin after a label, as in "# columns: x y" or Tecplot's "VARIABLES = x y"; else
 * NULL. */
static char *after_label(char *line)
{
    char *end = line + strcspn(line, ":=\r\n");
    const bool may_label = mfq_comment_marker(line) || strncasecmp(line, "variables", 9) == 0;
    return may_label && (*end == '=' || (end[0] == ':' && end[1] == ' ')) ? end + 1 : NULL;
}

/* Whether the line names the positions. It may be a comment, and have a separator of its own. A
 * sentence that mentions x and y does not count. */
static bool is_header(mfq_scanner line, int width, mfq_row *header)
{
    const char separators[] = {line.separator, ',', ';', ' '};
    char *const labelled = after_label(line.at);
    for (size_t i = 0; i < sizeof separators; i++) {
        mfq_scanner scanner = {labelled ? labelled : line.at, line.line, separators[i]};
        if (mfq_scan_row(&scanner, header) || mfq_find_positions(header).count == 0)
            continue;
        const int named = mfq_find_positions(header).count + mfq_find_normals(header).count;
        const bool fits = header->filled == width, full = named >= FULL_NODE;
        if (labelled || header->comment)
            return fits && (full || named == width);
        if (fits || full || named == header->filled || (i == 0 && line.separator != ' '))
            return true;
    }
    return false;
}

/* Looks above the data for a header that names the positions, and moves `data` below it. */
static bool find_named_header(mfq_scanner *data, int width, mfq_row *header)
{
    mfq_row row;
    bool found = false;
    mfq_scanner scanner = *data;
    for (int sampled = 0; *scanner.at && sampled < SAMPLE_ROWS;) {
        const mfq_scanner line = scanner;
        (void)mfq_scan_row(&scanner, &row);
        const bool comment = row.comment || row.filled == 0;
        const int numbers = comment ? 0 : mfq_row_numbers(&row);
        if ((numbers >= FULL_NODE && numbers == row.filled) || (found && numbers >= 2))
            break;
        sampled += !comment;
        if (!is_header(line, width, &row))
            continue;
        found = true;
        *header = row;
        *data = scanner;
        if (!comment)
            break;
    }
    return found;
}

/* Without names, pandas writes 0,1,2,3 as a header. */
static bool counts_columns(const mfq_row *row)
{
    const int first = row->field[0].length == 0;
    for (int i = first; i < row->count; i++)
        if (row->field[i].length != 1 || row->field[i].text[0] != '0' + i - first)
            return false;
    return row->count - first >= FULL_NODE;
}

/* "Run 12 of 2026" begins with a word, and has fewer numbers and more words than the next row. */
static bool is_title(const mfq_row *row, mfq_scanner after)
{
    mfq_row next;
    mfq_scanner before;
    return !mfq_is_number(row->field[0].text, row->field[0].length) &&
           next_row(&after, &next, &before) && mfq_row_words(row) >= mfq_row_words(&next) + 2 &&
           mfq_row_numbers(row) < mfq_row_numbers(&next);
}

/* Moves to the first row of numbers. Text just above it with a word for each column is a header,
 * though its names mean nothing to us. */
static bool skip_titles(mfq_table_layout *layout, int width)
{
    mfq_row row;
    for (mfq_scanner scanner = layout->data; next_row(&scanner, &row, &layout->data);) {
        if (counts_columns(&row)) {
            layout->header.count = 0;
            continue;
        }
        if (mfq_row_numbers(&row) >= 2 && !is_title(&row, scanner))
            return true;
        layout->header = row;
        if (row.count != width || mfq_row_words(&row) + mfq_row_numbers(&row) < width - 1)
            layout->header.count = 0;
    }
    return false;
}

/* CloudCompare may put the number of points below the header. */
static bool is_count(const mfq_row *row)
{
    const mfq_table_field *field = &row->field[0];
    return row->count == 1 && (int)strspn(field->text, "0123456789") == field->length &&
           *field->text != '0' && field->length > 1;
}

/* Units and rules hold no number, unless 1 for "no unit" in other columns than x and y. */
static bool is_units(const mfq_row *row, const mfq_role *position)
{
    for (int i = 0; i < row->filled; i++) {
        const mfq_table_field *field = &row->field[i];
        const bool one = field->length == 1 && *field->text == '1';
        if (one ? i == position->column[0] || i == position->column[1]
                : mfq_is_number(field->text, field->length))
            return false;
    }
    return true;
}

/* Moves past a count, a row of units and a rule. */
static bool skip_units(mfq_table_layout *layout)
{
    mfq_row row;
    mfq_scanner scanner = layout->data;
    const mfq_role position = mfq_find_positions(&layout->header);
    for (int skipped = 0; next_row(&scanner, &row, &layout->data); skipped++)
        if (skipped == 2 || !((skipped == 0 && is_count(&row)) || is_units(&row, &position)))
            return true;
    return false;
}

/* R puts a quoted name before each row, and nothing above those names. */
static void name_row_labels(mfq_table_layout *layout)
{
    mfq_row *header = &layout->header, row;
    mfq_scanner scanner = layout->data, before;
    if (!header->field[0].quoted || !next_row(&scanner, &row, &before) || !row.field[0].quoted ||
        row.filled != header->count + 1 || row.field[header->count].quoted)
        return;
    memmove(header->field + 1, header->field, (size_t)header->count * sizeof *header->field);
    header->field[0] = (mfq_table_field){header->field[1].text - 1, 0, false};
    header->count++;
    header->filled++;
}

mfq_status mfq_find_layout(char *text, mfq_table_layout *layout)
{
    layout->data = (mfq_scanner){text, 1, ' '};
    const bool declared = strncasecmp(text, "sep=", 4) == 0 && text[4] && strchr("\t;,| ", text[4]);
    if (declared)
        (void)mfq_scan_row(&layout->data, &layout->header);
    const survey top =
        declared ? take_survey(layout->data, text[4]) : choose_separator(layout->data);
    layout->data.separator = top.separator;
    layout->header.count = 0;

    const bool named = find_named_header(&layout->data, top.width, &layout->header);
    if (named && skip_units(layout)) {
        name_row_labels(layout);
        return MFQ_OK;
    }
    if (!named && skip_titles(layout, top.width))
        return MFQ_OK;
    if (!text[strspn(text, " \t\r\n")])
        return mfq_fail(MFQ_FILE_ERROR, "the file is empty");
    return mfq_fail(MFQ_FILE_ERROR, "found no row of numbers; each row must hold one node, as "
                                    "x,y,nx,ny or x,y,z,nx,ny,nz");
}
