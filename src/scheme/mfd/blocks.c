#include "scheme/mfd/blocks.h"

#include "base/dense.h"
#include "base/fail.h"
#include "base/threads.h"
#include "scheme/mfd/stencil.h"
#include "scheme/tuning.h"
#include "survey/gaps.h"
#include "survey/graph/graph.h"

#include <string.h>

enum {
    WINDOW = 32, /* blocks that are sorted by width together, and so stay near in space */
    WINDOWS_PER_REPORT = 64
};

/* One thread's batch of blocks, a block in each lane. */
typedef struct batch {
    const mfq_request *request;
    const mfq_mfd_sites *sites;
    mfq_system *system;
    mfq_stencils stencils;
    int64_t *found; /* each lane's sites */
    double *distance2;
    bool is_thin[MFQ_LANES];
} batch;

typedef struct viewpoint {
    const batch *work;
    int64_t eye;
    double least_spacing;
    bool is_blind;
} viewpoint;

static bool suits(void *context, int64_t site, double unused)
{
    (void)unused;
    const viewpoint *from = context;
    const mfq_survey *survey = from->work->request->survey;
    const int64_t point = from->work->sites->point[site];
    return survey->spacing[point] >= from->least_spacing &&
           (from->is_blind || !survey->gaps ||
            (!mfq_is_turned_away(survey, from->eye, point) && mfq_sees(survey, from->eye, point)));
}

/* A block's stencil: the nearest sites, but none across a gap, and none where the nodes are much
 * finer than its own. If those are too few, it gives up the second and then the first. */
static void find_stencil(const batch *work, int64_t index, int64_t *found)
{
    const mfq_survey *survey = work->request->survey;
    const mfq_block block = mfq_system_block(work->system, index);
    const double *centre = work->system->centre + index * survey->dim;
    viewpoint from = {work, survey->cloud->point_of[block.unknown[0]], 0, false};
    for (int c = 0; c < block.columns && work->sites->is_own; c++)
        from.least_spacing += finest_share *
                              survey->spacing[survey->cloud->point_of[block.unknown[c]]] /
                              block.columns;
    const int size = work->stencils.nodes;
    for (int tries = 0; mfq_kdtree_nearest_if(work->sites->tree, centre, INFINITY, suits, &from,
                                              size, found, work->distance2) < size;
         tries++) {
        from.is_blind = from.least_spacing == 0;
        from.least_spacing = tries < 3 ? from.least_spacing / 1.5 : 0;
    }
}

static bool is_at_tip(void *context, int64_t face, double unused)
{
    (void)unused;
    return mfq_is_at_tip(((const batch *)context)->request->survey->tiles + face);
}

/* In spacings: of the thinnest wall that holds one of a block's unknowns. */
static double thickness_at(const mfq_survey *survey, mfq_block block)
{
    double thickness = INFINITY;
    for (int c = 0; c < block.columns && survey->thickness; c++) {
        const int64_t point = survey->cloud->point_of[block.unknown[c]];
        thickness = fmin(thickness, survey->thickness[point] / survey->spacing[point]);
    }
    return thickness;
}

static bool is_graded(const batch *work, const int64_t *found)
{
    const int count = work->stencils.nodes;
    double mean = 0;
    double square = 0;
    for (int j = 0; j < count; j++) {
        const double spacing = work->request->survey->spacing[work->sites->point[found[j]]];
        mean += spacing / count;
        square += spacing * spacing / count;
    }
    return square - mean * mean > mfq_power(graded_scatter * mean, 2);
}

/* A kernel of high order swings between sites that are uneven, or that lie round a crack's tip. */
static void classify(batch *work, int64_t index, int lane, const int64_t *found)
{
    const mfq_survey *survey = work->request->survey;
    const double *centre = work->system->centre + index * survey->dim;
    const double radius = sqrt(work->distance2[work->stencils.nodes - 1]);
    const double thickness = thickness_at(survey, mfq_system_block(work->system, index));
    work->is_thin[lane] = work->sites->is_own && isfinite(thickness);
    work->stencils.is_rough[lane] =
        work->sites->is_own && (thickness < thin_wall || is_graded(work, found) ||
                                (survey->gaps && mfq_kdtree_first(survey->cloud->face_tree, centre,
                                                                  radius, is_at_tip, work) >= 0));
}

