/* Each facet is cut into panels a few spacings long, and each panel gets a product of Gauss rules.
 * A panel is halved along one direction at a time, so a needle costs no more than its length. */
#include "shape/facets/facet_rule.h"

#include "base/fail.h"
#include "geometry/polygon.h"
#include "shape/given.h"
#include "shape/tuning.h"

enum {
    SPACING_NODES = 16, /* that measure the spacing */
    MOST_HALVINGS = 64, /* of a panel, which nodes that all but coincide would not end */
};

typedef struct builder {
    int dim, order;
    mfq_kdtree *tree; /* of the boundary nodes */
    mfq_gauss_rule gauss[MFQ_MOST_GAUSS_POINTS + 1];
    const mfq_shape *shape;
    const mfq_facet *facet; /* the present one */
    MFQ_LIST(mfq_correction) corrections;
    MFQ_LIST(double) points, normals;
    mfq_facet_rule *rule;
    bool fits;
} builder;

/* A panel's corners are shares of the facet's. Of a segment, both rows are the same. */
static mfq_panel part_of(const mfq_panel *p, double s0, double s1, double t0, double t1)
{
    return (mfq_panel){{{mfq_panel_point(p, s0, t0), mfq_panel_point(p, s1, t0)},
                        {mfq_panel_point(p, s0, t1), mfq_panel_point(p, s1, t1)}}};
}

/* For a line of so many spacings. A short one needs less than the order to be as accurate, but two
 * points at least, which give the volume exactly, and three if it is curved. */
static int points_along(const builder *b, double spacings)
{
    const int for_order = (int)ceil((b->order + 1) / 2.0 * fmin(1, 0.5 + spacings));
    const int for_length = 1 + (int)ceil(points_per_spacing * fmin(spacings, longest_panel));
    return (int)mfq_max(b->shape->kind->lift ? 3 : 2, mfq_max(for_order, for_length));
}

static mfq_xyz on_facet(const builder *b, mfq_xyz share)
{
    return mfq_point_on_facet(b->facet, share.x);
}

static mfq_xyz lift(const builder *b, mfq_xyz share)
{
    return b->shape->kind->lift(b->shape, b->facet - b->shape->facets->facet, share);
}

static bool surfel_over(const builder *b, mfq_xyz share, mfq_surfel *surfel)
{
    const mfq_shape *shape = b->shape;
    return shape->kind->surfel_over &&
           shape->kind->surfel_over(shape, b->facet - shape->facets->facet, share, surfel);
}

/* The derivatives by the second and the third share. A segment is a wall along z. */
typedef struct tangents {
    mfq_xyz by[2];
} tangents;

static tangents flat_tangents(const builder *b)
{
    const mfq_xyz *corner = b->facet->corner;
    return (tangents){{point_minus(corner[1], *corner),
                       b->dim == 2 ? (mfq_xyz){{0, 0, 1}} : point_minus(corner[2], *corner)}};
}

static tangents curved_tangents(const builder *b, mfq_xyz share)
{
    tangents found = flat_tangents(b);
    for (int k = 0; k < (b->dim == 2 ? 1 : 2); k++) {
        const mfq_xyz step = {{-central_step, k ? 0 : central_step, k ? central_step : 0}};
        found.by[k] = point_step(
            found.by[k], 0.5 / central_step,
            point_minus(lift(b, point_step(share, 1, step)), lift(b, point_step(share, -1, step))));
    }
    return found;
}

static void add_point(builder *b, mfq_surfel surfel, double weight)
{
    b->fits = b->fits && mfq_list_push(b->rule->weights, weight);
    for (int k = 0; k < b->dim; k++)
        b->fits = b->fits && mfq_list_push(b->points, surfel.at.x[k]) &&
                  mfq_list_push(b->normals, surfel.normal.x[k]);
    b->rule->area += weight;
    b->rule->volume +=
        weight * point_dot(point_minus(surfel.at, b->shape->bounds.lower), surfel.normal) / b->dim;
}

