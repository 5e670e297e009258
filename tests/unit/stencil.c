/* Polyharmonic stencils against exact derivatives of monomials, and against LAPACK's solution of
 * the saddle-point system. */
#include "support/testing.h"

#include "base/random.h"
#include "scheme/mfd/stencil.h"
#include "support/cloud.h"

#include <lapacke.h>

/* The functionals: a value, a derivative, and a mixture of both with a Laplacian, if allowed. */
enum { VALUE, SLOPE, MIXTURE, FUNCTIONALS };

static const double rank_tolerance = 1e-10;

/* One lane's stencil, with its nodes in their given order and then its functionals. */
typedef struct sample {
    int dim, order, nodes;
    double (*x)[MFQ_MAX_DIM];
    struct {
        double value, gradient[MFQ_MAX_DIM], laplacian;
    } functional[FUNCTIONALS];
    double *weight; /* of node j in functional f, at f * nodes + j */
    double defect;
} sample;

static double between(mfq_random *random, double low, double high)
{
    return low + (high - low) * mfq_random_uniform(random);
}

/* Random nodes in a cube within the unit ball, and functionals near its centre. */
static sample scattered(int dim, int order, int nodes, bool with_laplacian, mfq_random *random)
{
    sample s = {.dim = dim, .order = order, .nodes = nodes};
    s.x = must_allocate(nodes + FUNCTIONALS, sizeof *s.x);
    s.weight = must_allocate(FUNCTIONALS * nodes, sizeof *s.weight);
    for (int i = 0; i < nodes + FUNCTIONALS; i++)
        for (int k = 0; k < dim; k++)
            s.x[i][k] = between(random, -1, 1) * (i < nodes ? 1 : 0.3) / sqrt(dim);
    s.functional[VALUE].value = 1;
    s.functional[MIXTURE].value = -0.5;
    s.functional[MIXTURE].laplacian = with_laplacian ? 0.25 : 0;
    for (int f = SLOPE; f < FUNCTIONALS; f++)
        for (int k = 0; k < dim; k++)
            s.functional[f].gradient[k] = between(random, -1, 1);
    return s;
}

/* Moves the nodes to a grid of `side` points along each axis but the last, and as many layers along
 * that as they fill. The first layer is a flat face, on which the functionals then lie. */
static void move_to_grid(sample *s, int side)
{
    const double half = 1 / sqrt(s->dim), step = 2 * half / (side - 1);
    for (int i = 0; i < s->nodes; i++)
        for (int k = 0, rest = i; k < s->dim; k++, rest /= side)
            s->x[i][k] = rest % side * step - half;
    for (int f = 0; f < FUNCTIONALS; f++)
        s->x[s->nodes + f][s->dim - 1] = -half;
}

static void free_samples(sample *lanes)
{
    for (int lane = 0; lane < MFQ_LANES; lane++) {
        free(lanes[lane].x);
        free(lanes[lane].weight);
    }
}

static void load(const sample *s, int lane, mfq_stencils *stencils)
{
    for (int i = 0; i < s->nodes + FUNCTIONALS; i++)
        for (int k = 0; k < s->dim; k++)
            stencils->row[i].x[k][lane] = s->x[i][k];
    for (int f = 0; f < FUNCTIONALS; f++) {
        mfq_stencil_row *row = stencils->row + s->nodes + f;
        row->value[lane] = s->functional[f].value;
        row->laplacian[lane] = s->functional[f].laplacian;
        for (int k = 0; k < s->dim; k++)
            row->gradient[k][lane] = s->functional[f].gradient[k];
    }
}

/* The room has no spare byte and starts as NaN, so that a stray or early access shows. */
static void solve(sample *lanes)
{
    const int n = lanes->nodes;
    mfq_stencils stencils = {.dim = lanes->dim,
                             .order = lanes->order,
                             .with_laplacian = lanes->functional[MIXTURE].laplacian != 0,
                             .nodes = n,
                             .functionals = FUNCTIONALS,
                             .rank_tolerance = rank_tolerance};
    void *room = must_allocate(1, mfq_stencils_bytes(&stencils));
    memset(room, 0xff, mfq_stencils_bytes(&stencils));
    mfq_stencils_place(&stencils, room);
    for (int lane = 0; lane < MFQ_LANES; lane++)
        load(lanes + lane, lane, &stencils);
    mfq_stencils_solve(&stencils);
    for (int lane = 0; lane < MFQ_LANES; lane++) {
        lanes[lane].defect = stencils.defect[lane];
        for (int f = 0; f < FUNCTIONALS; f++)
            for (int j = 0; j < n; j++)
                lanes[lane].weight[f * n + stencils.given_place[j * MFQ_LANES + lane]] =
                    stencils.weight[f * n + j][lane];
    }
    free(room);
}

