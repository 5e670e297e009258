/* A place in a file that mixes words with binary numbers.
 *
 * The first failure stays in `status`, after which all reads give zero. So a reader need only look
 * at it to end its loops. */
#ifndef MFQ_IO_MESHES_CURSOR_H
#define MFQ_IO_MESHES_CURSOR_H

#include "base/fail.h"
#include "io/mesh_file.h"

/* A binary number: 'i', 'u' or 'f', and its bytes. An array may also be of bits, 'b'. */
typedef struct mfq_scalar {
    char kind;
    int size;
} mfq_scalar;

enum { MFQ_WORD_SIZE = 256 };

typedef struct mfq_cursor {
    const char *start, *at, *end;
    bool is_binary, is_big_endian; /* of the numbers that mfq_read_number() reads */
    mfq_status status;
    char word[MFQ_WORD_SIZE]; /* the last that was read, cut short if need be */
} mfq_cursor;

mfq_cursor mfq_cursor_on(const char *data, int64_t size);

/* Fails with the place, unless there was a failure already. */
void mfq_cursor_fail(mfq_cursor *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define mfq_cursor_try(c, call) ((void)((c)->status = (c)->status ? (c)->status : (call)))
#define mfq_cursor_push(c, list, ...)                                                              \
    mfq_cursor_try(c, mfq_list_push(list, __VA_ARGS__) ? MFQ_OK                                    \
                                                       : mfq_out_of_memory("reading the mesh"))

#define mfq_cursor_reserve(c, list, more)                                                          \
    (mfq_cursor_try(c, mfq_list_reserve(list, more) ? MFQ_OK                                       \
                                                    : mfq_out_of_memory("reading the mesh")),      \
     !(c)->status)

/* The next word, on any line; "" at the end. */
const char *mfq_read_word(mfq_cursor *c);

/* Whether the last word is this one, in any case. */
bool mfq_word_is(const mfq_cursor *c, const char *keyword);
void mfq_expect_word(mfq_cursor *c, const char *keyword);

/* The rest of the line, without blanks or quotes around it. Moves to the start of the next. */
const char *mfq_read_line(mfq_cursor *c);
bool mfq_line_goes_on(mfq_cursor *c);

double mfq_read_number(mfq_cursor *c, mfq_scalar type);
int64_t mfq_read_whole(mfq_cursor *c, mfq_scalar type);

/* Refuses a count of things, with so many numbers each, for which the rest of the file is too
 * short. The first is in words even in a binary file. */
int64_t mfq_read_text_count(mfq_cursor *c, int64_t numbers);
int64_t mfq_read_count(mfq_cursor *c, mfq_scalar type, int64_t numbers);

void mfq_read_numbers(mfq_cursor *c, mfq_scalar type, int64_t count, mfq_numbers *numbers);

#endif
