/* The benchmark's command line. */
#include "bench/suites.h"
#include "bench/tables.h"

#include <cblas.h>
#include <getopt.h>
#include <limits.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { EXIT_USAGE = 2 };

static const struct {
    const char *name;
    bool (*run)(const request *asked);
    const char *summary;
} suites[] = {
    {"torus", suite_torus, "against the baseline: 18,000 nodes, no measure given"},
    {"speed", suite_speed, "against the baseline: the torus, and the sector at orders 5 and 8"},
    {"release", suite_release, "against an earlier release, with default options"},
    {"large", suite_large, "250,000 to 20,000,000 nodes within 16 GiB"},
    {"sizes", suite_sizes, "time and memory from 1,000 to 100,000 nodes"},
    {"growth", suite_growth, "each phase from 100,000 to 1,000,000 nodes"},
    {"threads", suite_threads, "one thread against two"},
    {"small", suite_small, "the overheads of a call on 300 nodes"},
    {"accuracy", suite_accuracy, "errors beside the paper's, and on fine nodes"},
    {"positive", suite_positive, "positive weights against signed ones"},
    {"convergence", suite_convergence, "measured orders on the paper's domains"},
};
enum { SUITES = sizeof suites / sizeof *suites };

static void print_usage(FILE *stream)
{
    fputs("usage: mfquad_bench SUITE... [OPTIONS]\n"
          "       mfquad_bench DOMAIN (--spacing H | --count N | --table FILE) [OPTIONS]\n\n"
          "Suites:\n",
          stream);
    for (int i = 0; i < SUITES; i++)
        fprintf(stream, "  %-12s %s\n", suites[i].name, suites[i].summary);
    fputs("Domains:", stream);
    for (int i = 0; i < PAPER_DOMAINS; i++)
        fprintf(stream, " %s", paper_domain_names[i]);
    fputs(
        "\nOptions:\n"
        "  --method mfd|bsp|cells   --only library|baseline   --seeds N   --threads N\n"
        "  --release LIBRARY   the libmfquad.so of an earlier release, for the suite of that name\n"
        "and for a single domain:\n"
        "  --order Q   --solver auto|qr|cholesky   --kind poisson|halton|grid|random\n"
        "  --no-measure   do not give the boundary's measure\n"
        "  --once         do not repeat short runs\n"
        "  --table FILE   a header, then rows x,y[,z],nx,ny[,nz], the boundary's first\n"
        "\nRun it on an idle machine: OpenMP's threads spin as they wait, and one more busy "
        "process can\n"
        "slow the solvers many times over.\n",
        stream);
}

static _Noreturn void refuse(const char *what, const char *text)
{
    fprintf(stderr, "mfquad_bench: %s '%s'; see --help\n", what, text);
    exit(EXIT_USAGE);
}

static int choice(const char *text, int count, const char *const *names)
{
    for (int i = 0; i < count; i++)
        if (strcasecmp(text, names[i]) == 0)
            return i;
    refuse("unknown choice", text);
}

static double number(const char *text, double least, double most)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    if (*end || !(value >= least && value <= most))
        refuse("not a number in range:", text);
    return value;
}

static bool parse_row(const char *line, int count, double *values)
{
    for (int k = 0; k < count; k++) {
        char *end = NULL;
        values[k] = strtod(line, &end);
        if (end == line || !isfinite(values[k]) || *end != (k + 1 < count ? ',' : '\n'))
            return false;
        line = end + 1;
    }
    return true;
}

static cloud read_table(const char *path, int dim)
{
    FILE *file = fopen(path, "r");
    char line[512];
    if (!file || !fgets(line, sizeof line, file) || line[0] != 'x')
        refuse("cannot read a header x,y,... from", path);
    cloud nodes = {.dim = dim};
    while (fgets(line, sizeof line, file)) {
        double row[2 * MFQ_MAX_DIM] = {0};
        if (!parse_row(line, 2 * dim, row))
            refuse("expected a node and a normal of this domain's dimension in", line);
        if (mfq_norm(dim, row + dim) == 0)
            cloud_add_y(&nodes, row);
        else if (nodes.ny == nodes.nz)
            cloud_add_boundary(&nodes, row, row + dim);
        else
            refuse("boundary rows must come first in", path);
    }
    fclose(file);
    if (nodes.nz == 0)
        refuse("no boundary rows in", path);
    return nodes;
}

