#include "io/table/table.h"

#include "base/fail.h"
#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const char displaced_ending[] = "_input";

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("holding the table");
}

static void free_column(mfq_column *column)
{
    MFQ_FREE_ALL(column->name, column->numbers, column->cells);
}

void mfq_table_free(mfq_table *table)
{
    for (int c = 0; c < table->width; c++)
        free_column(&table->columns[c]);
    mfq_free(table->columns);
    mfq_free(table->lines);
    mfq_bytes_free(&table->text);
    *table = (mfq_table){0};
}

int64_t mfq_table_row_number(const mfq_table *table, int64_t row)
{
    return table->lines ? table->lines[row] : row + 1;
}

static mfq_status set_name(mfq_column *column, const char *name, int64_t length, const char *ending)
{
    const int64_t size = length + (int64_t)strlen(ending) + 1;
    char *joined = mfq_alloc(size, 1);
    if (!joined)
        return no_memory();
    snprintf(joined, (size_t)size, "%.*s%s", (int)length, name, ending);
    mfq_free(column->name);
    column->name = joined;
    return MFQ_OK;
}

mfq_status mfq_table_rename(mfq_table *table, int column, const char *name, int64_t length)
{
    return set_name(&table->columns[column], name, length, "");
}

mfq_status mfq_table_claim_name(mfq_table *table, int column, const char *name)
{
    mfq_status status = mfq_table_rename(table, column, name, (int64_t)strlen(name));
    const char *claimed = table->columns[column].name;
    for (int c = 0; c < table->width && !status; c++) {
        if (c == column || strcmp(table->columns[c].name, claimed) != 0)
            continue;
        mfq_column *other = &table->columns[c];
        status = set_name(other, other->name, (int64_t)strlen(other->name), displaced_ending);
        if (!status)
            status = mfq_table_claim_name(table, c, other->name);
    }
    return status;
}

mfq_status mfq_table_add_column(mfq_table *table, const char *name, int64_t length)
{
    mfq_column *columns = mfq_realloc(table->columns, table->width + 1, sizeof *columns);
    if (!columns)
        return no_memory();
    table->columns = columns;
    columns[table->width] = (mfq_column){0};
    return mfq_table_rename(table, table->width++, name, length);
}

mfq_status mfq_table_add_numbers(mfq_table *table, const char *name, double **numbers)
{
    const int column = table->width;
    const mfq_status status = mfq_table_add_column(table, "", 0);
    if (status)
        return status;
    *numbers = table->columns[column].numbers = mfq_calloc(table->rows, sizeof **numbers);
    return *numbers ? mfq_table_claim_name(table, column, name) : no_memory();
}

void mfq_table_remove_column(mfq_table *table, int column)
{
    free_column(&table->columns[column]);
    table->width--;
    memmove(table->columns + column, table->columns + column + 1,
            (size_t)(table->width - column) * sizeof *table->columns);
}

int mfq_table_find(const mfq_table *table, const char *name)
{
    for (int c = 0; c < table->width; c++)
        if (strcmp(table->columns[c].name, name) == 0)
            return c;
    for (int c = 0; c < table->width; c++)
        if (strcasecmp(table->columns[c].name, name) == 0)
            return c;
    return -1;
}

static mfq_table_entry read_cell(const mfq_table *table, const mfq_column *column, int64_t row)
{
    if (!column->cells)
        return (mfq_table_entry){.kind = MFQ_ENTRY_NUMBER, .value = column->numbers[row]};
    const char *text = column->cells[row];
    return mfq_notation_read(&table->notation, text, (int64_t)strlen(text));
}

/* What keeps a cell from being a finite number, or NULL. */
static const char *objection(const mfq_table_entry *cell, bool allow_empty)
{
    switch (cell->kind) {
    case MFQ_ENTRY_EMPTY:
        return allow_empty ? NULL : "is empty; fill it in or remove the row";
    case MFQ_ENTRY_TEXT:
        return "is not a number; correct or remove the row";
    case MFQ_ENTRY_AMBIGUOUS:
        return "may have a decimal mark or a thousands separator; save the numbers with one "
               "decimal mark and no separators";
    default:
        if (isnan(cell->value))
            return "is NaN; correct or remove the row";
        return isinf(cell->value) ? "is infinite; correct or remove the row" : NULL;
    }
}

mfq_status mfq_table_require_numbers(mfq_table *table, int column, bool allow_empty)
{
    mfq_column *chosen = &table->columns[column];
    if (!chosen->numbers)
        chosen->numbers = mfq_calloc(table->rows, sizeof *chosen->numbers);
    if (!chosen->numbers)
        return no_memory();
    for (int64_t row = 0; row < table->rows; row++) {
        const mfq_table_entry cell = read_cell(table, chosen, row);
        const char *fault = objection(&cell, allow_empty);
        if (fault && chosen->cells && cell.kind != MFQ_ENTRY_EMPTY)
            return mfq_fail(MFQ_FILE_ERROR, "row %" PRId64 ", column %s: \"%.40s\" %s",
                            mfq_table_row_number(table, row), chosen->name, chosen->cells[row],
                            fault);
        if (fault)
            return mfq_fail(MFQ_FILE_ERROR, "row %" PRId64 ", column %s: the value %s",
                            mfq_table_row_number(table, row), chosen->name, fault);
        chosen->numbers[row] = cell.value;
    }
    mfq_free(chosen->cells);
    chosen->cells = NULL;
    chosen->is_label = false;
    return MFQ_OK;
}

/* Such as 001, 2D2, and identifiers with more digits than a double holds. */
static bool is_label(const char *text)
{
    static const char digits[] = "0123456789";
    const size_t count = strspn(text, digits);
    const char *rest = text + count;
    if (*rest == 'D' || *rest == 'd')
        return count > 0 && !rest[1 + strspn(rest + 1, digits)];
    return !*rest && ((count > 1 && *text == '0') || count > DBL_DIG);
}

mfq_status mfq_table_try_numbers(mfq_table *table, int column)
{
    mfq_column *chosen = &table->columns[column];
    if (chosen->numbers || !chosen->cells)
        return MFQ_OK;
    for (int64_t row = 0; row < table->rows; row++) {
        const mfq_entry_kind kind = read_cell(table, chosen, row).kind;
        if (kind != MFQ_ENTRY_NUMBER && kind != MFQ_ENTRY_EMPTY)
            return MFQ_OK;
    }
    chosen->numbers = mfq_alloc(table->rows, sizeof *chosen->numbers);
    if (!chosen->numbers)
        return no_memory();
    for (int64_t row = 0; row < table->rows; row++)
        chosen->is_label |= is_label(chosen->cells[row]);
    for (int64_t row = 0; row < table->rows; row++) {
        const mfq_table_entry cell = read_cell(table, chosen, row);
        chosen->numbers[row] = cell.value;
        if (cell.kind == MFQ_ENTRY_NUMBER && !is_label(chosen->cells[row]))
            memcpy(chosen->cells[row], cell.plain, strlen(cell.plain) + 1);
    }
    return MFQ_OK;
}
