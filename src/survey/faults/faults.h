/* Faults of a node set that would make any rule wrong, found from its geometry alone. */
#ifndef MFQ_SURVEY_FAULTS_H
#define MFQ_SURVEY_FAULTS_H

#include "nodes/cloud.h"

/* Fails with the cause and the nodes, if a surveyed cloud has a fault. Irregular nodes leave small
 * empty places too, so those count only if `no_rule_found` says that something is wrong. */
mfq_status mfq_refuse_faults(const mfq_cloud *cloud, bool no_rule_found);

/* The same for a surface alone: it is open where it has no rim, or its normals disagree. */
mfq_status mfq_refuse_surface_faults(const mfq_cloud *cloud);

/* The searches behind it. Each trusts that those before it found nothing. */

/* Marks the faces whose normals point into the domain. */
mfq_status mfq_find_inward_faces(const mfq_cloud *cloud, bool *inward);

/* Marks the interior points that lie outside the boundary. */
void mfq_find_outside_points(const mfq_cloud *cloud, bool *outside);

/* In the next two, `share` scales the size that counts as large. */

/* Sets *face to one beside a large opening in the boundary, or to -1. */
mfq_status mfq_find_opening(const mfq_cloud *cloud, double share, int64_t *face);

/* A large ball without nodes inside the domain. */
typedef struct mfq_hollow {
    double centre[MFQ_MAX_DIM], radius;
    int64_t point; /* on its rim; -1 if there is no such ball */
} mfq_hollow;

mfq_hollow mfq_find_void(const mfq_cloud *cloud, double share);

#endif
