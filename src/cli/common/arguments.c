/* Not getopt_long, which accepts abbreviations: each new option would break some of them. */
#include "cli/common/arguments.h"

#include "cli/common/message.h"
#include "io/number.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HELP_INDENT = 30 };

cli_option cli_threads_option(int *threads)
{
    return (cli_option){"--threads",        "N",        "default: OMP_NUM_THREADS, or all cores",
                        .integer = threads, .least = 1, .most = 1024};
}

/* The option at this place or in a table that continues it, or NULL at the end. */
static const cli_option *settle(const cli_option *option)
{
    while (option && !option->name)
        option = option->more;
    return option;
}

static void print_help(const cli_command *command, const cli_option *options)
{
    printf("Usage: mfquad %s %s%s [OPTION]...\n\n%s\n\nOptions:\n", command->name, command->operand,
           command->has_operands ? "..." : "", command->details);
    for (const cli_option *option = settle(options); option; option = settle(option + 1)) {
        const int width =
            printf("  %s%s%s %s", option->alias ? option->alias : "", option->alias ? ", " : "",
                   option->name, option->value ? option->value : "");
        const bool fits = width + 2 <= HELP_INDENT; /* the man page is cut at two spaces */
        printf("%s%*s%s\n", fits ? "" : "\n", HELP_INDENT - (fits ? width : 0), "", option->help);
    }
}

static bool parse_choice(const char *words, const char *text, int *choice)
{
    for (int place = 0; *words; place++) {
        const size_t length = strcspn(words, "|");
        if (strlen(text) == length && strncasecmp(words, text, length) == 0) {
            *choice = place;
            return true;
        }
        words += length + (words[length] == '|');
    }
    return false;
}

static bool parse_positive(const char *text, size_t length, double *value)
{
    return mfq_parse_number(text, (int64_t)length, value) && isfinite(*value) && *value > 0;
}

int cli_parse_numbers(const char *text, int most, double *numbers)
{
    for (int count = 0; count < most; text++) {
        const size_t length = strcspn(text, ",");
        if (!mfq_parse_number(text, (int64_t)length, numbers + count) ||
            !isfinite(numbers[count++]))
            break;
        if (!*(text += length))
            return count;
    }
    return 0;
}

static bool parse_whole(const char *text, uint64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && !*end && errno == 0;
}

static bool parse_integer(const cli_option *option, const char *text)
{
    uint64_t value = 0;
    if (!parse_whole(text, &value) || value > (uint64_t)option->most || (int)value < option->least)
        return false;
    *option->integer = (int)value;
    return true;
}

static bool parse_bytes(const char *text, int64_t *bytes)
{
    static const char prefixes[] = "KMGTkmgt";
    const size_t digits = strcspn(text, "KMGTBkmgtb ");
    const char *unit = text + digits + (text[digits] == ' ');
    const char *prefix = *unit ? strchr(prefixes, *unit) : NULL;
    const char *rest = prefix ? unit + 1 : unit;
    double value = 0;
    if (!parse_positive(text, digits, &value) ||
        (*rest && strcasecmp(rest, "B") != 0 && strcasecmp(rest, "iB") != 0))
        return false;
    value = ldexp(value, prefix ? 10 * (int)((prefix - prefixes) % 4 + 1) : 0);
    *bytes = (int64_t)ceil(fmin(value, 0x1p62));
    return true;
}

static cli_status set_value(const cli_command *command, const cli_option *option, const char *text)
{
    const char *expected = NULL;
    char range[64];
    snprintf(range, sizeof range, "a whole number from %d to %d", option->least, option->most);
    if (option->text && !*(*option->text = text))
        expected = option->value;
    if (option->texts && option->texts->count == CLI_MOST_REPEATS)
        return cli_usage_error(command, "%s may be given %d times", option->name, CLI_MOST_REPEATS);
    if (option->texts)
        option->texts->text[option->texts->count++] = text;
    if (option->choice && !parse_choice(option->value, text, option->choice))
        expected = option->value;
    if (option->integer && !parse_integer(option, text))
        expected = range;
    if (option->seed && !parse_whole(text, option->seed))
        expected = "a whole number that is not negative";
    if (option->positive && !parse_positive(text, strlen(text), option->positive))
        expected = "a positive number";
    if (option->bytes && !parse_bytes(text, option->bytes))
        expected = "a size such as 800M or 16G";
    return expected
               ? cli_usage_error(command, "%s takes %s, not \"%s\"", option->name, expected, text)
               : CLI_OK;
}

static bool names(const char *name, const char *argument, size_t length)
{
    return name && strlen(name) == length && strncmp(name, argument, length) == 0;
}

/* Takes "--name", "--name=value" or "--name value", and leaves `at` on the last word used. */
static cli_status take_option(const cli_command *command, const cli_option *options, char ***at)
{
    const char *argument = **at;
    const size_t length = strcspn(argument, "=");
    const cli_option *option = settle(options);
    while (option && !names(option->name, argument, length) &&
           !names(option->alias, argument, length))
        option = settle(option + 1);
    if (!option)
        return cli_usage_error(command, "\"mfquad %s\" has no option %.*s", command->name,
                               (int)length, argument);
    if (option->flag) {
        *option->flag = 1;
        return argument[length] ? cli_usage_error(command, "%s takes no value", option->name)
                                : CLI_OK;
    }
    if (argument[length])
        return set_value(command, option, argument + length + 1);
    if (!(*at)[1] || strncmp((*at)[1], "--", 2) == 0)
        return cli_usage_error(command, "%s needs a value: %s", option->name, option->value);
    return set_value(command, option, *++*at);
}

/* "-" is standard input, and an expression such as "-1+x^2+y^2" is no option either. */
static bool is_option(const char *argument)
{
    return argument[0] == '-' && argument[1] &&
           (argument[1] == '-' || argument[2] == '=' || !strpbrk(argument, "+*^(<>"));
}

cli_status cli_parse(const cli_command *command, const cli_option *options, char **arguments,
                     const char **operand)
{
    cli_status status = CLI_OK;
    bool options_ended = false;
    char **last = arguments;
    for (char **at = arguments; *at && !status; at++) {
        if (options_ended || !is_option(*at)) {
            if (last > arguments && !command->has_operands)
                return cli_usage_error(command, "expected one %s, but got \"%s\" and \"%s\"",
                                       command->operand, *arguments, *at);
            *last++ = *at;
        } else if (strcmp(*at, "--") == 0) {
            options_ended = true;
        } else if (strcmp(*at, "--help") == 0 || strcmp(*at, "-h") == 0) {
            print_help(command, options);
            exit(CLI_OK);
        } else {
            status = take_option(command, options, &at);
        }
    }
    *last = NULL;
    *operand = *arguments;
    return status || *operand ? status
                              : cli_usage_error(command, "%s is missing", command->operand);
}