/* Where a thin facet folds over on the boundary, its weights are negative. The layer's volume
 * element is quadratic across it, so Simpson's rule is exact. */
static void add_curved_point(builder *b, mfq_xyz share, double weight)
{
    const tangents flat = flat_tangents(b), curved = curved_tangents(b, share);
    const mfq_xyz foot = on_facet(b, share), way = lift(b, share), at = point_step(foot, 1, way);
    const mfq_xyz area = point_cross(curved.by[0], curved.by[1]),
                  base = point_cross(flat.by[0], flat.by[1]);
    const mfq_xyz midway = point_cross(point_between(flat.by[0], curved.by[0], 0.5),
                                       point_between(flat.by[1], curved.by[1], 0.5));
    mfq_surfel surfel;
    const double sense =
        point_dot(area, surfel_over(b, share, &surfel) ? surfel.normal : b->facet->normal) < 0 ? -1
                                                                                               : 1;
    if (point_norm(area) > 0)
        add_point(b, (mfq_surfel){at, point_times(sense, point_unit(area))},
                  sense * weight * point_norm(area));
    const mfq_xyz mean = point_times(1.0 / 6, point_step(point_step(base, 4, midway), 1, area));
    const mfq_correction correction = {foot, point_between(foot, at, 0.5),
                                       weight * point_dot(mean, way)};
    if (fabs(correction.volume) > rounding * weight * point_norm(area) * point_norm(at))
        b->fits = b->fits && mfq_list_push(b->corrections, correction);
}

static void add_share(void *context, mfq_xyz share, double weight)
{
    builder *b = context;
    weight /= sqrt(b->dim); /* from the space of all shares to that of the free ones */
    if (b->shape->kind->lift)
        add_curved_point(b, share, weight);
    else
        add_point(b, (mfq_surfel){on_facet(b, share), b->facet->normal},
                  (b->dim - 1) * mfq_facet_measure(b->dim, b->facet) * weight);
}

/* In spacings, along a line between two points. Where the normal turns, as round the tip of a cone,
 * that counts too, though no turn alone halves a panel. */
