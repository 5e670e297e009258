#include "cut/flat.h"

#include "geometry/polygon.h"

typedef struct target {
    mfq_cutting *cutting;
    mfq_xyz normal;
    mfq_surfel_taker take;
} target;

static void pass_on(void *context, mfq_xyz at, double weight)
{
    const target *to = context;
    to->take(to->cutting, (mfq_surfel){at, to->normal}, weight);
}

static void add_polygon(int count, const mfq_xyz *corner, target to)
{
    const mfq_gauss_rule *gauss = to.cutting->square.gauss + to.cutting->square.least_points;
    mfq_visit_gauss_points(to.cutting->dim, count, corner, gauss, gauss, pass_on, &to);
}

static void clip_facet(const mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                       mfq_polygon *p)
{
    mfq_xyz corner[3];
    for (int c = 0; c < 3; c++)
        corner[c] = point_step(facet->corner[c], -cutting->nudge, facet->normal);
    mfq_clip_to_box(cutting->dim, mfq_has_normal(facet) ? cutting->dim : 0, corner, region, p);
}

void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_surfel_taker take)
{
    mfq_polygon p;
    clip_facet(cutting, facet, region, &p);
    add_polygon(p.count, p.corner, (target){cutting, facet->normal, take});
}

/* The top's strips follow each other along this axis. */
static int across(const mfq_cutting *cutting)
{
    return cutting->axis == 0;
}

void mfq_find_section(mfq_cutting *cutting, const mfq_facet *facet, mfq_sections *sections)
{
    mfq_polygon p;
    clip_facet(cutting, facet, &cutting->cut->box, &p);
    mfq_section section = {.normal = facet->normal};
    int ends = 0;
    for (int c = 0; c < p.count && p.count >= cutting->dim; c++)
        if (p.corner[c].x[cutting->axis] == cutting->top) {
            const double at = p.corner[c].x[across(cutting)];
            section.from =
                !ends || at < section.from.x[across(cutting)] ? p.corner[c] : section.from;
            section.to = !ends++ || at >= section.to.x[across(cutting)] ? p.corner[c] : section.to;
        }
    section.normal.x[cutting->axis] = 0;
    section.normal = point_unit(section.normal);
    if (ends >= cutting->dim - 1)
        cutting->fits &= mfq_list_push(*sections, section);
}

/* From a to b, the sections that run through the strip are passed in their order. Without any,
 * those at its ends tell whether it is wet. */
static void add_strip(mfq_cutting *cutting, const mfq_sections *sections, double a, double b,
                      double gap)
{
    const int u = across(cutting), v = 3 - cutting->axis - u;
    const mfq_bounds *box = &cutting->cut->box;
    mfq_xyz up = {{0}};
    up.x[cutting->axis] = cutting->top > cutting->floor ? 1 : -1;
    mfq_xyz corner[] = {box->lower, box->lower, box->lower, box->lower};
    corner[0].x[u] = corner[3].x[u] = a;
    corner[1].x[u] = corner[2].x[u] = b;
    double wetness = 0;
    for (const mfq_section *s = sections->items; s < sections->items + sections->count; s++)
        wetness +=
            s->normal.x[u] * ((fabs(s->from.x[u] - b) <= gap) - (fabs(s->to.x[u] - a) <= gap));
    for (const mfq_section *next = sections->items; next;) {
        next = NULL;
        corner[2].x[v] = corner[3].x[v] = box->upper.x[v];
        for (const mfq_section *s = sections->items; s < sections->items + sections->count; s++) {
            const double from = s->from.x[u], width = s->to.x[u] - from;
            if (2 * from > a + b || 2 * s->to.x[u] < a + b)
                continue;
            const double at_a = point_between(s->from, s->to, (a - from) / width).x[v],
                         at_b = point_between(s->from, s->to, (b - from) / width).x[v];
            if (at_a + at_b > corner[0].x[v] + corner[1].x[v] &&
                at_a + at_b <= corner[2].x[v] + corner[3].x[v]) {
                next = s;
                corner[3].x[v] = at_a, corner[2].x[v] = at_b;
            }
        }
        if ((next ? next->normal.x[v] : wetness) > 0)
            add_polygon(cutting->dim > 2 ? 4 : 2, corner, (target){cutting, up, mfq_add_top});
        wetness = next ? -next->normal.x[v] : 0;
        corner[0] = corner[3], corner[1] = corner[2];
    }
}

void mfq_add_wet_top(mfq_cutting *cutting, const mfq_sections *sections)
{
    const int u = across(cutting);
    const double gap = 8 * cutting->nudge, end = cutting->cut->box.upper.x[u];
    for (double a = cutting->cut->box.lower.x[u]; a < end - gap;) {
        double b = end;
        for (const mfq_section *s = sections->items; s < sections->items + sections->count; s++) {
            const double at = s->from.x[u] > a + gap ? s->from.x[u] : s->to.x[u];
            b = at > a + gap && at < b ? at : b;
        }
        add_strip(cutting, sections, a, b, gap);
        a = b;
    }
}
