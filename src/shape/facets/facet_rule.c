/* Each facet is cut into panels a few spacings long, and each panel gets a product of Gauss rules.
 * A panel is halved along one direction at a time, so a needle costs no more than its length. */
#include "shape/facets/facet_rule.h"

#include "base/fail.h"
#include "nodes/kdtree.h"
#include "scheme/gauss.h"
#include "shape/facets.h"

enum {
    SPACING_NODES = 16, /* that measure the spacing */
    MOST_HALVINGS = 64, /* of a panel, which nodes that all but coincide would not end */
};

static const double longest_panel = 6;        /* in spacings */
static const double points_per_spacing = 1.5; /* along a line */

typedef struct builder {
    int dim, order;
    mfq_kdtree *tree; /* of the boundary nodes */
    mfq_gauss_rule gauss[MFQ_MOST_GAUSS_POINTS + 1];
    mfq_xyz normal; /* of the present facet */
    MFQ_LIST(double) points, normals;
    mfq_facet_rule *rule;
    bool fits;
} builder;

/* The bilinear image of the unit square. Of a segment, both rows are the same. */
typedef struct panel {
    mfq_xyz corner[2][2];
} panel;

static mfq_xyz panel_point(const panel *p, double s, double t)
{
    return point_between(point_between(p->corner[0][0], p->corner[0][1], s),
                         point_between(p->corner[1][0], p->corner[1][1], s), t);
}

static panel part_of(const panel *p, double s0, double s1, double t0, double t1)
{
    return (panel){{{panel_point(p, s0, t0), panel_point(p, s1, t0)},
                    {panel_point(p, s0, t1), panel_point(p, s1, t1)}}};
}

static double spacing_at(const builder *b, mfq_xyz x)
{
    int64_t index[SPACING_NODES];
    double distance2[SPACING_NODES];
    const int count = mfq_kdtree_nearest(b->tree, x.x, SPACING_NODES, index, distance2);
    return sqrt(distance2[count - 1]) *
           pow(mfq_ball_volume(b->dim - 1) / count, 1.0 / (b->dim - 1));
}

/* For a line of so many spacings. A short one needs less than the order to be as accurate, but two
 * points at least, which give the volume exactly. */
static int points_along(const builder *b, double spacings)
{
    const int for_order = (int)ceil((b->order + 1) / 2.0 * fmin(1, 0.5 + spacings));
    const int for_length = 1 + (int)ceil(points_per_spacing * fmin(spacings, longest_panel));
    return (int)mfq_max(2, mfq_max(for_order, for_length));
}

static void add_point(builder *b, mfq_xyz at, double weight)
{
    b->fits = b->fits && mfq_list_push(b->rule->weights, weight);
    for (int k = 0; k < b->dim; k++)
        b->fits = b->fits && mfq_list_push(b->points, at.x[k]) &&
                  mfq_list_push(b->normals, b->normal.x[k]);
}

