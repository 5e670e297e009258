#include "io/meshes/cursor.h"

#include "io/number.h"

#include <stdarg.h>
#include <string.h>
#include <strings.h>

mfq_cursor mfq_cursor_on(const char *data, int64_t size)
{
    return (mfq_cursor){.start = data, .at = data, .end = data + size};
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

static void fail_to_find(mfq_cursor *c, const char *expected)
{
    if (c->at == c->end)
        mfq_cursor_fail(
            c, "the file ends where %s should follow; it is truncated, so copy or export it again",
            expected);
    else
        mfq_cursor_fail(c, "expected %s, but found \"%.24s\"; correct it, or export the file again",
                        expected, c->word);
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1a' || ends_line(c);
}

static const char *keep_word(mfq_cursor *c, const char *from, const char *to)
{
    const size_t length = c->status ? 0 : (size_t)mfq_min(to - from, MFQ_WORD_SIZE - 1);
    memcpy(c->word, from, length);
    c->word[length] = '\0';
    return c->word;
}

const char *mfq_read_word(mfq_cursor *c)
{
    while (c->at < c->end && is_blank(*c->at))
        c->at++;
    const char *from = c->at;
    while (c->at < c->end && !is_blank(*c->at))
        c->at++;
    if (from < c->at && *from == '\0')
        mfq_cursor_fail(c, "there is a zero byte where a word should be; export the file again");
    return keep_word(c, from, c->at);
}

bool mfq_word_is(const mfq_cursor *c, const char *keyword)
{
    return strcasecmp(c->word, keyword) == 0;
}

void mfq_expect_word(mfq_cursor *c, const char *keyword)
{
    mfq_read_word(c);
    if (!mfq_word_is(c, keyword))
        fail_to_find(c, keyword);
}

bool mfq_line_goes_on(mfq_cursor *c)
{
    while (c->at < c->end && is_blank(*c->at) && !ends_line(*c->at))
        c->at++;
    return c->at < c->end && !ends_line(*c->at);
}

const char *mfq_read_line(mfq_cursor *c)
{
    mfq_line_goes_on(c);
    const char *from = c->at;
    while (c->at < c->end && !ends_line(*c->at))
        c->at++;
    const char *to = c->at;
    c->at += c->end - c->at > 1 && c->at[0] == '\r' && c->at[1] == '\n' ? 2 : c->at < c->end;
    while (to > from && is_blank(to[-1]))
        to--;
    const bool is_quoted = to - from > 1 && *from == '"' && to[-1] == '"';
    return keep_word(c, from + is_quoted, to - is_quoted);
}

static double read_binary(mfq_cursor *c, mfq_scalar type)
{
    if (c->end - c->at < type.size) {
        c->at = c->end;
        fail_to_find(c, "a number");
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
    if (c->is_binary)
        return read_binary(c, type);
    double value = 0;
    const int64_t length = (int64_t)strlen(mfq_read_word(c));
    if (length > 0 && length < MFQ_NUMBER_SIZE && mfq_parse_number(c->word, length, &value))
        return value;
    fail_to_find(c, "a number");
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

int64_t mfq_read_text_count(mfq_cursor *c, int64_t numbers)
{
    const bool is_binary = c->is_binary;
    c->is_binary = false;
    const int64_t count = mfq_read_whole(c, (mfq_scalar){0});
    c->is_binary = is_binary;
    return check_count(c, count, numbers);
}

void mfq_read_numbers(mfq_cursor *c, mfq_scalar type, int64_t count, mfq_numbers *numbers)
{
    const bool are_bits = c->is_binary && type.kind == 'b';
    const int64_t items =
        check_count(c, are_bits ? (count + 7) / 8 : count, c->is_binary ? type.size : 1);
    count = items > 0 ? count : 0;
    if (count == 0 || !mfq_cursor_reserve(c, *numbers, count))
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
