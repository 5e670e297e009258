#include "mesh/smooth/cover.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"

enum { SERVED_RINGS = 2, PARALLEL_FITS = 64 };

mfq_status mfq_cover_create(const mfq_surface_mesh *surface, mfq_fit_cover *cover)
{
    const int64_t corners = 4 * surface->subfaces.count;
    *cover = (mfq_fit_cover){.fit_of = mfq_alloc(corners, sizeof *cover->fit_of)};
    for (int64_t corner = 0; corner < corners && cover->fit_of; corner++)
        cover->fit_of[corner] = MFQ_UNSETTLED;
    return cover->fit_of ? MFQ_OK : mfq_out_of_memory("fitting the boundary");
}

void mfq_cover_free(mfq_fit_cover *cover)
{
    MFQ_FREE_ALL(cover->fit_of, cover->fits.items);
    *cover = (mfq_fit_cover){0};
}

void mfq_settle_fan(const mfq_fans *fans, int64_t fan, int32_t fit, mfq_fit_cover *cover)
{
    for (int64_t i = fans->start[fan]; i < fans->start[fan + 1]; i++)
        cover->fit_of[fans->corner[i]] = fit;
}

static void start_rings(const mfq_fans *fans, int64_t seed, int count, mfq_rings *rings)
{
    mfq_rings_start(fans, fans->fan[seed].pole, rings);
    mfq_rings_add(rings, seed);
    for (int ring = 0; ring < count; ring++)
        mfq_rings_grow(rings);
}

static bool meets_feature(const mfq_rings *rings)
{
    for (const int32_t *s = rings->fan; s < rings->fan + rings->count; s++)
        if (rings->fans->fan[*s].on_feature)
            return true;
    return false;
}

/* Seven lines of a grid lie on a fit of degree 6 whatever their shape, so it takes nine. */
static bool fit_widely(const mfq_fans *fans, int64_t seed, mfq_height_fit *fit)
{
    const int dim = fans->surface->space, spare = dim == 2 ? 2 : 12;
    mfq_rings rings;
    start_rings(fans, seed, 4, &rings);
    for (int ring = meets_feature(&rings) ? 4 : 8; ring < 8; ring++)
        mfq_rings_grow(&rings);
    mfq_height_fit quadric;
    mfq_fit_rings(&rings, rings.count, (mfq_height_form){2, 2, true}, &quadric);
    *fit = quadric;
    const double error = mfq_error_of_normal(&quadric);
    if (quadric.freedom < spare || isinf(error) || error < same_place)
        return quadric.freedom >= spare && error < same_place;
    mfq_fit_rings(&rings, rings.count, (mfq_height_form){6, 6, false}, fit);
    const bool tells = fit->freedom >= spare && !isinf(mfq_error_of_normal(fit));
    if (tells && fit_contrast * fit->residual < quadric.residual)
        return true;
    /* If more terms gain little, both miss by the rounding of the file. */
    const bool is_noise = (!tells || quadric.residual < error_safety * fit->residual) &&
                          quadric.residual < six_digits * bounds_diameter(&fans->surface->bounds);
    *fit = quadric;
    return is_noise;
}

/* Each fan goes with the first seed near it. Returns the number of seeds. */
static int64_t choose_seeds(const mfq_fans *fans, const mfq_fit_cover *cover, int32_t *seeds,
                            int32_t *seed_of)
{
    int32_t count = 0;
    for (int64_t s = 0; s < fans->count; s++)
        seed_of[s] = mfq_fit_of_fan(fans, s, cover) == MFQ_UNSETTLED ? -1 : INT32_MAX;
    for (int64_t s = 0; s < fans->count; s++) {
        if (seed_of[s] >= 0)
            continue;
        mfq_rings rings;
        start_rings(fans, s, SERVED_RINGS, &rings);
        for (const int32_t *near = rings.fan; near < rings.fan + rings.count; near++)
            if (seed_of[*near] < 0 && point_dot(fans->fan[*near].pole, rings.pole) > sheet_cosine)
                seed_of[*near] = count;
        seeds[count++] = (int32_t)s;
    }
    return count;
}

mfq_status mfq_extend_cover(const mfq_fans *fans, mfq_fit_cover *cover)
{
    int32_t *seeds = mfq_alloc(2 * fans->count, sizeof *seeds);
    const int64_t count = seeds ? choose_seeds(fans, cover, seeds, seeds + fans->count) : 0;
    if (!seeds || !mfq_list_reserve(cover->fits, count)) {
        mfq_free(seeds);
        return mfq_out_of_memory("fitting the boundary");
    }
#pragma omp parallel for schedule(dynamic, 8) if (count > PARALLEL_FITS)
    for (int64_t i = 0; i < count; i++)
        seeds[i] = fit_widely(fans, seeds[i], cover->fits.items + cover->fits.count + i);
    const int32_t *seed_of = seeds + fans->count, *has_fitted = seeds;
    for (int64_t s = 0; s < fans->count; s++)
        if (seed_of[s] >= 0 && seed_of[s] < count && has_fitted[seed_of[s]])
            mfq_settle_fan(fans, s, (int32_t)(cover->fits.count + seed_of[s]), cover);
    cover->fits.count += count;
    mfq_free(seeds);
    return MFQ_OK;
}
