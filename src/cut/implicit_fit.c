#include "cut/implicit_fit.h"

#include "cut/tuning.h"
#include "geometry/tuning.h"

#include <string.h>

enum { NARROWINGS = 4 };

/* A height over a plane. Lengths are in radii. */
typedef struct side {
    int dim, degree;
    mfq_frame frame;
    double radius;
    mfq_poly height;
} side;

/* Overwrites the points with the height's slopes. */
static void find_levels(const side *s, int count, mfq_xyz *x, double *level)
{
    mfq_xyz u[MFQ_MOST_SURFELS];
    for (int i = 0; i < count; i++)
        u[i] = mfq_along_axes(&s->frame, point_minus(x[i], s->frame.origin));
    mfq_poly_at_all(&s->height, -1, count, u, level, x);
    for (int i = 0; i < count; i++)
        level[i] = s->radius * (u[i].x[2] - level[i]);
}

/* Of the listed surfels, or with NULL of all. */
static void find_misses(const side *s, const mfq_implicit_fit *fit, int count, const int *member,
                        double *level, double *miss)
{
    mfq_xyz slope[MFQ_MOST_SURFELS];
    for (int m = 0; m < count; m++)
        slope[m] = fit->surfel[member ? member[m] : m].at;
    find_levels(s, count, slope, level);
    for (int m = 0; m < count; m++) {
        const mfq_xyz normal = point_times(
            s->radius, mfq_along_axes(&s->frame, fit->surfel[member ? member[m] : m].normal));
        slope[m].x[2] = -1;
        const double turn =
            s->radius * slope_length * point_norm(point_step(normal, 1, point_unit(slope[m])));
        miss[m] = turn < fabs(level[m]) ? fabs(level[m]) : turn;
    }
}

/* Least squares on the listed surfels. Returns the worst miss. */
static double fit_height(mfq_implicit_fit *fit, int count, const int *member, double tolerance,
                         side *s)
{
    _Static_assert(MFQ_MOST_TERMS <= MFQ_MOST_HEIGHT_DEGREE + 1, "a side's degree is too high");
    const int n = s->degree + 1;
    mfq_surfel surfels[MFQ_MOST_SURFELS];
    for (int m = 0; m < count; m++)
        surfels[m] = fit->surfel[member[m]];
    double damping[MFQ_MOST_TERMS] = {0};
    for (int p = 2; p < n; p++)
        damping[p] = tolerance / (10 * s->radius * mfq_power(expected_decay, p));
    mfq_height_fit found;
    mfq_start_height_fit(s->dim, (mfq_height_form){s->degree, s->degree, false}, s->frame, &found);
    if (!mfq_fit_height_to_surfels(count, surfels, damping, fit->rows, &found))
        return INFINITY;
    memcpy(s->height.terms, (int[]){n, s->dim > 2 ? n : 1, 1}, sizeof s->height.terms);
    memset(s->height.c, 0, (size_t)(n * n) * sizeof *s->height.c);
    for (int t = 0; t < found.terms; t++)
        s->height.c[found.power[t][1] * n + found.power[t][0]] = found.coefficient[t];
    double worst = 0, level[MFQ_MOST_SURFELS], miss[MFQ_MOST_SURFELS];
    find_misses(s, fit, count, member, level, miss);
    for (int m = 0; m < count; m++)
        worst = miss[m] <= worst ? worst : miss[m];
    return worst;
}

/* The free surfels that may lie on one smooth side with the seed. A chord of such a side is at
 * right angles to the mean of the normals at its ends, to second order. */
static int gather(const mfq_implicit_fit *fit, mfq_surfel seed, double turn, double tolerance,
                  int *member)
{
    int count = 0;
    for (int i = 0; i < fit->count; i++) {
        const mfq_surfel surfel = fit->surfel[i];
        const mfq_xyz chord = point_minus(surfel.at, seed.at);
        const double step = point_dot(chord, point_between(seed.normal, surfel.normal, 0.5));
        if (fit->side_of[i] < 0 && point_distance(surfel.normal, seed.normal) < turn &&
            fabs(step) <= turn * turn / 4 * point_norm(chord) + 2 * tolerance)
            member[count++] = i;
    }
    return count;
}

/* A plane is tried first, since nothing else is flat to rounding. The normals of a side differ by
 * no more than a graph's may, and after each fit that fails by a quarter of that. */
static bool fit_side(const mfq_cutting *cutting, mfq_implicit_fit *fit, mfq_surfel seed,
                     double tolerance, side *s)
{
    s->frame = mfq_scaled_frame(seed, s->radius);
    int member[MFQ_MOST_SURFELS];
    for (int narrowing = 0, before = 0; narrowing < NARROWINGS; narrowing++) {
        const int count = gather(fit, seed, most_bend / mfq_power(4, narrowing), tolerance, member);
        if (count == before)
            continue;
        before = count;
        double turn = 0;
        for (int m = 0; m < count; m++)
            turn = fmax(turn, point_distance(fit->surfel[member[m]].normal, seed.normal));
        s->degree = 1;
        if (slope_length * s->radius * turn <= 2 * tolerance &&
            fit_height(fit, count, member, tolerance, s) <= tolerance)
            return true;
        s->degree = cutting->square.grid.count - 1;
        if (fit_height(fit, count, member, tolerance, s) <= tolerance)
            return true;
    }
    return false;
}

