/* What a module that reads results offers: the steps of a file, and the blocks of each step. */
#ifndef MFQ_IO_MODULES_READER_H
#define MFQ_IO_MODULES_READER_H

#include <stdbool.h>
#include <stdint.h>

enum { MFQ_READER_MESSAGE_SIZE = 400 };

typedef struct mfq_block_data {
    const char *name;
    bool is_on_elements;
    int components;
    int64_t count;
    const double *values;
} mfq_block_data;

/* Elements as VTK numbers and lists them. A polyhedron lists its faces, each after its size. */
typedef struct mfq_read_block {
    const char *name; /* "" if it has none */
    int64_t vertices, elements, arrays;
    const double *x, *types, *ends, *corners;
    const mfq_block_data *data;
} mfq_read_block;

/* Returns false to end the reading. */
typedef bool mfq_take_block(void *context, const mfq_read_block *block);

/* A call that fails writes the library's words to `message`. */
typedef struct mfq_reader_calls {
    void *(*open)(const char *path, const char *format, char *message);
    int64_t (*times)(void *reader, const double **times); /* 0 if the file has none */
    bool (*read)(void *reader, int64_t step, mfq_take_block *take, void *context, char *message);
    void (*close)(void *reader);
} mfq_reader_calls;

#endif
