/* The box around a level set. */
#include "cli/shape/shape.h"

#include "cli/common/message.h"

#include <math.h>
#include <string.h>

/* Grids around the origin, each twice as wide as the last. They find a part whose size is at
 * least a tenth of its distance from the origin. */
enum { FIRST_SCALE = -24, LAST_SCALE = 24, CELLS = 20 };
/* So many grids on each side of the widest that finds a part are searched again, with these cells,
 * for smaller parts. That takes a few million evaluations. */
enum { NEAR_SCALES = 2, FINE_CELLS_2D = 256, FINE_CELLS_3D = 50 };

cli_status cli_parse_box(const char *option, const char *typed, int *dim, double *lower,
                         double *upper)
{
    double ends[6];
    const int count = cli_parse_numbers(typed, 6, ends);
    if (count % 2 || count < 2 * *dim)
        return cli_usage_error(NULL, "%s is \"%s\"; expected xmin,xmax,ymin,ymax%s", option, typed,
                               *dim == 3 ? ",zmin,zmax" : " and in 3D zmin,zmax");
    for (int i = 0; i < count; i++)
        (i % 2 ? upper : lower)[i / 2] = ends[i];
    *dim = count / 2;
    return CLI_OK;
}

/* Widens the box by the cells around the inside points of one grid's outer half. */
static bool search_grid(cli_expression *level_set, int scale, int cells, double *lower,
                        double *upper)
{
    const int side = 2 * cells, dim = level_set->dim == 2 ? 2 : 3;
    const double cell = ldexp(1, scale) / cells;
    bool found = false;
    for (int i = 0; i < side * side * (dim == 2 ? 1 : side); i++) {
        double x[3] = {0}, furthest = 0;
        for (int k = 0, rest = i; k < dim; k++, rest /= side) {
            x[k] = (rest % side - cells + 0.5) * cell;
            furthest = fmax(furthest, fabs(x[k]));
        }
        if (2 * furthest < cells * cell || !(cli_expression_at(level_set, x) < 0))
            continue;
        found = true;
        for (int k = 0; k < dim; k++) {
            lower[k] = fmin(lower[k], x[k] - 3 * cell);
            upper[k] = fmax(upper[k], x[k] + 3 * cell);
        }
    }
    return found;
}

static bool search_grids(cli_expression *level_set, double *lower, double *upper)
{
    int widest = FIRST_SCALE - 1;
    for (int scale = FIRST_SCALE; scale < LAST_SCALE; scale++)
        if (search_grid(level_set, scale, CELLS, lower, upper))
            widest = scale;
    if (widest < FIRST_SCALE)
        return false;
    const int cells = level_set->dim == 2 ? FINE_CELLS_2D : FINE_CELLS_3D;
    for (int scale = widest - NEAR_SCALES; scale <= widest + NEAR_SCALES; scale++)
        search_grid(level_set, scale, cells, lower, upper);
    return true;
}

cli_status cli_find_box(cli_expression *level_set, const char *typed, double *lower, double *upper)
{
    if (typed)
        return cli_parse_box("--box", typed, &level_set->dim, lower, upper);
    for (int k = 0; k < 3; k++) {
        lower[k] = INFINITY;
        upper[k] = -INFINITY;
    }
    if (search_grid(level_set, LAST_SCALE, CELLS, lower, upper))
        return cli_error(NULL, "the formula's domain is unbounded; it must be negative inside and "
                               "positive outside, as x^2+y^2-1 is");
    if (!search_grids(level_set, lower, upper))
        return cli_error(NULL, "no point was found at which the formula is negative; if its "
                               "domain is small or far from the origin, give --box");
    fputs("box        ", stderr);
    for (int k = 0; k < (level_set->dim == 2 ? 2 : 3); k++)
        fprintf(stderr, "%s%.6g,%.6g", k ? "," : "", lower[k], upper[k]);
    fputs(" (found by search; --box sets it)\n", stderr);
    return CLI_OK;
}
