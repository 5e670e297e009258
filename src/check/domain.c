#include "check/domain.h"

#include "check/tuning.h"
#include "flux/sources.h"

enum { BUMPS = 96, CORES = 6 };

typedef struct local_error {
    double error;
    int64_t point;
} local_error;

/* The field is (x - centre) times the bump (1 - r^2)^6. */
typedef struct bump {
    const mfq_survey *survey;
    const double *x, *centre;
    double radius2;
    double balance, by_rule, by_guess;
} bump;

static void add_point(bump *b, int64_t point, int64_t unknown, double distance2)
{
    const double r2 = distance2 / b->radius2;
    const double slope = mfq_power(1 - r2, 5);
    b->balance += b->x[unknown] * slope * (b->survey->dim * (1 - r2) - 12 * r2);
    b->by_rule += b->x[unknown] * slope * (1 - r2);
    b->by_guess += b->survey->voronoi[point].volume * slope * (1 - r2);
}

static bool add_interior(void *context, int64_t index, double distance2)
{
    bump *b = context;
    const int64_t point = b->survey->cloud->boundary_count + index;
    add_point(b, point, b->survey->cloud->y_of_point[point], distance2);
    return true;
}

static bool add_face(void *context, int64_t face, double distance2)
{
    bump *b = context;
    const mfq_cloud *cloud = b->survey->cloud;
    const int64_t point = cloud->point_of[face];
    if (cloud->y_of_point[point] >= 0 && mfq_first_face(cloud, face) == face)
        add_point(b, point, cloud->y_of_point[point], distance2);
    b->balance -=
        b->x[face] * mfq_power(1 - distance2 / b->radius2, 6) *
        mfq_height(cloud->dim, mfq_position(cloud, face), b->centre, mfq_normal(cloud, face));
    return true;
}

static double error_at(const mfq_survey *survey, const double *x, int64_t point)
{
    const double radius = bump_radius[survey->dim] * survey->spacing[point];
    bump b = {survey, x, mfq_point(survey->cloud, point), .radius2 = radius * radius};
    mfq_kdtree_visit_ball(survey->cloud->interior_tree, b.centre, radius, add_interior, &b);
    mfq_kdtree_visit_ball(survey->cloud->face_tree, b.centre, radius, add_face, &b);
    if (b.by_guess == 0)
        return 0;
    const double error = fabs(b.balance) / (survey->dim * b.by_guess) +
                         fmax(0, fabs(b.by_rule / b.by_guess - 1) - guess_error);
    return isnan(error) ? INFINITY : error;
}

/* The weight that is largest beside both its own measure and that of the spacing. */
static local_error find_spike(const mfq_survey *survey, const double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    local_error worst = {0, 0};
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const double usual =
            mfq_power(survey->spacing[cloud->point_of[u]], survey->dim - (u < cloud->faces));
        const double size = fabs(x[u]) / fmax(usual, mfq_measure_of(survey, u));
        worst = size > worst.error ? (local_error){size, cloud->point_of[u]} : worst;
    }
    worst.error *= sound_local_error / tallest_spike;
    return worst;
}

/* The points lie along a curve. Each stretch of it is checked where its nodes are finest. */
static local_error check_locally(const mfq_survey *survey, const double *x)
{
    local_error found[BUMPS];
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < BUMPS; i++) {
        int64_t finest = survey->cloud->count * i / BUMPS;
        for (int64_t point = finest; point < survey->cloud->count * (i + 1) / BUMPS; point++)
            finest = survey->spacing[point] < survey->spacing[finest] ? point : finest;
        found[i] = (local_error){error_at(survey, x, finest), finest};
    }
    local_error worst = find_spike(survey, x);
    for (int i = 0; i < BUMPS; i++)
        worst = found[i].error > worst.error ? found[i] : worst;
    return worst;
}

/* In a thin wall, weight may slip from one side to the other. This field varies across it. */
static double tilt_error(const mfq_survey *survey, const double *x, int64_t point)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    const double *centre = mfq_point(cloud, point);
    const double *axis = mfq_normal(cloud, survey->wall_face[point]);
    const double steepness = 1 / (cloud->radius * cloud->radius);
    double balance = 0, size = 0;
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        const double s = mfq_height(dim, mfq_position(cloud, u), centre, axis);
        const double fade =
            1 / (1 + steepness * mfq_distance2(dim, mfq_position(cloud, u), centre));
        if (u < cloud->faces) {
            balance -= x[u] * fade * s * s / 2 * mfq_dot(dim, axis, mfq_normal(cloud, u));
        } else {
            balance += x[u] * fade * s * (1 - steepness * fade * s * s);
            size += x[u] * fade * cloud->radius;
        }
    }
    return balance / size;
}

double mfq_check_widely(const mfq_survey *survey, const double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    double errors[CORES];
#pragma omp parallel for schedule(static)
    for (int i = 0; i < CORES; i++) {
        const int64_t point = cloud->point_of[cloud->faces + (cloud->unknowns - cloud->faces) *
                                                                 (2 * i + 1) / (2 * CORES)];
        mfq_field core = mfq_core_at(cloud, mfq_point(cloud, point), wide_core * cloud->radius);
        core.end = cloud->faces;
        const double flux = mfq_flux_of(survey, &core, x);
        core.first = cloud->faces;
        core.end = cloud->unknowns;
        errors[i] = flux / mfq_flux_of(survey, &core, x) + 1;
        if (isfinite(survey->thickness[point]))
            errors[i] = hypot(errors[i], tilt_error(survey, x, point));
    }
    return mfq_norm(CORES, errors) / sqrt(CORES);
}

/* By how much the rule contradicts the measures, beyond their errors. Those are rough, so a miss
 * of a few times the error counts only up to `suspicion`. */
static double discord(const mfq_survey *survey, const mfq_normalisation *normalisation,
                      const mfq_fields *measures, const double *x, double suspicion)
{
    double worst = 0;
    for (int64_t i = 0; i < mfq_max(measures->count, 2); i++) {
        const mfq_field *field = i == 0   ? &normalisation->boundary
                                 : i == 1 ? &normalisation->domain
                                          : measures->items + i;
        const double miss = fabs(mfq_flux_of(survey, field, x) - 1);
        const double share = field->area / normalisation->boundary.area;
        worst = fmax(worst, fmax(share * (miss - agreeing_scatters * field->error),
                                 fmin(share * (miss - field->error), suspicion)));
    }
    return worst;
}

int64_t mfq_check_domain(const mfq_survey *survey, const mfq_normalisation *normalisation,
                         const mfq_fields *measures, const double *x, mfq_findings *findings)
{
    const local_error local = check_locally(survey, x);
    findings->local = local_share * fmax(0, local.error - sound_local_error);
    findings->wide = mfq_check_widely(survey, x);
    findings->discord = discord(survey, normalisation, measures, x,
                                hidden_errors * (findings->smooth + findings->wide));
    const double others =
        fmax(findings->smooth / harder, findings->wide) + fmax(findings->discord, findings->local);
    return 2 * findings->local > others ? local.point : -1;
}