/* Loads a block into a lane, moved to its centre and scaled to the unit ball. */
static void load(batch *work, int64_t index, int lane)
{
    const mfq_cloud *cloud = work->request->survey->cloud;
    const int dim = cloud->dim;
    const int width = work->system->width;
    const double *centre = work->system->centre + index * dim;
    int64_t *found = work->found + (ptrdiff_t)lane * work->stencils.nodes;
    find_stencil(work, index, found);
    classify(work, index, lane, found);

    mfq_stencil_row *row = work->stencils.row;
    const double *farthest = work->sites->position + found[work->stencils.nodes - 1] * dim;
    const double scale = 1 / mfq_distance(dim, farthest, centre);
    for (int j = 0; j < work->stencils.nodes; j++, row++)
        for (int k = 0; k < dim; k++)
            row->x[k][lane] = scale * (work->sites->position[found[j] * dim + k] - centre[k]);

    const mfq_block block = mfq_system_block(work->system, index);
    for (int c = 0; c < block.columns; c++) {
        mfq_functional functionals[MFQ_MAX_DIM];
        mfq_describe(work->request->survey, &work->request->identity, work->request->size,
                     block.unknown[c], functionals);
        for (int f = 0; f < width; f++, row++) {
            row->value[lane] = functionals[f].value;
            row->laplacian[lane] = scale * scale * functionals[f].laplacian;
            for (int k = 0; k < dim; k++) {
                row->x[k][lane] = scale * (mfq_position(cloud, block.unknown[c])[k] - centre[k]);
                row->gradient[k][lane] = scale * functionals[f].gradient[k];
            }
        }
    }
}

/* Turns a lane to the principal axes of its nodes, the thinnest last. The polynomials that it must
 * give up are then the powers of that one. */
static void turn_to_axes(mfq_stencils *stencils, int lane)
{
    const int dim = stencils->dim;
    double *points = (double *)stencils->work; /* which is free until they are solved */
    for (int j = 0; j < stencils->nodes; j++)
        for (int k = 0; k < dim; k++)
            points[j * dim + k] = stencils->row[j].x[k][lane];
    double axes[MFQ_MAX_DIM * MFQ_MAX_DIM], spread2[MFQ_MAX_DIM];
    mfq_principal_axes(dim, stencils->nodes, points, dim, axes, spread2);

    for (mfq_stencil_row *row = stencils->row;
         row < stencils->row + stencils->nodes + stencils->functionals; row++) {
        const mfq_stencil_row old = *row;
        for (int k = 0; k < dim; k++) {
            row->x[k][lane] = row->gradient[k][lane] = 0;
            for (int l = 0; l < dim; l++) {
                row->x[k][lane] += axes[k * dim + l] * old.x[l][lane];
                row->gradient[k][lane] += axes[k * dim + l] * old.gradient[l][lane];
            }
        }
    }
}

/* What a functional gives on a wave of unit height that the stencil just resolves. */
static double functional_size(const mfq_stencils *stencils, int f, int lane)
{
    const mfq_stencil_row *row = stencils->row + stencils->nodes + f;
    const double wave_number = stencils->order;
    double size = fabs(row->value[lane]) + wave_number * wave_number * fabs(row->laplacian[lane]);
    for (int k = 0; k < stencils->dim; k++)
        size += wave_number * fabs(row->gradient[k][lane]);
    return size;
}

/* Stores a lane's weights in its block, and tells whether they are sound. */
static bool store(const batch *work, int64_t index, int lane)
{
    const mfq_stencils *stencils = &work->stencils;
    mfq_system *system = work->system;
    const int64_t *found = work->found + (ptrdiff_t)lane * work->stencils.nodes;
    mfq_entry *entry = system->entry + system->entry_start[index];
    for (int j = 0; j < stencils->nodes; j++)
        entry[j] = (mfq_entry){(int32_t)found[stencils->given_place[j * MFQ_LANES + lane]], 0};

    const int columns = mfq_system_block(system, index).columns;
    double *values = system->values + system->value_start[index];
    double size = 0;
    double sum = 0;
    for (int c = 0; c < columns; c++)
        for (int k = 0; k < system->width; k++) {
            const int f = c * system->width + k;
            const mfq_lanes *weight = stencils->weight + (ptrdiff_t)f * stencils->nodes;
            size += functional_size(stencils, f, lane);
            for (int j = 0; j < stencils->nodes; j++) {
                values[(j * system->width + k) * columns + c] = weight[j][lane];
                sum += fabs(weight[j][lane]);
            }
        }
    return (work->is_thin[lane] ||
            stencils->defect[lane] <=
                (stencils->is_rough[lane] > 0 ? largest_rough_defect : largest_defect) * size) &&
           sum <= stable_sum * mfq_power(stable_sum_growth, stencils->order - 2) * size;
}

