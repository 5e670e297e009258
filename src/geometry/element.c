#include "geometry/element.h"

#include "base/fail.h"
#include "base/memory.h"
#include "geometry/gauss.h"

#include <cblas.h>
#include <lapacke.h>

enum { MOST_COARSE_POINTS = 4 };

typedef struct sloped {
    double value, slope;
} sloped;

/* (1 - t)^m times Jacobi's polynomial of the degree n for the weight (1 - t)^alpha on [0, 1]. */
static sloped factor(double t, int n, int m, int alpha)
{
    const double x = 2 * t - 1;
    sloped before = {1, 0}, p = n > 0 ? (sloped){((alpha + 2) * x + alpha) / 2, alpha + 2} : before;
    for (int k = 2; k <= n; k++) {
        const double s = 2 * k + alpha, divisor = 2 * k * (k + alpha) * (s - 2);
        const double a = (s - 1) * s * (s - 2) / divisor, b = (s - 1) * alpha * alpha / divisor,
                     c = 2 * (k + alpha - 1) * (k - 1) * s / divisor;
        const sloped next = {(a * x + b) * p.value - c * before.value,
                             (a * x + b) * p.slope + 2 * a * p.value - c * before.slope};
        before = p;
        p = next;
    }
    for (int k = 0; k < m; k++)
        p = (sloped){(1 - t) * p.value, (1 - t) * p.slope - p.value};
    return p;
}

/* Writes the three factors of the basis function with the degrees i, j and k. False if the element
 * has no such function. */
static bool factors_of(mfq_kind kind, int i, int j, int k, mfq_xyz t, sloped *f)
{
    const mfq_figure_name name = mfq_figure_name_of(kind);
    const bool is_triangular = name == MFQ_TRIANGLE || name == MFQ_TETRAHEDRON || name == MFQ_PRISM;
    const bool has_apex = name == MFQ_TETRAHEDRON || name == MFQ_PYRAMID;
    const int base = is_triangular ? i + j : (int)mfq_max(i, j);
    const int squares = (is_triangular ? base == 2 : (i == 2) + (j == 2)) + (k == 2);
    if (base + has_apex * k > mfq_order_of(kind) ||
        (kind % MFQ_FORMS == MFQ_EDGES_ONLY && squares > 1))
        return false;
    f[0] = factor(t.x[0], i, 0, 0);
    f[1] = factor(t.x[1], j, is_triangular * i, is_triangular * (2 * i + 1));
    f[2] = factor(t.x[2], k, has_apex * base, has_apex * (2 * base + 2));
    return true;
}

static void write_product(const sloped *f, int parts, int stride, double *out)
{
    for (int part = 0; part < parts; part++) {
        out[part * stride] = 1;
        for (int k = 0; k < 3; k++)
            out[part * stride] *= part == 1 + k ? f[k].slope : f[k].value;
    }
}

/* Writes a row with the basis at a point of the cube, and `parts` - 1 rows of its derivatives. */
static void basis_at(const mfq_element *e, mfq_xyz t, int parts, double *rows)
{
    const int dim = e->figure->dim;
    sloped f[3];
    for (int k = 0; k <= (dim > 2) * e->order; k++)
        for (int j = 0; j <= (dim > 1) * e->order; j++)
            for (int i = 0; i <= e->order; i++)
                if (factors_of(e->kind, i, j, k, t, f))
                    write_product(f, parts, e->size, rows++);
    if (e->kind % MFQ_FORMS != MFQ_WITH_CENTRE)
        return;
    const double a = t.x[0], b = t.x[1]; /* the bubble */
    write_product((sloped[]){{a * (1 - a), 1 - 2 * a},
                             {b * (1 - b) * (1 - b), (1 - b) * (1 - 3 * b)},
                             {1, 0}},
                  parts, e->size, rows);
}

static double share_of(double part, double whole)
{
    return fabs(whole) > 1e-12 ? part / whole : 0;
}

static mfq_xyz in_cube(mfq_kind kind, mfq_xyz u)
{
    const mfq_figure_name name = mfq_figure_name_of(kind);
    for (int k = 0; k < 2 && (name == MFQ_TETRAHEDRON || name == MFQ_PYRAMID); k++)
        u.x[k] = share_of(u.x[k], 1 - u.x[2]);
    if (name == MFQ_TRIANGLE || name == MFQ_TETRAHEDRON || name == MFQ_PRISM)
        u.x[0] = share_of(u.x[0], 1 - u.x[1]);
    return u;
}

