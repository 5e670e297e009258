/* Markdown tables of trials and their outcomes. */
#ifndef MFQ_BENCH_TABLES_H
#define MFQ_BENCH_TABLES_H

#include "bench/trial.h"

/* Indexed by mfq_method and by mfq_solver. */
enum { METHOD_NAMES = MFQ_METHOD_CELLS + 1 };
extern const char *const method_names[METHOD_NAMES];
extern const char *const solver_names[3];

/* A trial with the outcomes of the sides that ran. The other side's `ny` is 0. */
typedef struct comparison {
    trial job;
    outcome library, baseline;
} comparison;

bool succeeded(const outcome *result);

/* Prints a title, and the head of a table from "a | b | c". */
void print_head(const char *title, const char *columns);

/* Prints a row's first cell, which names the trial. */
void print_case(const trial *job);

/* Prints the time, memory and errors of each side; their ratios; the library's phases; and its
 * warnings. Returns whether every side that ran gave a rule. */
bool print_comparisons(int count, const comparison *rows);

#endif
