/* The B-spline recurrence against the closed form in truncated powers. */
#include "support/testing.h"

#include "scheme/bsp/bspline.h"

enum { MAX_ORDER = 11 };

/* A derivative of the spline with the knots 0, ..., m at x = cell + t, as a limit from within the
 * cell:  B(x) = sum over k <= cell of (-1)^k binomial(m, k) (x - k)^(m-1) / (m-1)!. */
static double truncated_powers(int m, int derivative, int cell, long double t)
{
    if (2 * cell >= m) /* the mirror image has fewer terms to cancel */
        return (derivative % 2 ? -1 : 1) * truncated_powers(m, derivative, m - 1 - cell, 1 - t);
    const int degree = m - 1 - derivative;
    long double sum = 0, coefficient = 1;
    for (int k = 0; k <= cell && degree >= 0; k++) {
        sum += coefficient * powl(cell + t - k, degree) / tgammal(degree + 1);
        coefficient *= -(long double)(m - k) / (k + 1);
    }
    return (double)sum;
}

static void compare_with_closed_form(int order, const double *t)
{
    mfq_lanes found[3][MAX_ORDER];
    mfq_bspline(order, (mfq_lanes){t[0], t[1], t[2], t[3]}, found[0], found[1], found[2]);
    for (int derivative = 0; derivative < 3; derivative++)
        for (int i = 0; i < order; i++)
            for (int lane = 0; lane < MFQ_LANES; lane++)
                assert_near(found[derivative][i][lane],
                            truncated_powers(order, derivative, order - 1 - i, t[lane]), 1e-14);
}

TEST(values_and_derivatives_match_the_closed_form)
{
    for (int order = 2; order <= MAX_ORDER; order++) {
        compare_with_closed_form(order, (double[]){0, 0.25, 0.5, 1});
        compare_with_closed_form(order, (double[]){1e-9, 0.1234, 0.7, 1 - 1e-9});
    }
}

/* The smallest values scale the equations of splines that barely reach into the domain. */
TEST(the_tails_keep_their_relative_accuracy)
{
    const mfq_lanes t = {1e-12, 1e-6, 1 - 1e-6, 1 - 1e-12};
    for (int order = 2; order <= MAX_ORDER; order++) {
        mfq_lanes value[MAX_ORDER], first[MAX_ORDER], second[MAX_ORDER];
        mfq_bspline(order, t, value, first, second);
        for (int lane = 0; lane < MFQ_LANES; lane++) {
            assert_near(value[0][lane] * tgamma(order) / pow(1 - t[lane], order - 1), 1, 1e-14);
            assert_near(value[order - 1][lane] * tgamma(order) / pow(t[lane], order - 1), 1, 1e-14);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_and_derivatives_match_the_closed_form),
        cmocka_unit_test(the_tails_keep_their_relative_accuracy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
