/* The operand SHAPE and the options that put nodes on it, for all commands that take one. */
#ifndef MFQ_CLI_SHAPE_SHAPE_H
#define MFQ_CLI_SHAPE_SHAPE_H

#include "cli/common/arguments.h"
#include "cli/shape/expression.h"
#include "formula/domain.h"
#include "io/table/node_table.h"

#include <mfquad/mfquad.h>

enum { CLI_SHAPE_OPTIONS = 5 };

/* Starts as {0}, and must not move. Whatever a call returns, the owner frees it. */
typedef struct cli_shape {
    const char *spacing, *box; /* as they were typed */
    const char *region;        /* likewise; it is a formula's box unless there is one */
    int kind, max_nodes;
    int64_t memory_limit; /* or 0 */
    uint64_t seed;
    cli_option options[CLI_SHAPE_OPTIONS + 1];

    mfq_terms *terms; /* of all formulas */
    cli_expression formula, spacing_formula;
    int level; /* the term of the formula's level */
    mfq_domain domain;
    mfq_node_table mesh; /* the operand, if it has been read already */
    bool is_smooth;      /* a mesh stands for the smooth shape through its vertices */
    mfq_shape *shape;
} cli_shape;

/* The table of the options above, to continue another. */
cli_option *cli_shape_options(cli_shape *source);

/* The one of them that a shape needs even without nodes. */
cli_option cli_box_option(cli_shape *source);

/* Whether an operand names a mesh or a built-in shape, and so no table of nodes. */
bool cli_names_shape(const char *operand);

/* Whether it may be one all the same: not a series, and no table but that of a polygon. */
bool cli_may_be_shape(const char *operand);

/* Makes the shape of a built-in name, a mesh file, a table of a polygon's vertices or a formula. */
cli_status cli_shape_load(cli_shape *source, const char *operand);

/* Fills `table`, which the caller frees, with new nodes: the boundary first. With `interior`, a
 * table of nodes in the shape, only the boundary is new, and it follows those rows. */
cli_status cli_shape_nodes(cli_shape *source, const char *operand, bool boundary_only,
                           const mfq_node_table *interior, mfq_node_table *table);

/* The error for a missing --spacing, with one that suits the loaded shape. */
cli_status cli_ask_for_spacing(const cli_command *command, const cli_shape *source);

/* Tells what was mended, if anything. */
void cli_warn_of_shape(const cli_shape *source);

void cli_shape_free(cli_shape *source);

/* Reads the value of an option such as --box, in `dim` dimensions or more. */
cli_status cli_parse_box(const char *option, const char *typed, int *dim, double *lower,
                         double *upper);

/* Finds a box that holds the domain, and prints it. */
cli_status cli_find_box(const mfq_domain *domain, mfq_bounds *box);

/* Refuses a domain that reaches beyond its shape's bounds. */
cli_status cli_check_box(const mfq_domain *domain, const mfq_shape *shape);

/* Reads a polygon from a table of its vertices. */
cli_status cli_read_polygon(const char *path, mfq_shape **out);

#endif
