/* The evidence on which normals are oriented. */
#include "normals/orient.h"

#include "normals/tuning.h"

enum {
    MOST_RAYS = 4096, /* from points all over the cloud */
    MOST_STEPS = 200  /* of a ray; one that needs more grazes a surface */
};

/* Two neighbours, and the chord between them. */
typedef struct pair {
    double length;
    double cosine;  /* of the normals */
    double rise[2]; /* the cosines of the chord with each normal */
    double step;    /* its length along their mean */
} pair;

static pair make_pair(const mfq_oriented_cloud *cloud, int64_t i, int64_t j)
{
    const int dim = cloud->dim;
    const mfq_xyz chord =
        point_minus(point_from(dim, cloud->z + j * dim), point_from(dim, cloud->z + i * dim));
    const mfq_xyz along = point_unit(chord), a = cloud->normal[i], b = cloud->normal[j];
    pair two = {point_norm(chord), point_dot(a, b), {point_dot(along, a), point_dot(along, b)}, 0};
    two.step = two.length * fabs(two.rise[0] + copysign(1, two.cosine) * two.rise[1]) / 2;
    return two;
}

static bool is_parallel(const pair *two)
{
    return fabs(two->cosine) > 0.7;
}

/* What a point's neighbours show as a whole. */
typedef struct outlook {
    double spacing;
    double tolerance; /* for a step within the sheet */
    double horizon;   /* a longer chord to another sheet may pass through a third */
    bool maybe_terrace;
} outlook;

/* Within a sheet, normals agree: a chord is at right angles to their mean, and either is the
 * other's mirror image. Across walls, gaps and edges another rule decides: a chord that crosses no
 * surface leaves both its ends on the same side, inside or outside. */
static double agreement(const pair *two, const outlook *view)
{
    const double across = -two->rise[0] * two->rise[1];
    const double twist = (1 - fabs(two->cosine + 2 * across)) / askew_sine;
    if (two->length == 0)
        return two->cosine * exp(-twist);
    const double same_sheet = exp(-mfq_power(two->step / view->tolerance, 2));
    const double noisy = fmin(1, view->tolerance / two->length); /* its direction means little */
    const double sight = two->length > view->horizon               ? 0
                         : view->maybe_terrace && is_parallel(two) ? terrace_weight
                                                                   : 1;
    return same_sheet * two->cosine * fmax(exp(-twist), noisy * noisy) +
           (1 - same_sheet) * across * sight;
}

static double quartile_of_steps(const pair *pairs, int count)
{
    for (int i = 0; i < count; i++) {
        int below = 0, up_to = 0;
        for (int j = 0; j < count; j++) {
            below += pairs[j].step < pairs[i].step;
            up_to += pairs[j].step <= pairs[i].step;
        }
        if (below <= count / 4 && count / 4 < up_to)
            return pairs[i].step;
    }
    return 0;
}

static double trust(const mfq_oriented_cloud *cloud, int64_t j)
{
    return cloud->error ? 1 / (1 + mfq_power(cloud->error[j] / doubtful_normal, 2)) : 1;
}

/* `pairs` holds at least one neighbour, the nearest first. */
static outlook look_around(const mfq_oriented_cloud *cloud, const pair *pairs, int count)
{
    const int dim = cloud->dim;
    const double share = pow(mfq_ball_volume(dim - 1) / count, 1.0 / (dim - 1));
    outlook view = {.spacing = DBL_MIN + share * pairs[count - 1].length,
                    .horizon = INFINITY,
                    .maybe_terrace = cloud->ny > 0};
    /* Of noise. Its steps' lower quartile is about a third of that, and close sheets leave it
     * alone. */
    const double deviation =
        3 * quartile_of_steps(pairs, (int)mfq_min(count, MFQ_VOTERS * (dim - 1) / 2));
    view.tolerance = askew_sine * view.spacing + 3 * deviation;
    for (const pair *two = pairs; two < pairs + count; two++) {
        if (two->step > view.tolerance)
            view.horizon = fmin(view.horizon, two->length + view.spacing);
        view.maybe_terrace |= !is_parallel(two) && two->length < terrace_reach * view.spacing;
    }
    return view;
}

