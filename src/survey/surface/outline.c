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
    MFQ_LIST(chord) chords;
} tracer;

static mfq_xyz place_of(const mfq_survey *survey, int64_t face)
{
    return point_from(survey->dim, mfq_position(survey->cloud, face));
}

static mfq_xyz normal_of(const mfq_survey *survey, int64_t face)
{
    return point_from(survey->dim, mfq_normal(survey->cloud, face));
}

static int compare_numbers(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* By the median of the tiles around, since those at the rim run on. */
static double spacing_near(const mfq_survey *survey, int64_t face)
{
    int64_t near[SAMPLES];
    double area[SAMPLES];
    const int count =
        mfq_kdtree_nearest(survey->cloud->face_tree, mfq_position(survey->cloud, face),
                           survey->dim == 2 ? SAMPLES / 4 : SAMPLES, near, area);
    int closed = 0;
    for (int i = 0; i < count; i++) {
        const mfq_tile *tile = survey->tiles + near[i];
        if (tile->area > 0 && tile->radius < overrun * tile->width)
            area[closed++] = tile->area;
    }
    qsort(area, (size_t)closed, sizeof *area, compare_numbers);
    return closed > 0 ? pow(area[closed / 2], 1.0 / (survey->dim - 1)) : survey->tiles[face].width;
}

/* Adds each chord from a face that has an empty disk on its right. */
static bool roll_disk(tracer *t, int64_t face, double spacing)
{
    const mfq_survey *survey = t->survey;
    const double radius = rolling_radius * spacing;
    const mfq_xyz normal = normal_of(survey, face);
    int64_t near[NEIGHBOURS];
    double distance2[NEIGHBOURS];
    mfq_xyz flat[NEIGHBOURS];
    const int found = mfq_kdtree_nearest(
        survey->cloud->face_tree, mfq_position(survey->cloud, face), NEIGHBOURS, near, distance2);
    int count = 0;
    for (int i = 0; i < found; i++) {
        const mfq_xyz offset = point_minus(place_of(survey, near[i]), place_of(survey, face));
        const mfq_xyz theirs = normal_of(survey, near[i]);
        if (distance2[i] == 0 || point_dot(normal, theirs) < 0 ||
            fabs(point_dot(offset, point_step(normal, 1, theirs))) >
                2 * sheet_misfit * sqrt(distance2[i]))
            continue;
        flat[count] = point_step(offset, -point_dot(offset, normal), normal);
        near[count++] = near[i];
    }
    for (int i = 0; i < count; i++) {
        const double rise2 = radius * radius - point_dot(flat[i], flat[i]) / 4;
        const mfq_xyz centre = point_step(point_times(0.5, flat[i]), sqrt(fmax(rise2, 0)),
                                          point_unit(point_cross(flat[i], normal)));
        bool is_empty = rise2 > 0 && survey->tiles[near[i]].radius > radius / overreach;
        for (int j = 0; j < count && is_empty; j++)
            is_empty = j == i || point_distance(flat[j], centre) > (1 - same_place) * radius;
        if (is_empty && !mfq_list_push(t->chords, (chord){face, near[i], spacing}))
            return false;
    }
    return true;
}

/* From 0 on a lattice to 1 for random points, by the scatter of the tiles' areas between
 * neighbours. */
static double randomness(const mfq_survey *survey)
{
    const double among_random = 0.25;
    double sum = 0, count = 0;
    for (const mfq_tile *tile = survey->tiles; tile < survey->tiles + survey->cloud->faces;
         tile++) {
        const double other = tile->links > 0 ? survey->tiles[*tile->link].area : 0;
        sum += other > 0 ? fabs(tile->area - other) / (tile->area + other) : 0;
        count += other > 0;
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

/* The nodes follow the surface's bend, and lie `margin` spacings outside the chord. */
static bool add_chord(const mfq_survey *survey, chord own, double margin, mfq_found_rim *rim)
{
    const mfq_xyz from = place_of(survey, own.from),
                  along = point_minus(place_of(survey, own.to), from);
    const mfq_xyz first = normal_of(survey, own.from), last = normal_of(survey, own.to);
    const double bend = point_dot(point_minus(last, first), along) / 2;
    const int count = 1 + (int)(point_norm(along) / own.spacing);
    for (int i = 0; i < count; i++) {
        const double t = (i + 0.5) / count;
        const mfq_xyz normal = point_unit(point_between(first, last, t));
        const mfq_xyz outward = point_unit(point_cross(along, normal));
        const mfq_xyz at = point_step(point_step(from, t, along), t * (1 - t) * bend, normal);
        if (!add_node(survey->cloud, point_step(at, margin * own.spacing, outward),
                      point_cross(normal, outward), rim))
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
        const double length = point_distance(place_of(survey, own.from), place_of(survey, own.to));
        rim->length += length * survey->cloud->unit;
        spacings += length / own.spacing;
        strip += length * own.spacing;
    }
    const double corners_per_spacing = (double)t->chords.count / fmax(spacings, 1);
    const bool is_lined = corners_per_spacing > lined_rim && randomness(survey) < lined_rim;
    const double margin = is_lined ? 0 : corners_per_spacing * (1 + randomness(survey)) / 2;
    rim->doubt = strip / 2;
    for (int64_t i = 0; i < t->chords.count; i++)
        if (!add_chord(survey, t->chords.items[i], margin, rim))
            return false;
    return true;
}

/* A curve ends just clear of its last point, or among random ones a spacing further on. */
static bool add_end(const mfq_survey *survey, int64_t face, double spacing, mfq_found_rim *rim)
{
    const mfq_tile *tile = survey->tiles + face;
    int64_t inner = -1;
    for (int i = 0; i < tile->links; i++)
        if (inner < 0 || point_distance2(place_of(survey, tile->link[i]), place_of(survey, face)) <
                             point_distance2(place_of(survey, inner), place_of(survey, face)))
            inner = tile->link[i];
    if (inner < 0 || tile->radius < rolling_radius * overreach * spacing)
        return true;
    mfq_xyz outward = point_right(normal_of(survey, face));
    outward = point_times(copysign(1, point_dot(outward, point_minus(place_of(survey, face),
                                                                     place_of(survey, inner)))),
                          outward);
    rim->length++;
    rim->doubt += spacing;
    return add_node(survey->cloud,
                    point_step(place_of(survey, face),
                               fmax(six_digits, 2 * randomness(survey) - 1) * spacing, outward),
                    outward, rim);
}

mfq_status mfq_outline_surface(const mfq_survey *survey, mfq_found_rim *rim)
{
    tracer t = {.survey = survey};
    bool fits = true;
    for (int64_t face = 0; face < survey->cloud->faces && fits; face++) {
        const mfq_tile *tile = survey->tiles + face;
        const double spacing = tile->radius > tile->width ? spacing_near(survey, face) : INFINITY;
        const bool is_open = tile->radius > rolling_radius / overreach * spacing;
        rim->area += is_open ? mfq_power(spacing, survey->dim - 1) : tile->area;
        if (is_open)
            fits = survey->dim == 2 ? add_end(survey, face, spacing, rim)
                                    : roll_disk(&t, face, spacing);
    }
    fits = fits && (survey->dim == 2 || add_rim(&t, rim));
    mfq_free(t.chords.items);
    return fits ? MFQ_OK : mfq_out_of_memory("finding the rim");
}
