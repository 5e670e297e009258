/* The mfquad program: finds the command and runs it. */
#include "cli/common/command.h"
#include "cli/common/interrupt.h"
#include "cli/common/message.h"

#include <mfquad/mfquad.h>

#include <stdio.h>
#include <string.h>

static const cli_command *const commands[] = {
    &cli_weights_command, &cli_integrate_command, &cli_nodes_command,
    &cli_normals_command, &cli_cut_command,       NULL,
};

static void print_overview(FILE *out)
{
    fputs("Usage: mfquad COMMAND ...\n\n"
          "High-order quadrature weights on scattered nodes.\n\nCommands:\n",
          out);
    for (const cli_command *const *command = commands; *command; command++)
        fprintf(out, "  %-11s%s\n", (*command)->name, (*command)->summary);
    fputs("\n\"mfquad COMMAND --help\" lists a command's options, and \"mfquad --version\" gives "
          "the version.\n",
          out);
}

static cli_status run(const char *name, char **arguments)
{
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp(name, (*command)->name) == 0)
            return (*command)->run(arguments);
    return cli_usage_error(NULL, "there is no command \"%s\"", name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return CLI_USAGE;
    }
    cli_handle_signals();
    if (strcmp(argv[1], "help") == 0 && argc > 2)
        return run(argv[2], (char *[]){"--help", NULL});
    if (strcmp(argv[1], "--version") == 0)
        printf("mfquad %s\n", mfq_version());
    else if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
             strcmp(argv[1], "help") == 0)
        print_overview(stdout);
    else
        return run(argv[1], argv + 2);
    return CLI_OK;
}
