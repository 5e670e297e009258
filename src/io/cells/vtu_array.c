#include "io/cells/vtu_array.h"

#include "io/number.h"

#include <string.h>
#include <zlib.h>

enum { MOST_COMPRESSION = 1032 }; /* that zlib can reach */

/* A stream of bytes. Base64 may be padded in the middle, where a header was encoded apart. */
typedef struct source {
    const char *at, *end;
    bool is_base64;
    uint32_t bits;
    int count; /* of those */
} source;

static mfq_status damaged(void)
{
    return mfq_fail(MFQ_FILE_ERROR,
                    "its data is truncated or damaged; copy or export the file again");
}

static int digit_of(char c)
{
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (c >= '0' && c <= '9')
        return c - '0' + 52;
    return c == '+' ? 62 : c == '/' ? 63 : -1;
}

static bool take(source *s, int64_t size, char *bytes)
{
    if (size > s->end - s->at)
        return false;
    if (!s->is_base64) {
        memcpy(bytes, s->at, (size_t)size);
        s->at += size;
        return true;
    }
    for (; size > 0 && s->at < s->end; s->at++) {
        const int digit = digit_of(*s->at);
        if (digit < 0 && !strchr("= \t\r\n", *s->at))
            return false;
        s->count = *s->at == '=' ? 0 : s->count + (digit < 0 ? 0 : 6);
        s->bits = digit < 0 ? s->bits : s->bits << 6 | (uint32_t)digit;
        if (s->count >= 8) {
            s->count -= 8;
            *bytes++ = (char)(s->bits >> s->count & 0xff);
            size--;
        }
    }
    return size == 0;
}

/* A size from the header, which is at most `most`; or -1. */
static int64_t take_size(const mfq_vtu_coding *coding, source *s, double most)
{
    char bytes[8];
    if (!take(s, coding->header.size, bytes))
        return -1;
    const double size = mfq_decode_number(bytes, 'u', coding->header.size, coding->is_big_endian);
    return size <= most ? (int64_t)size : -1;
}

static mfq_status inflate_block(source *s, int64_t packed_size, int64_t size, char *bytes)
{
    char *packed = mfq_alloc(packed_size, 1);
    if (!packed)
        return mfq_out_of_memory("reading the mesh");
    uLongf found = (uLongf)size;
    const bool is_whole =
        take(s, packed_size, packed) &&
        uncompress((Bytef *)bytes, &found, (const Bytef *)packed, (uLong)packed_size) == Z_OK &&
        found == (uLongf)size;
    mfq_free(packed);
    return is_whole ? MFQ_OK : damaged();
}

/* The header has the number of blocks, their size, that of the last or 0, and each packed size. */
static mfq_status inflate_all(const mfq_vtu_coding *coding, source *s, mfq_bytes *out)
{
    const double left = (double)(s->end - s->at);
    const int64_t blocks = take_size(coding, s, left / coding->header.size);
    const int64_t usual = take_size(coding, s, 0x1p53), rest = take_size(coding, s, (double)usual);
    if (blocks < 0 || rest < 0)
        return damaged();
    source sizes = *s;
    const int64_t last = rest > 0 ? rest : usual;
    double packed = 0;
    for (int64_t b = 0; b < blocks; b++) {
        const int64_t size = take_size(coding, s, left - packed);
        if (size < 0 || (b + 1 < blocks ? usual : last) > MOST_COMPRESSION * size)
            return damaged();
        packed += (double)size;
    }
    out->size = blocks > 0 ? (blocks - 1) * usual + last : 0;
    out->data = mfq_alloc(out->size, 1);
    mfq_status status = out->data ? MFQ_OK : mfq_out_of_memory("reading the mesh");
    for (int64_t b = 0; b < blocks && !status; b++)
        status = inflate_block(s, take_size(coding, &sizes, left), b + 1 < blocks ? usual : last,
                               out->data + b * usual);
    return status;
}

static mfq_status unpack(const mfq_vtu_coding *coding, source *s, mfq_bytes *out)
{
    if (coding->is_compressed)
        return inflate_all(coding, s, out);
    out->size = take_size(coding, s, (double)(s->end - s->at));
    if (out->size < 0)
        return damaged();
    out->data = mfq_alloc(out->size, 1);
    if (!out->data)
        return mfq_out_of_memory("reading the mesh");
    return take(s, out->size, out->data) ? MFQ_OK : damaged();
}

mfq_status mfq_read_vtu_array(const mfq_vtu_coding *coding, mfq_vtu_format format, mfq_scalar type,
                              const char *from, const char *to, mfq_numbers *numbers)
{
    if (format == MFQ_VTU_TEXT) {
        mfq_cursor c = mfq_cursor_on(from, to - from);
        while (!c.status && c.at < c.end)
            if (mfq_line_goes_on(&c))
                mfq_read_numbers(&c, type, 1, numbers);
            else
                mfq_read_line(&c);
        return c.status;
    }
    mfq_bytes bytes = {0};
    mfq_status status = unpack(coding, &(source){from, to, format == MFQ_VTU_BASE64, 0, 0}, &bytes);
    if (!status) {
        mfq_cursor c = mfq_cursor_on(bytes.data, bytes.size);
        c.is_binary = true;
        c.is_big_endian = coding->is_big_endian;
        mfq_read_numbers(&c, type, bytes.size / type.size, numbers);
        status = c.status;
    }
    mfq_bytes_free(&bytes);
    return status;
}
