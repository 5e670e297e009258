/* Splits text into rows and fields, without changing it. */
#ifndef MFQ_IO_TABLE_SCANNER_H
#define MFQ_IO_TABLE_SCANNER_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

enum { MFQ_MAX_COLUMNS = 1024, MFQ_MAX_LINE = 1 << 20 };

typedef struct mfq_table_field {
    char *text; /* without the spaces and quotes around it, and not ended by '\0' */
    int length;
    bool quoted; /* then a doubled quote inside stands for one */
} mfq_table_field;

typedef struct mfq_row {
    int64_t line;
    bool comment;
    int count;  /* of fields; of a comment, those after its marker */
    int filled; /* up to the last that is not empty */
    mfq_table_field field[MFQ_MAX_COLUMNS];
} mfq_row;

typedef struct mfq_scanner {
    char *at;       /* in text that ends with '\0' */
    int64_t line;   /* of `at`, from 1 */
    char separator; /* ' ' stands for any run of spaces and tabs */
} mfq_scanner;

/* Reads the row at scanner->at and moves on to the next, also after a failure. */
mfq_status mfq_scan_row(mfq_scanner *scanner, mfq_row *row);

/* The length of the comment marker that the text begins with, or 0. */
int mfq_comment_marker(const char *text);

/* How many of the row's fields are numbers, and how many are other text. */
int mfq_row_numbers(const mfq_row *row);
int mfq_row_words(const mfq_row *row);

#endif
