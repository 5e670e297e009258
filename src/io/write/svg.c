/* A picture of the nodes: a panel for w and one for v, or one plain panel without weights. */
#include "base/fail.h"
#include "base/memory.h"
#include "io/write/escape.h"
#include "io/write/formats.h"
#include "io/write/view.h"

#include <math.h>
#include <stdlib.h>

enum {
    PANEL = 440, /* lengths are in pixels */
    MARGIN = 30,
    HEADING = 76,
    LEGEND = 84,
    BAR = 220,
    MAX_DOTS = 40000, /* in a panel: more cannot be told apart, and slow a browser */
};

static const char negative_colour[] = "#e3120b", suspect_colour[] = "#e800d8";

typedef struct panel {
    const char *heading;
    const double *weights; /* NULL in the plain panel */
    bool boundary_only;
    bool cut; /* the front half is left out, to show the inside */
    double least, most;
    int64_t members, shown, negative, suspect;
} panel;

/* From dark violet through teal to yellow, so that it also reads in grey. */
static unsigned ramp(double share)
{
    static const double stops[][3] = {
        {62, 20, 96}, {56, 88, 142}, {34, 146, 140}, {104, 200, 96}, {246, 226, 44}};
    const double place = 4 * fmin(fmax(share, 0), 1), below = fmin(floor(place), 3);
    const double *from = stops[(int)below], *to = stops[(int)below + 1];
    unsigned colour = 0;
    for (int k = 0; k < 3; k++)
        colour = colour << 8 | (unsigned)lround(from[k] + (place - below) * (to[k] - from[k]));
    return colour;
}

static bool is_member(const panel *p, const mfq_node_table *nodes, int64_t row)
{
    if (p->boundary_only)
        return mfq_node_table_on_boundary(nodes, row);
    return !p->weights || p->weights[row] != 0;
}

static void count_members(panel *p, const mfq_node_table *nodes, const bool *suspect)
{
    p->least = INFINITY;
    for (int64_t row = 0; row < nodes->table.rows; row++) {
        if (!is_member(p, nodes, row))
            continue;
        const double weight = p->weights ? p->weights[row] : 0;
        p->members++;
        p->negative += weight < 0;
        p->suspect += suspect && suspect[row];
        p->least = fmin(p->least, fmax(weight, 0));
        p->most = fmax(p->most, weight);
    }
}

static int compare_depth(const void *first, const void *second)
{
    const mfq_mark *a = first, *b = second;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Lists the dots from back to front, evenly thinned if they are too many. The far side of a
 * surface is left out, or it would show through. */
static void choose_dots(panel *p, const mfq_view *view, mfq_mark *dots)
{
    const int64_t stride = 1 + p->members / MAX_DOTS;
    for (int64_t row = 0, seen = 0; row < view->nodes->table.rows; row++) {
        if (!is_member(p, view->nodes, row) || seen++ % stride != 0)
            continue;
        dots[p->shown] = mfq_view_spot(view, row);
        p->shown += p->cut ? dots[p->shown].depth <= 0.5
                           : mfq_view_normal(view, row).x[2] >= 0 || !p->weights;
    }
    qsort(dots, (size_t)p->shown, sizeof *dots, compare_depth);
}

static void draw_normal(FILE *out, const mfq_view *view, mfq_mark at, double length,
                        const char *colour)
{
    const mfq_xyz direction = mfq_view_normal(view, at.row);
    if (direction.x[0] != 0 || direction.x[1] != 0)
        fprintf(out, "<path d=\"M%.1f %.1fl%.1f %.1f\" stroke=\"%s\"/>\n", at.x, at.y,
                length * direction.x[0], length * direction.x[1], colour);
}

static void draw_dot(FILE *out, const panel *p, const mfq_view *view, mfq_mark at)
{
    const double radius = at.radius;
    const bool boundary = mfq_node_table_on_boundary(view->nodes, at.row);
    unsigned colour = boundary ? ramp(0.25 + 0.6 * at.depth) : 0xb4b8bf;
    if (p->weights)
        colour = ramp((p->weights[at.row] - p->least) / (p->most - p->least));
    else if (view->nodes->dim == 2)
        draw_normal(out, view, at, 10, "#38588e");
    if (p->weights && p->weights[at.row] < 0)
        fprintf(out,
                "<rect class=\"negative\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
                "fill=\"%s\"/>\n",
                at.x - radius, at.y - radius, 2 * radius, 2 * radius, negative_colour);
    else
        fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#%06x\"/>\n", at.x, at.y,
                radius, colour);
}

