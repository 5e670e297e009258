#include "io/meshes/vtu_array.h"

#include "io/number.h"

#include <lzma.h>
#include <string.h>
#include <zlib.h>

enum { MOST_BY_ZLIB = 1032, MOST_BY_LZMA = 1 << 13 }; /* times that they can compress */

/* A stream of bytes. Base64 may be padded in the middle, where a header was encoded apart. */
typedef struct source {
    const char *at, *end;
    bool is_base64;
    uint32_t bits;
    int count;                   /* of those */
    int8_t digit[UINT8_MAX + 1]; /* the value of each character, or -1 */
} source;

static mfq_status damaged(void)
{
    return mfq_fail(MFQ_FILE_ERROR,
                    "its data is truncated or damaged; copy or export the file again");
}

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static source source_on(const char *from, const char *to, bool is_base64)
{
    source s = {from, to, .is_base64 = is_base64};
    memset(s.digit, -1, sizeof s.digit);
    for (int8_t value = 0; digits[value]; value++)
        s.digit[(uint8_t)digits[value]] = value;
    return s;
}

/* Takes three bytes from each four digits, up to a blank or padding. Returns how many. */
static int64_t take_triples(source *s, int64_t size, char *restrict bytes)
{
    const uint8_t *text = (const uint8_t *)s->at;
    int64_t i = 0;
    for (const int64_t most = mfq_min(size / 3, (s->end - s->at) / 4); i < most; i++, text += 4) {
        int32_t bits = 0;
        for (int k = 0; k < 4; k++)
            bits = bits * 64 | s->digit[text[k]];
        if (bits < 0)
            break;
        for (int k = 0; k < 3; k++)
            bytes[3 * i + k] = (char)(bits >> (16 - 8 * k));
    }
    s->at += 4 * i;
    return 3 * i;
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
    for (int64_t done = 0;; s->at++) {
        done += s->count == 0 ? take_triples(s, size - done, bytes + done) : 0;
        if (done == size || s->at == s->end)
            return done == size;
        const int digit = (int)s->digit[(uint8_t)*s->at];
        if (digit < 0 && !strchr("= \t\r\n", *s->at))
            return false;
        s->count = *s->at == '=' ? 0 : s->count + (digit < 0 ? 0 : 6);
        s->bits = digit < 0 ? s->bits : s->bits << 6 | (uint32_t)digit;
        if (s->count >= 8) {
            s->count -= 8;
            bytes[done++] = (char)(s->bits >> s->count & 0xff);
        }
    }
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

static bool inflate_block(bool is_lzma, const char *packed, int64_t length, char *bytes,
                          int64_t size)
{
    if (!is_lzma) {
        uLongf found = (uLongf)size;
        return uncompress((Bytef *)bytes, &found, (const Bytef *)packed, (uLong)length) == Z_OK &&
               found == (uLongf)size;
    }
    uint64_t memory = 1 << 27; /* twice what its strongest setting needs */
    size_t taken = 0, found = 0;
    return lzma_stream_buffer_decode(&memory, 0, NULL, (const uint8_t *)packed, &taken,
                                     (size_t)length, (uint8_t *)bytes, &found,
                                     (size_t)size) == LZMA_OK &&
           found == (size_t)size;
}

/* The blocks have the `usual` size, except for the last. */
static mfq_status inflate_blocks(source *s, bool is_lzma, int64_t blocks, const int64_t *start,
                                 int64_t usual, mfq_bytes *out)
{
    char *packed = mfq_alloc(start[blocks], 1);
    out->items = mfq_alloc(out->count, 1);
    const bool fits = packed && out->items, is_there = fits && take(s, start[blocks], packed);
    int64_t sound = 0;
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : sound) if (blocks > 8)
    for (int64_t b = 0; b < (is_there ? blocks : 0); b++)
        sound += inflate_block(is_lzma, packed + start[b], start[b + 1] - start[b],
                               out->items + b * usual, mfq_min(usual, out->count - b * usual));
    mfq_free(packed);
    return !fits ? mfq_out_of_memory("reading the mesh") : sound == blocks ? MFQ_OK : damaged();
}

/* The header has the number of blocks, their size, that of the last or 0, and each packed size. */
static mfq_status inflate_all(const mfq_vtu_coding *coding, source *s, double most, mfq_bytes *out)
{
    const double left = (double)(s->end - s->at);
    const int64_t blocks = take_size(coding, s, left / coding->header.size);
    const int64_t usual = take_size(coding, s, 0x1p53), rest = take_size(coding, s, (double)usual);
    if (blocks < 0 || rest < 0)
        return damaged();
    const int64_t last = rest > 0 ? rest : usual;
    int64_t *start = mfq_calloc(blocks + 1, sizeof *start);
    mfq_status status = start ? MFQ_OK : mfq_out_of_memory("reading the mesh");
    for (int64_t b = 0; b < blocks && !status; b++) {
        const int64_t size = take_size(coding, s, left - (double)start[b]);
        if (size < 0 || (b + 1 < blocks ? usual : last) >
                            (coding->is_lzma ? MOST_BY_LZMA : MOST_BY_ZLIB) * size)
            status = damaged();
        start[b + 1] = start[b] + size;
    }
    if (!status) {
        out->count = blocks > 0 ? (blocks - 1) * usual + last : 0;
        status = (double)out->count > most
                     ? mfq_fail(MFQ_FILE_ERROR, "there are more values than the counts of points "
                                                "and cells allow; export the file again")
                     : inflate_blocks(s, coding->is_lzma, blocks, start, usual, out);
    }
    mfq_free(start);
    return status;
}

static mfq_status unpack(const mfq_vtu_coding *coding, source *s, double most, mfq_bytes *out)
{
    if (coding->is_compressed)
        return inflate_all(coding, s, most, out);
    out->count = take_size(coding, s, (double)(s->end - s->at));
    if (out->count < 0)
        return damaged();
    out->items = mfq_alloc(out->count, 1);
    if (!out->items)
        return mfq_out_of_memory("reading the mesh");
    return take(s, out->count, out->items) ? MFQ_OK : damaged();
}

mfq_status mfq_read_vtu_array(const mfq_vtu_coding *coding, mfq_vtu_format format, mfq_scalar type,
                              const char *from, const char *to, double most, mfq_numbers *numbers)
{
    if (format == MFQ_VTU_TEXT) {
        mfq_cursor c = mfq_cursor_on(from, to - from);
        while (!c.status && mfq_text_goes_on(&c))
            mfq_read_numbers(&c, type, 1, numbers);
        return c.status;
    }
    mfq_bytes bytes = {0};
    source s = source_on(from, to, format == MFQ_VTU_BASE64);
    mfq_status status = unpack(coding, &s, most * type.size, &bytes);
    if (!status) {
        mfq_cursor c = mfq_cursor_on(bytes.items, bytes.count);
        c.is_binary = true;
        c.is_big_endian = coding->is_big_endian;
        mfq_read_numbers(&c, type,
                         type.kind == 'b' ? (int64_t)fmin(most, 8.0 * (double)bytes.count)
                                          : bytes.count / type.size,
                         numbers);
        status = c.status;
    }
    mfq_bytes_free(&bytes);
    return status;
}
