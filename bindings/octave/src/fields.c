/* A struct of the host into one of options, and a report into a struct of the host. */
#include "gateway.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "fields.inc"

/* Beyond this, an integer may have been rounded on its way to a double. */
static const double most_exact = 0x1p53 - 1;

static int read_choice(struct call *call, const struct field *field, const mxArray *given)
{
    const char *name = read_text(call, field->name, given);
    char known[256] = "";
    for (const struct choice *choice = field->choices; choice->name; choice++) {
        if (strcmp(name, choice->name) == 0)
            return choice->value;
        const size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s'%s'", used ? ", " : "", choice->name);
    }
    refuse(call, "%s is '%s'; it must be one of %s", field->name, name, known);
}

static void read_field(struct call *call, const struct field *field, const mxArray *given, void *to)
{
    if (field->choices)
        *(int *)to = read_choice(call, field, given);
    else if (field->kind == FIELD_INT)
        *(int *)to = (int)read_whole(call, field->name, given, INT_MIN, INT_MAX);
    else if (field->kind == FIELD_INT64)
        *(int64_t *)to = (int64_t)read_whole(call, field->name, given, -most_exact, most_exact);
    else if (field->kind == FIELD_UINT64)
        *(uint64_t *)to = (uint64_t)read_whole(call, field->name, given, 0, most_exact);
    else
        *(double *)to = read_number(call, field->name, given);
}

static void read_named(struct call *call, const char *name, const mxArray *value,
                       const struct field *table, void *out)
{
    const struct field *field = table;
    while (field->name && strcmp(name, field->name) != 0)
        field++;
    if (!field->name || field->length != 1)
        refuse(call, "there is no option '%s'", name);
    if (!mxIsEmpty(value))
        read_field(call, field, value, (char *)out + field->offset);
}

void read_fields(struct call *call, const mxArray *given, const struct field *table, void *out)
{
    for (int k = 0; k < mxGetNumberOfFields(given); k++)
        read_named(call, mxGetFieldNameByNumber(given, k), mxGetFieldByNumber(given, 0, k), table,
                   out);
}

static void read_sides(struct call *call, const mxArray *given, int dim, mfq_options *options)
{
    const mxArray *array = read_reals(call, "sides", given);
    if (mxGetN(array) != (size_t)dim + 1)
        refuse(call,
               "sides must have a row of %d numbers for each plane: a and then b, of "
               "a . x = b",
               dim + 1);
    const struct points planes = read_points(call, "sides", array, dim + 1);
    options->side_count = planes.count;
    options->sides = planes.x;
}

mfq_options read_options(struct call *call, const mxArray *given, int dim)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    options.progress = stop_after_failure;
    options.progress_context = call;
    for (int k = 0; k < mxGetNumberOfFields(given); k++) {
        const char *name = mxGetFieldNameByNumber(given, k);
        const mxArray *value = mxGetFieldByNumber(given, 0, k);
        const bool is_sides = strcmp(name, "sides") == 0;
        if (!is_sides && strcmp(name, "period") != 0)
            read_named(call, name, value, options_fields, &options);
        else if (mxIsEmpty(value))
            continue;
        else if (dim != 2 && dim != 3)
            refuse(call, "sides and periods need 2 or 3 dimensions, not %d", dim);
        else if (is_sides)
            read_sides(call, value, dim, &options);
        else
            read_axes(call, name, value, dim, options.period);
    }
    return options;
}

static double number_at(const struct field *field, const void *from, int i)
{
    switch (field->kind) {
    case FIELD_INT:
        return ((const int *)from)[i];
    case FIELD_INT64:
        return (double)((const int64_t *)from)[i];
    case FIELD_UINT64:
        return (double)((const uint64_t *)from)[i];
    default:
        return ((const double *)from)[i];
    }
}

static mxArray *write_field(const struct field *field, const void *from)
{
    if (field->kind == FIELD_TEXT)
        return mxCreateString(from);
    if (field->choices) {
        const struct choice *choice = field->choices;
        while (choice->name && choice->value != *(const int *)from)
            choice++;
        return mxCreateString(choice->name ? choice->name : "unknown");
    }
    mxArray *row = mxCreateDoubleMatrix(1, field->length, mxREAL);
    for (int i = 0; i < field->length; i++)
        mxGetPr(row)[i] = number_at(field, from, i);
    return row;
}

mxArray *write_fields(const struct field *table, const void *from)
{
    int count = 0;
    while (table[count].name)
        count++;
    const char **names = mxCalloc(count, sizeof *names);
    for (int k = 0; k < count; k++)
        names[k] = table[k].name;
    mxArray *result = mxCreateStructMatrix(1, 1, count, names);
    for (int k = 0; k < count; k++)
        mxSetFieldByNumber(result, 0, k,
                           write_field(&table[k], (const char *)from + table[k].offset));
    return result;
}