void mfq_shapes_at(const mfq_element *element, mfq_xyz u, double *shape)
{
    double basis[MFQ_MOST_NODES];
    basis_at(element, in_cube(element->kind, u), 1, basis);
    for (int i = 0; i < element->size; i++)
        shape[i] = mfq_dot(element->size, basis, element->coefficients + i * element->size);
}

/* Writes the weights, and four rows of the basis for each point. Spare lanes repeat a point. */
static void list_points(const mfq_element *e, int points, mfq_element_rule *rule, double *basis)
{
    const mfq_gauss_rule gauss = mfq_gauss_legendre(points);
    for (int q = 0; q < rule->groups * MFQ_LANES; q++) {
        mfq_xyz t = {{0}};
        double weight = 1;
        int rest = q;
        for (int k = 0; k < e->figure->dim; k++, rest /= points) {
            t.x[k] = gauss.point[rest % points];
            weight *= gauss.weight[rest % points];
        }
        rule->weight[q / MFQ_LANES][q % MFQ_LANES] = rest == 0 ? weight : 0;
        basis_at(e, t, 4, basis + (int64_t)4 * q * e->size);
    }
}

mfq_status mfq_element_rule_create(const mfq_element *element, int points, mfq_element_rule *rule)
{
    const int size = element->size;
    const int groups = ((int)mfq_power(points, element->figure->dim) + MFQ_LANES - 1) / MFQ_LANES;
    const int rows = 4 * groups * MFQ_LANES;
    *rule = (mfq_element_rule){
        size, groups, .weight = mfq_alloc_aligned(groups * (1 + 4 * size), sizeof(mfq_lanes))};
    double *basis = mfq_alloc(2 * (int64_t)rows * size, sizeof *basis);
    if (!rule->weight || !basis) {
        mfq_free(basis);
        return mfq_out_of_memory("placing Gauss points in the cells");
    }
    rule->shape = (mfq_lanes(*)[4])(rule->weight + groups);
    list_points(element, points, rule, basis);
    double *shapes = basis + (int64_t)rows * size;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rows, size, size, 1, basis, size,
                element->coefficients, size, 0, shapes, size);
    for (int q = 0; q < groups * MFQ_LANES; q++)
        for (int part = 0; part < 4; part++)
            for (int i = 0; i < size; i++)
                rule->shape[q / MFQ_LANES * size + i][part][q % MFQ_LANES] = *shapes++;
    mfq_free(basis);
    return MFQ_OK;
}

/* Inverts Vandermonde's matrix, which is well conditioned in this basis. */
static mfq_status find_coefficients(const mfq_lattice *lattice, mfq_element *e)
{
    const int n = e->size;
    double *values = mfq_alloc(n * n, sizeof *values);
    e->coefficients = mfq_calloc(n * n, sizeof *e->coefficients);
    mfq_status status =
        values && e->coefficients ? MFQ_OK : mfq_out_of_memory("setting up the elements");
    if (!status) {
        double row[MFQ_MOST_NODES] = {0};
        lapack_int pivots[MFQ_MOST_NODES];
        for (int i = 0; i < n; i++) {
            basis_at(e, in_cube(e->kind, point_times(1.0 / e->order, lattice->at[i])), 1, row);
            cblas_dcopy(n, row, 1, values + i, n);
            e->coefficients[i * (n + 1)] = 1;
        }
        if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, n, values, n, pivots, e->coefficients, n))
            status =
                mfq_fail(MFQ_SOLVER_FAILED,
                         "LAPACK cannot find the shape functions of an element of %d nodes", n);
    }
    mfq_free(values);
    return status;
}

/* Neighbours lie about one step along some edge apart. */
static bool is_step(const mfq_figure *figure, mfq_xyz offset)
{
    for (int e = 0; e < figure->edges; e++) {
        const mfq_xyz step = point_minus(mfq_corner_of(figure, figure->edge[e][0]),
                                         mfq_corner_of(figure, figure->edge[e][1]));
        if (point_dot(offset, offset) + point_dot(step, step) - 2 * fabs(point_dot(offset, step)) <
            0.25)
            return true;
    }
    return false;
}

