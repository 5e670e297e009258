#include "io/meshes/collection.h"

#include "io/meshes/xml.h"
#include "io/number.h"

#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 16 };

typedef struct reader {
    mfq_cursor c;
    const char *path;
    mfq_collection *files;
    int depth;
    char name[DEEPEST][MFQ_WORD_SIZE]; /* of the present element at each depth, or of one above */
} reader;

bool mfq_is_collection(const mfq_bytes *bytes)
{
    return mfq_is_vtk_xml(bytes, "Collection") || mfq_is_vtk_xml(bytes, "PUnstructuredGrid") ||
           mfq_is_vtk_xml(bytes, "vtkMultiBlockDataSet");
}

static void add_file(reader *r, const char *file, const char *time, const char *name)
{
    const char *slash = strrchr(r->path, '/');
    const int folder = slash && *file != '/' ? (int)(slash + 1 - r->path) : 0;
    const int64_t size = folder + (int64_t)strlen(file) + 1;
    mfq_listed_file added = {mfq_alloc(size, 1), mfq_copy(name, (int64_t)strlen(name) + 1, 1), NAN,
                             r->files->count};
    time += strspn(time, " ");
    if (*time &&
        !(mfq_parse_number(time, (int64_t)strcspn(time, " "), &added.time) && isfinite(added.time)))
        mfq_cursor_fail(&r->c, "the time \"%.24s\" is no number; correct it", time);
    if (added.path && added.name && mfq_list_push(*r->files, added)) {
        snprintf(added.path, (size_t)size, "%.*s%s", folder, r->path, file);
        return;
    }
    MFQ_FREE_ALL(added.path, added.name);
    mfq_cursor_try(&r->c, mfq_out_of_memory("reading the list of files"));
}

static void XMLCALL start_element(void *context, const char *element, const char **attributes)
{
    reader *r = context;
    const char *name = mfq_attribute(attributes, "name");
    const int depth = (int)mfq_min(++r->depth, DEEPEST - 1);
    snprintf(r->c.word, sizeof r->c.word, "%s", *name ? name : r->name[depth - 1]);
    memcpy(r->name[depth], r->c.word, sizeof r->c.word);
    const char *file = mfq_attribute(attributes, strcmp(element, "Piece") == 0 ? "Source" : "file");
    if (*file)
        add_file(r, file, mfq_attribute(attributes, "timestep"), r->name[depth]);
}

static void XMLCALL end_element(void *context, const char *element)
{
    (void)element;
    ((reader *)context)->depth--;
}

static int compare_times(const void *left, const void *right)
{
    const mfq_listed_file *a = left, *b = right;
    const int order = isnan(a->time) || isnan(b->time) ? !isnan(a->time) - !isnan(b->time)
                                                       : (a->time > b->time) - (a->time < b->time);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

mfq_status mfq_read_collection(const char *path, const mfq_bytes *bytes, mfq_collection *files)
{
    reader r = {mfq_cursor_on(bytes->items, bytes->count), path, files, 0, {""}};
    XML_Parser parser = mfq_start_xml(&r.c, &r, start_element, end_element);
    mfq_feed_xml(&r.c, parser, r.c.start, r.c.end, true);
    XML_ParserFree(parser);
    if (r.c.status)
        return r.c.status;
    if (files->count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "the file lists no data sets; export it again");
    qsort(files->items, (size_t)files->count, sizeof *files->items, compare_times);
    return MFQ_OK;
}

void mfq_collection_free(mfq_collection *files)
{
    for (int64_t i = 0; i < files->count; i++)
        MFQ_FREE_ALL(files->items[i].path, files->items[i].name);
    mfq_free(files->items);
    *files = (mfq_collection){0};
}
