/* Checks that every end of a curve, and every border of a patch, meets another. */
#include "shape/patches/patches.h"

#include "base/fail.h"
#include "base/memory.h"
#include "shape/mend/tuning.h"

enum {
    PROBES = 7,        /* along a border */
    SEARCH_STEPS = 50, /* each keeps two thirds of the interval */
    RIMS = 4           /* numbers kept for each patch's borders, or for each curve's ends */
};

static mfq_xyz rim_point(const mfq_patches *self, int64_t rim, double t)
{
    double u[2] = {(double)(rim % RIMS), 0};
    if (self->shape.dim == 3)
        mfq_border_parameters((int)(rim % RIMS), fmin(1, fmax(0, t)), u);
    return mfq_patch_point(self, rim / RIMS, u[0], u[1]);
}

/* Every rim has as many segments, so that a segment's number tells its parameters. */
static int segments_per_rim(const mfq_patches *self)
{
    int most = 1;
    for (int64_t patch = 0; patch < self->count && self->shape.dim == 3; patch++)
        most = (int)mfq_max(most, mfq_max(self->grid[patch].cells[0], self->grid[patch].cells[1]));
    return most;
}

static bool is_rim(const mfq_patches *self, int64_t rim)
{
    return self->shape.dim == 3 || rim % RIMS < 2;
}

static mfq_status collect_rims(const mfq_patches *self, int segments, mfq_facets **out)
{
    MFQ_LIST(mfq_facet) all = {0};
    for (int64_t rim = 0; rim < RIMS * self->count; rim++)
        for (int i = 0; i < segments && is_rim(self, rim); i++) {
            const mfq_facet segment = mfq_segment(rim_point(self, rim, (double)i / segments),
                                                  rim_point(self, rim, (i + 1.0) / segments), rim);
            if (!mfq_list_push(all, segment)) {
                mfq_free(all.items);
                return mfq_out_of_memory("joining the patches");
            }
        }
    return mfq_facets_create(2, all.count, all.items, out);
}

/* The distance from x to the nearest other rim: first to its segments, then to the true curve. */
static double miss_at(const mfq_patches *self, const mfq_facets *rims, int segments, int64_t rim,
                      mfq_xyz x)
{
    mfq_foot foot;
    if (!mfq_facets_nearest(rims, x, INFINITY, rim, &foot))
        return INFINITY;
    const int64_t other = rims->facet[foot.facet].sheet;
    const double t = ((double)(foot.facet % segments) + foot.share[1]) / segments;
    double low = fmax(0, t - 1.0 / segments), high = fmin(1, t + 1.0 / segments);
    for (int step = 0; step < SEARCH_STEPS && self->shape.dim == 3; step++) {
        const double a = low + (high - low) / 3, b = high - (high - low) / 3;
        if (point_distance2(x, rim_point(self, other, a)) <
            point_distance2(x, rim_point(self, other, b)))
            high = b;
        else
            low = a;
    }
    return point_distance(x, rim_point(self, other, low));
}

static mfq_status check_rim(const mfq_patches *self, const mfq_facets *rims, int segments,
                            int64_t rim)
{
    const int dim = self->shape.dim;
    /* Both sides have coordinates of seven digits. */
    const double allowed = 10 * sides_touch * bounds_diameter(&self->shape.bounds);
    const mfq_xyz start = rim_point(self, rim, 0);
    int misses = 0;
    for (int probe = 0; probe < (dim == 2 ? 1 : PROBES); probe++) {
        const mfq_xyz x = rim_point(self, rim, (probe + 0.4142) / PROBES);
        if (dim == 3 && point_distance(x, start) <= allowed)
            continue; /* a pole */
        const double miss = miss_at(self, rims, segments, rim, x);
        /* One probe of a border may fall where three patches meet, and follow the wrong one. */
        misses += miss > allowed;
        if (misses == dim - 1)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the boundary is open at %s: %s %" PRId64 " ends there, %.2g from the "
                            "nearest other %s; close the gap",
                            point_text(dim, x).text, dim == 2 ? "curve" : "patch", rim / RIMS, miss,
                            dim == 2 ? "end" : "border");
    }
    return MFQ_OK;
}

mfq_status mfq_patches_check_closed(const mfq_patches *patches)
{
    const int segments = segments_per_rim(patches);
    mfq_facets *rims = NULL;
    mfq_status status = collect_rims(patches, segments, &rims);
    for (int64_t rim = 0; rim < RIMS * patches->count && !status; rim++)
        if (is_rim(patches, rim))
            status = check_rim(patches, rims, segments, rim);
    mfq_facets_destroy(rims);
    return status;
}