static request parse_options(int argc, char **argv, const char **table)
{
    static const char *const sides[] = {"library", "baseline"};
    static const struct option options[] = {
        {"spacing", 1, NULL, 'h'},    {"count", 1, NULL, 'n'}, {"table", 1, NULL, 'f'},
        {"kind", 1, NULL, 'k'},       {"seeds", 1, NULL, 'r'}, {"method", 1, NULL, 'm'},
        {"solver", 1, NULL, 's'},     {"order", 1, NULL, 'q'}, {"threads", 1, NULL, 't'},
        {"no-measure", 0, NULL, 'a'}, {"once", 0, NULL, '1'},  {"only", 1, NULL, 'o'},
        {"release", 1, NULL, 'R'},    {"help", 0, NULL, 'u'},  {NULL, 0, NULL, 0}};
    request asked = {.job = {.measure_given = true, .threads = omp_get_max_threads()}};
    trial *job = &asked.job;
    for (;;) {
        switch (getopt_long(argc, argv, "", options, NULL)) {
        case -1:
            return asked;
        case 'h':
            job->spacing = number(optarg, 1e-4, 1);
            break;
        case 'n':
            job->count = (int64_t)number(optarg, 1, INT_MAX);
            break;
        case 'f':
            *table = optarg;
            break;
        case 'k':
            job->kind = choice(optarg, NODE_KINDS, node_kind_names);
            break;
        case 'r':
            job->seeds = (int)number(optarg, 1, MAX_SEEDS);
            break;
        case 'm':
            job->method = choice(optarg, METHOD_NAMES, method_names);
            break;
        case 's':
            job->solver = choice(optarg, 3, solver_names);
            break;
        case 'q':
            job->order = (int)number(optarg, 2, 10);
            break;
        case 't':
            job->threads = (int)number(optarg, 1, 1024);
            break;
        case 'a':
            job->measure_given = false;
            break;
        case '1':
            job->once = true;
            break;
        case 'o':
            asked.skip_library = choice(optarg, 2, sides) == 1;
            asked.skip_baseline = !asked.skip_library;
            break;
        case 'R':
            asked.release = optarg;
            break;
        case 'u':
            print_usage(stdout);
            exit(EXIT_SUCCESS);
        default:
            exit(EXIT_USAGE);
        }
    }
}

static bool run_domain(request asked, const char *name, const char *table)
{
    const int dim = domain_paper(name).dim;
    if (dim == 0)
        refuse("unknown domain", name);
    cloud nodes = {.dim = dim};
    if (table) {
        nodes = read_table(table, dim);
        asked.job.nodes = &nodes;
        asked.job.seeds = 1;
    }
    asked.job.domain = name;
    const bool all_ran = suite_case(&asked);
    cloud_free(&nodes);
    return all_ran;
}

static int suite_named(const char *name)
{
    for (int i = 0; i < SUITES; i++)
        if (strcmp(name, suites[i].name) == 0)
            return i;
    refuse("without --spacing, --count or --table, expected a suite, not", name);
}

int main(int argc, char **argv)
{
    const char *table = NULL;
    const request asked = parse_options(argc, argv, &table);
    if (optind == argc) {
        print_usage(stderr);
        return EXIT_USAGE;
    }
    const bool on_domain = table || asked.job.spacing > 0 || asked.job.count > 0;
    for (int i = optind; i < argc && !on_domain; i++)
        suite_named(argv[i]); /* a misspelt name must not wait for the suites before it */

    printf("libmfquad %s; %s\n", mfq_version(), openblas_get_config());
    bool all_ran = true;
    for (int i = optind; i < argc; i++) {
        printf("\n## %s\n", argv[i]);
        all_ran &= on_domain ? run_domain(asked, argv[i], table)
                             : suites[suite_named(argv[i])].run(&asked);
    }
    return all_ran ? EXIT_SUCCESS : EXIT_FAILURE;
}
