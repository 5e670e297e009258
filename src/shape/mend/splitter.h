/* Cuts a facet into convex pieces that no other facet crosses, and no flush one covers in part. */
#ifndef MFQ_SHAPE_MEND_SPLITTER_H
#define MFQ_SHAPE_MEND_SPLITTER_H

#include "shape/mend/contact.h"

/* Returns false if memory ran out. */
typedef bool (*mfq_piece_visitor)(void *context, const mfq_polygon *piece);

/* A segment's pieces come in their order along it. False if memory ran out. */
bool mfq_split_facet(const mfq_scene *scene, const mfq_facet *facet, mfq_piece_visitor visit,
                     void *context);

#endif
