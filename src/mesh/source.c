#include "mesh/source.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sized.h"
#include "shape/shape.h"

enum { SAMPLES = 64 }; /* the elements of one size that tell its kind */

static mfq_status check_counts(const mfq_mesh *mesh)
{
    if (mesh->dim < 2 || mesh->dim > 3 || mesh->cell_dim < 1 || mesh->cell_dim > mesh->dim)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the mesh has %d dimensions and its cells %d; it must have 2 or 3, and "
                        "the cells from 1 to as many",
                        mesh->dim, mesh->cell_dim);
    if (mesh->vertex_count < 1 || mesh->vertex_count > INT32_MAX / 2 || mesh->cell_count < 1 ||
        mesh->cell_count > INT32_MAX)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the mesh has %" PRId64 " vertices and %" PRId64 " cells; it may have from "
                        "1 to %d vertices, and from 1 to %d cells",
                        mesh->vertex_count, mesh->cell_count, INT32_MAX / 2, INT32_MAX);
    if (!mesh->vertices || !mesh->cell_sizes || !mesh->cells)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "vertices, cell_sizes and cells must not be NULL");
    return MFQ_OK;
}

static bool is_size_of_element(int dim, int64_t size)
{
    mfq_kind kind = 0;
    for (int name = 0; name < MFQ_FIGURES; name++)
        if (mfq_figures[name].dim == dim && mfq_find_kind((mfq_figure_name)name, size, &kind))
            return true;
    return false;
}

static mfq_status take_sizes(mfq_source *source)
{
    const mfq_mesh *mesh = &source->mesh;
    source->first[0] = 0;
    for (int64_t element = 0; element < mesh->cell_count; element++) {
        const int64_t size = mesh->cell_sizes[element];
        const bool is_new = size < 1 || size > MFQ_MOST_NODES || !source->of_size[size].place;
        if (is_new && !is_size_of_element(mesh->cell_dim, size))
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "cell %" PRId64 " has %" PRId64
                            " vertices, as no cell in %dD has up to "
                            "the order %d",
                            element, size, mesh->cell_dim, MFQ_HIGHEST_ORDER);
        if (is_new && !(source->of_size[size].place = mfq_alloc(size, sizeof(uint16_t))))
            return mfq_out_of_memory("reading the cells");
        source->first[element + 1] = source->first[element] + size;
    }
    return MFQ_OK;
}

static mfq_status take_vertices(mfq_source *source)
{
    const mfq_mesh *mesh = &source->mesh;
    for (int64_t i = 0, end = source->first[mesh->cell_count]; i < end; i++) {
        if ((uint64_t)mesh->cells[i] < (uint64_t)mesh->vertex_count) {
            source->is_used[mesh->cells[i]] = true;
            continue;
        }
        int64_t element = 0;
        while (source->first[element + 1] <= i)
            element++;
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "cell %" PRId64 " has the vertex %" PRId64 "; vertices are numbered from 0 "
                        "to %" PRId64,
                        element, mesh->cells[i], mesh->vertex_count - 1);
    }
    for (int64_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (!source->is_used[vertex])
            continue;
        if (!point_is_finite(mfq_vertex_at(source, vertex)))
            return mfq_fail(MFQ_INVALID_NODES, "vertex %" PRId64 " is not finite; correct it",
                            vertex);
        bounds_include(&source->bounds, mfq_vertex_at(source, vertex));
    }
    return mfq_check_extent(&source->bounds);
}

/* How far the nodes of some elements lie from where their corners would put them, squared. */
static double misfit_of(const mfq_source *source, const mfq_element *linear, mfq_kind kind,
                        mfq_numbering numbering)
{
    const mfq_mesh *mesh = &source->mesh;
    mfq_lattice lattice;
    mfq_lay_lattice(kind, numbering, &lattice);
    int64_t sample[SAMPLES], samples = 0;
    for (int64_t element = 0; element < mesh->cell_count && samples < SAMPLES; element++)
        if (mesh->cell_sizes[element] == lattice.count) {
            sample[samples++] = source->first[element];
            element += mesh->cell_count / SAMPLES;
        }
    double sum = 0;
    for (int i = linear->size; i < lattice.count; i++) {
        double shape[MFQ_MOST_CORNERS];
        mfq_shapes_at(linear, point_times(1.0 / mfq_order_of(kind), lattice.at[i]), shape);
        for (int64_t s = 0; s < samples; s++) {
            const int64_t *vertex = mesh->cells + sample[s];
            const mfq_xyz own = mfq_vertex_at(source, vertex[i]);
            mfq_xyz off = {{0}};
            for (int c = 0; c < linear->size; c++)
                off = point_step(off, shape[c], point_minus(mfq_vertex_at(source, vertex[c]), own));
            sum += point_dot(off, off);
        }
    }
    return sum;
}

/* Two kinds may have as many nodes, and programs list them in different orders. The wrong reading
 * of an element is twisted, so the least misfit tells the right one. */
static mfq_status read_size(mfq_source *source, int size, mfq_elements *types)
{
    mfq_reading *reading = source->of_size + size;
    mfq_numbering best = MFQ_AS_VTK;
    double least = INFINITY;
    for (int name = 0; name < MFQ_FIGURES; name++) {
        const mfq_kind linear = mfq_kind_of((mfq_figure_name)name, 1);
        mfq_kind kind = 0;
        if (mfq_figures[name].dim != source->mesh.cell_dim ||
            !mfq_find_kind((mfq_figure_name)name, size, &kind))
            continue;
        if (mfq_need_element(types, linear))
            return MFQ_OUT_OF_MEMORY;
        for (int numbering = 0; numbering < MFQ_NUMBERINGS && least > 0; numbering++) {
            const double misfit = kind == linear ? 0
                                                 : misfit_of(source, types->of[linear], kind,
                                                             (mfq_numbering)numbering);
            if (misfit < 0.99 * least) {
                least = misfit;
                reading->kind = kind;
                best = (mfq_numbering)numbering;
            }
        }
    }
    mfq_places_in(reading->kind, best, reading->place);
    return mfq_need_element(types, reading->kind);
}

mfq_status mfq_source_create(const mfq_mesh *mesh, mfq_elements *types, mfq_source *source)
{
    if (!mesh)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "mesh is NULL");
    *source = (mfq_source){.mesh = MFQ_MESH_INIT, .bounds = bounds_empty()};
    mfq_status status = mfq_copy_in("mesh", MFQ_MESH, mesh, &source->mesh);
    mesh = &source->mesh;
    source->mesh.cell_dim = mesh->cell_dim ? mesh->cell_dim : mesh->dim;
    if (!status)
        status = check_counts(mesh);
    if (status)
        return status;
    source->first = mfq_alloc(mesh->cell_count + 1, sizeof *source->first);
    source->is_used = mfq_calloc(mesh->vertex_count, sizeof *source->is_used);
    status = source->first && source->is_used ? take_sizes(source)
                                              : mfq_out_of_memory("reading the cells");
    if (!status)
        status = take_vertices(source);
    for (int size = 0; size <= MFQ_MOST_NODES && !status; size++)
        if (source->of_size[size].place)
            status = read_size(source, size, types);
    return status;
}

void mfq_source_free(mfq_source *source)
{
    for (int size = 0; size <= MFQ_MOST_NODES; size++)
        mfq_free(source->of_size[size].place);
    MFQ_FREE_ALL(source->first, source->is_used);
}
