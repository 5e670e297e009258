/* What the files that cut a tile share. No other file includes this. */
#ifndef MFQ_SURVEY_GRAPH_CUTTER_H
#define MFQ_SURVEY_GRAPH_CUTTER_H

#include "base/polytope.h"
#include "nodes/tuning.h"
#include "survey/graph/graph.h"

enum { MOST_WALLS = 4 };

typedef struct cutter {
    const mfq_cloud *cloud;
    const mfq_tiling *tiling;
    const mfq_tile *outlines, *own;
    int64_t face;
    const double *here, *normal;
    double axis[MFQ_MAX_DIM][MFQ_MAX_DIM]; /* of the tangent plane */
    double reach;                          /* of the first neighbours */
    double curvature;                      /* the greatest towards a neighbour on the sheet */
    bool is_forced;                        /* a wall cuts whichever way it seems to run */
    bool is_alone;                         /* the point has no other normal */
    int walls;                             /* those that the current corner has seen */
    int64_t wall[MOST_WALLS];
    mfq_polytope *tile;
} cutter;

/* Returns the length of the projection. */
static inline double project(const cutter *c, const double *vector, double *out)
{
    for (int a = 0; a < c->tile->dim; a++)
        out[a] = mfq_dot(c->cloud->dim, vector, c->axis[a]);
    return mfq_norm(c->tile->dim, out);
}

static inline int64_t label_of(int64_t face, mfq_link_kind kind)
{
    return 4 * face + kind;
}

/* Whether the chord between two faces leaves their mean tangent plane by less than a sine. */
static inline bool chord_fits(const mfq_cloud *cloud, int64_t a, int64_t b, double sine)
{
    const double *here = mfq_position(cloud, a);
    const double *there = mfq_position(cloud, b);
    const double misfit = mfq_height(cloud->dim, there, here, mfq_normal(cloud, a)) +
                          mfq_height(cloud->dim, there, here, mfq_normal(cloud, b));
    return misfit * misfit < 4 * sine * sine * mfq_distance2(cloud->dim, there, here);
}

/* Round a small hole the normals may turn steeply, if the chord fits closely. */
static inline bool is_on_sheet(void *context, int64_t other, double unused)
{
    (void)unused;
    const cutter *c = context;
    const double cosine = mfq_cosine(c->cloud, c->face, other);
    return cosine >= steep_cosine && !c->cloud->left_out[other] &&
           chord_fits(c->cloud, c->face, other, cosine > sheet_cosine ? sheet_misfit : askew_sine);
}

/* Looks within a ball for a wall whose crease a corner lies beyond, and tells whether one cut. */
bool mfq_cut_at_crease(cutter *c, const double *centre, double radius, const double *corner);
void mfq_close_at_any_crease(cutter *c);

/* Ends a tile that runs on where its sheet and an opposite one meet. */
void mfq_close_knife_edge(cutter *c, int64_t opposite);

#endif
