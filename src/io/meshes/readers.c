#include "io/meshes/readers.h"

#include "io/meshes/gmsh.h"
#include "io/meshes/su2.h"
#include "io/meshes/vtk.h"
#include "io/meshes/vtu.h"
#include "io/meshes/xml.h"

#include <string.h>
#include <strings.h>

typedef void reader(mfq_cursor *c, mfq_mesh_file *file);

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static void read_gmsh(mfq_cursor *c, mfq_mesh_file *file)
{
    mfq_gmsh *gmsh = NULL;
    mfq_cursor_try(c, mfq_open_gmsh(&(mfq_bytes){(char *)c->start, c->end - c->start, 0}, &gmsh));
    mfq_cursor_try(c, mfq_read_gmsh_step(gmsh, MFQ_ALL_STEPS, file));
    mfq_close_gmsh(gmsh);
}

static reader *reader_of(const mfq_bytes *bytes)
{
    if (bytes->size == 0)
        return NULL;
    const char *text = bytes->data;
    text += starts_with(text, "\xef\xbb\xbf") ? 3 : 0;
    text += strspn(text, " \t\r\n");
    if (starts_with(text, "$MeshFormat") || starts_with(text, "$Comments") ||
        starts_with(text, "$NOD"))
        return read_gmsh;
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

bool mfq_is_mesh_file(const mfq_bytes *bytes)
{
    return reader_of(bytes);
}

bool mfq_is_gmsh(const mfq_bytes *bytes)
{
    return reader_of(bytes) == read_gmsh;
}

mfq_status mfq_read_mesh_file(const mfq_bytes *bytes, mfq_mesh_file *file)
{
    reader *read = reader_of(bytes);
    if (!read)
        return mfq_fail(MFQ_FILE_ERROR, "this is no mesh of Gmsh, VTK or SU2");
    mfq_cursor c = mfq_cursor_on(bytes->data, bytes->size);
    read(&c, file);
    return c.status ? c.status : mfq_finish_mesh_file(file);
}
