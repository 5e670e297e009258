/* Gauss-Legendre rules. */
#ifndef MFQ_GEOMETRY_GAUSS_H
#define MFQ_GEOMETRY_GAUSS_H

enum { MFQ_MOST_GAUSS_POINTS = 16 };

/* On the interval from 0 to 1. */
typedef struct mfq_gauss_rule {
    int count;
    double point[MFQ_MOST_GAUSS_POINTS], weight[MFQ_MOST_GAUSS_POINTS];
} mfq_gauss_rule;

mfq_gauss_rule mfq_gauss_legendre(int count);

#endif
