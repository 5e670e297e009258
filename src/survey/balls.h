/* The largest ball that touches a face on one side and holds no other. Its centre is as far from
 * the boundary as any point behind that face, or before it. */
#ifndef MFQ_SURVEY_BALLS_H
#define MFQ_SURVEY_BALLS_H

#include "survey/survey.h"

typedef enum mfq_ball_side { MFQ_INSIDE = -1, MFQ_OUTSIDE = 1 } mfq_ball_side;

typedef struct mfq_ball {
    double centre[MFQ_MAX_DIM];
    double radius;   /* 0 if the side is open, or the face has no normal */
    int64_t contact; /* the other wall that it touches */
} mfq_ball;

/* The walls are the points that the ball may not hold, and their tree. */
mfq_ball mfq_largest_ball(const mfq_cloud *cloud, int64_t face, mfq_ball_side side,
                          const double *walls, const mfq_kdtree *tree);

#endif
