#include "mesh/smooth/features.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "shape/mend/tuning.h"

#include <stdatomic.h>

enum { FURTHER_RINGS = 2, ROUNDS = 16, PARALLEL_SEEDS = 2000 };

/* The least misfit of any fit on each subface, and on the two subfaces at each side, as shares of
 * the mesh's size. */
typedef struct ratings {
    mfq_fans *fans;
    const mfq_fit_cover *cover;
    double unit;
    float floor;
    _Atomic float *on_subface, *across;
} ratings;

static void lower(_Atomic float *least, double misfit)
{
    float seen = atomic_load_explicit(least, memory_order_relaxed);
    while ((float)misfit < seen && !atomic_compare_exchange_weak(least, &seen, (float)misfit))
        ;
}

static void set(_Atomic float *rating, double misfit)
{
    atomic_store_explicit(rating, (float)misfit, memory_order_relaxed);
}

static bool is_open(const ratings *r, int64_t side)
{
    const int32_t *fit_of = r->cover->fit_of;
    return fit_of[side] == MFQ_UNSETTLED &&
           fit_of[mfq_end_of(r->fans->surface, side)] == MFQ_UNSETTLED;
}

/* What a plane through one of a side's subfaces misses the other by. */
static double miss_at(const ratings *r, int64_t side)
{
    const mfq_surface_mesh *surface = r->fans->surface;
    const double ours = mfq_depth_behind(surface, side),
                 theirs = mfq_depth_behind(surface, surface->mate[side]);
    const double miss = mfq_turn_at(surface, side) * (ours < theirs ? ours : theirs) / r->unit;
    return miss > r->floor ? miss : r->floor;
}

static mfq_status set_features(const ratings *r, double contrast)
{
    mfq_fans *fans = r->fans;
    bool has_new = false;
    for (int64_t side = 0; side < 4 * fans->surface->subfaces.count; side++) {
        const int32_t twin = fans->twin[side];
        if (twin < side || !is_open(r, side))
            continue;
        const float ours = r->on_subface[side / 4], theirs = r->on_subface[twin / 4];
        const double most = contrast * (ours < theirs ? ours : theirs);
        if (r->across[side] > most && miss_at(r, side) > most) {
            fans->twin[side] = fans->twin[twin] = -1;
            has_new = true;
        }
    }
    return has_new ? mfq_fans_update(fans) : MFQ_OK;
}

/* No misfit counts as less than a share of the size. */
static mfq_status start_ratings(mfq_fans *fans, const mfq_fit_cover *cover, double least,
                                ratings *r)
{
    const mfq_surface_mesh *surface = fans->surface;
    const int64_t subfaces = surface->subfaces.count;
    const double unit = bounds_diameter(&surface->bounds);
    _Atomic float *room = mfq_alloc(5 * subfaces, sizeof *room);
    if (!room)
        return mfq_out_of_memory("finding the creases");
    *r = (ratings){fans, cover,
                   unit, (float)(mfq_tolerance(&surface->bounds, least) / unit),
                   room, room + subfaces};
    for (int64_t i = 0; i < 5 * subfaces; i++)
        atomic_init(room + i, INFINITY);
    return MFQ_OK;
}

static float across_side(const ratings *r, int64_t side)
{
    return r->across[mfq_min(side, r->fans->twin[side])];
}

/* A row of subfaces beside a feature edge may be flat on a cylinder too, unless it is the whole
 * face. */
