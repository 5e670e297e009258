#include "io/table/notation.h"

#include <math.h>
#include <string.h>

enum { POINT, COMMA };

static const char unicode_minus[] = "\u2212";

/* One way to read a cell. */
typedef struct reading {
    bool valid, grouped;
    mfq_table_entry cell;
} reading;

static int64_t length_if_at(const char *text, const char *end, const char *mark)
{
    const int64_t length = (int64_t)strlen(mark);
    return end - text >= length && memcmp(text, mark, (size_t)length) == 0 ? length : 0;
}

static const char *skip_digits(const char *text, const char *end)
{
    while (text < end && *text >= '0' && *text <= '9')
        text++;
    return text;
}

/* The length of the separator of thousands at `text`, or 0. */
static int64_t separator_at(const char *text, const char *end, int style)
{
    static const char *const in_any_style[] = {" ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"};
    if (text == end || *text == (style == POINT ? '.' : ','))
        return 0;
    int64_t length = *text == '.' || *text == ',';
    for (size_t i = 0; !length && i < sizeof in_any_style / sizeof *in_any_style; i++)
        length = length_if_at(text, end, in_any_style[i]);
    return length;
}

/* Copies the digits before the decimal mark without their separators, and returns their end. */
static const char *copy_whole_part(const char *text, const char *end, int style, char **out,
                                   bool *grouped)
{
    const char *stop = skip_digits(text, end);
    const bool may_group = stop > text && stop - text <= 3 && *text != '0';
    for (;;) {
        memcpy(*out, text, (size_t)(stop - text));
        *out += stop - text;
        text = stop + (may_group ? separator_at(stop, end, style) : 0);
        if (text == stop || skip_digits(text, end) - text != 3)
            return stop;
        *grouped = true;
        stop = text + 3;
    }
}

static void read_as(const char *text, int64_t length, int style, reading *result)
{
    result->valid = result->grouped = false;
    result->cell.value = NAN;
    if (length >= MFQ_NUMBER_SIZE)
        return;
    const char *const end = text + length;
    char *const plain = result->cell.plain, *out = plain;
    const int64_t minus = length_if_at(text, end, unicode_minus) + length_if_at(text, end, "-");
    if (minus || length_if_at(text, end, "+")) {
        *out++ = minus ? '-' : '+';
        text += minus ? minus : 1;
    }
    text = copy_whole_part(text, end, style, &out, &result->grouped);

    const bool fraction = text < end && *text == (style == POINT ? '.' : ',');
    for (text += fraction, *out = '.', out += fraction; text < end; text++) {
        if (*text == '.')
            return;
        *out = *text;
        if (fraction && (*text == 'D' || *text == 'd')) {
            *out = 'e';
        } else if (*text == unicode_minus[0] && length_if_at(text, end, unicode_minus)) {
            *out = '-';
            text += strlen(unicode_minus) - 1;
        }
        out++;
    }
    *out = '\0';
    result->valid = mfq_parse_number(plain, out - plain, &result->cell.value);
}

bool mfq_is_number(const char *text, int64_t length)
{
    reading as;
    read_as(text, length, POINT, &as);
    if (!as.valid)
        read_as(text, length, COMMA, &as);
    return as.valid;
}

void mfq_notation_observe(mfq_notation *notation, const char *text, int64_t length)
{
    reading as[2];
    read_as(text, length, POINT, &as[POINT]);
    read_as(text, length, COMMA, &as[COMMA]);
    if (as[POINT].valid == as[COMMA].valid)
        return;
    const int style = as[POINT].valid ? POINT : COMMA;
    notation->votes[style]++;
    notation->grouped |= as[style].grouped;
}

mfq_table_entry mfq_notation_read(const mfq_notation *notation, const char *text, int64_t length)
{
    if (length == 0 || (length == 2 && strncmp(text, "NA", 2) == 0)) /* as R spells nothing */
        return (mfq_table_entry){.kind = MFQ_ENTRY_EMPTY, .value = NAN};
    const int64_t lead = notation->votes[COMMA] - notation->votes[POINT];
    const int usual = lead > 0 || (lead == 0 && notation->expect_comma) ? COMMA : POINT;

    reading first, second = {0};
    read_as(text, length, usual, &first);
    first.cell.kind = first.grouped ? MFQ_ENTRY_UNUSUAL_NUMBER : MFQ_ENTRY_NUMBER;
    if (first.valid && !first.grouped)
        return first.cell;

    read_as(text, length, usual == POINT ? COMMA : POINT, &second);
    second.cell.kind = MFQ_ENTRY_UNUSUAL_NUMBER;
    const bool differ = first.valid && second.valid && first.cell.value != second.cell.value;
    if (differ && (!notation->grouped || notation->votes[usual == POINT ? COMMA : POINT] > 0))
        return (mfq_table_entry){.kind = MFQ_ENTRY_AMBIGUOUS, .value = NAN};
    if (first.valid || second.valid)
        return first.valid ? first.cell : second.cell;
    return (mfq_table_entry){.kind = MFQ_ENTRY_TEXT, .value = NAN};
}
