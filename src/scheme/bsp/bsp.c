/* Tensor-product B-splines of degree q - 1 on uniform knots. The sites are the splines that live
 * on some node. The nodes of one knot cell share their q^d splines, and form a block. */
#include "base/fail.h"
#include "base/memory.h"
#include "nodes/curve.h"
#include "scheme/bsp/blocks.h"
#include "system/product.h"

/* A spline that barely reaches the nodes gives an equation that costs more in large weights than
 * it gains. Equations are imposed only up to this share of the squared truncation error. Along
 * edges such splines abound, and it pays to be far softer. */
static const double softness = 1e-4;
static const double softness_at_edges = 5e-3;
/* With v known, the right-hand side is exact for such splines too. */
static const double firmer_if_known = 0.03;
/* A finer known rule leaves only the trouble of walls that are too thin for q layers of nodes.
 * There, this share of all nodes lies on the boundary. */
static const double share_in_walls = 0.65;
/* More equations than this for each unknown leave no room for anchors and a stable rule. */
static const double most_equations = 0.85;
/* A surface alone meets several layers of splines, nearly dependent on it. So its equations are
 * softer, and allowed to be more. */
static const double softness_on_surface = 0.02;
static const double most_equations_on_surface = 5;
/* At edges, firm equations are so hard to meet that the weights of a whole fin shrink instead. If
 * this share of the faces lies at one, they are as soft as those of knots this many times wider. */
static const double edged_share = 0.005;
static const double wider_at_edges = 6;

static void cell_of(const mfq_knots *knots, int64_t unknown, uint64_t *cell)
{
    const mfq_cloud *cloud = knots->problem.cloud;
    for (int k = 0; k < cloud->dim; k++)
        cell[k] = (uint64_t)(int64_t)mfq_knot_coordinate(knots, cloud->dim,
                                                         mfq_position(cloud, unknown), k);
}

static mfq_status group_by_cell(const mfq_knots *knots, mfq_system **out)
{
    const mfq_cloud *cloud = knots->problem.cloud;
    mfq_keyed *keyed = mfq_alloc(cloud->unknowns, sizeof *keyed);
    if (!keyed)
        return mfq_out_of_memory("grouping the nodes");
#pragma omp parallel for schedule(static)
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        uint64_t cell[MFQ_MAX_DIM];
        cell_of(knots, u, cell);
        keyed[u] = (mfq_keyed){mfq_curve_key(cloud->dim, cell), u};
    }
    const mfq_status status = mfq_group_unknowns(&knots->problem, keyed, MFQ_BSP_MAX_COLUMNS, out);
    mfq_free(keyed);
    return status;
}

/* A hash table from a spline's place in the box to its site: a slender domain can leave most of
 * its box empty. */
typedef struct site_table {
    uint64_t mask;
    mfq_keyed *slot; /* the key is the place plus 1, and 0 in a free slot */
    bool is_closed;  /* all further splines count as one site, after the others */
} site_table;

static int32_t site_at(site_table table, uint64_t place, int64_t *sites)
{
    uint64_t i = place & table.mask;
    while (table.slot[i].key && table.slot[i].key != place + 1)
        i = (i + 1) & table.mask;
    if (!table.slot[i].key && table.is_closed)
        return (int32_t)(*sites - 1);
    if (!table.slot[i].key)
        table.slot[i] = (mfq_keyed){place + 1, (*sites)++};
    return (int32_t)table.slot[i].item;
}

static void list_splines(const mfq_knots *knots, site_table table, int64_t index,
                         mfq_system *system)
{
    const int order = knots->problem.order;
    uint64_t cell[MFQ_MAX_DIM] = {0};
    cell_of(knots, system->unknown[system->column_start[index]], cell);
    int offset[MFQ_MAX_DIM + 1] = {0};
    mfq_entry *entry = system->entry + system->entry_start[index];
    while (!offset[system->dim]) {
        uint64_t place = 0;
        int32_t local = 0;
        for (int k = system->dim - 1; k >= 0; k--) {
            place = place * (uint64_t)(knots->cells[k] + order) + cell[k] + (uint64_t)offset[k];
            local = local << MFQ_BSP_OFFSET_BITS | offset[k];
        }
        *entry++ = (mfq_entry){site_at(table, place, &system->sites), local};
        for (int k = 0; ++offset[k] == order; k++)
            offset[k] = 0;
    }
    system->entry_start[index + 1] = entry - system->entry;
}

/* Sites are numbered as the blocks meet them, which is along the curve. */
static mfq_status list_blocks(const mfq_knots *knots, site_table table, mfq_system *system)
{
    const int64_t splines = (int64_t)mfq_power(knots->problem.order, system->dim);
    system->entry = mfq_alloc(system->blocks * splines, sizeof *system->entry);
    system->source = mfq_copy(knots, 1, sizeof *knots);
    system->fill = mfq_bsp_fill;
    if (!table.slot || !system->entry || !system->source)
        return mfq_out_of_memory("listing the splines");
    for (int64_t b = 0; b < system->blocks; b++)
        list_splines(knots, table, b, system);
    mfq_system_measure(system);
    return MFQ_OK;
}

