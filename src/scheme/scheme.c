#include "scheme/scheme.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/spacing.h"

/* Returns the number of blocks, and writes where each ends if `end` is not NULL. */
static int64_t cut_into_blocks(int64_t count, const mfq_keyed *sorted, int max_columns,
                               int64_t *end)
{
    int64_t blocks = 0;
    for (int64_t first = 0, last = 0; first < count; first = last) {
        while (last < count && sorted[last].key == sorted[first].key)
            last++;
        const int64_t parts = (last - first + max_columns - 1) / max_columns;
        for (int64_t part = 1; part <= parts; part++, blocks++)
            if (end)
                end[blocks] = first + (last - first) * part / parts;
    }
    return blocks;
}

static void place_blocks(const mfq_cloud *cloud, const mfq_keyed *sorted, mfq_system *system)
{
#pragma omp parallel for schedule(static)
    for (int64_t b = 0; b < system->blocks; b++) {
        double *centre = system->centre + b * cloud->dim;
        for (int64_t c = system->column_start[b]; c < system->column_start[b + 1]; c++) {
            system->unknown[c] = sorted[c].item;
            for (int k = 0; k < cloud->dim; k++)
                centre[k] += mfq_position(cloud, sorted[c].item)[k];
        }
        for (int k = 0; k < cloud->dim; k++)
            centre[k] /= (double)(system->column_start[b + 1] - system->column_start[b]);
    }
}

mfq_status mfq_group_unknowns(const mfq_problem *problem, mfq_keyed *keyed, int max_columns,
                              mfq_system **out)
{
    const mfq_cloud *cloud = problem->cloud;
    const mfq_status status = mfq_sort(cloud->unknowns, keyed);
    if (status)
        return status;

    const int64_t blocks = cut_into_blocks(cloud->unknowns, keyed, max_columns, NULL);
    mfq_system *system = mfq_alloc(1, sizeof *system);
    if (system)
        *system = (mfq_system){.dim = cloud->dim,
                               .width = problem->identity.width,
                               .unknowns = cloud->unknowns,
                               .blocks = blocks,
                               .column_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                               .unknown = mfq_alloc(cloud->unknowns, sizeof(int64_t)),
                               .entry_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                               .centre = mfq_calloc(blocks * cloud->dim, sizeof(double))};
    if (!system || !system->column_start || !system->unknown || !system->entry_start ||
        !system->centre) {
        mfq_system_destroy(system);
        return mfq_out_of_memory("grouping the nodes");
    }
    cut_into_blocks(cloud->unknowns, keyed, max_columns, system->column_start + 1);
    place_blocks(cloud, keyed, system);
    *out = system;
    return MFQ_OK;
}

double mfq_useful_unknowns(const mfq_cloud *cloud)
{
    double useful = 0;
    if (cloud->is_surface) {
        for (int64_t face = 0; face < cloud->faces; face++)
            useful +=
                fmin(1, mfq_power(cloud->face_spacing[face] / cloud->spacing[cloud->point_of[face]],
                                  cloud->dim - 1));
        return useful + (double)(cloud->unknowns - cloud->faces);
    }
    for (int64_t i = cloud->boundary_count; i < cloud->count; i++)
        useful += cloud->cells[i].volume / mfq_power(cloud->spacing[i], cloud->dim);
    for (int64_t face = 0; face < cloud->faces; face++) {
        const int64_t point = cloud->point_of[face];
        const double h = cloud->spacing[point];
        /* The two sides of a wall without thickness count as one. */
        const double depth = fmin(1, 0.5 + cloud->thickness[point] / (4 * h));
        useful += depth * (1 + (cloud->y_of_point[point] >= 0)) *
                  mfq_power(cloud->face_spacing[face] / h, cloud->dim - 1);
    }
    return useful;
}

void mfq_move_into_cloud(const mfq_cloud *cloud, int64_t count, const double *positions,
                         double *points)
{
    const int dim = cloud->dim;
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            points[i * dim + k] = (positions[i * dim + k] - cloud->origin[k]) / cloud->unit;
}
