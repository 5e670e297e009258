/* Tensor-product B-splines of degree q - 1 on uniform knots. The sites are the splines that live
 * on some node. The nodes of one knot cell share their q^d splines, and form a block. */
#include "scheme/bsp/bsp.h"
#include "base/fail.h"
#include "base/memory.h"
#include "nodes/curve.h"
#include "scheme/bsp/blocks.h"
#include "system/product.h"

static void cell_of(const mfq_knots *knots, int64_t term, uint64_t *cell)
{
    const mfq_cloud *cloud = knots->request.survey->cloud;
    const double *position = mfq_term_position(cloud, &knots->request.identity, term);
    for (int k = 0; k < cloud->dim; k++)
        cell[k] = (uint64_t)(int64_t)mfq_knot_coordinate(knots, cloud->dim, position, k);
}

static mfq_status group_by_cell(const mfq_knots *knots, int64_t first, int64_t count,
                                mfq_system **out)
{
    mfq_keyed *keyed = mfq_alloc(count, sizeof *keyed);
    if (!keyed)
        return mfq_out_of_memory("grouping the nodes");
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < count; i++) {
        uint64_t cell[MFQ_MAX_DIM];
        cell_of(knots, first + i, cell);
        keyed[i] = (mfq_keyed){mfq_curve_key(knots->request.survey->dim, cell), first + i};
    }
    const mfq_status status =
        mfq_group_terms(&knots->request, count, keyed, MFQ_BSP_MAX_COLUMNS, out);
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
    const int order = knots->request.order;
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
    const int64_t splines = (int64_t)mfq_power(knots->request.order, system->dim);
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
    const int64_t first = system->unknowns, count = knots->request.identity.known.count;
    table.is_closed = true;

    mfq_system *terms = NULL;
    double *minus_ones = mfq_alloc(first + count, sizeof *minus_ones);
    system->rhs = mfq_alloc((system->sites + 1) * system->width, sizeof *system->rhs);
    mfq_status status = minus_ones && system->rhs ? group_by_cell(knots, first, count, &terms)
                                                  : mfq_out_of_memory("summing the boundary terms");
    if (!status) {
        terms->sites = system->sites + 1;
        status = list_blocks(knots, table, terms);
    }
    for (int64_t g = first; g < first + count && !status; g++)
        minus_ones[g] = -1;
    if (!status)
        status = mfq_system_multiply(terms, minus_ones, system->rhs, NULL);
    mfq_system_destroy(terms);
    mfq_free(minus_ones);
    return status;
}

static mfq_status number_splines(const mfq_knots *knots, mfq_system *system)
{
    const int order = knots->request.order;
    const double entries = (double)system->blocks * mfq_power(order, system->dim);
    double in_box = 1;
    for (int k = 0; k < system->dim; k++)
        in_box *= (double)(knots->cells[k] + order);
    const int64_t slots = INT64_C(1) << (int)ceil(log2(fmin(in_box, 2 * entries)));

    const site_table table = {(uint64_t)slots - 1, mfq_calloc(slots, sizeof(mfq_keyed)), false};
    mfq_status status = list_blocks(knots, table, system);
    if (!status && knots->request.identity.known.count > 0)
        status = sum_known_terms(knots, table, system);
    mfq_free(table.slot);
    return status;
}

static mfq_status check_room(const mfq_request *request, const mfq_system *system)
{
    const int64_t equations = mfq_system_equations(system);
    if ((double)equations <= request->resolution.most_equations)
        return MFQ_OK;
    return mfq_fail(MFQ_TOO_FEW_NODES,
                    "too few nodes for order %d: BSP has %" PRId64 " equations for %" PRId64
                    " distinct nodes; add nodes, lower the order or use MFD",
                    request->order, equations, request->survey->cloud->count);
}

static double find_softness(const mfq_knots *knots)
{
    const mfq_survey *survey = knots->request.survey;
    double volume = 0;
    for (int64_t i = 0; i < survey->cloud->count; i++)
        volume += mfq_power(survey->spacing[i], survey->filled_dim);
    const double cells_across = pow(volume, 1.0 / survey->filled_dim) / knots->spacing;
    const mfq_resolution *own = &knots->request.resolution;
    return own->softness * pow(fmax(cells_across, 3) / own->widening, -2 * knots->request.order);
}

mfq_status mfq_scheme_bsp(const mfq_request *request, mfq_job *job, mfq_system **out)
{
    mfq_knots knots;
    mfq_system *system = NULL;
    mfq_status status = mfq_place_knots(request, &knots);
    if (!status)
        status = group_by_cell(&knots, 0, request->survey->cloud->unknowns, &system);
    if (!status)
        status = number_splines(&knots, system);
    if (!status)
        status = check_room(request, system);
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
