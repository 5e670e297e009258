/* The moments from which cells start, against plain sums and closed forms. */
#include "support/testing.h"

#include "base/random.h"
#include "scheme/cells/facets.h"
#include "shape/facets.h"
#include "support/support.h"

enum { DEGREE = 5, TABLE = 11 * 11 * 11 };

static double monomial(const mfq_monomials *list, int m, const double *x)
{
    return mfq_power(x[0], list->power[m][0]) * mfq_power(x[1], list->power[m][1]) *
           mfq_power(x[2], list->power[m][2]);
}

TEST(sums_and_polynomials_are_the_plain_ones)
{
    enum { POINTS = MFQ_STRIP + 3, ROOM = 2 * MFQ_STRIP };
    static double u[3][ROOM], weight[ROOM], values[ROOM], moments[TABLE];
    static mfq_lanes room[TABLE];
    mfq_random random = {1};
    for (int i = 0; i < POINTS; i++) {
        weight[i] = mfq_random_uniform(&random);
        for (int k = 0; k < 3; k++)
            u[k][i] = 2 * mfq_random_uniform(&random) - 1;
    }
    for (int dim = 2; dim <= 3; dim++) {
        mfq_monomials list;
        mfq_list_monomials(dim, DEGREE, &list);
        const mfq_points at = {POINTS, {u[0], u[1], u[2]}};
        mfq_sum_moments(&list, DEGREE, at, weight, room, moments);
        memset(values, 0, sizeof values);
        mfq_add_polynomial(&list, DEGREE, moments, at, weight, values);
        for (int m = 0; m < list.count; m++) {
            double sum = 0;
            for (int i = 0; i < POINTS; i++) {
                const double term =
                    weight[i] * monomial(&list, m, (double[]){u[0][i], u[1][i], u[2][i]});
                sum += term;
                values[i] -= term * moments[list.code[m]];
            }
            assert_near(moments[list.code[m]], sum, 1e-13);
        }
        assert_at_most(mfq_norm(ROOM, values), 1e-12);
    }
}

/* Over the unit simplex, x^a y^b z^c has the integral a! b! c! / (a + b + c + dim)!. */
static void check_simplex_in_boxes(int dim, mfq_facet *facets)
{
    const double planes[] = {-0.2, 0, 0.13, 0.5, 1.1}; /* one holds a facet */
    const int32_t items[] = {0, 1, 2, 3};
    mfq_monomials list;
    mfq_list_monomials(dim, DEGREE, &list);
    double moments[TABLE] = {0};
    for (int code = 0; code < (dim == 2 ? 16 : 64); code++) {
        mfq_bounds box = {0};
        for (int k = 0, rest = code; k < dim; k++, rest /= 4) {
            box.lower.x[k] = planes[rest % 4];
            box.upper.x[k] = planes[rest % 4 + 1];
        }
        mfq_add_facet_moments(&list, DEGREE, &(mfq_polyhedron){.count = dim + 1, .facets = facets},
                              dim + 1, items, &box, (double[3]){0}, 2, moments);
    }
    for (int m = 0; m < list.count; m++) {
        const uint8_t *p = list.power[m];
        const int degree = p[0] + p[1] + p[2];
        const double exact =
            tgamma(p[0] + 1) * tgamma(p[1] + 1) * tgamma(p[2] + 1) / tgamma(degree + dim + 1);
        assert_near(moments[list.code[m]] * mfq_power(2, degree) / exact, 1, 1e-12);
    }
}

TEST(clipped_facets_give_the_moments_of_a_simplex)
{
    const mfq_xyz o = {{0}}, x = {{1, 0, 0}}, y = {{0, 1, 0}}, z = {{0, 0, 1}};
    check_simplex_in_boxes(
        2, (mfq_facet[]){mfq_segment(o, x, 0), mfq_segment(x, y, 0), mfq_segment(y, o, 0)});
    check_simplex_in_boxes(3, (mfq_facet[]){mfq_triangle(o, y, x, 0), mfq_triangle(o, x, z, 0),
                                            mfq_triangle(o, z, y, 0), mfq_triangle(x, y, z, 0)});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_and_polynomials_are_the_plain_ones),
        cmocka_unit_test(clipped_facets_give_the_moments_of_a_simplex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
