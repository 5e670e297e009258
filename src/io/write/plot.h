/* Curves with their errors as SVG, each in a panel of its own, since their units differ. */
#ifndef MFQ_IO_WRITE_PLOT_H
#define MFQ_IO_WRITE_PLOT_H

#include <stdint.h>
#include <stdio.h>

typedef struct mfq_plot_point {
    double x, y, error;
} mfq_plot_point;

typedef struct mfq_curve {
    char title[256];
    int64_t count;
    const mfq_plot_point *points; /* by rising x */
} mfq_curve;

void mfq_write_plot(FILE *out, const char *x_name, int64_t count, const mfq_curve *curves);

#endif
