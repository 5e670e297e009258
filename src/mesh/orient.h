/* The sheets of a skin, and which way they face. */
#ifndef MFQ_MESH_ORIENT_H
#define MFQ_MESH_ORIENT_H

#include "mesh/skin.h"
#include "shape/facets.h"

typedef struct mfq_skin_sheet {
    int64_t first_subface;
    double volume; /* that it encloses, if it is closed; negative if it faces inward */
    bool is_open;
} mfq_skin_sheet;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_sheets_of_skin {
    int64_t count, bodies, cavities, open;
    mfq_skin_sheet *sheet;
    int64_t *of_subface;
} mfq_sheets_of_skin;

mfq_status mfq_find_sheets_of_skin(const mfq_surface_mesh *surface, mfq_sheets_of_skin *sheets);
void mfq_sheets_of_skin_free(mfq_sheets_of_skin *sheets);

/* Turns the faces of a shell or a curve so that neighbours agree. A closed sheet faces outward, or
 * inward if it lies within another; an open one as most of its faces did. */
mfq_status mfq_orient_shell(mfq_skin *skin);

/* The subfaces as segments or triangles, each with its subface's number as its sheet. */
mfq_status mfq_facets_of_subfaces(const mfq_surface_mesh *surface, mfq_facets **out);

/* A point of the subface's first facet that no other mesh is likely to have. */
mfq_xyz mfq_point_on_subface(const mfq_surface_mesh *surface, int64_t subface);

#endif
