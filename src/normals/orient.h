/* Turning the normals of a cloud outward. */
#ifndef MFQ_NORMALS_ORIENT_H
#define MFQ_NORMALS_ORIENT_H

#include "base/space.h"
#include "nodes/kdtree.h"

typedef struct mfq_oriented_cloud {
    int dim;
    int64_t ny, nz;
    const double *y, *z;
    const mfq_kdtree *tree; /* of z */
    mfq_xyz *normal;        /* of unit length */
    const double *error;    /* of each normal in radians, or NULL if all are trusted */
} mfq_oriented_cloud;

/* Changes only the signs of the normals. */
mfq_status mfq_orient(const mfq_oriented_cloud *cloud);

/* Neighbours that vote. So many join the lines of a cloud that is ten times denser along them. */
enum { MFQ_VOTERS = 24 };

typedef struct mfq_ballot {
    int32_t a, b;
    float agree; /* negative if one of the two groups must turn */
} mfq_ballot;

/* Writes up to MFQ_VOTERS ballots for each point, and returns their number. */
int64_t mfq_poll_neighbours(const mfq_oriented_cloud *cloud, mfq_ballot *votes);

/* Writes a ballot between each point and the point nz, which stands for the outside. */
void mfq_poll_outside(const mfq_oriented_cloud *cloud, mfq_ballot *votes);

/* The last step of mfq_orient(). The normals agree within each group, which is named by one of its
 * points. Those of the group nz are outward already. */
mfq_status mfq_orient_groups(const mfq_oriented_cloud *cloud, const int32_t *group);

#endif