static void add_product(builder *b, const panel *p, int along, int across)
{
    for (int i = 0; i < along; i++)
        for (int j = 0; j < across; j++) {
            const double s = b->gauss[along].point[i], t = b->gauss[across].point[j];
            const mfq_xyz ds = point_minus(panel_point(p, 1, t), panel_point(p, 0, t));
            const mfq_xyz dt = point_minus(panel_point(p, s, 1), panel_point(p, s, 0));
            const double stretch = point_norm(b->dim == 2 ? ds : point_cross(ds, dt));
            add_point(b, panel_point(p, s, t),
                      stretch * b->gauss[along].weight[i] * b->gauss[across].weight[j]);
        }
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_HALVINGS bounds the depth */
static void add_panel(builder *b, panel p, int halvings)
{
    const double h = spacing_at(b, panel_point(&p, 0.5, 0.5));
    const double length = fmax(point_distance(p.corner[0][0], p.corner[0][1]),
                               point_distance(p.corner[1][0], p.corner[1][1]));
    const double width = fmax(point_distance(p.corner[0][0], p.corner[1][0]),
                              point_distance(p.corner[0][1], p.corner[1][1]));
    if (fmax(length, width) <= longest_panel * h || halvings == MOST_HALVINGS) {
        add_product(b, &p, points_along(b, length / h),
                    b->dim == 2 ? 1 : points_along(b, width / h));
        return;
    }
    for (int half = 0; half < 2 && b->fits; half++) {
        const double from = half / 2.0, to = from + 0.5;
        add_panel(b, length >= width ? part_of(&p, from, to, 0, 1) : part_of(&p, 0, 1, from, to),
                  halvings + 1);
    }
}

/* The square collapses at the corner that faces the shortest side. */
static void add_collapsed(builder *b, const mfq_xyz *corner)
{
    int tip = 0;
    for (int c = 1; c < 3; c++)
        if (point_distance2(corner[(c + 1) % 3], corner[(c + 2) % 3]) <
            point_distance2(corner[(tip + 1) % 3], corner[(tip + 2) % 3]))
            tip = c;
    add_panel(b,
              (panel){{{corner[tip], corner[(tip + 1) % 3]}, {corner[tip], corner[(tip + 2) % 3]}}},
              0);
}

/* A flat obtuse triangle has no short side, so it is cut into two needles first. */
static void add_triangle(builder *b, const mfq_xyz *corner)
{
    const double very_obtuse = -0.7; /* a cosine */
    for (int c = 0; c < 3; c++) {
        const mfq_xyz top = corner[c], left = corner[(c + 1) % 3], right = corner[(c + 2) % 3];
        if (point_dot(point_unit(point_minus(left, top)), point_unit(point_minus(right, top))) >
            very_obtuse)
            continue;
        const mfq_xyz along = point_unit(point_minus(right, left));
        const mfq_xyz foot = point_step(left, point_dot(point_minus(top, left), along), along);
        add_collapsed(b, (mfq_xyz[]){top, left, foot});
        add_collapsed(b, (mfq_xyz[]){top, foot, right});
        return;
    }
    add_collapsed(b, corner);
}

static void add_facets(builder *b, const mfq_facets *facets)
{
    for (int count = 1; count <= MFQ_MOST_GAUSS_POINTS; count++)
        b->gauss[count] = mfq_gauss_legendre(count);
    for (int64_t i = 0; i < facets->count && b->fits; i++) {
        const mfq_xyz *corner = facets->facet[i].corner;
        b->normal = facets->facet[i].normal;
        if (point_dot(b->normal, b->normal) == 0)
            continue;
        if (b->dim == 2)
            add_panel(b, (panel){{{corner[0], corner[1]}, {corner[0], corner[1]}}}, 0);
        else
            add_triangle(b, corner);
    }
}

mfq_status mfq_facet_rule_create(const mfq_shape *shape, const mfq_nodes *nodes, int order,
                                 mfq_facet_rule *rule)
{
    *rule = (mfq_facet_rule){0};
    builder b = {.dim = shape->dim, .order = order, .rule = rule, .fits = true};
    mfq_status status = mfq_kdtree_create(b.dim, mfq_nodes_nz(nodes), mfq_nodes_z(nodes), &b.tree);
    if (status)
        return status;
    add_facets(&b, shape->facets);
    status = b.fits ? mfq_nodes_create(b.dim, 0, NULL, rule->weights.count, b.points.items,
                                       b.normals.items, &rule->nodes)
                    : mfq_out_of_memory("placing Gauss points on the facets");
    mfq_kdtree_destroy(b.tree);
    mfq_free(b.points.items);
    mfq_free(b.normals.items);
    return status;
}

void mfq_facet_rule_release(mfq_facet_rule *rule)
{
    mfq_nodes_destroy(rule->nodes);
    mfq_free(rule->weights.items);
}
