#include "io/table/scanner.h"

#include "base/fail.h"
#include "io/table/notation.h"

#include <string.h>

static const char no_break_space[] = "\u00a0";
static const char dos_end_of_file = '\x1a';

static bool ends_line(char c)
{
    return c == '\n' || c == '\r' || c == '\0';
}

/* The length of the padding character at `text`, or 0. */
static int padding_at(const char *text, char separator)
{
    if (*text == ' ' || *text == dos_end_of_file || (*text == '\t' && separator != '\t'))
        return 1;
    return text[0] == no_break_space[0] && text[1] == no_break_space[1] ? 2 : 0;
}

static char *skip_padding(char *text, char separator)
{
    while (padding_at(text, separator))
        text += padding_at(text, separator);
    return text;
}

static bool ends_field(const char *text, char separator)
{
    return ends_line(*text) || *text == separator || (separator == ' ' && padding_at(text, ' '));
}

/* A spreadsheet's #N/A, #DIV/0! or ##### stands for a value; its row must not vanish. */
static bool is_error_value(const char *text)
{
    const size_t hashes = strspn(text, "#");
    if (hashes >= 3 && text[hashes] && strchr(",;\t", text[hashes]))
        return text[hashes + 1] && strchr("-0123456789", text[hashes + 1]);
    const size_t letters = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return strncmp(text, "#N/A", 4) == 0 ||
           (letters >= 2 && (text[1 + letters] == '!' || text[1 + letters] == '?'));
}

int mfq_comment_marker(const char *text)
{
    if (*text == '#' && is_error_value(text))
        return 0;
    if (*text == '/' || *text == '`')
        return text[1] == text[0] ? (int)strspn(text, "/`") : 0;
    return (int)strspn(text, "#%!");
}

static char *scan_bare(char *text, char separator, mfq_table_field *field)
{
    char *at = text, *end = text;
    while (!ends_field(at, separator)) {
        const int padding = padding_at(at, separator);
        at += padding ? padding : 1;
        if (!padding)
            end = at;
    }
    *field = (mfq_table_field){text, (int)(end - text), false};
    return at;
}

/* The closing quote of the field that opens at `text`, or NULL if it is no quoted field. */
static char *closing_quote(char *text, char separator, bool one_line)
{
    for (char *at = text + 1; *at && at - text < MFQ_MAX_LINE; at++) {
        if (one_line && ends_line(*at))
            return NULL;
        if (at[0] == '"' && at[1] == '"')
            at++;
        else if (*at == '"')
            return ends_field(separator == ' ' ? at + 1 : skip_padding(at + 1, separator),
                              separator)
                       ? at
                       : NULL;
    }
    return NULL;
}

/* Returns where the field ends: at a separator, at padding or at the end of a line. */
static char *scan_field(mfq_scanner *scanner, char *text, bool comment, mfq_table_field *field)
{
    const char separator = scanner->separator;
    char *close = *text == '"' ? closing_quote(text, separator, comment) : NULL;
    if (!close)
        return scan_bare(text, separator, field);
    for (const char *at = text; at < close; at++)
        scanner->line += *at == '\n' || (at[0] == '\r' && at[1] != '\n');
    *field = (mfq_table_field){text + 1, (int)(close - text - 1), true};
    return skip_padding(close + 1, separator);
}

/* Between spaces, the unit in "x [mm]" belongs to the name before it. */
static bool continues_name(const mfq_row *row, const mfq_table_field *field)
{
    const mfq_table_field *name = &row->field[row->count - 1];
    return !field->quoted && !name->quoted && (*field->text == '[' || *field->text == '(') &&
           !strchr("[(", *name->text) && !mfq_is_number(name->text, name->length);
}

/* Returns the end of the last field, or NULL if there are too many. */
static char *scan_fields(mfq_scanner *scanner, char *at, mfq_row *row)
{
    const bool spaced = scanner->separator == ' ';
    for (bool more = true; more; at += more && !spaced) {
        at = skip_padding(at, scanner->separator);
        if (spaced && (ends_line(*at) || (at[0] == '#' && ends_field(at + 1, ' '))))
            break;
        mfq_table_field field;
        at = scan_field(scanner, at, row->comment, &field);
        more = !ends_line(*at);
        if (spaced && row->count > 0 && continues_name(row, &field)) {
            mfq_table_field *name = &row->field[row->count - 1];
            name->length = (int)(field.text + field.length - name->text);
        } else if (row->count < MFQ_MAX_COLUMNS) {
            row->field[row->count++] = field;
            if (field.length > 0)
                row->filled = row->count;
        } else if (field.length > 0) {
            scanner->at = at;
            return NULL;
        }
    }
    return scanner->at = at;
}

mfq_status mfq_scan_row(mfq_scanner *scanner, mfq_row *row)
{
    char *at = skip_padding(scanner->at, scanner->separator);
    const int marker = mfq_comment_marker(at);
    row->line = scanner->line;
    row->comment = marker > 0;
    row->count = row->filled = 0;
    const bool fits = scan_fields(scanner, at + marker, row) || row->comment;

    at = scanner->at + strcspn(scanner->at, "\r\n");
    /* Text written through two layers of Windows conversion ends its lines with \r\r\n. */
    const int ending = strncmp(at, "\r\r\n", 3) == 0 ? 3 : 1 + (at[0] == '\r' && at[1] == '\n');
    scanner->at = *at ? at + ending : at;
    scanner->line++;
    return fits ? MFQ_OK
                : mfq_fail(MFQ_FILE_ERROR,
                           "row %" PRId64 " has more than %d columns, which is the limit; give "
                           "each node a row",
                           row->line, MFQ_MAX_COLUMNS);
}

int mfq_row_numbers(const mfq_row *row)
{
    int count = 0;
    for (int i = 0; i < row->filled; i++)
        count += mfq_is_number(row->field[i].text, row->field[i].length);
    return count;
}

int mfq_row_words(const mfq_row *row)
{
    int count = 0;
    for (int i = 0; i < row->filled; i++)
        count += row->field[i].length > 0;
    return count - mfq_row_numbers(row);
}
