#include "mesh/smooth/smoothing.h"

#include "base/fail.h"
#include "base/sort.h"
#include "mesh/smooth/borders.h"
#include "mesh/smooth/tuning.h"

static mfq_fitted normal_of(const mfq_sectors *sectors, const mfq_patch_cover *cover,
                            int64_t sector)
{
    const int32_t patch = mfq_patch_of_sector(sectors, sector, cover);
    if (patch == MFQ_ON_PLANE)
        return (mfq_fitted){sectors->sector[sector].pole, 0};
    const mfq_fitted fitted = patch == MFQ_UNSETTLED ? (mfq_fitted){.error = INFINITY}
                                                     : mfq_normal_in_fit(cover->fits.items + patch,
                                                                         sectors->sector + sector);
    return isfinite(fitted.error) ? fitted : mfq_normal_of_sector(sectors, sector);
}

/* `order` has the sectors by their vertices, and then from the best normal down. One that gives way
 * to a better one is off by as much, if it was right after all. */
static void list_nodes(const mfq_sectors *sectors, mfq_fitted *fitted, const mfq_keyed *order,
                       mfq_smoothing *smoothing)
{
    for (int64_t i = 0, first = 0; i < sectors->count; i++) {
        const int64_t sector = order[i].item;
        const mfq_fitted own = fitted[sector];
        first = i > 0 && order[i].key >> 8 == order[i - 1].key >> 8 ? first : smoothing->nodes;
        int64_t node = first;
        while (node < smoothing->nodes &&
               point_distance(own.normal, smoothing->normal[node]) >
                   fmin(faintest_crease + 2 * error_safety * own.error, widest_tangent))
            node++;
        if (node == smoothing->nodes)
            smoothing->normal[smoothing->nodes++] = own.normal;
        fitted[sector].error = fmax(own.error, point_distance(own.normal, smoothing->normal[node]));
        for (int64_t k = sectors->start[sector]; k < sectors->start[sector + 1]; k++)
            smoothing->node_of[sectors->corner[k]] = (int32_t)node;
    }
}

static mfq_status make_nodes(const mfq_sectors *sectors, mfq_smoothing *smoothing)
{
    const mfq_plating *plating = sectors->plating;
    mfq_fitted *fitted = mfq_alloc(sectors->count, sizeof *fitted);
    mfq_keyed *order = mfq_alloc(sectors->count, sizeof *order);
    smoothing->normal = mfq_alloc(sectors->count, sizeof *smoothing->normal);
    smoothing->node_of = mfq_calloc(4 * plating->plates.count, sizeof *smoothing->node_of);
    smoothing->distrust = mfq_alloc(plating->plates.count, sizeof *smoothing->distrust);
    mfq_status status = MFQ_OK;
    if (fitted && order && smoothing->normal && smoothing->node_of && smoothing->distrust) {
#pragma omp parallel for schedule(dynamic, 64)
        for (int64_t s = 0; s < sectors->count; s++) {
            const uint64_t vertex =
                (uint64_t)mfq_vertex_of(plating, sectors->corner[sectors->start[s]]);
            fitted[s] = normal_of(sectors, &smoothing->cover, s);
            order[s] = (mfq_keyed){vertex << 8 | mfq_key_of_size(fitted[s].error) >> 23, s};
        }
        status = mfq_sort(sectors->count, order);
    } else {
        status = mfq_out_of_memory("fitting the normals");
    }
    if (!status) {
        list_nodes(sectors, fitted, order, smoothing);
        status = mfq_find_distrust(sectors, fitted, smoothing->distrust);
    }
    MFQ_FREE_ALL(fitted, order);
    return status;
}

mfq_status mfq_smooth_plates(const mfq_plating *plating, mfq_smoothing *smoothing)
{
    mfq_sectors sectors = {0};
    mfq_status status = mfq_sectors_create(plating, &sectors);
    if (!status)
        status = mfq_cover_create(plating, &smoothing->cover);
    if (!status)
        status = mfq_find_ends_of_planes(&sectors, &smoothing->cover);
    if (!status)
        status = mfq_extend_cover(&sectors, &smoothing->cover);
    const int64_t before = sectors.count;
    if (!status)
        status = mfq_find_ends_of_quadrics(&sectors, &smoothing->cover);
    if (!status && sectors.count > before)
        status = mfq_extend_cover(&sectors, &smoothing->cover);
    if (!status)
        status = make_nodes(&sectors, smoothing);
    mfq_sectors_free(&sectors);
    return status;
}

void mfq_smoothing_free(mfq_smoothing *smoothing)
{
    MFQ_FREE_ALL(smoothing->normal, smoothing->node_of, smoothing->distrust);
    mfq_cover_free(&smoothing->cover);
    *smoothing = (mfq_smoothing){0};
}