static void try_plane(const ratings *r, int64_t seed)
{
    const mfq_fans *fans = r->fans;
    const int64_t *first = fans->corner + fans->start[seed];
    const int64_t *end = fans->corner + fans->start[seed + 1];
    bool is_strip = true;
    float worst = r->floor;
    int points = 2;
    for (const int64_t *corner = first; corner < end; corner++) {
        const int corners = fans->surface->subfaces.items[*corner / 4].corners;
        for (int c = 0; c < corners && fans->fan[seed].on_feature; c++)
            is_strip &= fans->fan[fans->of_corner[*corner / 4 * 4 + c]].on_feature;
        if (fans->twin[*corner] >= 0 && across_side(r, *corner) > worst)
            worst = across_side(r, *corner);
        points += corners - 2;
    }
    if (!fans->fan[seed].on_feature || (is_strip && points > 4))
        for (const int64_t *corner = first; corner < end; corner++)
            lower(r->on_subface + *corner / 4, worst);
}

/* A plane goes on over the subfaces that it does not miss by more. */
static void extend_planes(const ratings *r, float *next)
{
    const int64_t subfaces = r->fans->surface->subfaces.count;
#pragma omp for schedule(static)
    for (int64_t p = 0; p < subfaces; p++) {
        next[p] = r->on_subface[p];
        for (int64_t side = 4 * p; side < 4 * p + 4; side++) {
            if (r->fans->twin[side] < 0)
                continue;
            const float beyond = r->on_subface[r->fans->twin[side] / 4], own = across_side(r, side);
            const float worse = beyond > own ? beyond : own;
            next[p] = worse < next[p] ? worse : next[p];
        }
    }
#pragma omp for schedule(static)
    for (int64_t p = 0; p < subfaces; p++)
        set(r->on_subface + p, next[p]);
}

static void settle_planes(const ratings *r, mfq_fit_cover *cover)
{
    const mfq_fans *fans = r->fans;
    for (int64_t s = 0; s < fans->count; s++) {
        bool is_flat = true;
        for (int64_t i = fans->start[s]; i < fans->start[s + 1]; i++)
            is_flat &= r->on_subface[fans->corner[i] / 4] <= r->floor;
        if (is_flat)
            mfq_settle_fan(fans, s, MFQ_ON_PLANE, cover);
    }
}

mfq_status mfq_find_ends_of_planes(mfq_fans *fans, mfq_fit_cover *cover)
{
    const int64_t subfaces = fans->surface->subfaces.count;
    ratings r = {0};
    float *next = mfq_alloc(subfaces, sizeof *next);
    mfq_status status = next ? start_ratings(fans, cover, long_rounding, &r)
                             : mfq_out_of_memory("finding the creases");
    if (!status) {
#pragma omp parallel if (subfaces > PARALLEL_SEEDS)
        {
#pragma omp for schedule(static)
            for (int64_t side = 0; side < 4 * subfaces; side++)
                if (fans->twin[side] > side)
                    set(r.across + side, miss_at(&r, side));
#pragma omp for schedule(static)
            for (int64_t seed = 0; seed < fans->count; seed++)
                try_plane(&r, seed);
            for (int ring = 0; ring < 2 * FURTHER_RINGS; ring++)
                extend_planes(&r, next);
        }
        status = set_features(&r, plane_contrast);
    }
    if (!status)
        settle_planes(&r, cover);
    MFQ_FREE_ALL(next, (void *)r.on_subface);
    return status;
}

/* A fit, with the misfit at each fan of its rings. */
typedef struct trial {
    mfq_rings rings;
    mfq_height_fit fit;
    double misfit[MFQ_MOST_FITTED];
    mfq_xyz normal[MFQ_MOST_FITTED];
} trial;

static double misfit_on(const trial *t, int64_t index)
{
    const mfq_fans *fans = t->rings.fans;
    const mfq_subface *subface = fans->surface->subfaces.items + index;
    double worst = 0;
    mfq_xyz normal = {{0}};
    for (int c = 0; c < subface->corners; c++) {
        const int place = mfq_place_in_rings(&t->rings, fans->of_corner[4 * index + c]);
        if (place < 0)
            return INFINITY;
        worst = t->misfit[place] > worst ? t->misfit[place] : worst;
        normal = point_step(normal, 1, t->normal[place]);
    }
    return point_dot(normal, subface->normal) > sheet_cosine * subface->corners ? worst : INFINITY;
}

