#include "scheme/cells/layout.h"

#include "base/fail.h"
#include "base/partition.h"
#include "scheme/cells/facets.h"
#include "scheme/cells/tiles.h"
#include "scheme/cells/tuning.h"
#include "survey/gaps.h"

typedef struct layer {
    const mfq_survey *survey;
    mfq_outline outline;
    mfq_boxes boxes;
    int32_t *first_cell; /* of each branch among the cut cells, and their end */
    mfq_cell_layout *layout;
} layer;

bool mfq_is_in_sight(const mfq_survey *survey, int eyes, const int32_t *eye, int64_t point)
{
    for (int i = 0; i < eyes; i++)
        if (!mfq_is_turned_away(survey, eye[i], point) && mfq_sees(survey, eye[i], point))
            return true;
    return eyes == 0;
}

/* A leaf's members are the points of its faces, and then those that it holds. */
static int32_t member_of(const layer *l, const mfq_branch *leaf, int32_t i)
{
    return i < leaf->items
               ? (int32_t)l->survey->cloud->point_of[l->boxes.items.items[leaf->first_item + i]]
               : l->boxes.points[leaf->first_point + i - leaf->items];
}

/* Which of a leaf's cells a place belongs to: that of the nearest eye, among those that see it if
 * any does. `point` is the place's, or -1. */
static int32_t cell_at(const layer *l, int32_t first, int32_t end, int64_t point,
                       const double *place)
{
    int32_t best = first;
    double least = INFINITY;
    for (int32_t c = first; c < end && end - first > 1; c++) {
        const mfq_cut_cell *own = l->layout->cut.items + c;
        for (const int32_t *eye = own->eye; eye < own->eye + own->eyes; eye++) {
            const bool sees = point >= 0 ? mfq_is_in_sight(l->survey, 1, eye, point)
                                         : mfq_sees_place(l->survey, *eye, place);
            const double distance =
                mfq_distance(l->survey->dim, mfq_eye(l->survey, *eye), place) + (sees ? 0 : 100);
            best = distance < least ? c : best;
            least = fmin(least, distance);
        }
    }
    return best;
}

/* Joins the eyes that see a point to each other and to `other`, unless that is -1. Returns one of
 * them, or -1. */
static int join_eyes(const layer *l, const mfq_cut_cell *all, int64_t point, int other,
                     int64_t *group)
{
    for (int e = 0; e < all->eyes; e++)
        if (mfq_is_in_sight(l->survey, 1, all->eye + e, point)) {
            mfq_join(group, e, other < 0 ? e : other);
            other = e;
        }
    return other;
}

/* There sight tells nothing, and a node with an averaged normal may stand for the tip. */
static bool is_at_bottom(const mfq_survey *survey, int32_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    for (int i = 0; i < tile->links; i++)
        if (tile->kind[i] >= MFQ_CONCAVE || survey->cloud->left_out[tile->link[i]])
            return true;
    return false;
}

/* Whether the boundary goes on along a link within the box. The tiles of a wall are linked across
 * the mouth of a crack too. */
static bool leads_on(const layer *l, int32_t face, int link, const mfq_bounds *box)
{
    const mfq_cloud *cloud = l->survey->cloud;
    const int32_t other = l->survey->tiles[face].link[link];
    return l->outline.matters(&l->outline, other, box) &&
           (mfq_cosine(cloud, face, other) < parallel_cosine ||
            mfq_sees(l->survey, cloud->point_of[face], cloud->point_of[other]));
}

/* The eyes are faces that do not see each other, or look opposite ways. They are in one cell if a
 * member sees both, or if the boundary leads from one to the other within the box. To divide a box
 * wrongly ruins the rule, and to leave it whole only blurs a jump across the gap. A cell with no
 * eye sees all. */
