#include "singular/singular.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/cloud.h"
#include "singular/moments.h"
#include "singular/tuning.h"

#include <lapacke.h>
#include <string.h>

typedef struct correction {
    const mfq_nodes *nodes;
    const double *w;
    const mfq_keyed *sorted;
    mfq_singular_moments moments; /* and then what the rule misses of them */
} correction;

static mfq_xyz node_at(const mfq_nodes *nodes, int64_t i)
{
    return point_from(nodes->dim, nodes->y + i * nodes->dim);
}

/* The moments rest on the divergence theorem, so v must cover all of the boundary that x crosses.
 */
static mfq_status check_closed(const mfq_nodes *nodes, mfq_xyz point, const double *w,
                               const double *v, double *leak)
{
    const int dim = nodes->dim;
    double sum = 0, size = 0;
    for (int64_t i = 0; i < nodes->ny + nodes->nz; i++) {
        const int64_t j = i - nodes->ny;
        const double term =
            j < 0 ? -dim * w[i]
                  : v[j] * mfq_height(dim, nodes->z + j * dim, point.x, nodes->normals + j * dim);
        sum += term;
        size += fabs(term);
    }
    *leak = 2 * fabs(sum) / size;
    if (*leak <= refused_leak)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "w and v miss the divergence theorem by %.1e; they must be one rule on these "
                    "nodes, with no period, and its sides must be named here too",
                    *leak);
}

/* The least change of the `count` nearest weights, each in its own size. The ridge is a further
 * unknown in each equation. Sets `is_met` if those are small, and then adds the change to x. */
static mfq_status try_nearest(const correction *c, int64_t count, bool *is_met, double *x)
{
    const mfq_monomials *basis = &c->moments.basis;
    const int m = basis->count;
    const int64_t rows = count + m;
    double *A = mfq_calloc((m + 2) * rows + 2 * m, sizeof *A);
    if (!A)
        return mfq_out_of_memory("correcting the weights");
    double *change = A + m * rows, *size = change + rows, *work = size + rows, usual = 0;
    const double reach = mfq_distance_of(c->sorted[count - 1]) / c->moments.unit;
    double monomial[MFQ_BASIS_SIZE];
    for (int64_t j = 0; j < count; j++)
        usual += fabs(c->w[c->sorted[j].item]) / (double)count;
    for (int64_t j = 0; j < count; j++) {
        const double share = mfq_distance_of(c->sorted[j]) / (reach * c->moments.unit);
        size[j] = sqrt(fabs(c->w[c->sorted[j].item]) / usual) / (1 + mfq_power(2 * share, 4));
        mfq_monomials_at(basis, basis->degree, node_at(c->nodes, c->sorted[j].item),
                         c->moments.kernel->point, reach * c->moments.unit, monomial);
        for (int i = 0; i < m; i++)
            A[i * rows + j] = size[j] * monomial[i];
    }
    for (int i = 0; i < m; i++) {
        A[i * rows + count + i] = correction_ridge;
        change[i] = c->moments.value[i] / mfq_power(reach, mfq_degree_of(basis, i));
    }
    if (LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'T', (int)rows, m, 1, A, (int)rows, change, (int)rows,
                           work, 2 * m)) {
        mfq_free(A);
        return mfq_fail(
            MFQ_SOLVER_FAILED,
            "the nodes near %s allow no correction of the singular weights; add nodes there",
            point_text(basis->dim, c->moments.kernel->point).text);
    }
    *is_met = mfq_norm(m, change + count) <= correction_miss * mfq_norm(count, change) ||
              count == c->nodes->ny || count > (int64_t)1000 * m;
    for (int64_t j = 0; j < count && *is_met; j++)
        x[c->sorted[j].item] += size[j] * change[j];
    mfq_free(A);
    return MFQ_OK;
}

static mfq_status correct(correction *c, const double *v, double diameter, double *x)
{
    mfq_singular_moments *m = &c->moments;
    mfq_status status = mfq_find_singular_moments(c->nodes, v, diameter, m);
    for (int64_t i = 0; i < c->nodes->ny && !status; i++) {
        double monomial[MFQ_BASIS_SIZE];
        mfq_monomials_at(&m->basis, m->basis.degree, node_at(c->nodes, i), m->kernel->point,
                         m->unit, monomial);
        for (int k = 0; k < m->basis.count; k++)
            m->value[k] -= x[i] * monomial[k];
    }
    bool is_met = false;
    for (int64_t count = (int64_t)(correcting_nodes * m->basis.count) + 4; !is_met && !status;
         count *= 2)
        status = try_nearest(c, mfq_min(count, c->nodes->ny), &is_met, x);
    return status;
}

/* The term of degree n leaves an error of the order n + power + dim. A higher degree than the
 * rule's order needs would gather the rule's ordinary errors in the few nearest nodes. */
static int degree_for(int dim, const mfq_kernel *kernel, int order)
{
    return (int)fmax(0, fmin(MFQ_BASIS_DEGREE, ceil(order - kernel->power - dim)));
}

mfq_status mfq_singular_rule(const mfq_nodes *nodes, const mfq_kernel *kernel, int order,
                             const double *w, const double *v, double *out,
                             mfq_singular_doubt *doubt)
{
    const int dim = nodes->dim;
    mfq_bounds box = {0};
    mfq_bounding_box(dim, nodes->ny, nodes->y, box.lower.x, box.upper.x);
    const double diameter = bounds_diameter(&box);
    mfq_keyed *sorted = NULL;
    double *x = mfq_alloc(nodes->ny, sizeof *x), size = 0;
    mfq_status status = x ? check_closed(nodes, kernel->point, w, v, &doubt->leak)
                          : mfq_out_of_memory("weighing the nodes");
    if (!status)
        status = mfq_sort_by_distance(kernel, dim, nodes->ny, nodes->y, &sorted);
    if (!status && x) {
        double core = 0; /* the radius of a node's own share of the domain */
        for (int j = 0; j < mfq_min(nodes->ny, 1 << dim); j++)
            core = fmax(core, pow(fabs(w[sorted[j].item]), 1.0 / dim) / 2);
        for (int64_t j = 0; j < nodes->ny; j++) {
            const int64_t i = sorted[j].item;
            x[i] = w[i] * mfq_kernel_at(kernel, mfq_distance_of(sorted[j]), core, 2);
            size += fabs(x[i]);
        }
        correction c = {nodes, w, sorted, {kernel, .unit = diameter, .order = order}};
        mfq_list_monomials(dim, degree_for(dim, kernel, order), &c.moments.basis);
        if (mfq_distance_of(*sorted) < widest_ball * diameter)
            status = correct(&c, v, diameter, x);
        doubt->rough = c.moments.doubt / size;
    }
    if (!status && !isfinite(size + mfq_dot(nodes->ny, x, w)))
        status = mfq_fail(
            MFQ_INVALID_ARGUMENT,
            "the singular weights are out of the range of doubles; change the unit of length");
    if (!status && x)
        memcpy(out, x, (size_t)nodes->ny * sizeof *x);
    MFQ_FREE_ALL(sorted, x);
    return status;
}
