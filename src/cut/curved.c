#include "cut/curved.h"

#include "cut/tuning.h"
#include "geometry/polygon.h"

#include <string.h>

enum {
    MOST_HALVINGS = 4, /* the knots of a spline would ask for more and more */
    BOXES_ACROSS = 64  /* the quads serve all boxes, and are as accurate as these need */
};

typedef struct builder {
    mfq_cutting *cutting;
    const mfq_shape *shape;
    int64_t facet;
    mfq_quads *quads;
    mfq_panel panel; /* the present quadrilateral, in shares of the facet's corners */
} builder;

void mfq_quads_free(mfq_quads *quads)
{
    MFQ_FREE_ALL(quads->range, quads->quads.items, quads->coefficients.items);
}

static mfq_xyz share_at(const builder *b, mfq_xyz u)
{
    return mfq_panel_point(&b->panel, (1 + u.x[0]) / 2, (1 + u.x[1]) / 2);
}

static mfq_xyz point_over(const builder *b, mfq_xyz share)
{
    const mfq_shape *shape = b->shape;
    if (!shape->kind->lift)
        return shape->kind->point_over(shape, b->facet, share);
    return point_step(mfq_point_on_facet(shape->facets->facet + b->facet, share.x), 1,
                      shape->kind->lift(shape, b->facet, share));
}

/* The points, and the parameters' normal times the element of area. A curve is a wall along z. */
static void map_all(int dim, const mfq_poly *map, int count, mfq_xyz *u, mfq_surfel *surfel)
{
    double at[3][MFQ_POINTS_AT_ONCE];
    mfq_xyz slope[3][MFQ_POINTS_AT_ONCE];
    for (int k = 0; k < dim; k++)
        mfq_poly_at_all(map + k, -1, count, u, at[k], slope[k]);
    for (int i = 0; i < count; i++) {
        mfq_xyz x = {{0}}, by_s = {{0}}, by_t = {{0, 0, 1}};
        for (int k = 0; k < dim; k++) {
            x.x[k] = at[k][i];
            by_s.x[k] = slope[k][i].x[0];
            by_t.x[k] = slope[k][i].x[1];
        }
        surfel[i] = (mfq_surfel){x, point_cross(by_s, by_t)};
    }
}

/* Leaves the quad's polynomials in quads->map. */
static mfq_quad interpolate(const builder *b, const mfq_bounds *part)
{
    const mfq_lobatto *grid = &b->cutting->square.grid;
    const int dim = b->shape->dim;
    mfq_poly *map = b->quads->map;
    mfq_xyz node[MFQ_POINTS_AT_ONCE];
    for (int k = 0; k < dim; k++)
        mfq_lobatto_nodes(grid, dim - 1, part, map + k, node);
    for (int i = 0; i < mfq_poly_size(map); i++) {
        const mfq_xyz x = point_over(b, share_at(b, node[i]));
        for (int k = 0; k < dim; k++)
            map[k].c[i] = x.x[k];
    }
    mfq_quad quad = {.first = b->quads->coefficients.count};
    double length = 0;
    for (int k = 0; k < dim; k++) {
        const mfq_interpolation found =
            mfq_poly_interpolate(grid, noise_grains * b->cutting->grain, map + k);
        const double reach = found.range + 2 * b->cutting->nudge;
        quad.bounds.lower.x[k] = found.mean - reach;
        quad.bounds.upper.x[k] = found.mean + reach;
        quad.error = fmax(quad.error, found.error);
        mfq_xyz slope, stray;
        mfq_poly_slopes(map + k, &slope, &stray);
        length = fmax(length, point_norm(slope));
        quad.bend = fmax(quad.bend, point_norm(stray));
    }
    quad.bend = length > 0 ? quad.bend / length : 0;
    return quad;
}

/* Facets with a lift are counterclockwise. Where a thin one folds over, its area is negative. */
static void keep(const builder *b, const mfq_bounds *part, mfq_quad quad)
{
    const mfq_shape *shape = b->shape;
    mfq_poly *map = b->quads->map;
    mfq_surfel surfel;
    quad.normal =
        shape->kind->surfel_over(shape, b->facet, share_at(b, bounds_centre(part)), &surfel)
            ? surfel.normal
            : shape->facets->facet[b->facet].normal;
    map_all(shape->dim, map, 1, &(mfq_xyz){{0}}, &surfel);
    quad.sense = shape->kind->lift || point_dot(surfel.normal, quad.normal) > 0 ? 1 : -1;
    bool fits = true;
    for (int k = 0; k < shape->dim; k++) {
        map[k].c[0] -= b->cutting->nudge * quad.normal.x[k];
        memcpy(quad.terms[k], map[k].terms, sizeof *quad.terms);
        for (int i = 0; i < mfq_poly_size(map + k) && fits; i++)
            fits = mfq_list_push(b->quads->coefficients, map[k].c[i]);
    }
    b->cutting->fits &= fits && mfq_list_push(b->quads->quads, quad);
}

static void add_part(const builder *b, const mfq_bounds *part, int halvings)
{
    const mfq_quad quad = interpolate(b, part);
    const double wanted = b->cutting->accuracy * bounds_diameter(&b->shape->bounds) / BOXES_ACROSS;
    if (quad.error <= fmax(wanted, b->cutting->nudge) ||
        halvings == MOST_HALVINGS * (b->shape->dim == 2 ? 4 : 1)) {
        keep(b, part, quad);
        return;
    }
    mfq_bounds parts[8];
    for (int i = bounds_split(part, 0.5, parts) - 1; i >= 0; i--)
        add_part(b, parts + i, halvings + 1);
}

