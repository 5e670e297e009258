#include "io/meshes/series.h"

#include "io/meshes/pieces.h"
#include "io/meshes/readers.h"
#include "io/meshes/xml.h"
#include "io/modules/module.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST = 3 }; /* a series of blocks of pieces */

typedef struct named_format {
    const char *endings, *name;
} named_format;

static const char built_in[] =
    ".msh .vtu .vtk .su2 .pvd .pvtu .vtm .vti .vtr .vts .vtp .pvti .pvtr .pvts .pvtp";
static const named_format in_modules[] = {{".exo .e .ex2 .exii .exoii .g .gen", "Exodus"},
                                          {".cgns", "CGNS"},
                                          {".case .encas", "EnSight"},
                                          {".foam", "OpenFOAM"},
                                          {".xdmf .xmf .xdmf3 .xmf3", "XDMF"},
                                          {0}};
static const named_format foreign[] = {{".mesh .meshb", "Medit or MFEM"},
                                       {".inp", "Abaqus"},
                                       {".bdf .nas .fem", "Nastran"},
                                       {".med", "Salome"},
                                       {".unv", "I-deas"},
                                       {".cas", "Fluent"},
                                       {".plt .tec", "Tecplot"},
                                       {".vol", "Netgen"},
                                       {".frd", "CalculiX"},
                                       {".vtkhdf", "VTK's HDF"},
                                       {0}};

static const char *format_of(const char *path, const named_format *format)
{
    while (format->name && !mfq_has_ending(path, format->endings))
        format++;
    return format->name;
}

bool mfq_is_for_module(const char *path)
{
    return format_of(path, in_modules);
}

bool mfq_has_mesh_ending(const char *path)
{
    return mfq_has_ending(path, built_in) || mfq_is_for_module(path);
}

mfq_status mfq_refuse_foreign_mesh(const char *path)
{
    const char *format = format_of(path, foreign);
    return format ? mfq_fail(MFQ_UNSUPPORTED,
                             "the format of %s is not read; convert the file to .vtu or .msh, with "
                             "meshio, Gmsh or ParaView",
                             format)
                  : MFQ_OK;
}

static mfq_status module_failed(const mfq_series *s, const char *message)
{
    return mfq_fail(MFQ_FILE_ERROR, "it cannot be read as %s: %s", s->format, message);
}

static mfq_status open_in_module(mfq_series *s, const char *format)
{
    char message[MFQ_READER_MESSAGE_SIZE] = "";
    const void *calls = NULL;
    if (access(s->path, R_OK) != 0)
        return mfq_fail(MFQ_FILE_ERROR, "cannot open the file: %s", strerror(errno));
    if (mfq_open_module(strcmp(format, "XDMF") == 0 ? MFQ_XDMF_MODULE : MFQ_VTK_MODULE, format,
                        &calls))
        return MFQ_UNSUPPORTED;
    s->format = format;
    s->calls = calls;
    s->reader = s->calls->open(s->path, format, message);
    return s->reader ? MFQ_OK : module_failed(s, message);
}

