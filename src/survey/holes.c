#include "survey/holes.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/shells.h"
#include "survey/tuning.h"

typedef struct search {
    const mfq_survey *survey;
    mfq_ball *deepest; /* of each shell */
} search;

static void try_ball(void *context, int64_t face)
{
    const search *s = context;
    const mfq_survey *survey = s->survey;
    const mfq_cloud *cloud = survey->cloud;
    const int64_t shell = survey->shell_of[face];
    if (!survey->is_hole[shell])
        return;
    const mfq_ball ball =
        mfq_largest_ball(cloud, face, MFQ_OUTSIDE, cloud->face_points, cloud->face_tree);
    if (ball.radius > s->deepest[shell].radius &&
        mfq_height(survey->dim, ball.centre, mfq_position(cloud, ball.contact),
                   mfq_normal(cloud, ball.contact)) > 0)
        s->deepest[shell] = ball;
}

mfq_status mfq_find_holes(const mfq_survey *survey, mfq_holes *holes)
{
    *holes = (mfq_holes){.deepest = mfq_calloc(survey->shells, sizeof(mfq_ball))};
    double *winding = mfq_calloc(survey->shells, sizeof *winding);
    mfq_status status = holes->deepest && winding
                            ? mfq_sample_shells(survey, try_ball, &(search){survey, holes->deepest})
                            : mfq_out_of_memory("looking for holes");
    for (int64_t face = 0; face < survey->cloud->faces && !status; face++) {
        const int64_t shell = survey->shell_of[face];
        if (holes->deepest[shell].radius > 0)
            winding[shell] += mfq_face_area(survey, face) *
                              mfq_flux_density(survey->cloud, holes->deepest[shell].centre, face);
    }
    for (int64_t shell = 0; shell < survey->shells && !status; shell++)
        if (fabs(winding[shell] + 1) < rough_flux_error)
            holes->deepest[holes->count++] = holes->deepest[shell];
    mfq_free(winding);
    return status;
}
