/* The null-space method. P holds the polynomials at the nodes and K the kernel between them; a
 * functional adds one row to each, of what it gives on the polynomials and on the kernels.
 *
 *   1. Elimination with pivoting picks p nodes on which the polynomials are unisolvent. Each other
 *      row of P is a combination of theirs: P2 = C P1. For a functional, its row of C is a stencil
 *      that is exact for polynomials.
 *   2. The columns of N = [-C'; I] span the stencils that annihilate polynomials. On them the
 *      kernel is definite: S = N'KN = K22 - C W' - W C', with W = K21 - C K11 / 2.
 *   3. The other nodes' weights solve S c2 = (the functional's row of S), and c1 = C - c2 C. */
#include "scheme/mfd/stencil.h"
#include "scheme/tuning.h"

#include <string.h>

enum { MAX_POLYNOMIALS = 715 }; /* of order 10 in dimension 4 */

enum { ROUGH_ORDER = 3 }; /* whose kernel, r^5, a rough stencil has */

typedef struct monomial {
    int parent, axis;
} monomial;

/* Row-major matrices with a row for each node and functional, and the sizes of their parts. */
typedef struct matrices {
    int p, n, rows; /* polynomials, nodes, nodes and functionals */
    mfq_lanes *P;   /* p columns: P, then L, then C */
    mfq_lanes *K;   /* n columns: [K11 .; W S], where S is overwritten by its factor */
    mfq_lanes *column;
    const monomial *monomials;
} matrices;

int mfq_polynomial_count(int dim, int order)
{
    int count = 1;
    for (int k = 1; k <= dim; k++)
        count = count * (order - 1 + k) / k;
    return count;
}

static size_t work_size(const mfq_stencils *stencils)
{
    const size_t n = (size_t)stencils->nodes;
    const size_t p = (size_t)mfq_polynomial_count(stencils->dim, stencils->order);
    return (n + (size_t)stencils->functionals) * (p + n) + n;
}

size_t mfq_stencils_bytes(const mfq_stencils *stencils)
{
    const size_t n = (size_t)stencils->nodes;
    const size_t functionals = (size_t)stencils->functionals;
    return (n + functionals) * sizeof(mfq_stencil_row) +
           (functionals * n + work_size(stencils)) * sizeof(mfq_lanes) +
           n * MFQ_LANES * sizeof(int);
}

void mfq_stencils_place(mfq_stencils *stencils, void *room)
{
    stencils->row = room;
    stencils->weight = (mfq_lanes *)(stencils->row + stencils->nodes + stencils->functionals);
    stencils->work = stencils->weight + (ptrdiff_t)stencils->functionals * stencils->nodes;
    stencils->given_place = (int *)(stencils->work + work_size(stencils));
}

/* y -= A x, four rows at a time so that four sums are in flight. Row i of A starts at A + i * lda,
 * and y_i is y[i * ldy]. */
static inline void subtract_product(int rows, int columns, const mfq_lanes *A, ptrdiff_t lda,
                                    const mfq_lanes *x, mfq_lanes *y, ptrdiff_t ldy)
{
    int i = 0;
    for (; i + 4 <= rows; i += 4, A += 4 * lda, y += 4 * ldy) {
        mfq_lanes y0 = y[0], y1 = y[ldy], y2 = y[2 * ldy], y3 = y[3 * ldy];
        for (int j = 0; j < columns; j++) {
            y0 -= A[j] * x[j];
            y1 -= A[lda + j] * x[j];
            y2 -= A[2 * lda + j] * x[j];
            y3 -= A[3 * lda + j] * x[j];
        }
        y[0] = y0, y[ldy] = y1, y[2 * ldy] = y2, y[3 * ldy] = y3;
    }
    for (; i < rows; i++, A += lda, y += ldy) {
        mfq_lanes sum = *y;
        for (int j = 0; j < columns; j++)
            sum -= A[j] * x[j];
        *y = sum;
    }
}

/* Copies a column, so that it can be the x of a product. */
static inline void copy_column(int rows, const mfq_lanes *A, ptrdiff_t lda, mfq_lanes *column)
{
    for (int i = 0; i < rows; i++)
        column[i] = A[i * lda];
}

