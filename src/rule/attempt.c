#include "rule/attempt.h"

#include "base/fail.h"
#include "base/memory.h"
#include "rule/companions.h"
#include "rule/scaling.h"
#include "rule/solving.h"
#include "scheme/scheme.h"

#include <string.h>

/* The scale rows but the first, and the equations of the anchors. */
static mfq_status add_dense_rows(const mfq_piece *piece, mfq_system *system)
{
    const mfq_cloud *cloud = piece->cloud;
    const int64_t scale_rows = mfq_max(piece->scale.count - 1, 0);
    int64_t length = 0;
    const int64_t count = scale_rows + mfq_anchor_equations(&piece->anchors, &length);
    if (count == 0)
        return MFQ_OK;
    length = scale_rows ? cloud->unknowns : length;
    double *rows = mfq_calloc(count * (length + 1), sizeof *rows);
    if (!rows)
        return mfq_out_of_memory("adding equations");
    double *slack = rows + count * length;

    const double usual_norm = pow(cloud->coarse_spacing, cloud->dim - piece->identity.derivatives);
    for (int64_t i = 0; i < scale_rows * length; i++)
        rows[i] = usual_norm * piece->scale.rows[length + i];
#pragma omp parallel for schedule(dynamic)
    for (int64_t i = scale_rows; i < count; i++) {
        double *row = rows + i * length;
        slack[i] = mfq_power(mfq_anchor_row(cloud, &piece->anchors, i - scale_rows, row), 2);
        for (int64_t u = 0; u < length; u++)
            row[u] *= piece->size[u];
    }
    const mfq_status status = mfq_system_add_rows(system, count, length, rows, slack);
    system->dense_rows_firm = piece->scale.count > 0;
    mfq_free(rows);
    return status;
}

static mfq_status build_system(mfq_call *call, const mfq_piece *piece, mfq_plan plan,
                               mfq_system **system)
{
    const mfq_problem problem = {.cloud = piece->cloud,
                                 .identity = piece->identity,
                                 .size = piece->size,
                                 .order = plan.order,
                                 .coarsening = plan.coarsening,
                                 .team = call->team,

                                 .variants = call->variants,
                                 .as_asked = call->as_asked,
                                 .known = piece->known.weights ? &piece->known.cloud : NULL,
                                 .known_weights = piece->known.weights};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_SCHEME, 0);
    if (!status)
        status = plan.method == MFQ_METHOD_MFD ? mfq_scheme_mfd(&problem, &call->job, system)
                                               : mfq_scheme_bsp(&problem, &call->job, system);
    if (!status)
        status = mfq_team_share(call->team, *system);
    if (status)
        return status;
    (*system)->slack = piece->slack;
    (*system)->softness =
        fmax((*system)->softness, fmax(piece->known.softness, piece->least_softness));
    if (call->variants.rank_tolerance > 0 || piece->slack > 0)
        (*system)->softness = mfq_power(call->variants.rank_tolerance, 2);
    return add_dense_rows(piece, *system);
}

static mfq_status solve(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    if (rule->plan.order == MFQ_CELL_ORDER) {
        memcpy(rule->x, piece->guess, (size_t)piece->cloud->unknowns * sizeof *rule->x);
        const mfq_status status =
            mfq_draw_null_rules(NULL, piece->cloud, piece->guess, call->rules - 1, rule->x);
        mfq_make_companions(piece->cloud->unknowns, call->rules - 1, rule->plan.method, rule->x);
        return status;
    }
    mfq_system *system = NULL;
    mfq_status status = build_system(call, piece, rule->plan, &system);
    if (!status)
        status = mfq_solve_rule(call, piece, system, rule);
    mfq_system_destroy(system);
    return status;
}

mfq_status mfq_attempt(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *rule)
{
    *rule = (mfq_rule){.plan = plan,
                       .holes = piece->cloud->holes,
                       .x = mfq_alloc(call->rules * piece->cloud->unknowns, sizeof *rule->x)};
    mfq_status status = rule->x ? solve(call, piece, rule) : mfq_out_of_memory("solving");
    if (!status)
        status = mfq_scale_and_check(call, piece, rule);
    if (status) {
        mfq_free(rule->x);
        rule->x = NULL;
    }
    return status;
}
