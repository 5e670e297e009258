#include "geometry/figure.h"

/* clang-format off */
const mfq_figure mfq_figures[MFQ_FIGURES] = {
    [MFQ_SEGMENT] = {1, 2, 1, 0, {{0}, {1}}, {{0, 1}}, {{0}}},
    [MFQ_TRIANGLE] = {2, 3, 3, 3, {{0, 0}, {1, 0}, {0, 1}},
        {{0, 1}, {1, 2}, {2, 0}},
        {{0, 1, -1, -1}, {1, 2, -1, -1}, {2, 0, -1, -1}}},
    [MFQ_QUADRILATERAL] = {2, 4, 4, 4, {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
        {{0, 1}, {1, 2}, {3, 2}, {0, 3}},
        {{0, 1, -1, -1}, {1, 2, -1, -1}, {2, 3, -1, -1}, {3, 0, -1, -1}}},
    [MFQ_TETRAHEDRON] = {3, 4, 6, 4, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
        {{0, 1, 3, -1}, {2, 3, 1, -1}, {0, 3, 2, -1}, {0, 2, 1, -1}}},
    [MFQ_PYRAMID] = {3, 5, 8, 5, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
        {{0, 3, 2, 1}, {0, 1, 4, -1}, {1, 2, 4, -1}, {2, 3, 4, -1}, {3, 0, 4, -1}}},
    [MFQ_PRISM] = {3, 6, 9, 5, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
        {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
        {{0, 2, 1, -1}, {3, 4, 5, -1}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}},
    [MFQ_HEXAHEDRON] = {3, 8, 12, 6,
        {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
        {{0, 1}, {1, 2}, {3, 2}, {0, 3}, {4, 5}, {5, 6}, {7, 6}, {4, 7},
         {0, 4}, {1, 5}, {2, 6}, {3, 7}},
        {{0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}}},
};
/* clang-format on */

static int lagrange_size(mfq_figure_name figure, int order)
{
    const int n = order + 1, triangle = n * (n + 1) / 2;
    const int sizes[MFQ_FIGURES] = {
        n,        triangle, n * n, triangle * (n + 2) / 3, triangle * (2 * n + 1) / 3, triangle * n,
        n * n * n};
    return sizes[figure];
}

int mfq_size_of_kind(mfq_kind kind)
{
    const mfq_figure_name name = mfq_figure_name_of(kind);
    const int form = kind % MFQ_FORMS, whole = lagrange_size(name, mfq_order_of(kind));
    const int on_edges = mfq_figures[name].corners + mfq_figures[name].edges;
    if (form == MFQ_EDGES_ONLY)
        return on_edges < whole ? on_edges : 0;
    if (form == MFQ_WITH_CENTRE)
        return name == MFQ_TRIANGLE ? whole + 1 : 0;
    return whole;
}

bool mfq_find_kind(mfq_figure_name figure, int64_t size, mfq_kind *kind)
{
    for (int form = 0; form < MFQ_FORMS && size > 0; form++) {
        *kind = mfq_kind_of(figure, form);
        if (mfq_size_of_kind(*kind) == size)
            return true;
    }
    return false;
}

mfq_kind mfq_kind_of_side(mfq_kind kind, int side)
{
    const mfq_figure_name name = mfq_facet_figure(mfq_corners_of_side(mfq_figure_of(kind), side));
    const bool has_no_centre = kind % MFQ_FORMS == MFQ_EDGES_ONLY && name == MFQ_QUADRILATERAL;
    return mfq_kind_of(name, has_no_centre ? MFQ_EDGES_ONLY : mfq_order_of(kind));
}