/* Steps through the exponents of total degree below the order, from all zeros. */
static bool next_exponents(const sample *s, int *exponent)
{
    for (int k = 0; k < s->dim; k++) {
        exponent[k]++;
        int degree = 0;
        for (int l = 0; l < s->dim; l++)
            degree += exponent[l];
        if (degree < s->order)
            return true;
        exponent[k] = 0;
    }
    return false;
}

/* The monomial at row i, differentiated `times` along an axis. */
static double monomial(const sample *s, const int *exponent, int i, int axis, int times)
{
    double product = 1;
    for (int k = 0; k < s->dim; k++) {
        int power = exponent[k];
        for (int t = 0; k == axis && t < times; t++)
            product *= power--;
        product *= power > 0 ? pow(s->x[i][k], power) : 1;
    }
    return product;
}

static double functional_of_monomial(const sample *s, int f, const int *exponent)
{
    const int i = s->nodes + f;
    double sum = s->functional[f].value * monomial(s, exponent, i, 0, 0);
    for (int k = 0; k < s->dim; k++)
        sum += s->functional[f].gradient[k] * monomial(s, exponent, i, k, 1) +
               s->functional[f].laplacian * monomial(s, exponent, i, k, 2);
    return sum;
}

static double kernel(const sample *s, int i, int j)
{
    return pow(mfq_distance2(s->dim, s->x[i], s->x[j]), s->order - 0.5);
}

/* Axis by axis, where the library has radial formulas. */
static double functional_of_kernel(const sample *s, int f, int j)
{
    const double *x = s->x[s->nodes + f];
    const double r = sqrt(mfq_distance2(s->dim, x, s->x[j])), m = 2 * s->order - 1;
    double sum = s->functional[f].value * pow(r, m);
    for (int k = 0; k < s->dim; k++) {
        const double d = x[k] - s->x[j][k];
        sum += s->functional[f].gradient[k] * m * pow(r, m - 2) * d +
               s->functional[f].laplacian * m * (pow(r, m - 2) + (m - 2) * pow(r, m - 4) * d * d);
    }
    return sum;
}

static double size_of(const sample *s, int f)
{
    double sum = 0;
    for (int j = 0; j < s->nodes; j++)
        sum += fabs(s->weight[f * s->nodes + j]);
    return sum;
}

/* The largest error on the monomials whose exponent along the last axis is below `layers`. */
static double polynomial_error(const sample *s, int f, int layers)
{
    double largest = 0;
    int exponent[MFQ_MAX_DIM] = {0};
    do {
        double error = functional_of_monomial(s, f, exponent);
        for (int j = 0; j < s->nodes; j++)
            error -= s->weight[f * s->nodes + j] * monomial(s, exponent, j, 0, 0);
        assert_true(isfinite(error));
        if (exponent[s->dim - 1] < layers)
            largest = fmax(largest, fabs(error));
    } while (next_exponents(s, exponent));
    return largest;
}

static void assert_exact(const sample *s, double largest_size)
{
    assert_at_most(s->defect, rank_tolerance);
    for (int f = 0; f < FUNCTIONALS; f++) {
        assert_at_most(size_of(s, f), largest_size);
        assert_at_most(polynomial_error(s, f, s->order), 1e-14 * size_of(s, f));
    }
}

/* Solves [K P; P' 0] [c; *] = [lambda K; lambda P]. */
static void assert_matches_lapack(const sample *s, double tolerance)
{
    const int n = s->nodes, size = n + mfq_polynomial_count(s->dim, s->order);
    double *A = must_allocate(size * size, sizeof *A);
    double *b = must_allocate(size * FUNCTIONALS, sizeof *b);
    lapack_int *pivots = must_allocate(size, sizeof *pivots);
    int exponent[MFQ_MAX_DIM] = {0};
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < n; j++)
            A[i * size + j] = A[j * size + i] =
                i < n ? kernel(s, i, j) : monomial(s, exponent, j, 0, 0);
        for (int f = 0; f < FUNCTIONALS; f++)
            b[f * size + i] =
                i < n ? functional_of_kernel(s, f, i) : functional_of_monomial(s, f, exponent);
        if (i >= n)
            assert_int_equal(next_exponents(s, exponent), i + 1 < size);
    }
    assert_int_equal(LAPACKE_dgesv(LAPACK_COL_MAJOR, size, FUNCTIONALS, A, size, pivots, b, size),
                     0);
    for (int f = 0; f < FUNCTIONALS; f++)
        for (int j = 0; j < n; j++)
            assert_near(s->weight[f * n + j], b[f * size + j], tolerance * size_of(s, f));
    free(pivots);
    free(b);
    free(A);
}

