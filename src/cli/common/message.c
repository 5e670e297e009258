#include "cli/common/message.h"

#include "io/write/escape.h"

#include <stdarg.h>
#include <string.h>

enum { LINE_SIZE = 8192 };

__attribute__((format(printf, 3, 0))) static void print_line(const char *kind, const char *file,
                                                             const char *format, va_list arguments)
{
    char line[LINE_SIZE];
    vsnprintf(line, sizeof line, format, arguments);
    fprintf(stderr, "%s: ", kind);
    if (file) {
        mfq_put_terminal(stderr, cli_input_name(file));
        fputs(": ", stderr);
    }
    mfq_put_terminal(stderr, line);
    putc('\n', stderr);
}

cli_status cli_error(const char *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("error", file, format, arguments);
    va_end(arguments);
    return CLI_FAILED;
}

cli_status cli_check(const char *file, mfq_status status)
{
    return status ? cli_error(file, "%s", mfq_last_error()) : CLI_OK;
}

cli_status cli_usage_error(const cli_command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("error", NULL, format, arguments);
    va_end(arguments);
    fprintf(stderr, "See \"mfquad %s%s--help\".\n", command ? command->name : "",
            command ? " " : "");
    return CLI_USAGE;
}

void cli_warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("warning", NULL, format, arguments);
    va_end(arguments);
}

const char *cli_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}
