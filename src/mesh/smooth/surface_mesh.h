/* Subfaces: the segments, triangles and quadrilaterals of which a surface or a curve is made.
 *
 * Corner 4 p + c is corner c of subface p. Side 4 p + c is the edge that starts there, or on a
 * curve that corner itself. */
#ifndef MFQ_MESH_SMOOTH_SURFACE_MESH_H
#define MFQ_MESH_SMOOTH_SURFACE_MESH_H

#include "base/memory.h"
#include "base/space.h"

#include <mfquad/status.h>

typedef struct mfq_subface {
    int corners;
    int32_t face;    /* of which it is a part */
    uint8_t slot[4]; /* its corners among that face's nodes */
    int32_t vertex[4];
    mfq_xyz normal;
    double area;
} mfq_subface;

/* Starts zeroed but for the first four. Whatever a call returns, the owner frees it. */
typedef struct mfq_surface_mesh {
    int space;
    int64_t vertices;
    const mfq_xyz *x;
    mfq_bounds bounds;
    MFQ_LIST(mfq_subface) subfaces;
    int32_t *mate; /* of each side: the one other on its edge, or -1 */
} mfq_surface_mesh;

/* Sets the subface's normal and area, and adds it unless it has none. False if memory ran out. */
bool mfq_add_subface(mfq_surface_mesh *surface, mfq_subface subface);

mfq_status mfq_find_mates(mfq_surface_mesh *surface);
void mfq_surface_mesh_free(mfq_surface_mesh *surface);

/* Numbers the sheets that mates join, and returns how many there are. */
int64_t mfq_number_sheets(const mfq_surface_mesh *surface, int64_t *sheet_of);

static inline bool mfq_is_corner(const mfq_surface_mesh *surface, int64_t corner)
{
    return corner % 4 < surface->subfaces.items[corner / 4].corners;
}

static inline int32_t mfq_vertex_of(const mfq_surface_mesh *surface, int64_t corner)
{
    return surface->subfaces.items[corner / 4].vertex[corner % 4];
}

static inline mfq_xyz mfq_corner_at(const mfq_surface_mesh *surface, int64_t corner)
{
    return surface->x[mfq_vertex_of(surface, corner)];
}

/* The corner at the other end of a side. */
static inline int64_t mfq_end_of(const mfq_surface_mesh *surface, int64_t side)
{
    const int corners = surface->subfaces.items[side / 4].corners;
    return corners == 2 ? side : side % 4 + 1 < corners ? side + 1 : side - side % 4;
}

/* Of the side's subface, across that side. */
static inline double mfq_depth_behind(const mfq_surface_mesh *surface, int64_t side)
{
    const mfq_subface *subface = surface->subfaces.items + side / 4;
    if (subface->corners == 2)
        return subface->area;
    return (subface->corners == 3 ? 2 : 1) * subface->area /
           point_distance(mfq_corner_at(surface, side),
                          mfq_corner_at(surface, mfq_end_of(surface, side)));
}

/* The chord of the angle between a side's subface and its mate's. */
static inline double mfq_turn_at(const mfq_surface_mesh *surface, int64_t side)
{
    const mfq_subface *subfaces = surface->subfaces.items;
    return point_distance(subfaces[side / 4].normal, subfaces[surface->mate[side] / 4].normal);
}

#endif
