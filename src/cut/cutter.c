#include "cut/cutter.h"

#include "base/fail.h"
#include "cut/curved.h"
#include "cut/level.h"
#include "cut/tuning.h"

struct mfq_cutter {
    const mfq_shape *shape;
    mfq_cutting cutting;
    mfq_quads quads;
    mfq_level_room room;
};

typedef struct search {
    mfq_cutter *cutter;
    mfq_bounds region, reach; /* the second allows for what lies over a facet */
    mfq_spot_taker take;      /* or NULL, if any facet is to end the search */
    bool is_met;
} search;

mfq_status mfq_cutter_create(const mfq_shape *shape, int degree, double accuracy, mfq_cut_use use,
                             mfq_cutter **out)
{
    mfq_cutter *cutter = *out = mfq_calloc(1, sizeof *cutter);
    if (!cutter)
        return mfq_out_of_memory("cutting the shape");
    cutter->shape = shape;
    mfq_cutting_start(&cutter->cutting, shape->dim, &shape->bounds, degree, accuracy, use);
    return MFQ_OK;
}

void mfq_cutter_destroy(mfq_cutter *cutter)
{
    if (cutter)
        mfq_quads_free(&cutter->quads);
    mfq_free(cutter);
}

static bool may_hold(void *context, const mfq_bounds *bounds)
{
    const search *s = context;
    return (s->take || !s->is_met) && bounds_meet(bounds, &s->reach);
}

static bool comes_near(const mfq_facet *facet, const mfq_bounds *box)
{
    mfq_bounds own = bounds_empty();
    double reach = 0;
    for (int k = 0; k < 3; k++) {
        bounds_include(&own, facet->corner[k]);
        reach += fabs(facet->normal.x[k]) * bounds_extent(box, k) / 2;
    }
    return bounds_meet(&own, box) &&
           fabs(point_dot(point_minus(bounds_centre(box), *facet->corner), facet->normal)) <= reach;
}

static void visit(void *context, const mfq_facet *facet)
{
    search *s = context;
    const mfq_shape *shape = s->cutter->shape;
    mfq_cutting *cutting = &s->cutter->cutting;
    if (!comes_near(facet, &s->reach))
        return;
    s->is_met = true;
    if (!s->take)
        return;
    if (shape->volume > 0)
        mfq_cut_flat(cutting, facet, &s->region, s->take);
    else
        mfq_cut_curved(cutting, shape, facet - shape->facets->facet, &s->region, s->take,
                       &s->cutter->quads);
    mfq_thin_spots(cutting);
}

static bool search_facets(mfq_cutter *cutter, const mfq_bounds *region, mfq_spot_taker take)
{
    const mfq_shape *shape = cutter->shape;
    const double margin = 4 * shape->deviation + 2 * nudge_grains * cutter->cutting.grain;
    search s = {cutter, *region, bounds_widened(shape->dim, *region, margin), take, false};
    mfq_facets_search(shape->facets, may_hold, visit, &s);
    return s.is_met;
}

int mfq_side_of_box(mfq_cutter *cutter, const mfq_bounds *box)
{
    const mfq_shape *shape = cutter->shape;
    if (!shape->facets)
        return mfq_level_side(&cutter->cutting, shape, box, &cutter->room);
    if (search_facets(cutter, box, NULL))
        return 0;
    return mfq_facets_enclose(shape->facets, bounds_centre(box)) ? -1 : 1;
}

/* The wet part of the lid is the shadow of the boundary beyond it, so no point is ever asked for
 * its side. The lid is the face beyond which there is the least of the shape. */
static void cut_facets(mfq_cutter *cutter, const mfq_bounds *box)
{
    const int dim = cutter->shape->dim;
    mfq_cutting *cutting = &cutter->cutting;
    const mfq_bounds *whole = &cutter->shape->bounds;
    mfq_bounds beyond = *box;
    double least = INFINITY;
    for (int face = 0; face < 2 * dim; face++) {
        const int k = face / 2;
        const double lid = (face % 2 ? box->upper : box->lower).x[k];
        const double way = face % 2 ? whole->upper.x[k] - lid : lid - whole->lower.x[k];
        if (way / bounds_extent(box, k) >= least)
            continue;
        least = way / bounds_extent(box, k);
        mfq_aim_stalks(cutting, box, k, face % 2);
        beyond = *box;
        beyond.lower.x[k] = face % 2 ? lid : fmin(lid, whole->lower.x[k]) - bounds_diameter(whole);
        beyond.upper.x[k] = face % 2 ? fmax(lid, whole->upper.x[k]) + bounds_diameter(whole) : lid;
    }
    search_facets(cutter, box, mfq_add_spot);
    if (cutting->use != MFQ_CUT_BOUNDARY)
        search_facets(cutter, &beyond, mfq_add_lid);
}

mfq_status mfq_cut_box(mfq_cutter *cutter, const mfq_bounds *box, mfq_cut *cut)
{
    mfq_cutting *cutting = &cutter->cutting;
    const mfq_shape *shape = cutter->shape;
    mfq_cutting_open(cutting, box, cut);
    mfq_status status = MFQ_OK;
    const int side = shape->facets ? mfq_side_of_box(cutter, box) : 0;
    if (!shape->facets)
        status = mfq_cut_level(cutting, shape, &cutter->room);
    else if (!side)
        cut_facets(cutter, box);

    if (status || !cutting->fits)
        return status ? status : mfq_out_of_memory("cutting the shape");

    /* A boundary that only the nudge brought into the box is none. */
    const double nudge = nudge_grains * cutting->grain, size = bounds_diameter(box);
    if (cut->area <= 8 * nudge * mfq_power(size, shape->dim - 2)) {
        const bool is_whole = side < 0 || 2 * cut->moments[0] > bounds_volume(shape->dim, box);
        mfq_cutting_open(cutting, box, cut);
        if (is_whole)
            mfq_add_whole(cutting, box);
    }
    cut->doubt += shape->volume > 0 ? 0 : cut->area * cutting->accuracy * size / 10;
    cut->blur = cut->area * nudge;
    if (cutting->use == MFQ_CUT_BOUNDARY) {
        cut->doubt /= size;
        cut->blur *= shape->dim / bounds_diameter(&shape->bounds);
    }
    return MFQ_OK;
}
