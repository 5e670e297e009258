#include "scheme/cells/boxes.h"

#include "base/fail.h"

enum { MOST_DEPTH = 120, SPACING_SAMPLES = 4096 };

typedef struct grower {
    const mfq_outline *outline;
    double side;
    mfq_boxes *boxes;
    MFQ_LIST(int32_t) stack; /* the items of each branch on the way down */
} grower;

/* Sets the branch's spacing, and tells whether it is too large for that. */
static bool is_too_large(const grower *g, mfq_branch *own)
{
    const mfq_survey *survey = g->outline->survey;
    double spacing = 0;
    int samples = 0;
    for (int64_t i = 0; i < own->points; i += 1 + own->points / 64, samples++)
        spacing += survey->spacing[g->boxes->points[own->first_point + i]];
    if (own->points == 0 && own->items == 0)
        return false;
    if (own->points == 0) {
        double centre[3];
        bounds_write_centre(&own->box, centre);
        const int64_t face =
            mfq_kdtree_first(survey->cloud->face_tree, centre, INFINITY, NULL, NULL);
        spacing = survey->spacing[survey->cloud->point_of[face]];
    }
    own->spacing = (float)(spacing / fmax(samples, 1));
    double volume = 1;
    for (int k = 0; k < survey->dim; k++)
        volume *= (own->box.upper.x[k] - own->box.lower.x[k]) / (g->side * own->spacing);
    return volume * volume > 2;
}

/* Moves the points below the plane to the front, and returns their number. */
static int32_t part_points(const mfq_cloud *cloud, int32_t count, int32_t *points, int axis,
                           double plane)
{
    int32_t below = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t point = points[i];
        points[i] = points[below];
        points[below] = point;
        below += mfq_point(cloud, point)[axis] < plane;
    }
    return below;
}

static bool keep_items(grower *g, mfq_branch *leaf, int64_t first)
{
    leaf->first_item = (int32_t)g->boxes->items.count;
    for (int64_t i = first; i < g->stack.count; i++)
        if (!mfq_list_push(g->boxes->items, g->stack.items[i]))
            return false;
    return true;
}

/* The branch comes with its parent's wetness, whose items are those on the stack from `first` on.
 * NOLINTNEXTLINE(misc-no-recursion): the depth is limited */
static bool grow(grower *g, int32_t index, int64_t first, int depth)
{
    mfq_branch own = g->boxes->branches.items[index];
    const int64_t end = g->stack.count;
    const mfq_outline *outline = g->outline;
    for (int64_t i = first; i < end; i++) {
        const int32_t item = g->stack.items[i];
        if (outline->matters(outline, item, &own.box) && !mfq_list_push(g->stack, item))
            return false;
    }
    if (own.wetness == MFQ_CUT)
        own.wetness =
            outline->wetness(outline, &own.box, g->stack.count - end, g->stack.items + end);
    g->stack.count = own.wetness == MFQ_CUT ? g->stack.count : end;
    own.items = (int32_t)(g->stack.count - end);
    own.axis = depth % outline->survey->dim;
    bool fits = true;
    if (own.wetness == MFQ_DRY || !is_too_large(g, &own) || depth == MOST_DEPTH) {
        fits = keep_items(g, &own, end);
    } else {
        const double plane = (own.box.lower.x[own.axis] + own.box.upper.x[own.axis]) / 2;
        mfq_branch lower = own, upper = own;
        lower.box.upper.x[own.axis] = upper.box.lower.x[own.axis] = plane;
        lower.points = part_points(g->outline->survey->cloud, own.points,
                                   g->boxes->points + own.first_point, own.axis, plane);
        upper.first_point += lower.points;
        upper.points -= lower.points;
        own.child = (int32_t)g->boxes->branches.count;
        fits = mfq_list_push(g->boxes->branches, lower) &&
               mfq_list_push(g->boxes->branches, upper) && grow(g, own.child, end, depth + 1) &&
               grow(g, own.child + 1, end, depth + 1);
    }
    g->boxes->branches.items[index] = own;
    g->stack.count = end;
    return fits;
}

/* A cube in which the usual leaf is a cube too. It is off centre, so that no symmetry of the domain
 * puts a wall on an interface. */
static mfq_bounds root_box(const grower *g)
{
    const mfq_cloud *cloud = g->outline->survey->cloud;
    const int64_t step = 1 + cloud->count / SPACING_SAMPLES;
    double logarithms = 0;
    int samples = 0;
    for (int64_t i = 0; i < cloud->count; i += step, samples++)
        logarithms += log(g->side * g->outline->survey->spacing[i]);
    const double usual = exp(logarithms / samples);
    const double width = ldexp(usual, (int)ceil(log2(4 * cloud->radius / usual)));
    mfq_bounds root = {0};
    for (int k = 0; k < cloud->dim; k++) {
        root.lower.x[k] = -width * (0.5 + 0.0371 * (k + 1));
        root.upper.x[k] = root.lower.x[k] + width;
    }
    return root;
}

mfq_status mfq_boxes_create(const mfq_outline *outline, double side, mfq_boxes *boxes)
{
    const mfq_cloud *cloud = outline->survey->cloud;
    grower g = {outline, side, boxes, {0}};
    mfq_branch root = {root_box(&g), MFQ_CUT, .spacing = (float)outline->survey->coarse_spacing};
    boxes->points = mfq_alloc(cloud->count, sizeof *boxes->points);
    bool fits = boxes->points;
    for (; root.points < cloud->count && fits; root.points++)
        boxes->points[root.points] = root.points;
    for (int32_t item = 0; item < outline->count && fits; item++)
        fits = mfq_list_push(g.stack, item);
    fits = fits && mfq_list_push(boxes->branches, root) && grow(&g, 0, 0, 0);
    mfq_free(g.stack.items);
    return fits ? MFQ_OK : mfq_out_of_memory("laying the boxes");
}

void mfq_boxes_free(mfq_boxes *boxes)
{
    MFQ_FREE_ALL(boxes->branches.items, boxes->points, boxes->items.items);
    *boxes = (mfq_boxes){0};
}
