#include "io/meshes/xml.h"

#include <string.h>

enum { CHUNK = 1 << 20 };

bool mfq_is_vtk_xml(const mfq_bytes *bytes, const char *type)
{
    const char *text = bytes->count > 0 ? bytes->items : "";
    text += strspn(text, "\xef\xbb\xbf \t\r\n");
    const char *tag = *text == '<' ? strstr(text, "<VTKFile") : NULL;
    if (!tag || !*type)
        return tag;
    const char *key = strstr(tag, "type");
    while (key && key[-1] == '_') /* as in header_type */
        key = strstr(key + 1, "type");
    return key && strncmp(key + 4 + strspn(key + 4, " =\"'"), type, strlen(type)) == 0;
}

XML_Parser mfq_start_xml(mfq_cursor *c, void *context, XML_StartElementHandler start,
                         XML_EndElementHandler end)
{
    XML_Parser parser = XML_ParserCreate("UTF-8");
    if (!parser) {
        c->status = mfq_out_of_memory("reading the mesh");
        return NULL;
    }
    XML_SetUserData(parser, context);
    XML_SetElementHandler(parser, start, end);
    c->start += strspn(c->start, " \t\r\n");
    return parser;
}

void mfq_feed_xml(mfq_cursor *c, XML_Parser parser, const char *from, const char *to, bool is_last)
{
    for (bool goes_on = true; goes_on && !c->status; goes_on = from < to) {
        const int size = (int)mfq_min(CHUNK, to - from);
        if (XML_Parse(parser, from, size, is_last && from + size == to) == XML_STATUS_ERROR)
            mfq_cursor_try(c, mfq_fail(MFQ_FILE_ERROR,
                                       "line %lu: the XML is truncated or damaged (%s); copy or "
                                       "export the file again",
                                       (unsigned long)XML_GetCurrentLineNumber(parser),
                                       XML_ErrorString(XML_GetErrorCode(parser))));
        from += size;
    }
}

const char *mfq_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return "";
}