/* A triangle is three quadrilaterals around its centre. One collapsed square would make the faces
 * of a box into hyperbolas. */
static void add_facet(builder b)
{
    static const mfq_xyz unit[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
    const bool is_curve = b.shape->dim == 2;
    for (int c = 0; c < (is_curve ? 1 : 3); c++) {
        b.panel.corner[0][0] = unit[c];
        b.panel.corner[0][1] = point_between(unit[c], unit[(c + 1) % 3], is_curve ? 1 : 0.5);
        b.panel.corner[1][0] = is_curve ? unit[0] : point_between(unit[c], unit[(c + 2) % 3], 0.5);
        b.panel.corner[1][1] = is_curve ? unit[1] : (mfq_xyz){{1.0 / 3, 1.0 / 3, 1.0 / 3}};
        add_part(&b, &(mfq_bounds){{{-1, is_curve ? 0 : -1}}, {{1, is_curve ? 0 : 1}}}, 0);
    }
}

typedef struct sweep {
    mfq_cutting *cutting;
    const mfq_quad *quad;
    const mfq_poly *map;
    mfq_surfel_taker take;
} sweep;

static void take_points(void *context, int count, mfq_xyz *u, double *weight)
{
    const sweep *s = context;
    mfq_surfel surfel[MFQ_POINTS_AT_ONCE];
    map_all(s->cutting->dim, s->map, count, u, surfel);
    for (int i = 0; i < count; i++) {
        const mfq_xyz normal = surfel[i].normal;
        const double area = copysign(point_norm(normal), point_dot(normal, s->quad->normal));
        if (area == 0)
            continue;
        weight[i] *= s->quad->sense * area;
        s->take(s->cutting, (mfq_surfel){surfel[i].at, point_times(1 / area, normal)}, weight[i]);
        s->cutting->cut->doubt += fabs(weight[i]) * s->quad->error;
    }
}

static void add_limit(mfq_square *square, const mfq_poly *map, double sign, double limit,
                      double margin)
{
    mfq_poly *curve = square->curve + square->curves++;
    memcpy(curve->terms, map->terms, sizeof map->terms);
    for (int i = 0; i < mfq_poly_size(map); i++)
        curve->c[i] = sign * (map->c[i] - (i ? 0 : limit));
    mfq_spare_touch(square, margin, false, curve);
}

static void cut_quad(mfq_cutting *cutting, const mfq_quad *quad, const mfq_bounds *region,
                     mfq_surfel_taker take, mfq_quads *quads)
{
    mfq_square *square = &cutting->square;
    const double *coefficients = quads->coefficients.items + quad->first;
    const double margin = 4 * (quad->error + cutting->nudge);
    square->curves = 0;
    for (int k = 0; k < cutting->dim; k++) {
        mfq_poly *map = quads->map + k;
        memcpy(map->terms, (int[]){quad->terms[k][0], quad->terms[k][1], 1}, sizeof map->terms);
        memcpy(map->c, coefficients, (size_t)mfq_poly_size(map) * sizeof *coefficients);
        coefficients += mfq_poly_size(map);
        if (quad->bounds.lower.x[k] < region->lower.x[k])
            add_limit(square, map, -1, region->lower.x[k], margin);
        if (quad->bounds.upper.x[k] > region->upper.x[k])
            add_limit(square, map, 1, region->upper.x[k], margin);
    }
    square->limits = square->curves;
    square->bend = quad->bend;
    mfq_square_sweep(square, take_points, &(sweep){cutting, quad, quads->map, take});
}

static bool is_flat(const mfq_cutting *cutting, const mfq_shape *shape, int64_t facet)
{
    static const mfq_xyz probes[] = {
        {{0.3, 0.7, 0}}, {{0, 0.3, 0.7}}, {{0.7, 0, 0.3}}, {{0.2, 0.3, 0.5}}};
    for (int i = 0; i < 4; i++)
        if (shape->dim < 3 || !shape->kind->lift ||
            !(point_norm(shape->kind->lift(shape, facet, probes[i])) <= cutting->nudge / 8))
            return false;
    return true;
}

void mfq_cut_curved(mfq_cutting *cutting, const mfq_shape *shape, int64_t facet,
                    const mfq_bounds *region, mfq_surfel_taker take, mfq_quads *quads)
{
    if (!quads->range)
        quads->range = mfq_calloc(shape->facets->count, sizeof *quads->range);
    cutting->fits &= quads->range != NULL;
    if (!cutting->fits || !quads->range)
        return;
    int64_t *range = quads->range[facet];
    if (range[0] < 0 || (range[0] == range[1] && is_flat(cutting, shape, facet))) {
        range[0] = -1;
        mfq_cut_flat(cutting, shape->facets->facet + facet, region, take);
        return;
    }
    if (range[0] == range[1]) {
        range[0] = quads->quads.count;
        add_facet((builder){cutting, shape, facet, .quads = quads});
        range[1] = quads->quads.count;
    }
    for (int64_t i = range[0]; i < range[1]; i++)
        if (bounds_meet(&quads->quads.items[i].bounds, region))
            cut_quad(cutting, quads->quads.items + i, region, take, quads);
}
