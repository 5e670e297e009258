#include "survey/surface/outline.h"

#include "base/fail.h"
#include "base/space.h"
#include "nodes/tuning.h"
#include "survey/tuning.h"

#include <stdlib.h>

enum { NEIGHBOURS = 160, SAMPLES = 25 };

typedef struct chord {
    int64_t from, to;
    double spacing;
} chord;

typedef struct tracer {
    const mfq_survey *survey;
    double randomness;
    MFQ_LIST(chord) chords;
    bool *is_rolled; /* for each face */
} tracer;

static mfq_xyz place_of(const mfq_survey *survey, int64_t face)
{
    return point_from(survey->dim, mfq_position(survey->cloud, face));
}

static mfq_xyz normal_of(const mfq_survey *survey, int64_t face)
{
    return point_from(survey->dim, mfq_normal(survey->cloud, face));
}

static double length_of(const mfq_survey *survey, chord own)
{
    return point_distance(place_of(survey, own.from), place_of(survey, own.to));
}

static int compare_numbers(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool is_closed(const mfq_tile *tile)
{
    return tile->area > 0 && tile->radius < overrun * tile->width;
}

/* By the median of the tiles around, since those at the rim run on. */
static double spacing_near(const mfq_survey *survey, int64_t face)
{
    int64_t near[SAMPLES];
    double area[SAMPLES];
    const int count = mfq_kdtree_nearest(survey->cloud->face_tree,
                                         mfq_position(survey->cloud, face), SAMPLES, near, area);
    int closed = 0;
    for (int i = 0; i < count; i++) {
        const mfq_tile *tile = survey->tiles + near[i];
        if (is_closed(tile))
            area[closed++] = tile->area;
    }
    qsort(area, (size_t)closed, sizeof *area, compare_numbers);
    return closed > 0 ? pow(area[closed / 2], 1.0 / (survey->dim - 1)) : survey->tiles[face].width;
}

/* Turns another face into this one's plane, about the line where their planes meet. So the surface
 * goes on round a bend or a crease. False if it lies on a sheet that does not join this one. */
static bool unroll(const mfq_survey *survey, int64_t face, int64_t other, mfq_xyz *flat)
{
    const mfq_xyz offset = point_minus(place_of(survey, other), place_of(survey, face)),
                  ours = normal_of(survey, face), theirs = normal_of(survey, other);
    const double cosine = point_dot(ours, theirs), height = point_dot(offset, ours),
                 depth = point_dot(offset, theirs);
    if (cosine < -steep_cosine || point_norm(offset) == 0 ||
        (height * depth > 0 && fabs(height + depth) > 2 * sheet_misfit * point_norm(offset)))
        return false;
    *flat = point_step(offset, -height / (1 + cosine), point_step(ours, 1, theirs));
    return true;
}

/* The disk must not fall between the lines of a stretched grid either. */
static double radius_at(const tracer *t, int64_t face, double spacing)
{
    const double spacings = lattice_disk + (random_disk - lattice_disk) * t->randomness;
    return fmax(spacings * spacing, overreach * t->survey->tiles[face].width);
}

/* Adds each chord from a face that has an empty disk on its right. */
static bool roll_disk(tracer *t, int64_t face, double spacing)
{
    const mfq_survey *survey = t->survey;
    const double radius = radius_at(t, face, spacing);
    const mfq_xyz normal = normal_of(survey, face);
    int64_t near[NEIGHBOURS];
    double distance2[NEIGHBOURS];
    mfq_xyz flat[NEIGHBOURS];
    const int found = mfq_kdtree_nearest(
        survey->cloud->face_tree, mfq_position(survey->cloud, face), NEIGHBOURS, near, distance2);
    int count = 0;
    for (int i = 0; i < found; i++)
        if (unroll(survey, face, near[i], flat + count))
            near[count++] = near[i];
    for (int i = 0; i < count; i++) {
        const double rise2 = radius * radius - point_dot(flat[i], flat[i]) / 4;
        const mfq_xyz centre = point_step(point_times(0.5, flat[i]), sqrt(fmax(rise2, 0)),
                                          point_unit(point_cross(flat[i], normal)));
        bool is_empty = rise2 > 0;
        for (int j = 0; j < count && is_empty; j++)
            is_empty = j == i || point_distance(flat[j], centre) > (1 - same_place) * radius;
        if (is_empty && !mfq_list_push(t->chords, (chord){face, near[i], spacing}))
            return false;
    }
    return true;
}

/* Rolls on along the rim, on which other faces may have tiles that seem closed. */
static bool follow_rim(tracer *t, int64_t face)
{
    for (int64_t next = t->chords.count;; face = t->chords.items[next++].to) {
        if (!t->is_rolled[face] && !roll_disk(t, face, spacing_near(t->survey, face)))
            return false;
        t->is_rolled[face] = true;
        if (next == t->chords.count)
            return true;
    }
}

/* A tile at a rim runs on, unless a far part of a bent surface ends it as a crease would. */
static double reach_of(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    double wall = INFINITY;
    for (int i = 0; i < tile->links && survey->dim > 2; i++)
        if (tile->kind[i] != MFQ_SMOOTH)
            wall = fmin(wall, length_of(survey, (chord){face, tile->link[i], 0}));
    return fmax(tile->radius, isinf(wall) ? 0 : wall);
}

/* From 0 on a lattice to 1 for random points, by the scatter of the tiles' areas between
 * neighbours. */
static double randomness_of(const mfq_survey *survey)
{
    const double among_random = 0.22;
    double sum = 0, count = 0;
    for (const mfq_tile *tile = survey->tiles; tile < survey->tiles + survey->cloud->faces;
         tile++) {
        const mfq_tile *other = tile->links > 0 ? survey->tiles + *tile->link : NULL;
        if (!other || !is_closed(tile) || !is_closed(other))
            continue;
        sum += fabs(tile->area - other->area) / (tile->area + other->area);
        count++;
    }
    return fmin(1, sum / fmax(count, 1) / among_random);
}

static bool add_node(const mfq_cloud *cloud, mfq_xyz at, mfq_xyz tangent, mfq_found_rim *rim)
{
    for (int k = 0; k < (cloud->dim == 2 ? 2 : 3); k++)
        if (!mfq_list_push(rim->points, cloud->origin[k] + cloud->unit * at.x[k]) ||
            !mfq_list_push(rim->tangents, tangent.x[k]))
            return false;
    return true;
}

/* The point at the share t of a chord, which follows the surface's bend. Over a crease it runs in
 * the plane of each end in turn. */
static mfq_surfel on_chord(const mfq_survey *survey, chord own, double t, mfq_xyz *along)
{
    const mfq_xyz from = place_of(survey, own.from), to = place_of(survey, own.to),
                  first = normal_of(survey, own.from), last = normal_of(survey, own.to);
    *along = point_minus(to, from);
    if (point_dot(first, last) > sheet_cosine) {
        const double bend = point_dot(point_minus(last, first), *along) / 2;
        const mfq_xyz normal = point_unit(point_between(first, last, t));
        return (mfq_surfel){point_step(point_step(from, t, *along), t * (1 - t) * bend, normal),
                            normal};
    }
    const double depth = point_dot(*along, last);
    unroll(survey, own.from, own.to, along);
    if (t < depth / point_dot(*along, last))
        return (mfq_surfel){point_step(from, t, *along), first};
    unroll(survey, own.to, own.from, along);
    *along = point_times(-1, *along);
    return (mfq_surfel){point_step(to, t - 1, *along), last};
}

/* The nodes lie `margin` spacings outside the chord. */
static bool add_chord(const mfq_survey *survey, chord own, double margin, mfq_found_rim *rim)
{
    const int count = 1 + (int)(length_of(survey, own) / own.spacing);
    for (int i = 0; i < count; i++) {
        mfq_xyz along;
        const mfq_surfel surfel = on_chord(survey, own, (i + 0.5) / count, &along);
        const mfq_xyz outward = point_unit(point_cross(along, surfel.normal));
        if (!add_node(survey->cloud, point_step(surfel.at, margin * own.spacing, outward),
                      point_cross(surfel.normal, outward), rim))
            return false;
    }
    return true;
}

static bool add_rim(const tracer *t, mfq_found_rim *rim)
{
    const mfq_survey *survey = t->survey;
    double spacings = 0, strip = 0;
    for (int64_t i = 0; i < t->chords.count; i++) {
        const chord own = t->chords.items[i];
        const double length = length_of(survey, own);
        rim->length += length * survey->cloud->unit;
        spacings += length / own.spacing;
        strip += length * own.spacing;
    }
    const double corners_per_spacing = (double)t->chords.count / fmax(spacings, 1);
    const bool is_lined = corners_per_spacing > lined_rim && t->randomness < lined_rim;
    const double margin = is_lined ? 0 : corners_per_spacing * (1 + t->randomness) / 2;
    rim->doubt = strip / 2;
    for (int64_t i = 0; i < t->chords.count; i++)
        if (!add_chord(survey, t->chords.items[i], margin, rim))
            return false;
    return true;
}

/* A curve ends just clear of its last point, or among random ones a spacing further on. */
static bool add_end(const tracer *t, int64_t face, double spacing, mfq_found_rim *rim)
{
    const mfq_survey *survey = t->survey;
    const mfq_tile *tile = survey->tiles + face;
    int64_t inner = -1;
    for (int i = 0; i < tile->links; i++)
        if (inner < 0 || point_distance2(place_of(survey, tile->link[i]), place_of(survey, face)) <
                             point_distance2(place_of(survey, inner), place_of(survey, face)))
            inner = tile->link[i];
    const double beyond_jitter = fmax(six_digits, 2 * t->randomness - 1);
    const double least_gap = (1 + random_gaps * beyond_jitter) * random_disk * overreach;
    if (inner < 0 || tile->radius < least_gap * spacing)
        return true;
    mfq_xyz outward = point_right(normal_of(survey, face));
    outward = point_times(copysign(1, point_dot(outward, point_minus(place_of(survey, face),
                                                                     place_of(survey, inner)))),
                          outward);
    rim->length++;
    rim->doubt += spacing;
    return add_node(survey->cloud,
                    point_step(place_of(survey, face), beyond_jitter * spacing, outward), outward,
                    rim);
}

mfq_status mfq_outline_surface(const mfq_survey *survey, mfq_found_rim *rim)
{
    tracer t = {survey, randomness_of(survey),
                .is_rolled = mfq_calloc(survey->cloud->faces, sizeof *t.is_rolled)};
    bool fits = t.is_rolled;
    for (int64_t face = 0; face < survey->cloud->faces && fits; face++) {
        const mfq_tile *tile = survey->tiles + face;
        const double reach = reach_of(survey, face);
        const double spacing = reach > tile->width ? spacing_near(survey, face) : INFINITY;
        const bool is_open = overreach * reach > radius_at(&t, face, spacing);
        rim->area += is_open ? mfq_power(spacing, survey->dim - 1) : tile->area;
        if (is_open)
            fits = survey->dim == 2 ? add_end(&t, face, spacing, rim) : follow_rim(&t, face);
    }
    fits = fits && (survey->dim == 2 || add_rim(&t, rim));
    MFQ_FREE_ALL(t.chords.items, t.is_rolled);
    return fits ? MFQ_OK : mfq_out_of_memory("finding the rim");
}
