#include "cut/cutter.h"

#include "base/fail.h"
#include "base/threads.h"
#include "cut/curved.h"
#include "cut/inner.h"
#include "cut/level.h"
#include "cut/tuning.h"

struct mfq_cutter {
    const mfq_shape *shape;
    mfq_cutting cutting;
    mfq_quads quads;
    mfq_sections sections;
    mfq_level_room room;
};

enum { MOST_SECTIONS = 500 }; /* their strips take the square of that */

typedef enum errand { MEET_ANY, SEE_NORMALS, TAKE_SURFELS, TAKE_SHADOWS, FIND_SECTIONS } errand;

typedef struct search {
    mfq_cutter *cutter;
    errand errand;
    mfq_bounds region, reach; /* the second allows for what lies over a facet */
    bool is_met;
    mfq_bounds normals;
} search;

mfq_status mfq_cutters_create(const mfq_shape *shape, int degree, double accuracy, mfq_cut_use use,
                              mfq_cutters *cutters)
{
    const int wanted = mfq_is_shared(shape) ? mfq_default_threads() : 1;
    *cutters = (mfq_cutters){0, mfq_calloc(wanted, sizeof(mfq_cutter *))};
    while (cutters->of_thread && cutters->count < wanted) {
        mfq_cutter *cutter = mfq_calloc(1, sizeof *cutter);
        if (!cutter)
            break;
        cutter->shape = shape;
        mfq_cutting_start(&cutter->cutting, shape->dim, &shape->bounds, degree, accuracy, use);
        cutters->of_thread[cutters->count++] = cutter;
    }
    return cutters->count == wanted ? MFQ_OK : mfq_out_of_memory("cutting the shape");
}

void mfq_cutters_free(mfq_cutters *cutters)
{
    for (int i = 0; i < cutters->count; i++) {
        mfq_quads_free(&cutters->of_thread[i]->quads);
        MFQ_FREE_ALL(cutters->of_thread[i]->sections.items, cutters->of_thread[i]);
    }
    mfq_free(cutters->of_thread);
    *cutters = (mfq_cutters){0};
}

static bool may_hold(void *context, const mfq_bounds *bounds)
{
    const search *s = context;
    return (s->errand != MEET_ANY || !s->is_met) && bounds_meet(bounds, &s->reach);
}

static bool comes_near(const mfq_facet *facet, const mfq_bounds *box)
{
    const mfq_bounds own = mfq_facet_bounds(facet);
    double reach = 0;
    for (int k = 0; k < 3; k++)
        reach += fabs(facet->normal.x[k]) * bounds_extent(box, k) / 2;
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
    bounds_include(&s->normals, facet->normal);
    const mfq_surfel_taker take = s->errand == TAKE_SURFELS ? mfq_add_surfel : mfq_add_top;
    if (s->errand < TAKE_SURFELS)
        return;
    if (s->errand == FIND_SECTIONS)
        mfq_find_section(cutting, facet, &s->cutter->sections);
    else if (shape->volume > 0)
        mfq_cut_flat(cutting, facet, &s->region, take);
    else
        mfq_cut_curved(cutting, shape, facet - shape->facets->facet, &s->region, take,
                       &s->cutter->quads);
    mfq_thin_cut(cutting);
}

static search search_facets(mfq_cutter *cutter, const mfq_bounds *region, errand task)
{
    const mfq_shape *shape = cutter->shape;
    const double margin = 4 * shape->deviation + 2 * cutter->cutting.nudge;
    search s = {cutter, task, *region, bounds_widened(shape->dim, *region, margin),
                .normals = bounds_empty()};
    mfq_facets_search(shape->facets, may_hold, visit, &s);
    return s;
}

int mfq_side_of_box(mfq_cutter *cutter, const mfq_bounds *box)
{
    const mfq_shape *shape = cutter->shape;
    if (!shape->facets)
        return mfq_level_side(&cutter->cutting, shape, box, &cutter->room);
    if (search_facets(cutter, box, MEET_ANY).is_met)
        return 0;
    return mfq_facets_enclose(shape->facets, bounds_centre(box)) ? -1 : 1;
}

/* The top is a face that no facet turns away from, if there is one, and beyond which there is
 * little of the shape. Returns the region beyond it. */
