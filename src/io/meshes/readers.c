#include "io/meshes/readers.h"

#include "io/meshes/formats.h"
#include "io/meshes/xml.h"

#include <string.h>
#include <strings.h>

typedef void reader(mfq_cursor *c, mfq_mesh_file *file);

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static const char *first_word(const mfq_bytes *bytes)
{
    if (bytes->count == 0)
        return "";
    const char *text = bytes->items;
    text += starts_with(text, "\xef\xbb\xbf") ? 3 : 0;
    return text + strspn(text, " \t\r\n");
}

static reader *reader_of(const mfq_bytes *bytes)
{
    const char *text = first_word(bytes);
    if (starts_with(text, "# vtk DataFile"))
        return mfq_read_vtk;
    if (mfq_is_vtk_xml(bytes, ""))
        return mfq_read_vtu;
    while (*text == '%') {
        text += strcspn(text, "\r\n");
        text += strspn(text, " \t\r\n");
    }
    const bool is_key = starts_with(text, "NDIME") || starts_with(text, "NZONE");
    return is_key && text[5 + strspn(text + 5, " \t")] == '=' ? mfq_read_su2 : NULL;
}

bool mfq_is_gmsh(const mfq_bytes *bytes)
{
    const char *text = first_word(bytes);
    return starts_with(text, "$MeshFormat") || starts_with(text, "$Comments") ||
           starts_with(text, "$NOD");
}

bool mfq_is_mesh_file(const mfq_bytes *bytes)
{
    return mfq_is_gmsh(bytes) || reader_of(bytes);
}

mfq_status mfq_read_mesh_file(const mfq_bytes *bytes, mfq_mesh_file *file)
{
    reader *read = reader_of(bytes);
    if (!read)
        return mfq_fail(MFQ_FILE_ERROR, "this is no mesh of Gmsh, VTK or SU2");
    mfq_cursor c = mfq_cursor_on(bytes->items, bytes->count);
    read(&c, file);
    return c.status ? c.status : mfq_finish_mesh_file(file);
}
