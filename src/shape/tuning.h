/* The tuned constants of shapes, and of the nodes on their boundaries. */
#ifndef MFQ_SHAPE_TUNING_H
#define MFQ_SHAPE_TUNING_H

#include "base/tuning.h"

/* Around a detail, the spacing grows by this share of the distance. */
MFQ_TUNED(detail_grading, 0.4);
/* Memory is not worth asking the system about for fewer nodes. */
MFQ_TUNED(unchecked_nodes, 10000);
/* Samples of a shape's box for each node of the limit: about a minute of a cheap level set. */
MFQ_TUNED(samples_per_node, 100);

/* Along a chain, in spacings: the step of the integral of 1 / h; a link so long that even a slight
 * turn is a corner; the room that a node needs, which is below the shortest step of 0.75; and how
 * well two patches agree on a border's nodes. */
MFQ_TUNED(measuring_step, 0.25);
MFQ_TUNED(long_link, 2);
MFQ_TUNED(room_on_chain, 0.6);
MFQ_TUNED(border_agreement, 0.02);
/* A chord that rises by this sine joins two terraces of a step. */
MFQ_TUNED(step_rise, 0.5);

/* Steps of differences. For a direction to search in, and for a level set's normal, as shares of
 * the length at hand; for a patch's normal, in its parameters; and for a central difference that is
 * good to eight digits. */
MFQ_TUNED(rough_step, 1.0 / 1024);
MFQ_TUNED(fine_step, 1.0 / 16);
MFQ_TUNED(patch_step, 1.0 / 128);
MFQ_TUNED(central_step, 1e-4);
/* Bounds on the two highest differences of a derivative, relative to the first. Below one, the
 * error is that of rounding. The other admits a function of single precision, but no kink. */
MFQ_TUNED(settled_differences, 1e-9);
MFQ_TUNED(usable_differences, 1e-3);

/* A share of its diameter is added all round a level set's box, so that the shape may touch it. */
MFQ_TUNED(box_margin, 0.01);
/* A spacing function is followed down to this share of that box. It may well vanish somewhere
 * outside the shape, and the front needs only one seed on each part. */
MFQ_TUNED(finest_scan_2d, 1.0 / 4096);
MFQ_TUNED(finest_scan_3d, 1.0 / 512);
/* Steps along a contour, in spacings. The two nodes of a corner lie within the shortest of it. A
 * step turns by at most so many radians, so that its chord is the arc to 0.1%. */
MFQ_TUNED(longest_contour_step, 0.5);
MFQ_TUNED(shortest_contour_step, 1.0 / 1024);
MFQ_TUNED(gentle_turn, 0.15);

/* Facets may miss a patch by this share of its size. They only steer the nodes, which the map puts
 * on the true boundary. Between the samples, they may miss it so many times as far. */
MFQ_TUNED(deviation_2d, 2e-6);
MFQ_TUNED(deviation_3d, 5e-4);
MFQ_TUNED(deviation_safety, 2);

/* A panel of the rule on facets is at most so many spacings long, with so many points in each. That
 * is far more accurate than any rule on the nodes. */
MFQ_TUNED(longest_panel, 6);
MFQ_TUNED(points_per_spacing, 1.5);

#endif
