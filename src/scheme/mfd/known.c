#include "scheme/mfd/known.h"

#include "base/fail.h"
#include "base/threads.h"
#include "scheme/mfd/stencil.h"

#include <string.h>

enum {
    CANDIDATES = 4,     /* faces that are looked at, for one that is not across a gap */
    POINTS_IN_LANE = 64 /* of one solve; its factorisation then is the lesser cost */
};

typedef struct task {
    const mfq_request *request;
    const mfq_mfd_sites *sites;
    const mfq_system *system;
    mfq_keyed *points; /* of the known rule, by block */
    int64_t *start;    /* of each block's points */
    double *terms;     /* `width` for each entry of each block */
} task;

static int64_t nearest_face(const mfq_survey *survey, const double *position, const double *normal)
{
    int64_t face[CANDIDATES];
    double distance2[CANDIDATES];
    const int count =
        mfq_kdtree_nearest(survey->cloud->face_tree, position, CANDIDATES, face, distance2);
    for (int i = 0; i < count; i++)
        if (mfq_dot(survey->dim, normal, mfq_normal(survey->cloud, face[i])) > -0.5)
            return face[i];
    return face[0];
}

static mfq_status group_points(const task *work)
{
    const mfq_system *system = work->system;
    const mfq_known_terms *known = &work->request->identity.known;
    int64_t *block_of = mfq_alloc(system->unknowns, sizeof *block_of);
    if (!block_of)
        return mfq_out_of_memory("summing the boundary terms");
    for (int64_t b = 0; b < system->blocks; b++)
        for (int64_t c = system->column_start[b]; c < system->column_start[b + 1]; c++)
            block_of[system->unknown[c]] = b;
#pragma omp parallel for schedule(static)
    for (int64_t g = 0; g < known->count; g++) {
        const int64_t face = nearest_face(work->request->survey, known->points + g * system->dim,
                                          known->normals + g * system->dim);
        work->points[g] = (mfq_keyed){(uint64_t)block_of[face], g};
    }
    mfq_free(block_of);

    for (int64_t g = 0; g < known->count; g++)
        work->start[work->points[g].key + 1]++;
    mfq_sizes_to_offsets(system->blocks, work->start);
    return mfq_sort(known->count, work->points);
}

/* Puts a block's stencil in every lane, and returns the scale that takes it to the unit ball. */
static double load_stencil(const task *work, int64_t index, mfq_stencils *stencils)
{
    const int dim = stencils->dim;
    const mfq_block block = mfq_system_block(work->system, index);
    const double *centre = work->system->centre + index * dim;
    double radius = 0;
    for (int j = 0; j < block.sites; j++)
        radius = fmax(radius,
                      mfq_distance(dim, work->sites->position + block.entry[j].site * dim, centre));
    for (int j = 0; j < block.sites; j++)
        for (int k = 0; k < dim; k++)
            stencils->row[j].x[k] = mfq_lanes_of(
                (work->sites->position[block.entry[j].site * dim + k] - centre[k]) / radius);
    return 1 / radius;
}

/* The functionals of a vector field at a boundary point are multiples of the plain value. So one
 * solve serves them all, and `factor` gets the multiples. */
static mfq_functional common_functional(const mfq_request *request, int64_t point, double *factor)
{
    mfq_functional functionals[MFQ_MAX_DIM] = {{0}};
    const mfq_known_terms *known = &request->identity.known;
    const int dim = request->survey->dim;
    request->identity.on_face(dim, known->normals + point * dim, -known->weights[point],
                              functionals);
    const bool is_scalar = request->identity.width == 1;
    for (int k = 0; k < request->identity.width; k++)
        factor[k] = is_scalar ? 1 : functionals[k].value;
    return is_scalar ? functionals[0] : (mfq_functional){.value = 1};
}

