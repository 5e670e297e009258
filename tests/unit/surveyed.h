/* The library's survey of a test's own nodes. */
#ifndef MFQ_TESTS_SURVEYED_H
#define MFQ_TESTS_SURVEYED_H

#include "support/cloud.h"
#include "support/testing.h"
#include "survey/survey.h"

/* Takes over the sample. */
static inline mfq_cloud *survey(cloud sample)
{
    mfq_nodes *nodes = NULL;
    mfq_cloud *points = NULL;
    assert_ok(mfq_nodes_create(sample.dim, sample.ny, sample.y, sample.nz, sample.z, sample.normals,
                               &nodes));
    assert_ok(mfq_survey(nodes, &points));
    mfq_nodes_destroy(nodes);
    cloud_free(&sample);
    return points;
}

#endif
