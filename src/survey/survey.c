#include "survey/survey.h"

#include "base/memory.h"

void mfq_survey_free(mfq_survey *survey)
{
    mfq_kdtree_destroy(survey->screen);
    MFQ_FREE_ALL(survey->tiles, survey->spacing, survey->face_spacing, survey->shell_of,
                 survey->is_hole, survey->voronoi, survey->thickness, survey->wall_face,
                 survey->gaps, survey->rim);
}
