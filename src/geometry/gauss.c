#include "geometry/gauss.h"

#include "base/vector.h"

enum { NEWTON_STEPS = 6 };

/* The zeros of Legendre's polynomial, by Newton's method. */
mfq_gauss_rule mfq_gauss_legendre(int count)
{
    mfq_gauss_rule rule = {.count = count};
    for (int i = 0; i < count; i++) {
        double x = cos(MFQ_PI * (i + 0.75) / (count + 0.5)), slope = 1;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double value = x, before = 1;
            for (int n = 2; n <= count; n++) {
                const double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
                before = value;
                value = next;
            }
            slope = count * (x * value - before) / (x * x - 1);
            x -= value / slope;
        }
        rule.point[i] = (1 - x) / 2;
        rule.weight[i] = 1 / ((1 - x * x) * slope * slope);
    }
    return rule;
}
