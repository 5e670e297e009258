#include "mesh/smooth/cover.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"

enum { SERVED_RINGS = 2, PARALLEL_PATCHES = 64 };

mfq_status mfq_cover_create(const mfq_plating *plating, mfq_patch_cover *cover)
{
    const int64_t corners = 4 * plating->plates.count;
    *cover = (mfq_patch_cover){.patch_of = mfq_alloc(corners, sizeof *cover->patch_of)};
    for (int64_t corner = 0; corner < corners && cover->patch_of; corner++)
        cover->patch_of[corner] = MFQ_UNSETTLED;
    return cover->patch_of ? MFQ_OK : mfq_out_of_memory("fitting the boundary");
}

void mfq_cover_free(mfq_patch_cover *cover)
{
    MFQ_FREE_ALL(cover->patch_of, cover->fits.items);
    *cover = (mfq_patch_cover){0};
}

void mfq_settle_sector(const mfq_sectors *sectors, int64_t sector, int32_t patch,
                       mfq_patch_cover *cover)
{
    for (int64_t i = sectors->start[sector]; i < sectors->start[sector + 1]; i++)
        cover->patch_of[sectors->corner[i]] = patch;
}

static void start_rings(const mfq_sectors *sectors, int64_t seed, int count, mfq_rings *rings)
{
    mfq_rings_start(sectors, sectors->sector[seed].pole, rings);
    mfq_rings_add(rings, seed);
    for (int ring = 0; ring < count; ring++)
        mfq_rings_grow(rings);
}

static bool meets_border(const mfq_rings *rings)
{
    for (const int32_t *s = rings->sector; s < rings->sector + rings->count; s++)
        if (rings->sectors->sector[*s].has_border)
            return true;
    return false;
}

/* Seven lines of a grid lie on a patch of degree 6 whatever their shape, so it takes nine. */
static bool fit_widely(const mfq_sectors *sectors, int64_t seed, mfq_height_fit *patch)
{
    const int dim = sectors->plating->space, spare = dim == 2 ? 2 : 12;
    mfq_rings rings;
    start_rings(sectors, seed, 4, &rings);
    for (int ring = meets_border(&rings) ? 4 : 8; ring < 8; ring++)
        mfq_rings_grow(&rings);
    mfq_height_fit quadric;
    mfq_fit_rings(&rings, rings.count, (mfq_height_form){2, 2, true}, &quadric);
    *patch = quadric;
    const double error = mfq_error_of_normal(&quadric);
    if (quadric.freedom < spare || isinf(error) || error < same_place)
        return quadric.freedom >= spare && error < same_place;
    mfq_fit_rings(&rings, rings.count, (mfq_height_form){6, 6, false}, patch);
    const bool tells = patch->freedom >= spare && !isinf(mfq_error_of_normal(patch));
    if (tells && fit_contrast * patch->residual < quadric.residual)
        return true;
    /* If more terms gain little, both miss by the rounding of the file. */
    const bool is_noise =
        (!tells || quadric.residual < error_safety * patch->residual) &&
        quadric.residual < six_digits * bounds_diameter(&sectors->plating->bounds);
    *patch = quadric;
    return is_noise;
}

/* Each sector goes with the first seed near it. Returns the number of seeds. */
static int64_t choose_seeds(const mfq_sectors *sectors, const mfq_patch_cover *cover,
                            int32_t *seeds, int32_t *seed_of)
{
    int32_t count = 0;
    for (int64_t s = 0; s < sectors->count; s++)
        seed_of[s] = mfq_patch_of_sector(sectors, s, cover) == MFQ_UNSETTLED ? -1 : INT32_MAX;
    for (int64_t s = 0; s < sectors->count; s++) {
        if (seed_of[s] >= 0)
            continue;
        mfq_rings rings;
        start_rings(sectors, s, SERVED_RINGS, &rings);
        for (const int32_t *near = rings.sector; near < rings.sector + rings.count; near++)
            if (seed_of[*near] < 0 &&
                point_dot(sectors->sector[*near].pole, rings.pole) > sheet_cosine)
                seed_of[*near] = count;
        seeds[count++] = (int32_t)s;
    }
    return count;
}

mfq_status mfq_extend_cover(const mfq_sectors *sectors, mfq_patch_cover *cover)
{
    int32_t *seeds = mfq_alloc(2 * sectors->count, sizeof *seeds);
    const int64_t count = seeds ? choose_seeds(sectors, cover, seeds, seeds + sectors->count) : 0;
    if (!seeds || !mfq_list_reserve(cover->fits, count)) {
        mfq_free(seeds);
        return mfq_out_of_memory("fitting the boundary");
    }
#pragma omp parallel for schedule(dynamic, 8) if (count > PARALLEL_PATCHES)
    for (int64_t i = 0; i < count; i++)
        seeds[i] = fit_widely(sectors, seeds[i], cover->fits.items + cover->fits.count + i);
    const int32_t *seed_of = seeds + sectors->count, *has_fitted = seeds;
    for (int64_t s = 0; s < sectors->count; s++)
        if (seed_of[s] >= 0 && seed_of[s] < count && has_fitted[seed_of[s]])
            mfq_settle_sector(sectors, s, (int32_t)(cover->fits.count + seed_of[s]), cover);
    cover->fits.count += count;
    mfq_free(seeds);
    return MFQ_OK;
}
