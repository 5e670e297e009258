/* The values of one DataArray of VTK's XML formats: text, base64 or raw, and perhaps compressed. */
#ifndef MFQ_IO_MESHES_VTU_ARRAY_H
#define MFQ_IO_MESHES_VTU_ARRAY_H

#include "io/cursor.h"

/* What a file says once for all its arrays. */
typedef struct mfq_vtu_coding {
    mfq_scalar header;
    bool is_big_endian, is_compressed, is_lzma;
} mfq_vtu_coding;

typedef enum mfq_vtu_format { MFQ_VTU_TEXT, MFQ_VTU_BASE64, MFQ_VTU_RAW } mfq_vtu_format;

/* Appends the values that start at `from`, and end at `to` at the latest. Compressed data of more
 * than `most` values are refused before they are inflated. */
mfq_status mfq_read_vtu_array(const mfq_vtu_coding *coding, mfq_vtu_format format, mfq_scalar type,
                              const char *from, const char *to, double most, mfq_numbers *numbers);

#endif
