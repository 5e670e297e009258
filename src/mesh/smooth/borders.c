#include "mesh/smooth/borders.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "shape/mend/tuning.h"

#include <stdatomic.h>

enum { FURTHER_RINGS = 2, ROUNDS = 16, PARALLEL_SEEDS = 2000 };

/* The least misfit of any patch on each plate, and on the two plates at each side, as shares of the
 * mesh's size. */
typedef struct ratings {
    mfq_sectors *sectors;
    const mfq_patch_cover *cover;
    double unit;
    float floor;
    _Atomic float *on_plate, *across;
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
    const int32_t *patch_of = r->cover->patch_of;
    return patch_of[side] == MFQ_UNSETTLED &&
           patch_of[mfq_end_of(r->sectors->plating, side)] == MFQ_UNSETTLED;
}

/* What a plane through one of a side's plates misses the other by. */
static double miss_at(const ratings *r, int64_t side)
{
    const mfq_plating *plating = r->sectors->plating;
    const double ours = mfq_depth_behind(plating, side),
                 theirs = mfq_depth_behind(plating, plating->mate[side]);
    const double miss = mfq_turn_at(plating, side) * (ours < theirs ? ours : theirs) / r->unit;
    return miss > r->floor ? miss : r->floor;
}

static mfq_status set_borders(const ratings *r, double contrast)
{
    mfq_sectors *sectors = r->sectors;
    bool has_new = false;
    for (int64_t side = 0; side < 4 * sectors->plating->plates.count; side++) {
        const int32_t twin = sectors->twin[side];
        if (twin < side || !is_open(r, side))
            continue;
        const float ours = r->on_plate[side / 4], theirs = r->on_plate[twin / 4];
        const double most = contrast * (ours < theirs ? ours : theirs);
        if (r->across[side] > most && miss_at(r, side) > most) {
            sectors->twin[side] = sectors->twin[twin] = -1;
            has_new = true;
        }
    }
    return has_new ? mfq_sectors_update(sectors) : MFQ_OK;
}

static mfq_status start_ratings(mfq_sectors *sectors, const mfq_patch_cover *cover, ratings *r)
{
    const mfq_plating *plating = sectors->plating;
    const int64_t plates = plating->plates.count;
    const double unit = bounds_diameter(&plating->bounds);
    _Atomic float *room = mfq_alloc(5 * plates, sizeof *room);
    if (!room)
        return mfq_out_of_memory("finding the creases");
    *r = (ratings){sectors, cover,
                   unit,    (float)(mfq_tolerance(&plating->bounds, long_rounding) / unit),
                   room,    room + plates};
    for (int64_t i = 0; i < 5 * plates; i++)
        atomic_init(room + i, INFINITY);
    return MFQ_OK;
}

static float across_side(const ratings *r, int64_t side)
{
    return r->across[mfq_min(side, r->sectors->twin[side])];
}

/* A row of plates beside a border may be flat on a cylinder too, unless it is the whole face. */
static void try_plane(const ratings *r, int64_t seed)
{
    const mfq_sectors *sectors = r->sectors;
    const int64_t *first = sectors->corner + sectors->start[seed];
    const int64_t *end = sectors->corner + sectors->start[seed + 1];
    bool is_strip = true;
    float worst = r->floor;
    int points = 2;
    for (const int64_t *corner = first; corner < end; corner++) {
        const int corners = sectors->plating->plates.items[*corner / 4].corners;
        for (int c = 0; c < corners && sectors->sector[seed].has_border; c++)
            is_strip &= sectors->sector[sectors->of_corner[*corner / 4 * 4 + c]].has_border;
        if (sectors->twin[*corner] >= 0 && across_side(r, *corner) > worst)
            worst = across_side(r, *corner);
        points += corners - 2;
    }
    if (!sectors->sector[seed].has_border || (is_strip && points > 4))
        for (const int64_t *corner = first; corner < end; corner++)
            lower(r->on_plate + *corner / 4, worst);
}

/* A plane goes on over the plates that it does not miss by more. */
static void extend_planes(const ratings *r, float *next)
{
    const int64_t plates = r->sectors->plating->plates.count;
#pragma omp for schedule(static)
    for (int64_t p = 0; p < plates; p++) {
        next[p] = r->on_plate[p];
        for (int64_t side = 4 * p; side < 4 * p + 4; side++) {
            if (r->sectors->twin[side] < 0)
                continue;
            const float beyond = r->on_plate[r->sectors->twin[side] / 4],
                        own = across_side(r, side);
            const float worse = beyond > own ? beyond : own;
            next[p] = worse < next[p] ? worse : next[p];
        }
    }
#pragma omp for schedule(static)
    for (int64_t p = 0; p < plates; p++)
        set(r->on_plate + p, next[p]);
}

static void settle_planes(const ratings *r, mfq_patch_cover *cover)
{
    const mfq_sectors *sectors = r->sectors;
    for (int64_t s = 0; s < sectors->count; s++) {
        bool is_flat = true;
        for (int64_t i = sectors->start[s]; i < sectors->start[s + 1]; i++)
            is_flat &= r->on_plate[sectors->corner[i] / 4] <= r->floor;
        if (is_flat)
            mfq_settle_sector(sectors, s, MFQ_ON_PLANE, cover);
    }
}

