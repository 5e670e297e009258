#include "geometry/lattice.h"

#include <string.h>

/* A face's rows run from its first corner to its second, and follow one another toward its last. */
typedef struct convention {
    int8_t edge[MFQ_MOST_EDGES][2], face[MFQ_MOST_SIDES][4];
} convention;

/* clang-format off */
static const convention of_gmsh[MFQ_FIGURES] = {
    [MFQ_SEGMENT] = {{{0, 1}}, {{0}}},
    [MFQ_TRIANGLE] = {{{0, 1}, {1, 2}, {2, 0}}, {{0}}},
    [MFQ_QUADRILATERAL] = {{{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {{0}}},
    [MFQ_TETRAHEDRON] = {{{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}},
        {{0, 2, 1, -1}, {0, 1, 3, -1}, {0, 3, 2, -1}, {3, 1, 2, -1}}},
    [MFQ_PYRAMID] = {{{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 4}, {2, 3}, {2, 4}, {3, 4}},
        {{0, 1, 4, -1}, {3, 0, 4, -1}, {1, 2, 4, -1}, {2, 3, 4, -1}, {0, 3, 2, 1}}},
    [MFQ_PRISM] = {{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
        {{0, 2, 1, -1}, {3, 4, 5, -1}, {0, 1, 4, 3}, {0, 3, 5, 2}, {1, 2, 5, 4}}},
    [MFQ_HEXAHEDRON] = {{{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {3, 7},
                         {4, 5}, {4, 7}, {5, 6}, {6, 7}},
        {{0, 3, 2, 1}, {0, 1, 5, 4}, {0, 4, 7, 3}, {1, 2, 6, 5}, {2, 3, 7, 6}, {4, 5, 6, 7}}},
};
/* clang-format on */

/* The faces that VTK does not list facing outward. */
static const int8_t vtk_prism_base[4] = {0, 1, 2, -1};
static const int8_t vtk_hexahedron_faces[MFQ_MOST_SIDES][4] = {
    {0, 3, 7, 4}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 2, 6, 7}, {0, 1, 2, 3}, {4, 5, 6, 7}};

static convention convention_of(mfq_figure_name name, mfq_numbering numbering)
{
    if (numbering == MFQ_AS_GMSH)
        return of_gmsh[name];
    convention own;
    memcpy(own.edge, mfq_figures[name].edge, sizeof own.edge);
    memcpy(own.face, name == MFQ_HEXAHEDRON ? vtk_hexahedron_faces : mfq_figures[name].side,
           sizeof own.face);
    if (name == MFQ_PRISM)
        memcpy(own.face[0], vtk_prism_base, sizeof vtk_prism_base);
    if (name == MFQ_HEXAHEDRON && numbering == MFQ_AS_VTK_8) {
        memcpy(own.edge[10], mfq_figures[name].edge[11], sizeof *own.edge);
        memcpy(own.edge[11], mfq_figures[name].edge[10], sizeof *own.edge);
    }
    return own;
}

mfq_xyz mfq_corner_of(const mfq_figure *figure, int corner)
{
    const int8_t *x = figure->corner[corner];
    return (mfq_xyz){{x[0], x[1], x[2]}};
}

/* A figure's place in the lattice: its first corner, and one step along each of its axes. */
typedef struct placing {
    mfq_figure_name name;
    int order;
    mfq_xyz origin, step[3];
} placing;

static mfq_xyz point_of(const placing *p, double scale, mfq_xyz u)
{
    mfq_xyz x = p->origin;
    for (int k = 0; k < 3; k++)
        x = point_step(x, scale * u.x[k], p->step[k]);
    return x;
}

/* Of an edge or a face. */
static placing part_of(const placing *p, int corners, const int8_t *corner)
{
    const mfq_figure *figure = mfq_figures + p->name;
    const mfq_xyz first = mfq_corner_of(figure, *corner);
    placing part = {mfq_facet_figure(corners), p->order, .origin = point_of(p, p->order, first)};
    for (int k = 0; k < mfq_figures[part.name].dim; k++)
        part.step[k] =
            point_minus(point_of(p, 1, mfq_corner_of(figure, corner[k ? corners - 1 : 1])),
                        point_of(p, 1, first));
    return part;
}

static void add_rows(const placing *p, mfq_lattice *lattice)
{
    const int dim = mfq_figures[p->name].dim, last = p->order - 1;
    const bool is_triangular = p->name == MFQ_TRIANGLE || p->name == MFQ_PRISM;
    for (int k = 1; k <= (dim > 2 ? last : 1); k++)
        for (int j = 1; j <= (dim > 1 ? last : 1); j++)
            for (int i = 1; i <= last - is_triangular * j; i++)
                lattice->at[lattice->count++] =
                    point_of(p, 1, (mfq_xyz){{i, j * (dim > 1), k * (dim > 2)}});
}

static void add_figure(const placing *p, mfq_numbering numbering, mfq_lattice *lattice);

/* The nodes within a figure are a smaller one of its sort. */
static void add_nested(placing p, mfq_numbering numbering, mfq_lattice *lattice)
{
    static const int shrinking[MFQ_FIGURES] = {2, 3, 2, 4, 3, 3, 2};
    const int dim = mfq_figures[p.name].dim, order = p.order;
    p.origin = point_of(&p, 1, (mfq_xyz){{1, dim > 1, dim > 2}});
    p.order -= shrinking[p.name];
    if (p.name != MFQ_PRISM) {
        add_figure(&p, numbering, lattice);
        return;
    }
    const int first = lattice->count, height = order - 1;
    p.name = MFQ_TRIANGLE;
    add_figure(&p, numbering, lattice);
    const int columns = lattice->count - first;
    lattice->count = first + columns * height;
    for (int c = columns - 1; c >= 0; c--)
        for (int k = height - 1; k >= 0; k--) /* each column has its two ends first */
            lattice->at[first + c * height + k] =
                point_step(lattice->at[first + c], k == 1 ? height - 1 : k - (k > 1), p.step[2]);
}

static void add_figure(const placing *p, mfq_numbering numbering, mfq_lattice *lattice)
{
    const mfq_figure *figure = mfq_figures + p->name;
    for (int c = 0; c < (p->order > 0 ? figure->corners : p->order == 0); c++)
        lattice->at[lattice->count++] = point_of(p, p->order, mfq_corner_of(figure, c));
    if (p->order < 2)
        return;
    const convention own = convention_of(p->name, numbering);
    for (int e = 0; e < figure->edges; e++) {
        const placing edge = part_of(p, 2, own.edge[e]);
        add_rows(&edge, lattice);
    }
    const bool has_rows =
        numbering != MFQ_AS_GMSH && (p->name == MFQ_QUADRILATERAL || p->name >= MFQ_PRISM);
    const int faces = figure->dim == 3 ? figure->sides : 0;
    for (int f = 0; f <= faces && figure->dim > 1; f++) {
        const placing part = f < faces ? part_of(p, 3 + (own.face[f][3] >= 0), own.face[f]) : *p;
        if (has_rows)
            add_rows(&part, lattice);
        else
            add_nested(part, numbering, lattice);
    }
}

static placing whole_figure(mfq_kind kind)
{
    return (placing){mfq_figure_name_of(kind),
                     mfq_order_of(kind),
                     {{0}},
                     {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}}};
}

void mfq_lay_lattice(mfq_kind kind, mfq_numbering numbering, mfq_lattice *lattice)
{
    const placing whole = whole_figure(kind);
    lattice->count = 0;
    add_figure(&whole, numbering, lattice);
    if (kind % MFQ_FORMS == MFQ_WITH_CENTRE)
        lattice->at[lattice->count] = (mfq_xyz){{2.0 / 3, 2.0 / 3}};
    lattice->count = mfq_size_of_kind(kind);
}

int mfq_find_in_lattice(const mfq_lattice *lattice, mfq_xyz at)
{
    for (int i = 0; i < lattice->count; i++)
        if (point_is_same(lattice->at[i], at))
            return i;
    return -1;
}

/* Finds the nodes of one kind, placed within the lattice of another. */
static void find_all(mfq_kind part, const placing *p, mfq_kind whole, mfq_numbering numbering,
                     uint16_t *node)
{
    mfq_lattice sought, within;
    mfq_lay_lattice(part, MFQ_AS_VTK, &sought);
    mfq_lay_lattice(whole, numbering, &within);
    for (int i = 0; i < sought.count; i++)
        node[i] = (uint16_t)mfq_find_in_lattice(&within, point_of(p, 1, sought.at[i]));
}

void mfq_places_in(mfq_kind kind, mfq_numbering numbering, uint16_t *place)
{
    const placing whole = whole_figure(kind);
    find_all(kind, &whole, kind, numbering, place);
}

void mfq_nodes_of_side(mfq_kind kind, int side, uint16_t *node)
{
    const mfq_figure *figure = mfq_figure_of(kind);
    const placing whole = whole_figure(kind);
    const placing part = part_of(&whole, mfq_corners_of_side(figure, side), figure->side[side]);
    find_all(mfq_kind_of_side(kind, side), &part, kind, MFQ_AS_VTK, node);
}

void mfq_nodes_from_behind(mfq_kind kind, uint16_t *node)
{
    static const int8_t reversed[][4] = {{1, 0}, {0, 2, 1}, {0, 3, 2, 1}};
    const int corners = mfq_figure_of(kind)->corners;
    const placing whole = whole_figure(kind),
                  turned = part_of(&whole, corners, reversed[corners - 2]);
    find_all(kind, &turned, kind, MFQ_AS_VTK, node);
}
