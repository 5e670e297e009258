/* Small dense algebra, by LAPACK. Nothing here allocates, so threads may call it. */
#ifndef MFQ_BASE_DENSE_H
#define MFQ_BASE_DENSE_H

enum { MFQ_MOST_EIGEN = 8 };

/* Replaces a symmetric matrix, of at most that size, by its unit eigenvectors, one in each row, and
 * writes their eigenvalues in rising order. */
void mfq_symmetric_eigen(int size, double *matrix, double *values);

#endif