static bool add_cells_by_sight(layer *l, const mfq_branch *leaf)
{
    const mfq_survey *survey = l->survey;
    mfq_cut_cell all = {.cell = {leaf->box, .spacing = leaf->spacing}};
    int64_t group[MFQ_MOST_EYES], eye_face[MFQ_MOST_EYES];
    for (int32_t i = 0; i < leaf->items && survey->gaps; i++) {
        const int32_t point = member_of(l, leaf, i);
        const int32_t face = l->boxes.items.items[leaf->first_item + i];
        bool is_watched = false;
        for (int e = 0; e < all.eyes && !is_watched; e++)
            is_watched = mfq_cosine(survey->cloud, face, eye_face[e]) > -steep_cosine &&
                         mfq_is_in_sight(survey, 1, all.eye + e, point);
        if (is_at_bottom(survey, face) || (!is_watched && all.eyes == MFQ_MOST_EYES)) {
            all.eyes = 0;
            break;
        }
        if (is_watched)
            continue;
        group[all.eyes] = all.eyes;
        eye_face[all.eyes] = face;
        all.eye[all.eyes++] = point;
    }
    for (int32_t i = 0; i < leaf->items + leaf->points && all.eyes > 1; i++) {
        const int eye = join_eyes(l, &all, member_of(l, leaf, i), -1, group);
        const int32_t face = i < leaf->items ? l->boxes.items.items[leaf->first_item + i] : -1;
        for (int link = 0; face >= 0 && link < survey->tiles[face].links; link++)
            if (leads_on(l, face, link, &leaf->box))
                join_eyes(l, &all, survey->cloud->point_of[survey->tiles[face].link[link]], eye,
                          group);
    }
    const int64_t cells = mfq_max(1, mfq_number_sets(all.eyes, group));
    for (int64_t c = 0; c < cells; c++) {
        mfq_cut_cell own = {.cell = all.cell};
        for (int e = 0; e < all.eyes; e++)
            if (group[e] == c)
                own.eye[own.eyes++] = all.eye[e];
        if (!mfq_list_push(l->layout->cut, own))
            return false;
    }
    return true;
}

static void note_normal(const mfq_survey *survey, int32_t face, mfq_cut_cell *own)
{
    for (int i = 0; i < own->normals; i++) {
        const double cosine = mfq_cosine(survey->cloud, face, own->normal[i]);
        if (cosine > parallel_cosine && survey->shell_of[face] == survey->shell_of[own->normal[i]])
            return;
        own->is_two_sided |= cosine < -parallel_cosine;
    }
    if (own->normals < MFQ_MOST_NORMALS)
        own->normal[own->normals++] = face;
}

/* Of the normal, from a face to the next in a hollow. */
static double turn_at(const mfq_survey *survey, int32_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    double least = 1;
    for (int i = 0; i < tile->links; i++)
        if (tile->kind[i] == MFQ_SMOOTH && mfq_gap_between(survey->cloud, face, tile->link[i]) > 0)
            least = fmin(least, mfq_cosine(survey->cloud, face, tile->link[i]));
    return sqrt(2 * (1 - least));
}

/* A cell's stencil is centred on what it holds, which may be a mere corner of its box. */
static void measure_cell(const layer *l, const mfq_branch *leaf, int32_t first, int32_t end,
                         int32_t index)
{
    const mfq_survey *survey = l->survey;
    mfq_cut_cell *own = l->layout->cut.items + index;
    mfq_bounds held = leaf->box;
    int members = 0, faces = 0;
    for (int32_t i = 0; i < leaf->items + leaf->points; i++) {
        const int32_t point = member_of(l, leaf, i);
        const double *x = mfq_point(survey->cloud, point);
        if (cell_at(l, first, end, point, x) != index)
            continue;
        for (int k = 0; k < survey->dim; k++) {
            const double within = fmin(fmax(x[k], leaf->box.lower.x[k]), leaf->box.upper.x[k]);
            held.lower.x[k] = members ? fmin(held.lower.x[k], within) : within;
            held.upper.x[k] = members ? fmax(held.upper.x[k], within) : within;
        }
        members++;
        if (i < leaf->items) {
            const int32_t face = l->boxes.items.items[leaf->first_item + i];
            note_normal(survey, face, own);
            faces++;
            own->turn += ((float)turn_at(survey, face) - own->turn) / (float)faces;
            own->face_spacing +=
                ((float)survey->tiles[face].length - own->face_spacing) / (float)faces;
        }
    }
    bounds_write_centre(&held, own->cell.centre);
    own->cell.extent = (float)bounds_diameter(&held) / 2;
}

