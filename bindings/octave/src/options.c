/* The host's struct of options, with the arrays and functions that its plain fields leave out. */
#include "gateway.h"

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

/* NULL unless it is given. */
static const mxArray *handle_of(struct call *call, const mxArray *given, const char *name)
{
    const mxArray *value = field_of(given, name);
    return value ? read_handle(call, name, value) : NULL;
}

void read_with_progress(struct call *call, const mxArray *given, const struct field *table,
                        void *out)
{
    read_fields(call, given, table, (const char *[]){"progress", NULL}, out);
    call->progress = handle_of(call, given, "progress");
}

mfq_options read_options(struct call *call, const mxArray *given, int dim)
{
    static const char *const others[] = {"progress", "trace", "sides", "period", "variants", NULL};
    mfq_options options = MFQ_OPTIONS_INIT;
    read_fields(call, given, options_fields, others, &options);

    call->progress = handle_of(call, given, "progress");
    call->trace = handle_of(call, given, "trace");
    options.progress = report_progress;
    options.trace = call->trace ? report_line : NULL;
    options.progress_context = options.trace_context = call;

    const mxArray *sides = field_of(given, "sides"), *period = field_of(given, "period");
    if ((sides || period) && dim != 2 && dim != 3)
        refuse(call, "sides and periods need 2 or 3 dimensions, not %d", dim);
    if (sides)
        read_sides(call, sides, dim, &options);
    if (period)
        read_axes(call, "period", period, dim, options.period);

    const mxArray *variants = field_of(given, "variants");
    options.variants = variants ? read_variants(call, variants) : NULL;
    return options;
}
