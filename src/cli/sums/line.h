/* One line of the result of `integrate`: where it takes values, and with what weights. */
#ifndef MFQ_CLI_SUMS_LINE_H
#define MFQ_CLI_SUMS_LINE_H

#include "io/meshes/split.h"

typedef enum cli_over { CLI_DOMAIN, CLI_BOUNDARY, CLI_INTERFACE } cli_over;

/* An element, or a flat piece of the boundary. */
typedef struct cli_spot {
    int64_t element; /* the file's, or -1 for a face that it does not list */
    int64_t beneath; /* the element of which it is a face, or its own */
    int64_t end;     /* of its vertices in the line's `corners` */
    mfq_xyz centre, normal;
} cli_spot;

/* Starts zeroed, and the owner frees it. */
typedef struct cli_line {
    cli_over over;
    char *label;
    int64_t parts; /* if not 0, it is the sum of so many lines that follow */

    /* For data on the rows. */
    int64_t nodes, *row;
    mfq_xyz *normal;   /* NULL in the domain */
    double *rules;     /* the weights, and then their companions */
    mfq_indices seams; /* nodes that another group adjoins without a crease */

    /* For data on the elements, if any are asked for. */
    MFQ_LIST(cli_spot) spots;
    mfq_indices corners;
    mfq_numbers measures; /* or with --centres the weights, and then their companions */
} cli_line;

#endif
