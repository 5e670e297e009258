#include "shape/calculus.h"

#include "shape/tuning.h"

enum {
    DEGREE = 8,      /* of the interpolant that is differentiated */
    ATTEMPTS = 8,    /* each with a quarter of the step; then rounding has taken half the digits */
    ROOT_STEPS = 200 /* every third halves the bracket, so these reach any tolerance */
};

/* Differentiates Newton's forward formula through equally spaced values, at the value `at`.
 * Returns the size of the two highest differences. Both results are per unit of the spacing. */
static double differentiate(mfq_xyz *value, int at, mfq_xyz *slope)
{
    double binomial = 1, binomial_slope = 0; /* of C(u, m) at u = at */
    double roughness = 0;
    *slope = (mfq_xyz){{0}};
    for (int m = 1; m <= DEGREE; m++) {
        for (int i = 0; i + m <= DEGREE; i++)
            value[i] = point_minus(value[i + 1], value[i]);
        binomial_slope = (binomial_slope * (at - m + 1) + binomial) / m;
        binomial = binomial * (at - m + 1) / m;
        *slope = point_step(*slope, binomial_slope, value[0]);
        if (m >= DEGREE - 1)
            roughness += point_norm(value[0]);
    }
    return roughness;
}

bool mfq_derivative(mfq_path path, const void *context, double t, double low, double high,
                    double step, double scale, mfq_xyz *derivative)
{
    step = ldexp(1, ilogb(step)); /* so that t + i step is exact */
    double least = INFINITY;
    for (int attempt = 0; attempt < ATTEMPTS && least > settled_differences; attempt++) {
        const double before = fmin(floor((t - low) / step), DEGREE / 2.0);
        const int at = (int)fmax(before, DEGREE - floor((high - t) / step));
        mfq_xyz value[DEGREE + 1], slope;
        for (int i = 0; i <= DEGREE; i++)
            value[i] = path(context, t + (i - at) * step);
        const double highest = differentiate(value, at, &slope);
        const double roughness = highest / fmax(scale * step, point_norm(slope));
        if (roughness < least) {
            least = roughness;
            *derivative = point_times(1 / step, slope);
        }
        step /= 4;
    }
    return least <= usable_differences;
}

/* Regula falsi with the Illinois rule, and a bisection whenever that makes little headway. */
double mfq_find_zero(mfq_scalar f, const void *context, double a, double fa, double b, double fb,
                     double tolerance)
{
    double width = fabs(b - a);
    for (int step = 1; step <= ROOT_STEPS && fb != 0 && fabs(b - a) > tolerance; step++) {
        double t = b - fb * (b - a) / (fb - fa);
        if (step % 3 == 0) {
            t = fabs(b - a) > width / 2 ? (a + b) / 2 : t;
            width = fabs(b - a);
        }
        if (!(fabs(t - b) >= tolerance / 2))
            t = b + copysign(tolerance / 2, a - b);
        const double ft = f(context, t);
        if ((ft < 0) != (fb < 0)) {
            a = b;
            fa = fb;
        } else {
            fa /= 2;
        }
        b = t;
        fb = ft;
    }
    return b;
}