/* The blocks come widest first. A lane without a block repeats the last one. */
static void compute_batch(batch *work, const int64_t *blocks, int count, bool *pending)
{
    mfq_stencils *stencils = &work->stencils;
    stencils->functionals = mfq_system_block(work->system, blocks[0]).columns * work->system->width;
    memset(stencils->row + stencils->nodes, 0,
           (size_t)stencils->functionals * sizeof *stencils->row);
    for (int lane = 0; lane < MFQ_LANES; lane++) {
        load(work, blocks[mfq_min(lane, count - 1)], lane);
        if (work->is_thin[lane])
            turn_to_axes(stencils, lane);
    }
    mfq_stencils_solve(stencils);
    for (int lane = 0; lane < count; lane++)
        pending[blocks[lane]] = !store(work, blocks[lane], lane);
}

/* Lanes with equally many functionals waste no work, so blocks of one width go together. */
static void compute_window(batch *work, int64_t first, bool *pending)
{
    const int64_t end = mfq_min(first + WINDOW, work->system->blocks);
    int64_t blocks[WINDOW];
    int count = 0;
    for (int columns = work->system->max_columns; columns > 0; columns--)
        for (int64_t b = first; b < end; b++)
            if (pending[b] && mfq_system_block(work->system, b).columns == columns)
                blocks[count++] = b;
    for (int i = 0; i < count; i += MFQ_LANES)
        compute_batch(work, blocks + i, (int)mfq_min(MFQ_LANES, count - i), pending);
}

mfq_status mfq_mfd_compute_blocks(const mfq_request *request, const mfq_mfd_sites *sites,
                                  int stencil_size, double rank_tolerance, bool *pending,
                                  mfq_job *job, mfq_system *system)
{
    mfq_system_measure(system);
    const batch pattern = {.request = request,
                           .sites = sites,
                           .system = system,
                           .stencils = {.dim = system->dim,
                                        .order = request->order,
                                        .with_laplacian = request->identity.derivatives > 1,
                                        .nodes = stencil_size,
                                        .functionals = system->max_columns * system->width,
                                        .rank_tolerance = rank_tolerance}};
    const mfq_scratch room = mfq_scratch_create(1, mfq_stencils_bytes(&pattern.stencils));
    const mfq_scratch found = mfq_scratch_create(stencil_size, MFQ_LANES * sizeof(int64_t));
    const mfq_scratch distance2 = mfq_scratch_create(stencil_size, sizeof(double));
    mfq_status status = room.memory && found.memory && distance2.memory
                            ? mfq_job_advance(job, MFQ_PHASE_SCHEME, 0)
                            : mfq_out_of_memory("computing the stencils");

    const int64_t stage = (int64_t)WINDOW * WINDOWS_PER_REPORT * omp_get_max_threads();
    for (int64_t start = 0; start < system->blocks && !status; start += stage) {
#pragma omp parallel for schedule(dynamic)
        for (int64_t first = start; first < mfq_min(start + stage, system->blocks);
             first += WINDOW) {
            batch work = pattern;
            mfq_stencils_place(&work.stencils, mfq_my_scratch(room));
            work.found = mfq_my_scratch(found);
            work.distance2 = mfq_my_scratch(distance2);
            compute_window(&work, first, pending);
        }
        status = mfq_job_advance(job, MFQ_PHASE_SCHEME,
                                 fmin(1, (double)(start + stage) / (double)system->blocks));
    }
    MFQ_FREE_ALL(room.memory, found.memory, distance2.memory);
    return status;
}
