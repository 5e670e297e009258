#include "io/bytes.h"

#include "base/fail.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

enum { BLOCK_SIZE = 1 << 16 };

mfq_status mfq_bytes_read_block(FILE *stream, mfq_bytes *bytes, bool *at_end)
{
    if (!mfq_list_reserve(*bytes, BLOCK_SIZE + 1))
        return mfq_out_of_memory("reading a file");
    const size_t count = fread(bytes->items + bytes->count, 1, BLOCK_SIZE, stream);
    bytes->count += (int64_t)count;
    bytes->items[bytes->count] = '\0';
    *at_end = count < BLOCK_SIZE;
    return ferror(stream) ? mfq_fail(MFQ_FILE_ERROR, "cannot read the file: %s", strerror(errno))
                          : MFQ_OK;
}

mfq_status mfq_bytes_read_file(const char *path, mfq_bytes *bytes)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return mfq_fail(MFQ_FILE_ERROR, "cannot open the file: %s", strerror(errno));
    mfq_status status = MFQ_OK;
    for (bool at_end = false; !status && !at_end;)
        status = mfq_bytes_read_block(stream, bytes, &at_end);
    fclose(stream);
    return status;
}

static bool starts_with(const mfq_bytes *bytes, const char *mark, int length)
{
    return bytes->count >= length && memcmp(bytes->items, mark, (size_t)length) == 0;
}

/* Without a mark, UTF-16 shows in its zero bytes. */
const char *mfq_bytes_wide_encoding(const mfq_bytes *bytes)
{
    if (starts_with(bytes, "\xff\xfe\0\0", 4) || starts_with(bytes, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(bytes, "\xff\xfe", 2) || starts_with(bytes, "\xfe\xff", 2))
        return "UTF-16";
    const char *c = bytes->items;
    if (bytes->count >= 4 && c[0] && !c[1] && c[2] && !c[3])
        return "UTF-16LE";
    if (bytes->count >= 4 && !c[0] && c[1] && !c[2] && c[3])
        return "UTF-16BE";
    return NULL;
}

static mfq_status convert(mfq_bytes *bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return mfq_fail(MFQ_FILE_ERROR, "this system cannot read %s; save the file as UTF-8",
                        encoding);
    const int64_t capacity = bytes->count / 2 * 3 + 1; /* two bytes become at most three */
    char *const data = mfq_alloc(capacity, 1);
    char *in = bytes->items, *out = data;
    size_t in_left = (size_t)bytes->count, out_left = (size_t)capacity - 1;
    if (data)
        iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    if (!data)
        return mfq_out_of_memory("decoding a file");
    if (in_left > 0) {
        mfq_free(data);
        return mfq_fail(MFQ_FILE_ERROR,
                        "the file begins as %s text but is damaged at byte %td; save it again",
                        encoding, in - bytes->items);
    }
    *out = '\0';
    mfq_free(bytes->items);
    *bytes = (mfq_bytes){data, out - data, capacity};
    return MFQ_OK;
}

mfq_status mfq_bytes_to_utf8(mfq_bytes *bytes)
{
    const char *encoding = mfq_bytes_wide_encoding(bytes);
    const mfq_status status = encoding ? convert(bytes, encoding) : MFQ_OK;
    if (starts_with(bytes, "\xef\xbb\xbf", 3)) {
        bytes->count -= 3;
        memmove(bytes->items, bytes->items + 3, (size_t)bytes->count + 1);
    }
    return status;
}

void mfq_bytes_free(mfq_bytes *bytes)
{
    mfq_free(bytes->items);
    *bytes = (mfq_bytes){0};
}

bool mfq_has_ending(const char *path, const char *endings)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (const char *own = endings; dot && own; own = strchr(own + 1, '.'))
        if (strcspn(own, " ") == strlen(dot) && strncasecmp(own, dot, strlen(dot)) == 0)
            return true;
    return false;
}