static void rate_subface(const ratings *r, const trial *t, int64_t subface)
{
    const double own = misfit_on(t, subface);
    lower(r->on_subface + subface, own);
    for (int64_t side = 4 * subface; side < 4 * subface + 4; side++)
        if (r->fans->twin[side] > side && own < r->across[side])
            lower(r->across + side, fmax(own, misfit_on(t, r->fans->twin[side] / 4)));
}

/* Any five lines of an extruded mesh lie on a quadric, so the seed is a subface, with two rings. */
static void try_quadric(const ratings *r, int64_t seed)
{
    const mfq_fans *fans = r->fans;
    const mfq_subface *subface = fans->surface->subfaces.items + seed;
    const int wanted = subface->corners == 2 ? 8 : 24;
    trial t;
    mfq_rings_start(fans, subface->normal, &t.rings);
    for (int c = 0; c < subface->corners; c++)
        mfq_rings_add(&t.rings, fans->of_corner[4 * seed + c]);
    while (t.rings.count < wanted && mfq_rings_grow(&t.rings))
        ;
    mfq_fit_rings(&t.rings, t.rings.count, (mfq_height_form){2, 2, true}, &t.fit);
    if (t.fit.freedom < wanted / 4 || isinf(mfq_error_of_normal(&t.fit)))
        return;
    for (int ring = 0; ring < FURTHER_RINGS; ring++)
        mfq_rings_grow(&t.rings);
    const double least = fmax(r->floor, t.fit.residual / r->unit);
    for (int i = 0; i < t.rings.count; i++) {
        const mfq_xyz x = fans->fan[t.rings.fan[i]].at;
        const double misfit = fabs(mfq_height_over_fit(&t.fit, x, t.normal + i)) / r->unit;
        t.misfit[i] = misfit > least ? misfit : least;
    }
    for (const int32_t *s = t.rings.fan; s < t.rings.fan + t.rings.count; s++)
        for (int64_t i = fans->start[*s]; i < fans->start[*s + 1]; i++)
            if (fans->corner[i] % 4 == 0)
                rate_subface(r, &t, fans->corner[i] / 4);
}

/* A subface is a seed while a better fit could change the verdict on one of its sides. */
static bool is_seed(const ratings *r, int64_t subface)
{
    for (int64_t side = 4 * subface; side < 4 * subface + 4; side++)
        if (r->fans->twin[side] >= 0 && is_open(r, side) &&
            across_side(r, side) > fit_contrast * r->floor)
            return true;
    return false;
}

/* The seeds of each round are chosen before it, so no order of the threads shows. A mesher places
 * the vertices on an intersection less exactly than the others, so a miss that single precision
 * would hide ends no face. */
mfq_status mfq_find_ends_of_quadrics(mfq_fans *fans, const mfq_fit_cover *cover)
{
    const int64_t subfaces = fans->surface->subfaces.count;
    ratings r = {0};
    int32_t *seeds = mfq_alloc(subfaces / ROUNDS + 1, sizeof *seeds);
    mfq_status status = seeds ? start_ratings(fans, cover, sides_touch / fit_contrast, &r)
                              : mfq_out_of_memory("finding the creases");
    for (int round = 0; round < ROUNDS && !status; round++) {
        int64_t count = 0;
        for (int64_t subface = round * 7 % ROUNDS; subface < subfaces; subface += ROUNDS)
            if (is_seed(&r, subface))
                seeds[count++] = (int32_t)subface;
#pragma omp parallel for schedule(dynamic, 8) if (count * ROUNDS > PARALLEL_SEEDS)
        for (int64_t i = 0; i < count; i++)
            try_quadric(&r, seeds[i]);
    }
    if (!status)
        status = set_features(&r, fit_contrast);
    MFQ_FREE_ALL(seeds, (void *)r.on_subface);
    return status;
}
