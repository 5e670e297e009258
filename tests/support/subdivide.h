/* Halves a box of parameters until the image of each cell is as small as is wanted there. */
#ifndef MFQ_TESTS_SUBDIVIDE_H
#define MFQ_TESTS_SUBDIVIDE_H

typedef struct parameter_box {
    double low[3], high[3];
} parameter_box;

typedef struct subdivision {
    int parameters;
    void *context;
    void (*place)(const void *context, const double *u, double *x);
    double (*longest_side)(const void *context, const double *x);
    void (*visit)(void *context, const parameter_box *cell);
} subdivision;

void subdivide(const subdivision *how, parameter_box cell);

#endif
