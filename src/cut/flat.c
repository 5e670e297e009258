#include "cut/flat.h"

#include "cut/tuning.h"

enum { MOST_CORNERS = 12 }; /* 9, but for rounding */

/* A segment has two corners, and so one side. */
typedef struct polygon {
    int count;
    mfq_xyz corner[MOST_CORNERS];
} polygon;

/* Keeps the part in which sign * (x - limit) is not positive along an axis. */
static void clip(int dim, int axis, double sign, double limit, polygon *p)
{
    int beyond = 0;
    for (int i = 0; i < p->count; i++)
        beyond += sign * (p->corner[i].x[axis] - limit) > 0;
    if (!beyond)
        return;
    const polygon whole = *p;
    p->count = 0;
    for (int i = 0; i < whole.count && p->count + 2 <= MOST_CORNERS; i++) {
        const mfq_xyz a = whole.corner[i], b = whole.corner[(i + 1) % whole.count];
        const double at_a = sign * (a.x[axis] - limit), at_b = sign * (b.x[axis] - limit);
        if (at_a <= 0)
            p->corner[p->count++] = a;
        if (at_a * at_b < 0 && (dim > 2 || i == 0)) {
            p->corner[p->count] = point_between(a, b, at_a / (at_a - at_b));
            p->corner[p->count++].x[axis] = limit;
        }
    }
}

/* A product of Gauss rules on a convex quadrilateral, of which two corners may coincide. */
static void add_quadrilateral(mfq_cutting *cutting, const mfq_xyz *corner, mfq_xyz normal,
                              mfq_surfel_taker take)
{
    const mfq_gauss_rule *gauss = cutting->square.gauss + cutting->square.least_points;
    for (int i = 0; i < gauss->count; i++) {
        const mfq_xyz a = point_between(corner[0], corner[1], gauss->point[i]),
                      b = point_between(corner[3], corner[2], gauss->point[i]);
        for (int j = 0; j < gauss->count; j++) {
            const mfq_xyz along = point_between(point_minus(corner[1], corner[0]),
                                                point_minus(corner[2], corner[3]), gauss->point[j]);
            const double area = point_norm(point_cross(along, point_minus(b, a)));
            if (area > 0)
                take(cutting, (mfq_surfel){point_between(a, b, gauss->point[j]), normal},
                     area * gauss->weight[i] * gauss->weight[j]);
        }
    }
}

static void add_polygon(mfq_cutting *cutting, const polygon *p, mfq_xyz normal,
                        mfq_surfel_taker take)
{
    const mfq_xyz *corner = p->corner;
    for (int c = 1; c + 1 < p->count; c += 2)
        add_quadrilateral(
            cutting,
            (mfq_xyz[]){corner[0], corner[c], corner[c + 1], corner[mfq_min(c + 2, p->count - 1)]},
            normal, take);
    const mfq_gauss_rule *gauss = cutting->square.gauss + cutting->square.least_points;
    const double length =
        cutting->dim == 2 && p->count == 2 ? point_distance(corner[0], corner[1]) : 0;
    for (int i = 0; i < gauss->count && length > 0; i++)
        take(cutting, (mfq_surfel){point_between(corner[0], corner[1], gauss->point[i]), normal},
             length * gauss->weight[i]);
}

static void clip_facet(const mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                       polygon *p)
{
    const int dim = cutting->dim;
    p->count = point_dot(facet->normal, facet->normal) > 0 ? dim : 0;
    for (int c = 0; c < p->count; c++)
        p->corner[c] = point_step(facet->corner[c], -nudge_grains * cutting->grain, facet->normal);
    for (int k = 0; k < dim && p->count >= dim; k++) {
        clip(dim, k, -1, region->lower.x[k], p);
        clip(dim, k, 1, region->upper.x[k], p);
    }
}

void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_surfel_taker take)
{
    polygon p;
    clip_facet(cutting, facet, region, &p);
    add_polygon(cutting, &p, facet->normal, take);
}

/* The top's strips follow each other along this axis. */
static int across(const mfq_cutting *cutting)
{
    return cutting->axis == 0;
}

void mfq_find_section(mfq_cutting *cutting, const mfq_facet *facet, mfq_sections *sections)
{
    polygon p;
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
    polygon p = {cutting->dim > 2 ? 4 : 2, {box->lower, box->lower, box->lower, box->lower}};
    p.corner[0].x[u] = p.corner[3].x[u] = a;
    p.corner[1].x[u] = p.corner[2].x[u] = b;
    double wetness = 0;
    for (const mfq_section *s = sections->items; s < sections->items + sections->count; s++)
        wetness +=
            s->normal.x[u] * ((fabs(s->from.x[u] - b) <= gap) - (fabs(s->to.x[u] - a) <= gap));
    for (const mfq_section *next = sections->items; next;) {
        next = NULL;
        p.corner[2].x[v] = p.corner[3].x[v] = box->upper.x[v];
        for (const mfq_section *s = sections->items; s < sections->items + sections->count; s++) {
            const double from = s->from.x[u], width = s->to.x[u] - from;
            if (2 * from > a + b || 2 * s->to.x[u] < a + b)
                continue;
            const double at_a = point_between(s->from, s->to, (a - from) / width).x[v],
                         at_b = point_between(s->from, s->to, (b - from) / width).x[v];
            if (at_a + at_b > p.corner[0].x[v] + p.corner[1].x[v] &&
                at_a + at_b <= p.corner[2].x[v] + p.corner[3].x[v]) {
                next = s;
                p.corner[3].x[v] = at_a, p.corner[2].x[v] = at_b;
            }
        }
        if ((next ? next->normal.x[v] : wetness) > 0)
            add_polygon(cutting, &p, up, mfq_add_top);
        wetness = next ? -next->normal.x[v] : 0;
        p.corner[0] = p.corner[3], p.corner[1] = p.corner[2];
    }
}

void mfq_add_wet_top(mfq_cutting *cutting, const mfq_sections *sections)
{
    const int u = across(cutting);
    const double gap = 8 * nudge_grains * cutting->grain, end = cutting->cut->box.upper.x[u];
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
