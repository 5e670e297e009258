/* What the two measuring programs read alike from their command lines. */
#ifndef MFQ_TESTS_MPI_ARGUMENTS_H
#define MFQ_TESTS_MPI_ARGUMENTS_H

#include <mfquad/weights.h>

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static inline bool read_scheme(const char *method, const char *order, mfq_options *options)
{
    options->method = strcmp(method, "mfd") == 0     ? MFQ_METHOD_MFD
                      : strcmp(method, "bsp") == 0   ? MFQ_METHOD_BSP
                      : strcmp(method, "cells") == 0 ? MFQ_METHOD_CELLS
                                                     : MFQ_METHOD_AUTO;
    options->order = (int)strtol(order, NULL, 10);
    return options->method && options->order;
}

#endif