/* Lists the monomials by degree. Each but the first is an earlier one times a coordinate. */
static void list_monomials(int dim, int p, monomial *list)
{
    int first[MFQ_MAX_DIM] = {0}; /* of the last degree's monomials in x_k, ..., x_dim alone */
    for (int next = 1; next < p;) {
        const int end = next;
        for (int k = 0; k < dim; k++) {
            const int start = first[k];
            first[k] = next;
            for (int parent = start; parent < end; parent++)
                list[next++] = (monomial){parent, k};
        }
    }
}

static void evaluate_monomials(const matrices *m, const mfq_lanes *x, mfq_lanes *value)
{
    value[0] = mfq_lanes_of(1);
    for (int j = 1; j < m->p; j++)
        value[j] = value[m->monomials[j].parent] * x[m->monomials[j].axis];
}

/* A functional applied to the monomials, by the product rule. K serves as workspace. */
static void apply_to_monomials(const mfq_stencils *stencils, const matrices *m,
                               const mfq_stencil_row *row, mfq_lanes *out)
{
    const ptrdiff_t dim = stencils->dim;
    mfq_lanes *value = m->column;
    mfq_lanes *gradient = m->K;
    evaluate_monomials(m, row->x, value);
    out[0] = row->value;
    memset(gradient, 0, (size_t)dim * sizeof *gradient);
    for (int j = 1; j < m->p; j++) {
        const int parent = m->monomials[j].parent;
        const int axis = m->monomials[j].axis;
        out[j] = out[parent] * row->x[axis] + row->gradient[axis] * value[parent];
        if (!stencils->with_laplacian)
            continue;
        out[j] += 2 * row->laplacian * gradient[parent * dim + axis];
        for (int k = 0; k < dim; k++)
            gradient[j * dim + k] = gradient[parent * dim + k] * row->x[axis];
        gradient[j * dim + axis] += value[parent];
    }
}

static void swap_in_lane(int count, mfq_lanes *a, mfq_lanes *b, int lane)
{
    for (int j = 0; j < count; j++) {
        const double kept = a[j][lane];
        a[j][lane] = b[j][lane];
        b[j][lane] = kept;
    }
}

/* Puts in the place of polynomial j the condition that the farthest free node has no weight, and
 * returns that node. */
static int give_up_polynomial(mfq_stencils *stencils, const matrices *m, int j, int lane)
{
    mfq_lanes *column = m->P + j;
    int farthest = j;
    for (int i = j; i < m->rows; i++) {
        if (i >= m->n)
            stencils->defect[lane] =
                fmax(stencils->defect[lane], fabs(column[(ptrdiff_t)i * m->p][lane]));
        else if (stencils->given_place[i * MFQ_LANES + lane] >
                 stencils->given_place[farthest * MFQ_LANES + lane])
            farthest = i;
        column[(ptrdiff_t)i * m->p][lane] = 0;
    }
    column[(ptrdiff_t)farthest * m->p][lane] = 1;
    return farthest;
}

/* A rough stencil does without a polynomial that its nodes hardly tell from the earlier ones, if
 * its functionals hardly do either. Across a thin wall it would cost large weights and gain
 * nothing. */
static bool is_negligible(const mfq_stencils *stencils, const matrices *m, int j, int lane,
                          double pivot_size)
{
    if (stencils->is_rough[lane] == 0 || pivot_size > faint)
        return false;
    for (int i = m->n; i < m->rows; i++) {
        const mfq_stencil_row *row = stencils->row + i;
        double size = fabs(row->value[lane]);
        for (int k = 0; k < stencils->dim; k++)
            size += fabs(row->gradient[k][lane]);
        if (fabs(m->P[(ptrdiff_t)i * m->p + j][lane]) > faint * size)
            return false;
    }
    return true;
}

