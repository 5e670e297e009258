#include "io/cursor.h"

#include "io/number.h"

#include <stdarg.h>
#include <string.h>

enum { QUOTED_LENGTH = 24 };

mfq_cursor mfq_cursor_on(const char *data, int64_t size)
{
    return (mfq_cursor){.start = data, .at = data, .end = data + size};
}

mfq_cursor mfq_loose_cursor_on(const mfq_bytes *bytes)
{
    mfq_cursor c = mfq_cursor_on(bytes->items, bytes->count);
    c.is_loose = true;
    return c;
}

void mfq_cursor_fail(mfq_cursor *c, const char *format, ...)
{
    if (c->status)
        return;
    char cause[MFQ_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    int64_t line = 1;
    for (const char *p = c->start; p + 1 < c->at; p++)
        line += *p == '\n' || (*p == '\r' && p[1] != '\n');
    c->status = mfq_fail(MFQ_FILE_ERROR, "%s %" PRId64 ": %s", c->is_binary ? "byte" : "line",
                         c->is_binary ? (int64_t)(c->at - c->start) : line, cause);
}

void mfq_fail_to_find(mfq_cursor *c, const char *expected)
{
    char quoted[QUOTED_LENGTH + 1] = "";
    for (int i = 0; i < QUOTED_LENGTH && i < c->length; i++)
        quoted[i] = (char)(c->word[i] >= ' ' && c->word[i] <= '~' ? c->word[i] : '?');
    if (c->at == c->end)
        mfq_cursor_fail(
            c, "the file ends where %s should follow; it is truncated, so copy or export it again",
            expected);
    else if (c->length == 0)
        mfq_cursor_fail(c, "the line ends where %s should follow; complete it", expected);
    else
        mfq_cursor_fail(c, "expected %s, but found \"%s\"; correct it, or export the file again",
                        expected, quoted);
}

void mfq_fail_here(mfq_cursor *c, mfq_status status)
{
    if (status == MFQ_FILE_ERROR)
        mfq_cursor_fail(c, "%s", mfq_last_error());
    mfq_cursor_try(c, status);
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

/* DOS leaves a Ctrl-Z. */
static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1a';
}

/* The length of the blank at p, or 0. A loose text ends with a zero, so p may look ahead. */
static int blank_length(const mfq_cursor *c, const char *p)
{
    if (!c->is_loose || (*p != '\\' && *p != '\xc2'))
        return is_blank(*p);
    if (*p == '\xc2')
        return p[1] == '\xa0' ? 2 : 0;
    return ends_line(p[1]) ? 2 + (p[1] == '\r' && p[2] == '\n') : 0;
}

static bool starts_comment(const mfq_cursor *c, const char *p)
{
    return *p == '#' && c->is_loose;
}

static const char *end_of_line(const mfq_cursor *c, const char *p)
{
    while (p < c->end && !ends_line(*p))
        p++;
    return p;
}

bool mfq_line_goes_on(mfq_cursor *c)
{
    const char *p = c->at;
    while (p < c->end && blank_length(c, p))
        p += blank_length(c, p);
    c->at = p < c->end && starts_comment(c, p) ? end_of_line(c, p) : p;
    return c->at < c->end && !ends_line(*c->at);
}

bool mfq_text_goes_on(mfq_cursor *c)
{
    while (!mfq_line_goes_on(c) && c->at < c->end)
        c->at++;
    return c->at < c->end;
}

bool mfq_go_to_next_line(mfq_cursor *c)
{
    while (*mfq_read_in_line(c))
        ;
    return mfq_text_goes_on(c);
}

static const char *keep_word(mfq_cursor *c, const char *from, const char *to)
{
    c->length = c->status ? 0 : mfq_min(to - from, MFQ_WORD_SIZE - 1);
    memcpy(c->word, from, (size_t)c->length);
    c->word[c->length] = '\0';
    return c->word;
}

/* Most characters lie between the two that need a closer look. */
static bool ends_word(const mfq_cursor *c, const char *p)
{
    return (*p <= '#' || *p >= '\\') &&
           (ends_line(*p) || blank_length(c, p) || starts_comment(c, p));
}

static const char *take_word(mfq_cursor *c)
{
    const char *from = c->at, *to = from;
    while (to < c->end && !ends_word(c, to))
        to++;
    c->at = to;
    if (from < to && *from == '\0')
        mfq_cursor_fail(c, "there is a zero byte where a word should be; export the file again");
    return keep_word(c, from, to);
}

const char *mfq_read_in_line(mfq_cursor *c)
{
    mfq_line_goes_on(c);
    return take_word(c);
}

const char *mfq_read_word(mfq_cursor *c)
{
    mfq_text_goes_on(c);
    return take_word(c);
}

const char *mfq_read_line(mfq_cursor *c)
{
    mfq_line_goes_on(c);
    const char *from = c->at, *to = end_of_line(c, from);
    c->at = to + (c->end - to > 1 && to[0] == '\r' && to[1] == '\n' ? 2 : to < c->end);
    while (to > from && is_blank(to[-1]))
        to--;
    const bool is_quoted = to - from > 1 && *from == '"' && to[-1] == '"';
    return keep_word(c, from + is_quoted, to - is_quoted);
}

/* Not tolower(), which follows the host's locale. */
static int in_lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool mfq_word_is(const mfq_cursor *c, const char *keyword)
{
    for (int i = 0; in_lower_case(c->word[i]) == in_lower_case(keyword[i]); i++)
        if (!keyword[i])
            return true;
    return false;
}

void mfq_expect_word(mfq_cursor *c, const char *keyword)
{
    mfq_read_word(c);
    if (mfq_word_is(c, keyword))
        return;
    char quoted[2 * MFQ_WORD_SIZE];
    snprintf(quoted, sizeof quoted, "\"%s\"", keyword);
    mfq_fail_to_find(c, quoted);
}

static double read_binary(mfq_cursor *c, mfq_scalar type)
{
    if (c->end - c->at < type.size) {
        c->at = c->end;
        mfq_fail_to_find(c, "a number");
        return 0;
    }
    const double value = mfq_decode_number(c->at, type.kind, type.size, c->is_big_endian);
    c->at += type.size;
    return value;
}

double mfq_read_number(mfq_cursor *c, mfq_scalar type)
{
    if (c->status)
        return 0;
    if (c->is_binary && type.size > 0)
        return read_binary(c, type);
    double value = 0;
    mfq_read_word(c);
    if (mfq_parse_number(c->word, c->length, &value))
        return value;
    mfq_fail_to_find(c, "a number");
    return 0;
}

int64_t mfq_read_whole(mfq_cursor *c, mfq_scalar type)
{
    const double value = mfq_read_number(c, type);
    if (fabs(value) < 0x1p53 && value == floor(value))
        return (int64_t)value;
    mfq_cursor_fail(c, "%.17g stands where a whole number should; export the file again", value);
    return 0;
}

/* Each number takes at least a byte. */
static int64_t check_count(mfq_cursor *c, int64_t count, int64_t numbers)
{
    if (count >= 0 && count <= (c->end - c->at) / mfq_max(1, numbers))
        return c->status ? 0 : count;
    mfq_cursor_fail(c,
                    "the count is %" PRId64 ", which the rest of the file cannot hold; it is "
                    "truncated or damaged, so copy or export it again",
                    count);
    return 0;
}

int64_t mfq_read_count(mfq_cursor *c, mfq_scalar type, int64_t numbers)
{
    return check_count(c, mfq_read_whole(c, type), numbers);
}

void mfq_read_numbers(mfq_cursor *c, mfq_scalar type, int64_t count, mfq_numbers *numbers)
{
    const bool are_bits = c->is_binary && type.kind == 'b';
    const int64_t items =
        check_count(c, are_bits ? (count + 7) / 8 : count, c->is_binary ? type.size : 1);
    count = items > 0 ? count : 0;
    if (count == 0 || !mfq_cursor_need(c, mfq_list_reserve(*numbers, count)))
        return;
    double *values = numbers->items + numbers->count;
    numbers->count += count;
    if (are_bits) {
        for (int64_t i = 0; i < count; i++)
            values[i] = (uint8_t)c->at[i / 8] >> (7 - i % 8) & 1;
        c->at += items;
    } else if (c->is_binary) {
        mfq_decode_numbers(c->at, type.kind, type.size, c->is_big_endian, count, values);
        c->at += count * type.size;
    } else
        for (int64_t i = 0; i < count; i++)
            values[i] = mfq_read_number(c, type);
}

/* Some exporters follow their locale. No mesh format has another use for a comma. */
static bool parse_with_comma(const mfq_cursor *c, double *value)
{
    char digits[MFQ_WORD_SIZE] = "";
    for (int64_t i = 0; i < c->length; i++)
        digits[i] = (char)(c->word[i] == ',' && i + 1 < c->length ? '.' : c->word[i]);
    return mfq_parse_number(digits, c->length, value);
}

double mfq_word_as_finite(mfq_cursor *c, const char *expected)
{
    double value = 0;
    if ((mfq_parse_number(c->word, c->length, &value) || parse_with_comma(c, &value)) &&
        isfinite(value))
        return value;
    mfq_fail_to_find(c, expected);
    return 0;
}

double mfq_read_finite(mfq_cursor *c, const char *expected)
{
    mfq_read_in_line(c);
    return mfq_word_as_finite(c, expected);
}

mfq_xyz mfq_read_point(mfq_cursor *c)
{
    mfq_xyz x;
    for (int k = 0; k < 3; k++)
        x.x[k] = mfq_read_finite(c, "a finite coordinate");
    return x;
}
