/* Meshless finite differences. The sites are a thinned subset X of the cloud, and a field is known
 * by its values there. A patch of nearby unknowns forms a block and shares a stencil, so one
 * factorisation serves them all.
 *
 * That makes wide stencils cheap, and they pay: with twice the paper's nodes in a stencil and two
 * thirds of its equations, the errors are smaller, K_w is near 1.1 and the factor is sparser. */
#include "scheme/mfd/mfd.h"
#include "base/fail.h"
#include "base/memory.h"
#include "scheme/mfd/known.h"
#include "scheme/mfd/sites.h"
#include "scheme/mfd/stencil.h"
#include "scheme/mfd/thin.h"
#include "scheme/tuning.h"
#include "survey/gaps.h"

#include <string.h>

enum {
    NARROW_NODES = 2, /* for each polynomial, as in the paper */
    /* A wide stencil has one more for each polynomial of this order, and another for each of those
     * that it reproduces. That helps low orders most; at high ones, width is dear. */
    SPARE_ORDER = 5,
    MAX_COLUMNS = 96
};

/* What is tried in turn on the stencils that are inexact or unstable. On a grid or a flat face the
 * nearest nodes can lie on a few planes, and more nodes mend that. Across a thin part none do, and
 * the polynomials that the nodes cannot tell apart are given up. */
static const struct {
    double growth, rank_tolerance;
} attempts[] = {{1, 1e-10}, {1.5, 1e-10}, {1, 1e-4}};

/* The stencils of a range of the unknowns. */
typedef struct family {
    int64_t first, end;
    int order, size, least_size;
    bool may_grow;
} family;

static mfq_status size_family(const mfq_request *request, int given_size, family *stencils)
{
    const int dim = request->survey->dim;
    const int polynomials = mfq_polynomial_count(dim, stencils->order);
    stencils->least_size = stencils->size = given_size ? given_size : NARROW_NODES * polynomials;
    if (request->resolution.has_wide_stencils) {
        const int spare = mfq_polynomial_count(dim, SPARE_ORDER);
        stencils->size = NARROW_NODES * polynomials + spare + (int)mfq_min(spare, polynomials);
        stencils->least_size = (int)ceil(fewest_nodes * polynomials);
    }
    stencils->may_grow = !given_size;
    if (stencils->size >= polynomials)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "a stencil of %d nodes cannot have order %d; it needs %d or more",
                    stencils->size, stencils->order, polynomials);
}

/* The unknowns are one family, unless each has its own stencil. The boundary's functionals have a
 * derivative less, and their stencils then are an order lower. */
static mfq_status form_families(const mfq_request *request, family *inner, family *boundary)
{
    const mfq_cloud *cloud = request->survey->cloud;
    const mfq_variants *variants = &request->variants;
    const int64_t split = variants->stencil_per_node ? cloud->faces : 0;
    *inner = (family){.first = split, .end = cloud->unknowns, .order = request->order};
    const mfq_status status = size_family(request, variants->stencil_size, inner);
    *boundary = *inner;
    boundary->first = 0;
    boundary->end = split;
    if (status || !variants->stencil_per_node)
        return status;
    boundary->order = (int)mfq_max(request->order - 1, MFQ_MIN_ORDER);
    return size_family(request, variants->boundary_stencil_size, boundary);
}

/* Gives the points of each patch one keeper. Patches are the cells of a set coarser than X. */
static mfq_status form_patches(const mfq_survey *survey, int64_t sites, int stencil_size,
                               int64_t *keeper)
{
    const double sites_in_patch =
        (double)mfq_min(stencil_size, sites) * mfq_power(patch_width, survey->dim);
    if (sites_in_patch <= 1)
        return MFQ_OK;
    const double patches = (double)sites / sites_in_patch;
    const double step = pow(survey->useful_unknowns / patches, 1.0 / survey->dim);
    return mfq_thin(survey, (int64_t)patches, step, keeper);
}

/* A patch at the tip of a crack would hold both its sides. Those of its unknowns that the first one
 * does not see get the next key. */
static mfq_status part_at_tips(const mfq_survey *survey, mfq_keyed *keyed)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_status status = mfq_sort(cloud->unknowns, keyed);
    for (int64_t first = 0, u = 1; u < cloud->unknowns && !status; u++)
        if (keyed[u].key != keyed[first].key)
            first = u;
        else if (!mfq_sees(survey, cloud->point_of[keyed[first].item],
                           cloud->point_of[keyed[u].item]))
            keyed[u].key++;
    return status;
}

/* Chooses X, and groups the unknowns that share a stencil. */
static mfq_status lay_out(const mfq_request *request, int least_sites, int stencil_size,
                          mfq_mfd_sites *sites, mfq_system **system)
{
    const mfq_survey *survey = request->survey;
    const mfq_cloud *cloud = survey->cloud;
    int64_t *keeper = mfq_alloc(cloud->count, sizeof *keeper);
    mfq_keyed *keyed = mfq_alloc(cloud->unknowns, sizeof *keyed);
    mfq_status status = keeper && keyed ? mfq_mfd_choose_sites(request, least_sites, sites, keeper)
                                        : mfq_out_of_memory("grouping the nodes");
    if (!status && request->resolution.has_wide_stencils)
        status = form_patches(survey, sites->count, stencil_size, keeper);
    for (int64_t u = 0; u < cloud->unknowns && !status; u++) {
        const int64_t key = request->variants.stencil_per_node ? u : keeper[cloud->point_of[u]];
        keyed[u] = (mfq_keyed){2 * (uint64_t)key, u};
    }
    if (!status && survey->gaps)
        status = part_at_tips(survey, keyed);
    mfq_free(keeper);
    if (!status)
        status = mfq_group_terms(request, survey->cloud->unknowns, keyed, MAX_COLUMNS, system);
    mfq_free(keyed);
    if (!status)
        (*system)->sites = sites->count;
    return status;
}

