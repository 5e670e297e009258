#include "mesh/borders.h"

#include "base/fail.h"
#include "mesh/patch.h"
#include "mesh/tuning.h"
#include "shape/mend/tuning.h"

#include <stdatomic.h>

enum { FURTHER_RINGS = 2, PARALLEL_SEEDS = 2000 };

/* The least misfit of any patch on each plate, and on the two plates at each side. */
typedef struct ratings {
    mfq_sectors *sectors;
    double unit, floor;
    _Atomic float *on_plate, *across;
} ratings;

static void lower(_Atomic float *least, double misfit)
{
    float seen = atomic_load_explicit(least, memory_order_relaxed);
    while ((float)misfit < seen && !atomic_compare_exchange_weak(least, &seen, (float)misfit))
        ;
}

/* A patch, with the misfit at each sector of its rings. */
typedef struct trial {
    mfq_rings rings;
    mfq_patch patch;
    double misfit[MFQ_MOST_IN_RINGS];
    mfq_xyz normal[MFQ_MOST_IN_RINGS];
} trial;

static double misfit_on(const trial *t, int64_t index)
{
    const mfq_sectors *sectors = t->rings.sectors;
    const mfq_plate *plate = sectors->skin->plates.items + index;
    double worst = 0;
    mfq_xyz normal = {{0}};
    for (int c = 0; c < plate->corners; c++) {
        const int place = mfq_place_in_rings(&t->rings, sectors->of_corner[4 * index + c]);
        if (place < 0)
            return INFINITY;
        worst = fmax(worst, t->misfit[place]);
        normal = point_step(normal, 1, t->normal[place]);
    }
    return point_dot(normal, plate->normal) > leaning_cosine * plate->corners ? worst : INFINITY;
}

static void rate_plate(const ratings *r, const trial *t, int64_t plate)
{
    const double own = misfit_on(t, plate);
    lower(r->on_plate + plate, own);
    for (int64_t side = 4 * plate; side < 4 * plate + 4; side++)
        if (r->sectors->twin[side] > side && own < r->across[side])
            lower(r->across + side, fmax(own, misfit_on(t, r->sectors->twin[side] / 4)));
}

static void rate(const ratings *r, trial *t, mfq_patch_form form, int least_freedom)
{
    const mfq_sectors *sectors = r->sectors;
    mfq_fit_patch(&t->rings, t->rings.count, form, &t->patch);
    if (t->patch.freedom < least_freedom || isinf(t->patch.error))
        return;
    for (int ring = 0; ring < FURTHER_RINGS; ring++)
        mfq_rings_grow(&t->rings);
    for (int i = 0; i < t->rings.count; i++) {
        const mfq_xyz x = sectors->sector[t->rings.sector[i]].at;
        t->misfit[i] =
            fmax(r->floor, fmax(t->patch.residual, fabs(mfq_patch_misfit(&t->patch, x)))) / r->unit;
        t->normal[i] = mfq_patch_normal(&t->patch, x);
    }
    for (const int32_t *s = t->rings.sector; s < t->rings.sector + t->rings.count; s++)
        for (int64_t i = sectors->start[*s]; i < sectors->start[*s + 1]; i++)
            if (sectors->corner[i] % 4 == 0)
                rate_plate(r, t, sectors->corner[i] / 4);
}

/* A row of plates beside a border may be flat on a cylinder too, unless it is the whole face. */
static void try_plane(const ratings *r, int64_t seed)
{
    const mfq_sector *all = r->sectors->sector;
    trial t;
    mfq_rings_start(r->sectors, all[seed].pole, &t.rings);
    mfq_rings_add(&t.rings, seed);
    mfq_rings_grow(&t.rings);
    bool is_strip = true;
    for (int i = 0; i < t.rings.count; i++)
        is_strip &= all[t.rings.sector[i]].has_border;
    if (!all[seed].has_border || is_strip)
        rate(r, &t, (mfq_patch_form){1, 1, false}, r->sectors->skin->mesh.dim - 1);
}

/* Any five lines of an extruded mesh lie on a quadric, so the seed is a plate, with two rings. */
static void try_quadric(const ratings *r, int64_t seed)
{
    const mfq_plate *plate = r->sectors->skin->plates.items + seed;
    const int wanted = plate->corners == 2 ? 8 : 24;
    trial t;
    mfq_rings_start(r->sectors, plate->normal, &t.rings);
    for (int c = 0; c < plate->corners; c++)
        mfq_rings_add(&t.rings, r->sectors->of_corner[4 * seed + c]);
    while (t.rings.count < wanted && mfq_rings_grow(&t.rings))
        ;
    rate(r, &t, (mfq_patch_form){2, 2, true}, wanted / 4);
}

static mfq_status set_borders(const ratings *r, int64_t seeds,
                              void (*try_seed)(const ratings *, int64_t), double contrast)
{
    mfq_sectors *sectors = r->sectors;
    const int64_t plates = sectors->skin->plates.count;
    for (int64_t i = 0; i < 5 * plates; i++)
        atomic_init(r->on_plate + i, INFINITY);
#pragma omp parallel for schedule(dynamic, 64) if (seeds > PARALLEL_SEEDS)
    for (int64_t seed = 0; seed < seeds; seed++)
        try_seed(r, seed);
    for (int64_t side = 0; side < 4 * plates; side++) {
        const int32_t twin = sectors->twin[side];
        if (twin < side)
            continue;
        const float beside = fminf(r->on_plate[side / 4], r->on_plate[twin / 4]);
        const double turn = point_distance(sectors->skin->plates.items[side / 4].normal,
                                           sectors->skin->plates.items[twin / 4].normal);
        /* Where no patch reaches across, the turn tells what one would miss. */
        const double miss =
            turn *
            pow(sectors->skin->plates.items[side / 4].area, 1.0 / (sectors->skin->mesh.dim - 1)) /
            r->unit;
        if (fmin(r->across[side], miss) > contrast * beside)
            sectors->twin[side] = sectors->twin[twin] = -1;
    }
    return mfq_sectors_update(sectors);
}

mfq_status mfq_find_borders(mfq_sectors *sectors)
{
    const mfq_skin *skin = sectors->skin;
    const int64_t plates = skin->plates.count;
    _Atomic float *room = mfq_alloc(5 * plates, sizeof *room);
    if (!room)
        return mfq_out_of_memory("finding the creases");
    const ratings r = {sectors, bounds_diameter(&skin->bounds),
                       mfq_tolerance(&skin->bounds, cut_rounding), room, room + plates};
    mfq_status status = set_borders(&r, sectors->count, try_plane, plane_contrast);
    if (!status)
        status = set_borders(&r, plates, try_quadric, quadric_contrast);
    mfq_free((void *)room);
    return status;
}