/* Adds the terms of `count` points, which one solve can hold, to those of their block. */
static void add_points(const task *work, int64_t index, const mfq_keyed *points, int count,
                       mfq_stencils *stencils)
{
    const int dim = stencils->dim;
    const int width = work->system->width;
    const double *centre = work->system->centre + index * dim;
    const double scale = load_stencil(work, index, stencils);
    stencils->functionals = (count + MFQ_LANES - 1) / MFQ_LANES;
    mfq_stencil_row *rows = stencils->row + stencils->nodes;
    memset(rows, 0, (size_t)stencils->functionals * sizeof *rows);

    double factor[POINTS_IN_LANE * MFQ_LANES][MFQ_MAX_DIM] = {{0}};
    for (int i = 0; i < count; i++) {
        const mfq_functional functional =
            common_functional(work->request, points[i].item, factor[i]);
        const double *position = work->request->identity.known.points + points[i].item * dim;
        mfq_stencil_row *row = rows + i / MFQ_LANES;
        row->value[i % MFQ_LANES] = functional.value;
        for (int k = 0; k < dim; k++) {
            row->x[k][i % MFQ_LANES] = scale * (position[k] - centre[k]);
            row->gradient[k][i % MFQ_LANES] = scale * functional.gradient[k];
        }
    }
    mfq_stencils_solve(stencils);

    double *terms = work->terms + work->system->entry_start[index] * width;
    for (int i = 0; i < count; i++) {
        const mfq_lanes *weight = stencils->weight + (ptrdiff_t)(i / MFQ_LANES) * stencils->nodes;
        for (int j = 0; j < stencils->nodes; j++) {
            const int entry = stencils->given_place[j * MFQ_LANES + i % MFQ_LANES];
            for (int k = 0; k < width; k++)
                terms[entry * width + k] += factor[i][k] * weight[j][i % MFQ_LANES];
        }
    }
}

static mfq_status sum_by_block(const task *work, int order, const double *rank_tolerance)
{
    const mfq_system *system = work->system;
    const mfq_stencils largest = {.dim = system->dim,
                                  .order = order,
                                  .nodes = system->max_sites,
                                  .functionals = POINTS_IN_LANE};
    const mfq_scratch room = mfq_scratch_create(1, mfq_stencils_bytes(&largest));
    if (!room.memory)
        return mfq_out_of_memory("summing the boundary terms");
#pragma omp parallel for schedule(dynamic, 16)
    for (int64_t b = 0; b < system->blocks; b++) {
        const int64_t end = work->start[b + 1];
        for (int64_t first = work->start[b]; first < end; first += POINTS_IN_LANE * MFQ_LANES) {
            mfq_stencils stencils = largest;
            stencils.nodes = mfq_system_block(system, b).sites;
            stencils.rank_tolerance = rank_tolerance[b];
            mfq_stencils_place(&stencils, mfq_my_scratch(room));
            add_points(work, b, work->points + first,
                       (int)mfq_min(end - first, POINTS_IN_LANE * MFQ_LANES), &stencils);
        }
    }
    mfq_free(room.memory);
    return MFQ_OK;
}

mfq_status mfq_mfd_known_terms(const mfq_request *request, const mfq_mfd_sites *sites, int order,
                               const double *rank_tolerance, mfq_system *system)
{
    const int width = system->width;
    const int64_t entries = system->entry_start[system->blocks];
    const task work = {.request = request,
                       .sites = sites,
                       .system = system,
                       .points = mfq_alloc(request->identity.known.count, sizeof(mfq_keyed)),
                       .start = mfq_calloc(system->blocks + 1, sizeof(int64_t)),
                       .terms = mfq_calloc(entries * width, sizeof(double))};
    system->rhs = mfq_calloc(mfq_system_equations(system), sizeof *system->rhs);
    mfq_status status = work.points && work.start && work.terms && system->rhs
                            ? group_points(&work)
                            : mfq_out_of_memory("summing the boundary terms");
    if (!status)
        status = sum_by_block(&work, order, rank_tolerance);
    for (int64_t e = 0; e < entries && !status; e++)
        for (int k = 0; k < width; k++)
            system->rhs[(int64_t)system->entry[e].site * width + k] += work.terms[e * width + k];
    MFQ_FREE_ALL(work.points, work.start, work.terms);
    return status;
}
