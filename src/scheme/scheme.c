#include "scheme/scheme.h"

#include "base/fail.h"
#include "base/memory.h"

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

static void place_blocks(const mfq_request *request, const mfq_keyed *sorted, mfq_system *system)
{
    const mfq_cloud *cloud = request->survey->cloud;
#pragma omp parallel for schedule(static)
    for (int64_t b = 0; b < system->blocks; b++) {
        double *centre = system->centre + b * cloud->dim;
        for (int64_t c = system->column_start[b]; c < system->column_start[b + 1]; c++) {
            system->unknown[c] = sorted[c].item;
            for (int k = 0; k < cloud->dim; k++)
                centre[k] += mfq_term_position(cloud, &request->identity, sorted[c].item)[k];
        }
        for (int k = 0; k < cloud->dim; k++)
            centre[k] /= (double)(system->column_start[b + 1] - system->column_start[b]);
    }
}

mfq_status mfq_group_terms(const mfq_request *request, int64_t count, mfq_keyed *keyed,
                           int max_columns, mfq_system **out)
{
    const mfq_cloud *cloud = request->survey->cloud;
    const mfq_status status = mfq_sort(count, keyed);
    if (status)
        return status;

    const int64_t blocks = cut_into_blocks(count, keyed, max_columns, NULL);
    mfq_system *system = mfq_alloc(1, sizeof *system);
    if (system)
        *system = (mfq_system){.dim = cloud->dim,
                               .width = request->identity.width,
                               .unknowns = count,
                               .blocks = blocks,
                               .column_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                               .unknown = mfq_alloc(count, sizeof(int64_t)),
                               .entry_start = mfq_calloc(blocks + 1, sizeof(int64_t)),
                               .centre = mfq_calloc(blocks * cloud->dim, sizeof(double))};
    if (!system || !system->column_start || !system->unknown || !system->entry_start ||
        !system->centre) {
        mfq_system_destroy(system);
        return mfq_out_of_memory("grouping the nodes");
    }
    cut_into_blocks(count, keyed, max_columns, system->column_start + 1);
    place_blocks(request, keyed, system);
    *out = system;
    return MFQ_OK;
}
