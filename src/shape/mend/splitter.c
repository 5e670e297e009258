#include "shape/mend/splitter.h"

#include "base/memory.h"

enum {
    FEW_CUTS = 16,
    MOST_DEPTH = 400 /* keeps the stack small; a mesh that needs more will not close */
};

typedef struct cut {
    mfq_xyz end[2];
} cut;

typedef struct splitter {
    const mfq_scene *scene;
    const mfq_facet *facet;
    MFQ_LIST(cut) stack; /* the cuts of each piece lie above those of its parent */
    bool fits;
    mfq_piece_visitor visit;
    void *context;
} splitter;

static void add_cuts(void *context, const mfq_facet *other, mfq_contact contact,
                     const mfq_polygon *common)
{
    (void)other;
    splitter *s = context;
    for (int c = 0; c < (contact == MFQ_FLUSH ? common->count : 1); c++) {
        const cut next = {{common->corner[c], common->corner[(c + 1) % common->count]}};
        const mfq_xyz along = point_minus(next.end[1], next.end[0]);
        const bool is_upright = fabs(along.x[2]) > s->scene->height / 2;
        if (s->scene->facets->corners == 2 ? is_upright : point_norm(along) > s->scene->slack)
            s->fits = s->fits && mfq_list_push(s->stack, next);
    }
}

/* Pushes the parts of the cuts from `first` to `end` that lie before a plane. */
static int64_t push_cuts(splitter *s, int64_t first, int64_t end, mfq_surfel plane)
{
    s->stack.count = end;
    for (int64_t i = first; i < end && s->fits; i++) {
        mfq_polygon line, part;
        line.count = 2;
        line.corner[0] = s->stack.items[i].end[0];
        line.corner[1] = s->stack.items[i].end[1];
        if (mfq_clip_in_scene(s->scene, &line, plane, &part))
            s->fits = mfq_list_push(s->stack, (cut){{part.corner[0], part.corner[1]}});
    }
    return s->stack.count - end;
}

static mfq_surfel reversed(mfq_surfel plane)
{
    return (mfq_surfel){plane.at, point_times(-1, plane.normal)};
}

static mfq_surfel plane_through(const splitter *s, mfq_xyz a, mfq_xyz b)
{
    return (mfq_surfel){a, point_unit(point_cross(s->facet->normal, point_minus(b, a)))};
}

/* Cuts along a convex curve all lie on one side of each other, so many are halved first. */
static mfq_surfel choose_plane(splitter *s, const mfq_polygon *piece, int64_t first, int64_t end)
{
    if (piece->count + 2 >= MFQ_POLYGON_CORNERS)
        return plane_through(s, *piece->corner, piece->corner[piece->count / 2]);
    const int64_t count = end - first;
    const cut middle = s->stack.items[first + count / 2];
    if (count > FEW_CUTS && s->scene->facets->corners == 3) {
        mfq_bounds box = bounds_empty();
        mfq_surfel half = {{{0}}, {{0}}};
        for (const cut *c = s->stack.items + first; c < s->stack.items + end; c++) {
            const mfq_xyz centre = point_between(c->end[0], c->end[1], 0.5);
            bounds_include(&box, centre);
            half.at = point_step(half.at, 1 / (double)count, centre);
        }
        half.normal.x[bounds_longest_axis(&box)] = 1;
        if (4 * push_cuts(s, first, end, half) < 3 * count &&
            4 * push_cuts(s, first, end, reversed(half)) < 3 * count)
            return half;
    }
    return plane_through(s, middle.end[0], middle.end[1]);
}

static void split(splitter *s, const mfq_polygon *piece, int64_t first, int64_t end, int depth)
{
    if (first == end || depth == MOST_DEPTH) {
        s->fits = s->fits && s->visit(s->context, piece);
        return;
    }
    mfq_surfel plane = choose_plane(s, piece, first, end);
    if (point_dot(plane.normal, point_minus(s->facet->corner[1], s->facet->corner[0])) > 0)
        plane = reversed(plane);
    for (int side = 0; side < 2 && s->fits; side++, plane = reversed(plane)) {
        mfq_polygon part;
        if (mfq_clip_in_scene(s->scene, piece, plane, &part))
            split(s, &part, end, end + push_cuts(s, first, end, plane), depth + 1);
    }
}

bool mfq_split_facet(const mfq_scene *scene, const mfq_facet *facet, mfq_piece_visitor visit,
                     void *context)
{
    splitter s = {scene, facet, {0}, true, visit, context};
    mfq_visit_contacts(scene, facet, add_cuts, &s);
    mfq_polygon whole;
    mfq_polygon_in_scene(scene, facet, &whole);
    if (s.fits)
        split(&s, &whole, 0, s.stack.count, 0);
    mfq_free(s.stack.items);
    return s.fits;
}
