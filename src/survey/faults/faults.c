#include "survey/faults/faults.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/threads.h"
#include "nodes/averaged.h"
#include "survey/domain.h"
#include "survey/faults/flat_end.h"
#include "survey/faults/opening.h"
#include "survey/faults/searches.h"
#include "survey/tuning.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 8, TEXT_SIZE = (MOST_NAMED + 1) * sizeof(mfq_node_name) };

typedef struct findings {
    bool *inward;  /* of each face */
    bool *outside; /* of each point */
    mfq_status fault;
    mfq_hollow hollow;
    int64_t rim; /* the face nearest to the hollow's point */
} findings;

static bool any(int64_t count, const bool *flags)
{
    return memchr(flags, true, (size_t)count);
}

/* The interior point in whose Voronoi cell a face's tile ends, roughly; or the face's own. */
static int64_t point_beside(const mfq_cloud *cloud, int64_t face)
{
    const int64_t nearest =
        mfq_kdtree_first(cloud->interior_tree, mfq_position(cloud, face), INFINITY, NULL, NULL);
    return nearest < 0 ? cloud->point_of[face] : cloud->boundary_count + nearest;
}

/* Points that are outside look like a void too, and so does an opening. */
static mfq_status look_at_points(const mfq_survey *survey, double share, findings *found)
{
    const mfq_status status = mfq_find_opening(survey, share, &found->rim);
    if (status)
        return status;
    if (found->rim >= 0) {
        found->fault = MFQ_OPEN_BOUNDARY;
        found->hollow.point = point_beside(survey->cloud, found->rim);
        return MFQ_OK;
    }
    mfq_find_outside_points(survey, found->outside);
    if (any(survey->cloud->count, found->outside)) {
        found->fault = MFQ_NODES_OUTSIDE;
        return MFQ_OK;
    }
    found->hollow = mfq_find_void(survey, share);
    found->fault = found->hollow.point < 0 ? MFQ_OK : MFQ_VOID;
    return MFQ_OK;
}

/* The flags are one array, to be freed through `inward`. */
static mfq_status look(const mfq_survey *survey, double share, findings *found)
{
    const mfq_cloud *cloud = survey->cloud;
    *found = (findings){.inward = mfq_calloc(cloud->faces + cloud->count, sizeof(bool))};
    if (!found->inward)
        return mfq_out_of_memory("checking the nodes");
    found->outside = found->inward + cloud->faces;
    const mfq_status status = mfq_find_inward_faces(survey, found->inward);
    if (!status && any(cloud->faces, found->inward))
        found->fault = MFQ_INWARD_NORMALS;
    else if (!status)
        return look_at_points(survey, share, found);
    return status;
}

static bool is_marked(const mfq_cloud *cloud, const findings *found, int64_t unknown)
{
    return unknown < cloud->faces ? found->inward[unknown]
                                  : found->outside[cloud->point_of[unknown]];
}

/* Lists the first of the marked nodes in the user's order, and returns how many are marked. */
static int64_t name_nodes(const mfq_cloud *cloud, const findings *found, char *text)
{
    int64_t count = 0;
    for (int64_t u = 0; u < cloud->unknowns; u++)
        count += is_marked(cloud, found, u);
    size_t used = 0;
    for (int64_t named = 0, last = -1; named < mfq_min(count, MOST_NAMED); named++) {
        int64_t next = -1;
        for (int64_t u = 0; u < cloud->unknowns; u++)
            if (cloud->node_of[u] > last && is_marked(cloud, found, u) &&
                (next < 0 || cloud->node_of[u] < cloud->node_of[next]))
                next = u;
        used += (size_t)snprintf(text + used, TEXT_SIZE - used, "%s%s", named ? ", " : "",
                                 mfq_name_of(cloud, next).text);
        last = cloud->node_of[next];
    }
    if (count > MOST_NAMED)
        snprintf(text + used, TEXT_SIZE - used, " and %" PRId64 " more", count - MOST_NAMED);
    return count;
}

static mfq_status refuse_inward(const mfq_cloud *cloud, const findings *found)
{
    bool all = true;
    for (int64_t face = 0; face < cloud->faces; face++)
        all &= found->inward[face] || cloud->left_out[face];
    if (all)
        return mfq_fail(MFQ_INWARD_NORMALS, "all normals point into the domain; flip them");
    char names[TEXT_SIZE];
    return name_nodes(cloud, found, names) == 1
               ? mfq_fail(MFQ_INWARD_NORMALS, "%s: its normal points into the domain; flip it",
                          names)
               : mfq_fail(MFQ_INWARD_NORMALS, "%s: their normals point into the domain; flip them",
                          names);
}

