/* Knife edges: the tip of a crack, a cusp, or the end of a thin wall that has no nodes on its rim.
 * The two tangent planes are all but parallel there, so they give no crease. */
#include "nodes/tuning.h"
#include "survey/graph/cutter.h"

/* Where the two sides of a wedge meet, or else where a crack or an unclosed thin wall is taken to
 * end: at a node that is in Y, as on a mesh, and otherwise as far beyond it as it reaches back. */
static double distance_to_edge(const cutter *c, int64_t opposite, const double *outwards,
                               double back)
{
    const mfq_cloud *cloud = c->cloud;
    double slope[MFQ_MAX_DIM];
    project(c, mfq_normal(cloud, opposite), slope);
    const double gap =
        mfq_height(cloud->dim, c->here, mfq_position(cloud, opposite), mfq_normal(cloud, opposite));
    const double meeting = -gap / mfq_dot(c->tile->dim, slope, outwards);
    if (fabs(gap) > hairline * back && meeting > 0 && meeting < overrun * overrun * back)
        return meeting;
    const bool is_closed = c->tile->radius2 < cloud->radius * cloud->radius;
    if (fabs(gap) > overrun * back || (is_closed && opposite == c->own->behind))
        return INFINITY;
    const bool is_in_y =
        cloud->y_of_point[cloud->point_of[c->face]] >= 0 ||
        (cloud->y_of_point[cloud->point_of[opposite]] >= 0 &&
         mfq_distance(cloud->dim, c->here, mfq_position(cloud, opposite)) < hairline * back);
    return is_in_y ? 0 : back;
}

void mfq_close_knife_edge(cutter *c, int64_t opposite)
{
    if (mfq_cosine(c->cloud, c->face, opposite) > -sheet_cosine)
        return;
    const int dim = c->tile->dim;
    const double far = overrun * mfq_polytope_width(c->tile);
    double outwards[MFQ_MAX_DIM] = {0};
    for (int i = 0; i < c->tile->corners; i++) {
        double corner[MFQ_MAX_DIM] = {0};
        mfq_polytope_corner(c->tile, i, corner);
        const double distance = mfq_norm(dim, corner);
        for (int a = 0; a < dim && distance > far && distance * distance > c->tile->radius2 / 4;
             a++)
            outwards[a] += corner[a] / distance;
    }
    const double length = mfq_norm(dim, outwards);
    double inwards[MFQ_MAX_DIM];
    for (int a = 0; a < dim && length > 0; a++)
        inwards[a] = -(outwards[a] /= length);
    const double back = length > 0 ? mfq_polytope_reach(c->tile, inwards) : 0;
    if (back > hairline * c->reach && overrun * back < sqrt(c->tile->radius2))
        mfq_polytope_cut(c->tile, outwards, distance_to_edge(c, opposite, outwards, back),
                         label_of(opposite, MFQ_KNIFE));
}