static bool is_same_time(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static mfq_status list_times(mfq_series *s)
{
    const double *times = s->gmsh.views.times.items;
    const int64_t count =
        s->reader ? s->calls->times(s->reader, &times) : s->gmsh.views.times.count;
    bool fits = mfq_list_append(s->times, times, count);
    for (int64_t i = 0; i < s->files.count && fits; i++)
        if (i == 0 || !is_same_time(s->files.items[i].time, s->files.items[i - 1].time))
            fits = mfq_list_push(s->times, s->files.items[i].time);
    return fits && (s->times.count > 0 || mfq_list_push(s->times, NAN))
               ? MFQ_OK
               : mfq_out_of_memory("listing the steps");
}

mfq_status mfq_series_open(const char *path, mfq_bytes *bytes, mfq_series *series)
{
    series->path = path;
    series->bytes = *bytes;
    *bytes = (mfq_bytes){0};
    bytes = &series->bytes;
    series->is_gmsh = !mfq_is_for_module(path) && mfq_is_gmsh(bytes);
    const mfq_status status =
        mfq_is_for_module(path)    ? open_in_module(series, format_of(path, in_modules))
        : mfq_is_collection(bytes) ? mfq_read_collection(path, bytes, &series->files)
        : series->is_gmsh          ? mfq_open_gmsh(bytes, &series->gmsh)
                                   : MFQ_OK;
    return status ? status : list_times(series);
}

typedef struct gathering {
    mfq_file_pieces pieces;
    mfq_status status;
} gathering;

static mfq_status copy_block(const mfq_read_block *block, mfq_mesh_file *piece)
{
    if (!mfq_list_reserve(piece->vertices, block->vertices))
        return mfq_out_of_memory("reading the mesh");
    for (int64_t i = 0; i < block->vertices; i++)
        piece->vertices.items[piece->vertices.count++] = point_from(3, block->x + 3 * i);
    const int64_t length = block->elements > 0 ? (int64_t)block->ends[block->elements - 1] : 0;
    mfq_status status = mfq_add_vtk_elements(
        piece, 0, &(mfq_numbers){(double *)block->types, block->elements, 0}, block->elements,
        block->ends, &(mfq_numbers){(double *)block->corners, length, 0});
    for (const mfq_block_data *own = block->data; own < block->data + block->arrays; own++) {
        mfq_data *data = NULL;
        if (!status)
            status = mfq_data_named(piece, own->name, own->is_on_elements, own->components, &data);
        if (!status && data->numbers.count == 0 &&
            !mfq_list_append(data->numbers, own->values, own->count))
            status = mfq_out_of_memory("reading the mesh");
    }
    return status ? status : mfq_finish_mesh_file(piece);
}

static bool take_block(void *context, const mfq_read_block *block)
{
    gathering *g = context;
    mfq_mesh_file piece = {0};
    g->status = copy_block(block, &piece);
    if (!g->status)
        g->status = mfq_add_piece(&g->pieces, &piece, block->name);
    mfq_mesh_file_free(&piece);
    return !g->status;
}

static void read_in_module(const mfq_series *s, int64_t step, gathering *g)
{
    char message[MFQ_READER_MESSAGE_SIZE] = "";
    if (!s->calls->read(s->reader, step, take_block, g, message) && !g->status)
        g->status = module_failed(s, message);
}

static mfq_status read_step(mfq_series *s, int64_t step, mfq_mesh_file *file);

static mfq_status read_listed(const mfq_listed_file *listed, int depth, mfq_file_pieces *pieces)
{
    mfq_series inner = {.depth = depth};
    mfq_mesh_file piece = {0};
    mfq_bytes bytes = {0};
    mfq_status status = depth > DEEPEST
                            ? mfq_fail(MFQ_FILE_ERROR, "the lists of files lead in a circle")
                            : mfq_bytes_read_file(listed->path, &bytes);
    if (!status)
        status = mfq_series_open(listed->path, &bytes, &inner);
    if (!status)
        status = read_step(&inner, 0, &piece);
    mfq_series_free(&inner);
    if (!status)
        status = mfq_add_piece(pieces, &piece, listed->name);
    mfq_mesh_file_free(&piece);
    mfq_bytes_free(&bytes);
    return status ? mfq_fail(status, "in %.200s, %s", listed->path, mfq_last_error()) : MFQ_OK;
}

/* What the built-in readers know but cannot read goes to VTK's own. */
static mfq_status read_step(mfq_series *s, int64_t step, mfq_mesh_file *file)
{
    if (s->is_gmsh)
        return mfq_read_gmsh_step(&s->gmsh, step, file);
    gathering g = {{file, {0}}, MFQ_OK};
    step = mfq_max(step, 0);
    if (!s->reader && s->files.count == 0) {
        g.status = mfq_read_mesh_file(&s->bytes, file);
        if (g.status != MFQ_UNSUPPORTED || strcmp(s->path, "-") == 0)
            return g.status;
        mfq_mesh_file_free(file);
        g.status = open_in_module(s, mfq_is_vtk_xml(&s->bytes, "") ? "this kind of VTK's XML"
                                                                   : "legacy VTK");
    }
    if (s->reader)
        read_in_module(s, step, &g);
    for (int64_t i = 0; i < s->files.count && !g.status; i++)
        if (is_same_time(s->files.items[i].time, s->times.items[step]))
            g.status = read_listed(s->files.items + i, s->depth + 1, &g.pieces);
    if (!g.status)
        g.status = mfq_join_pieces(&g.pieces);
    mfq_free(g.pieces.ends.items);
    return g.status;
}

mfq_status mfq_series_read(mfq_series *series, int64_t step, mfq_mesh_file *file)
{
    const mfq_status status = read_step(series, step, file);
    const double time = series->times.items[mfq_max(step, 0)];
    if (!isnan(time)) {
        file->time = time;
        file->has_time = true;
    }
    return status;
}

void mfq_series_free(mfq_series *series)
{
    if (series->reader)
        series->calls->close(series->reader);
    mfq_gmsh_free(&series->gmsh);
    mfq_collection_free(&series->files);
    mfq_bytes_free(&series->bytes);
    mfq_free(series->times.items);
    *series = (mfq_series){0};
}
