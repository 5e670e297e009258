#include "flux/constraints.h"

#include "base/memory.h"
#include "flux/sources.h"
#include "flux/tuning.h"
#include "survey/graph/graph.h"
#include "survey/holes.h"

/* Each is a dense equation, and a core's reaches all unknowns. */
enum { TRIED_POCKETS = 512, MOST_POCKETS = 64, MOST_CORES = 24 };

mfq_status mfq_constrain_holes(const mfq_survey *survey, mfq_constraints *constraints)
{
    mfq_holes holes;
    mfq_status status = mfq_find_holes(survey, &holes);
    for (int64_t i = 0; i < holes.count && !status; i++) {
        const mfq_field source = mfq_source_in(survey->cloud, holes.deepest[i], MFQ_OUTSIDE);
        status = mfq_fields_add(constraints->group + MFQ_BALANCES, &source);
    }
    mfq_free(holes.deepest);
    return status;
}

/* Whether a field of the list from `first` on is near, and about as large. */
static bool is_spoken_for(int dim, const mfq_fields *fields, int64_t first, const mfq_field *field,
                          double radii)
{
    for (const mfq_field *other = fields->items + first; other < fields->items + fields->count;
         other++)
        if (mfq_distance(dim, other->position, field->position) < radii * other->radius &&
            fmax(other->radius, field->radius) < 2 * fmin(other->radius, field->radius))
            return true;
    return false;
}

static bool is_hollow(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    for (int i = 0; i < tile->links; i++) {
        const double *there = mfq_position(survey->cloud, tile->link[i]);
        const double *here = mfq_position(survey->cloud, face);
        const double height = mfq_height(survey->dim, there, here, mfq_normal(survey->cloud, face));
        if (tile->kind[i] == MFQ_SMOOTH &&
            2 * widest_pocket * mfq_spacing_at(survey, face) * height >
                mfq_distance2(survey->dim, there, here))
            return true;
    }
    return false;
}

static mfq_status add_pockets(const mfq_survey *survey, int order, mfq_fields *balances)
{
    const int64_t most = balances->count + MOST_POCKETS;
    int64_t hollow = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++)
        hollow += is_hollow(survey, face);
    mfq_status status = MFQ_OK;
    for (int64_t face = 0, passed = 0;
         face < survey->cloud->faces && hollow > 0 && balances->count < most && !status; face++) {
        if (!is_hollow(survey, face) || passed++ % (hollow / TRIED_POCKETS + 1))
            continue;
        const mfq_field source = mfq_source_beside(survey, face, MFQ_OUTSIDE, order);
        const double spacings = source.radius / mfq_spacing_at(survey, face);
        if (1 < spacings && spacings < widest_pocket &&
            !is_spoken_for(survey->dim, balances, 0, &source, pocket_reach) &&
            fabs(mfq_rough_flux(survey, &source)) < rough_flux_error / 2)
            status = mfq_fields_add(balances, &source);
    }
    return status;
}

/* Level by level from the coarse nodes down, each at the finest node that is not spoken for. */
static mfq_status add_cores(const mfq_survey *survey, mfq_fields *balances)
{
    const mfq_cloud *cloud = survey->cloud;
    double finest = 0;
    double coarsest = 0;
    mfq_bounding_box(1, cloud->count, survey->spacing, &finest, &coarsest);
    const int levels = (int)ceil(log2(refined_share * survey->coarse_spacing / finest));
    const int64_t first = balances->count;
    mfq_status status = MFQ_OK;
    for (int level = 0; level < levels; level++) {
        const double spacing = ldexp(refined_share * survey->coarse_spacing, -level);
        const int64_t start = balances->count;
        const int64_t most = first + MOST_CORES * (level + 1) / levels;
        while (balances->count < most && !status) {
            mfq_field best = {0};
            double least = spacing;
            for (int64_t i = 0; i < cloud->count; i++) {
                if (survey->spacing[i] >= least)
                    continue;
                const mfq_field core =
                    mfq_core_at(cloud, mfq_point(cloud, i), core_spacings * spacing);
                if (!is_spoken_for(survey->dim, balances, start, &core, core_reach)) {
                    best = core;
                    least = survey->spacing[i];
                }
            }
            if (!best.density)
                break;
            best.error = core_error;
            status = mfq_fields_add(balances, &best);
        }
    }
    return status;
}

mfq_status mfq_constrain_details(const mfq_survey *survey, int order, mfq_constraints *constraints)
{
    mfq_fields *balances = constraints->group + MFQ_BALANCES;
    const mfq_status status = add_pockets(survey, order, balances);
    return status ? status : add_cores(survey, balances);
}

void mfq_constraints_free(mfq_constraints *constraints)
{
    for (int g = 0; g < MFQ_CONSTRAINT_GROUPS; g++)
        mfq_fields_free(constraints->group + g);
}

static int64_t equations_of(const mfq_constraints *constraints, int group)
{
    return mfq_max(constraints->group[group].count - (group != MFQ_BALANCES), 0);
}

int64_t mfq_constraint_equations(const mfq_constraints *constraints, int64_t *length)
{
    int64_t count = 0;
    *length = 0;
    for (int g = 0; g < MFQ_CONSTRAINT_GROUPS; g++) {
        count += equations_of(constraints, g);
        for (int64_t i = 0; i < constraints->group[g].count && equations_of(constraints, g) > 0;
             i++) {
            const mfq_field *field = constraints->group[g].items + i;
            for (int64_t j = field->first; j < field->end && field->support; j++)
                *length = mfq_max(*length, field->support[j] + 1);
            *length = mfq_max(*length, field->support ? 0 : field->end);
        }
    }
    return count;
}

mfq_constraint mfq_constraint_of(const mfq_constraints *constraints, int64_t index)
{
    int group = 0;
    for (; index >= equations_of(constraints, group); group++)
        index -= equations_of(constraints, group);
    const mfq_field *first = constraints->group[group].items;
    const mfq_field *field = first + index + (group != MFQ_BALANCES);
    const double error = field->area * (field->error + (group == MFQ_PARTS ? first->error : 0));
    return (mfq_constraint){field, group == MFQ_BALANCES ? NULL : first, error,
                            error * slack_share};
}

void mfq_add_constraint_row(const mfq_survey *survey, mfq_constraint constraint, double factor,
                            double *row)
{
    factor *= constraint.field->area;
    mfq_add_flux_row(survey, constraint.field, factor, row);
    if (constraint.peer)
        mfq_add_flux_row(survey, constraint.peer,
                         -factor * constraint.field->flux / constraint.peer->flux, row);
}

double mfq_constraint_residual(const mfq_survey *survey, mfq_constraint constraint, const double *x)
{
    double flux = mfq_flux_of(survey, constraint.field, x);
    if (constraint.peer)
        flux -= mfq_flux_of(survey, constraint.peer, x) * constraint.field->flux /
                constraint.peer->flux;
    return constraint.field->area * flux;
}