static int nearest_free(const mfq_implicit_fit *fit, mfq_xyz x)
{
    int best = -1;
    for (int i = 0; i < fit->count; i++)
        if (fit->side_of[i] < 0 && (best < 0 || point_distance2(fit->surfel[i].at, x) <
                                                    point_distance2(fit->surfel[best].at, x)))
            best = i;
    return best;
}

/* False if the side all but holds another surfel. That would start a second side on the same smooth
 * surface, and nobody could tell where the two meet. */
static bool claim_surfels(mfq_implicit_fit *fit, const side *s, double tolerance,
                          mfq_implicit *implicit)
{
    const double near = fmax(30 * tolerance, slope_length * least_crease * s->radius);
    double level[MFQ_MOST_SURFELS], misses[MFQ_MOST_SURFELS];
    find_misses(s, fit, fit->count, NULL, level, misses);
    for (int i = 0; i < fit->count; i++) {
        const double miss = misses[i];
        fit->level[i][implicit->count] = level[i];
        if (miss > near)
            continue;
        if (miss > tolerance || fit->side_of[i] >= 0)
            return false;
        fit->side_of[i] = implicit->count;
        implicit->error = fmax(implicit->error, miss);
    }
    return true;
}

/* Behind a surfel is the domain, and so it is wherever more levels are negative. Before the surfel
 * it is not. Returns false on a crease, where the levels tell nothing. */
static bool learn(const double *level, int own, double margin, mfq_implicit *implicit,
                  uint64_t *outside)
{
    unsigned negative = 0;
    for (int k = 0; k < implicit->count; k++) {
        if (k == own || implicit->twins[own] >> k & 1)
            continue;
        if (fabs(level[k]) <= margin)
            return false;
        negative |= (unsigned)(level[k] < 0) << k;
    }
    const unsigned behind = negative | 1U << own;
    for (unsigned set = 0; set < 1U << implicit->count; set++)
        implicit->inside |= (uint64_t)((set & behind) == behind) << set;
    *outside |= UINT64_C(1) << (negative | implicit->twins[own]);
    return true;
}

/* Two sides are twins if each holds all surfels of the other, as where bodies touch. */
static void find_twins(const mfq_implicit_fit *fit, double margin, mfq_implicit *implicit)
{
    for (int k = 0; k < implicit->count; k++)
        implicit->twins[k] = (1U << implicit->count) - 1 - (1U << k);
    for (int i = 0; i < fit->count; i++)
        for (int k = 0, own = fit->side_of[i]; k < implicit->count; k++)
            if (fabs(fit->level[i][k]) > margin ||
                point_dot(fit->surfel[i].normal, fit->surfel[fit->seed_of[k]].normal) > 0) {
                implicit->twins[own] &= ~(1U << k);
                implicit->twins[k] &= ~(1U << own);
            }
}

/* False if the surfels contradict each other. A narrow side may have surfels on its creases alone,
 * and then their middle stands in. */
static bool tell_inside(const mfq_implicit_fit *fit, double margin, mfq_implicit *implicit)
{
    uint64_t outside = 0;
    implicit->inside = 0;
    find_twins(fit, margin, implicit);
    for (int own = 0; own < implicit->count; own++) {
        double middle[MFQ_MOST_LEVELS] = {0};
        int count = 0, told = 0;
        for (int i = 0; i < fit->count; i++) {
            if (fit->side_of[i] != own)
                continue;
            told += learn(fit->level[i], own, margin, implicit, &outside);
            count++;
            for (int k = 0; k < implicit->count; k++)
                middle[k] += (fit->level[i][k] - middle[k]) / count;
        }
        if (!told)
            learn(middle, own, margin, implicit, &outside);
    }
    return !(implicit->inside & outside);
}

bool mfq_fit_implicit(const mfq_cutting *cutting, mfq_implicit_fit *fit, double tolerance,
                      mfq_implicit *implicit)
{
    const mfq_xyz centre = bounds_centre(&implicit->box);
    for (int i = 0; i < fit->count; i++)
        fit->side_of[i] = -1;
    implicit->error = implicit->count = 0;
    for (int seed = nearest_free(fit, centre); seed >= 0; seed = nearest_free(fit, centre)) {
        side s = {.dim = cutting->dim, .radius = fit->radius};
        if (implicit->count == MFQ_MOST_LEVELS ||
            !fit_side(cutting, fit, fit->surfel[seed], tolerance, &s))
            return false;
        if (!claim_surfels(fit, &s, tolerance, implicit))
            return false;
        fit->seed_of[implicit->count] = seed;
        mfq_poly *level = implicit->level + implicit->count++;
        mfq_xyz node[MFQ_POLY_SIZE];
        const mfq_lobatto *grid = s.degree > 1 ? &cutting->square.grid : &cutting->glance;
        find_levels(&s, mfq_lobatto_nodes(grid, s.dim, &implicit->box, level, node), node,
                    level->c);
        mfq_poly_interpolate(grid, noise_grains * cutting->grain, level);
        level->c[0] += cutting->nudge;
    }
    return tell_inside(fit, 10 * implicit->error + cutting->nudge, implicit);
}
