/* Splits the text of a mesh file into lines and words. A '#' starts a comment, and a backslash at
 * the end of a line continues it. */
#ifndef MFQ_IO_TRIANGLES_WORDS_H
#define MFQ_IO_TRIANGLES_WORDS_H

#include "base/space.h"
#include "io/bytes.h"

typedef struct mfq_words {
    const char *word; /* the current one, which is not terminated */
    int64_t length;
    int64_t line; /* from 1 */
    const char *end;
} mfq_words;

/* Stands before the first word. */
mfq_words mfq_words_start(const mfq_bytes *bytes);

/* Move on to the next word: of this line, anywhere, or of a later line. False if there is none. */
bool mfq_words_next_in_line(mfq_words *text);
bool mfq_words_next(mfq_words *text);
bool mfq_words_next_line(mfq_words *text);

/* Whether the current word is this lower-case one, in any case. */
bool mfq_words_match(const mfq_words *text, const char *keyword);

/* Fails with what was `expected`, and what stands there. */
mfq_status mfq_words_unexpected(const mfq_words *text, const char *expected);

/* The current word as a finite number, or as a point with the next two of its line. */
mfq_status mfq_words_number(const mfq_words *text, const char *expected, double *value);
mfq_status mfq_words_point(mfq_words *text, mfq_xyz *x);

/* Puts the line's number before the message of a failure. */
mfq_status mfq_words_locate(const mfq_words *text, mfq_status status);

#endif
