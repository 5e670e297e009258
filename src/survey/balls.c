/* The ball starts wider than the cloud, and shrinks to pass through the wall nearest to its centre
 * until that is on its rim. */
#include "survey/balls.h"
#include "survey/tuning.h"

enum { MOST_SHRINKS = 40 };

mfq_ball mfq_largest_ball(const mfq_cloud *cloud, int64_t face, mfq_ball_side side,
                          const double *walls, const mfq_kdtree *tree)
{
    const int dim = cloud->dim;
    const double *z = mfq_position(cloud, face);
    mfq_ball ball = {.radius = 2 * sqrt(dim), .contact = -1};
    for (int shrink = 0; shrink < MOST_SHRINKS && !cloud->left_out[face]; shrink++) {
        for (int k = 0; k < dim; k++)
            ball.centre[k] = z[k] + side * ball.radius * mfq_normal(cloud, face)[k];
        int64_t nearest = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(tree, ball.centre, 1, &nearest, &distance2);
        const double depth =
            side * mfq_height(dim, walls + nearest * dim, z, mfq_normal(cloud, face));
        const double chord2 = mfq_distance2(dim, walls + nearest * dim, z);
        if (chord2 >= settled_share * 2 * ball.radius * depth)
            return ball.contact < 0 ? (mfq_ball){0} : ball;
        ball.radius = chord2 / (2 * depth);
        ball.contact = nearest;
    }
    return (mfq_ball){0};
}
