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
    if (value)
        read_field(call, field, value, (char *)out + field->offset);
}

static bool is_among(const char *name, const char *const *names)
{
    while (names && *names && strcmp(name, *names) != 0)
        names++;
    return names && *names;
}

void read_fields(struct call *call, const mxArray *given, const struct field *table,
                 const char *const *others, void *out)
{
    for (int k = 0; k < mxGetNumberOfFields(given); k++) {
        const char *name = mxGetFieldNameByNumber(given, k);
        if (!is_among(name, others))
            read_named(call, name, field_of(given, name), table, out);
    }
}

const mxArray *field_of(const mxArray *given, const char *name)
{
    const mxArray *value = mxGetField(given, 0, name);
    return value && !mxIsEmpty(value) ? value : NULL;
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

mxArray *write_struct(const struct member *members)
{
    mxArray *result = mxCreateStructMatrix(1, 1, 0, NULL);
    for (const struct member *member = members; member->name; member++)
        mxSetFieldByNumber(result, 0, mxAddField(result, member->name), member->value);
    return result;
}
