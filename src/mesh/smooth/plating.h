/* Plates: the segments, triangles and quadrilaterals of which a surface or a curve is made.
 *
 * Corner 4 p + c is corner c of plate p. Side 4 p + c is the edge that starts there, or on a curve
 * that corner itself. */
#ifndef MFQ_MESH_SMOOTH_PLATING_H
#define MFQ_MESH_SMOOTH_PLATING_H

#include "base/memory.h"
#include "base/space.h"

#include <mfquad/status.h>

typedef struct mfq_plate {
    int corners;
    int32_t face;    /* of which it is a part */
    uint8_t slot[4]; /* its corners among that face's nodes */
    int32_t vertex[4];
    mfq_xyz normal;
    double area;
} mfq_plate;

/* Starts zeroed but for the first four. Whatever a call returns, the owner frees it. */
typedef struct mfq_plating {
    int space;
    int64_t vertices;
    const mfq_xyz *x;
    mfq_bounds bounds;
    MFQ_LIST(mfq_plate) plates;
    int32_t *mate; /* of each side: the one other on its edge, or -1 */
} mfq_plating;

/* Sets the plate's normal and area, and adds it unless it has none. False if memory ran out. */
bool mfq_add_plate(mfq_plating *plating, mfq_plate plate);

mfq_status mfq_find_mates(mfq_plating *plating);
void mfq_plating_free(mfq_plating *plating);

/* Numbers the sheets that mates join, and returns how many there are. */
int64_t mfq_number_sheets(const mfq_plating *plating, int64_t *sheet_of);

static inline bool mfq_is_corner(const mfq_plating *plating, int64_t corner)
{
    return corner % 4 < plating->plates.items[corner / 4].corners;
}

static inline int32_t mfq_vertex_of(const mfq_plating *plating, int64_t corner)
{
    return plating->plates.items[corner / 4].vertex[corner % 4];
}

static inline mfq_xyz mfq_corner_at(const mfq_plating *plating, int64_t corner)
{
    return plating->x[mfq_vertex_of(plating, corner)];
}

/* The corner at the other end of a side. */
static inline int64_t mfq_end_of(const mfq_plating *plating, int64_t side)
{
    const int corners = plating->plates.items[side / 4].corners;
    return corners == 2 ? side : side % 4 + 1 < corners ? side + 1 : side - side % 4;
}

/* Of the side's plate, across that side. */
static inline double mfq_depth_behind(const mfq_plating *plating, int64_t side)
{
    const mfq_plate *plate = plating->plates.items + side / 4;
    if (plate->corners == 2)
        return plate->area;
    return (plate->corners == 3 ? 2 : 1) * plate->area /
           point_distance(mfq_corner_at(plating, side),
                          mfq_corner_at(plating, mfq_end_of(plating, side)));
}

/* The chord of the angle between a side's plate and its mate's. */
static inline double mfq_turn_at(const mfq_plating *plating, int64_t side)
{
    const mfq_plate *plates = plating->plates.items;
    return point_distance(plates[side / 4].normal, plates[plating->mate[side] / 4].normal);
}

#endif
