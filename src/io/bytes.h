/* A file's content in memory, and the ending of its name. */
#ifndef MFQ_IO_BYTES_H
#define MFQ_IO_BYTES_H

#include "base/memory.h"

#include <mfquad/status.h>

#include <stdio.h>

/* Starts as {0}. Whatever a call returns, the owner frees it. Messages do not name the file.
 * A zero follows the last item. */
typedef MFQ_LIST(char) mfq_bytes;

mfq_status mfq_bytes_read_file(const char *path, mfq_bytes *bytes);

/* Appends the stream's next block, so that a caller can refuse a stream before its end. */
mfq_status mfq_bytes_read_block(FILE *stream, mfq_bytes *bytes, bool *at_end);

/* The name of the encoding if it is UTF-16 or UTF-32, else NULL. */
const char *mfq_bytes_wide_encoding(const mfq_bytes *bytes);

/* Removes a byte-order mark, and converts UTF-16 and UTF-32. Other content stays as it is. */
mfq_status mfq_bytes_to_utf8(mfq_bytes *bytes);

void mfq_bytes_free(mfq_bytes *bytes);

/* Whether it is among those listed, as in ".stl .obj", in any case. The path may be NULL. */
bool mfq_has_ending(const char *path, const char *endings);

#endif
