#include "mesh/smooth/smoothing.h"

#include "base/fail.h"
#include "base/sort.h"
#include "mesh/smooth/features.h"
#include "mesh/smooth/tuning.h"

static mfq_fitted normal_of(const mfq_fans *fans, const mfq_fit_cover *cover, int64_t fan)
{
    const int32_t fit = mfq_fit_of_fan(fans, fan, cover);
    if (fit == MFQ_ON_PLANE)
        return (mfq_fitted){fans->fan[fan].pole, 0};
    const mfq_fitted fitted = fit == MFQ_UNSETTLED
                                  ? (mfq_fitted){.error = INFINITY}
                                  : mfq_normal_in_fit(cover->fits.items + fit, fans->fan + fan);
    return isfinite(fitted.error) ? fitted : mfq_normal_of_fan(fans, fan);
}

/* `order` has the fans by their vertices, and then from the best normal down. One that gives way to
 * a better one is off by as much, if it was right after all. */
static void list_nodes(const mfq_fans *fans, mfq_fitted *fitted, const mfq_keyed *order,
                       mfq_smoothing *smoothing)
{
    for (int64_t i = 0, first = 0; i < fans->count; i++) {
        const int64_t fan = order[i].item;
        const mfq_fitted own = fitted[fan];
        first = i > 0 && order[i].key >> 8 == order[i - 1].key >> 8 ? first : smoothing->nodes;
        int64_t node = first;
        while (node < smoothing->nodes &&
               point_distance(own.normal, smoothing->normal[node]) >
                   fmin(faintest_crease + 2 * error_safety * own.error, widest_tangent))
            node++;
        if (node == smoothing->nodes)
            smoothing->normal[smoothing->nodes++] = own.normal;
        fitted[fan].error = fmax(own.error, point_distance(own.normal, smoothing->normal[node]));
        for (int64_t k = fans->start[fan]; k < fans->start[fan + 1]; k++)
            smoothing->node_of[fans->corner[k]] = (int32_t)node;
    }
}

static mfq_status make_nodes(const mfq_fans *fans, mfq_smoothing *smoothing)
{
    const mfq_surface_mesh *surface = fans->surface;
    mfq_fitted *fitted = mfq_alloc(fans->count, sizeof *fitted);
    mfq_keyed *order = mfq_alloc(fans->count, sizeof *order);
    smoothing->normal = mfq_alloc(fans->count, sizeof *smoothing->normal);
    smoothing->node_of = mfq_calloc(4 * surface->subfaces.count, sizeof *smoothing->node_of);
    smoothing->uncertainty = mfq_alloc(surface->subfaces.count, sizeof *smoothing->uncertainty);
    mfq_status status = MFQ_OK;
    if (fitted && order && smoothing->normal && smoothing->node_of && smoothing->uncertainty) {
#pragma omp parallel for schedule(dynamic, 64)
        for (int64_t s = 0; s < fans->count; s++) {
            const uint64_t vertex = (uint64_t)mfq_vertex_of(surface, fans->corner[fans->start[s]]);
            fitted[s] = normal_of(fans, &smoothing->cover, s);
            order[s] = (mfq_keyed){vertex << 8 | mfq_key_of_size(fitted[s].error) >> 23, s};
        }
        status = mfq_sort(fans->count, order);
    } else {
        status = mfq_out_of_memory("fitting the normals");
    }
    if (!status) {
        list_nodes(fans, fitted, order, smoothing);
        status = mfq_find_uncertainty(fans, fitted, smoothing->uncertainty);
    }
    MFQ_FREE_ALL(fitted, order);
    return status;
}

mfq_status mfq_smooth_subfaces(const mfq_surface_mesh *surface, mfq_smoothing *smoothing)
{
    mfq_fans fans = {0};
    mfq_status status = mfq_fans_create(surface, &fans);
    if (!status)
        status = mfq_cover_create(surface, &smoothing->cover);
    if (!status)
        status = mfq_find_ends_of_planes(&fans, &smoothing->cover);
    if (!status)
        status = mfq_extend_cover(&fans, &smoothing->cover);
    const int64_t before = fans.count;
    if (!status)
        status = mfq_find_ends_of_quadrics(&fans, &smoothing->cover);
    if (!status && fans.count > before)
        status = mfq_extend_cover(&fans, &smoothing->cover);
    if (!status)
        status = make_nodes(&fans, smoothing);
    mfq_fans_free(&fans);
    return status;
}

void mfq_smoothing_free(mfq_smoothing *smoothing)
{
    MFQ_FREE_ALL(smoothing->normal, smoothing->node_of, smoothing->uncertainty);
    mfq_cover_free(&smoothing->cover);
    *smoothing = (mfq_smoothing){0};
}
