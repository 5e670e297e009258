#include "io/write/escape.h"
#include "io/write/formats.h"

void mfq_write_csv(FILE *out, const mfq_table *table)
{
    for (int c = 0; c < table->width; c++) {
        mfq_put_csv(out, table->columns[c].name);
        putc(c + 1 < table->width ? ',' : '\n', out);
    }
    char text[1 << 16], *end = text;
    for (int64_t row = 0; row < table->rows; row++)
        for (int c = 0; c < table->width; c++) {
            const mfq_column *column = &table->columns[c];
            if (column->cells || end > text + sizeof text - MFQ_NUMBER_SIZE - 1) {
                if (fwrite(text, 1, (size_t)(end - text), out) < (size_t)(end - text))
                    return;
                end = text;
            }
            if (column->cells)
                mfq_put_csv(out, column->cells[row]);
            else
                end = mfq_append_number(column->numbers[row], end);
            *end++ = c + 1 < table->width ? ',' : '\n';
        }
    fwrite(text, 1, (size_t)(end - text), out);
}