static double extent_of(const builder *b, mfq_xyz from, mfq_xyz to, double spacing)
{
    const double length = point_distance(on_facet(b, from), on_facet(b, to)) / spacing;
    mfq_surfel first, last;
    if (!surfel_over(b, point_between(from, to, 0.05), &first) ||
        !surfel_over(b, point_between(from, to, 0.95), &last))
        return length;
    return fmax(length, longest_panel / 2 * point_distance(first.normal, last.normal));
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_HALVINGS bounds the depth */
static void add_panel(builder *b, mfq_panel p, int halvings)
{
    const double h = mfq_spacing_near(b->tree, on_facet(b, mfq_panel_point(&p, 0.5, 0.5)).x,
                                      SPACING_NODES, b->dim - 1, 1);
    double length = 0, width = 0;
    for (int side = 0; side < 2; side++) {
        length = fmax(length, extent_of(b, p.corner[side][0], p.corner[side][1], h));
        width = fmax(width, extent_of(b, p.corner[0][side], p.corner[1][side], h));
    }
    if (fmax(length, width) <= longest_panel || halvings == MOST_HALVINGS) {
        const mfq_xyz corner[] = {p.corner[0][0], p.corner[0][1], p.corner[1][1], p.corner[1][0]};
        mfq_visit_gauss_points(b->dim, b->dim == 2 ? 2 : 4, corner,
                               b->gauss + points_along(b, length),
                               b->gauss + points_along(b, width), add_share, b);
        return;
    }
    for (int half = 0; half < 2 && b->fits; half++) {
        const double from = half / 2.0, to = from + 0.5;
        add_panel(b, length >= width ? part_of(&p, from, to, 0, 1) : part_of(&p, 0, 1, from, to),
                  halvings + 1);
    }
}

/* The square collapses at the corner that faces the shortest side. */
static void add_collapsed(builder *b, const mfq_xyz *share)
{
    double side2[3];
    int tip = 0;
    for (int c = 0; c < 3; c++) {
        side2[c] =
            point_distance2(on_facet(b, share[(c + 1) % 3]), on_facet(b, share[(c + 2) % 3]));
        tip = side2[c] < side2[tip] ? c : tip;
    }
    add_panel(b,
              (mfq_panel){{{share[tip], share[(tip + 1) % 3]}, {share[tip], share[(tip + 2) % 3]}}},
              0);
}

static const mfq_xyz corner_share[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};

/* A flat obtuse triangle has no short side, so it is cut into two needles first. */
static void add_triangle(builder *b)
{
    const double very_obtuse = -0.7; /* a cosine */
    const mfq_xyz *corner = b->facet->corner;
    for (int c = 0; c < 3; c++) {
        const int left = (c + 1) % 3, right = (c + 2) % 3;
        const mfq_xyz up = point_minus(corner[c], corner[left]),
                      base = point_minus(corner[right], corner[left]);
        if (point_dot(point_unit(up), point_unit(point_minus(corner[c], corner[right]))) >
            very_obtuse)
            continue;
        const mfq_xyz foot = point_between(corner_share[left], corner_share[right],
                                           point_dot(up, base) / point_dot(base, base));
        add_collapsed(b, (mfq_xyz[]){corner_share[c], corner_share[left], foot});
        add_collapsed(b, (mfq_xyz[]){corner_share[c], foot, corner_share[right]});
        return;
    }
    add_collapsed(b, corner_share);
}

static void add_facets(builder *b, mfq_polyhedron *solid)
{
    const mfq_panel segment = {
        {{corner_share[0], corner_share[1]}, {corner_share[0], corner_share[1]}}};
    for (int count = 1; count <= MFQ_MOST_GAUSS_POINTS; count++)
        b->gauss[count] = mfq_gauss_legendre(count);
    for (int64_t i = 0; i < solid->count && b->fits; i++) {
        b->facet = solid->facets + i;
        if (mfq_has_normal(b->facet) && b->dim == 2)
            add_panel(b, segment, 0);
        else if (mfq_has_normal(b->facet))
            add_triangle(b);
        solid->first_correction[i + 1] = b->corrections.count;
    }
    solid->corrections = b->corrections.items;
}

mfq_status mfq_facet_rule_create(const mfq_shape *shape, const mfq_nodes *nodes, int order,
                                 mfq_facet_rule *rule)
{
    const int64_t count = shape->facets->count;
    *rule = (mfq_facet_rule){.solid = {count, shape->facets->facet,
                                       mfq_calloc(count + 1, sizeof(int64_t)), NULL,
                                       shape->kind->lift}};
    builder b = {.dim = shape->dim,
                 .order = order,
                 .shape = shape,
                 .rule = rule,
                 .fits = rule->solid.first_correction};
    mfq_status status = mfq_kdtree_create(b.dim, mfq_nodes_nz(nodes), mfq_nodes_z(nodes), &b.tree);
    if (status)
        return status;
    add_facets(&b, &rule->solid);
    status = b.fits ? mfq_nodes_create(b.dim, 0, NULL, rule->weights.count, b.points.items,
                                       b.normals.items, &rule->nodes)
                    : mfq_out_of_memory("placing Gauss points on the facets");
    mfq_kdtree_destroy(b.tree);
    MFQ_FREE_ALL(b.points.items, b.normals.items);
    return status;
}

void mfq_facet_rule_release(mfq_facet_rule *rule)
{
    mfq_nodes_destroy(rule->nodes);
    MFQ_FREE_ALL(rule->weights.items, rule->solid.first_correction, rule->solid.corrections);
}
