/* What the top of a text file shows: its separator, its header, and where its data begin. */
#ifndef MFQ_IO_TABLE_LAYOUT_H
#define MFQ_IO_TABLE_LAYOUT_H

#include "io/table/scanner.h"

typedef struct mfq_table_layout {
    mfq_scanner data; /* at the first row of data */
    mfq_row header;   /* its count is 0 if there is none */
} mfq_table_layout;

mfq_status mfq_find_layout(char *text, mfq_table_layout *layout);

#endif
