#include "flux/sheets.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"

mfq_status mfq_find_sheets(const mfq_survey *survey, mfq_sheets *sheets)
{
    const mfq_cloud *cloud = survey->cloud;
    *sheets = (mfq_sheets){.survey = survey,
                           .at_edge = mfq_alloc(cloud->faces, sizeof(bool)),
                           .walked = mfq_alloc(cloud->faces, sizeof(int64_t)),
                           .reached = mfq_calloc(cloud->faces, sizeof(bool))};
    if (!sheets->at_edge || !sheets->walked || !sheets->reached)
        return mfq_out_of_memory("following the boundary");
    for (int64_t face = 0; face < cloud->faces; face++)
        sheets->at_edge[face] = mfq_is_at_crease(survey->tiles + face) || survey->dim == 1;
    return MFQ_OK;
}

void mfq_sheets_free(mfq_sheets *sheets)
{
    MFQ_FREE_ALL(sheets->at_edge, sheets->walked, sheets->reached);
}

int64_t mfq_walk_sheet(mfq_sheets *sheets, int64_t start, mfq_walker goes_on, void *context)
{
    int64_t *queue = sheets->walked;
    int64_t end = 0;
    int64_t kept = 0;
    queue[end++] = start;
    sheets->reached[start] = true;
    for (int64_t next = 0; next < end; next++) {
        const int64_t face = queue[next];
        if (!goes_on(context, face))
            continue;
        queue[next] = queue[kept];
        queue[kept++] = face;
        const mfq_tile *tile = sheets->survey->tiles + face;
        for (int i = 0; i < tile->links; i++)
            if (tile->kind[i] == MFQ_SMOOTH && !sheets->reached[tile->link[i]]) {
                sheets->reached[tile->link[i]] = true;
                queue[end++] = tile->link[i];
            }
    }
    for (int64_t i = 0; i < end; i++)
        sheets->reached[queue[i]] = false;
    return kept;
}
