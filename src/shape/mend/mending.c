#include "shape/mend/mending.h"

#include "base/fail.h"
#include "shape/mend/tuning.h"

#include <stdarg.h>
#include <string.h>

void mfq_note_flaw(mfq_flaw *flaw, double measure, mfq_xyz at)
{
    flaw->measure += measure;
    if (measure > flaw->largest) {
        flaw->largest = measure;
        flaw->at = at;
    }
}

__attribute__((format(printf, 3, 4))) static void add_clause(size_t size, char *text,
                                                             const char *format, ...)
{
    size_t used = strlen(text);
    if (used > 0 && used + 2 < size)
        used += (size_t)snprintf(text + used, size - used, "; ");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static void describe(const mfq_mending *m, int dim, double measure, size_t size, char *text)
{
    const char *unit = dim == 2 ? "a length" : "an area";
    const double slivers = sides_touch * measure;
    *text = '\0';
    if (m->stitches > 0)
        add_clause(size, text, "%" PRId64 " T-junction%s stitched, across gaps of at most %.1g",
                   m->stitches, m->stitches == 1 ? " was" : "s were", m->widest_stitch);
    if (m->holes > 0)
        add_clause(size, text,
                   "%" PRId64
                   " hole%s closed, which adds an area of %.2g to the boundary, as at %s",
                   m->holes, m->holes == 1 ? " was" : "s were", m->caps.measure,
                   point_text(dim, m->caps.measure > 0 ? m->caps.at : *m->longest_open).text);
    if (m->hidden.measure > slivers)
        add_clause(size, text,
                   "parts that touch or overlap were united, which hides %s of %.3g, as at %s",
                   unit, m->hidden.measure, point_text(dim, m->hidden.at).text);
    if (m->inside_out.measure > slivers)
        add_clause(size, text, "%s of %.2g that crosses itself and is inside out was cut off at %s",
                   unit, m->inside_out.measure, point_text(dim, m->inside_out.at).text);
}

mfq_status mfq_judge_mending(const mfq_mending *mending, int dim, double measure, size_t size,
                             char *text)
{
    if (mending->holes > 0 && mending->caps.measure >= largest_caps * measure)
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "the mesh leaks too widely to be mended: a triangle lacks its neighbour at "
                        "%" PRId64 " edges, the longest from %s to %s; close the hole, or export "
                        "the part as a watertight solid",
                        mending->open_edges, point_text(3, mending->longest_open[0]).text,
                        point_text(3, mending->longest_open[1]).text);
    if (mending->inside_out.measure > most_inside_out * measure)
        return mfq_fail(
            MFQ_INVALID_SHAPE, "the %s crosses itself at %s, and a large part is inside out; %s",
            dim == 2 ? "polygon" : "mesh", point_text(dim, mending->crossing).text,
            dim == 2 ? "list each ring's vertices in their order around it" : "repair the mesh");
    describe(mending, dim, measure, size, text);
    return MFQ_OK;
}

void mfq_remark_on_cavities(const mfq_mending *mending, size_t size, char *text)
{
    if (mending->inserts.measure > 0)
        add_clause(size, text,
                   "the shell at %s lies within another and is taken for a cavity, though its "
                   "triangles face outward as a body's do",
                   point_text(3, mending->inserts.at).text);
}
