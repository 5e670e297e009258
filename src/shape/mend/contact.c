#include "shape/mend/contact.h"

#include "base/memory.h"
#include "shape/mend/tuning.h"

static void join(mfq_contact_hull *hull, const mfq_contact_hull *more, bool is_first)
{
    hull->sheet = is_first || hull->sheet == more->sheet ? more->sheet : -1;
    for (int k = 0; k < 2; k++) {
        hull->part[k] = is_first ? more->part[k] : hull->part[k];
        bounds_include(hull->part + k, more->part[k].lower);
        bounds_include(hull->part + k, more->part[k].upper);
    }
}

static void find_hulls(const mfq_facets *facets, int32_t index, mfq_contact_hull *hull)
{
    const mfq_facet_node *box = facets->box + index;
    for (int half = 0; half < 2 && box->count == 0; half++) {
        const int32_t child = half ? box->first : index + 1;
        find_hulls(facets, child, hull);
        join(hull + index, hull + child, !half);
    }
    for (int32_t i = 0; i < box->count; i++) {
        const mfq_facet *facet = facets->facet + facets->order[box->first + i];
        const mfq_xyz *x = facet->corner;
        int tip = point_distance2(x[0], x[2]) < point_distance2(x[1], x[2]);
        tip = point_distance2(x[0], x[1]) < point_distance2(x[!tip], x[2]) ? 2 : tip;
        mfq_contact_hull own = {{bounds_empty(), bounds_empty()}, facet->sheet};
        for (int c = 0; c < 3; c++)
            bounds_include(own.part + (c != tip), x[c]);
        join(hull + index, &own, i == 0);
    }
}

mfq_scene mfq_scene_of(mfq_facets *facets)
{
    mfq_contact_hull *hull = mfq_alloc(facets->count, sizeof *hull);
    if (hull)
        find_hulls(facets, 0, hull);
    const mfq_bounds *bounds = &facets->box->bounds;
    return (mfq_scene){facets,
                       bounds_diameter(bounds),
                       mfq_tolerance(bounds, long_rounding),
                       mfq_tolerance(bounds, sides_touch),
                       mfq_tolerance(bounds, six_digits),
                       hull};
}

void mfq_polygon_in_scene(const mfq_scene *scene, const mfq_facet *facet, mfq_polygon *polygon)
{
    const bool is_wall = scene->facets->corners == 2;
    polygon->count = 3 + is_wall;
    for (int c = 0; c < polygon->count; c++) {
        polygon->corner[c] = facet->corner[c % 3];
        if (is_wall)
            polygon->corner[c].x[2] = c < 2 ? 0 : scene->height;
    }
}

typedef struct heights {
    double of[MFQ_POLYGON_CORNERS], lowest, highest;
} heights;

/* Those within the slack are zero. */
static void measure_heights(const mfq_scene *scene, const mfq_polygon *polygon, mfq_surfel plane,
                            heights *h)
{
    h->lowest = INFINITY;
    h->highest = -INFINITY;
    for (int c = 0; c < polygon->count; c++) {
        const double height = point_dot(point_minus(polygon->corner[c], plane.at), plane.normal);
        h->of[c] = fabs(height) > scene->slack ? height : 0;
        h->lowest = h->of[c] < h->lowest ? h->of[c] : h->lowest;
        h->highest = h->of[c] > h->highest ? h->of[c] : h->highest;
    }
}

bool mfq_clip_in_scene(const mfq_scene *scene, const mfq_polygon *polygon, mfq_surfel plane,
                       mfq_polygon *part)
{
    heights h;
    measure_heights(scene, polygon, plane, &h);
    mfq_clip_polygon(polygon, h.of, INFINITY, part);
    return h.highest > 0;
}

/* The planes that stand on a facet's sides, and face it. */
typedef struct prism {
    const mfq_facet *facet;
    int sides;
    mfq_surfel side[3];
} prism;

static prism prism_of(const mfq_scene *scene, const mfq_facet *facet)
{
    prism p = {facet, scene->facets->corners, {{{{0}}, {{0}}}}};
    mfq_polygon polygon;
    mfq_polygon_in_scene(scene, facet, &polygon);
    const mfq_xyz normal = point_unit(mfq_doubled_area(&polygon));
    for (int i = 0; i < p.sides; i++) {
        const int c = p.sides == 2 ? 2 * i + 1 : i;
        const mfq_xyz along =
            point_minus(polygon.corner[(c + 1) % polygon.count], polygon.corner[c]);
        p.side[i] = (mfq_surfel){polygon.corner[c], point_unit(point_cross(normal, along))};
    }
    return p;
}