/* Gives the pending blocks room for stencils of a new size, and keeps what the others hold. */
static mfq_status make_room(mfq_system *system, const bool *pending, int stencil_size)
{
    const mfq_system old = *system;
    system->entry_start = mfq_alloc(old.blocks + 1, sizeof(int64_t));
    system->value_start = mfq_alloc(old.blocks + 1, sizeof(int64_t));
    system->entry = NULL;
    system->values = NULL;
    if (system->entry_start && system->value_start) {
        for (int64_t b = 0; b < old.blocks; b++) {
            const int64_t columns = old.column_start[b + 1] - old.column_start[b];
            const int64_t sites =
                pending[b] ? stencil_size : old.entry_start[b + 1] - old.entry_start[b];
            system->entry_start[b + 1] = sites;
            system->value_start[b + 1] = sites * old.width * columns;
        }
        mfq_sizes_to_offsets(old.blocks, system->entry_start);
        mfq_sizes_to_offsets(old.blocks, system->value_start);
        system->entry = mfq_alloc(system->entry_start[old.blocks], sizeof *system->entry);
        system->values = mfq_alloc(system->value_start[old.blocks], sizeof *system->values);
    }
    const bool allocated = system->entry && system->values;
    for (int64_t b = 0; b < old.blocks && allocated && old.values; b++)
        if (!pending[b]) {
            memcpy(system->entry + system->entry_start[b], old.entry + old.entry_start[b],
                   (size_t)(old.entry_start[b + 1] - old.entry_start[b]) * sizeof *old.entry);
            memcpy(system->values + system->value_start[b], old.values + old.value_start[b],
                   (size_t)(old.value_start[b + 1] - old.value_start[b]) * sizeof *old.values);
        }
    MFQ_FREE_ALL(old.entry_start, old.value_start, old.entry, old.values);
    return allocated ? MFQ_OK : mfq_out_of_memory("storing the stencils");
}

static bool any(int64_t count, const bool *flags)
{
    return memchr(flags, true, (size_t)count);
}

/* Computes a family's blocks, and writes the rank tolerance with which each was last tried. */
static mfq_status compute_blocks(const mfq_request *request, const mfq_mfd_sites *sites,
                                 family stencils, mfq_job *job, double *rank_tolerance,
                                 mfq_system *system)
{
    bool *pending = mfq_alloc(system->blocks, sizeof *pending);
    if (!pending)
        return mfq_out_of_memory("computing the stencils");
    for (int64_t b = 0; b < system->blocks; b++) {
        const int64_t unknown = system->unknown[system->column_start[b]];
        pending[b] = stencils.first <= unknown && unknown < stencils.end;
    }
    mfq_request at_order = *request;
    at_order.order = stencils.order;

    mfq_status status = MFQ_OK;
    const size_t count = sizeof attempts / sizeof *attempts;
    for (size_t a = 0; a < count && !status && any(system->blocks, pending); a++) {
        const double growth = stencils.may_grow ? attempts[a].growth : 1;
        const int size = (int)mfq_min(lround(growth * stencils.size), sites->count);
        for (int64_t b = 0; b < system->blocks; b++)
            rank_tolerance[b] = pending[b] ? attempts[a].rank_tolerance : rank_tolerance[b];
        status = make_room(system, pending, size);
        if (!status)
            status = mfq_mfd_compute_blocks(&at_order, sites, size, attempts[a].rank_tolerance,
                                            pending, job, system);
    }
    mfq_free(pending);
    return status;
}

static mfq_status fill_system(const mfq_request *request, const mfq_mfd_sites *sites, family inner,
                              family boundary, mfq_job *job, mfq_system *system)
{
    double *rank_tolerance = mfq_calloc(system->blocks, sizeof *rank_tolerance);
    mfq_status status = rank_tolerance
                            ? compute_blocks(request, sites, inner, job, rank_tolerance, system)
                            : mfq_out_of_memory("computing the stencils");
    if (!status && boundary.end > 0)
        status = compute_blocks(request, sites, boundary, job, rank_tolerance, system);
    if (!status)
        mfq_system_measure(system);
    if (!status && request->identity.known.count > 0)
        status = mfq_mfd_known_terms(request, sites, boundary.order, rank_tolerance, system);
    mfq_free(rank_tolerance);
    return status;
}

mfq_status mfq_scheme_mfd(const mfq_request *request, mfq_job *job, mfq_system **out)
{
    family inner;
    family boundary;
    mfq_mfd_sites sites = {0};
    mfq_system *system = NULL;
    mfq_status status = form_families(request, &inner, &boundary);
    if (!status)
        status = lay_out(request, (int)mfq_max(inner.least_size, boundary.least_size), inner.size,
                         &sites, &system);
    if (!status)
        status = mfq_team_share(request->team, system);
    if (!status)
        status = fill_system(request, &sites, inner, boundary, job, system);
    mfq_mfd_sites_free(&sites);
    if (status)
        mfq_system_destroy(system);
    else
        *out = system;
    return status;
}
