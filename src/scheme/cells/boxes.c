#include "scheme/cells/boxes.h"

#include "base/fail.h"
#include "scheme/cells/tuning.h"
#include "survey/shells.h"

enum { MOST_DEPTH = 120, JUDGES = 8, SPACING_SAMPLES = 4096 };

static double reach_of(const mfq_survey *survey, int64_t face)
{
    const double spacing = survey->spacing[survey->cloud->point_of[face]];
    return fmin(survey->tiles[face].radius,
                near_spacings * fmax(spacing, survey->tiles[face].width));
}

bool mfq_may_cut(const mfq_survey *survey, int64_t face, const mfq_box *box)
{
    const double *z = survey->cloud->face_points + face * survey->dim;
    const double *normal = mfq_normal(survey->cloud, face);
    const double radius = reach_of(survey, face), depth = tile_depth * radius;
    double height = 0, thickness = depth;
    for (int k = 0; k < survey->dim; k++) {
        const double half = (box->high[k] - box->low[k]) / 2, offset = box->low[k] + half - z[k];
        const double beyond = fabs(offset) - half - depth;
        if (beyond > 0 &&
            beyond * beyond > mfq_power(tile_reach * radius, 2) * (1 - normal[k] * normal[k]))
            return false;
        height += offset * normal[k];
        thickness += half * fabs(normal[k]);
    }
    return fabs(height) <= thickness;
}

/* The nearest faces decide if they agree, and the place lies over them. Beside edges and thin
 * parts they do not, and the winding number must, which is blurred near the boundary. */
mfq_wetness mfq_wetness_of(const mfq_survey *survey, const mfq_box *box)
{
    const mfq_cloud *cloud = survey->cloud;
    double centre[3], distance2[JUDGES];
    int64_t face[JUDGES];
    mfq_box_centre(box, centre);
    const int count = mfq_kdtree_nearest(cloud->face_tree, centre, JUDGES, face, distance2);
    int behind = 0, before = 0;
    bool is_over = false, is_near = false;
    for (int i = 0; i < count; i++) {
        const double height = mfq_height(cloud->dim, centre, mfq_position(cloud, face[i]),
                                         mfq_normal(cloud, face[i]));
        const double radius = reach_of(survey, face[i]);
        *(height < 0 ? &behind : &before) += !cloud->left_out[face[i]];
        is_over |=
            !cloud->left_out[face[i]] && distance2[i] < 2 * height * height + radius * radius;
        is_near |= distance2[i] < radius * radius;
    }
    if (is_over && behind * before == 0)
        return behind ? MFQ_WET : MFQ_DRY;
    const double winding = mfq_winding_number(survey, centre);
    if (is_near || fabs(winding - 0.5) < rough_flux_error)
        return MFQ_CUT;
    return winding > 0.5 ? MFQ_WET : MFQ_DRY;
}

typedef struct grower {
    const mfq_survey *survey;
    double side;
    mfq_boxes *boxes;
    MFQ_LIST(int32_t) stack; /* the faces of each branch on the way down */
} grower;

/* Sets the branch's spacing, and tells whether it is too large for that. */
static bool is_too_large(const grower *g, mfq_branch *own, const int32_t *faces)
{
    const mfq_survey *survey = g->survey;
    const int64_t count = own->points + own->faces, step = 1 + count / 64;
    double spacing = 0, samples = 0;
    for (int64_t i = 0; i < count; i += step, samples++) {
        const int64_t point = i < own->points ? g->boxes->points[own->first_point + i]
                                              : survey->cloud->point_of[faces[i - own->points]];
        spacing += survey->spacing[point];
    }
    if (count == 0)
        return false;
    own->spacing = (float)(spacing / samples);
    double volume = 1;
    for (int k = 0; k < survey->dim; k++)
        volume *= (own->box.high[k] - own->box.low[k]) / (g->side * own->spacing);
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

static bool keep_faces(grower *g, mfq_branch *leaf, int64_t first)
{
    leaf->first_face = (int32_t)g->boxes->faces.count;
    for (int32_t i = 0; i < leaf->faces; i++)
        if (!mfq_list_push(g->boxes->faces, g->stack.items[first + i]))
            return false;
    return true;
}

/* The branch comes with its parent's wetness, whose faces are those on the stack from `first` on.
 * NOLINTNEXTLINE(misc-no-recursion): the depth is limited */
static bool grow(grower *g, int32_t index, int64_t first, int depth)
{
    mfq_branch own = g->boxes->branches.items[index];
    const int64_t end = g->stack.count;
    for (int64_t i = first; i < end; i++) {
        const int32_t face = g->stack.items[i];
        if (mfq_may_cut(g->survey, face, &own.box) && !mfq_list_push(g->stack, face))
            return false;
    }
    own.faces = (int32_t)(g->stack.count - end);
    if (own.wetness == MFQ_CUT && own.faces == 0)
        own.wetness = mfq_wetness_of(g->survey, &own.box);
    own.axis = depth % g->survey->dim;
    bool fits = true;
    if (own.wetness == MFQ_DRY || !is_too_large(g, &own, g->stack.items + end) ||
        depth == MOST_DEPTH) {
        fits = keep_faces(g, &own, end);
    } else {
        const double plane = (own.box.low[own.axis] + own.box.high[own.axis]) / 2;
        mfq_branch lower = own, upper = own;
        lower.box.high[own.axis] = upper.box.low[own.axis] = plane;
        lower.points = part_points(g->survey->cloud, own.points, g->boxes->points + own.first_point,
                                   own.axis, plane);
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
 * puts a wall on a pane. */
static mfq_box root_box(const grower *g)
{
    const mfq_cloud *cloud = g->survey->cloud;
    const int64_t step = 1 + cloud->count / SPACING_SAMPLES;
    double logarithms = 0, samples = 0;
    for (int64_t i = 0; i < cloud->count; i += step, samples++)
        logarithms += log(g->side * g->survey->spacing[i]);
    const double usual = exp(logarithms / samples);
    const double width = ldexp(usual, (int)ceil(log2(4 * cloud->radius / usual)));
    mfq_box root = {0};
    for (int k = 0; k < cloud->dim; k++) {
        root.low[k] = -width * (0.5 + 0.0371 * (k + 1));
        root.high[k] = root.low[k] + width;
    }
    return root;
}

mfq_status mfq_boxes_create(const mfq_survey *survey, double side, mfq_boxes *boxes)
{
    const mfq_cloud *cloud = survey->cloud;
    grower g = {survey, side, boxes, {0}};
    mfq_branch root = {root_box(&g), MFQ_CUT, .spacing = (float)survey->coarse_spacing};
    boxes->points = mfq_alloc(cloud->count, sizeof *boxes->points);
    bool fits = boxes->points;
    for (int32_t i = 0; i < cloud->count && fits; i++)
        if (i >= cloud->boundary_count || cloud->y_of_point[i] >= 0)
            boxes->points[root.points++] = i;
    for (int32_t face = 0; face < cloud->faces && fits; face++)
        fits = cloud->left_out[face] || mfq_list_push(g.stack, face);
    fits = fits && mfq_list_push(boxes->branches, root) && grow(&g, 0, 0, 0);
    mfq_free(g.stack.items);
    return fits ? MFQ_OK : mfq_out_of_memory("laying the boxes");
}

void mfq_boxes_free(mfq_boxes *boxes)
{
    MFQ_FREE_ALL(boxes->branches.items, boxes->points, boxes->faces.items);
    *boxes = (mfq_boxes){0};
}
