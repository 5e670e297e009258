#include "shape/facets/creases.h"

#include "base/fail.h"
#include "shape/chain.h"
#include "shape/mend/tuning.h"

/* The sharp edges at a vertex, each named by the lower of its sides. */
typedef struct junction {
    int32_t count, side[2];
} junction;

typedef struct network {
    const mfq_topology *mesh;
    const mfq_facet *facet;
    junction *junctions;
    bool *pending; /* for each side: it names a sharp edge that is in no line yet */
} network;

static double side_length(const mfq_topology *mesh, int64_t side)
{
    return point_distance(mesh->vertex[mesh->start[side]], mesh->vertex[mfq_side_end(mesh, side)]);
}

static int32_t longest_side(const mfq_topology *mesh, int32_t triangle)
{
    int32_t longest = 3 * triangle;
    for (int32_t side = longest + 1; side < 3 * triangle + 3; side++)
        longest = side_length(mesh, side) > side_length(mesh, longest) ? side : longest;
    return longest;
}

/* So low a triangle's normal is made of the rounding of single precision. */
static bool is_sliver(const network *net, int32_t triangle)
{
    const double length = side_length(net->mesh, longest_side(net->mesh, triangle));
    return mfq_facet_measure(3, net->facet + triangle) <= 10 * sides_touch * length * length;
}

/* The triangle on one side of an edge. A sliver passes its short sides on to the triangle beyond
 * its long one. -1 if there is none to be had. */
static int32_t face_of(const network *net, int32_t side)
{
    if (side < 0 || !is_sliver(net, side / 3))
        return side < 0 ? -1 : side / 3;
    const int32_t longest = longest_side(net->mesh, side / 3), beyond = net->mesh->twin[longest];
    return longest == side || beyond < 0 || is_sliver(net, beyond / 3) ? -1 : beyond / 3;
}

static mfq_crease_faces faces_of(const network *net, int32_t side)
{
    const int32_t twin = net->mesh->twin[side];
    return (mfq_crease_faces){{face_of(net, side), face_of(net, twin < 0 ? side : twin)}};
}

static void mark_sharp_edges(const network *net)
{
    const mfq_topology *mesh = net->mesh;
    for (int32_t side = 0; side < 3 * mesh->triangles; side++) {
        if (mesh->twin[side] >= 0 && mesh->twin[side] < side)
            continue;
        const mfq_crease_faces faces = faces_of(net, side);
        if (faces.facet[0] < 0 || faces.facet[1] < 0)
            continue;
        net->pending[side] =
            mesh->twin[side] < 0 || point_dot(net->facet[faces.facet[0]].normal,
                                              net->facet[faces.facet[1]].normal) < MFQ_SHARP_COSINE;
        for (int end = 0; end < 2 && net->pending[side]; end++) {
            junction *at = net->junctions + (end ? mfq_side_end(mesh, side) : mesh->start[side]);
            at->side[at->count++ % 2] = side;
        }
    }
}

/* Appends the line that leaves `vertex` along `side`, up to a junction or back to its start. */
static bool follow(const network *net, int32_t vertex, int32_t side, mfq_creases *creases)
{
    const mfq_topology *mesh = net->mesh;
    for (;;) {
        const bool goes_on = side >= 0 && net->pending[side];
        const mfq_crease_faces faces = goes_on ? faces_of(net, side) : (mfq_crease_faces){{-1, -1}};
        if (!mfq_list_push(creases->vertex, mesh->vertex[vertex]) ||
            !mfq_list_push(creases->faces, faces))
            return false;
        if (!goes_on)
            return true;
        net->pending[side] = false;
        vertex = mesh->start[side] == vertex ? mfq_side_end(mesh, side) : mesh->start[side];
        const junction *at = net->junctions + vertex;
        side = at->count == 2 ? at->side[at->side[0] == side] : -1;
    }
}

/* First the lines between junctions; what is left then is loops. */
static bool follow_all(const network *net, mfq_creases *creases)
{
    const mfq_topology *mesh = net->mesh;
    for (int loops = 0; loops < 2; loops++)
        for (int32_t side = 0; side < 3 * mesh->triangles; side++)
            for (int end = 0; end < 2 && net->pending[side]; end++) {
                const int32_t vertex = end ? mfq_side_end(mesh, side) : mesh->start[side];
                if ((loops || net->junctions[vertex].count != 2) &&
                    !follow(net, vertex, side, creases))
                    return false;
            }
    return true;
}

mfq_status mfq_creases_find(const mfq_topology *mesh, const mfq_facet *facet, mfq_creases *creases)
{
    const network net = {mesh, facet, mfq_calloc(mesh->vertices, sizeof *net.junctions),
                         mfq_calloc(3 * mesh->triangles, sizeof *net.pending)};
    bool fits = net.junctions && net.pending;
    if (fits) {
        mark_sharp_edges(&net);
        fits = follow_all(&net, creases);
    }
    MFQ_FREE_ALL(net.junctions, net.pending);
    return fits ? MFQ_OK : mfq_out_of_memory("finding the mesh's edges");
}

typedef struct crease_line {
    const mfq_xyz *vertex;
    const mfq_crease_faces *faces;
    const mfq_facet *facet;
} crease_line;

static int locate(const void *context, int64_t link, double t, mfq_surfel *surfels)
{
    const crease_line *line = context;
    const mfq_xyz at = point_between(line->vertex[link], line->vertex[link + 1], t);
    for (int side = 0; side < MFQ_CHAIN_SIDES; side++)
        surfels[side] = (mfq_surfel){at, line->facet[line->faces[link].facet[side]].normal};
    return MFQ_CHAIN_SIDES;
}

void mfq_creases_lay(const mfq_creases *creases, const mfq_facet *facet, mfq_placer *placer)
{
    for (int64_t first = 0, last = 0; last < creases->vertex.count; last++) {
        if (creases->faces.items[last].facet[0] >= 0)
            continue;
        const crease_line line = {creases->vertex.items + first, creases->faces.items + first,
                                  facet};
        const mfq_chain chain = {
            .links = last - first,
            .vertex = line.vertex,
            .closed = point_distance2(line.vertex[0], line.vertex[last - first]) == 0,
            .flat = true,
            .locate = locate,
            .context = &line};
        mfq_lay_chain(placer, &chain);
        first = last + 1;
    }
}

void mfq_creases_release(mfq_creases *creases)
{
    MFQ_FREE_ALL(creases->vertex.items, creases->faces.items);
}
