/* Tuned constants. Each stage has its own in its tuning.h, with the reason for each. In a build for
 * calibration they are variables, which tests/robust/calibrate.c finds by name. */
#ifndef MFQ_BASE_TUNING_H
#define MFQ_BASE_TUNING_H

#include <float.h>

#ifdef MFQ_CALIBRATE
#define MFQ_TUNED(name, value) __attribute__((weak, visibility("default"))) double name = (value)
#else
#define MFQ_TUNED(name, value) static const double name = (value)
#endif

/* Shares: the rounding of one result, that of a short computation and of a long one, and an offset
 * that is none. */
#define MFQ_LAST_PLACE (4 * DBL_EPSILON)
MFQ_TUNED(rounding, 1e-14);
MFQ_TUNED(long_rounding, 1e-12);
MFQ_TUNED(same_place, 1e-10);
/* Data of six digits, which many files have, is good to this share. */
MFQ_TUNED(six_digits, 1e-5);

#endif
