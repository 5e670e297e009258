/* How two facets meet. A segment of the plane is taken as a wall that stands on it, so all that
 * follows is in space. */
#ifndef MFQ_SHAPE_MEND_CONTACT_H
#define MFQ_SHAPE_MEND_CONTACT_H

#include "geometry/polygon.h"
#include "shape/facets.h"

/* The facets under a box of their tree lie in the convex hull of two boxes: one around their
 * sharpest corners, and one around the others. For a fan, that is far less than one box. */
typedef struct mfq_contact_hull {
    mfq_bounds part[2];
    int64_t sheet; /* or -1, if they have several */
} mfq_contact_hull;

/* Facets, each of whose sheets is a closed shell, and the lengths below which they touch. */
typedef struct mfq_scene {
    mfq_facets *facets;
    double height; /* of the walls */
    double slack, within_shell, between_shells;
    mfq_contact_hull *hull; /* NULL if memory ran out; for mfq_free() */
} mfq_scene;

mfq_scene mfq_scene_of(mfq_facets *facets);
void mfq_polygon_in_scene(const mfq_scene *scene, const mfq_facet *facet, mfq_polygon *polygon);

/* Writes the part before or on a plane. Returns whether any of it lies clearly before. */
bool mfq_clip_in_scene(const mfq_scene *scene, const mfq_polygon *polygon, mfq_surfel plane,
                       mfq_polygon *part);

typedef enum mfq_contact { MFQ_APART, MFQ_TOUCHING, MFQ_CROSSING, MFQ_FLUSH } mfq_contact;

/* Writes what the two have in common: a polygon if they are flush, and else a segment. */
mfq_contact mfq_contact_of(const mfq_scene *scene, const mfq_facet *facet, const mfq_facet *other,
                           mfq_polygon *common);

/* Visits each facet that is not apart from this one. */
typedef void (*mfq_contact_visitor)(void *context, const mfq_facet *other, mfq_contact contact,
                                    const mfq_polygon *common);
void mfq_visit_contacts(const mfq_scene *scene, const mfq_facet *facet, mfq_contact_visitor visit,
                        void *context);

#endif
