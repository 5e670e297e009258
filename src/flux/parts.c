#include "flux/parts.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/beams.h"
#include "flux/tuning.h"

#include <stdlib.h>

enum { MOST_CONSTRAINTS = 256 }; /* each is a dense equation */

typedef struct covering {
    const mfq_survey *survey;
    const double *centre;
    double radius;
} covering;

static bool is_covered(void *context, int64_t face)
{
    const covering *cover = context;
    return mfq_distance(cover->survey->dim, mfq_position(cover->survey->cloud, face),
                        cover->centre) < cover->radius;
}

static void cover_sheet(mfq_sheets *sheets, const mfq_field *beam, double radii, bool *covered)
{
    covering cover = {sheets->survey, beam->position, radii * beam->radius};
    const int64_t count = mfq_walk_sheet(sheets, beam->face, is_covered, &cover);
    for (int64_t i = 0; i < count; i++)
        covered[sheets->walked[i]] = true;
}

static bool overlaps(int dim, const mfq_field *source, const mfq_field *other)
{
    return mfq_distance2(dim, source->position, other->position) <
           mfq_power(other->radius + waist * source->radius, 2);
}

static bool is_in_corner(const mfq_survey *survey, const mfq_fields *inner, const mfq_field *source)
{
    const double cosine = mfq_dot(survey->dim, mfq_normal(survey->cloud, source->face),
                                  mfq_normal(survey->cloud, source->contact));
    if (cosine > -sheet_cosine && source->radius < few_layers * survey->face_spacing[source->face])
        return true;
    for (const mfq_field *other = inner->items; other < inner->items + inner->count; other++)
        if (other->radius >= clearly_larger * source->radius &&
            overlaps(survey->dim, source, other))
            return true;
    return false;
}

/* A chain of overlapping balls has no neck, so it is one part. This drops the sources after
 * list[first] that such a chain joins to it. */
static void drop_chain(int dim, int64_t first, int64_t count, mfq_field *list, int64_t *chain)
{
    int64_t length = 0;
    chain[length++] = first;
    for (int64_t link = 0; link < length; link++)
        for (int64_t i = first + 1; i < count; i++)
            if (!list[i].support && list[i].trust > 0 &&
                overlaps(dim, list + i, list + chain[link])) {
                list[i].trust = 0;
                chain[length++] = i;
            }
}

static double depth_of(const mfq_field *source)
{
    return source->radius / (source->support ? beam_per_depth : 1);
}

static int deeper_first(const void *first, const void *second)
{
    const mfq_field *a = first;
    const mfq_field *b = second;
    if (depth_of(a) != depth_of(b))
        return depth_of(a) > depth_of(b) ? -1 : 1;
    return (a->face > b->face) - (a->face < b->face);
}

/* For each place that is no mere corner: a beam if one is better there, or else the source. */
static mfq_status list_candidates(mfq_sheets *sheets, const mfq_fields *inner, int order,
                                  bool *tried, mfq_field *candidate)
{
    const mfq_survey *survey = sheets->survey;
    mfq_status status = MFQ_OK;
    for (int64_t i = 0; i < inner->count && !status; i++) {
        const mfq_field *source = inner->items + i;
        if (source->radius == 0 || tried[source->face] || is_in_corner(survey, inner, source))
            continue;
        if (beam_per_depth * source->radius < survey->cloud->radius)
            status = mfq_aim_beam(sheets, source->face, source->radius, order, candidate + i);
        if (candidate[i].support)
            cover_sheet(sheets, candidate + i, waist, tried);
        else if (source->radius > mfq_spacing_at(survey, source->face))
            candidate[i] = *source;
        candidate[i].trust = candidate[i].radius;
    }
    return status;
}

/* Moves the candidates that no better one covers to the front. */
static void choose(mfq_sheets *sheets, bool *covered, int64_t *chain, mfq_fields *constraints)
{
    mfq_field *list = constraints->items;
    qsort(list, (size_t)constraints->count, sizeof *list, deeper_first);
    int64_t chosen = 0;
    for (int64_t i = 0; i < constraints->count && list[i].radius > 0; i++) {
        const mfq_field next = list[i];
        if (chosen == MOST_CONSTRAINTS || next.trust == 0 || covered[next.face] ||
            covered[next.contact]) {
            mfq_free(next.support);
            list[i].support = NULL;
            continue;
        }
        if (next.support)
            cover_sheet(sheets, &next, overreach, covered);
        else
            drop_chain(sheets->survey->dim, i, constraints->count, list, chain);
        list[i].support = NULL;
        list[chosen] = next;
        /* No rule need come nearer than the tiles, which may be exact. */
        list[chosen++].error =
            fmax(next.error, fabs(mfq_rough_flux(sheets->survey, &next) / next.flux - 1));
    }
    constraints->count = chosen;
}

mfq_status mfq_find_parts(mfq_sheets *sheets, const mfq_fields *inner, int order,
                          mfq_fields *constraints)
{
    const int64_t faces = sheets->survey->cloud->faces;
    bool *marks = mfq_calloc(2 * faces, sizeof *marks);
    int64_t *chain = mfq_alloc(inner->count, sizeof *chain);
    mfq_status status = marks && chain ? mfq_fields_create(inner->count, constraints)
                                       : mfq_out_of_memory("placing test fields");
    if (!status)
        status = list_candidates(sheets, inner, order, marks, constraints->items);
    if (!status)
        choose(sheets, marks + faces, chain, constraints);
    mfq_free(chain);
    mfq_free(marks);
    return status;
}