/* Keeps the two points of a line that are farthest apart, and returns their distance. */
static double keep_ends(mfq_polygon *line)
{
    for (int pass = 0; pass < 2; pass++)
        for (int c = 2; c < line->count; c++) {
            const mfq_xyz end = line->corner[1 - pass];
            if (point_distance2(line->corner[pass], line->corner[c]) >
                point_distance2(line->corner[pass], end)) {
                line->corner[1 - pass] = line->corner[c];
                line->corner[c] = end;
            }
        }
    line->count = line->count < 2 ? 0 : 2;
    return line->count ? point_distance(line->corner[0], line->corner[1]) : 0;
}

static mfq_contact contact_in(const mfq_scene *scene, const prism *p, const mfq_facet *other,
                              mfq_polygon *common)
{
    const mfq_surfel plane = {*p->facet->corner, p->facet->normal};
    const bool is_own = other->sheet == p->facet->sheet;
    const double near = is_own ? scene->within_shell : scene->between_shells;
    mfq_polygon parts[2], *part = parts;
    heights h;
    mfq_polygon_in_scene(scene, other, part);
    measure_heights(scene, part, plane, &h);
    if (h.lowest > near || h.highest < -near || !mfq_has_normal(other))
        return MFQ_APART;
    for (int i = 0; i < p->sides; i++, part = parts + i % 2)
        if (!mfq_clip_in_scene(scene, part, p->side[i], parts + (i + 1) % 2) && is_own)
            return MFQ_APART; /* a neighbour */
    measure_heights(scene, part, plane, &h);
    if (fabs(point_dot(plane.normal, other->normal)) > flush_cosine && h.lowest >= -near &&
        h.highest <= near) {
        *common = *part;
        return mfq_polygon_measure(3, part) > scene->slack * scene->height ? MFQ_FLUSH : MFQ_APART;
    }
    mfq_clip_polygon(part, h.of, 0, common);
    if (keep_ends(common) <= scene->slack)
        return MFQ_APART;
    return h.lowest < -near && h.highest > near ? MFQ_CROSSING : MFQ_TOUCHING;
}

/* Two facets must agree on whether they are flush, so the first of them decides. */
static mfq_contact mutual_contact(const mfq_scene *scene, const prism *p, const mfq_facet *other,
                                  mfq_polygon *common)
{
    const mfq_contact contact = contact_in(scene, p, other, common);
    if (contact == MFQ_APART || p->facet < other ||
        fabs(point_dot(p->facet->normal, other->normal)) <= flush_cosine)
        return contact;
    const prism first = prism_of(scene, other);
    return contact_in(scene, &first, p->facet, common);
}

mfq_contact mfq_contact_of(const mfq_scene *scene, const mfq_facet *facet, const mfq_facet *other,
                           mfq_polygon *common)
{
    const prism p = prism_of(scene, facet);
    return mutual_contact(scene, &p, other, common);
}

typedef struct contact_search {
    const mfq_scene *scene;
    prism prism;
    mfq_bounds bounds;
    mfq_contact_visitor visit;
    void *context;
} contact_search;

/* The greatest height of a box over a plane. */
static double top_of(const mfq_bounds *box, mfq_xyz at, mfq_xyz normal)
{
    double top = 0;
    for (int k = 0; k < 3; k++)
        top += normal.x[k] * ((normal.x[k] > 0 ? box->upper : box->lower).x[k] - at.x[k]);
    return top;
}

/* A long facet that lies askew has a box far larger than itself, so its planes are asked too. */
static bool may_meet(void *context, const mfq_bounds *box)
{
    const contact_search *search = context;
    if (!bounds_meet(box, &search->bounds))
        return false;
    const mfq_facet *facet = search->prism.facet;
    const double near = search->scene->between_shells;
    const mfq_contact_hull *hull =
        search->scene->hull + ((const mfq_facet_node *)box - search->scene->facets->box);
    const double least = hull->sheet == facet->sheet ? search->scene->slack : -near;
    for (const mfq_surfel *side = search->prism.side;
         side < search->prism.side + search->prism.sides; side++)
        if (top_of(hull->part, side->at, side->normal) < least &&
            top_of(hull->part + 1, side->at, side->normal) < least)
            return false;
    return top_of(box, *facet->corner, facet->normal) > -near &&
           top_of(box, *facet->corner, point_times(-1, facet->normal)) > -near;
}

static void try_facet(void *context, const mfq_facet *other)
{
    const contact_search *search = context;
    mfq_polygon common;
    const mfq_contact contact = other == search->prism.facet
                                    ? MFQ_APART
                                    : mutual_contact(search->scene, &search->prism, other, &common);
    if (contact != MFQ_APART)
        search->visit(search->context, other, contact, &common);
}

void mfq_visit_contacts(const mfq_scene *scene, const mfq_facet *facet, mfq_contact_visitor visit,
                        void *context)
{
    if (!mfq_has_normal(facet))
        return;
    contact_search search = {scene, prism_of(scene, facet),
                             bounds_widened(3, mfq_facet_bounds(facet), scene->between_shells),
                             visit, context};
    mfq_facets_search(scene->facets, may_meet, try_facet, &search);
}