/* Where the boundary is known, a box is one cell and has no interfaces. */
static bool add_known_cell(layer *l, const mfq_branch *leaf)
{
    const mfq_known_terms *known = l->outline.known;
    const int dim = l->survey->dim;
    mfq_bounds held = bounds_empty();
    for (const int32_t *item = l->boxes.items.items + leaf->first_item;
         item < l->boxes.items.items + leaf->first_item + leaf->items; item++)
        if (known->solid.facets)
            mfq_bound_facet(dim, known->solid.facets + *item, &leaf->box, &held);
        else
            bounds_include(&held, point_from(dim, known->points + (ptrdiff_t)*item * dim));
    for (int32_t i = 0; i < leaf->points; i++)
        bounds_include(&held, point_from(dim, mfq_point(l->survey->cloud,
                                                        member_of(l, leaf, leaf->items + i))));
    mfq_cut_cell own = {
        {leaf->box, .extent = (float)bounds_diameter(&held) / 2, .spacing = leaf->spacing},
        .first_item = leaf->first_item,
        .items = leaf->items};
    bounds_write_centre(&held, own.cell.centre);
    return mfq_list_push(l->layout->cut, own);
}

static bool add_cells(layer *l, const mfq_branch *leaf)
{
    if (leaf->child || leaf->wetness == MFQ_DRY)
        return true;
    if (leaf->wetness == MFQ_WET) {
        mfq_cell own = {
            leaf->box, .extent = (float)bounds_diameter(&leaf->box) / 2, .spacing = leaf->spacing,
            .eye =
                leaf->points && l->survey->gaps && !l->outline.known ? member_of(l, leaf, 0) : -1};
        bounds_write_centre(&leaf->box, own.centre);
        return l->survey->filled_dim < l->survey->dim || mfq_list_push(l->layout->whole, own);
    }
    if (l->outline.known)
        return add_known_cell(l, leaf);
    const int32_t first = (int32_t)l->layout->cut.count;
    if (!add_cells_by_sight(l, leaf))
        return false;
    for (int32_t c = first; c < l->layout->cut.count; c++)
        measure_cell(l, leaf, first, (int32_t)l->layout->cut.count, c);
    return true;
}

/* Gives the interface to the two leaves' cells at a place, unless those are joined already. */
static bool add_interface(layer *l, const int32_t leaf[2], mfq_interface interface, int64_t point,
                          const double *place, int64_t first_interface)
{
    int32_t cell[2];
    for (int side = 0; side < 2; side++) {
        const int32_t *range = l->first_cell + leaf[side];
        cell[side] = range[0] < range[1] ? cell_at(l, range[0], range[1], point, place) : -1;
    }
    const mfq_interface *interfaces = l->layout->interfaces.items;
    for (int64_t p = first_interface; p < l->layout->interfaces.count; p += 2)
        if (interfaces[p].cell == cell[0] && interfaces[p + 1].cell == cell[1])
            return true;
    l->layout->joints += interface.joint >= 0;
    l->layout->wet_interfaces += interface.joint < 0;
    for (int side = 0; side < 2; side++) {
        interface.cell = cell[side];
        interface.sign = side ? -1 : 1;
        if (interface.cell >= 0 && !mfq_list_push(l->layout->interfaces, interface))
            return false;
    }
    return true;
}

static bool join_leaves(layer *l, const int32_t leaf[2], mfq_interface interface)
{
    const mfq_branch *a = l->boxes.branches.items + leaf[0], *b = l->boxes.branches.items + leaf[1];
    const int64_t first_interface = l->layout->interfaces.count;
    mfq_wetness wetness = MFQ_WET;
    if (a->wetness == MFQ_CUT && b->wetness == MFQ_CUT) {
        for (int32_t i = 0; i < a->items; i++) {
            const int32_t face = l->boxes.items.items[a->first_item + i];
            interface.joint = (int32_t)l->layout->joints;
            if (l->outline.matters(&l->outline, face, &interface.box) &&
                !add_interface(l, leaf, interface, l->survey->cloud->point_of[face],
                               mfq_position(l->survey->cloud, face), first_interface))
                return false;
        }
        wetness = l->layout->interfaces.count > first_interface
                      ? MFQ_DRY
                      : l->outline.wetness(&l->outline, &interface.box, 0, NULL);
    }
    double centre[3];
    bounds_write_centre(&interface.box, centre);
    interface.joint = wetness == MFQ_CUT ? (int32_t)l->layout->joints : -1;
    return wetness == MFQ_DRY || add_interface(l, leaf, interface, -1, centre, first_interface);
}

/* Finds the interfaces between two branches that may meet across a plane of the given axis.
 * NOLINTNEXTLINE(misc-no-recursion): the depth is that of the tree */