static mfq_bounds choose_top(mfq_cutter *cutter, const mfq_bounds *box, const mfq_bounds *normals)
{
    const mfq_bounds *whole = &cutter->shape->bounds;
    const double far = bounds_diameter(whole), slack = cutter->shape->volume > 0 ? rounding : -0.1;
    mfq_bounds beyond = *box;
    double least = INFINITY;
    for (int face = 0; face < 2 * cutter->shape->dim; face++) {
        const int k = face / 2;
        const double top = (face % 2 ? box->upper : box->lower).x[k];
        const double way = face % 2 ? whole->upper.x[k] - top : top - whole->lower.x[k];
        const double turn = face % 2 ? normals->lower.x[k] : -normals->upper.x[k];
        const double cost = (way + (turn < -slack ? far : 0)) / bounds_extent(box, k);
        if (cost >= least)
            continue;
        least = cost;
        mfq_aim_lines(&cutter->cutting, box, k, face % 2);
        beyond = *box;
        beyond.lower.x[k] = face % 2 ? top : fmin(top, whole->lower.x[k]) - far;
        beyond.upper.x[k] = face % 2 ? fmax(top, whole->upper.x[k]) + far : top;
    }
    return beyond;
}

/* The wet part of the top is the shadow of the boundary beyond it, so no point is ever asked for
 * its side. Where shadows cancel, the lines for a rule come from the top's sections. */
static void cut_facets(mfq_cutter *cutter, const mfq_bounds *box)
{
    mfq_cutting *cutting = &cutter->cutting;
    const search near = search_facets(cutter, box, SEE_NORMALS);
    if (!near.is_met && mfq_facets_enclose(cutter->shape->facets, bounds_centre(box)))
        mfq_add_whole(cutting, box);
    const mfq_bounds beyond = choose_top(cutter, box, &near.normals);
    if (near.is_met)
        search_facets(cutter, box, TAKE_SURFELS);
    mfq_masses *lines = &cutting->cut->lines;
    const int64_t own = lines->count;
    if (near.is_met && cutting->use != MFQ_CUT_BOUNDARY)
        search_facets(cutter, &beyond, TAKE_SHADOWS);
    mfq_close_cut(cutting);
    if (cutting->use != MFQ_CUT_RULES || cutter->shape->volume == 0 ||
        mfq_first_negative(lines) < own || mfq_first_negative(lines) == lines->count)
        return;
    cutter->sections.count = 0;
    search_facets(cutter, box, FIND_SECTIONS);
    if (cutter->sections.count <= MOST_SECTIONS) {
        lines->count = own;
        mfq_add_wet_top(cutting, &cutter->sections);
    }
}

static mfq_status cut_box(mfq_cutter *cutter, mfq_cut *cut)
{
    const mfq_bounds *box = &cut->box;
    mfq_cutting *cutting = &cutter->cutting;
    const mfq_shape *shape = cutter->shape;
    mfq_cutting_open(cutting, box, cut);
    mfq_status status = MFQ_OK;
    if (shape->facets) {
        cut_facets(cutter, box);
    } else {
        status = mfq_cut_level(cutting, shape, &cutter->room);
        mfq_close_cut(cutting);
    }

    if (status || !cutting->fits)
        return status ? status : mfq_out_of_memory("cutting the shape");

    /* A boundary that only the nudge brought into the box is none. */
    const double nudge = cutting->nudge, size = bounds_diameter(box);
    if (cut->area <= 8 * nudge * mfq_power(size, shape->dim - 2)) {
        const double volume = bounds_volume(shape->dim, box);
        const bool is_whole = cutting->use != MFQ_CUT_BOUNDARY && 2 * cut->moments[0] > volume;
        mfq_cutting_open(cutting, box, cut);
        cut->moments[0] = is_whole ? volume : 0;
    }
    cut->doubt += shape->volume > 0 ? 0 : cut->area * cutting->accuracy * size / 3;
    cut->roundoff = cut->area * nudge;
    if (cutting->use == MFQ_CUT_BOUNDARY) {
        cut->doubt /= size;
        cut->roundoff *= shape->dim / bounds_diameter(&shape->bounds);
    }
    return MFQ_OK;
}

/* Each thread has its own message, so the caller's cuts a box again to learn why it failed. */
mfq_status mfq_cut_all(const mfq_cutters *cutters, int count, mfq_cut *const *cuts)
{
    mfq_status status[MFQ_MOST_CUTS];
#pragma omp parallel for schedule(dynamic) num_threads(cutters->count)
    for (int i = 0; i < count; i++)
        status[i] = cut_box(cutters->of_thread[omp_get_thread_num()], cuts[i]);
    for (int i = 0; i < count; i++)
        if (status[i])
            return status[i] == MFQ_OUT_OF_MEMORY ? mfq_out_of_memory("cutting the shape")
                                                  : cut_box(*cutters->of_thread, cuts[i]);
    return MFQ_OK;
}
