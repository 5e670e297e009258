#include "io/vtk_types.h"

enum { EMPTY, VERTEX, POLY_VERTEX };

/* VTK's types. Those of Lagrange have any order, and the others the forms that are listed. */
enum { ANY = 1 << MFQ_FORMS };
static const struct {
    uint8_t figure;
    uint16_t forms; /* a bit for each */
} known[UINT8_MAX + 1] = {[3] = {MFQ_SEGMENT, 1 << 1},
                          [5] = {MFQ_TRIANGLE, 1 << 1},
                          [8] = {MFQ_QUADRILATERAL, 1 << 1},
                          [9] = {MFQ_QUADRILATERAL, 1 << 1},
                          [10] = {MFQ_TETRAHEDRON, 1 << 1},
                          [11] = {MFQ_HEXAHEDRON, 1 << 1},
                          [12] = {MFQ_HEXAHEDRON, 1 << 1},
                          [13] = {MFQ_PRISM, 1 << 1},
                          [14] = {MFQ_PYRAMID, 1 << 1},
                          [21] = {MFQ_SEGMENT, 1 << 2},
                          [22] = {MFQ_TRIANGLE, 1 << 2},
                          [23] = {MFQ_QUADRILATERAL, 1 << MFQ_EDGES_ONLY},
                          [24] = {MFQ_TETRAHEDRON, 1 << 2},
                          [25] = {MFQ_HEXAHEDRON, 1 << MFQ_EDGES_ONLY},
                          [26] = {MFQ_PRISM, 1 << MFQ_EDGES_ONLY},
                          [27] = {MFQ_PYRAMID, 1 << MFQ_EDGES_ONLY | 1 << 2},
                          [28] = {MFQ_QUADRILATERAL, 1 << 2},
                          [29] = {MFQ_HEXAHEDRON, 1 << 2},
                          [32] = {MFQ_PRISM, 1 << 2},
                          [34] = {MFQ_TRIANGLE, 1 << MFQ_WITH_CENTRE},
                          [35] = {MFQ_SEGMENT, 1 << 3},
                          [68] = {MFQ_SEGMENT, ANY},
                          [69] = {MFQ_TRIANGLE, ANY},
                          [70] = {MFQ_QUADRILATERAL, ANY},
                          [71] = {MFQ_TETRAHEDRON, ANY},
                          [72] = {MFQ_HEXAHEDRON, ANY},
                          [73] = {MFQ_PRISM, ANY},
                          [74] = {MFQ_PYRAMID, ANY}};

bool mfq_find_kind_of_type(int64_t type, int64_t size, mfq_kind *kind)
{
    return type >= 0 && type <= UINT8_MAX && known[type].forms &&
           mfq_find_kind((mfq_figure_name)known[type].figure, size, kind) &&
           (known[type].forms == ANY || known[type].forms >> *kind % MFQ_FORMS & 1);
}

int mfq_dim_of_type(int64_t type, int64_t size)
{
    mfq_kind kind = 0;
    if (mfq_find_kind_of_type(type, size, &kind))
        return mfq_figure_of(kind)->dim;
    if (type == MFQ_VTK_POLYGON || type == MFQ_VTK_STRIP)
        return size > 2 ? 2 : 0;
    if (type == MFQ_VTK_CHAIN)
        return size > 1;
    if (type == MFQ_VTK_POLYHEDRON || (size > 0 && size == 2 * mfq_corners_of_base(type)))
        return size > 0 ? 3 : 0;
    return (type == VERTEX && size == 1) || type == EMPTY || type == POLY_VERTEX ? 0 : -1;
}

int mfq_size_of_type(int64_t type)
{
    for (int form = 0; form < MFQ_FORMS && type >= 0 && type <= UINT8_MAX; form++)
        if (known[type].forms >> form & 1)
            return mfq_size_of_kind(mfq_kind_of((mfq_figure_name)known[type].figure, form));
    return type == VERTEX;
}

int mfq_type_of_kind(mfq_kind kind)
{
    int type = 0;
    while (type == MFQ_VTK_PIXEL || type == MFQ_VTK_VOXEL ||
           known[type].figure != mfq_figure_name_of(kind) ||
           !(known[type].forms & (ANY | 1 << kind % MFQ_FORMS)))
        type++;
    return type;
}

int64_t mfq_corners_of_type(int64_t type, int64_t size)
{
    mfq_kind kind = 0;
    return mfq_find_kind_of_type(type, size, &kind) ? mfq_figure_of(kind)->corners : size;
}

void mfq_swap_with_vtk_8(int type, int64_t size, int64_t *vertices)
{
    mfq_kind kind = 0;
    if (type != MFQ_VTK_LAGRANGE_HEXAHEDRON || !mfq_find_kind_of_type(type, size, &kind))
        return;
    const int64_t inner = mfq_order_of(kind) - 1;
    int64_t *edge = vertices + MFQ_MOST_CORNERS + (MFQ_MOST_EDGES - 2) * inner;
    for (int64_t i = 0; i < inner; i++) {
        const int64_t vertex = edge[i];
        edge[i] = edge[inner + i];
        edge[inner + i] = vertex;
    }
}