mfq_status mfq_find_ends_of_planes(mfq_sectors *sectors, mfq_patch_cover *cover)
{
    const int64_t plates = sectors->plating->plates.count;
    ratings r = {0};
    float *next = mfq_alloc(plates, sizeof *next);
    mfq_status status =
        next ? start_ratings(sectors, cover, &r) : mfq_out_of_memory("finding the creases");
    if (!status) {
#pragma omp parallel if (plates > PARALLEL_SEEDS)
        {
#pragma omp for schedule(static)
            for (int64_t side = 0; side < 4 * plates; side++)
                if (sectors->twin[side] > side)
                    set(r.across + side, miss_at(&r, side));
#pragma omp for schedule(static)
            for (int64_t seed = 0; seed < sectors->count; seed++)
                try_plane(&r, seed);
            for (int ring = 0; ring < 2 * FURTHER_RINGS; ring++)
                extend_planes(&r, next);
        }
        status = set_borders(&r, plane_contrast);
    }
    if (!status)
        settle_planes(&r, cover);
    MFQ_FREE_ALL(next, (void *)r.on_plate);
    return status;
}

/* A patch, with the misfit at each sector of its rings. */
typedef struct trial {
    mfq_rings rings;
    mfq_height_fit patch;
    double misfit[MFQ_MOST_FITTED];
    mfq_xyz normal[MFQ_MOST_FITTED];
} trial;

static double misfit_on(const trial *t, int64_t index)
{
    const mfq_sectors *sectors = t->rings.sectors;
    const mfq_plate *plate = sectors->plating->plates.items + index;
    double worst = 0;
    mfq_xyz normal = {{0}};
    for (int c = 0; c < plate->corners; c++) {
        const int place = mfq_place_in_rings(&t->rings, sectors->of_corner[4 * index + c]);
        if (place < 0)
            return INFINITY;
        worst = t->misfit[place] > worst ? t->misfit[place] : worst;
        normal = point_step(normal, 1, t->normal[place]);
    }
    return point_dot(normal, plate->normal) > sheet_cosine * plate->corners ? worst : INFINITY;
}

static void rate_plate(const ratings *r, const trial *t, int64_t plate)
{
    const double own = misfit_on(t, plate);
    lower(r->on_plate + plate, own);
    for (int64_t side = 4 * plate; side < 4 * plate + 4; side++)
        if (r->sectors->twin[side] > side && own < r->across[side])
            lower(r->across + side, fmax(own, misfit_on(t, r->sectors->twin[side] / 4)));
}

/* Any five lines of an extruded mesh lie on a quadric, so the seed is a plate, with two rings. */
static void try_quadric(const ratings *r, int64_t seed)
{
    const mfq_sectors *sectors = r->sectors;
    const mfq_plate *plate = sectors->plating->plates.items + seed;
    const int wanted = plate->corners == 2 ? 8 : 24;
    trial t;
    mfq_rings_start(sectors, plate->normal, &t.rings);
    for (int c = 0; c < plate->corners; c++)
        mfq_rings_add(&t.rings, sectors->of_corner[4 * seed + c]);
    while (t.rings.count < wanted && mfq_rings_grow(&t.rings))
        ;
    mfq_fit_rings(&t.rings, t.rings.count, (mfq_height_form){2, 2, true}, &t.patch);
    if (t.patch.freedom < wanted / 4 || isinf(mfq_error_of_normal(&t.patch)))
        return;
    for (int ring = 0; ring < FURTHER_RINGS; ring++)
        mfq_rings_grow(&t.rings);
    const double least = fmax(r->floor, t.patch.residual / r->unit);
    for (int i = 0; i < t.rings.count; i++) {
        const mfq_xyz x = sectors->sector[t.rings.sector[i]].at;
        const double misfit = fabs(mfq_height_over_fit(&t.patch, x, t.normal + i)) / r->unit;
        t.misfit[i] = misfit > least ? misfit : least;
    }
    for (const int32_t *s = t.rings.sector; s < t.rings.sector + t.rings.count; s++)
        for (int64_t i = sectors->start[*s]; i < sectors->start[*s + 1]; i++)
            if (sectors->corner[i] % 4 == 0)
                rate_plate(r, &t, sectors->corner[i] / 4);
}

/* A plate is a seed while a better fit could change the verdict on one of its sides. */
static bool is_seed(const ratings *r, int64_t plate)
{
    for (int64_t side = 4 * plate; side < 4 * plate + 4; side++)
        if (r->sectors->twin[side] >= 0 && is_open(r, side) &&
            across_side(r, side) > fit_contrast * r->floor)
            return true;
    return false;
}

/* The seeds of each round are chosen before it, so no order of the threads shows. */
mfq_status mfq_find_ends_of_quadrics(mfq_sectors *sectors, const mfq_patch_cover *cover)
{
    const int64_t plates = sectors->plating->plates.count;
    ratings r = {0};
    int32_t *seeds = mfq_alloc(plates / ROUNDS + 1, sizeof *seeds);
    mfq_status status =
        seeds ? start_ratings(sectors, cover, &r) : mfq_out_of_memory("finding the creases");
    for (int round = 0; round < ROUNDS && !status; round++) {
        int64_t count = 0;
        for (int64_t plate = round * 7 % ROUNDS; plate < plates; plate += ROUNDS)
            if (is_seed(&r, plate))
                seeds[count++] = (int32_t)plate;
#pragma omp parallel for schedule(dynamic, 8) if (count * ROUNDS > PARALLEL_SEEDS)
        for (int64_t i = 0; i < count; i++)
            try_quadric(&r, seeds[i]);
    }
    if (!status)
        status = set_borders(&r, fit_contrast);
    MFQ_FREE_ALL(seeds, (void *)r.on_plate);
    return status;
}