static void pivot(mfq_stencils *stencils, const matrices *m, int j, int lane)
{
    int best = j;
    double largest = 0;
    for (int i = j; i < m->n; i++) {
        const double size = fabs(m->P[(ptrdiff_t)i * m->p + j][lane]);
        best = size > largest ? i : best;
        largest = size > largest ? size : largest;
    }
    if (largest < stencils->rank_tolerance || is_negligible(stencils, m, j, lane, largest))
        best = give_up_polynomial(stencils, m, j, lane);

    swap_in_lane(m->p, m->P + (ptrdiff_t)j * m->p, m->P + (ptrdiff_t)best * m->p, lane);
    swap_in_lane(stencils->dim, stencils->row[j].x, stencils->row[best].x, lane);
    const int given = stencils->given_place[j * MFQ_LANES + lane];
    stencils->given_place[j * MFQ_LANES + lane] = stencils->given_place[best * MFQ_LANES + lane];
    stencils->given_place[best * MFQ_LANES + lane] = given;
}

/* Step 1: P = L U by Crout's method, and then C = L2 / L1. U is kept transposed where K will be. */
static void eliminate_polynomials(mfq_stencils *stencils, const matrices *m)
{
    const ptrdiff_t p = m->p;
    mfq_lanes *P = m->P;
    mfq_lanes *U = m->K;
    for (int j = 0; j < p; j++) {
        subtract_product(m->rows - j, j, P + j * p, p, U + j * p, P + j * p + j, p);
        for (int lane = 0; lane < MFQ_LANES; lane++)
            pivot(stencils, m, j, lane);
        const mfq_lanes inverse = 1 / P[j * p + j];
        for (int i = j + 1; i < m->rows; i++)
            P[i * p + j] *= inverse;
        for (int i = j + 1; i < p; i++)
            U[i * p + j] = P[j * p + i];
        subtract_product(m->p - j - 1, j, U + (j + 1) * p, p, P + j * p, U + (j + 1) * p + j, p);
    }
    mfq_lanes *C = P + p * p;
    for (int j = m->p - 2; j >= 0; j--) {
        copy_column(m->p - j - 1, P + (j + 1) * p + j, p, m->column);
        subtract_product(m->rows - m->p, m->p - j - 1, C + j + 1, p, m->column, C + j, p);
    }
}

/* The kernel (-1)^q r^(2q-1), whose sign makes S positive, between a row and the first `count`
 * nodes. */
static void apply_to_kernels(const mfq_stencils *stencils, const mfq_stencil_row *row, bool is_node,
                             int count, mfq_lanes *out)
{
    const int dim = stencils->dim;
    const int rough = (int)mfq_min(stencils->order, ROUGH_ORDER);
    const mfq_lanes is_rough = stencils->is_rough;
    const mfq_lanes power = 2 * (stencils->order + is_rough * (rough - stencils->order)) - 1;
    const mfq_lanes sign =
        (1 - is_rough) * (stencils->order % 2 ? -1 : 1) + is_rough * (rough % 2 ? -1 : 1);
    for (int j = 0; j < count; j++) {
        mfq_lanes r2 = {0};
        mfq_lanes slope = {0};
        for (int k = 0; k < dim; k++) {
            const mfq_lanes offset = row->x[k] - stencils->row[j].x[k];
            r2 += offset * offset;
            if (!is_node)
                slope += offset * row->gradient[k];
        }
        mfq_lanes lower = sign * mfq_lanes_sqrt(r2); /* becomes r^(power - 2) */
        const mfq_lanes step = is_rough + (1 - is_rough) * r2;
        for (int e = 2; e < stencils->order; e++)
            lower *= e < rough ? r2 : step;
        out[j] =
            is_node
                ? lower * r2
                : lower * (row->value * r2 + power * (slope + (power + dim - 2) * row->laplacian));
    }
}

