/* The system, its Gram matrix and the solvers, against dense linear algebra. */
#include "support/testing.h"

#include "base/memory.h"
#include "solve/cholesky.h"
#include "solve/dissection.h"
#include "solve/gram.h"
#include "solve/projection.h"
#include "solve/qr.h"
#include "solve/supernodal.h"
#include "support/support.h"
#include "system/product.h"

#include <cblas.h>
#include <float.h>
#include <lapacke.h>

/* Sites on a square grid. A block at each place of a window touches the sites within it. */
typedef struct layout {
    int side, window, width, columns;
    int dense_rows;
} layout;

static const layout narrow = {.side = 13, .window = 3, .width = 2, .columns = 5, .dense_rows = 3};
/* This one has a supernode that is wider than a panel. */
static const layout wide = {.side = 14, .window = 12, .width = 3, .columns = 130};

static double *random_vector(int64_t count, mfq_random *random)
{
    double *x = must_allocate(count, sizeof *x);
    for (int64_t i = 0; i < count; i++)
        x[i] = mfq_random_uniform(random) - 0.5;
    return x;
}

static void fill_block(layout grid, int64_t index, mfq_system *system)
{
    const int places = grid.side - grid.window + 1;
    const int sites = grid.window * grid.window;
    const int corner[] = {(int)index % places, (int)index / places};
    system->column_start[index + 1] = (index + 1) * grid.columns;
    system->entry_start[index + 1] = (index + 1) * sites;
    system->value_start[index + 1] = (index + 1) * sites * grid.width * grid.columns;
    for (int k = 0; k < 2; k++)
        system->centre[2 * index + k] = corner[k];
    for (int s = 0; s < sites; s++)
        system->entry[index * sites + s].site =
            (corner[1] + s / grid.window) * grid.side + corner[0] + s % grid.window;

    /* Every seventh site has one equation twice, so the rank is deficient. */
    double *row = system->values + system->value_start[index];
    for (int s = 0; s < sites; s++, row += (ptrdiff_t)grid.width * grid.columns)
        if (system->entry[index * sites + s].site % 7 == 0)
            memcpy(row + grid.columns, row, grid.columns * sizeof *row);
}

static mfq_system *random_system(layout grid, mfq_random *random)
{
    const int64_t blocks = (int64_t)mfq_power(grid.side - grid.window + 1, 2);
    const int64_t entries = blocks * grid.window * grid.window;
    mfq_system *system = must_allocate(1, sizeof *system);
    *system = (mfq_system){.dim = 2,
                           .width = grid.width,
                           .sites = (int64_t)grid.side * grid.side,
                           .unknowns = blocks * grid.columns,
                           .blocks = blocks,
                           .column_start = must_allocate(blocks + 1, sizeof(int64_t)),
                           .unknown = must_allocate(blocks * grid.columns, sizeof(int64_t)),
                           .entry_start = must_allocate(blocks + 1, sizeof(int64_t)),
                           .entry = must_allocate(entries, sizeof(mfq_entry)),
                           .centre = must_allocate(2 * blocks, sizeof(double)),
                           .values = random_vector(entries * grid.width * grid.columns, random),
                           .value_start = must_allocate(blocks + 1, sizeof(int64_t))};
    for (int64_t c = 0; c < system->unknowns; c++)
        system->unknown[c] = system->unknowns - 1 - c;
    for (int64_t b = 0; b < blocks; b++)
        fill_block(grid, b, system);
    mfq_system_measure(system);

    const int64_t length = system->unknowns / 2;
    double *rows = random_vector(grid.dense_rows * length, random);
    if (grid.dense_rows)
        assert_ok(mfq_system_add_rows(system, grid.dense_rows, length, rows, NULL));
    free(rows);
    return system;
}

/* A in row-major order. */
static double *as_dense(const mfq_system *system)
{
    double *A = must_allocate(mfq_system_equations(system) * system->unknowns, sizeof *A);
    double *room = must_allocate(mfq_system_block_size(system), sizeof *room);
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        const double *values = mfq_system_values(system, b, 0, room);
        for (int row = 0; row < block.sites * system->width; row++) {
            const int64_t equation =
                (int64_t)block.entry[row / system->width].site * system->width +
                row % system->width;
            for (int c = 0; c < block.columns; c++)
                A[equation * system->unknowns + block.unknown[c]] = *values++;
        }
    }
    free(room);
    return A;
}

static double largest_difference(int64_t count, const double *a, const double *b)
{
    double largest = 0;
    for (int64_t i = 0; i < count; i++)
        largest = !(fabs(a[i] - b[i]) <= largest) ? fabs(a[i] - b[i]) : largest;
    return largest;
}

/* Moves x to the nearest solution of A x = A target, by LAPACK's minimum-norm solve. */
static void project_densely(const mfq_system *system, const double *target, double *x)
{
    const int m = (int)mfq_system_equations(system);
    const int n = (int)system->unknowns;
    double *A = as_dense(system);
    double *step = must_allocate(n, sizeof *step);
    double *singular_values = must_allocate(m, sizeof *singular_values);
    cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, -1, A, n, x, 1, 0, step, 1);
    if (target)
        cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, 1, A, n, target, 1, 1, step, 1);
    int rank = 0;
    assert_int_equal(
        LAPACKE_dgelsd(LAPACK_ROW_MAJOR, m, n, 1, A, n, step, 1, singular_values, 1e-12, &rank), 0);
    assert_true(rank < m);
    cblas_daxpy(n, 1, step, 1, x, 1);
    free(A);
    free(step);
    free(singular_values);
}

