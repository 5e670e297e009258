#include "check/companions.h"

#include "base/random.h"
#include "check/tuning.h"
#include "flux/measures.h"
#include "local/complex_rule.h"

static double unit_noise(mfq_random *random)
{
    return sqrt(12) * (mfq_random_uniform(random) - 0.5);
}

/* From 0 to 1: how much finer a node's Voronoi cell is, in all directions, than the equations. */
static double fineness(const mfq_survey *survey, int64_t unknown)
{
    const int64_t point = survey->cloud->point_of[unknown];
    return survey->voronoi
               ? fmax(0, 1 - survey->voronoi[point].width / (fine_width * survey->spacing[point]))
               : 0;
}

void mfq_draw_noise(const mfq_survey *survey, const double *guess, const double *x, int count,
                    double *noise)
{
    const int64_t unknowns = survey->cloud->unknowns;
    if (count == 0)
        return;
    const bool is_guess = x == guess;
    const double along = mfq_dot(unknowns, x, guess),
                 share = along != 0 ? along / mfq_dot(unknowns, guess, guess) : 0;
    mfq_random random = {0};
    for (int r = 0; r < count; r++)
        for (int64_t u = 0; u < unknowns; u++) {
            const bool is_v = u < survey->cloud->faces;
            const double of_guess = is_v || is_guess
                                        ? noise_of_v
                                        : noise_of_w + noise_if_fine * fineness(survey, u),
                         of_change = is_v ? noise_of_v_change : noise_of_w_change;
            noise[r * unknowns + u] =
                unit_noise(&random) *
                hypot(of_guess * share * fmin(2, guess[u]), of_change * (x[u] - share * guess[u]));
        }
}

/* Adds errors that keep the sum of w: a random long wave of the given size, and noise in walls. */
static void doubt_domain(const mfq_survey *survey, double size, mfq_random *random,
                         const double *rule, double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    double k[MFQ_MAX_DIM], added = 0;
    for (int axis = 0; axis < cloud->dim; axis++)
        k[axis] = wide_wave * unit_noise(random) / cloud->radius;
    const double phase = 2 * MFQ_PI * mfq_random_uniform(random);
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++) {
        const int64_t point = cloud->point_of[u];
        double own = size * cos(phase + mfq_dot(cloud->dim, k, mfq_point(cloud, point)));
        if (survey->thickness[point] < few_layers * survey->spacing[point])
            own += noise_in_walls * unit_noise(random);
        x[u] += own * rule[u];
        added += own * rule[u];
    }
    added /= mfq_tally_weights(cloud->unknowns - cloud->faces, rule + cloud->faces).sum;
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++)
        x[u] -= added * rule[u];
}

/* The error in the sum of v lies half where the tiles are uncertain, and half everywhere. */
static void doubt_boundary(const mfq_survey *survey, double share, int count, double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    double all = 0;
    for (int64_t face = 0; face < cloud->faces && survey->tiles; face++)
        all += mfq_tile_error(survey, face);
    const double area = mfq_tally_weights(cloud->faces, x).sum;
    mfq_random random = {1};
    for (int64_t face = 0; face < cloud->faces; face++) {
        const double doubt =
            all > 0 ? (x[face] + area * mfq_tile_error(survey, face) / all) / 2 : x[face];
        for (int r = 0; r < count; r++)
            x[(1 + r) * cloud->unknowns + face] +=
                mfq_sign_of_companion(r) * share * doubt +
                averaged_share * cloud->averaged[face] * unit_noise(&random) * x[face];
    }
}

/* A discord in v is none in w if the checks find that w meets the divergence theorem. */
void mfq_add_findings(const mfq_survey *survey, const mfq_findings *findings, int count, double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    const double shared =
        fmin(worst_doubt, discord_share * findings->discord + scale_share * findings->scale);
    const double of_w = findings->wide > 0
                            ? fmin(shared, hidden_errors * (findings->smooth + findings->wide))
                            : shared;
    if (count > 0)
        doubt_boundary(survey, shared, count, x);
    mfq_random random = {2};
    for (int r = 0; r < count; r++) {
        double *own = x + (1 + r) * cloud->unknowns;
        mfq_multiply(cloud->unknowns - cloud->faces, own + cloud->faces,
                     1 + mfq_sign_of_companion(r) * of_w);
        if (survey->thickness)
            doubt_domain(survey, wide_share * fmin(worst_doubt, findings->wide), &random, x, own);
    }
}

void mfq_add_rim_doubt(const mfq_cloud *cloud, double measure, int count, double *x)
{
    const double length = mfq_tally_weights(cloud->unknowns - cloud->faces, x + cloud->faces).sum;
    for (int64_t u = cloud->faces; u < cloud->unknowns && count > 0; u++) {
        int64_t face = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, u), 1, &face, &distance2);
        for (int r = 0; r < count; r++)
            x[(1 + r) * cloud->unknowns + face] +=
                mfq_sign_of_companion(r) * rim_share * measure * x[u] / length;
    }
}
