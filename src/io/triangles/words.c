#include "io/triangles/words.h"

#include "base/fail.h"
#include "io/number.h"

#include <string.h>

enum { QUOTED_LENGTH = 24 };

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

/* The length of the blank at p, or 0. Word processors leave no-break spaces, and DOS a Ctrl-Z. */
static int blank_length(const char *p)
{
    if (*p == ' ' || *p == '\t' || *p == '\f' || *p == '\v' || *p == '\x1a')
        return 1;
    return p[0] == '\xc2' && p[1] == '\xa0' ? 2 : 0;
}

static const char *past_line_end(mfq_words *text, const char *p)
{
    text->line++;
    return p + (p[0] == '\r' && p[1] == '\n' ? 2 : 1);
}

static bool continues_line(const char *p)
{
    return p[0] == '\\' && ends_line(p[1]);
}

mfq_words mfq_words_start(const mfq_bytes *bytes)
{
    return (mfq_words){.word = bytes->data, .line = 1, .end = bytes->data + bytes->size};
}

bool mfq_words_next_in_line(mfq_words *text)
{
    const char *p = text->word + text->length;
    while (blank_length(p) || continues_line(p))
        p = continues_line(p) ? past_line_end(text, p + 1) : p + blank_length(p);
    if (*p == '#')
        while (p < text->end && !ends_line(*p))
            p++;
    text->word = p;
    while (p < text->end && !ends_line(*p) && !blank_length(p) && *p != '#' && !continues_line(p))
        p++;
    text->length = p - text->word;
    return text->length > 0;
}

bool mfq_words_next(mfq_words *text)
{
    while (!mfq_words_next_in_line(text) && text->word < text->end)
        text->word = past_line_end(text, text->word);
    return text->length > 0;
}

bool mfq_words_next_line(mfq_words *text)
{
    while (mfq_words_next_in_line(text))
        ;
    return mfq_words_next(text);
}

bool mfq_words_match(const mfq_words *text, const char *keyword)
{
    bool same = text->length == (int64_t)strlen(keyword);
    for (int64_t i = 0; same && i < text->length; i++) {
        const char c = text->word[i];
        same = (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) == keyword[i];
    }
    return same;
}

mfq_status mfq_words_unexpected(const mfq_words *text, const char *expected)
{
    const bool at_end = text->word + text->length == text->end;
    if (text->length == 0 || at_end)
        return mfq_fail(MFQ_FILE_ERROR, "line %" PRId64 ": the %s ends where %s should follow; %s",
                        text->line, at_end ? "file" : "line", expected,
                        at_end ? "it is truncated, so copy or export it again" : "complete it");
    char quoted[QUOTED_LENGTH + 1] = {0};
    for (int i = 0; i < QUOTED_LENGTH && i < text->length; i++)
        quoted[i] = (char)(text->word[i] >= ' ' && text->word[i] <= '~' ? text->word[i] : '?');
    return mfq_fail(MFQ_FILE_ERROR,
                    "line %" PRId64 ": expected %s, but found \"%s\"; correct it, or export the "
                    "file again",
                    text->line, expected, quoted);
}

mfq_status mfq_words_number(const mfq_words *text, const char *expected, double *value)
{
    /* Some exporters follow their locale. No mesh format has another use for a comma. */
    char digits[MFQ_NUMBER_SIZE];
    const int64_t length = text->length < MFQ_NUMBER_SIZE ? text->length : 0;
    for (int64_t i = 0; i < length; i++)
        digits[i] = (char)(text->word[i] == ',' && i + 1 < length ? '.' : text->word[i]);
    digits[length] = '\0';
    if (length > 0 && mfq_parse_number(digits, length, value) && isfinite(*value))
        return MFQ_OK;
    return mfq_words_unexpected(text, expected);
}

mfq_status mfq_words_point(mfq_words *text, mfq_xyz *x)
{
    mfq_status status = MFQ_OK;
    for (int k = 0; k < 3 && !status; k++) {
        if (k > 0)
            mfq_words_next_in_line(text);
        status = mfq_words_number(text, "a finite coordinate", x->x + k);
    }
    return status;
}

mfq_status mfq_words_locate(const mfq_words *text, mfq_status status)
{
    return status ? mfq_fail(status, "line %" PRId64 ": %s", text->line, mfq_last_error()) : MFQ_OK;
}
