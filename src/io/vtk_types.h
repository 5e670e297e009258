/* VTK's numbers for the types of element, which the meshes of all formats take. */
#ifndef MFQ_IO_VTK_TYPES_H
#define MFQ_IO_VTK_TYPES_H

#include "geometry/figure.h"

enum { MFQ_VTK_PIXEL = 8, MFQ_VTK_VOXEL = 11 };
enum {
    MFQ_VTK_LAGRANGE_QUADRILATERAL = 70,
    MFQ_VTK_LAGRANGE_HEXAHEDRON = 72,
    MFQ_VTK_LAGRANGE_PRISM
};

/* These have any number of vertices. Each face of a polyhedron ends with its first vertex again. */
enum { MFQ_VTK_CHAIN = 4, MFQ_VTK_STRIP = 6, MFQ_VTK_POLYGON = 7, MFQ_VTK_POLYHEDRON = 42 };

/* The corners of the base of VTK's prisms on a pentagon and a hexagon, or else 0. */
static inline int64_t mfq_corners_of_base(int64_t type)
{
    return type == 15 || type == 16 ? type - 10 : 0;
}

/* False unless the type has a fixed figure, and that a form with so many vertices. */
bool mfq_find_kind_of_type(int64_t type, int64_t size, mfq_kind *kind);

/* How many of the first vertices are corners. Without a fixed figure, all are. */
int64_t mfq_corners_of_type(int64_t type, int64_t size);

/* The dimension of a type's elements; -1 unless they are supported with this many vertices. */
int mfq_dim_of_type(int64_t type, int64_t size);

/* The usual number of vertices of a type, or 0. */
int mfq_size_of_type(int64_t type);

int mfq_type_of_kind(mfq_kind kind);

/* Changes between today's order of the vertices and that in VTK's XML files before 2.1. */
void mfq_swap_with_vtk_8(int type, int64_t size, int64_t *vertices);

#endif
