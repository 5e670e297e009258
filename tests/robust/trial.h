/* Seeded trials of the library's promises. Sound nodes are not refused, and a rule that comes
 * without a warning is right. There are two families: the paper's kinds of domains and nodes, half
 * of them spoiled, and the nodes that simulation codes have. */
#ifndef MFQ_TESTS_TRIAL_H
#define MFQ_TESTS_TRIAL_H

#include "support/probe.h"

#include <stdio.h>

typedef struct trial {
    const char *kind;
    char description[200];
    bool spoiled;
    bool may_refuse;      /* though the nodes are sound */
    bool holds_if_warned; /* w is roughly right even then */

    mfq_status status;
    mfq_report report;
    integrals errors[PROBES]; /* relative; 0 for an integrand that was not tried */
    integrals estimate;       /* of the peak's relative errors */
    double seconds;
} trial;

/* These draw nodes and options, and call the library. Given a `table`, they write the nodes there
 * for the program instead. */
trial paper_trial(uint64_t seed, FILE *table);
trial field_trial(uint64_t seed, FILE *table);

typedef enum verdict {
    VERDICT_GOOD,
    VERDICT_WARNED,
    VERDICT_DECLINED, /* a refusal that is allowed */
    VERDICT_REFUSED,  /* this and the rest break a promise */
    VERDICT_SILENT,
    VERDICT_GROSS, /* warned, but worse than a warning excuses */
    VERDICTS
} verdict;

extern const char *const trial_method_names[];
extern const char *const verdict_names[VERDICTS];

verdict trial_verdict(const trial *outcome);

/* One line. Call it before the next trial, which replaces the library's last message. */
void trial_print(const trial *outcome, FILE *stream);

void write_node_table(const cloud *nodes, FILE *table);

#endif
