/* Derivatives and roots of functions of one variable, which are known only by their values. */
#ifndef MFQ_SHAPE_CALCULUS_H
#define MFQ_SHAPE_CALCULUS_H

#include "base/space.h"

typedef mfq_xyz (*mfq_path)(const void *context, double t);

/* The derivative of `path` at t, from values between `low` and `high`, usually to 13 digits. The
 * step of the differences starts near `step` and shrinks until they settle, relative to `scale`
 * or to the derivative if that is larger. False if they never do, as on a kink. */
bool mfq_derivative(mfq_path path, const void *context, double t, double low, double high,
                    double step, double scale, mfq_xyz *derivative);

typedef double (*mfq_scalar)(const void *context, double t);

/* A root of f between a and b, where its values fa and fb differ in sign, to `tolerance`. */
double mfq_find_zero(mfq_scalar f, const void *context, double a, double fa, double b, double fb,
                     double tolerance);

#endif