static mfq_status refuse_outside(const mfq_cloud *cloud, const findings *found)
{
    char names[TEXT_SIZE];
    const bool one = name_nodes(cloud, found, names) == 1;
    return mfq_fail(MFQ_NODES_OUTSIDE, "%s: %s outside the boundary; remove %s", names,
                    one ? "it lies" : "they lie", one ? "it" : "them");
}

static mfq_status refuse_hollow(const mfq_survey *survey, const findings *found)
{
    const mfq_cloud *cloud = survey->cloud;
    const int64_t unknown = mfq_unknown_at(cloud, found->hollow.point);
    if (found->fault == MFQ_OPEN_BOUNDARY)
        return mfq_fail(MFQ_OPEN_BOUNDARY,
                        "a stretch of the boundary is missing beside %s: nothing closes the domain "
                        "at %s; add boundary nodes there%s",
                        mfq_name_of(cloud, found->rim).text, mfq_name_of(cloud, unknown).text,
                        mfq_is_flat_end(survey, found->rim) ? MFQ_OR_NAME_SIDES : "");

    char centre[TEXT_SIZE];
    for (int k = 0, used = 0; k < cloud->dim; k++)
        used += snprintf(centre + used, sizeof centre - (size_t)used, "%s%.9g", k ? ", " : "",
                         cloud->origin[k] + cloud->unit * found->hollow.centre[k]);
    return mfq_fail(MFQ_VOID,
                    "a void without nodes lies beside %s, around (%s) with radius "
                    "%.3g or more; fill it with nodes or, if it is a hole, add its boundary",
                    mfq_name_of(cloud, unknown).text, centre, cloud->unit * found->hollow.radius);
}

mfq_status mfq_refuse_faults(const mfq_survey *survey, bool no_rule_found)
{
    findings found;
    mfq_status status = look(survey, no_rule_found ? suspect_share : 1, &found);
    if (!status && found.fault)
        status = found.fault == MFQ_INWARD_NORMALS  ? refuse_inward(survey->cloud, &found)
                 : found.fault == MFQ_NODES_OUTSIDE ? refuse_outside(survey->cloud, &found)
                                                    : refuse_hollow(survey, &found);
    mfq_free(found.inward);
    return status;
}

static mfq_status fault_of(const mfq_cloud *cloud, const findings *found, int64_t unknown)
{
    const bool hollow = found->fault == MFQ_VOID || found->fault == MFQ_OPEN_BOUNDARY;
    if (is_marked(cloud, found, unknown) ||
        (hollow && cloud->point_of[unknown] == found->hollow.point) ||
        (found->fault == MFQ_OPEN_BOUNDARY && unknown == found->rim))
        return found->fault;
    return unknown < cloud->faces && cloud->left_out[unknown] ? MFQ_INVALID_NODES : MFQ_OK;
}

mfq_status mfq_nodes_faults(const mfq_nodes *nodes, mfq_status *y_fault, mfq_status *z_fault)
{
    if (!nodes)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "nodes is NULL; make a set with mfq_nodes_create()");
    mfq_lease lease;
    mfq_status status = mfq_lease_threads(0, false, NULL, &lease);
    if (status)
        return status;
    mfq_cloud cloud;
    mfq_survey survey = {0};
    findings found = {0};
    status = mfq_cloud_create(nodes, &cloud);
    if (!status)
        status = mfq_find_averaged(&cloud);
    if (!status)
        status = mfq_survey_domain(&cloud, true, NULL, &survey);
    if (!status)
        status = look(&survey, 1, &found);
    if (!status && nodes->ny == 0 && found.fault == MFQ_VOID)
        found.fault = MFQ_OK; /* a surface alone */
    for (int64_t i = 0; i < nodes->ny && y_fault && !status; i++)
        y_fault[i] = fault_of(&cloud, &found, cloud.y_unknown[i]);
    for (int64_t j = 0; j < nodes->nz && z_fault && !status; j++)
        z_fault[j] = fault_of(&cloud, &found, cloud.z_unknown[j]);
    mfq_free(found.inward);
    mfq_survey_free(&survey);
    mfq_cloud_free(&cloud);
    mfq_return_threads(&lease);
    return status;
}
