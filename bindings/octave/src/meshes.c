/* The commands on a simulation's mesh. */
#include "gateway.h"

/* A matrix with a row for each cell, or the one at this place of a cell array of them. */
static const mxArray *block_of(struct call *call, const mxArray *cells, size_t place)
{
    const mxArray *block = mxIsCell(cells) ? mxGetCell(cells, (mwIndex)place) : cells;
    return read_reals(call, "cells", block ? block : mxCreateDoubleMatrix(0, 0, mxREAL));
}

static void read_cells(struct call *call, const mxArray *given, mfq_mesh *mesh)
{
    const size_t count = mxIsCell(given) ? mxGetNumberOfElements(given) : 1;
    const mxArray **blocks = mxCalloc(count + 1, sizeof(mxArray *));
    size_t entries = 0;
    for (size_t b = 0; b < count; b++) {
        blocks[b] = block_of(call, given, b);
        entries += mxGetNumberOfElements(blocks[b]);
        mesh->cell_count += (int64_t)mxGetM(blocks[b]);
    }
    int64_t *sizes = mxMalloc((mesh->cell_count + 1) * sizeof *sizes);
    int64_t *numbers = mxMalloc((entries + 1) * sizeof *numbers);
    mesh->cell_sizes = sizes;
    mesh->cells = numbers;
    for (size_t b = 0; b < count; b++) {
        const size_t rows = mxGetM(blocks[b]), columns = mxGetN(blocks[b]);
        for (size_t i = 0; i < rows; i++)
            *sizes++ = (int64_t)columns;
        read_from_one(call, "cells", blocks[b], mesh->vertex_count, numbers);
        numbers += rows * columns;
    }
}

mfq_mesh read_mesh(struct call *call, const mxArray *given)
{
    if (!mxIsCell(given) || mxGetNumberOfElements(given) != 4)
        refuse(call, "a mesh's shape must come from mfquad.mesh_shape");
    const struct points vertices = read_points(call, "vertices", mxGetCell(given, 0), 0);
    const bool is_surface = read_flag(call, "surface", mxGetCell(given, 2));
    const bool is_curve = read_flag(call, "curve", mxGetCell(given, 3));
    if (is_surface && is_curve)
        refuse(call, "a mesh is either a surface or a curve");
    if (is_surface && vertices.dim != 3)
        refuse(call, "the vertices of a surface need 3 coordinates");
    mfq_mesh mesh = MFQ_MESH_INIT;
    mesh.dim = vertices.dim;
    mesh.cell_dim = is_curve ? 1 : is_surface ? 2 : vertices.dim;
    mesh.vertex_count = vertices.count;
    mesh.vertices = vertices.x;
    read_cells(call, mxGetCell(given, 1), &mesh);
    return mesh;
}

/* mesh -> Y, Z, normals, the vertices of Y and of Z, what was mended */
void run_mesh_nodes(struct call *call, const mxArray **in)
{
    const mfq_mesh mesh = read_mesh(call, in[0]);
    check(call, mfq_nodes_from_mesh(&mesh, &call->nodes));
    const mfq_nodes *nodes = call->nodes;
    write_nodes(call);
    call->results[3] = write_from_one(mfq_nodes_ny(nodes), mfq_nodes_y_vertices(nodes));
    call->results[4] = write_from_one(mfq_nodes_nz(nodes), mfq_nodes_z_vertices(nodes));
    call->results[5] = mxCreateString(mfq_nodes_warning(nodes));
}

/* Sums each column of weights by the vertex of its rows. */
static mxArray *on_vertices(const mxArray *weights, const int64_t *vertex, int64_t vertex_count)
{
    const size_t n = mxGetM(weights), rules = mxGetN(weights);
    mxArray *sums = mxCreateDoubleMatrix(vertex_count, (mwSize)rules, mxREAL);
    const double *from = mxGetPr(weights);
    double *to = mxGetPr(sums);
    for (size_t r = 0; r < rules; r++)
        for (size_t i = 0; i < n; i++)
            to[r * vertex_count + vertex[i]] += from[r * n + i];
    return sums;
}

/* mesh, whether for the facets, options, companions -> w, v, report, companions of w and of v, all
 * by vertex; faces */
void run_mesh_weights(struct call *call, const mxArray **in)
{
    mfq_mesh mesh = read_mesh(call, in[0]);
    mesh.facets = read_flag(call, "facets", in[1]);
    check(call, mfq_nodes_from_mesh(&mesh, &call->nodes));
    const mfq_options options = read_options(call, in[2], mesh.dim);
    write_rule(call, &options, in[3]);

    mxArray **results = call->results;
    const int64_t nz = mfq_nodes_nz(call->nodes);
    const int64_t *y = mfq_nodes_y_vertices(call->nodes), *z = mfq_nodes_z_vertices(call->nodes);
    results[5] = write_struct((const struct member[]){
        {"vertices", write_from_one(nz, z)},
        {"normals", write_points(mesh.dim, nz, mfq_nodes_normals(call->nodes))},
        {"v", results[1]},
        {"companion_v", results[4]},
        {0}});
    results[0] = on_vertices(results[0], y, mesh.vertex_count);
    results[1] = on_vertices(results[1], z, mesh.vertex_count);
    results[3] = on_vertices(results[3], y, mesh.vertex_count);
    results[4] = on_vertices(results[4], z, mesh.vertex_count);
}
