/* The library's survey of a test's own nodes. */
#ifndef MFQ_TESTS_SURVEYED_H
#define MFQ_TESTS_SURVEYED_H

#include "nodes/averaged.h"
#include "support/cloud.h"
#include "support/testing.h"
#include "survey/domain.h"

/* Takes over the sample. */
static inline mfq_survey *survey(cloud sample)
{
    mfq_nodes *nodes = NULL;
    mfq_cloud *points = must_allocate(1, sizeof *points);
    mfq_survey *found = must_allocate(1, sizeof *found);
    assert_ok(mfq_nodes_create(sample.dim, sample.ny, sample.y, sample.nz, sample.z, sample.normals,
                               &nodes));
    assert_ok(mfq_cloud_create(nodes, points));
    assert_ok(mfq_find_averaged(points));
    assert_ok(mfq_survey_domain(points, true, NULL, found));
    mfq_nodes_destroy(nodes);
    cloud_free(&sample);
    return found;
}

static inline void forget(mfq_survey *found)
{
    mfq_cloud *points = (mfq_cloud *)found->cloud;
    mfq_survey_free(found);
    mfq_cloud_free(points);
    free(found);
    free(points);
}

#endif