static void scatter_lanes(int dim, int order, int nodes, bool with_laplacian, sample *lanes)
{
    mfq_random random = {100 * dim + order};
    for (int lane = 0; lane < MFQ_LANES; lane++)
        lanes[lane] = scattered(dim, order, nodes, with_laplacian, &random);
}

TEST(scattered_stencils_are_exact_for_polynomials)
{
    const int highest_order[] = {[2] = 10, [3] = 8, [4] = 5};
    for (int dim = 2; dim <= MFQ_MAX_DIM; dim++)
        for (int order = 2; order <= highest_order[dim]; order++) {
            sample lanes[MFQ_LANES];
            scatter_lanes(dim, order, 2 * mfq_polynomial_count(dim, order), order % 2, lanes);
            solve(lanes);
            for (int lane = 0; lane < MFQ_LANES; lane++)
                assert_exact(lanes + lane, 1e4);
            free_samples(lanes);
        }
}

/* With no spare node the stencil is polynomial interpolation. */
TEST(weights_solve_the_saddle_point_system)
{
    for (int dim = 2; dim <= MFQ_MAX_DIM; dim++)
        for (int order = 2; order <= 5; order++) {
            const int p = mfq_polynomial_count(dim, order), spare[] = {0, 1, p};
            for (size_t i = 0; i < 2 * COUNT_OF(spare); i++) {
                sample lanes[MFQ_LANES];
                scatter_lanes(dim, order, p + spare[i / 2], i % 2, lanes);
                solve(lanes);
                for (int lane = 0; lane < MFQ_LANES; lane++)
                    assert_matches_lapack(lanes + lane, 1e-7);
                free_samples(lanes);
            }
        }
}

/* Many subsets of a grid are not unisolvent, and pivots tie. */
TEST(a_full_grid_gives_the_same_as_lapack)
{
    for (int dim = 2; dim <= 3; dim++)
        for (int order = 2; order <= 5; order++) {
            sample lanes[MFQ_LANES];
            scatter_lanes(dim, order, (int)mfq_power(order, dim), true, lanes);
            for (int lane = 0; lane < MFQ_LANES; lane++)
                move_to_grid(lanes + lane, order);
            solve(lanes);
            for (int lane = 0; lane < MFQ_LANES; lane++) {
                assert_exact(lanes + lane, 1e3);
                assert_matches_lapack(lanes + lane, 1e-7);
            }
            free_samples(lanes);
        }
}

/* Lane 0 is scattered, and must not notice the others. Lane 1 takes derivatives along the face,
 * which the layers determine. The other lanes take them across it, which they do not. */
static void check_thin_grid(int dim, int order, int layers)
{
    const int side = 3 * order;
    sample lanes[MFQ_LANES];
    scatter_lanes(dim, order, layers * (int)mfq_power(side, dim - 1), false, lanes);
    for (int lane = 1; lane < MFQ_LANES; lane++) {
        move_to_grid(lanes + lane, side);
        for (int f = SLOPE; f < FUNCTIONALS; f++)
            lanes[lane].functional[f].gradient[dim - 1] = lane > 1;
    }
    solve(lanes);
    assert_exact(lanes, 1e4);
    assert_exact(lanes + 1, 1e3);
    for (const sample *s = lanes + 2; s < lanes + MFQ_LANES; s++) {
        assert_at_most(polynomial_error(s, VALUE, order), 1e-12);
        assert_at_most(size_of(s, SLOPE), 1e4);
        assert_at_most(polynomial_error(s, SLOPE, layers), 1e-12);
        assert_at_most(1e3 * rank_tolerance, s->defect);
        assert_at_most(polynomial_error(s, SLOPE, order), 100 * s->defect);
    }
    free_samples(lanes);
}

TEST(too_few_layers_give_what_they_determine_and_report_the_rest)
{
    for (int dim = 2; dim <= 3; dim++)
        for (int order = 2; order <= 4; order++)
            for (int layers = 1; layers < order; layers++)
                check_thin_grid(dim, order, layers);
}

TEST(a_repeated_node_does_no_harm)
{
    sample lanes[MFQ_LANES];
    scatter_lanes(2, 5, 30, true, lanes);
    for (int lane = 0; lane < MFQ_LANES; lane++)
        memcpy(lanes[lane].x[29 - lane], lanes[lane].x[lane], sizeof *lanes[lane].x);
    solve(lanes);
    for (int lane = 0; lane < MFQ_LANES; lane++)
        assert_exact(lanes + lane, 1e4);
    free_samples(lanes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scattered_stencils_are_exact_for_polynomials),
        cmocka_unit_test(weights_solve_the_saddle_point_system),
        cmocka_unit_test(a_full_grid_gives_the_same_as_lapack),
        cmocka_unit_test(too_few_layers_give_what_they_determine_and_report_the_rest),
        cmocka_unit_test(a_repeated_node_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
