/* A table in memory: named columns of numbers or text. */
#ifndef MFQ_IO_TABLE_TABLE_H
#define MFQ_IO_TABLE_TABLE_H

#include "io/bytes.h"
#include "io/table/notation.h"

typedef struct mfq_column {
    char *name;      /* "" if the file gives none */
    double *numbers; /* NaN for an empty cell; NULL for text, or until the cells are read */
    char **cells;    /* as the file spells them; NULL where the numbers say it all */
    bool is_label;   /* its cells read as numbers, which would lose their spelling */
    int components;  /* of a mesh's array that starts with this column, or 0 */
} mfq_column;

/* Starts as {0}. Whatever a call returns, the owner frees it. */
typedef struct mfq_table {
    int64_t rows;
    int width;
    mfq_column *columns;
    int64_t *lines; /* where each row stands in a text file, or NULL */
    bool has_header;
    mfq_notation notation;
    mfq_bytes text; /* what the cells point into */
} mfq_table;

/* Reads a whole file as UTF-8, or "-" for standard input. Text with an overlong line or a zero
 * byte is refused as soon as that shows, unless the file's start shows that it `is_no_table`. */
mfq_status mfq_table_load(const char *path, bool (*is_no_table)(const mfq_bytes *),
                          mfq_bytes *bytes);

/* Makes a table of text, or of the vertices of a PLY or OFF file. May take over the bytes. */
mfq_status mfq_table_parse(mfq_bytes *bytes, mfq_table *table);
mfq_status mfq_table_parse_text(mfq_bytes *bytes, mfq_table *table);

void mfq_table_free(mfq_table *table);

/* The number by which a user finds a row: its line in a text file, else its place from 1. */
int64_t mfq_table_row_number(const mfq_table *table, int64_t row);

/* Appends a column with neither numbers nor cells. */
mfq_status mfq_table_add_column(mfq_table *table, const char *name, int64_t length);

/* Appends a column of zeros, which the table owns. A column that has the name already keeps its
 * content and gets the ending "_input". */
mfq_status mfq_table_add_numbers(mfq_table *table, const char *name, double **numbers);

void mfq_table_remove_column(mfq_table *table, int column);
mfq_status mfq_table_rename(mfq_table *table, int column, const char *name, int64_t length);

/* Gives the column this name, and moves any other of that name out of the way. */
mfq_status mfq_table_claim_name(mfq_table *table, int column, const char *name);

/* The first column of this name, or -1. An exact match goes before one in another case. */
int mfq_table_find(const mfq_table *table, const char *name);

/* Reads a column as finite numbers, or names the first cell that is none. */
mfq_status mfq_table_require_numbers(mfq_table *table, int column, bool allow_empty);

/* Gives a column numbers if all its cells plainly are, and else leaves it as text. */
mfq_status mfq_table_try_numbers(mfq_table *table, int column);

#endif