TEST(products_are_the_dense_ones)
{
    mfq_random random = {1};
    mfq_system *system = random_system(narrow, &random);
    const int m = (int)mfq_system_equations(system);
    const int n = (int)system->unknowns;
    double *A = as_dense(system);
    double *p = random_vector(m, &random);
    double *x = must_allocate(2 * (int64_t)n, sizeof *x);
    double *y = must_allocate(3 * (int64_t)m, sizeof *y);
    double *squares = y + 2 * (ptrdiff_t)m;
    cblas_dgemv(CblasRowMajor, CblasTrans, m, n, 1, A, n, p, 1, 0, x + n, 1);
    cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, 1, A, n, x + n, 1, 0, y + m, 1);

    assert_ok(mfq_system_multiply_gram(system, p, x, y));
    assert_at_most(largest_difference(n, x, x + n), 1e-14);
    assert_at_most(largest_difference(m, y, y + m), 1e-13);
    assert_ok(mfq_system_multiply(system, x, y, squares));
    assert_at_most(largest_difference(m, y, y + m), 1e-13);
    for (int64_t i = 0; i < m; i++)
        assert_near(squares[i], mfq_dot(n, A + i * n, A + i * n), 1e-12);
    free(A);
    free(p);
    free(x);
    free(y);
    mfq_system_destroy(system);
}

TEST(the_gram_matrix_is_the_dense_one)
{
    mfq_random random = {2};
    mfq_system *system = random_system(narrow, &random);
    assert_ok(mfq_dissect(system));
    const int m = (int)mfq_system_equations(system);
    const int n = (int)system->unknowns;
    double *A = as_dense(system);
    double *rest = must_allocate((int64_t)m * m, sizeof *rest);
    cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, m, n, 1, A, n, 0, rest, m);

    mfq_gram gram;
    assert_ok(mfq_gram_assemble(system, &gram));
    for (int64_t j = 0; j < m; j++) {
        assert_int_equal(gram.row[gram.start[j]], j);
        for (int64_t i = gram.start[j]; i < gram.start[j + 1]; i++)
            rest[gram.row[i] * m + j] -= gram.value[i];
    }
    assert_at_most(mfq_norm((int64_t)m * m, rest), 1e-12);
    mfq_gram_free(&gram);
    free(A);
    free(rest);
    mfq_system_destroy(system);
}

/* By rows, the factor of a k x k grid fills a band, with k^3 entries; dissected, about 31/4 k^2
 * log2(k) at most (George, 1973). */
TEST(dissection_meets_the_bound_for_a_grid)
{
    enum { SIDE = 127 };
    mfq_random random = {3};
    mfq_system *system =
        random_system((layout){.side = SIDE, .window = 2, .width = 2, .columns = 1}, &random);
    mfq_analysis *analysis = NULL;
    assert_ok(mfq_analyse(system, &analysis));
    const int64_t *column_count = analysis->pattern->ColCount;
    double entries = 0;
    for (int64_t s = 0; s < system->sites; s++)
        entries += (double)column_count[s];
    assert_at_most(entries, 31.0 / 4 * SIDE * SIDE * log2(SIDE));
    mfq_analysis_destroy(analysis);
    mfq_system_destroy(system);
}

static void check_projection(layout grid, mfq_sparse_solver solver, bool has_rhs)
{
    mfq_random random = {4};
    mfq_system *system = random_system(grid, &random);
    const int64_t n = system->unknowns;
    double *x = random_vector(n, &random);
    double *target = has_rhs ? random_vector(n, &random) : NULL;
    double *expected = mfq_copy(x, n, sizeof *x);
    project_densely(system, target, expected); /* before the equations are renumbered */

    mfq_job job = mfq_job_start(&(mfq_options){0});
    mfq_analysis *analysis = NULL;
    mfq_projector *projector = NULL;
    mfq_projection outcome;
    double *b = must_allocate(mfq_system_equations(system), sizeof *b);
    assert_ok(mfq_analyse(system, &analysis));
    if (has_rhs)
        assert_ok(mfq_system_multiply(system, target, b, NULL));
    assert_ok(
        mfq_projector_create(system, &(mfq_solving){solver, analysis, .job = &job}, &projector));
    assert_ok(mfq_project(projector, has_rhs ? b : NULL, x, &outcome));
    assert_true(outcome.converged);
    assert_at_most(outcome.residual, 1e-14);
    /* Rounding turns a repeated equation into a tiny new one, which the ridge damps only so far. */
    assert_at_most(largest_difference(n, x, expected),
                   1e-12 + DBL_EPSILON * DBL_EPSILON / solver.rounding);

    mfq_projector_destroy(projector);
    mfq_analysis_destroy(analysis);
    mfq_system_destroy(system);
    free(x);
    free(target);
    free(expected);
    free(b);
}

TEST(cholesky_gives_the_minimum_norm_solution)
{
    check_projection(narrow, mfq_cholesky_solver(), false);
    check_projection(wide, mfq_cholesky_solver(), true);
}

TEST(so_does_the_solver_of_the_joints)
{
    check_projection((layout){.side = 13, .window = 3, .width = 2, .columns = 5},
                     mfq_supernodal_solver(), false);
    check_projection(wide, mfq_supernodal_solver(), true);
}

TEST(qr_gives_the_minimum_norm_solution)
{
    check_projection(narrow, mfq_qr_solver(), true);
    check_projection(wide, mfq_qr_solver(), false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_are_the_dense_ones),
        cmocka_unit_test(the_gram_matrix_is_the_dense_one),
        cmocka_unit_test(dissection_meets_the_bound_for_a_grid),
        cmocka_unit_test(cholesky_gives_the_minimum_norm_solution),
        cmocka_unit_test(so_does_the_solver_of_the_joints),
        cmocka_unit_test(qr_gives_the_minimum_norm_solution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
