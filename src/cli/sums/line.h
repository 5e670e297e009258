/* One line of the result of `integrate`: where it takes values, and with what weights. */
#ifndef MFQ_CLI_SUMS_LINE_H
#define MFQ_CLI_SUMS_LINE_H

#include "io/nodes/spots.h"

typedef enum cli_over { CLI_DOMAIN, CLI_BOUNDARY, CLI_INTERFACE } cli_over;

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

    mfq_data_spots spots; /* if data on the elements are asked for */
} cli_line;

#endif
