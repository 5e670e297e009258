/* The box around a level set. */
#include "cli/shape/shape.h"

#include "cli/common/message.h"
#include "formula/extent.h"

#include <stdio.h>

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

cli_status cli_check_box(const mfq_domain *domain, const mfq_shape *shape)
{
    mfq_bounds box = {0};
    mfq_shape_bounds(shape, box.lower.x, box.upper.x);
    for (int face = 0; face < 2 * domain->dim; face++) {
        mfq_bounds own = box;
        own.lower.x[face / 2] = own.upper.x[face / 2] =
            (face % 2 ? box.upper : box.lower).x[face / 2];
        mfq_extent found;
        if (cli_check(NULL, mfq_find_extent(domain, &own, 0.02, &found)))
            return CLI_FAILED;
        if (found.has_point)
            return cli_error(NULL,
                             "the domain leaves its box at %s; enlarge the box or leave out --box, "
                             "or change the sign so that the formula is negative inside",
                             point_text(domain->dim, found.point).text);
    }
    return CLI_OK;
}

cli_status cli_find_box(const mfq_domain *domain, mfq_bounds *box)
{
    mfq_extent found;
    if (cli_check(NULL, mfq_find_extent(domain, NULL, 1, &found)))
        return CLI_FAILED;
    if (found.is_unbounded)
        return cli_error(NULL,
                         "the formula's domain is unbounded, for it holds %s; add an inequality "
                         "that ends it, or make it negative inside, as x^2+y^2-1 is",
                         point_text(domain->dim, found.point).text);
    if (!found.has_point)
        return cli_error(NULL,
                         found.is_proved
                             ? "the formula's domain is empty: there is no point at which it holds"
                             : "no point was found at which the formula holds; give --box");
    *box = found.box;
    fputs("box        ", stderr);
    for (int k = 0; k < domain->dim; k++)
        fprintf(stderr, "%s%.6g,%.6g", k ? "," : "", box->lower.x[k], box->upper.x[k]);
    fputs(" (found by search; --box sets it)\n", stderr);
    if (!found.is_proved)
        cli_warning("a further part of the domain could not be excluded, as near %s; give --box if "
                    "there is one, or to end this warning",
                    point_text(domain->dim, found.unsure).text);
    return CLI_OK;
}
