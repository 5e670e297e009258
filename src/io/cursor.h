/* A place in a file of words, binary numbers or both. It serves all formats but tables of text.
 *
 * The first failure stays in `status`, after which all reads give zero. So a reader need only look
 * at it to end its loops. */
#ifndef MFQ_IO_CURSOR_H
#define MFQ_IO_CURSOR_H

#include "base/fail.h"
#include "base/space.h"
#include "io/bytes.h"

typedef MFQ_LIST(double) mfq_numbers;

/* A binary number: 'i', 'u' or 'f', and its bytes. An array may also be of bits, 'b'. */
typedef struct mfq_scalar {
    char kind;
    int size;
} mfq_scalar;

/* A number that is a word even in a binary file. */
#define MFQ_AS_WORD ((mfq_scalar){0})

enum { MFQ_WORD_SIZE = 256 };

typedef struct mfq_cursor {
    const char *start, *at, *end;
    bool is_binary, is_big_endian; /* of the numbers that mfq_read_number() reads */
    bool is_loose; /* '#' starts a comment, '\' continues a line, and no-break spaces are blanks */
    mfq_status status;
    int64_t length;
    char word[MFQ_WORD_SIZE]; /* the last that was read, cut short if need be */
} mfq_cursor;

mfq_cursor mfq_cursor_on(const char *data, int64_t size);

/* For STL, OBJ and OFF, which people edit. */
mfq_cursor mfq_loose_cursor_on(const mfq_bytes *bytes);

/* These fail with the place, unless there was a failure already. The second says what stands there
 * instead, and the third takes the message of a call that failed. */
void mfq_cursor_fail(mfq_cursor *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
void mfq_fail_to_find(mfq_cursor *c, const char *expected);
void mfq_fail_here(mfq_cursor *c, mfq_status status);

#define mfq_cursor_try(c, call) ((void)((c)->status = (c)->status ? (c)->status : (call)))
#define mfq_cursor_try_here(c, call) ((c)->status ? (void)0 : mfq_fail_here(c, call))
#define mfq_cursor_need(c, fits)                                                                   \
    (mfq_cursor_try(c, (fits) ? MFQ_OK : mfq_out_of_memory("reading the mesh")), !(c)->status)
#define mfq_cursor_push(c, list, ...) ((void)mfq_cursor_need(c, mfq_list_push(list, __VA_ARGS__)))

/* These move to the next word: of this line, of any, or of a later one. False if there is none. */
bool mfq_line_goes_on(mfq_cursor *c);
bool mfq_text_goes_on(mfq_cursor *c);
bool mfq_go_to_next_line(mfq_cursor *c);

/* The next word of this line, or of any; "" if there is none. */
const char *mfq_read_in_line(mfq_cursor *c);
const char *mfq_read_word(mfq_cursor *c);

/* The rest of the line, without blanks or quotes around it. Moves to the start of the next. */
const char *mfq_read_line(mfq_cursor *c);

/* Whether the last word is this one, in any case. */
bool mfq_word_is(const mfq_cursor *c, const char *keyword);
void mfq_expect_word(mfq_cursor *c, const char *keyword);

double mfq_read_number(mfq_cursor *c, mfq_scalar type);
int64_t mfq_read_whole(mfq_cursor *c, mfq_scalar type);
void mfq_read_numbers(mfq_cursor *c, mfq_scalar type, int64_t count, mfq_numbers *numbers);

/* Refuses a count of things, with so many numbers each, for which the rest of the file is too
 * short. */
int64_t mfq_read_count(mfq_cursor *c, mfq_scalar type, int64_t numbers);

/* The last word, the line's next, or its next three. They may have a decimal comma. */
double mfq_word_as_finite(mfq_cursor *c, const char *expected);
double mfq_read_finite(mfq_cursor *c, const char *expected);
mfq_xyz mfq_read_point(mfq_cursor *c);

#endif