/* Suspects lie on top of all else, also those at the back, and tell their row to the pointer. */
static void draw_suspects(FILE *out, const panel *p, const mfq_view *view, const bool *suspect)
{
    for (int64_t row = 0, drawn = 0; row < view->nodes->table.rows && drawn < MAX_DOTS; row++) {
        if (!suspect[row] || !is_member(p, view->nodes, row))
            continue;
        const mfq_mark at = mfq_view_spot(view, row);
        draw_normal(out, view, at, 22, suspect_colour);
        fprintf(out,
                "<circle class=\"suspect\" cx=\"%.1f\" cy=\"%.1f\" r=\"6\" fill-opacity=\"0\" "
                "stroke=\"%s\" stroke-width=\"1.5\"><title>row %" PRId64 "</title></circle>\n",
                at.x, at.y, suspect_colour, mfq_table_row_number(&view->nodes->table, row));
        drawn++;
    }
}

static void draw_legend(FILE *out, const panel *p, double top)
{
    fprintf(out, "<g transform=\"translate(0 %.0f)\">\n", top);
    if (p->weights)
        fprintf(
            out,
            "<rect width=\"%d\" height=\"10\" fill=\"url(#ramp)\"/>\n"
            "<text y=\"26\">%.3g</text><text x=\"%d\" y=\"26\" text-anchor=\"end\">%.3g</text>\n"
            "<rect x=\"%d\" y=\"1\" width=\"8\" height=\"8\" fill=\"%s\"/>"
            "<text x=\"%d\" y=\"10\">%" PRId64 " negative</text>\n",
            BAR, p->least, BAR, p->most, BAR + 30, negative_colour, BAR + 46, p->negative);
    if (p->suspect > 0)
        fprintf(out,
                "<circle cx=\"%d\" cy=\"22\" r=\"5\" fill=\"none\" stroke=\"%s\"/>"
                "<text x=\"%d\" y=\"26\">%" PRId64 " suspect</text>\n",
                BAR + 34, suspect_colour, BAR + 46, p->suspect);
    fputs("</g>\n", out);
}

static mfq_status draw_panel(FILE *out, panel *p, int left, const mfq_view *view,
                             const bool *suspect, mfq_mark *dots)
{
    choose_dots(p, view, dots);
    const mfq_status status = mfq_view_size_spots(view, p->shown, dots);
    if (status)
        return status;
    fprintf(out, "<g transform=\"translate(%d %d)\">\n<text y=\"-26\">%s: %" PRId64 " nodes", left,
            HEADING, p->heading, p->members);
    if (p->shown < p->members)
        fprintf(out, ", %" PRId64 " shown%s", p->shown, p->cut ? " behind a cut" : "");
    fputs("</text>\n", out);
    for (int64_t i = 0; i < p->shown; i++)
        draw_dot(out, p, view, dots[i]);
    if (suspect)
        draw_suspects(out, p, view, suspect);
    draw_legend(out, p, view->height + MARGIN);
    fputs("</g>\n", out);
    return MFQ_OK;
}

static void open_page(FILE *out, const char *title, int width, int height)
{
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">\n"
            "<defs><linearGradient id=\"ramp\">",
            width, height, width, height);
    for (int stop = 0; stop <= 4; stop++)
        fprintf(out, "<stop offset=\"%d%%\" stop-color=\"#%06x\"/>", 25 * stop, ramp(stop / 4.0));
    fprintf(out,
            "</linearGradient></defs>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<text x=\"%d\" y=\"26\" font-size=\"15\" font-weight=\"bold\">",
            MARGIN);
    mfq_put_xml(out, title ? title : "");
    fputs("</text>\n", out);
}

mfq_status mfq_write_svg(FILE *out, const mfq_node_table *nodes, const mfq_picture *picture)
{
    mfq_mark *dots = mfq_alloc(MAX_DOTS + 1, sizeof *dots);
    if (!dots)
        return mfq_out_of_memory("drawing the nodes");
    const panel wanted[] = {
        {.heading = picture->error ? "error, of the domain's integral" : "w, for the domain",
         .weights = !picture->error              ? picture->w
                    : picture->error_on_boundary ? NULL
                                                 : picture->error,
         .cut = nodes->dim == 3},
        {.heading = picture->error ? "error, of the boundary's integral" : "v, for the boundary",
         .weights = !picture->error              ? picture->v
                    : picture->error_on_boundary ? picture->error
                                                 : NULL,
         .boundary_only = true},
        {.heading = "Interior in grey, boundary in colour"}};
    panel panels[3];
    int count = 0;
    for (int i = 0; i < 3; i++) {
        panels[count] = wanted[i];
        count_members(&panels[count], nodes, picture->suspect);
        count += i < 2 ? wanted[i].weights && panels[count].members > 0 : count == 0;
    }

    const mfq_view view = mfq_view_fit(nodes, PANEL);
    const int pitch = PANEL + 2 * MARGIN;
    open_page(out, picture->title, count * pitch, HEADING + (int)fmin(view.height, PANEL) + LEGEND);
    mfq_status status = MFQ_OK;
    for (int i = 0; i < count && !status; i++)
        status = draw_panel(out, &panels[i], MARGIN + i * pitch, &view, picture->suspect, dots);
    fputs("</svg>\n", out);
    mfq_free(dots);
    return status;
}
