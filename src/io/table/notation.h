/* Numbers as people write them: with a decimal point or a decimal comma, and perhaps with
 * separators between thousands. "1,234" alone could be either, so a table's other cells decide. */
#ifndef MFQ_IO_TABLE_NOTATION_H
#define MFQ_IO_TABLE_NOTATION_H

#include "io/number.h"

typedef struct mfq_notation {
    int64_t votes[2];  /* cells that can only be read with a decimal point, or a decimal comma */
    bool grouped;      /* one of them has separators between thousands */
    bool expect_comma; /* where no cell decides */
} mfq_notation;

typedef enum mfq_entry_kind {
    MFQ_ENTRY_EMPTY,
    MFQ_ENTRY_NUMBER,
    MFQ_ENTRY_UNUSUAL_NUMBER, /* grouped, or with the other decimal mark: it may be meant as text */
    MFQ_ENTRY_AMBIGUOUS,
    MFQ_ENTRY_TEXT
} mfq_entry_kind;

typedef struct mfq_table_entry {
    mfq_entry_kind kind;
    double value;                /* NaN unless it is a number */
    char plain[MFQ_NUMBER_SIZE]; /* the same digits as C writes them; never longer than the cell */
} mfq_table_entry;

/* Whether the text is a number in any notation. */
bool mfq_is_number(const char *text, int64_t length);

void mfq_notation_observe(mfq_notation *notation, const char *text, int64_t length);
mfq_table_entry mfq_notation_read(const mfq_notation *notation, const char *text, int64_t length);

#endif
