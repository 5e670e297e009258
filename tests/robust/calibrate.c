/* Sweeps one tuned constant over the seeded trials, so that its value can be questioned. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier, cert-dcl*): for RTLD_DEFAULT */
#include "robust/trial.h"

#include <dlfcn.h>
#include <stdlib.h>

static const char usage[] =
    "usage: mfquad_calibrate SEEDS NAME [VALUE]...\n"
    "Runs SEEDS seeds of the paper's nodes and of those of simulation codes, for each value of a\n"
    "constant from a tuning.h in src/. Without values it takes half, once and twice the present.\n";

static void print_row(double value, int seeds)
{
    int verdicts[VERDICTS] = {0};
    double logarithms = 0, seconds = 0;
    int errors = 0;
    for (int i = 0; i < 2 * seeds; i++) {
        const trial outcome = (i % 2 ? field_trial : paper_trial)((uint64_t)i / 2, NULL);
        verdicts[trial_verdict(&outcome)]++;
        seconds += outcome.seconds;
        for (int p = 0; p < PROBES && !outcome.status && !outcome.spoiled; p++) {
            const double error = fmax(outcome.errors[p].interior, outcome.errors[p].boundary);
            logarithms += error > 0 ? log(fmax(error, 1e-12)) : 0;
            errors += error > 0;
        }
    }
    printf("| %9.3g | %4d | %6d | %15d | %10.3e | %7.1f |\n", value, verdicts[VERDICT_GOOD],
           verdicts[VERDICT_WARNED],
           verdicts[VERDICT_REFUSED] + verdicts[VERDICT_SILENT] + verdicts[VERDICT_GROSS],
           exp(logarithms / errors), seconds);
}

int main(int argc, char **argv)
{
    const int seeds = argc > 2 ? (int)strtol(argv[1], NULL, 10) : 0;
    double *constant = seeds > 0 ? dlsym(RTLD_DEFAULT, argv[2]) : NULL;
    if (!constant) {
        if (seeds > 0)
            fprintf(stderr, "There is no tuned constant %s, or MFQ_CALIBRATE is off.\n", argv[2]);
        fputs(usage, stderr);
        return 2;
    }
    const double present = *constant;
    printf("|     Value | Good | Warned | Broken promises | Mean error | Seconds |\n"
           "|---|---|---|---|---|---|\n");
    for (int i = 0; i < (argc > 3 ? argc - 3 : 3); i++) {
        *constant = argc > 3 ? strtod(argv[3 + i], NULL) : ldexp(present, i - 1);
        print_row(*constant, seeds);
    }
    return 0;
}