/* The known rule's points are the columns of a second system on the same splines, and the
 * right-hand side is minus their sum. A spline that reaches no node has no equation. */
static mfq_status sum_known_terms(const mfq_knots *knots, site_table table, mfq_system *system)
{
    mfq_cloud points = *knots->problem.known;
    points.unknowns = points.faces;
    mfq_knots on_points = *knots;
    on_points.problem.cloud = &points;
    on_points.problem.size = knots->problem.known_weights;
    table.is_closed = true;

    mfq_system *terms = NULL;
    double *minus_ones = mfq_alloc(points.faces, sizeof *minus_ones);
    system->rhs = mfq_alloc((system->sites + 1) * system->width, sizeof *system->rhs);
    mfq_status status = minus_ones && system->rhs ? group_by_cell(&on_points, &terms)
                                                  : mfq_out_of_memory("summing the boundary terms");
    if (!status) {
        terms->sites = system->sites + 1;
        status = list_blocks(&on_points, table, terms);
    }
    for (int64_t g = 0; g < points.faces && !status; g++)
        minus_ones[g] = -1;
    if (!status)
        status = mfq_system_multiply(terms, minus_ones, system->rhs, NULL);
    mfq_system_destroy(terms);
    mfq_free(minus_ones);
    return status;
}

static mfq_status number_splines(const mfq_knots *knots, mfq_system *system)
{
    const int order = knots->problem.order;
    const double entries = (double)system->blocks * mfq_power(order, system->dim);
    double in_box = 1;
    for (int k = 0; k < system->dim; k++)
        in_box *= (double)(knots->cells[k] + order);
    const int64_t slots = INT64_C(1) << (int)ceil(log2(fmin(in_box, 2 * entries)));

    const site_table table = {(uint64_t)slots - 1, mfq_calloc(slots, sizeof(mfq_keyed)), false};
    mfq_status status = list_blocks(knots, table, system);
    if (!status && knots->problem.known)
        status = sum_known_terms(knots, table, system);
    mfq_free(table.slot);
    return status;
}

/* Splines on a boundary alone are far from independent, so their number says nothing. */
static mfq_status check_room(const mfq_problem *problem, const mfq_system *system)
{
    const int64_t equations = mfq_system_equations(system);
    const mfq_cloud *cloud = problem->cloud;
    const double useful = mfq_useful_unknowns(cloud);
    const double most = cloud->is_surface ? most_equations_on_surface * useful
                                          : fmin(useful, most_equations * (double)cloud->unknowns);
    if (problem->variants.knot_ratio > 0 || cloud->faces == 0 || (double)equations <= most)
        return MFQ_OK;
    return mfq_fail(MFQ_TOO_FEW_NODES,
                    "too few nodes for order %d: BSP has %" PRId64 " equations for %" PRId64
                    " distinct nodes; add nodes, lower the order or use MFD",
                    problem->order, equations, problem->cloud->count);
}

static double softness_in_walls(const mfq_cloud *cloud)
{
    const double share = (double)cloud->boundary_count / (double)cloud->count;
    return softness + softness_at_edges * mfq_power(fmin(1, share / share_in_walls), 10);
}

static double softness_share(const mfq_problem *problem)
{
    const mfq_cloud *cloud = problem->cloud;
    const double firmer = problem->known ? firmer_if_known : 1;
    if (cloud->is_surface && mfq_has_edges(cloud) && !problem->known &&
        (double)cloud->crease_faces > edged_share * (double)cloud->faces)
        return softness_on_surface * mfq_power(wider_at_edges, 2 * problem->order);
    if (cloud->is_surface)
        return firmer * softness_on_surface;
    if (problem->variants.boundary_nodes)
        return firmer * softness_in_walls(cloud);
    /* Most cells are slivers beside edges, and in four dimensions. */
    return mfq_has_edges(cloud) || cloud->dim > 3 ? softness_at_edges : firmer * softness;
}

static double find_softness(const mfq_knots *knots)
{
    const mfq_cloud *cloud = knots->problem.cloud;
    double volume = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        volume += mfq_power(cloud->spacing[i], mfq_filled_dim(cloud));
    const double cells_across = pow(volume, 1.0 / mfq_filled_dim(cloud)) / knots->spacing;
    return softness_share(&knots->problem) * pow(fmax(cells_across, 3), -2 * knots->problem.order);
}

mfq_status mfq_scheme_bsp(const mfq_problem *problem, mfq_job *job, mfq_system **out)
{
    mfq_knots knots;
    mfq_system *system = NULL;
    mfq_status status = mfq_place_knots(problem, &knots);
    if (!status)
        status = group_by_cell(&knots, &system);
    if (!status)
        status = number_splines(&knots, system);
    if (!status)
        status = check_room(problem, system);
    if (!status) {
        system->softness = find_softness(&knots);
        status = mfq_job_advance(job, MFQ_PHASE_SCHEME, 1);
    }
    if (status)
        mfq_system_destroy(system);
    else
        *out = system;
    return status;
}
