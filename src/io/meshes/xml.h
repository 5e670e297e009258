/* What the readers of VTK's XML files share. */
#ifndef MFQ_IO_MESHES_XML_H
#define MFQ_IO_MESHES_XML_H

#include "io/cursor.h"

#include <expat.h>

/* Whether the file's type starts with this one. */
bool mfq_is_vtk_xml(const mfq_bytes *bytes, const char *type);

/* Moves the cursor's start to that of the XML. The caller frees the parser. */
XML_Parser mfq_start_xml(mfq_cursor *c, void *context, XML_StartElementHandler start,
                         XML_EndElementHandler end);
void mfq_feed_xml(mfq_cursor *c, XML_Parser parser, const char *from, const char *to, bool is_last);

/* Its value, or "". */
const char *mfq_attribute(const char **attributes, const char *name);

#endif
