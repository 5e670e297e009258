/* Lists each trial on standard error, and prints a summary. Fails if a promise was broken. */
#include "robust/kinds.h"
#include "robust/trial.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: mfquad_property_study [OPTION]... [COUNT [FIRST_SEED]]\n"
    "Runs COUNT seeds (1000) of each family.\n"
    "  --paper        only the paper's kinds of nodes, clean and spoiled\n"
    "  --field        only the nodes of simulation codes\n"
    "  --kind PREFIX  only the seeds among those whose kind starts so, such as thin\n"
    "  --table SEED   write that seed's nodes as CSV; of the second family, unless --paper\n";

typedef struct request {
    bool paper, field;
    const char *kind, *table;
    uint64_t numbers[2]; /* the count and the first seed */
} request;

typedef struct tally {
    const char *kind;
    int verdicts[VERDICTS];
    double worst, worst_peak; /* without a warning */
    double seconds;
} tally;

enum { ROWS = FIELD_KINDS + 2 };

static bool parse(int argc, char **argv, request *asked)
{
    *asked = (request){true, true, "", NULL, {1000, 0}};
    int numbers = 0;
    for (int i = 1; i < argc; i++) {
        char *end = NULL;
        if (!strcmp(argv[i], "--paper")) {
            asked->field = false;
        } else if (!strcmp(argv[i], "--field")) {
            asked->paper = false;
        } else if (!strcmp(argv[i], "--kind") && i + 1 < argc) {
            asked->kind = argv[++i];
            asked->paper = false;
        } else if (!strcmp(argv[i], "--table") && i + 1 < argc) {
            asked->table = argv[++i];
        } else if (numbers < 2) {
            asked->numbers[numbers++] = strtoull(argv[i], &end, 10);
        } else {
            return false;
        }
        if (end && *end)
            return false;
    }
    return asked->paper || asked->field;
}

/* Returns whether the trial broke a promise. */
static bool record(trial outcome, tally *rows)
{
    tally *row = rows;
    while (row->kind && strcmp(row->kind, outcome.kind) != 0)
        row++;
    const verdict found = trial_verdict(&outcome);
    row->kind = outcome.kind;
    row->verdicts[found]++;
    row->seconds += outcome.seconds;
    for (int i = 0; i < PROBES && (found == VERDICT_GOOD || found == VERDICT_SILENT); i++) {
        double *worst = i == PROBE_PEAK ? &row->worst_peak : &row->worst;
        const integrals error = outcome.errors[i];
        *worst = fmax(*worst, fmax(error.interior, outcome.spoiled ? 0 : error.boundary));
    }
    trial_print(&outcome, stderr);
    return found >= VERDICT_REFUSED;
}

static void print_summary(const tally *rows)
{
    printf(
        "| Kind              | Good | Warned | Rightly refused | Wrongly refused | Silently wrong "
        "| Warned, over 3%% | Worst unwarned |     Peak | Seconds |\n"
        "|---|---|---|---|---|---|---|---|---|---|\n");
    for (const tally *row = rows; row < rows + ROWS && row->kind; row++) {
        const int *n = row->verdicts;
        printf("| %-17s | %4d | %6d | %15d | %15d | %14d | %15d | %14.1e | %8.1e | %7.1f |\n",
               row->kind, n[VERDICT_GOOD], n[VERDICT_WARNED], n[VERDICT_DECLINED],
               n[VERDICT_REFUSED], n[VERDICT_SILENT], n[VERDICT_GROSS], row->worst, row->worst_peak,
               row->seconds);
    }
}

int main(int argc, char **argv)
{
    request asked;
    if (!parse(argc, argv, &asked)) {
        fputs(usage, stderr);
        return 2;
    }
    if (asked.table) {
        const uint64_t seed = strtoull(asked.table, NULL, 10);
        const trial drawn = asked.field ? field_trial(seed, stdout) : paper_trial(seed, stdout);
        fprintf(stderr, "%s\n", drawn.description);
        return 0;
    }
    const uint64_t first = asked.numbers[1];
    const uint64_t end = first + asked.numbers[0];
    tally rows[ROWS] = {{0}};
    int broken = 0;
    for (uint64_t seed = first; asked.paper && seed < end; seed++)
        broken += record(paper_trial(seed, NULL), rows);
    for (uint64_t seed = first; asked.field && seed < end; seed++)
        if (!strncmp(kind_of_seed(seed), asked.kind, strlen(asked.kind)))
            broken += record(field_trial(seed, NULL), rows);
    print_summary(rows);
    printf("\n%d trials broke a promise.\n", broken);
    return broken > 0;
}
