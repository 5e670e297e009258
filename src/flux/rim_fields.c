#include "flux/rim_fields.h"

#include "flux/beams.h"
#include "flux/tuning.h"
#include "flux/wires.h"

#include <stdlib.h>

enum { BEAMS = 64, MOST_CONSTRAINTS = 256 }; /* each constraint is a dense equation */

static bool mark_edge(void *context, int64_t face, double unused)
{
    (void)unused;
    ((bool *)context)[face] = true;
    return true;
}

/* The clearance, in spacings, of a wire that is as good; or 0. */
static double worth_of(const mfq_survey *survey, const mfq_field *beam)
{
    const double flux = mfq_rough_flux(survey, beam);
    double area = 0;
    double spacing = 0;
    for (const int64_t *face = beam->support; beam->support && face < beam->support + beam->end;
         face++) {
        area += mfq_face_area(survey, *face);
        spacing += mfq_face_area(survey, *face) * survey->spacing[survey->cloud->point_of[*face]];
    }
    const double spacings = area > 0 ? beam->radius * area / spacing : 0;
    return spacings > beam_per_depth * ample_clearance && fabs(flux - 1) < guess_error
               ? spacings / beam_per_depth
               : 0;
}

static mfq_status aim_beams(const mfq_survey *survey, mfq_field *beams)
{
    const mfq_cloud *cloud = survey->cloud;
    mfq_sheets sheets;
    mfq_status status = mfq_find_sheets(survey, &sheets);
    for (int64_t u = cloud->faces; u < cloud->unknowns && !status; u++) {
        const double reach =
            mfq_rim_node_of(survey, u)->reach / 2 + survey->spacing[cloud->point_of[u]];
        mfq_kdtree_visit_ball(cloud->face_tree, mfq_position(cloud, u), reach, mark_edge,
                              sheets.at_edge);
    }
    for (int64_t i = 0; i < BEAMS && !status; i++) {
        status = mfq_aim_beam(&sheets, (2 * i + 1) * cloud->faces / BEAMS / 2, 0, 0, beams + i);
        beams[i].error = 0;
        beams[i].trust = worth_of(survey, beams + i);
    }
    mfq_sheets_free(&sheets);
    return status;
}

static int better_first(const void *first, const void *second)
{
    const mfq_field *a = first;
    const mfq_field *b = second;
    if (a->trust != b->trust)
        return a->trust > b->trust ? -1 : 1;
    return (a->face > b->face) - (a->face < b->face);
}

/* Of the wires, the best speaks for the rim as a whole, and one through a loop for that loop. */
static bool speaks_for(int dim, const mfq_field *constraint, const mfq_field *other)
{
    if (!other->support)
        return !constraint->support && !mfq_heeds_one_loop(other);
    return constraint->support && mfq_distance(dim, constraint->position, other->position) <
                                      overreach * constraint->radius;
}

/* The sources for which no better one speaks. `sorted` has the best first. */
static mfq_status choose_constraints(int dim, const mfq_fields *sorted, mfq_fields *constraints)
{
    mfq_status status = MFQ_OK;
    for (const mfq_field *next = sorted->items;
         next < sorted->items + sorted->count && next->trust > 0 &&
         constraints->count < MOST_CONSTRAINTS && !status;
         next++) {
        bool is_new = true;
        for (int64_t a = 0; a < constraints->count && is_new; a++)
            is_new = !speaks_for(dim, constraints->items + a, next);
        if (is_new)
            status = mfq_fields_add(constraints, next);
    }
    return status;
}

/* Turns the clearances in the weights into trust, and frees the sources that earn none. */
static void keep_best(int order, mfq_fields *sources)
{
    const double best = sources->items->trust;
    for (int64_t i = 0; i < sources->count; i++)
        sources->items[i].trust = mfq_power(sources->items[i].trust / best, 2 * order);
    mfq_keep_trusted(sources);
}

mfq_status mfq_place_rim_fields(const mfq_survey *survey, int order, mfq_fields *normalisation,
                                mfq_fields *parts)
{
    mfq_fields *all = normalisation;
    mfq_status status = mfq_fields_create(BEAMS + mfq_wire_count(survey), all);
    if (!status)
        status = mfq_lay_wires(survey, all->items + BEAMS);
    if (!status)
        status = aim_beams(survey, all->items);
    if (status)
        return status;
    qsort(all->items, (size_t)all->count, sizeof *all->items, better_first);
    status = choose_constraints(survey->dim, all, parts);
    keep_best(order, all);
    return status;
}