static bool join_branches(layer *l, int32_t lower, int32_t upper, int axis)
{
    const mfq_branch *a = l->boxes.branches.items + lower, *b = l->boxes.branches.items + upper;
    if (a->wetness == MFQ_DRY || b->wetness == MFQ_DRY ||
        (a->wetness == MFQ_WET && b->wetness == MFQ_WET))
        return true;
    mfq_interface interface = {.axis = axis};
    for (int k = 0; k < l->survey->dim; k++) {
        interface.box.lower.x[k] = fmax(a->box.lower.x[k], b->box.lower.x[k]);
        interface.box.upper.x[k] = fmin(a->box.upper.x[k], b->box.upper.x[k]);
        if (k == axis ? interface.box.lower.x[k] != interface.box.upper.x[k]
                      : interface.box.lower.x[k] >= interface.box.upper.x[k])
            return true;
    }
    if (a->child)
        return join_branches(l, a->child, upper, axis) &&
               join_branches(l, a->child + 1, upper, axis);
    if (b->child)
        return join_branches(l, lower, b->child, axis) &&
               join_branches(l, lower, b->child + 1, axis);
    return join_leaves(l, (int32_t[]){lower, upper}, interface);
}

static bool sort_interfaces(mfq_cell_layout *layout)
{
    mfq_interface *old = layout->interfaces.items,
                  *sorted = mfq_alloc(layout->interfaces.count, sizeof *sorted);
    if (!sorted)
        return false;
    for (int64_t p = 0; p < layout->interfaces.count; p++)
        layout->cut.items[old[p].cell].sides++;
    int32_t first = 0;
    for (mfq_cut_cell *own = layout->cut.items; own < layout->cut.items + layout->cut.count;
         own++) {
        own->first_side = first;
        first += own->sides;
        own->sides = 0;
    }
    for (int is_wet = 0; is_wet < 2; is_wet++) /* the joints come first */
        for (int64_t p = 0; p < layout->interfaces.count; p++)
            if ((old[p].joint < 0) == is_wet) {
                mfq_cut_cell *own = layout->cut.items + old[p].cell;
                sorted[own->first_side + own->sides++] = old[p];
                own->joints += !is_wet;
            }
    mfq_free(old);
    layout->interfaces.items = sorted;
    return true;
}

static bool holds_point(const mfq_outline *outline, int32_t item, const mfq_bounds *box)
{
    const double *x = outline->known->points + (ptrdiff_t)item * outline->survey->dim;
    for (int k = 0; k < outline->survey->dim; k++)
        if (x[k] < box->lower.x[k] || x[k] >= box->upper.x[k])
            return false;
    return true;
}

static mfq_wetness cut_unless_empty(const mfq_outline *outline, const mfq_bounds *box,
                                    int64_t count, const int32_t *items)
{
    (void)outline, (void)box, (void)items;
    return count > 0 ? MFQ_CUT : MFQ_DRY;
}

mfq_status mfq_lay_cells(const mfq_survey *survey, const mfq_known_terms *known, double side,
                         mfq_cell_layout *layout)
{
    layer l = {survey,
               known->solid.facets ? mfq_outline_of_facets(survey, known)
               : known->count
                   ? (mfq_outline){survey, known, known->count, holds_point, cut_unless_empty}
                   : mfq_outline_of_tiles(survey),
               .layout = layout};
    const mfq_status status = mfq_boxes_create(&l.outline, side, &l.boxes);
    const mfq_branch *branches = l.boxes.branches.items;
    const int64_t count = l.boxes.branches.count;
    l.first_cell = status ? NULL : mfq_calloc(count + 1, sizeof *l.first_cell);
    bool fits = l.first_cell;
    for (int64_t b = 0; b < count && fits; b++) {
        fits = add_cells(&l, branches + b);
        l.first_cell[b + 1] = (int32_t)layout->cut.count;
    }
    for (int64_t b = 0; b < count && fits && !known->count; b++)
        fits = !branches[b].child ||
               join_branches(&l, branches[b].child, branches[b].child + 1, branches[b].axis);
    fits = fits && sort_interfaces(layout);
    mfq_free(l.first_cell);
    layout->items = l.boxes.items.items;
    l.boxes.items.items = NULL;
    mfq_boxes_free(&l.boxes);
    return fits ? MFQ_OK : mfq_out_of_memory("laying the cells");
}

void mfq_cell_layout_free(mfq_cell_layout *layout)
{
    MFQ_FREE_ALL(layout->whole.items, layout->cut.items, layout->interfaces.items, layout->items);
}
