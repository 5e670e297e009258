#include "cli/extras.h"

#include "cli/common/message.h"
#include "io/number.h"

#include <string.h>
#include <strings.h>

cli_option *cli_extra_options(cli_extras *extras, const cli_option *more)
{
    const cli_option options[CLI_EXTRA_OPTIONS + 1] = {
        {"--side", "PLANE", "a flat end without nodes, as x=0 or x+2*y=1; may be repeated",
         .texts = &extras->sides},
        {"--period", "LX,LY[,LZ]", "the periods of the domain, with 0 for none",
         .text = &extras->period},
        {"--singular", "X,Y[,Z]", "w includes a function of the distance from this point",
         .text = &extras->point},
        {"--power", "P|log", "that function: the distance to this power, or its logarithm",
         .text = &extras->power},
        {.more = more},
    };
    memcpy(extras->options, options, sizeof options);
    return extras->options;
}

static const char *after_spaces(const char *text)
{
    return text + strspn(text, " ");
}

/* Adds a sum of terms such as 2*x, y and 0.5 to a . x - b. Returns its end, or NULL. */
static const char *add_terms(const char *text, int dim, double side, double *plane)
{
    for (bool is_first = true; *(text = after_spaces(text)) && (is_first || strchr("+-", *text));
         is_first = false) {
        double factor = *text == '-' ? -side : side;
        text = after_spaces(text + (*text == '-' || *text == '+'));
        const bool has_number = *text && strchr("0123456789.", *text);
        size_t length = strspn(text, "0123456789.");
        if (has_number && (text[length] == 'e' || text[length] == 'E'))
            length += 1 + (text[length + 1] == '-' || text[length + 1] == '+');
        length += strspn(text + length, "0123456789");
        double number = 1;
        if (has_number && !mfq_parse_number(text, (int64_t)length, &number))
            return NULL;
        factor *= number;
        text = after_spaces(text + length);
        const bool is_product = has_number && *text == '*';
        text = after_spaces(text + is_product);
        const bool has_axis = *text >= 'x' && *text < 'x' + dim;
        if (!has_axis && (is_product || !has_number))
            return NULL;
        plane[has_axis ? *text++ - 'x' : dim] += has_axis ? factor : -factor;
    }
    return text;
}

static cli_status read_side(const char *text, int dim, double *plane)
{
    const char *sign = add_terms(text, dim, 1, plane);
    const char *end = sign && *sign == '=' && *after_spaces(sign + 1)
                          ? add_terms(sign + 1, dim, -1, plane)
                          : NULL;
    if (end && !*end && (plane[0] != 0 || plane[1] != 0 || plane[dim - 1] != 0))
        return CLI_OK;
    return cli_usage_error(
        NULL, "--side takes a linear equation in x%s, such as x=0 or x+2*y=1, not \"%s\"",
        dim == 2 ? " and y" : ", y and z", text);
}

static cli_status read_singularity(cli_extras *extras, int dim)
{
    mfq_singularity *own = &extras->singularity;
    *own = (mfq_singularity)MFQ_SINGULARITY_INIT;
    if (!extras->point || !extras->power)
        return cli_usage_error(NULL, "--singular and --power go together; give both");
    if (cli_parse_numbers(extras->point, 3, own->point) != dim)
        return cli_usage_error(NULL, "--singular takes %d coordinates, not \"%s\"", dim,
                               extras->point);
    own->is_log = strcasecmp(extras->power, "log") == 0;
    if (!own->is_log && (!cli_parse_numbers(extras->power, 1, &own->power) || own->power <= -dim))
        return cli_usage_error(NULL, "--power takes log or a number above -%d, not \"%s\"", dim,
                               extras->power);
    return CLI_OK;
}

cli_status cli_read_extras(cli_extras *extras, int dim, mfq_options *options)
{
    cli_status status = CLI_OK;
    for (int s = 0; s < extras->sides.count && !status; s++)
        status = read_side(extras->sides.text[s], dim, extras->planes + s * (dim + 1));
    options->side_count = extras->sides.count;
    options->sides = extras->planes;
    if (!status && extras->period && cli_parse_numbers(extras->period, 3, options->period) != dim)
        status = cli_usage_error(NULL, "--period takes %d lengths, with 0 for none, not \"%s\"",
                                 dim, extras->period);
    return status || !(extras->point || extras->power) ? status : read_singularity(extras, dim);
}
