/* A column or a formula, bound to the data of one step. */
#ifndef MFQ_CLI_SUMS_INTEGRAND_H
#define MFQ_CLI_SUMS_INTEGRAND_H

#include "formula/program.h"
#include "io/table/node_table.h"

typedef enum cli_home {
    CLI_POSITION,
    CLI_NORMAL,
    CLI_ON_ROWS,
    CLI_ON_ELEMENTS,
    CLI_HOMES
} cli_home;

typedef struct cli_variable {
    const char *name;
    cli_home home;
    int axis;              /* of the position or the normal */
    const double *numbers; /* of a column; NaN where it is empty */
} cli_variable;

/* Starts zeroed but for the first two. Whatever a call returns, the owner frees it. */
typedef struct cli_integrand {
    const char *text;
    bool is_formula;
    mfq_program program; /* of its own variables alone */
    MFQ_LIST(cli_variable) variables;
    bool uses[CLI_HOMES];
} cli_integrand;

/* MFQ_INVALID_ARGUMENT means that the step lacks a name, or that the formula is misspelt. */
mfq_status cli_bind_integrand(mfq_node_table *nodes, mfq_table *elements, cli_integrand *integrand);
void cli_integrand_free(cli_integrand *integrand);

/* Whether the text is a formula in x, y and z alone, and whether that has the constant e or pi. */
bool cli_is_formula_of_position(const char *text, bool *has_constants);

/* Data that are named e or pi go before the constant. Also true if that cannot be found out. */
bool cli_takes_data(mfq_node_table *nodes, const char *formula);

/* A variable that lives on the rows, or a coordinate. */
static inline double cli_value_at_row(const mfq_node_table *nodes, const cli_variable *v,
                                      int64_t row)
{
    if (v->home == CLI_ON_ROWS)
        return v->numbers[row];
    if (v->axis < nodes->dim)
        return nodes->position[v->axis][row];
    return nodes->mesh.vertices.count > 0 ? nodes->mesh.vertices.items[row].x[v->axis] : 0;
}

#endif