static void add_piece(const mfq_lattice *lattice, int corners, const mfq_xyz *at, mfq_element *e)
{
    mfq_piece_of_facet piece = {(uint8_t)corners, {0}};
    for (int c = 0; c < corners; c++) {
        const int node = mfq_find_in_lattice(lattice, at[c]);
        if (node < 0)
            return;
        piece.node[c] = (uint8_t)node;
    }
    e->piece[e->pieces++] = piece;
}

static void cut_into_pieces(const mfq_lattice *lattice, mfq_element *e)
{
    const int corners = e->figure->corners, form = e->kind % MFQ_FORMS;
    if (form == MFQ_EDGES_ONLY || form == MFQ_WITH_CENTRE) {
        for (int c = 0; c < corners; c++)
            e->piece[e->pieces++] =
                (mfq_piece_of_facet){form == MFQ_WITH_CENTRE ? 4 : 3,
                                     {corners + (c + corners - 1) % corners, c, corners + c, 6}};
        if (form == MFQ_EDGES_ONLY)
            e->piece[e->pieces++] = (mfq_piece_of_facet){4, {4, 5, 6, 7}};
        return;
    }
    for (const mfq_xyz *a = lattice->at; a < lattice->at + lattice->count; a++) {
        const mfq_xyz b = {{a->x[0] + 1, a->x[1]}}, c = {{a->x[0] + 1, a->x[1] + 1}},
                      d = {{a->x[0], a->x[1] + 1}};
        add_piece(lattice, corners, (mfq_xyz[]){*a, b, corners == 3 ? d : c, d}, e);
        if (corners == 3)
            add_piece(lattice, corners, (mfq_xyz[]){b, c, d}, e);
    }
}

static void list_nodes(const mfq_lattice *lattice, mfq_element *e)
{
    for (int i = 0; i < e->size; i++)
        for (int j = 0; j < e->size; j++)
            if (is_step(e->figure, point_minus(lattice->at[i], lattice->at[j])))
                e->link[i].to[e->link[i].count++] = (uint16_t)j;
    for (int side = 0; side < e->figure->sides; side++)
        mfq_nodes_of_side(e->kind, side, e->side_node[side]);
    if (e->figure->dim == 3)
        return;
    for (int i = 0; i < e->size; i++)
        e->at[i] = point_times(1.0 / e->order, lattice->at[i]);
    mfq_nodes_from_behind(e->kind, e->from_behind);
    cut_into_pieces(lattice, e);
}

mfq_status mfq_need_element(mfq_elements *elements, mfq_kind kind)
{
    if (elements->of[kind])
        return MFQ_OK;
    mfq_lattice lattice;
    mfq_lay_lattice(kind, MFQ_AS_VTK, &lattice);
    mfq_element *e = elements->of[kind] =
        mfq_calloc(1, sizeof *e + (size_t)lattice.count * sizeof *e->link);
    if (!e)
        return mfq_out_of_memory("setting up the elements");
    e->kind = kind;
    e->figure = mfq_figure_of(kind);
    e->size = lattice.count;
    e->order = mfq_order_of(kind);
    e->is_affine = e->size == e->figure->dim + 1;
    list_nodes(&lattice, e);
    mfq_status status = find_coefficients(&lattice, e);
    if (!status)
        status =
            mfq_element_rule_create(e, (int)mfq_min(e->order + 1, MOST_COARSE_POINTS), &e->coarse);
    for (int side = 0; side < e->figure->sides && !status; side++)
        status = mfq_need_element(elements, mfq_kind_of_side(kind, side));
    if (!status && kind == mfq_kind_of(MFQ_QUADRILATERAL, 1))
        status = mfq_need_element(elements, mfq_kind_of(MFQ_TRIANGLE, 1)); /* if it is collapsed */
    return status;
}

void mfq_elements_free(mfq_elements *elements)
{
    for (mfq_element **e = elements->of; e < elements->of + MFQ_KINDS; e++)
        if (*e)
            MFQ_FREE_ALL((*e)->coefficients, (*e)->coarse.weight, *e);
    *elements = (mfq_elements){0};
}
