#include "io/write/plot.h"

#include "io/write/escape.h"

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>

enum { LEFT = 110, TOP = 40, WIDTH = 560, HEIGHT = 200, PANEL = 290, RIGHT = 30 }; /* in pixels */
enum { TICKS = 5, MOST_DOTS = 100 };

typedef struct axis {
    double low, high, tick;
} axis;

/* Its ticks are 1, 2 or 5 times a power of ten apart. */
static axis axis_over(double low, double high)
{
    const double least = 1e-9 * fmax(fabs(low), fabs(high));
    const double margin = high - low > least ? (high - low) / 25 : least > 0 ? least : 1;
    const double rough = (high - low + 2 * margin) / TICKS, power = pow(10, floor(log10(rough)));
    return (axis){low - margin, high + margin,
                  power * (rough > 5 * power   ? 10
                           : rough > 2 * power ? 5
                                               : 2)};
}

static double share_of(axis a, double value)
{
    return (value - a.low) / (a.high - a.low);
}

static void put_ticks(FILE *out, axis a, bool is_upright)
{
    for (int i = 0; i <= 2 * TICKS; i++) {
        const double value = (ceil(a.low / a.tick) + i) * a.tick + 0.0, share = share_of(a, value);
        if (!(share <= 1))
            return;
        const double x = is_upright ? 0 : WIDTH * share, y = HEIGHT * (is_upright ? 1 - share : 1);
        fprintf(out,
                "<path d=\"M%.1f %.1f%s%d\" stroke=\"#ddd\"/>"
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%.11g</text>\n",
                x, y, is_upright ? "h" : "v-", is_upright ? WIDTH : HEIGHT, is_upright ? -6 : x,
                y + (is_upright ? 4 : 16), is_upright ? "end" : "middle", value);
    }
}

static void put_point(FILE *out, const axis *axes, const mfq_plot_point *p, double side)
{
    fprintf(out, "%.1f,%.1f ", WIDTH * share_of(axes[0], p->x),
            HEIGHT * (1 - share_of(axes[1], p->y + side * p->error)));
}

static void put_curve(FILE *out, const mfq_curve *curve)
{
    const mfq_plot_point *first = curve->points, *end = first + curve->count;
    double low = INFINITY, high = -INFINITY;
    for (const mfq_plot_point *p = first; p < end; p++) {
        low = fmin(low, p->y - p->error);
        high = fmax(high, p->y + p->error);
    }
    const axis axes[] = {axis_over(first->x, end[-1].x), axis_over(low, high)};
    put_ticks(out, axes[0], false);
    put_ticks(out, axes[1], true);
    fputs("<polygon fill=\"#b9d3ea\" points=\"", out);
    for (int64_t i = 0; i < 2 * curve->count; i++)
        put_point(out, axes, i < curve->count ? first + i : end - 1 - (i - curve->count),
                  i < curve->count ? 1 : -1);
    fprintf(out, "\"/>\n<polyline fill=\"none\" stroke=\"#24588e\" stroke-width=\"2\"%s points=\"",
            curve->count > MOST_DOTS ? "" : " style=\"marker:url(#dot)\"");
    for (const mfq_plot_point *p = first; p < end; p++)
        put_point(out, axes, p, 0);
    fputs("\"/>\n", out);
}

void mfq_write_plot(FILE *out, const char *x_name, int64_t count, const mfq_curve *curves)
{
    fprintf(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%" PRId64 "\" "
        "font-family=\"sans-serif\" font-size=\"12\">\n"
        "<marker id=\"dot\" overflow=\"visible\"><circle r=\"1.5\" fill=\"#24588e\"/></marker>\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
        LEFT + WIDTH + RIGHT, count * PANEL);
    for (int64_t i = 0; i < count && !ferror(out); i++) {
        fprintf(out,
                "<g transform=\"translate(%d %" PRId64 ")\">\n<text y=\"-12\" font-size=\"15\">",
                LEFT, TOP + i * PANEL);
        mfq_put_xml(out, curves[i].title);
        fputs("</text>\n", out);
        put_curve(out, curves + i);
        fprintf(out,
                "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#555\"/>\n"
                "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n</g>\n",
                WIDTH, HEIGHT, WIDTH / 2, HEIGHT + 34, x_name);
    }
    fputs("</svg>\n", out);
}