/* Step 2. Only the lower triangle of S is formed. */
static void reduce_kernel(const mfq_stencils *stencils, const matrices *m)
{
    const ptrdiff_t p = m->p;
    const ptrdiff_t n = m->n;
    mfq_lanes *K = m->K;
    for (int i = 0; i < m->rows; i++)
        apply_to_kernels(stencils, stencils->row + i, i < n, i < n ? i + 1 : m->n, K + i * n);
    for (int i = 0; i < p; i++)
        for (int j = 0; j <= i; j++)
            K[j * n + i] = K[i * n + j] = K[i * n + j] / 2;

    for (int j = 0; j < p; j++)
        subtract_product(m->rows - m->p, m->p, m->P + p * p, p, K + j * n, K + p * n + j, n);
    for (int j = m->p; j < n; j++) {
        subtract_product(m->rows - j, m->p, m->P + j * p, p, K + j * n, K + j * n + j, n);
        subtract_product(m->rows - j, m->p, K + j * n, n, m->P + j * p, K + j * n + j, n);
    }
}

/* Step 3. Cholesky's method runs on through the functionals' rows, and so solves the first of
 * the two triangular systems. The diagonal keeps its inverse. */
static void solve_reduced(mfq_stencils *stencils, const matrices *m)
{
    const ptrdiff_t n = m->n;
    const int free_nodes = m->n - m->p;
    mfq_lanes *S = m->K + m->p * n + m->p;
    for (int j = 0; j < free_nodes; j++) {
        mfq_lanes *diagonal = S + j * n + j;
        const mfq_lanes noise = MFQ_LAST_PLACE * *diagonal;
        subtract_product(m->rows - m->p - j, j, S + j * n, n, S + j * n, diagonal, n);
        for (int lane = 0; lane < MFQ_LANES; lane++)
            (*diagonal)[lane] =
                (*diagonal)[lane] > fabs(noise[lane]) ? 1 / sqrt((*diagonal)[lane]) : 0;
        for (int i = j + 1; i < m->rows - m->p; i++)
            S[i * n + j] *= *diagonal;
    }

    const int functionals = stencils->functionals;
    mfq_lanes *c1 = stencils->weight;
    mfq_lanes *c2 = stencils->weight + m->p;
    for (int f = 0; f < functionals; f++) {
        memcpy(c1 + f * n, m->P + (n + f) * m->p, (size_t)m->p * sizeof *c1);
        memcpy(c2 + f * n, S + (free_nodes + f) * n, (size_t)free_nodes * sizeof *c2);
    }
    for (int j = free_nodes - 1; j >= 0; j--) {
        copy_column(free_nodes - j - 1, S + (j + 1) * n + j, n, m->column);
        subtract_product(functionals, free_nodes - j - 1, c2 + j + 1, n, m->column, c2 + j, n);
        for (int f = 0; f < functionals; f++)
            c2[f * n + j] *= S[j * n + j];
    }
    for (int j = 0; j < m->p; j++) {
        copy_column(free_nodes, m->P + (ptrdiff_t)m->p * m->p + j, m->p, m->column);
        subtract_product(functionals, free_nodes, c2, n, m->column, c1 + j, n);
    }
}

MFQ_KERNEL static void solve(mfq_stencils *stencils)
{
    monomial monomials[MAX_POLYNOMIALS];
    matrices m = {.p = mfq_polynomial_count(stencils->dim, stencils->order),
                  .n = stencils->nodes,
                  .rows = stencils->nodes + stencils->functionals,
                  .P = stencils->work,
                  .monomials = monomials};
    m.K = m.P + (ptrdiff_t)m.rows * m.p;
    m.column = m.K + (ptrdiff_t)m.rows * m.n;

    list_monomials(stencils->dim, m.p, monomials);
    stencils->defect = mfq_lanes_of(0);
    for (int i = 0; i < m.n * MFQ_LANES; i++)
        stencils->given_place[i] = i / MFQ_LANES;
    for (int i = 0; i < m.rows; i++) {
        mfq_lanes *out = m.P + (ptrdiff_t)i * m.p;
        if (i < m.n)
            evaluate_monomials(&m, stencils->row[i].x, out);
        else
            apply_to_monomials(stencils, &m, stencils->row + i, out);
    }
    eliminate_polynomials(stencils, &m);
    reduce_kernel(stencils, &m);
    solve_reduced(stencils, &m);
}

void mfq_stencils_solve(mfq_stencils *stencils)
{
    solve(stencils);
}