int64_t mfq_poll_neighbours(const mfq_oriented_cloud *cloud, mfq_ballot *votes)
{
    int64_t count = 0, index[MFQ_VOTERS];
    double distance2[MFQ_VOTERS];
    pair pairs[MFQ_VOTERS];
    for (int32_t i = 0; i < cloud->nz; i++) {
        const double *own = cloud->z + (int64_t)i * cloud->dim;
        const int found = mfq_kdtree_nearest(cloud->tree, own, MFQ_VOTERS, index, distance2);
        if (found < 1)
            continue;
        for (int rank = 0; rank < found; rank++)
            pairs[rank] = make_pair(cloud, i, index[rank]);
        const outlook view = look_around(cloud, pairs, found);
        for (int rank = 0; rank < found; rank++) {
            const double weight = trust(cloud, i) * trust(cloud, index[rank]) /
                                  mfq_power(1 + mfq_power(pairs[rank].length / view.spacing, 2), 2);
            votes[count++] = (mfq_ballot){i, (int32_t)index[rank],
                                          (float)(weight * agreement(pairs + rank, &view))};
        }
    }
    return count;
}

/* Each interior node lies behind its nearest boundary node. */
static void poll_interior(const mfq_oriented_cloud *cloud, mfq_ballot *votes)
{
    const int dim = cloud->dim;
    for (int64_t i = 0; i < cloud->ny; i++) {
        int64_t j;
        double distance2;
        if (!mfq_kdtree_nearest(cloud->tree, cloud->y + i * dim, 1, &j, &distance2))
            continue;
        const mfq_xyz out =
            point_minus(point_from(dim, cloud->z + j * dim), point_from(dim, cloud->y + i * dim));
        const double sum =
            votes[j].agree + trust(cloud, j) * point_dot(point_unit(out), cloud->normal[j]);
        votes[j].agree = (float)fmax(-most_from_inside, fmin(sum, most_from_inside));
    }
}

/* About one and a half spacings at a point: no ray slips through the cloud with that much room. */
static double clearance_at(const mfq_oriented_cloud *cloud, int64_t j)
{
    int64_t index[MFQ_VOTERS];
    double distance2[MFQ_VOTERS] = {0};
    const int found =
        mfq_kdtree_nearest(cloud->tree, cloud->z + j * cloud->dim, MFQ_VOTERS, index, distance2);
    return sqrt(distance2[mfq_max(found - 1, 0)]) / (cloud->dim == 2 ? 8 : 2);
}

/* Marches from point j along or against its normal, by steps that no point is near. */
static bool sees_sky(const mfq_oriented_cloud *cloud, const mfq_bounds *bounds, int64_t j, int sign)
{
    const mfq_xyz from = point_from(cloud->dim, cloud->z + j * cloud->dim);
    double t = 1.5 * clearance_at(cloud, j);
    for (int step = 0; step < MOST_STEPS; step++) {
        const mfq_xyz x = point_step(from, sign * t, cloud->normal[j]);
        int64_t nearest = j;
        double distance2 = 0;
        mfq_kdtree_nearest(cloud->tree, x.x, 1, &nearest, &distance2);
        const double distance = sqrt(distance2), clearance = clearance_at(cloud, nearest);
        /* After the first step, a point nearer than the start shows a close sheet. */
        if (distance <= (step == 0 ? 0.999 * t : clearance))
            return false;
        if (bounds_distance2(bounds, x) > 0)
            return true;
        t += fmax(distance - clearance / 2, distance / 2);
    }
    return false;
}

/* A normal points out if the sky can be seen along it, and not against it. */
static void poll_sky(const mfq_oriented_cloud *cloud, mfq_ballot *votes)
{
    const int dim = cloud->dim;
    mfq_bounds bounds = bounds_empty();
    for (int64_t j = 0; j < cloud->nz; j++)
        bounds_include(&bounds, point_from(dim, cloud->z + j * dim));
    const int64_t stride = 1 + cloud->nz / MOST_RAYS;
    for (int64_t j = 0; j < cloud->nz; j += stride) {
        const int open = sees_sky(cloud, &bounds, j, 1) - sees_sky(cloud, &bounds, j, -1);
        votes[j].agree = (float)(open * trust(cloud, j) * (double)stride);
    }
}

void mfq_poll_outside(const mfq_oriented_cloud *cloud, mfq_ballot *votes)
{
    for (int32_t j = 0; j < cloud->nz; j++)
        votes[j] = (mfq_ballot){j, (int32_t)cloud->nz, 0};
    poll_interior(cloud, votes);
    for (int64_t j = 0; j < cloud->nz; j++)
        if (votes[j].agree != 0)
            return;
    poll_sky(cloud, votes);
}
